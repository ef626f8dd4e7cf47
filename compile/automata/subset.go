package automata

// The subset construction, done lazily: a subset gets its number when it is
// first reached and its edges when they are first asked for. A subset is stored
// as the gaps between its sorted states, about a byte for each.

import (
	"encoding/binary"
	"slices"
)

// A grouping says how the states that a word reaches are gathered into subsets.
type grouping uint8

const (
	wholeSubsets grouping = iota // all of them, as a textbook does
	leanSubsets                  // those that read a letter or are final, as the rest change nothing
	oneByOne                     // as leanSubsets, but apart for each edge: not deterministic, and never exponential
)

// dead is the number of the empty subset.
const dead = -1

type subsets struct {
	*closer
	grouping grouping
	members  [][]int32 // for each label, its classes
	matters  []bool    // for each state, whether subsets hold it

	numbers map[string]int32
	singles []int32 // the number of the subset {q}, or 0 if the map must be asked
	keys    []string
	final   []bool
	next    [][]edge // labelled with classes and sorted by them; nil until asked for

	targets [][]int32 // for each class; scratch, as are those below
	states  []int32
	key     []byte
}

func newSubsets(m *meter, a *Automaton, g grouping, p partition) *subsets {
	s := &subsets{
		closer:   newCloser(m, a),
		grouping: g,
		members:  p.members,
		matters:  make([]bool, a.Len()),
		numbers:  map[string]int32{},
		singles:  make([]int32, a.Len()),
		targets:  make([][]int32, len(p.classes)),
	}
	for q, edges := range a.edges {
		reads := slices.ContainsFunc(edges, func(e edge) bool { return e.label != epsilon })
		s.matters[q] = g == wholeSubsets || reads || a.final[q]
	}
	return s
}

// number returns the number of the closure of states.
func (s *subsets) number(states ...int32) int32 {
	set := slices.DeleteFunc(s.closure(states...), func(q int32) bool { return !s.matters[q] })
	if len(set) == 0 {
		return dead
	}
	slices.Sort(set)
	s.m.spend(10 + len(set))
	if len(set) == 1 && s.singles[set[0]] != 0 {
		return s.singles[set[0]]
	}
	s.key = s.key[:0]
	var previous int32
	for _, q := range set {
		s.key = binary.AppendUvarint(s.key, uint64(q-previous))
		previous = q
	}
	n, ok := s.numbers[string(s.key)]
	if !ok {
		n = int32(len(s.keys))
		key := string(s.key)
		s.numbers[key] = n
		s.keys = append(s.keys, key)
		s.final = append(s.final, s.a.anyFinal(set))
		s.next = append(s.next, nil)
		s.m.states(len(s.keys))
		s.m.keep(len(key))
	}
	if len(set) == 1 {
		s.singles[set[0]] = n
	}
	return n
}

// appendStates appends the states of the subset that has the given key.
func appendStates[T int | int32](states []T, key string) []T {
	var q T
	for rest := []byte(key); len(rest) > 0; {
		gap, size := binary.Uvarint(rest)
		q += T(gap)
		states, rest = append(states, q), rest[size:]
	}
	return states
}

// statesOf returns the states of subset n in a new slice.
func (s *subsets) statesOf(n int32) []int32 {
	if n == dead {
		return nil
	}
	return appendStates(make([]int32, 0, len(s.keys[n])), s.keys[n])
}

func (s *subsets) accepts(n int32) bool { return n != dead && s.final[n] }

// edges returns the edges of subset n, without those to the empty subset.
func (s *subsets) edges(n int32) []edge {
	if n == dead {
		return nil
	}
	if s.next[n] != nil {
		return s.next[n]
	}
	classes := s.gather(n)
	edges := make([]edge, 0, len(classes))
	var previous []int32
	var to int32
	for _, class := range classes {
		targets := s.targets[class]
		s.targets[class] = targets[:0]
		switch {
		case !s.m.ok():
		case s.grouping == oneByOne:
			slices.Sort(targets)
			for _, q := range slices.Compact(targets) {
				edges = append(edges, edge{class, s.number(q)})
			}
		default:
			if !slices.Equal(targets, previous) {
				previous, to = targets, s.number(targets...)
			}
			edges = append(edges, edge{class, to})
		}
	}
	s.m.keep(8 * cap(edges))
	s.next[n] = slices.DeleteFunc(edges, func(e edge) bool { return e.to == dead })
	return s.next[n]
}

// gather fills s.targets for subset n, and returns the classes that have any.
func (s *subsets) gather(n int32) []int32 {
	var classes []int32
	s.states = appendStates(s.states[:0], s.keys[n])
	for _, q := range s.states {
		for _, e := range s.a.edges[q] {
			if e.label == epsilon || !s.m.ok() {
				continue
			}
			s.m.spend(len(s.members[e.label]))
			for _, class := range s.members[e.label] {
				targets := s.targets[class]
				if len(targets) == 0 {
					classes = append(classes, class)
				}
				if len(targets) == cap(targets) {
					s.m.keep(4 * len(targets))
				}
				s.targets[class] = append(targets, e.to)
			}
		}
	}
	slices.Sort(classes)
	return classes
}

// Determinize returns the deterministic automaton of the subsets that can be
// reached, without the empty one. [Automaton.Origin] gives each state's subset.
func (a *Automaton) Determinize() (*Automaton, error) {
	m := a.meter()
	return m.result(a.determinize(m, wholeSubsets))
}

// determinize returns an automaton whose labels are the classes of the
// alphabet, and whose edges are sorted by them.
func (a *Automaton) determinize(m *meter, g grouping) *Automaton {
	p := a.partition(m)
	s := newSubsets(m, a, g, p)
	s.number(a.initial...)
	for n := int32(0); int(n) < len(s.keys) && m.ok(); n++ {
		s.edges(n)
	}
	b := newBuilder(m, a.alphabet)
	b.labels = p.classes
	if keys := s.keys; len(keys) > 0 && m.ok() {
		b.edges, b.final, b.initial = s.next, s.final, []int32{0}
		b.origin = func(q int) []int { return appendStates[int](nil, keys[q]) }
	}
	return b.finish()
}

// Complete returns a deterministic automaton in which every state reads every
// letter of the alphabet. It determinizes a if need be, and then, if an edge is
// missing, adds a last state as the sink.
func (a *Automaton) Complete() (*Automaton, error) {
	m := a.meter()
	return m.result(a.deterministic(m).complete(m))
}

// deterministic returns a itself if it can.
func (a *Automaton) deterministic(m *meter) *Automaton {
	if a.IsDeterministic() {
		return a
	}
	return a.determinize(m, wholeSubsets)
}

func (a *Automaton) complete(m *meter) *Automaton {
	b := a.derive(m)
	sink, needed := int32(a.Len()), false
	if a.Len() == 1 && !a.final[0] {
		sink = 0 // the automaton of the empty language is its own sink
	}
	for q, edges := range a.edges {
		from := b.copyState(a, q, int32(q) == a.initial[0], a.final[q])
		var read Class
		for _, e := range edges {
			b.edge(from, e.label, e.to)
			m.spend(len(read.ranges))
			if m.ok() {
				read = read.Union(a.labels[e.label])
			}
		}
		missing := a.alphabet.Minus(read)
		b.read(from, missing, sink)
		needed = needed || !missing.empty()
	}
	if needed && sink > 0 {
		if a.names != nil {
			name := "sink"
			for slices.Contains(a.names, name) {
				name += "'"
			}
			b.names = append(b.names, name)
		}
		b.read(b.state(false, false), a.alphabet, sink)
	}
	return b.finish()
}
