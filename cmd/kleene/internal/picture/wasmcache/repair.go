package wasmcache

// Go-graphviz panics if its cache cannot be read or written, and checks only a
// part of what it reads. So each file of code has a checksum in a file beside
// it, and one that does not match is removed before the library looks.
//
// Another kleene may be compiling at the same time. Its folder and its
// unfinished file must stay, or it would fail to save its work and panic.

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
)

const (
	checksumSuffix = ".crc"
	codeSize       = 8 << 20 // bytes, a little more than the compiled code takes
)

// repair leaves the cache with only sound code in it. It fails if the library
// may have code to save and could not save it.
func repair(cache string) error {
	if info, err := os.Lstat(cache); err == nil && info.Mode().IsRegular() {
		if err := os.Remove(cache); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(cache, 0o700); err != nil {
		return err
	}
	sound := 0
	err := eachCode(cache, func(path string) error {
		recorded, _ := os.ReadFile(path + checksumSuffix) // a missing checksum matches nothing
		if sum, err := checksum(path); err == nil && sum == string(recorded) {
			sound++
			return nil
		}
		return errors.Join(os.RemoveAll(path+checksumSuffix), os.RemoveAll(path))
	})
	if err != nil {
		return err
	}
	// Sound code may be another version's, so the folders must be writable even then.
	size := 0
	if sound == 0 {
		size = codeSize
	}
	paths, err := folders(cache)
	for _, folder := range append(paths, cache) {
		err = errors.Join(err, tryWriting(folder, size))
	}
	return err
}

// seal records the checksum of each file of code that has none.
func seal(cache string) error {
	return eachCode(cache, func(path string) error {
		if _, err := os.Stat(path + checksumSuffix); err == nil {
			return nil
		}
		sum, err := checksum(path)
		if err != nil {
			return err
		}
		return os.WriteFile(path+checksumSuffix, []byte(sum), 0o600)
	})
}

// folders returns the folders of the cache, one for each version of the compiler.
func folders(cache string) ([]string, error) {
	entries, err := os.ReadDir(cache)
	var paths []string
	for _, entry := range entries {
		path := filepath.Join(cache, entry.Name())
		if entry.IsDir() {
			paths = append(paths, path)
		} else if filepath.Ext(path) != ".tmp" {
			err = errors.Join(err, os.RemoveAll(path)) // it may stand where a folder belongs
		}
	}
	return paths, err
}

// eachCode visits the files of code, which are those without an extension.
func eachCode(cache string, visit func(path string) error) error {
	paths, err := folders(cache)
	for _, folder := range paths {
		entries, readErr := os.ReadDir(folder)
		err = errors.Join(err, readErr)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == "" {
				err = errors.Join(err, visit(filepath.Join(folder, entry.Name())))
			}
		}
	}
	return err
}

func checksum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := crc32.NewIEEE()
	size, err := io.Copy(hash, f)
	return fmt.Sprintf("%d %08x\n", size, hash.Sum32()), errors.Join(err, f.Close())
}

// tryWriting checks that a file of the given size can be saved in folder.
func tryWriting(folder string, size int) error {
	f, err := os.CreateTemp(folder, "*.tmp")
	if err != nil {
		return err
	}
	_, err = f.Write(make([]byte, size))
	return errors.Join(err, f.Close(), os.Remove(f.Name()))
}
