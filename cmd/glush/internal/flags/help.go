package flags

import (
	"fmt"
	"strings"
)

// Usage is the form of a command line, after the program's name.
const Usage = "[OPTION]... PATTERN [FILE]..."

// helpColumn is the width of the long names in the help.
const helpColumn = 24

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
func Help(name Name) string {
	var b strings.Builder
	m := manualOf(name)
	fmt.Fprintf(&b, "Usage: %s %s\n%s\n\nExamples:\n", name, Usage, m.description)
	for _, e := range m.examples {
		fmt.Fprintf(&b, "  %s\n      %s\n", e.item, e.help)
	}
	plain := func(s string) string { return s }
	for _, s := range name.sections(new(Config)) {
		fmt.Fprintf(&b, "\n%s:\n", s.title)
		for _, o := range s.options {
			short := ""
			if o.short != "" {
				short = "-" + o.short[:1] + ","
			}
			long := "--" + o.long + o.value(plain)
			if len(long) > helpColumn {
				long += "\n" + strings.Repeat(" ", len("  -x, ")+helpColumn)
			}
			fmt.Fprintf(&b, "  %-3s %-*s %s\n", short, helpColumn, long, o.help)
		}
	}
	fmt.Fprintf(&b, "\n%s\n\n%s\n", m.inverses, exitStatus)
	return b.String()
}

// Man returns the manual page, in roff.
func Man(name Name) string {
	m := manualOf(name)
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "~", `\(ti`).Replace
	bold := func(s string) string { return `\fB` + roff(s) + `\fR` }
	italic := func(s string) string { return `\fI` + roff(s) + `\fR` }
	var b strings.Builder
	entry := func(item, help string) { fmt.Fprintf(&b, ".TP\n%s\n%s\n", item, roff(help)) }
	fmt.Fprintf(&b, ".TH %s 1\n.SH NAME\n%s \\- print lines that match patterns\n.SH SYNOPSIS\n.B %[2]s\n%s\n.SH DESCRIPTION\n%s\n.SH OPTIONS\n",
		strings.ToUpper(name.program()), name.program(), Usage, roff(m.description))
	for _, s := range name.sections(new(Config)) {
		fmt.Fprintf(&b, ".SS %s\n", s.title)
		for _, o := range s.options {
			names := o.names()
			for i, name := range names {
				names[i] = bold(name)
				if strings.HasPrefix(name, "--") {
					names[i] += o.value(italic)
				}
			}
			if o.inverse != "" {
				o.help += "; --" + o.inverse + " undoes this"
			}
			entry(strings.Join(names, ", "), o.help)
		}
	}
	for _, t := range m.topics {
		fmt.Fprintf(&b, ".SH %s\n%s\n", t.item, roff(t.help))
	}
	fmt.Fprintf(&b, ".SH EXIT STATUS\n%s\n.SH ENVIRONMENT\n", roff(exitStatus))
	for _, e := range m.environment {
		entry(bold(e.item), e.help)
	}
	b.WriteString(".SH EXAMPLES\n")
	for _, e := range m.examples {
		entry(bold(e.item), e.help)
	}
	b.WriteString(".SH SEE ALSO\n.BR grep (1),\n.BR rg (1),\n.BR gitignore (5)\n")
	return b.String()
}
