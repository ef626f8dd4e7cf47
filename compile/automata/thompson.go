package automata

// Thompson's construction gives each node of the tree a piece of automaton with
// one way in and one way out. A state that a letter leads to has no other edge
// into it, so those states are the positions, and removing the ε-edges leaves
// exactly Glushkov's automaton.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/glush/glush/compile"
)

var errPerl = errors.New(`automata cannot be built for lookaround, \K, \G, backreferences or atomic groups`)

// Thompson returns Thompson's automaton for the strings that e matches as a
// whole. Its size is linear in that of e, so it is the one to ask questions of.
// An intersection or a complement is built on its own and set in as one piece.
func Thompson(e *compile.Expr, o Options) (*Automaton, error) {
	return ThompsonByParts(e, o, nil)
}

// ThompsonByParts returns what [Thompson] does. It calls part for each node of
// e, after the node's operands. The node's words lead from state from to state
// last, and it and its operands added the states first to last with all the
// edges into them. The numbers are the result's unless e has an assertion.
func ThompsonByParts(e *compile.Expr, o Options, part func(node *compile.Expr, from, first, last int)) (*Automaton, error) {
	m := newMeter(o.MaxStates)
	t := newThompson(m, o.alphabet(), map[*compile.Expr]*Automaton{})
	t.part = part
	a, _ := t.whole(e)
	return m.result(a)
}

// Glushkov returns Glushkov's automaton for the strings that e matches as a
// whole. State 0 is initial and state p is position p, counted from 1 and from
// the left. So the targets of state 0 are the first set, the other final states
// the last set, and the other edges the follow relation.
//
// An assertion can split a position into several states; [Automaton.Origin]
// gives the position of each. A tree with an intersection or a complement has
// no positions, and the result is then just an automaton without ε-edges.
func Glushkov(e *compile.Expr, o Options) (*Automaton, error) {
	m := newMeter(o.MaxStates)
	t := newThompson(m, o.alphabet(), map[*compile.Expr]*Automaton{})
	a, source := t.whole(e)
	if len(t.pieces) > 0 {
		return m.result(a.removeEpsilon(m).trim(m))
	}
	keep := a.entered()
	if source == nil {
		for _, q := range t.positions {
			keep[q] = true // even one whose class is empty
		}
	}
	g := a.closeEdges(m, keep)
	var position []int
	copies := map[int]int{}
	for q := range keep {
		if !keep[q] {
			continue
		}
		if source != nil {
			q = int(source[q])
		}
		p, found := slices.BinarySearch(t.positions, int32(q))
		if found {
			p++
		}
		position = append(position, p)
		g.names = append(g.names, strconv.Itoa(p)+strings.Repeat("'", copies[p]))
		copies[p]++
	}
	g.origin = func(q int) []int { return []int{position[q]} }
	return m.result(g)
}

type thompson struct {
	*builder
	positions []int32                      // the state after each letter
	looks     map[compile.Look]bool        // the assertions on edges
	classes   map[*compile.Expr]int32      // the label of each class, which a repeat shares
	pieces    map[*compile.Expr]*Automaton // of intersections and complements
	part      func(node *compile.Expr, from, first, last int)
}

func newThompson(m *meter, alphabet Class, pieces map[*compile.Expr]*Automaton) *thompson {
	return &thompson{
		builder: newBuilder(m, alphabet),
		looks:   map[compile.Look]bool{},
		classes: map[*compile.Expr]int32{},
		pieces:  pieces,
	}
}

// build makes the automaton of e, with its assertions still on edges.
func (t *thompson) build(e *compile.Expr) *Automaton {
	end := t.piece(e, t.state(true, false))
	t.final[end] = true
	return t.finish()
}

// whole makes the automaton of e for whole strings. If that splits states, it
// also returns the source of each.
func (t *thompson) whole(e *compile.Expr) (*Automaton, []int32) {
	a := t.build(e)
	if len(t.looks) == 0 {
		return a, nil
	}
	return resolve(t.m, a, t.looks, false)
}

// piece adds the states for e after from, and returns the last. It adds no
// edge into from, and none out of the last state.
func (t *thompson) piece(e *compile.Expr, from int32) int32 {
	t.m.spend(1)
	if !t.m.ok() {
		return from
	}
	first := t.Len()
	last := t.operator(e, from)
	if t.part != nil && t.m.ok() {
		t.part(e, int(from), first, int(last))
	}
	return last
}

func (t *thompson) operator(e *compile.Expr, from int32) int32 {
	switch e.Op {
	case compile.OpNothing:
		return t.state(false, false)
	case compile.OpEmpty:
		return t.after(from)
	case compile.OpLiteral:
		for _, r := range e.Runes {
			from = t.position(from, t.label(cases(r, e.Fold).intersect(t.alphabet)))
		}
		return from
	case compile.OpClass:
		label, ok := t.classes[e]
		if !ok {
			label = t.label(NewClass(e.Runes...).intersect(t.alphabet))
			t.classes[e] = label
		}
		return t.position(from, label)
	case compile.OpAssert:
		to := t.state(false, false)
		t.assert(from, e.Look, to)
		return to
	case compile.OpConcat, compile.OpGroup:
		for _, sub := range e.Sub {
			from = t.piece(sub, from)
		}
		return from
	case compile.OpUnion:
		ends := make([]int32, len(e.Sub))
		for i, sub := range e.Sub {
			ends[i] = t.piece(sub, t.after(from))
		}
		return t.after(ends...)
	case compile.OpStar, compile.OpPlus, compile.OpOptional:
		start := t.after(from)
		end := t.piece(e.Sub[0], start)
		if e.Op != compile.OpOptional {
			t.edge(end, epsilon, start)
		}
		if e.Op == compile.OpPlus {
			return t.after(end)
		}
		return t.after(from, end)
	case compile.OpIntersect, compile.OpComplement:
		return t.insert(t.boolean(e), from)
	case compile.OpLookahead, compile.OpLookbehind, compile.OpKeep, compile.OpSearchStart, compile.OpBackref, compile.OpAtomic:
		t.m.err = errPerl
		return from
	}
	t.m.err = fmt.Errorf("the expression has the unknown operator %d", e.Op)
	return from
}

// after adds a state with an ε-edge from each of the given ones.
func (t *thompson) after(states ...int32) int32 {
	to := t.state(false, false)
	for _, from := range states {
		t.edge(from, epsilon, to)
	}
	return to
}

func (t *thompson) position(from, label int32) int32 {
	to := t.state(false, false)
	t.positions = append(t.positions, to)
	if !t.labels[label].empty() {
		t.edge(from, label, to)
	}
	return to
}

// cases returns the class of r, with its other cases if fold is set.
func cases(r rune, fold bool) Class {
	pairs := []rune{r, r}
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		pairs = append(pairs, other, other)
	}
	return NewClass(pairs...)
}
