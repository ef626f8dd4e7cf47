package flags

import (
	"fmt"
	"strings"
)

// Usage is the form of a command line, after the program's name.
const Usage = "[OPTION]... PATTERN [FILE]..."

const description = `Print the lines of each FILE that match PATTERN. A FILE of - is standard input.
A directory is searched without its hidden files, its binary files and what git
ignores; -r searches everything. With no FILE, glush reads standard input, or
at a terminal searches the working directory. Run under the name grep, egrep or
fgrep, it takes GNU grep's defaults.`

const exitStatus = `The exit status is 0 if a line is selected, 1 if none is, and 2 after an error,
unless -q has found a line.`

type described struct{ item, help string }

// topics are the manual's sections between the options and the exit status.
var topics = []described{
	{"PATTERNS", `The default syntax is Go's, which is close to Perl's: see
https://pkg.go.dev/regexp/syntax. Of alternatives that match at the same place
it takes the first. With -E or -G the syntax is POSIX's with GNU's extensions;
they, -F and --syntax=boolean take the longest match. Backreferences and
lookaround are refused, as matching runs in linear time. Words, classes and
case cover all scripts. In the template of --replace, $1, ${1}, $name and
${name} are groups, and $$ is a dollar sign.`},
	{"ENCODINGS", `A byte-order mark is dropped, and UTF-16 and UTF-32 that have one are
decoded. $ and -x match before CRLF. The same holds for files of patterns, globs
and ignore rules; -U turns it off. Bytes that are not UTF-8 are text, and only
a NUL makes a file binary. In the output of --json, a value that is not UTF-8
is in base64, under a key that ends in _base64.`},
	{"IGNORE RULES", `Inside a git repository, a directory that is searched without -r is
subject to the .gitignore files in and above it, to .git/info/exclude and to the
file that core.excludesFile names. A file that is an operand is always searched.`},
}

var examples = []described{
	{`glush -n 'func \w+Reader' src`, "search a project, skipping what git ignores"},
	{`glush -rniE 'todo|fixme' --include='*.go' .`, "search every Go file, as GNU grep does"},
	{`glush -C2 error --and timeout --not retry app.log`, "combine patterns, with two lines of context"},
	{`glush -o '(\w+)@(\S+)' --replace '$2 $1' mail.txt`, "print parts of each match"},
	{`glush --decompress -wFf names.txt app.log.gz`, "look for a list of words in an archive"},
	{`glush --syntax boolean -ow '\w{8,}&.*\d.*' notes.txt`, "find long words that hold a digit"},
}

var environment = []described{
	{"LC_ALL, LC_CTYPE", "C or POSIX makes characters bytes, and words, classes and case those of ASCII."},
	{"GREP_COLORS", "The colours, as for GNU grep: ms, mc, mt, sl, cx, fn, ln, bn, se, rv and ne."},
	{"NO_COLOR", "If not empty, turns colour off unless --color=always is given."},
}

// value returns what follows a long name, with the value's name passed through a style.
func (o *option) value(style func(string) string) string {
	switch {
	case o.arg == "":
		return ""
	case o.implied != "":
		return "[=" + style(o.arg) + "]"
	}
	return "=" + style(o.arg)
}

// Help returns the text of --help.
func Help(program string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage: %s %s\n%s\n\nExamples:\n", program, Usage, description)
	for _, e := range examples {
		fmt.Fprintf(&b, "  %s\n      %s\n", e.item, e.help)
	}
	plain := func(s string) string { return s }
	for _, s := range new(Config).sections() {
		fmt.Fprintf(&b, "\n%s:\n", s.title)
		for _, o := range s.options {
			short := ""
			if o.short != "" {
				short = "-" + o.short[:1] + ","
			}
			fmt.Fprintf(&b, "  %-3s %-24s %s\n", short, "--"+o.long+o.value(plain), o.help)
		}
	}
	fmt.Fprintf(&b, "\n%s\n", exitStatus)
	return b.String()
}

// Man returns the manual page, in roff.
func Man() string {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "~", `\(ti`).Replace
	bold := func(s string) string { return `\fB` + roff(s) + `\fR` }
	italic := func(s string) string { return `\fI` + roff(s) + `\fR` }
	var b strings.Builder
	entry := func(item, help string) { fmt.Fprintf(&b, ".TP\n%s\n%s\n", item, roff(help)) }
	fmt.Fprintf(&b, ".TH GLUSH 1\n.SH NAME\nglush \\- print lines that match patterns\n"+
		".SH SYNOPSIS\n.B glush\n%s\n.SH DESCRIPTION\n%s\n.SH OPTIONS\n", Usage, roff(description))
	for _, s := range new(Config).sections() {
		fmt.Fprintf(&b, ".SS %s\n", s.title)
		for _, o := range s.options {
			names := o.names()
			for i, name := range names {
				if names[i] = bold(name); strings.HasPrefix(name, "--") {
					names[i] += o.value(italic)
				}
			}
			entry(strings.Join(names, ", "), o.help)
		}
	}
	for _, t := range topics {
		fmt.Fprintf(&b, ".SH %s\n%s\n", t.item, roff(t.help))
	}
	fmt.Fprintf(&b, ".SH EXIT STATUS\n%s\n.SH ENVIRONMENT\n", roff(exitStatus))
	for _, e := range environment {
		entry(bold(e.item), e.help)
	}
	b.WriteString(".SH EXAMPLES\n")
	for _, e := range examples {
		entry(bold(e.item), e.help)
	}
	b.WriteString(".SH SEE ALSO\n.BR grep (1),\n.BR gitignore (5)\n")
	return b.String()
}
