package flags

// This file says how the options differ when the program runs as rg.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/walk"
)

// A Name is what the program is called, which decides its flags and defaults.
type Name string

// The names. The three of GNU grep have the flags of glush.
const (
	Glush   Name = "glush"
	Grep    Name = "grep"
	Egrep   Name = "egrep"
	Fgrep   Name = "fgrep"
	Ripgrep Name = "rg"
)

// NameOf returns the name of the program at path. One that is unknown counts as glush.
func NameOf(path string) Name {
	name := Name(strings.TrimSuffix(filepath.Base(path), ".exe"))
	if name.IsGNU() || name == Ripgrep {
		return name
	}
	return Glush
}

// IsGNU reports whether the name is one of GNU grep's.
func (n Name) IsGNU() bool { return n == Grep || n == Egrep || n == Fgrep }

// program returns the command for which a manual page or completions are made.
func (n Name) program() string {
	if n.IsGNU() {
		return string(Glush)
	}
	return string(n)
}

// ripgrepLetters holds the short flags that differ, by long name.
var ripgrepLetters = map[string]string{
	"replace": "r", "follow": "L", "case-sensitive": "s", "no-filename": "I", "search-zip": "z", "multiline": "U",
	"encoding": "E", "type-not": "T", "help": "h", "max-depth": "d", "null": "0", "ignore-case": "i",
	"files-without-match": "", "no-messages": "", "null-data": "",
}

// notInRipgrep lists the options that it lacks, or has with another meaning.
var notInRipgrep = strings.Fields(`extended-regexp basic-regexp fixed-strings perl-regexp syntax and not no-ignore-case max-states
	max-count json color label initial-tab group-separator no-group-separator recursive dereference-recursive directories devices
	include exclude exclude-from exclude-dir binary-files skip-binary binary decompress jobs completions man`)

// sections returns the options that the program has under a name, bound to c.
func (n Name) sections(c *Config) []section {
	sections := c.sections()
	if n != Ripgrep {
		return sections
	}
	for i := range sections {
		s := &sections[i]
		s.options = slices.DeleteFunc(s.options, func(o option) bool { return slices.Contains(notInRipgrep, o.long) })
		s.options = append(s.options, c.ripgrepOptions(s.title)...)
		for j := range s.options {
			s.options[j] = c.asInRipgrep(s.options[j])
		}
	}
	return sections
}

// asInRipgrep gives an option ripgrep's letter, and lets it cancel those that it cancels there.
func (c *Config) asInRipgrep(o option) option {
	if letter, differs := ripgrepLetters[o.long]; differs {
		o.short = letter
	}
	switch o.long {
	case "count", "count-matches", "files-with-matches", "files-without-match", "json":
		return o.after(func() {
			c.Count, c.CountMatches, c.List, c.JSON = false, false, NoFiles, NoJSON
			c.Files, c.TypeList = false, false
		})
	case "type-list":
		return o.after(assign(&c.Files, false))
	case "word-regexp":
		return o.after(assign(&c.WholeLines, false))
	case "line-regexp":
		return o.after(assign(&c.WholeWords, false))
	case "null-data":
		return o.after(assign(&c.CRLF, false))
	case "text":
		return o.after(assign(&c.SearchBinary, false))
	case "no-ignore":
		return o.undoneBy("ignore", func() { c.Ignore.SetAll(true) })
	case "context":
		o.help = "print NUM lines on each side"
	}
	return o
}

