package automata

// The operations under which regular languages are closed. A result's alphabet
// is the union of its operands' alphabets, and its limit is the larger of theirs.

// pairMeter returns the meter for an operation on two automata.
func pairMeter(a, b *Automaton) *meter { return newMeter(max(a.limit, b.limit)) }

// Union returns an automaton for the words of a and the words of b: the two
// side by side.
func Union(a, b *Automaton) (*Automaton, error) {
	m := pairMeter(a, b)
	u := newBuilder(m, a.alphabet.Union(b.alphabet))
	for _, x := range []*Automaton{a, b} {
		base := u.include(x)
		copy(u.final[base:], x.final)
		for _, q := range x.initial {
			u.initial = append(u.initial, base+q)
		}
	}
	return m.result(u.finish())
}

// Concat returns an automaton for a word of a followed by a word of b.
func Concat(a, b *Automaton) (*Automaton, error) {
	m := pairMeter(a, b)
	c := newBuilder(m, a.alphabet.Union(b.alphabet))
	c.include(a)
	c.initial = a.initial
	joint := c.state(false, false)
	base := c.include(b)
	copy(c.final[base:], b.final)
	for _, q := range a.finals() {
		c.edge(q, epsilon, joint)
	}
	for _, q := range b.initial {
		c.edge(joint, epsilon, base+q)
	}
	return m.result(c.finish())
}

// Star returns an automaton for any number of words of a.
func (a *Automaton) Star() (*Automaton, error) {
	m := a.meter()
	b := newBuilder(m, a.alphabet)
	// An old initial state cannot be made final: an edge may lead back to it.
	hub := b.state(true, true)
	base := b.include(a)
	for _, q := range a.initial {
		b.edge(hub, epsilon, base+q)
	}
	for _, q := range a.finals() {
		b.edge(base+q, epsilon, hub)
	}
	return m.result(b.finish())
}

// Reverse returns an automaton for the words of a read backward.
func (a *Automaton) Reverse() (*Automaton, error) {
	m := a.meter()
	b := a.derive(m)
	for q, final := range a.final {
		b.copyState(a, q, final, false)
	}
	copy(b.edges, a.backward())
	for _, q := range a.initial {
		b.final[q] = true
	}
	if len(b.initial) == 0 {
		b.names = nil // finish adds a state, whose number may be another's name
	}
	return m.result(b.finish())
}

// Complement returns a complete deterministic automaton for the words over the
// alphabet that a rejects.
func (a *Automaton) Complement() (*Automaton, error) {
	m := a.meter()
	return m.result(a.deterministic(m).complement(m))
}

func (a *Automaton) complement(m *meter) *Automaton {
	c := a.complete(m)
	for q := range c.final {
		c.final[q] = !c.final[q]
	}
	return c
}

// Intersect returns an automaton for the words of both a and b: their product.
// [Automaton.Origin] gives each state's pair, as states of the two after
// [Automaton.RemoveEpsilon].
func Intersect(a, b *Automaton) (*Automaton, error) {
	m := pairMeter(a, b)
	return m.result(product(m, a.removeEpsilon(m), b.removeEpsilon(m)))
}

// Difference returns an automaton for the words of a that b rejects.
func Difference(a, b *Automaton) (*Automaton, error) {
	m := pairMeter(a, b)
	wide := *b
	wide.alphabet = a.alphabet.Union(b.alphabet)
	return m.result(product(m, a.removeEpsilon(m), wide.deterministic(m).complement(m).removeEpsilon(m)))
}

// A pair has something of the left automaton and something of the right.
type pair struct{ left, right int32 }

// product runs two automata without ε-edges in step.
func product(m *meter, left, right *Automaton) *Automaton {
	b := newBuilder(m, left.alphabet.Union(right.alphabet))
	var pairs numbering[pair]
	reach := func(p pair, initial bool) int32 {
		q, isNew := pairs.number(p)
		if isNew {
			b.state(initial, left.final[p.left] && right.final[p.right])
		}
		return q
	}
	for _, l := range left.initial {
		for i := 0; i < len(right.initial) && m.ok(); i++ {
			reach(pair{l, right.initial[i]}, true)
		}
	}
	common := map[pair]int32{} // for two labels, that of their intersection
	for from := 0; from < len(pairs.values) && m.ok(); from++ {
		p := pairs.values[from]
		for _, l := range left.edges[p.left] {
			for _, r := range right.edges[p.right] {
				m.spend(5)
				if !m.ok() {
					return b.finish()
				}
				label, ok := common[pair{l.label, r.label}]
				if !ok {
					label = b.label(left.labels[l.label].intersect(right.labels[r.label]))
					common[pair{l.label, r.label}] = label
					m.keep(32)
				}
				if !b.labels[label].empty() {
					b.edge(int32(from), label, reach(pair{l.to, r.to}, false))
				}
			}
		}
	}
	origins := pairs.values
	b.origin = func(q int) []int { return []int{int(origins[q].left), int(origins[q].right)} }
	return b.finish()
}
