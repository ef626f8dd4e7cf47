package automata

// An automaton is a list of edges for each state. An edge names its label by
// number, and labels may overlap: they are split into disjoint classes only by
// the algorithms that need to compare them.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// An Automaton is a finite automaton over runes. It may have several initial
// states, and ε-edges. Its states are numbered from 0.
type Automaton struct {
	alphabet Class
	limit    int // Options.MaxStates, which derived automata inherit
	labels   []Class
	edges    [][]edge
	initial  []int32 // sorted, and never empty
	final    []bool
	names    []string          // nil if states go by their numbers
	origin   func(q int) []int // nil if states stand for nothing
}

type edge struct{ label, to int32 }

// epsilon is the label of an edge that reads nothing. The labels below it are
// assertions, which exist only while an expression is being built.
const epsilon = -1

// Options adjust an automaton, and those derived from it.
type Options struct {
	// Alphabet is the set of letters, which matters for complement and
	// completion. Nil means every rune.
	Alphabet *Class
	// MaxStates limits the states of an automaton and the letters of an
	// expression; time and memory are limited in proportion. Zero means
	// [DefaultMaxStates].
	MaxStates int
}

func (o Options) alphabet() Class {
	if o.Alphabet == nil {
		return everyRune
	}
	return *o.Alphabet
}

// A State describes one state of an automaton.
type State struct {
	Name           string // if empty, the state's number
	Initial, Final bool
	Edges          []Edge
}

// An Edge leads to the state with the number To. It reads one rune of On, or
// nothing if Epsilon is set.
type Edge struct {
	To      int
	On      Class
	Epsilon bool
}

// New returns the automaton that has the given states. If none is initial, it
// adds one that is, and accepts nothing.
func New(states []State, o Options) (*Automaton, error) {
	m := newMeter(o.MaxStates)
	b := newBuilder(m, o.alphabet())
	for q, s := range states {
		name := cmp.Or(s.Name, strconv.Itoa(q))
		b.names = append(b.names, name)
		from := b.state(s.Initial, s.Final)
		for _, e := range s.Edges {
			switch {
			case e.To < 0 || e.To >= len(states):
				return nil, fmt.Errorf("state %s has an edge to number %d, but there are %d states", name, e.To, len(states))
			case e.Epsilon:
				b.edge(from, epsilon, int32(e.To))
			case !b.alphabet.includes(e.On):
				return nil, fmt.Errorf("state %s reads %v, which is not in the alphabet", name, e.On.Minus(b.alphabet))
			default:
				b.read(from, e.On, int32(e.To))
			}
		}
	}
	return m.result(b.finish())
}

// Len returns the number of states.
func (a *Automaton) Len() int { return len(a.edges) }

// Alphabet returns the set of letters.
func (a *Automaton) Alphabet() Class { return a.alphabet }

// State describes state q, for 0 <= q < a.Len(). Its edges are sorted by
// target, with at most an ε-edge and one other to each.
func (a *Automaton) State(q int) State {
	_, initial := slices.BinarySearch(a.initial, int32(q))
	s := State{Name: a.name(q), Initial: initial, Final: a.final[q]}
	edges := slices.Clone(a.edges[q])
	slices.SortFunc(edges, compareEdges)
	for _, e := range slices.Compact(edges) {
		switch n := len(s.Edges) - 1; {
		case e.label == epsilon:
			s.Edges = append(s.Edges, Edge{To: int(e.to), Epsilon: true})
		case n >= 0 && s.Edges[n].To == int(e.to) && !s.Edges[n].Epsilon:
			s.Edges[n].On = s.Edges[n].On.Union(a.labels[e.label])
		default:
			s.Edges = append(s.Edges, Edge{To: int(e.to), On: a.labels[e.label]})
		}
	}
	return s
}

func compareEdges(x, y edge) int {
	return cmp.Or(cmp.Compare(x.to, y.to), cmp.Compare(x.label, y.label))
}

