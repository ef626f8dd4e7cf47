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
	witness, found, err := search(a, b, question{})
	return !found && err == nil, witness, err
}

// Subset reports whether b accepts every word of a. If not, witness is a word
// that a accepts and b rejects.
func Subset(a, b *Automaton) (subset bool, witness string, err error) {
	witness, found, err := search(a, b, question{left: true})
	return !found && err == nil, witness, err
}

// Overlap reports whether some word is accepted by both a and b. If so,
// witness is one.
func Overlap(a, b *Automaton) (overlap bool, witness string, err error) {
	witness, found, err := search(a, b, question{left: true, right: true})
	return found, witness, err
}

// IsEmpty reports whether a accepts no word. If it accepts any, witness is one.
func (a *Automaton) IsEmpty() (empty bool, witness string, err error) {
	return Subset(a, newBuilder(a.meter(), Class{}).finish())
}

// A question says which sides must accept the word sought. Unless both must,
// the word is one that exactly one side accepts.
type question struct{ left, right bool }

func (q question) answeredBy(left, right bool) bool {
	if q.right {
		return left && right
	}
	return left != right && (left || !q.left)
}

func search(a, b *Automaton, q question) (witness string, found bool, err error) {
	m := pairMeter(a, b)
	a, b = a.trim(m), b.trim(m)
	p := newPartition(m, slices.Concat(a.labels, b.labels))
	letters := make([]rune, len(p.classes))
	for i, c := range p.classes {
		letters[i] = c.sample()
	}
	run := func(m *meter, left, right grain) {
		s := searcher{
			m: m, question: q, letters: letters,
			left:  newSubsets(m, a, left, partition{p.classes, p.members[:len(a.labels)]}),
			right: newSubsets(m, b, right, partition{p.classes, p.members[len(a.labels):]}),
		}
		witness, found = s.run()
	}
	switch {
	case !q.left:
		run(m, leanSubsets, leanSubsets)
	case m.try(4*(a.Len()+b.Len())+10_000, func(m *meter) { run(m, leanSubsets, leanSubsets) }):
	case q.right:
		run(m, oneByOne, oneByOne)
	default:
		run(m, oneByOne, leanSubsets)
	}
	if !m.ok() {
		return "", false, m.err
	}
	return witness, found, nil
}

type searcher struct {
	m *meter
	question
	left, right *subsets
	letters     []rune // the best of each class
	pairs       numbering[pair]
	paths       []path // the best to each pair
}

// A path is a word, as its last letter and the pair that the rest reaches.
type path struct {
	parent      int32
	letter      rune
	unprintable int32 // how many letters are
	rank        int32 // in alphabetical order among the paths of the same length
}

func (s *searcher) run() (witness string, found bool) {
	s.pairs.number(pair{s.left.number(s.left.a.initial...), s.right.number(s.right.a.initial...)})
	s.paths = []path{{}}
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
func (s *searcher) compare(x, y path) int {
	return cmp.Or(cmp.Compare(s.paths[x.parent].rank, s.paths[y.parent].rank), cmp.Compare(x.letter, y.letter))
}

// rank returns the pairs from start on, which have paths of the same length, in
// the order of those paths.
func (s *searcher) rank(start int) []int32 {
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
func (s *searcher) expand(n int32, start int) {
	from := s.pairs.values[n]
	left, right := s.left.edges(from.left), s.right.edges(from.right)
	for len(left) > 0 || len(right) > 0 {
		class := min(firstClass(left), firstClass(right))
		var lefts, rights []edge
		lefts, left = cutClass(left, class, s.question.left)
		rights, right = cutClass(right, class, s.question.right)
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
				} else if old := s.paths[to]; int(to) >= start && cmp.Or(cmp.Compare(p.unprintable, old.unprintable), s.compare(p, old)) < 0 {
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

func (s *searcher) word(n int32) string {
	var word []rune
	for ; n != 0; n = s.paths[n].parent {
		word = append(word, s.paths[n].letter)
	}
	slices.Reverse(word)
	return string(word)
}
