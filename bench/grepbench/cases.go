package main

import "path/filepath"

// A benchCase is one search.
type benchCase struct {
	name  string
	args  []string
	own   map[string][]string // further arguments, by program
	input string
	tree  bool // the programs print the files in different orders
	piped bool // the input comes through a pipe

	core    bool // all the programs run it, and it counts in the first mean
	startUp bool // it times little but the start of the process
}

func (d data) cases() []benchCase {
	file := func(name string, args ...string) benchCase {
		return benchCase{name: "file: " + name, args: args, input: d.path(largeFile), core: true}
	}
	everything := map[string][]string{"glush": {"--hidden", "--no-ignore"}, "rg": {"--hidden", "--no-ignore"}, "ugrep": {"-rI", "--hidden"}, "grep": {"-rI"}}
	tree := func(name string, args ...string) benchCase {
		return benchCase{name: "tree: " + name, args: args, own: everything, input: d.tree, tree: true, core: true}
	}
	other := func(name, file string, own map[string][]string, args ...string) benchCase {
		return benchCase{name: name, args: args, own: own, input: d.path(file), tree: file == projectDir}
	}
	piped := other("pipe: literal", largeFile, nil, "-n", "ErrUnexpectedEOF")
	piped.piped = true
	return []benchCase{
		file("literal", "-n", "ErrUnexpectedEOF"),
		file("ignoring case", "-ni", "deadline exceeded"),
		file("alternation", "-n", "Mutex|WaitGroup|Semaphore|Barrier|Channel"),
		file("whole word", "-nw", "lock"),
		file("no literal", "-n", "[A-Z][a-z]+[0-9]+[A-Z][a-z]+[0-9]"),
		file("6,000 words", "-c", "-Ff", d.path(wordsFile)),
		file("many lines printed", "-n", "err"),
		tree("literal", "-n", "ErrUnexpectedEOF"),
		tree("expression", "-n", `func [A-Z][a-z]+Context\(`),
		{name: "tiny file", args: []string{"-n", "Light"}, input: d.path(tinyFile), core: true, startUp: true},

		other("tree: 900 ignore rules", projectDir, map[string][]string{"ugrep": {"-r", "--ignore-files"}}, "-l", "ErrUnexpectedEOF"),
		other("file: literal, unnumbered", largeFile, nil, "ErrUnexpectedEOF"),
		other("file: empty lines", largeFile, nil, "-c", "^$"),
		other("file: 10,000 patterns with dots", mediumFile, nil, "-c", "-f", d.path(dottedFile)),
		other("file: one long line", lineFile, nil, "-c", "Holmes"),
		other("file: CRLF", crlfFile, map[string][]string{"rg": {"--crlf"}}, "-c", `Colours\.$`),
		other("file: UTF-16", utf16File, nil, "-c", "Telescope"),
		other("file: Latin-1", latin1File, nil, "-c", "--encoding=latin1", "Télescope"),
		other("file: xz", xzFile, map[string][]string{"glush": {"--decompress"}, "rg": {"-z"}, "ugrep": {"-z"}}, "-c", "ErrUnexpectedEOF"),
		piped,
	}
}

func (d data) path(name string) string { return filepath.Join(d.dir, name) }
