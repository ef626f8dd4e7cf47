package flags

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/search"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

// An option is one flag.
type option struct {
	short   string // its letters
	long    string
	alias   string   // a second long name
	arg     string   // what its value is called; "" if it takes none
	implied string   // the value if none is attached; "" if one is required
	choices []string // for completion
	own     bool     // GNU grep has no such long name
	help    string
	set     func(value string) error
}

type section struct {
	title   string
	options []option
}

func toggle[T any](short, long string, field *T, value T, help string) option {
	return option{short: short, long: long, help: help, set: func(string) error { *field = value; return nil }}
}

func valued(short, long, arg string, set func(string), help string) option {
	return option{short: short, long: long, arg: arg, help: help, set: func(v string) error { set(v); return nil }}
}

func (o option) or(alias string) option {
	o.alias = alias
	return o
}

func (o option) added() option {
	o.own = true
	return o
}

func (o option) suggesting(values ...string) option {
	o.choices = values
	return o
}

// longs returns the long names.
func (o *option) longs() []string {
	if o.alias == "" {
		return []string{o.long}
	}
	return []string{o.long, o.alias}
}

// number defines an option whose value is at least least. Large values saturate, as in GNU grep.
func number(short, long string, field *int, least int, help string) option {
	return option{short: short, long: long, arg: "NUM", help: help, set: func(v string) error {
		n, err := parseNumber(v)
		if err != nil || n < int64(least) {
			return fmt.Errorf("invalid value %q for --%s: it must be a whole number, at least %d", v, long, least)
		}
		*field = int(min(n, math.MaxInt32))
		return nil
	}}
}

func parseNumber(v string) (int64, error) {
	n, err := strconv.ParseInt(strings.TrimLeft(v, " \t"), 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		err = nil
	}
	return n, err
}

// choice defines an option whose value is one of choices, or a prefix of only one.
func choice(short, long, arg string, choices []string, set func(i int) error, help string) option {
	return option{short: short, long: long, arg: arg, choices: choices, help: help, set: func(v string) error {
		begins := func(c string) bool { return strings.HasPrefix(c, v) }
		i := slices.IndexFunc(choices, begins)
		if i < 0 || slices.ContainsFunc(choices[i+1:], begins) {
			return fmt.Errorf("invalid value %q for --%s: it must be one of %s", v, long, strings.Join(choices, ", "))
		}
		return set(i)
	}}
}

// pick returns a setter for choice that stores the value in the same place.
func pick[T any](field *T, values ...T) func(int) error {
	return func(i int) error { *field = values[i]; return nil }
}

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
	if c.MaxCount, err = parseNumber(v); err != nil {
		return fmt.Errorf("invalid value %q for --max-count: it must be a whole number", v)
	}
	return nil
}

var shells = []string{"bash", "zsh", "fish"}

// sections returns all the options, bound to c.
func (c *Config) sections() []section {
	return []section{
		{"Patterns", c.patternOptions()},
		{"Output", c.outputOptions()},
		{"Line prefixes", c.prefixOptions()},
		{"Context", c.contextOptions()},
		{"Which files", c.fileOptions()},
		{"How files are read", c.readOptions()},
		{"Other options", c.otherOptions()},
	}
}

func (c *Config) patternOptions() []option {
	syntaxes := []pattern.Syntax{pattern.Go, pattern.Boolean}
	return []option{
		c.syntaxOption("E", "extended-regexp", pattern.Extended, "patterns are POSIX extended expressions"),
		c.syntaxOption("G", "basic-regexp", pattern.Basic, "patterns are POSIX basic expressions"),
		c.syntaxOption("F", "fixed-strings", pattern.Fixed, "patterns are plain text").or("fixed-regexp"),
		c.syntaxOption("P", "perl-regexp", pattern.Go, "patterns have Go's syntax (the default)"),
		choice("", "syntax", "NAME", []string{"go", "boolean"}, func(i int) error { return c.setSyntax(syntaxes[i]) },
			"go, or boolean: Go's with A&B and ~(A)").added(),
		valued("e", "regexp", "PATTERN", func(v string) { c.Patterns = append(c.Patterns, Text{Value: v}) }, "search for PATTERN; may be repeated"),
		valued("f", "file", "FILE", func(v string) { c.Patterns = append(c.Patterns, Text{v, true}) }, "take patterns from FILE, one on each line"),
		valued("", "and", "PATTERN", func(v string) { c.And = append(c.And, v) }, "a line must match PATTERN too").added(),
		valued("", "not", "PATTERN", func(v string) { c.Not = append(c.Not, v) }, "a line must not match PATTERN").added(),
		toggle("iy", "ignore-case", &c.IgnoreCase, true, "ignore case"),
		toggle("", "no-ignore-case", &c.IgnoreCase, false, "do not ignore case (the default)"),
		toggle("w", "word-regexp", &c.WholeWords, true, "match only whole words"),
		toggle("x", "line-regexp", &c.WholeLines, true, "match only whole lines"),
		toggle("v", "invert-match", &c.Invert, true, "select the lines that do not match"),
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
		toggle("s", "no-messages", &c.NoMessages, true, "say nothing of files that cannot be read"),
		valued("", "replace", "TEMPLATE", func(v string) { c.Replace = given(v) }, "print TEMPLATE for each match; $1 is a group").added(),
		toggle("", "json", &c.JSON, true, "print JSON Lines, with offsets and groups").added(),
		{long: "color", alias: "colour", arg: "WHEN", implied: "auto", choices: []string{"always", "never", "auto"}, set: c.setColor,
			help: "always, never or auto (the default)"},
		toggle("", "line-buffered", &c.LineBuffered, true, "write out each line by itself"),
		toggle("", "stats", &c.Stats, true, "end with totals, on standard error").added(),
	}
}

