package automata

// Each question about two languages is a search for a word that the two answer
// in a certain way. The search runs breadth first over pairs of subsets, built
// as it goes, and stops at the first length that has such a word.
//
// A side that only has to accept needs no subsets: one path is enough. Subsets
// are tried first all the same, as they are usually far fewer than paths.

import (
	"cmp"
	"slices"
	"unicode"
)

// Equivalent reports whether a and b accept the same words. If not, witness is
// a word that just one of them accepts.
//
// Every witness in this package is a shortest one. Among those it has the
// fewest unprintable runes, and then comes first in the order of code points.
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

func (q question) answeredBy(left, right bool) bool {
	if q.rightAccepts {
		return left && right
	}
	return left != right && (left || !q.leftAccepts)
}

func decide(a, b *Automaton, q question) (witness string, found bool, err error) {
	m := pairMeter(a, b)
	s := newSearch(m, a, b, q)
	bySubsets := func(m *meter) { witness, found = s.run(m, leanSubsets, leanSubsets) }
	switch {
	case !q.leftAccepts:
		bySubsets(m)
	case m.try(4*(a.Len()+b.Len())+10_000, bySubsets):
	case q.rightAccepts:
		witness, found = s.run(m, oneByOne, oneByOne)
	default:
		witness, found = s.run(m, oneByOne, leanSubsets)
	}
	if !m.ok() {
		return "", false, m.err
	}
	return witness, found, nil
}

type search struct {
	question
	a, b      *Automaton
	partition        // of the labels of a, and then those of b
	letters   []rune // the best of each class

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

func (s *search) run(m *meter, left, right grain) (witness string, found bool) {
	s.m, s.pairs, s.paths = m, numbering[pair]{}, []path{{}}
	s.left = newSubsets(m, s.a, left, partition{s.classes, s.members[:len(s.a.labels)]})
	s.right = newSubsets(m, s.b, right, partition{s.classes, s.members[len(s.a.labels):]})
	s.pairs.number(pair{s.left.number(s.a.initial...), s.right.number(s.b.initial...)})
	for start := 0; start < len(s.paths) && s.m.ok(); {
		layer := s.rank(start)
		start = len(s.paths)
		best := int32(-1)
		for _, n := range layer {
			p := s.pairs.values[n]
			if s.answeredBy(s.left.accepts(p.left), s.right.accepts(p.right)) &&
				(best < 0 || s.paths[n].unprintable < s.paths[best].unprintable) {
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
	from := s.pairs.values[n]
	left, right := s.left.edges(from.left), s.right.edges(from.right)
	for len(left) > 0 || len(right) > 0 {
		class := min(firstClass(left), firstClass(right))
		var lefts, rights []edge
		lefts, left = cutClass(left, class, s.leftAccepts)
		rights, right = cutClass(right, class, s.rightAccepts)
		p := path{parent: n, letter: s.letters[class], unprintable: s.paths[n].unprintable}
		if !unicode.IsPrint(p.letter) {
			p.unprintable++
		}
		for _, l := range lefts {
			if s.m.spend(10 * len(rights)); !s.m.ok() {
				return
			}
			for _, r := range rights {
				to, isNew := s.pairs.number(pair{l.to, r.to})
				if isNew {
					s.paths = append(s.paths, p)
					s.m.states(len(s.paths))
				} else if int(to) >= start && s.better(p, s.paths[to]) {
					s.paths[to] = p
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
