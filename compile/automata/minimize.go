package automata

// Minimize uses Hopcroft's algorithm. Moore's splits every block in each round,
// which may take n rounds but is what one does by hand.

import (
	"encoding/binary"
	"slices"

	"github.com/glush/glush/compile/internal/hopcroft"
)

// Minimize returns the smallest deterministic automaton of the language,
// without a sink. It is canonical: states are numbered breadth first, in the
// order of the letters, so equal languages have equal states.
func (a *Automaton) Minimize() (*Automaton, error) {
	m := a.meter()
	return m.result(a.minimize(m))
}

func (a *Automaton) minimize(m *meter) *Automaton {
	// Every subset of a trim automaton's states can still accept, so none is a sink.
	d := a.trim(m).determinize(m, leanSubsets)
	return d.quotient(m, equivalentStates(d))
}

// shrink returns a small automaton without ε-edges: the minimal one if that is
// cheap to find, for products of such automata stay small.
func (a *Automaton) shrink(m *meter) *Automaton {
	var minimal *Automaton
	if m.try(4*a.Len()+100, func(m *meter) { minimal = a.minimize(m) }) {
		minimal.limit = m.limit
		return minimal
	}
	return a.removeEpsilon(m).trim(m)
}

// equivalentStates returns the block of each state of d, which has no sink and whose
// labels are disjoint.
func equivalentStates(d *Automaton) []int32 {
	back := d.backward()
	p := hopcroft.New(d.Len())
	p.Split(d.finals())
	p.Refine(len(d.labels), func(q int32, visit func(label, from int32)) {
		for _, e := range back[q] {
			visit(e.label, e.to)
		}
	})
	return p.Block
}

// quotient merges the states of each block of the deterministic automaton a.
func (a *Automaton) quotient(m *meter, block []int32) *Automaton {
	b := a.derive(m)
	number := slices.Repeat([]int32{-1}, a.Len())
	var queue []int32 // a state of each block
	reach := func(q int32) int32 {
		if number[block[q]] < 0 {
			number[block[q]] = b.state(len(queue) == 0, a.final[q])
			queue = append(queue, q)
		}
		return number[block[q]]
	}
	reach(a.initial[0])
	for from := 0; from < len(queue); from++ { //nolint:intrange // the queue grows
		for _, e := range a.edges[queue[from]] {
			b.edge(int32(from), e.label, reach(e.to))
		}
	}
	return b.finish()
}

// MinimizeByRounds returns what [Automaton.Minimize] does, by Moore's
// algorithm. It calls round with the blocks of each round, from the first,
// which parts the final states from the others, to the last that splits
// anything. The states in them are those of a.Complete().
func (a *Automaton) MinimizeByRounds(round func(blocks [][]int)) (*Automaton, error) {
	m := a.meter()
	d := a.deterministic(m).complete(m).byClass(m)
	block := make([]int32, d.Len())
	for count := 0; m.ok(); {
		var signatures numbering[string]
		var members [][]int
		next := make([]int32, d.Len())
		for q, edges := range d.edges {
			signature := []byte{0}
			if d.final[q] {
				signature[0] = 1
			}
			signature = binary.AppendUvarint(signature, uint64(block[q]))
			for _, e := range edges {
				signature = binary.AppendUvarint(signature, uint64(block[e.to]))
			}
			m.spend(40 + len(edges))
			var isNew bool
			next[q], isNew = signatures.number(string(signature))
			if isNew {
				members = append(members, nil)
			}
			members[next[q]] = append(members[next[q]], q)
		}
		if len(members) == count {
			break
		}
		block, count = next, len(members)
		round(members)
	}
	return m.result(d.quotient(m, block).trim(m))
}

// byClass returns a, which has no ε-edge, with one edge for each class, in order.
func (a *Automaton) byClass(m *meter) *Automaton {
	p := a.partition(m)
	b := newBuilder(m, a.alphabet)
	b.labels, b.initial = p.classes, a.initial
	for q, edges := range a.edges {
		from := b.state(false, a.final[q])
		for _, e := range edges {
			for _, class := range p.members[e.label] {
				b.edge(from, class, e.to)
			}
		}
		slices.SortFunc(b.edges[from], func(x, y edge) int { return int(x.label - y.label) })
	}
	return b.finish()
}
