package automata

// The ε-closure of a set of states is all that it reaches without reading.
// Removing ε-edges and trimming are both searches that keep some of the states,
// in their order and with their names.

import "slices"

// A closer computes ε-closures, in time linear in their edges.
type closer struct {
	a    *Automaton
	m    *meter
	seen []bool // all false between calls
	set  []int32
}

func newCloser(m *meter, a *Automaton) *closer {
	return &closer{a: a, m: m, seen: make([]bool, a.Len())}
}

// closure returns the closure of states in no order. The next call overwrites it.
func (c *closer) closure(states ...int32) []int32 {
	set := c.set[:0]
	for _, q := range states {
		if !c.seen[q] {
			c.seen[q] = true
			set = append(set, q)
		}
	}
	steps := 0
	for i := 0; i < len(set); i++ {
		edges := c.a.edges[set[i]]
		steps += 1 + len(edges)
		for _, e := range edges {
			if e.label == epsilon && !c.seen[e.to] {
				c.seen[e.to] = true
				set = append(set, e.to)
			}
		}
	}
	for _, q := range set {
		c.seen[q] = false
	}
	c.m.spend(steps)
	c.set = set
	return set
}

// step returns the targets of the edges from states that read r.
func (a *Automaton) step(states []int32, r rune) []int32 {
	var targets []int32
	for _, q := range states {
		for _, e := range a.edges[q] {
			if e.label != epsilon && a.labels[e.label].Contains(r) {
				targets = append(targets, e.to)
			}
		}
	}
	return targets
}

func (a *Automaton) anyFinal(states []int32) bool {
	return slices.ContainsFunc(states, func(q int32) bool { return a.final[q] })
}

// Accepts reports whether word is in the language.
func (a *Automaton) Accepts(word string) bool {
	c := newCloser(a.meter(), a) // linear in the word, so the meter has no say
	states := c.closure(a.initial...)
	for _, r := range word {
		states = c.closure(a.step(states, r)...)
	}
	return a.anyFinal(states)
}

// RemoveEpsilon returns an automaton for the same language without ε-edges.
// Each state takes on the edges of its closure, and states that only ε-edges
// entered disappear.
func (a *Automaton) RemoveEpsilon() (*Automaton, error) {
	m := a.meter()
	return m.result(a.removeEpsilon(m))
}

func (a *Automaton) removeEpsilon(m *meter) *Automaton { return a.closeEdges(m, a.entered()) }

// entered marks the initial states and those that a letter leads to.
func (a *Automaton) entered() []bool {
	entered := make([]bool, a.Len())
	for _, q := range a.initial {
		entered[q] = true
	}
	for _, edges := range a.edges {
		for _, e := range edges {
			entered[e.to] = entered[e.to] || e.label != epsilon
		}
	}
	return entered
}

// closeEdges gives each state to keep the edges of its closure.
func (a *Automaton) closeEdges(m *meter, keep []bool) *Automaton {
	b, number := a.keepStates(m, keep)
	c := newCloser(m, a)
	var edges []edge
	for q := 0; q < a.Len() && m.ok(); q++ {
		if !keep[q] {
			continue
		}
		set := c.closure(int32(q))
		b.final[number[q]] = a.anyFinal(set)
		edges = edges[:0]
		for _, p := range set {
			edges = append(edges, a.edges[p]...)
		}
		edges = slices.DeleteFunc(edges, func(e edge) bool { return e.label == epsilon })
		slices.SortFunc(edges, compareEdges)
		m.spend(8 * len(edges))
		for _, e := range slices.Compact(edges) {
			b.edge(number[q], e.label, number[e.to])
		}
	}
	return b.finish()
}

// keepStates starts an automaton with the states to keep and none of their
// edges, and returns the new number of each.
func (a *Automaton) keepStates(m *meter, keep []bool) (*builder, []int32) {
	b := a.derive(m)
	number := make([]int32, a.Len())
	for q := range keep {
		if keep[q] {
			number[q] = b.copyState(a, q, false, a.final[q])
		}
	}
	for _, q := range a.initial {
		if keep[q] {
			b.initial = append(b.initial, number[q])
		}
	}
	return b, number
}

// Trim returns the automaton without the states that lie on no path from an
// initial state to a final one. For the empty language, one initial state is left.
func (a *Automaton) Trim() (*Automaton, error) {
	m := a.meter()
	return m.result(a.trim(m))
}

func (a *Automaton) trim(m *meter) *Automaton {
	useful := reachable(a.edges, a.initial)
	for q, live := range reachable(a.backward(), a.finals()) {
		useful[q] = useful[q] && live
	}
	b, number := a.keepStates(m, useful)
	for q, edges := range a.edges {
		for _, e := range edges {
			if useful[q] && useful[e.to] {
				b.edge(number[q], e.label, number[e.to])
			}
		}
	}
	return b.finish()
}

func reachable(edges [][]edge, from []int32) []bool {
	seen := make([]bool, len(edges))
	stack := slices.Clone(from)
	for _, q := range from {
		seen[q] = true
	}
	for len(stack) > 0 {
		q := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, e := range edges[q] {
			if !seen[e.to] {
				seen[e.to] = true
				stack = append(stack, e.to)
			}
		}
	}
	return seen
}

// backward returns the edges turned round.
func (a *Automaton) backward() [][]edge {
	count, total := make([]int32, a.Len()), 0
	for _, edges := range a.edges {
		total += len(edges)
		for _, e := range edges {
			count[e.to]++
		}
	}
	room := make([]edge, total)
	back := make([][]edge, a.Len())
	for q, n := range count {
		back[q], room = room[:0:n], room[n:]
	}
	for q, edges := range a.edges {
		for _, e := range edges {
			back[e.to] = append(back[e.to], edge{e.label, int32(q)})
		}
	}
	return back
}

func (a *Automaton) finals() []int32 {
	var finals []int32
	for q, final := range a.final {
		if final {
			finals = append(finals, int32(q))
		}
	}
	return finals
}
