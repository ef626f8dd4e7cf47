package main

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	largeSize = 250_000_000 // bytes
	tinySize  = 2000        // bytes
	listSize  = 6000        // words
)

// data holds the paths of what is searched.
type data struct{ tree, large, tiny, list string }

// A benchCase is one search. All the programs take the same flags and pattern.
type benchCase struct {
	name  string
	args  []string
	input string
	tree  bool // the programs print the files in different orders
}

func (d data) cases() []benchCase {
	file := func(name string, args ...string) benchCase {
		return benchCase{name: "file: " + name, args: args, input: d.large}
	}
	tree := func(name string, args ...string) benchCase {
		return benchCase{name: "tree: " + name, args: args, input: d.tree, tree: true}
	}
	return []benchCase{
		file("literal", "-n", "ErrUnexpectedEOF"),
		file("ignoring case", "-ni", "deadline exceeded"),
		file("alternation", "-n", "Mutex|WaitGroup|Semaphore|Barrier|Channel"),
		file("whole word", "-nw", "lock"),
		file("no literal", "-n", "[A-Z][a-z]+[0-9]+[A-Z][a-z]+[0-9]"),
		file("6,000 words", "-c", "-Ff", d.list),
		file("many lines printed", "-n", "err"),
		tree("literal", "-n", "ErrUnexpectedEOF"),
		tree("expression", "-n", `func [A-Z][a-z]+Context\(`),
		{name: "tiny file", args: []string{"-n", "Light"}, input: d.tiny},
	}
}

// makeData writes the inputs into dir, from the text of the Go toolchain.
func makeData(dir string) (data, error) {
	root, err := firstLine("go", "env", "GOROOT")
	if err != nil {
		return data{}, err
	}
	d := data{filepath.Join(root, "src"), filepath.Join(dir, "large.txt"), filepath.Join(dir, "tiny.txt"), filepath.Join(dir, "words.txt")}
	prose, err := os.ReadFile(filepath.Join(d.tree, "testdata", "Isaac.Newton-Opticks.txt"))
	if err != nil {
		return d, err
	}
	source, err := goSource(d.tree)
	if err != nil {
		return d, err
	}
	large := bytes.Repeat(source, largeSize/len(source)+1)
	return d, errors.Join(
		writeSynced(d.large, wholeLines(large[:largeSize])),
		writeSynced(d.tiny, wholeLines(prose[:tinySize])),
		writeSynced(d.list, wordList(source)))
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

// wordList takes words of eight letters or more evenly from the sorted vocabulary of a text.
func wordList(text []byte) []byte {
	vocabulary := map[string]bool{}
	long := regexp.MustCompile(`^[A-Za-z]{8,20}$`)
	for word := range bytes.FieldsSeq(text) {
		if len(word) >= 8 && long.Match(word) {
			vocabulary[string(word)] = true
		}
	}
	words := slices.Sorted(maps.Keys(vocabulary))
	var list []byte
	for i := range listSize {
		list = append(append(list, words[i*len(words)/listSize]...), '\n')
	}
	return list
}
