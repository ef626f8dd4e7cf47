package automata

// Each question about two languages is a search for a word that the two answer
// in a certain way. The search runs breadth first over pairs of subsets, built
// as it goes, and stops at the first length that has such a word.
//
// Most questions end after a few pairs. For the others, equivalence and inclusion
// are decided up to congruence, which skips most pairs. A side that only has to
// accept needs no subsets at all, as one path through it is enough.

import (
	"cmp"
	"iter"
	"slices"
	"unicode"
)

// Equivalent reports whether a and b accept the same words. If not, witness is
// a word that just one of them accepts.
//
// Every witness in this package is a shortest one. Among those it has the
// fewest unprintable runes, and then comes first in the order of code points.
// Only where finding that one would exceed [Options.MaxStates] do Equivalent and
// [Subset] settle for another of the same length.
func Equivalent(a, b *Automaton) (equal bool, witness string, err error) {
	witness, found, err := decide(a, b, question{})
	return !found && err == nil, witness, err
}

// Subset reports whether b accepts every word of a. If not, witness is a word
// that a accepts and b rejects.
func Subset(a, b *Automaton) (subset bool, witness string, err error) {
	witness, found, err := decide(a, b, question{leftAccepts: true})
	return !found && err == nil, witness, err
}

// Overlap reports whether some word is accepted by both a and b. If so,
// witness is one.
func Overlap(a, b *Automaton) (overlap bool, witness string, err error) {
	witness, found, err := decide(a, b, question{leftAccepts: true, rightAccepts: true})
	return found, witness, err
}

// IsEmpty reports whether a accepts no word. If it accepts any, witness is one.
func (a *Automaton) IsEmpty() (empty bool, witness string, err error) {
	return Subset(a, newBuilder(a.meter(), Class{}).finish())
}

// A question says which sides must accept the word sought. Unless both must,
// the word is one that exactly one side accepts.
type question struct{ leftAccepts, rightAccepts bool }

func decide(a, b *Automaton, q question) (witness string, found bool, err error) {
	m := pairMeter(a, b)
	s := newSearch(m, a, b, q)
	if !m.ok() {
		return "", false, m.err
	}
	if m.try(4*(a.Len()+b.Len())+10_000, func(m *meter) { witness, found = s.run(m, leanSubsets, leanSubsets) }) {
		return witness, found, nil
	}
	var shortest string // a witness, though perhaps not the first of its length
	var differ bool
	if !q.rightAccepts {
		// It has a meter of its own, as the plain search can succeed where it fails.
		proof := pairMeter(a, b)
		var first bool
		shortest, differ, first = s.upToCongruence(proof)
		if first || !differ && proof.ok() {
			return shortest, differ, nil
		}
	}
	witness, found = s.run(m, groupingFor(q.leftAccepts), groupingFor(q.rightAccepts))
	switch {
	case m.ok():
		return witness, found, nil
	case differ:
		return shortest, true, nil
	}
	return "", false, m.err
}

func groupingFor(mustAccept bool) grouping {
	if mustAccept {
		return oneByOne
	}
	return leanSubsets
}

type search struct {
	question
	a, b      *Automaton
	partition           // of the labels of a, and then those of b
	letters   []rune    // the best of each class
	alike     [][]int32 // groups of states that are known to have one language

	// The rest belongs to one run.
	m           *meter
	left, right *subsets
	pairs       numbering[pair]
	paths       []path // the best to each pair
}

func newSearch(m *meter, a, b *Automaton, q question) *search {
	s := &search{question: q, a: a.trim(m), b: b.trim(m), partition: newPartition(m, slices.Concat(a.labels, b.labels))}
	for _, c := range s.classes {
		s.letters = append(s.letters, c.sample())
	}
	return s
}

// A path is a word, as its last letter and the pair that the rest reaches.
type path struct {
	parent      int32
	letter      rune
	unprintable int32 // how many letters are
	rank        int32 // in alphabetical order among the paths of the same length
}

// begin starts a run, and returns the pair that the empty word reaches.
func (s *search) begin(m *meter, left, right grouping) pair {
	s.m, s.pairs, s.paths = m, numbering[pair]{}, []path{{}}
	s.left = newSubsets(m, s.a, left, partition{s.classes, s.members[:len(s.a.labels)]})
	s.right = newSubsets(m, s.b, right, partition{s.classes, s.members[len(s.a.labels):]})
	return pair{s.left.number(s.a.initial...), s.right.number(s.b.initial...)}
}

