package automata

// An automaton is a system of linear equations, one for each state, and all
// three ways back to an expression are Gaussian elimination on it: Arden's
// lemma takes an unknown out of its own equation, and substitution takes it out
// of the others. Drawn on the automaton, that is the removal of a state. The
// methods differ in which way the edges are read and in the order of the states.

import (
	"cmp"
	"container/heap"
	"fmt"
	"maps"
	"slices"
)

// A Method is a way from an automaton to an expression.
type Method uint8

// The methods. Each takes next the state whose removal adds the fewest letters.
const (
	// Eliminate removes states from between a new initial and a new final one.
	Eliminate Method = iota
	// Departure solves X = AX + B as A*B, where a state's X is the words that
	// lead from it to a final state. It leaves the initial states for last.
	Departure
	// Arrival solves X = XA + B as BA*, where a state's X is the words that lead
	// to it from an initial state. It leaves the final states for last.
	Arrival
)

// Outside stands in an [Equation] for the whole language, and in a [Term] for
// no unknown. For [Eliminate], these are the new initial and final states.
const Outside = -1

// An Equation says that the unknown of a state is the union of its terms.
type Equation struct {
	State int
	Terms []Term
}

// A Term is an expression followed by the unknown of a state; for [Arrival],
// preceded by it. For [Eliminate] it is an edge to that state.
type Term struct {
	State      int
	Expression *Expression
}

// A Step is the removal of one unknown. The first step removes none, and has
// the whole system in Rewritten.
type Step struct {
	Loop      *Expression // the A of Arden's lemma, or nil if the lemma is not needed
	Solved    Equation    // the unknown, in terms of the others
	Rewritten []Equation  // those that it was substituted into
}

// Expression returns an expression for the language, simplified by the rational
// identities. If step is not nil, it is called with each step of the work.
func (a *Automaton) Expression(method Method, step func(Step)) (*Expression, error) {
	return a.ExpressionInOrder(method, nil, step)
}

// ExpressionInOrder is [Automaton.Expression] with a say in the order: state q
// is removed before the states of a higher rank[q]. The method chooses among
// states of one rank. A state beyond the end of rank has rank 0.
func (a *Automaton) ExpressionInOrder(method Method, rank []int, step func(Step)) (*Expression, error) {
	if method > Arrival {
		return nil, fmt.Errorf("there is no method %d", method)
	}
	m := a.meter()
	s := newSystem(m, a, method)
	copy(s.rank, rank)
	if step != nil && m.ok() {
		step(Step{Solved: Equation{State: Outside}, Rewritten: s.equations(slices.Sorted(maps.Keys(s.terms)))})
	}
	for q := range a.Len() {
		s.enqueue(q)
	}
	for len(s.queue) > 0 && m.ok() {
		next := heap.Pop(&s.queue).(candidate)
		if s.terms[next.state] != nil && next == s.latest[next.state] {
			s.remove(next.state, step)
		}
	}
	if !m.ok() {
		return nil, m.err
	}
	return cmp.Or(s.terms[Outside][Outside], s.nothing), nil
}

type system struct {
	*algebra
	method Method
	terms  map[int]map[int]*Expression // by equation, then by unknown
	users  map[int]map[int]bool        // for each unknown, the equations that have it
	rank   []int                       // the order that the caller asks for
	late   []bool                      // the states that the method leaves for last
	queue  candidates
	latest []candidate // of each state; its other entries in queue are stale
}

func newSystem(m *meter, a *Automaton, method Method) *system {
	s := &system{
		algebra: newAlgebra(m),
		method:  method,
		terms:   map[int]map[int]*Expression{},
		users:   map[int]map[int]bool{},
		rank:    make([]int, a.Len()),
		late:    make([]bool, a.Len()),
		latest:  make([]candidate, a.Len()),
	}
	for q := Outside; q < a.Len() && m.ok(); q++ {
		s.terms[q], s.users[q] = map[int]*Expression{}, map[int]bool{}
		m.keep(400)
	}
	link := func(from, to int, e *Expression) {
		if method == Arrival {
			from, to = to, from
		}
		s.addTerm(from, to, e)
	}
	for q := 0; q < a.Len() && m.ok(); q++ {
		state := a.State(q)
		s.late[q] = method == Departure && state.Initial || method == Arrival && state.Final
		if state.Initial {
			link(Outside, q, s.empty)
		}
		if state.Final {
			link(q, Outside, s.empty)
		}
		for _, e := range state.Edges {
			if e.Epsilon {
				link(q, e.To, s.empty)
			} else {
				link(q, e.To, s.letters(e.On))
			}
		}
	}
	return s
}

