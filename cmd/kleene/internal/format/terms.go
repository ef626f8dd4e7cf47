package format

// This file turns the parsed right sides of a system into states and edges.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

// withinAlphabet returns e with any letter spelt out, so that it reads no unknown.
func (r *systemReader) withinAlphabet(e *compile.Expr) (*compile.Expr, error) {
	within := &compile.Expr{Op: e.Op, Runes: e.Runes}
	switch {
	case e.Op == compile.OpComplement || e.Op == compile.OpIntersect:
		return nil, errors.New("an equation cannot have an intersection, a difference or a complement")
	case e.Op == compile.OpClass && r.given == nil:
		return nil, errors.New("in an equation, Σ and _ need --alphabet")
	case e.Op == compile.OpClass:
		if r.anyLetter == nil {
			for lo, hi := range r.given.Minus(unknownLetters).Ranges() {
				r.anyLetter = append(r.anyLetter, lo, hi)
			}
		}
		within.Runes = r.anyLetter
	}
	for _, sub := range e.Sub {
		sub, err := r.withinAlphabet(sub)
		if err != nil {
			return nil, err
		}
		within.Sub = append(within.Sub, sub)
	}
	return within, nil
}

var unknownLetters = automata.NewClass(firstUnknown, firstUnknown+maxUnknowns-1)

// unknownOf returns the unknown that e reads, if it reads one.
func unknownOf(e automata.Edge) (q int, ok bool) {
	for r := range e.On.Runes() {
		return int(r - firstUnknown), isUnknown(r)
	}
	return 0, false
}

// setIn gives unknown q the edges of a right side, term by term.
func (r *systemReader) setIn(q int, tree *compile.Expr) error {
	if tree.Op == compile.OpUnion {
		for _, term := range tree.Sub {
			if err := r.setIn(q, term); err != nil {
				return err
			}
		}
		return nil
	}
	tree, err := r.withinAlphabet(tree)
	if err != nil {
		return err
	}
	// Glushkov's automaton is the smaller, but only Thompson's keeps the nesting
	// of stars, so that removing states brings them back as they were written.
	var term *automata.Automaton
	depth := map[int]int{}
	if hasLoop(tree) {
		term, err = automata.ThompsonByParts(tree, automata.Options{MaxStates: maxTermStates}, func(_ *compile.Expr, _, first, last int) {
			for p := first; p < last; p++ {
				depth[p]++
			}
		})
	} else {
		term, err = automata.Glushkov(tree, automata.Options{MaxStates: maxTermStates})
	}
	if err != nil { // a textbook tree can fail only by its size, and --max-states has no say here
		return fmt.Errorf("a term is too large: it may have %d states", maxTermStates)
	}
	return r.copyTerm(q, States(term), depth)
}

func hasLoop(e *compile.Expr) bool {
	return e.Op == compile.OpStar || e.Op == compile.OpPlus || slices.ContainsFunc(e.Sub, hasLoop)
}

// copyTerm copies the automaton of a term, with unknown q as its initial state.
// An edge that reads an unknown leads to that unknown's state. A state that has
// only such edges is left out, so aX is one edge, as in a worked solution.
func (r *systemReader) copyTerm(q int, term []automata.State, depth map[int]int) error {
	copies := map[int]int{0: q}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		from, s := copies[queue[0]], term[queue[0]]
		link := func(e automata.Edge, to int) {
			e.To = to
			r.States[from].Edges = append(r.States[from].Edges, e)
			r.edges++
		}
		r.States[from].Final = r.States[from].Final || s.Final
		for _, e := range s.Edges {
			if unknown, ok := unknownOf(e); ok {
				link(automata.Edge{Epsilon: true}, unknown)
				continue
			}
			if next := term[e.To]; !next.Final && !slices.ContainsFunc(next.Edges, readsNoUnknown) {
				for _, last := range next.Edges {
					unknown, _ := unknownOf(last)
					link(e, unknown)
				}
				continue
			}
			if _, ok := copies[e.To]; !ok {
				copies[e.To] = len(r.States)
				r.States = append(r.States, automata.State{Name: fmt.Sprintf("%s+%d", r.States[q].Name, len(r.System.Depths)+1)})
				r.System.Depths = append(r.System.Depths, depth[e.To])
				queue = append(queue, e.To)
			}
			link(e, copies[e.To])
		}
		if r.edges > maxSystemSize {
			return fmt.Errorf("the system needs more than %d edges", maxSystemSize)
		}
	}
	return nil
}

func readsNoUnknown(e automata.Edge) bool {
	_, ok := unknownOf(e)
	return !ok
}

// dropLanguage removes the state of L = X + Y, and makes X and Y initial.
func (r *systemReader) dropLanguage(language int) {
	l := r.States[language]
	if l.Name != "L" || r.used[language] || l.Final || len(l.Edges) == 0 || slices.ContainsFunc(l.Edges, func(e automata.Edge) bool { return !e.Epsilon }) {
		return
	}
	for _, e := range l.Edges {
		r.States[e.To].Initial = true
	}
	r.States = slices.Delete(r.States, language, language+1)
	r.System.Unknowns--
	for _, s := range r.States {
		for i, e := range s.Edges {
			if e.To > language {
				s.Edges[i].To--
			}
		}
	}
}

// reversed turns each edge round, and swaps the initial states with the final ones.
func reversed(states []automata.State) []automata.State {
	back := make([]automata.State, len(states))
	for q, s := range states {
		back[q].Name, back[q].Initial, back[q].Final = s.Name, s.Final, s.Initial
		for _, e := range s.Edges {
			source := &back[e.To]
			e.To = q
			source.Edges = append(source.Edges, e)
		}
	}
	return back
}
