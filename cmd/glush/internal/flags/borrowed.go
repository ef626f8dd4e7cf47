package flags

// This file defines the options that come from ripgrep and that every name has.

import (
	"errors"
	"fmt"

	"github.com/glush/glush/cmd/glush/internal/filetype"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

func (c *Config) matchingOptions() []option {
	return allBorrowed(
		toggle("S", "smart-case", &c.Case, SmartCase, "ignore case unless a pattern has a capital"),
		toggle("", "case-sensitive", &c.Case, MatchCase, "match case, whatever came before"),
		onOff("", "multiline", "no-multiline", &c.Multiline, "let a match span lines").after(assign(&c.StopOnNonmatch, false)),
		onOff("", "multiline-dotall", "no-multiline-dotall", &c.DotAll, "with --multiline, . matches a newline"),
		onOff("", "crlf", "no-crlf", &c.CRLF, "$ matches before CRLF").after(assign(&c.NullData, false)),
		onOff("", "no-unicode", "unicode", &c.NoUnicode, "characters are bytes, and classes ASCII's"),
	)
}

func (c *Config) layoutOptions() []option {
	pretty := func() { c.Color, c.Heading, c.LineNumbers = "always", given(true), given(true) }
	return allBorrowed(
		toggle("", "count-matches", &c.CountMatches, true, "print the number of matches in each file"),
		toggle("", "include-zero", &c.IncludeZero, given(true), "print counts of 0 too").undoneBy("no-include-zero", assign(&c.IncludeZero, given(false))),
		toggle("", "stop-on-nonmatch", &c.StopOnNonmatch, true, "leave a file after its first run of selected lines").after(assign(&c.Multiline, false)),
		valued("", "colors", "SPEC", appendTo(&c.Colors), "set a colour or style, as in match:fg:blue"),
		action("p", "pretty", pretty, "colours, headings and line numbers, even in a pipe"),
		number("M", "max-columns", &c.MaxColumns, 0, "omit lines of more than NUM bytes"),
		onOff("", "max-columns-preview", "no-max-columns-preview", &c.Preview, "print the start of such lines"),
		onOff("", "trim", "no-trim", &c.Trim, "drop the white space that begins a line"),
	)
}

func (c *Config) headingOptions() []option {
	return allBorrowed(
		toggle("N", "no-line-number", &c.LineNumbers, given(false), "do not print line numbers"),
		toggle("", "heading", &c.Heading, given(true), "print a file's name once, above its lines").undoneBy("no-heading", assign(&c.Heading, given(false))),
		toggle("", "column", &c.Column, given(true), "print the column of the first match").undoneBy("no-column", assign(&c.Column, given(false))),
		toggle("", "vimgrep", &c.Vimgrep, true, "print file:line:column:text for each match"),
		option{long: "path-separator", arg: "CHAR", set: c.setPathSeparator, help: "print CHAR between the parts of a path"},
		valued("", "field-match-separator", "SEP", func(v string) { c.MatchField = given(unescape(v)) }, "print SEP after each prefix, not :"),
		valued("", "field-context-separator", "SEP", func(v string) { c.ContextField = given(unescape(v)) }, "likewise in context lines, not -"),
	)
}

func (c *Config) setPathSeparator(v string) error {
	c.PathSeparator = unescape(v)
	if len(c.PathSeparator) > 1 {
		return fmt.Errorf("invalid value %q for --path-separator: it must be one byte", v)
	}
	return nil
}

func (c *Config) selectionOptions() []option {
	choose := func(wanted bool) func(string) {
		return func(v string) { c.Types = append(c.Types, filetype.Choice{Name: v, Wanted: wanted}) }
	}
	edit := func(clears bool) func(string) {
		return func(v string) { c.TypeEdits = append(c.TypeEdits, filetype.Edit{Text: v, Clears: clears}) }
	}
	return allBorrowed(
		valued("g", "glob", "GLOB", appendTo(&c.Overrides), "search paths that match GLOB; !GLOB skips them"),
		valued("", "iglob", "GLOB", appendTo(&c.FoldedOverrides), "likewise, ignoring case"),
		onOff("", "glob-case-insensitive", "no-glob-case-insensitive", &c.FoldOverrides, "take each --glob for an --iglob"),
		valued("t", "type", "TYPE", choose(true), "search only files of TYPE, such as go or py"),
		valued("", "type-not", "TYPE", choose(false), "skip files of TYPE"),
		valued("", "type-add", "SPEC", edit(false), "define a type: NAME:GLOB or NAME:include:TYPE,..."),
		valued("", "type-clear", "TYPE", edit(true), "forget the globs of TYPE"),
		toggle("", "type-list", &c.TypeList, true, "print the types and their globs"),
		toggle("", "files", &c.Files, true, "print the files that would be searched"),
		onOff("", "follow", "no-follow", &c.Follow, "follow symbolic links"),
		number("", "max-depth", &c.MaxDepth.Value, 0, "go at most NUM levels below an operand").after(assign(&c.MaxDepth.Given, true)).or("maxdepth"),
		size("max-filesize", func(n int64) { c.MaxFileSize = given(n) }, "skip files larger than SIZE, such as 50K or 2M"),
		onOff("", "one-file-system", "no-one-file-system", &c.OneFileSystem, "stay on each operand's file system"),
		c.sortOption("sort", false, "order by none, path, modified, accessed or created"),
		c.sortOption("sortr", true, "likewise, in reverse"),
	)
}

func (c *Config) sortOption(long string, reverse bool, help string) option {
	keys := pick(&c.Sort.Key, walk.Unsorted, walk.ByPath, walk.ByModified, walk.ByAccessed, walk.ByCreated)
	return choice("", long, "KEY", []string{"none", "path", "modified", "accessed", "created"}, keys, help).after(assign(&c.Sort.Reverse, reverse))
}

func (c *Config) ignoreOptions() []option {
	s := &c.Ignore
	return append([]option{
		onOff(".", "hidden", "no-hidden", &c.Hidden, "search hidden files too").added(),
		action("", "no-ignore", func() { s.SetAll(false) }, "search what ignore rules exclude too").added(),
	}, allBorrowed(
		option{short: "u", long: "unrestricted", set: c.unrestrict, help: "--no-ignore; twice, hidden files; thrice, binary ones"},
		valued("", "ignore-file", "FILE", appendTo(&c.IgnoreFiles), "take further rules from FILE"),
		onOff("", "ignore-file-case-insensitive", "no-ignore-file-case-insensitive", &s.FoldCase, "ignore case in the rules"),
		toggle("", "ignore-dot", &s.NoDot, false, "obey .ignore and .rgignore files").undoneBy("no-ignore-dot", assign(&s.NoDot, true)),
		onOff("", "no-ignore-vcs", "ignore-vcs", &s.NoGit, "obey none of git's rules"),
		onOff("", "no-ignore-exclude", "ignore-exclude", &s.NoExclude, "do not obey .git/info/exclude"),
		onOff("", "no-ignore-global", "ignore-global", &s.NoGlobal, "do not obey git's global ignore file"),
		onOff("", "no-ignore-parent", "ignore-parent", &s.NoParents, "do not obey files above an operand"),
		onOff("", "no-ignore-files", "ignore-files", &c.NoIgnoreFiles, "do not obey --ignore-file"),
		onOff("", "no-ignore-messages", "ignore-messages", &c.NoIgnoreMessages, "say nothing of faulty ignore files"),
		onOff("", "no-require-git", "require-git", &s.OutsideGit, "obey git's rules outside a repository too"),
	)...)
}

func (c *Config) unrestrict(string) error {
	c.Unrestricted++
	switch c.Unrestricted {
	case 1:
		c.Ignore.SetAll(false)
	case 2:
		c.Hidden = true
	case 3:
		c.searchBinary()
	default:
		return errors.New("option -u can be given at most three times")
	}
	return nil
}

func (c *Config) searchBinary() { c.SearchBinary, c.Binary.Given = true, false }
