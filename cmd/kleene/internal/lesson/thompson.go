package lesson

// Thompson's construction is shown one subexpression at a time, the operands
// first, each with the edges that it adds to those of its operands.

import (
	"fmt"
	"strings"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

const thompsonRules = `Thompson's construction goes from left to right, and adds each part after the last state so far:
  a letter         an edge to a new state
  a concatenation  the first part, then the second
  a union          an ε-edge to a new state before each part, and one from each to a new last state
  a star           the same around one part, with an ε-edge back to its start and one past it`

var partNames = map[compile.Op]string{
	compile.OpNothing: "the empty language", compile.OpEmpty: "the empty word", compile.OpAssert: "assertion",
	compile.OpLiteral: "letter", compile.OpClass: "class", compile.OpConcat: "concatenation", compile.OpUnion: "union",
	compile.OpStar: "star", compile.OpPlus: "repeat", compile.OpOptional: "option",
	compile.OpIntersect: "intersection, built apart", compile.OpComplement: "complement, built apart",
}

// A part is a subexpression with its states, as [automata.ThompsonByParts] gives them.
type part struct {
	node              *compile.Expr
	from, first, last int
}

// Thompson shows the states and edges that each subexpression adds.
func (l *Lesson) Thompson(tree *compile.Expr, o automata.Options) (*automata.Automaton, error) {
	result, err := automata.Thompson(tree, o)
	if err != nil || !l.shows(result) {
		return result, err
	}
	// Resolving assertions renumbers the states, so the parts are shown before that.
	written := map[*compile.Expr]*compile.Expr{}
	var parts []part
	a, err := automata.ThompsonByParts(withoutAssertions(tree, written), o, func(node *compile.Expr, from, first, last int) {
		parts = append(parts, part{written[node], from, first, last})
	})
	if err != nil || !l.shows(a) {
		return result, err
	}
	l.Say("%s\n", thompsonRules)
	states, shown, hasAssertion := format.States(a), make([]bool, a.Len()), false
	for _, p := range parts {
		if p.node.Op == compile.OpGroup || l.err != nil {
			continue
		}
		text := linearizer{textbook: l.Textbook, unnumbered: true}
		text.write(p.node, compile.OpUnion)
		kind, empty := partNames[p.node.Op], "ε"
		switch {
		case p.node.Op == compile.OpAssert:
			empty, hasAssertion = text.String(), true
		case p.node.Op == compile.OpLiteral && len(p.node.Runes) > 1:
			kind = "letters"
		}
		l.Say("%s  (%s) leads from %d to %d%s", text.String(), kind, p.from, p.last, p.newEdges(states, shown, empty))
	}
	if hasAssertion {
		l.Say("\nSplit each state by the kinds of letter around it, keep the assertions that hold as ε-edges, and renumber.\n")
	} else {
		l.Say("\nState 0 is initial and state %d is final.\n", parts[len(parts)-1].last)
	}
	return result, nil
}

// newEdges lists the edges into those of the part's states that are not yet
// shown, and marks them. Empty is the label of an edge that reads nothing.
func (p part) newEdges(states []automata.State, shown []bool, empty string) string {
	var edges []string
	for q := p.from; q <= p.last; q++ {
		for _, e := range states[q].Edges {
			if e.To < p.first || e.To > p.last || shown[e.To] {
				continue
			}
			label := empty
			if !e.Epsilon {
				label = format.Label(e.On)
			}
			edges = append(edges, fmt.Sprintf("%d -%s-> %d", q, label, e.To))
		}
	}
	for q := p.first; q <= p.last; q++ {
		shown[q] = true
	}
	if edges == nil {
		return ", with no new edge"
	}
	return ":  " + strings.Join(edges, ", ")
}

// withoutAssertions copies e with the empty word for each assertion, and records
// the node that each copy stands for. An intersection or a complement is one
// part, so it stays as it is.
func withoutAssertions(e *compile.Expr, written map[*compile.Expr]*compile.Expr) *compile.Expr {
	plain := *e
	switch e.Op {
	case compile.OpAssert:
		plain.Op = compile.OpEmpty
	case compile.OpIntersect, compile.OpComplement:
	default:
		plain.Sub = nil
		for _, sub := range e.Sub {
			plain.Sub = append(plain.Sub, withoutAssertions(sub, written))
		}
	}
	written[&plain] = e
	return &plain
}
