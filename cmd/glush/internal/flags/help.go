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

var examples = []described{
	{`glush -n 'func \w+Reader' src`, "search a project, skipping what git ignores"},
	{`glush -rniE 'todo|fixme' --include='*.go' .`, "search every Go file, as GNU grep does"},
	{`glush -C2 error --and timeout --not retry app.log`, "combine patterns, with two lines of context"},
	{`glush -o '(\w+)@(\S+)' --replace '$2 $1' mail.txt`, "print parts of each match"},
	{`glush --decompress -wFf names.txt app.log.gz`, "look for a list of words in an archive"},
	{`glush --syntax boolean -ow '\w{8,}&.*\d.*' notes.txt`, "find long words that hold a digit"},
}

var environment = []described{
	{"LC_ALL", "C or POSIX makes characters bytes, and words, classes and case those of ASCII."},
	{"GREP_COLORS", "The colours, as for GNU grep: ms, mc, mt, sl, cx, fn, ln, bn, se, rv and ne."},
	{"NO_COLOR", "If not empty, turns colour off unless --color=always is given."},
}

// spelling returns the long form of an option with its value, each passed through a style.
func (o *option) spelling(name, value func(string) string) string {
	switch s := name("--" + o.long); {
	case o.arg == "":
		return s
	case o.implied != "":
		return s + "[=" + value(o.arg) + "]"
	default:
		return s + "=" + value(o.arg)
	}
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
			fmt.Fprintf(&b, "  %-3s %-24s %s\n", short, o.spelling(plain, plain), o.help)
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
			var names []string
			for _, letter := range o.short {
				names = append(names, bold("-"+string(letter)))
			}
			names = append(names, o.spelling(bold, italic))
			if o.alias != "" {
				names = append(names, bold("--"+o.alias))
			}
			entry(strings.Join(names, ", "), o.help)
		}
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
