package lesson

// The linearised expression is the tree with a number on each letter. Its first,
// last and follow sets are read off Glushkov's automaton, whose states they are.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

// Positions shows the linearised expression and its sets. G is Glushkov's
// automaton of tree.
func (l *Lesson) Positions(tree *compile.Expr, g *automata.Automaton) {
	if !l.Show {
		return
	}
	if g.Origin(0) == nil {
		l.Say("positions:   none, as the expression has an intersection or a complement\n")
		return
	}
	follow := map[int]map[int]bool{}
	last := map[int]bool{}
	for q := range g.Len() {
		s, p := g.State(q), g.Origin(q)[0]
		if follow[p] == nil {
			follow[p] = map[int]bool{}
		}
		for _, e := range s.Edges {
			follow[p][g.Origin(e.To)[0]] = true
		}
		if s.Final && p > 0 {
			last[p] = true
		}
	}
	line := linearizer{textbook: l.Textbook}
	line.write(tree, compile.OpUnion)
	l.Say("linearised:  %s", line.String())
	l.Say("positions:   %d", line.positions)
	l.Say("nullable:    %s", YesNo(g.State(0).Final))
	l.Say("first:       %s", positionSet(follow[0]))
	l.Say("last:        %s", positionSet(last))
	for p := 1; p <= line.positions; p++ {
		l.Say("%-12s %s", "follow("+strconv.Itoa(p)+"):", positionSet(follow[p]))
	}
	l.Say("")
}

// YesNo words a truth value.
func YesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

func positionSet(positions map[int]bool) string {
	var members []string
	for _, p := range slices.Sorted(maps.Keys(positions)) {
		members = append(members, strconv.Itoa(p))
	}
	return "{" + strings.Join(members, ", ") + "}"
}

var assertions = map[compile.Look]string{
	compile.BeginText: `^`, compile.EndText: `$`,
	compile.BeginLine: `(?m:^)`, compile.EndLine: `(?m:$)`,
	compile.Boundary: `\b`, ^compile.Boundary: `\B`,
}

type linearizer struct {
	strings.Builder
	textbook   bool
	unnumbered bool
	positions  int
	classes    map[*compile.Expr]string // as written before, for the copies in a repeat
}

// either returns the spelling for the syntax.
func (w *linearizer) either(textbook, other string) string {
	if w.textbook {
		return textbook
	}
	return other
}

// write writes e as an operand of the operator outer.
func (w *linearizer) write(e *compile.Expr, outer compile.Op) {
	if e.Op == compile.OpGroup {
		w.write(e.Sub[0], outer)
		return
	}
	compound := len(e.Sub) > 0 || e.Op == compile.OpLiteral && len(e.Runes) > 1
	looser := outer == compile.OpConcat && (e.Op == compile.OpUnion || e.Op == compile.OpIntersect) || outer == compile.OpIntersect && e.Op == compile.OpUnion
	if looser || outer == compile.OpStar && compound {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	switch e.Op {
	case compile.OpNothing:
		w.WriteString("∅")
	case compile.OpEmpty:
		w.WriteString("ε")
	case compile.OpAssert:
		w.WriteString(assertions[e.Look])
	case compile.OpLiteral:
		for _, r := range e.Runes {
			w.position(format.Label(format.Cases(r, e.Fold)))
		}
	case compile.OpClass:
		if w.classes == nil {
			w.classes = map[*compile.Expr]string{}
		}
		if w.classes[e] == "" {
			w.classes[e] = w.either("_", automata.NewClass(e.Runes...).String())
		}
		w.position(w.classes[e])
	case compile.OpConcat:
		w.join(e, "")
	case compile.OpUnion:
		w.join(e, w.either("+", "|"))
	case compile.OpIntersect:
		w.join(e, "&")
	case compile.OpComplement:
		w.WriteString("~(")
		w.write(e.Sub[0], compile.OpUnion)
		w.WriteByte(')')
	case compile.OpStar:
		w.repeat(e, "*")
	case compile.OpOptional:
		w.repeat(e, "?")
	case compile.OpPlus:
		w.repeat(e, w.either("^+", "+"))
	}
}

func (w *linearizer) join(e *compile.Expr, operator string) {
	for i, sub := range e.Sub {
		if i > 0 {
			w.WriteString(operator)
		}
		w.write(sub, e.Op)
	}
}

func (w *linearizer) repeat(e *compile.Expr, operator string) {
	w.write(e.Sub[0], compile.OpStar)
	w.WriteString(operator)
}

func (w *linearizer) position(letter string) {
	w.positions++
	w.WriteString(letter)
	if w.unnumbered {
		return
	}
	for _, digit := range strconv.Itoa(w.positions) {
		w.WriteRune('₀' + digit - '0')
	}
}