func (c *Config) prefixOptions() []option {
	return []option{
		toggle("n", "line-number", &c.LineNumbers, true, "print line numbers"),
		toggle("b", "byte-offset", &c.ByteOffsets, true, "print byte offsets"),
		toggle("H", "with-filename", &c.FileNames, given(true), "print file names"),
		toggle("h", "no-filename", &c.FileNames, given(false), "do not print file names"),
		valued("", "label", "LABEL", func(v string) { c.Label = v }, "call standard input LABEL"),
		toggle("T", "initial-tab", &c.InitialTab, true, "line the text up on a tab stop"),
		toggle("Z", "null", &c.NullAfterName, true, "end each file name with NUL"),
	}
}

func (c *Config) contextOptions() []option {
	return []option{
		number("A", "after-context", &c.After, 0, "print NUM lines after each selected line"),
		number("B", "before-context", &c.Before, 0, "print NUM lines before it"),
		number("C", "context", &c.Context, 0, "print NUM lines on each side; -NUM is the same"),
		valued("", "group-separator", "SEP", func(v string) { c.Separator = &v }, "print SEP between groups of lines, not --"),
		toggle("", "no-group-separator", &c.Separator, nil, "print nothing between groups"),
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
		valued("", "exclude-dir", "GLOB", func(v string) { c.ExcludeDirs = append(c.ExcludeDirs, v) }, "skip directories that match GLOB"),
		toggle("", "hidden", &c.Hidden, true, "without -r, search hidden files too").added(),
		toggle("", "no-ignore", &c.NoIgnore, true, "without -r, search what git ignores too").added(),
	}
}

func (c *Config) readOptions() []option {
	return []option{
		choice("", "binary-files", "TYPE", []string{"binary", "text", "without-match"},
			pick(&c.Binary, given(search.Report), given(search.Text), given(search.Skip)), "binary, text or without-match"),
		toggle("a", "text", &c.Binary, given(search.Text), "search binary files as text"),
		toggle("I", "skip-binary", &c.Binary, given(search.Skip), "take binary files not to match").added(),
		toggle("U", "binary", &c.Raw, true, "treat CRs and byte-order marks as text"),
		toggle("z", "null-data", &c.NullData, true, "lines end in NUL, not in newline"),
		valued("", "encoding", "NAME", func(v string) { c.Encoding = v }, "decode files from NAME, such as latin1 or sjis").
			suggesting("latin1", "iso-8859-2", "windows-1250", "windows-1251", "cp437", "koi8-r", "shift_jis", "euc-jp", "gbk", "big5", "euc-kr", "utf-16le", "utf-16be").added(),
		toggle("", "decompress", &c.Decompress, true, "look inside gzip, zstd, bzip2 and xz files").added(),
	}
}

func (c *Config) otherOptions() []option {
	return []option{
		number("j", "jobs", &c.Jobs, 0, "use NUM cores; 0, the default, is all").added(),
		toggle("", "explain", &c.Explain, true, "show how the pattern runs").added(),
		choice("", "completions", "SHELL", shells, pick(&c.Completions, shells...), "print completions for bash, zsh or fish").added(),
		toggle("", "man", &c.Man, true, "print the manual page").added(),
		toggle("V", "version", &c.Version, true, "print the version"),
		toggle("", "help", &c.Help, true, "print a summary of the options"),
	}
}
