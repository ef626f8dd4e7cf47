package flags

import (
	"errors"
	"fmt"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/search"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

func (c *Config) setSyntax(s pattern.Syntax) error {
	if c.Syntax.Or(s) != s {
		return errors.New("conflicting matchers specified")
	}
	c.Syntax = given(s)
	return nil
}

func (c *Config) syntaxOption(short, long string, s pattern.Syntax, help string) option {
	return option{short: short, long: long, help: help, set: func(string) error { return c.setSyntax(s) }}
}

func (c *Config) setColor(v string) error {
	switch strings.ToLower(v) {
	case "always", "yes", "force":
		c.Color = "always"
	case "never", "no", "none":
		c.Color = "never"
	case "auto", "tty", "if-tty":
		c.Color = "auto"
	default:
		return fmt.Errorf("invalid value %q for --color: it must be one of always, never, auto", v)
	}
	return nil
}

func (c *Config) setMaxCount(v string) (err error) {
	c.MaxCount, err = parseNumber(v)
	if err != nil {
		return fmt.Errorf("invalid value %q for --max-count: it must be a whole number", v)
	}
	return nil
}

// The titles of the sections to which ripgrep's table adds.
const (
	patternsTitle = "Patterns"
	outputTitle   = "Output"
	readingTitle  = "How files are read"
	otherTitle    = "Other options"
)

var shells = []string{"bash", "zsh", "fish"}

// sections returns all the options as glush spells them, bound to c.
func (c *Config) sections() []section {
	return []section{
		{patternsTitle, append(c.patternOptions(), c.matchingOptions()...)},
		{outputTitle, append(c.outputOptions(), c.layoutOptions()...)},
		{"Line prefixes", append(c.prefixOptions(), c.headingOptions()...)},
		{"Context", c.contextOptions()},
		{"Which files", append(c.fileOptions(), c.selectionOptions()...)},
		{"Ignore rules", c.ignoreOptions()},
		{readingTitle, c.readOptions()},
		{otherTitle, c.otherOptions()},
	}
}

func (c *Config) patternOptions() []option {
	syntaxes := []pattern.Syntax{pattern.Go, pattern.Go, pattern.Boolean}
	return []option{
		c.syntaxOption("E", "extended-regexp", pattern.Extended, "patterns are POSIX extended expressions"),
		c.syntaxOption("G", "basic-regexp", pattern.Basic, "patterns are POSIX basic expressions"),
		c.syntaxOption("F", "fixed-strings", pattern.Fixed, "patterns are plain text").or("fixed-regexp"),
		c.syntaxOption("P", "perl-regexp", pattern.Go, "patterns have Perl's syntax (the default)"),
		choice("", "syntax", "NAME", []string{"perl", "go", "boolean"}, func(i int) error { return c.setSyntax(syntaxes[i]) },
			"perl or go, as -P; or boolean: Go's with A&B and ~(A)").added(),
		valued("e", "regexp", "PATTERN", func(v string) { c.Patterns = append(c.Patterns, Text{Value: v}) }, "search for PATTERN; may be repeated"),
		valued("f", "file", "FILE", func(v string) { c.Patterns = append(c.Patterns, Text{v, true}) }, "take patterns from FILE, one on each line"),
		valued("", "and", "PATTERN", appendTo(&c.And), "a line must match PATTERN too").added(),
		valued("", "not", "PATTERN", appendTo(&c.Not), "a line must not match PATTERN").added(),
		toggle("iy", "ignore-case", &c.Case, IgnoreCase, "ignore case"),
		toggle("", "no-ignore-case", &c.Case, MatchCase, "do not ignore case (the default)"),
		toggle("w", "word-regexp", &c.WholeWords, true, "match only whole words"),
		toggle("x", "line-regexp", &c.WholeLines, true, "match only whole lines"),
		onOff("v", "invert-match", "no-invert-match", &c.Invert, "select the lines that do not match"),
		number("", "max-states", &c.MaxStates, 1, "allow boolean operators NUM states").added(),
	}
}

func (c *Config) outputOptions() []option {
	return []option{
		toggle("c", "count", &c.Count, true, "print the number of selected lines in each file"),
		toggle("l", "files-with-matches", &c.List, MatchingFiles, "print the names of files with a selected line"),
		toggle("L", "files-without-match", &c.List, OtherFiles, "print the names of files with none"),
		{short: "m", long: "max-count", arg: "NUM", set: c.setMaxCount, help: "leave a file after NUM selected lines"},
		toggle("o", "only-matching", &c.OnlyMatching, true, "print each match on a line of its own"),
		toggle("q", "quiet", &c.Quiet, true, "print nothing; stop at the first selected line").or("silent"),
		onOff("s", "no-messages", "messages", &c.NoMessages, "say nothing of files that cannot be read"),
		valued("", "replace", "TEMPLATE", func(v string) { c.Replace = given(v) }, "print TEMPLATE for each match; $1 is a group").added(),
		c.jsonOption(),
		{long: "color", alias: "colour", arg: "WHEN", implied: "auto", choices: []string{"always", "never", "auto"}, set: c.setColor,
			help: "always, never or auto (the default)"},
		onOff("", "line-buffered", "no-line-buffered", &c.LineBuffered, "write out each line by itself"),
		onOff("", "stats", "no-stats", &c.Stats, "end with totals").added(),
	}
}

func (c *Config) jsonOption() option {
	o := choice("", "json", "FORMAT", []string{"glush", "ripgrep"}, pick(&c.JSON, GlushJSON, RipgrepJSON), "print JSON Lines: glush's, or ripgrep's")
	o.implied = "glush"
	return o.undoneBy("no-json", assign(&c.JSON, NoJSON)).added()
}

func (c *Config) prefixOptions() []option {
	return []option{
		toggle("n", "line-number", &c.LineNumbers, given(true), "print line numbers"),
		onOff("b", "byte-offset", "no-byte-offset", &c.ByteOffsets, "print byte offsets"),
		toggle("H", "with-filename", &c.FileNames, given(true), "print file names"),
		toggle("h", "no-filename", &c.FileNames, given(false), "do not print file names"),
		valued("", "label", "LABEL", func(v string) { c.Label = v }, "call standard input LABEL"),
		toggle("T", "initial-tab", &c.InitialTab, true, "line the text up on a tab stop"),
		toggle("Z", "null", &c.NullAfterName, true, "end each file name with NUL"),
	}
}

func (c *Config) contextOptions() []option {
	limited := assign(&c.Passthru, false)
	passthru := action("", "passthru", func() { c.Passthru, c.Before, c.After, c.Context = true, -1, -1, -1 }, "print all other lines as context")
	return []option{
		number("A", "after-context", &c.After, 0, "print NUM lines after each selected line").after(limited),
		number("B", "before-context", &c.Before, 0, "print NUM lines before it").after(limited),
		number("C", "context", &c.Context, 0, "print NUM lines on each side; -NUM is the same").after(limited),
		valued("", "group-separator", "SEP", func(v string) { c.Separator = &v }, "print SEP between groups of lines, not --"),
		toggle("", "no-group-separator", &c.Separator, nil, "print nothing between groups"),
		passthru.or("passthrough").borrowed(),
	}
}

func (c *Config) fileOptions() []option {
	glob := func(isFile, include bool) func(string) {
		return func(v string) { c.Globs = append(c.Globs, Glob{Text{v, isFile}, include}) }
	}
	return []option{
		toggle("r", "recursive", &c.Directories, given(walk.Recurse), "search all files in directories, skipping none"),
		{short: "R", long: "dereference-recursive", help: "likewise, following symbolic links", set: func(string) error {
			c.Directories, c.Follow = given(walk.Recurse), true
			return nil
		}},
		choice("d", "directories", "ACTION", []string{"read", "recurse", "skip"},
			pick(&c.Directories, given(walk.ReadDirs), given(walk.Recurse), given(walk.SkipDirs)), "read, recurse or skip"),
		choice("D", "devices", "ACTION", []string{"read", "skip"},
			pick(&c.Devices, walk.ReadDevices, walk.SkipDevices), "read or skip devices, FIFOs and sockets"),
		valued("", "include", "GLOB", glob(false, true), "search only files that match GLOB"),
		valued("", "exclude", "GLOB", glob(false, false), "skip files that match GLOB"),
		valued("", "exclude-from", "FILE", glob(true, false), "skip files that match a glob in FILE"),
		valued("", "exclude-dir", "GLOB", appendTo(&c.ExcludeDirs), "skip directories that match GLOB"),
	}
}

func (c *Config) readOptions() []option {
	return []option{
		choice("", "binary-files", "TYPE", []string{"binary", "text", "without-match"},
			pick(&c.Binary, given(search.Report), given(search.Text), given(search.Skip)), "binary, text or without-match"),
		toggle("a", "text", &c.Binary, given(search.Text), "search binary files as text").undoneBy("no-text", assign(&c.Binary, Optional[search.BinaryAction]{})),
		toggle("I", "skip-binary", &c.Binary, given(search.Skip), "take binary files not to match").added(),
		toggle("U", "binary", &c.Raw, true, "treat CRs and byte-order marks as text"),
		toggle("z", "null-data", &c.NullData, true, "lines end in NUL, not in newline"),
		valued("", "encoding", "NAME", func(v string) { c.Encoding = v }, "decode files from NAME, such as latin1 or sjis").
			suggesting("latin1", "iso-8859-2", "windows-1250", "windows-1251", "cp437", "koi8-r", "shift_jis", "euc-jp", "gbk", "big5", "euc-kr", "utf-16le", "utf-16be").
			undoneBy("no-encoding", assign(&c.Encoding, "")).added(),
		toggle("", "decompress", &c.Decompress, true, "look inside compressed files").added(),
		onOff("", "search-zip", "no-search-zip", &c.Decompress, "search the text of compressed files").borrowed(),
	}
}

func (c *Config) otherOptions() []option {
	return []option{
		number("j", "jobs", &c.Jobs, 0, "use NUM cores; 0, the default, is all").added(),
		toggle("", "no-config", &c.NoConfig, true, "read no configuration file").borrowed(),
		toggle("", "explain", &c.Explain, true, "show how the pattern runs").added(),
		choice("", "completions", "SHELL", shells, pick(&c.Completions, shells...), "print completions for bash, zsh or fish").added(),
		toggle("", "man", &c.Man, true, "print the manual page").added(),
		toggle("V", "version", &c.Version, true, "print the version"),
		toggle("", "help", &c.Help, true, "print a summary of the options"),
	}
}
