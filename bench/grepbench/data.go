package main

// This file makes what is searched, from the text of the Go toolchain.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The sizes of the texts in bytes, and the numbers of other things.
const (
	largeSize  = 250_000_000
	proseSize  = 100_000_000
	lineSize   = 70_000_000
	mediumSize = 30_000_000
	tinySize   = 2000

	listSize     = 6000
	dottedSize   = 10_000
	projectFiles = 30_000
	projectRules = 900
)

// The names of the inputs.
const (
	largeFile  = "large.txt"
	mediumFile = "medium.txt"
	tinyFile   = "tiny.txt"
	wordsFile  = "words.txt"
	dottedFile = "dotted.txt"
	lineFile   = "line.txt"
	crlfFile   = "crlf.txt"
	utf16File  = "utf16.txt"
	latin1File = "latin1.txt"
	xzFile     = mediumFile + ".xz"
	projectDir = "project"
)

// data holds the toolchain's source tree, and the directory of the other inputs.
type data struct{ tree, dir string }

// makeData writes the inputs into dir, unless an earlier run has.
func makeData(dir string) (data, error) {
	root, err := firstLine("go", "env", "GOROOT")
	if err != nil {
		return data{}, err
	}
	d := data{filepath.Join(root, "src"), dir}
	if _, err := os.Stat(d.path(xzFile)); err == nil {
		return d, nil
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return d, err
	}
	prose, err := os.ReadFile(filepath.Join(d.tree, "testdata", "Isaac.Newton-Opticks.txt"))
	if err != nil {
		return d, err
	}
	source, err := goSource(d.tree)
	if err != nil {
		return d, err
	}
	words := vocabulary(source)
	accented := bytes.ReplaceAll(bytes.Map(onlyASCII, prose), []byte("Te"), []byte("T\xe9"))
	err = errors.Join(
		writeSynced(d.path(largeFile), repeated(source, largeSize)),
		writeSynced(d.path(mediumFile), repeated(source, mediumSize)),
		writeSynced(d.path(tinyFile), repeated(prose, tinySize)),
		writeSynced(d.path(wordsFile), lines(sample(words, listSize))),
		writeSynced(d.path(dottedFile), lines(sample(selectors(source), dottedSize))),
		writeSynced(d.path(lineFile), append(bytes.ReplaceAll(repeated(prose, lineSize), []byte("\n"), []byte(" ")), "Holmes\n"...)),
		writeSynced(d.path(crlfFile), repeated(bytes.ReplaceAll(prose, []byte("\n"), []byte("\r\n")), proseSize)),
		writeSynced(d.path(utf16File), inUTF16(repeated(prose, proseSize/2))),
		writeSynced(d.path(latin1File), repeated(accented, proseSize)),
		writeProject(d.path(projectDir), source, words))
	if err != nil {
		return d, err
	}
	if out, err := exec.Command("xz", "--keep", "--threads=1", d.path(mediumFile)).CombinedOutput(); err != nil {
		return d, fmt.Errorf("xz: %w: %s", err, out)
	}
	return d, nil
}

func onlyASCII(r rune) rune {
	if r >= utf8.RuneSelf {
		return '?'
	}
	return r
}

// repeated returns the whole lines in some bytes of a text that goes round and round.
func repeated(text []byte, size int) []byte {
	return wholeLines(bytes.Repeat(text, size/len(text)+1)[:size])
}

func inUTF16(text []byte) []byte {
	out := []byte("\xff\xfe")
	for _, unit := range utf16.Encode(bytes.Runes(text)) {
		out = binary.LittleEndian.AppendUint16(out, unit)
	}
	return out
}

// writeProject writes a repository of small files, with a .gitignore of the usual kinds of rule.
func writeProject(dir string, source []byte, words []string) error {
	forms := []string{"*.%s", "%s/", "%s.log", "/%s", "*.%s.bak", "**/%s/cache", "%s-*", "[Bb]uild%s/", "%s/*.tmp"}
	rules := sample(words, projectRules-1)
	for i, word := range rules {
		rules[i] = fmt.Sprintf(forms[i%len(forms)], word)
	}
	err := errors.Join(os.MkdirAll(filepath.Join(dir, ".git"), 0o755), os.WriteFile(filepath.Join(dir, ".gitignore"), lines(append(rules, "*.o")), 0o644))
	const filesInDir, fileSize = 25, 1000
	endings := []string{".go", ".c", ".h", "_test.go", ".o"}
	for i := 0; i < projectFiles && err == nil; i++ {
		sub := filepath.Join(dir, fmt.Sprint("module", i/filesInDir/filesInDir), fmt.Sprint("package", i/filesInDir))
		name := fmt.Sprint(strings.ToLower(words[i*7%len(words)]), i%filesInDir, endings[i%len(endings)])
		text := bytes.ToValidUTF8(source[i*fileSize:][:fileSize], nil)
		err = errors.Join(os.MkdirAll(sub, 0o755), os.WriteFile(filepath.Join(sub, name), text, 0o644))
	}
	return err
}

// writeSynced leaves no write-back to run during the timings.
func writeSynced(path string, text []byte) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = f.Write(text)
	return errors.Join(err, f.Sync(), f.Close())
}

func wholeLines(text []byte) []byte { return text[:bytes.LastIndexByte(text, '\n')+1] }

// goSource joins the Go files that all the programs take for plain text.
func goSource(tree string) ([]byte, error) {
	var all []byte
	err := filepath.WalkDir(tree, func(path string, e fs.DirEntry, err error) error {
		if err != nil || !e.Type().IsRegular() || !strings.HasSuffix(path, ".go") {
			return err
		}
		text, err := os.ReadFile(path)
		if utf8.Valid(text) && bytes.IndexByte(text, 0) < 0 && bytes.IndexByte(text, '\r') < 0 {
			all = append(all, text...)
		}
		return err
	})
	if err == nil && len(all) == 0 {
		err = errors.New("no Go source in " + tree)
	}
	return all, err
}

// vocabulary returns the words of eight letters or more in a text.
func vocabulary(text []byte) []string { return fieldsLike(text, `^[A-Za-z]{8,20}$`) }

// selectors returns names with dots in them, which as patterns stand for any character.
func selectors(text []byte) []string {
	return fieldsLike(bytes.Map(func(r rune) rune {
		if strings.ContainsRune("(),[]{}*&", r) {
			return ' '
		}
		return r
	}, text), `^[A-Za-z]{3,}(\.[A-Za-z0-9]{4,})+$`)
}

// fieldsLike returns the distinct fields of a text that match a pattern, in order.
func fieldsLike(text []byte, pattern string) []string {
	found := map[string]bool{}
	re := regexp.MustCompile(pattern)
	for field := range bytes.FieldsSeq(text) {
		if len(field) >= 8 && !found[string(field)] && re.Match(field) {
			found[string(field)] = true
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// sample takes n words evenly from a list.
func sample(words []string, n int) []string {
	taken := make([]string, n)
	for i := range taken {
		taken[i] = words[i*len(words)/n]
	}
	return taken
}

func lines(list []string) []byte { return []byte(strings.Join(list, "\n") + "\n") }
