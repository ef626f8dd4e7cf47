package format

// DOT draws an automaton from left to right: an arrow from nowhere into each
// initial state, and a double circle for each final one.

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/glush/glush/compile/automata"
)

// dotText escapes what Graphviz would read as a quote, a command or an entity.
var dotText = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

const (
	maxListed  = 4  // letters that a label lists, before it is a class
	maxCaption = 60 // characters of a label or a name that are drawn
)

// fullLabel is the attribute that keeps a label too long to draw. Graphviz ignores it.
const fullLabel = "fulllabel"

// WriteDOT writes a for Graphviz.
func WriteDOT(w io.Writer, a *automata.Automaton) error {
	out := bufio.NewWriter(w)
	// A bufio.Writer keeps its first error for Flush.
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format+"\n", args...) }
	line("digraph automaton {\n  rankdir=LR;\n  pad=0.15;")
	line("  node [shape=circle, fontname=Helvetica, penwidth=1.5];\n  edge [fontname=Helvetica, penwidth=1.5, arrowsize=0.8];")
	labels := labelCache{}
	for q := range a.Len() {
		s := a.State(q)
		shape := ""
		if s.Final {
			shape = ", shape=doublecircle"
		}
		line(`  q%d [%s%s];`, q, dotLabel(s.Name), shape)
		if s.Initial {
			line(`  start%d [shape=point, style=invis, width=0];`+"\n  start%[1]d -> q%[1]d;", q)
		}
		for _, e := range s.Edges {
			line(`  q%d -> q%d [%s];`, q, e.To, dotLabel(labels.drawn(e)))
		}
	}
	line("}")
	return out.Flush()
}

// drawn returns the label of e in a picture.
func (cache labelCache) drawn(e automata.Edge) string {
	switch {
	case e.Epsilon:
		return epsilon
	case e.On.Len() > maxListed:
		return cache.label(e.On)
	}
	var letters []string
	for r := range e.On.Runes() {
		letters = append(letters, drawnLetter(r))
	}
	return strings.Join(letters, ", ")
}

// drawnLetter escapes only a letter that would be invisible or ambiguous.
func drawnLetter(r rune) string {
	if '!' <= r && r <= '~' {
		return string(r)
	}
	return Label(automata.NewClass(r))
}

// shorten cuts a caption that is too long to draw.
func shorten(text string) string {
	if runes := []rune(text); len(runes) > maxCaption {
		return string(runes[:maxCaption-1]) + "…"
	}
	return text
}

// dotLabel returns the attributes that give a node or an edge its text.
func dotLabel(text string) string {
	label := `label="` + dotText.Replace(shorten(text)) + `"`
	if shorten(text) != text {
		label += ", " + fullLabel + `="` + dotText.Replace(text) + `"`
	}
	return label
}