func (s *system) addTerm(equation, unknown int, e *Expression) {
	if old := s.terms[equation][unknown]; old != nil {
		e = s.union(old, e)
	} else {
		s.m.keep(40)
	}
	s.terms[equation][unknown], s.users[unknown][equation] = e, true
}

// then returns the coefficient of going by x and then by y, as the system reads.
func (s *system) then(x, y *Expression) *Expression {
	if s.method == Arrival {
		x, y = y, x
	}
	return s.concat(x, y)
}

func (s *system) remove(q int, step func(Step)) {
	loop := s.terms[q][q]
	delete(s.terms[q], q)
	delete(s.users[q], q)
	solved := s.equation(q)
	for i, t := range solved.Terms {
		delete(s.users[t.State], q)
		if loop != nil {
			solved.Terms[i].Expression = s.then(s.star(loop), t.Expression)
		}
	}
	users := slices.Sorted(maps.Keys(s.users[q]))
	for _, p := range users {
		coefficient := s.terms[p][q]
		delete(s.terms[p], q)
		for i := 0; i < len(solved.Terms) && s.m.ok(); i++ {
			s.addTerm(p, solved.Terms[i].State, s.then(coefficient, solved.Terms[i].Expression))
		}
	}
	delete(s.terms, q)
	delete(s.users, q)
	for _, p := range users {
		s.enqueue(p)
	}
	for _, t := range solved.Terms {
		s.enqueue(t.State)
	}
	if step != nil && s.m.ok() {
		step(Step{Loop: loop, Solved: solved, Rewritten: s.equations(users)})
	}
}

// equation returns the equation of q, with the term that has no unknown last.
func (s *system) equation(q int) Equation {
	e := Equation{State: q}
	for unknown, x := range s.terms[q] {
		e.Terms = append(e.Terms, Term{unknown, x})
	}
	slices.SortFunc(e.Terms, func(x, y Term) int { return cmp.Compare(uint(x.State), uint(y.State)) })
	return e
}

func (s *system) equations(states []int) []Equation {
	equations := make([]Equation, len(states))
	for i, q := range states {
		equations[i] = s.equation(q)
	}
	return equations
}

// A candidate is a state with the cost of removing it.
type candidate struct {
	state  int
	growth float64 // letters that the system gains
	size   float64 // letters around the state: short pieces are joined first, so a chain costs n log n
	rank   int
	late   bool
}

// enqueue weighs state q anew. Each of its incoming coefficients is copied once
// for each outgoing one, and the other way round, and its loop once for each pair.
func (s *system) enqueue(q int) {
	if q == Outside || !s.m.ok() {
		return
	}
	var ins, outs, inSize, outSize, loopSize float64
	for p := range s.users[q] {
		if p != q {
			ins++
			inSize += float64(s.terms[p][q].size)
		}
	}
	for r, e := range s.terms[q] {
		if r == q {
			loopSize = float64(e.size)
		} else {
			outs++
			outSize += float64(e.size)
		}
	}
	s.m.spend(8 * int(ins+outs))
	s.latest[q] = candidate{
		state:  q,
		growth: inSize*(outs-1) + outSize*(ins-1) + loopSize*(ins*outs-1),
		size:   inSize + outSize + loopSize,
		rank:   s.rank[q],
		late:   s.late[q],
	}
	heap.Push(&s.queue, s.latest[q])
}

// candidates is a [heap.Interface] with the cheapest first.
type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)   { *c = append(*c, x.(candidate)) }

func (c candidates) Less(i, j int) bool {
	x, y := c[i], c[j]
	if x.rank != y.rank {
		return x.rank < y.rank
	}
	if x.late != y.late {
		return y.late
	}
	return cmp.Or(cmp.Compare(x.growth, y.growth), cmp.Compare(x.size, y.size), cmp.Compare(y.state, x.state)) < 0
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
