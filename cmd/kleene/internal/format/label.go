package format

// A label is what an edge reads, as tables and JSON write it: one letter, a
// class in Go's syntax, or ε.

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile/automata"
)

const epsilon = "ε"

// separators hides the characters that would split a cell or quote it.
var separators = strings.NewReplacer(" ", `\x20`, ",", `\x2C`, ";", `\x3B`, `"`, `\x22`)

// Label returns the label that reads c.
func Label(c automata.Class) string {
	switch text := c.String(); text {
	case ".": // on its own, a character stands for itself
		return `[^\n]`
	case "ε", "ϵ", "λ", "Λ":
		return "[" + text + "]"
	default:
		return separators.Replace(text)
	}
}

// parseLabel returns an edge with the label and no target.
func parseLabel(text string) (automata.Edge, error) {
	switch {
	case slices.Contains([]string{epsilon, "ϵ", "eps", "epsilon"}, text):
		return automata.Edge{Epsilon: true}, nil
	case utf8.RuneCountInString(text) == 1:
		return automata.Edge{On: automata.ClassOf(text)}, nil
	}
	c, err := ParseClass(text)
	if err != nil {
		err = fmt.Errorf("%q is not one letter, a class such as [a-z], or ε", text)
	}
	return automata.Edge{On: c}, err
}

// ParseClass reads a class or an escape in Go's syntax.
func ParseClass(text string) (automata.Class, error) {
	re, err := syntax.Parse(text, syntax.Perl)
	switch {
	case err != nil || strings.IndexAny(text, `[\(`) != 0:
	case re.Op == syntax.OpCharClass || re.Op == syntax.OpNoMatch:
		return automata.NewClass(re.Rune...), nil
	case re.Op == syntax.OpAnyChar:
		return automata.NewClass(0, unicode.MaxRune), nil
	case re.Op == syntax.OpAnyCharNotNL:
		return automata.NewClass(0, '\n'-1, '\n'+1, unicode.MaxRune), nil
	case re.Op == syntax.OpLiteral && len(re.Rune) == 1:
		return Cases(re.Rune[0], re.Flags&syntax.FoldCase != 0), nil
	}
	return automata.Class{}, fmt.Errorf("%q is not a class such as [a-z]", text)
}

// Cases returns the class of r, with its other cases if fold is set.
func Cases(r rune, fold bool) automata.Class {
	c := automata.NewClass(r)
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		c = c.Union(automata.NewClass(other))
	}
	return c
}

// smallAlphabet is the most letters that are listed one by one.
const smallAlphabet = 40

// Split returns c as people want it listed: letter by letter if the alphabet is
// small, and otherwise whole.
func Split(c, alphabet automata.Class) []automata.Class {
	if c.Len() > 0 && alphabet.Len() > smallAlphabet {
		return []automata.Class{c}
	}
	var letters []automata.Class
	for r := range c.Runes() {
		letters = append(letters, automata.NewClass(r))
	}
	return letters
}

// Labels returns the labels of the parts of c, as [Split] gives them.
func Labels(c, alphabet automata.Class) []string {
	var labels []string
	for _, part := range Split(c, alphabet) {
		labels = append(labels, Label(part))
	}
	return labels
}

// A labelCache remembers labels, as that of a large class takes long to find.
type labelCache map[string]string

func (cache labelCache) label(c automata.Class) string {
	var key []byte
	for lo, hi := range c.Ranges() {
		key = utf8.AppendRune(utf8.AppendRune(key, lo), hi)
	}
	if cache[string(key)] == "" {
		cache[string(key)] = Label(c)
	}
	return cache[string(key)]
}
