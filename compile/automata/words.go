package automata

// Words are listed one length at a time. Knowing which states can accept after
// exactly k more letters, a depth-first walk never enters a dead end, so the
// cost of a word does not depend on how many are rejected before it.

import (
	"iter"
	"math/big"
	"slices"
)

// IsFinite reports whether a accepts only finitely many words.
func (a *Automaton) IsFinite() (bool, error) {
	m := a.meter()
	t := a.trim(m).removeEpsilon(m)
	// This is a topological sort, which reaches every state unless there is a cycle.
	entering := make([]int, t.Len())
	var sorted []int32
	for q, edges := range t.backward() {
		entering[q] = len(edges)
		if len(edges) == 0 {
			sorted = append(sorted, int32(q))
		}
	}
	for i := 0; i < len(sorted); i++ {
		for _, e := range t.edges[sorted[i]] {
			entering[e.to]--
			if entering[e.to] == 0 {
				sorted = append(sorted, e.to)
			}
		}
	}
	return m.ok() && len(sorted) == t.Len(), m.err
}

// Words yields the words of the language, shortest first. Words of one length
// come in alphabetical order, in which printable runes come before the others.
// The sequence is endless if the language is; an error ends it.
func (a *Automaton) Words() iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		m := a.meter()
		l := lister{Automaton: a.trim(m).removeEpsilon(m), yield: yield}
		back := l.backward()
		for states := l.finals(); len(states) > 0 && m.ok(); {
			l.finishing = append(l.finishing, states)
			if !l.list(l.initial, nil, len(l.finishing)-1) {
				return
			}
			var sources []int32
			for _, q := range states {
				for _, e := range back[q] {
					sources = append(sources, e.to)
				}
			}
			states = sortedSet(sources)
			m.spend(len(sources))
			m.keep(4*cap(states) + stackPerLetter)
		}
		if !m.ok() {
			yield("", m.err)
		}
	}
}

// stackPerLetter is the bytes of stack, with room to grow, that list takes for each letter.
const stackPerLetter = 1000

func sortedSet(states []int32) []int32 {
	slices.Sort(states)
	return slices.Compact(states)
}

type lister struct {
	*Automaton
	finishing [][]int32 // for each k, the sorted states that accept a word of k letters
	yield     func(string, error) bool
}

// list yields the words that continue prefix, which reaches states, by exactly
// more letters. It reports whether to go on.
func (l *lister) list(states []int32, prefix []rune, more int) bool {
	if more == 0 {
		return !l.anyFinal(states) || l.yield(string(prefix), nil)
	}
	var letters Class
	for _, q := range states {
		for _, e := range l.edges[q] {
			if _, ok := slices.BinarySearch(l.finishing[more-1], e.to); ok {
				letters = letters.Union(l.labels[e.label])
			}
		}
	}
	parts := []Class{letters}
	if !printable().includes(letters) {
		parts = []Class{letters.intersect(printable()), letters.Minus(printable())}
	}
	for _, part := range parts {
		for r := range part.Runes() {
			if !l.list(sortedSet(l.step(states, r)), append(prefix, r), more-1) {
				return false
			}
		}
	}
	return true
}

// Counts returns the number of words of each length from 0 to maxLength.
func (a *Automaton) Counts(maxLength int) ([]*big.Int, error) {
	m := a.meter()
	a = a.trim(m)
	p := a.partition(m)
	sizes := make([]*big.Int, len(p.classes))
	for i, c := range p.classes {
		sizes[i] = big.NewInt(int64(c.Len()))
	}
	// A word has one path through the subsets, so counting paths counts words.
	s := newSubsets(m, a, leanSubsets, p)
	paths := map[int32]*big.Int{s.number(a.initial...): big.NewInt(1)}
	var counts []*big.Int
	var term big.Int
	for length := 0; length <= maxLength && m.ok(); length++ {
		count := new(big.Int)
		longer := map[int32]*big.Int{}
		for n, ways := range paths {
			if s.accepts(n) {
				count.Add(count, ways)
			}
			if length == maxLength || !m.ok() {
				continue
			}
			for _, e := range s.edges(n) {
				if longer[e.to] == nil {
					longer[e.to] = new(big.Int)
				}
				longer[e.to].Add(longer[e.to], term.Mul(ways, sizes[e.label]))
				m.spend(20 + len(ways.Bits()))
			}
		}
		m.keep(64 + count.BitLen()/8)
		counts, paths = append(counts, count), longer
	}
	if !m.ok() {
		return nil, m.err
	}
	return counts, nil
}