func (a *Automaton) name(q int) string {
	if q < len(a.names) {
		return a.names[q]
	}
	return strconv.Itoa(q)
}

// Origin returns what state q stands for: its subset, in a result of
// [Automaton.Determinize]; its position, in a result of [Glushkov]; and its pair,
// in a result of [Intersect]. Otherwise it means nothing, and may be nil.
func (a *Automaton) Origin(q int) []int {
	if a.origin == nil {
		return nil
	}
	return a.origin(q)
}

// IsDeterministic reports whether a has one initial state, no ε-edge, and at
// most one target for each state and letter.
func (a *Automaton) IsDeterministic() bool {
	for q := range a.edges {
		var seen Class
		for _, e := range a.State(q).Edges {
			if e.Epsilon || !seen.intersect(e.On).empty() {
				return false
			}
			seen = seen.Union(e.On)
		}
	}
	return len(a.initial) == 1
}

func (a *Automaton) meter() *meter { return newMeter(a.limit) }

// A builder makes an automaton, and charges it to a meter.
type builder struct {
	Automaton
	m       *meter
	numbers map[string]int32 // of labels, by key
}

func newBuilder(m *meter, alphabet Class) *builder {
	return &builder{Automaton: Automaton{alphabet: alphabet, limit: m.limit}, m: m, numbers: map[string]int32{}}
}

// derive starts an automaton that has the labels of a and no states.
func (a *Automaton) derive(m *meter) *builder {
	b := newBuilder(m, a.alphabet)
	b.labels = slices.Clip(a.labels)
	return b
}

func (b *builder) state(initial, final bool) int32 {
	q := int32(len(b.edges))
	b.edges = append(b.edges, nil)
	b.final = append(b.final, final)
	if initial {
		b.initial = append(b.initial, q)
	}
	b.m.states(len(b.edges))
	b.m.spend(10)
	return q
}

// copyState adds a state with the name of a's state q.
func (b *builder) copyState(a *Automaton, q int, initial, final bool) int32 {
	if a.names != nil {
		b.names = append(b.names, a.name(q))
	}
	return b.state(initial, final)
}

func (b *builder) edge(from, label, to int32) {
	const bytesPerEdge = 12 // with the spare room of a growing slice
	b.m.keep(bytesPerEdge)
	if b.m.ok() {
		b.edges[from] = append(b.edges[from], edge{label, to})
	}
}

// read adds an edge that reads c, unless c is empty.
func (b *builder) read(from int32, c Class, to int32) {
	if !c.empty() {
		b.edge(from, b.label(c), to)
	}
}

func (b *builder) label(c Class) int32 {
	key := c.key()
	b.m.spend(len(key))
	n, ok := b.numbers[key]
	if !ok {
		n = int32(len(b.labels))
		b.numbers[key] = n
		b.labels = append(b.labels, c)
		b.m.keep(4 * len(key))
	}
	return n
}

// include adds the states and edges of a, with no state initial or final, and
// returns the number of the first.
func (b *builder) include(a *Automaton) int32 {
	labels := make([]int32, len(a.labels))
	for i, c := range a.labels {
		labels[i] = b.label(c)
	}
	base := int32(len(b.edges))
	for _, edges := range a.edges {
		from := b.state(false, false)
		for _, e := range edges {
			if e.label >= 0 {
				e.label = labels[e.label]
			}
			b.edge(from, e.label, base+e.to)
		}
	}
	return base
}

func (b *builder) finish() *Automaton {
	if len(b.initial) == 0 {
		b.state(true, false)
	}
	a := b.Automaton
	return &a
}

// A numbering gives numbers to values in the order in which they are met, so
// that it is also the queue of a breadth-first search.
type numbering[T comparable] struct {
	values  []T
	numbers map[T]int32
}

func (n *numbering[T]) number(v T) (number int32, isNew bool) {
	number, ok := n.numbers[v]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[T]int32{}
		}
		number = int32(len(n.values))
		n.numbers[v] = number
		n.values = append(n.values, v)
	}
	return number, !ok
}
