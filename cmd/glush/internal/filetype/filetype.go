// Package filetype names kinds of file, such as go or py, by the globs that their names match.
package filetype

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
)

// all stands for every type in a [Choice].
const all = "all"

// A Table holds the globs of each type.
type Table map[string][]string

// An Edit is a --type-add, or with Clears a --type-clear.
type Edit struct {
	Text   string
	Clears bool
}

// A Choice is a --type, or without Wanted a --type-not.
type Choice struct {
	Name   string
	Wanted bool
}

// Builtin returns a new table of the types that need no defining.
func Builtin() Table {
	t := Table{}
	for line := range strings.Lines(builtin) {
		names, globs, _ := strings.Cut(line, ":")
		for name := range strings.FieldsSeq(names) {
			t[name] = strings.Fields(globs)
		}
	}
	return t
}

// Names returns the names of the types in order.
func (t Table) Names() []string { return slices.Sorted(maps.Keys(t)) }

// Apply makes one change to the table.
func (t Table) Apply(e Edit) error {
	if e.Clears {
		delete(t, e.Text)
		return nil
	}
	fields := strings.Split(e.Text, ":")
	name := fields[0]
	badName := name == all || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
	switch {
	case badName || slices.Contains(fields, ""):
	case len(fields) == 2:
		t[name] = append(t[name], fields[1])
		return nil
	case len(fields) == 3 && fields[1] == "include":
		for other := range strings.SplitSeq(fields[2], ",") {
			globs, err := t.Globs(other)
			if err != nil {
				return err
			}
			t[name] = append(t[name], globs...)
		}
		return nil
	}
	return fmt.Errorf("invalid value %q for --type-add: it must be NAME:GLOB or NAME:include:TYPE,..., with a name of letters and digits", e.Text)
}

// Globs returns the globs of a type.
func (t Table) Globs(name string) ([]string, error) {
	if name == all {
		return slices.Concat(slices.Collect(maps.Values(t))...), nil
	}
	globs, known := t[name]
	if !known {
		return nil, fmt.Errorf("unknown file type %q: --type-list shows the types, and --type-add defines one", name)
	}
	return globs, nil
}

// String lists the types, one on each line.
func (t Table) String() string {
	var b strings.Builder
	for _, name := range t.Names() {
		fmt.Fprintf(&b, "%s: %s\n", name, strings.Join(slices.Sorted(slices.Values(t[name])), ", "))
	}
	return b.String()
}
