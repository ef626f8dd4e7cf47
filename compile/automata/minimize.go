package automata

// Minimisation splits the states of a deterministic automaton into blocks until
// no letter leads two states of one block into different blocks. Hopcroft's
// algorithm splits by one block at a time and queues only the smaller half of a
// split, so an edge is looked at O(log n) times. Moore's splits every block in
// each round, which may take n rounds but is what one does by hand.

import (
	"encoding/binary"
	"slices"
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
	return d.quotient(m, hopcroft(d))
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

// blocks is a partition of states in which each block is a run of one array.
type blocks struct {
	states []int32
	place  []int32 // of each state in states
	block  []int32 // of each state
	runs   []run
	hit    []int32 // the blocks that have marked states
}

// A run is states[start:end], with the marked states first.
type run struct{ start, marked, end int32 }

func newBlocks(n int) *blocks {
	b := &blocks{states: make([]int32, n), block: make([]int32, n), runs: []run{{end: int32(n)}}}
	for q := range b.states {
		b.states[q] = int32(q)
	}
	b.place = slices.Clone(b.states)
	return b
}

// split divides each block into the given states and the rest. The smaller
// part becomes a new block.
func (b *blocks) split(states []int32) {
	for _, q := range states {
		r := &b.runs[b.block[q]]
		if r.marked == 0 {
			b.hit = append(b.hit, b.block[q])
		}
		from, to := b.place[q], r.start+r.marked
		other := b.states[to]
		b.states[from], b.states[to] = other, q
		b.place[other], b.place[q] = from, to
		r.marked++
	}
	for _, i := range b.hit {
		r := b.runs[i]
		middle := r.start + r.marked
		small, large := run{start: r.start, end: middle}, run{start: middle, end: r.end}
		if r.marked > r.end-middle {
			small, large = large, small
		}
		b.runs[i] = large
		for _, q := range b.states[small.start:small.end] {
			b.block[q] = int32(len(b.runs))
		}
		if small.start < small.end {
			b.runs = append(b.runs, small)
		}
	}
	b.hit = b.hit[:0]
}

// hopcroft returns the block of each state of d, which has no sink and whose
// labels are disjoint. The list of blocks is also the queue; both of the first
// two are in it because edges may be missing.
func hopcroft(d *Automaton) []int32 {
	back := d.backward()
	b := newBlocks(d.Len())
	b.split(d.finals())
	sources := make([][]int32, len(d.labels))
	var labels []int32
	for i := 0; i < len(b.runs); i++ { //nolint:intrange // the queue grows
		for _, q := range b.states[b.runs[i].start:b.runs[i].end] {
			for _, e := range back[q] {
				if len(sources[e.label]) == 0 {
					labels = append(labels, e.label)
				}
				sources[e.label] = append(sources[e.label], e.to)
			}
		}
		for _, label := range labels {
			b.split(sources[label])
			sources[label] = sources[label][:0]
		}
		labels = labels[:0]
	}
	return b.block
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
			if next[q], isNew = signatures.number(string(signature)); isNew {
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
