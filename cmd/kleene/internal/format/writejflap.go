package format

// Automata are written for JFLAP 7, whose files version 8 opens too. It has one
// initial state and no classes, and it draws states where the file puts them.

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/glush/glush/compile/automata"
)

const (
	maxJFLAPClass = 256 // letters of one edge, each of which becomes a transition
	jflapGrid     = 120 // pixels between states
)

// WriteJFLAP writes a as a .jff file.
func WriteJFLAP(w io.Writer, a *automata.Automaton) error {
	states := withOneInitial(States(a))
	var out strings.Builder
	out.WriteString(xml.Header + "<structure>\n  <type>fa</type>\n  <automaton>\n")
	for q, at := range layOut(states) {
		fmt.Fprintf(&out, `    <state id="%d" name="%s"><x>%d.0</x><y>%d.0</y>`, q, xmlText(states[q].Name), jflapGrid*(at.column+1), jflapGrid*(at.row+1))
		if states[q].Initial {
			out.WriteString("<initial/>")
		}
		if states[q].Final {
			out.WriteString("<final/>")
		}
		out.WriteString("</state>\n")
	}
	for q, s := range states {
		for _, e := range s.Edges {
			reads, err := jflapReads(e)
			if err != nil {
				return err
			}
			for _, read := range reads {
				fmt.Fprintf(&out, "    <transition><from>%d</from><to>%d</to><read>%s</read></transition>\n", q, e.To, xmlText(read))
			}
		}
		if out.Len() > maxFileSize {
			return fmt.Errorf("the JFLAP file would be larger than %d MiB", maxFileSize>>20)
		}
	}
	out.WriteString("  </automaton>\n</structure>\n")
	_, err := io.WriteString(w, out.String())
	return err
}

// withOneInitial adds a state with ε-edges to the initial ones, if they are several.
func withOneInitial(states []automata.State) []automata.State {
	start := automata.State{Initial: true}
	taken := nameSet{}
	for q, s := range states {
		taken[s.Name] = true
		if s.Initial {
			start.Edges = append(start.Edges, automata.Edge{To: q, Epsilon: true})
		}
	}
	if len(start.Edges) == 1 {
		return states
	}
	for q := range states {
		states[q].Initial = false
	}
	start.Name = taken.unique("start", len(states))
	return append(states, start)
}

// jflapReads returns what each of the transitions for e reads.
func jflapReads(e automata.Edge) ([]string, error) {
	if e.Epsilon {
		return []string{""}, nil
	}
	if e.On.Len() > maxJFLAPClass {
		return nil, fmt.Errorf("an edge reads any of %d letters, and JFLAP needs a transition for each; choose fewer with --alphabet", e.On.Len())
	}
	var reads []string
	for r := range e.On.Runes() {
		switch {
		case r < ' ' && !strings.ContainsRune("\t\n\r", r) || slices.Contains([]rune{0xfffe, 0xffff}, r):
			return nil, fmt.Errorf("an edge reads %U, which XML cannot hold", r)
		case strings.ContainsRune("λε", r): // as a range, so that it is not taken for the empty word
			reads = append(reads, fmt.Sprintf("[%c-%[1]c]", r))
		default:
			reads = append(reads, string(r))
		}
	}
	return reads, nil
}

func xmlText(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a strings.Builder never fails
	return escaped.String()
}