// ripgrepOptions returns the options of a section that only rg has.
func (c *Config) ripgrepOptions(title string) []option {
	switch title {
	case patternsTitle:
		engines, byDefault := []string{"default", "pcre2", "auto"}, assign(&c.Engine, "default")
		return []option{
			onOff("F", "fixed-strings", "no-fixed-strings", &c.Fixed, "patterns are plain text"),
			toggle("P", "pcre2", &c.Engine, "pcre2", "patterns have Perl's syntax").undoneBy("no-pcre2", byDefault),
			choice("", "engine", "NAME", engines, pick(&c.Engine, engines...), "default, pcre2 (as -P), or auto: the first that fits"),
			toggle("", "auto-hybrid-regex", &c.Engine, "auto", "the same as --engine=auto").undoneBy("no-auto-hybrid-regex", byDefault),
			onOff("", "no-pcre2-unicode", "pcre2-unicode", &c.NoUnicode, "the same as --no-unicode"),
			size("dfa-size-limit", func(int64) {}, "has no effect"),
			size("regex-size-limit", func(int64) {}, "has no effect"),
		}
	case outputTitle:
		return []option{
			{short: "m", long: "max-count", arg: "NUM", set: c.setUnsignedMaxCount, help: "leave a file after NUM selected lines"},
			toggle("", "json", &c.JSON, RipgrepJSON, "print JSON Lines").undoneBy("no-json", assign(&c.JSON, NoJSON)),
			choice("", "color", "WHEN", []string{"always", "never", "auto", "ansi"}, pick(&c.Color, "always", "never", "auto", "always"), "always, never or auto (the default)"),
			toggle("", "block-buffered", &c.LineBuffered, false, "gather lines before writing them").undoneBy("no-block-buffered", assign(&c.LineBuffered, false)),
			valued("", "context-separator", "SEP", func(v string) { c.Separator = new(unescape(v)) }, "print SEP between groups of lines, not --").
				undoneBy("no-context-separator", assign(&c.Separator, nil)),
			toggle("", "sort-files", &c.Sort, walk.Order{Key: walk.ByPath}, "the same as --sort=path").undoneBy("no-sort-files", assign(&c.Sort, walk.Order{})),
			refused("hyperlink-format", "FORMAT", "paths are printed without links", "", "none"),
			valued("", "hostname-bin", "COMMAND", func(string) {}, "has no effect"),
		}
	case readingTitle:
		return []option{
			action("", "binary", c.searchBinary, "search binary files in directories too").undoneBy("no-binary", func() { c.SearchBinary, c.Binary.Given = false, false }),
			toggle("", "mmap", &c.Mmap, given(true), "look for NULs only near the start and in printed lines").undoneBy("no-mmap", assign(&c.Mmap, given(false))),
			refused("pre", "COMMAND", "pipe the command's output in", "").undoneBy("no-pre", func() {}),
			valued("", "pre-glob", "GLOB", func(string) {}, "has no effect"),
		}
	case otherTitle:
		return []option{
			number("j", "threads", &c.Jobs, 0, "use NUM cores; 0, the default, is all"),
			choice("", "generate", "KIND", []string{"man", "complete-bash", "complete-zsh", "complete-fish"}, c.generate, "print man, complete-bash, complete-zsh or complete-fish"),
			refused("debug", "", "--files and --explain show what is searched and how"),
			refused("trace", "", "--files and --explain show what is searched and how"),
			refused("pcre2-version", "", "this program has no PCRE2"),
		}
	}
	return nil
}

// refused defines an option of ripgrep's that is an error, except with the values that turn it off.
func refused(long, arg, reason string, harmless ...string) option {
	return option{long: long, arg: arg, help: "is not supported", set: func(v string) error {
		if slices.Contains(harmless, v) {
			return nil
		}
		return fmt.Errorf("--%s is not supported by glush: %s", long, reason)
	}}
}

func (c *Config) setUnsignedMaxCount(v string) error {
	if strings.HasPrefix(v, "-") {
		return fmt.Errorf("invalid value %q for --max-count: it must be a whole number, at least 0", v)
	}
	return c.setMaxCount(v)
}

// generate takes the place of a value among the choices of --generate.
func (c *Config) generate(i int) error {
	c.Man = i == 0
	if i > 0 {
		c.Completions = shells[i-1]
	}
	return nil
}