// answers reports whether a word that reaches p is a witness.
func (s *search) answers(p pair) bool {
	left, right := s.left.accepts(p.left), s.right.accepts(p.right)
	if s.rightAccepts {
		return left && right
	}
	return left != right && (left || !s.leftAccepts)
}

func (s *search) run(m *meter, left, right grouping) (witness string, found bool) {
	initial := s.begin(m, left, right)
	s.pairs.number(initial)
	for start := 0; start < len(s.paths) && s.m.ok(); {
		layer := s.rank(start)
		start = len(s.paths)
		best := int32(-1)
		for _, n := range layer {
			if s.answers(s.pairs.values[n]) && (best < 0 || s.paths[n].unprintable < s.paths[best].unprintable) {
				best = n
			}
		}
		if best >= 0 {
			return s.word(best), true
		}
		for i := 0; i < len(layer) && s.m.ok(); i++ {
			s.expand(layer[i], start)
		}
	}
	return "", false
}

// compare orders two paths of the same length alphabetically.
func (s *search) compare(x, y path) int {
	return cmp.Or(cmp.Compare(s.paths[x.parent].rank, s.paths[y.parent].rank), cmp.Compare(x.letter, y.letter))
}

func (s *search) better(x, y path) bool {
	return cmp.Or(cmp.Compare(x.unprintable, y.unprintable), s.compare(x, y)) < 0
}

// rank returns the pairs from start on, which have paths of the same length, in
// the order of those paths.
func (s *search) rank(start int) []int32 {
	layer := make([]int32, len(s.paths)-start)
	for i := range layer {
		layer[i] = int32(start + i)
	}
	slices.SortFunc(layer, func(x, y int32) int { return s.compare(s.paths[x], s.paths[y]) })
	for i := 1; i < len(layer); i++ {
		previous, p := s.paths[layer[i-1]], &s.paths[layer[i]]
		p.rank = previous.rank + int32(s.compare(*p, previous))
	}
	return layer
}

// expand follows the edges of pair n. The pairs from start on are the next layer.
func (s *search) expand(n int32, start int) {
	for class, targets := range s.successors(s.pairs.values[n]) {
		p := path{parent: n, letter: s.letters[class], unprintable: s.paths[n].unprintable}
		if !unicode.IsPrint(p.letter) {
			p.unprintable++
		}
		to, isNew := s.pairs.number(targets)
		if isNew {
			s.paths = append(s.paths, p)
			s.m.states(len(s.paths))
		} else if int(to) >= start && s.better(p, s.paths[to]) {
			s.paths[to] = p
		}
	}
}

// successors yields each class with each pair that it leads to.
func (s *search) successors(from pair) iter.Seq2[int32, pair] {
	return func(yield func(int32, pair) bool) {
		left, right := s.left.edges(from.left), s.right.edges(from.right)
		for len(left) > 0 || len(right) > 0 {
			class := min(firstClass(left), firstClass(right))
			var lefts, rights []edge
			lefts, left = cutClass(left, class, s.leftAccepts)
			rights, right = cutClass(right, class, s.rightAccepts)
			for _, l := range lefts {
				s.m.spend(10 * len(rights))
				for _, r := range rights {
					if !s.m.ok() || !yield(class, pair{l.to, r.to}) {
						return
					}
				}
			}
		}
	}
}

func firstClass(edges []edge) int32 {
	if len(edges) == 0 {
		return unicode.MaxRune + 1
	}
	return edges[0].label
}

var toDead = []edge{{to: dead}}

// cutClass splits off the leading edges that read class. If there is none, the
// side goes on in the empty subset, unless it must accept.
func cutClass(edges []edge, class int32, mustAccept bool) (cut, rest []edge) {
	n := 0
	for n < len(edges) && edges[n].label == class {
		n++
	}
	if n == 0 && !mustAccept {
		return toDead, edges
	}
	return edges[:n], edges[n:]
}

func (s *search) word(n int32) string {
	var word []rune
	for ; n != 0; n = s.paths[n].parent {
		word = append(word, s.paths[n].letter)
	}
	slices.Reverse(word)
	return string(word)
}
