package search

// The rules of a group share one automaton, and so one pass over the text. But
// their states multiply, and one rule such as a.{40}b can spoil the DFA for
// all. So a group whose cache fills up splits in two, until the awkward rules
// are alone, each with its own prefilter and its small NFA.

import (
	"math/bits"
	"sync/atomic"

	"github.com/glush/glush/compile"
)

type group struct {
	rules   []int32
	machine lazy[machine]
	halves  atomic.Pointer[[2]group]
}

func (g *group) search(s *Set, text string, t *tally) {
	if t.done() {
		return
	}
	if halves := g.halves.Load(); halves != nil {
		halves[0].search(s, text, t)
		halves[1].search(s, text, t)
		return
	}
	m := g.machine.get(func() *machine {
		patterns := make([]*compile.Pattern, len(g.rules))
		for k, i := range g.rules {
			patterns[k] = s.Union.patterns[i]
		}
		return newMachine(s.Union.cfg, s.budget, patterns)
	})
	switch {
	case len(g.rules) == 1:
		if len(text) >= m.minLen && m.match(text) {
			t.add(g.rules[0])
		}
	case !g.collect(m, text, t):
		g.split(m)
		g.search(s, text, t)
	}
}

// collect reports false if the group is too much for its cache.
func (g *group) collect(m *machine, text string, t *tally) bool {
	seed, found := m.seed(), t.local[:(len(g.rules)+63)/64]
	clear(found)
	wanted := len(g.rules)
	if t.first {
		wanted = 1
	}
	if m.NoDFA {
		m.forwardNFA().Collect(text, seed, found, wanted)
	} else if !m.unorderedDFA().Collect(text, seed, m.forwardNFA(), found, wanted) {
		return false
	}
	for w, word := range found {
		for ; word != 0; word &= word - 1 {
			t.add(g.rules[64*w+bits.TrailingZeros64(word)])
		}
	}
	return true
}

func (g *group) split(m *machine) {
	half := len(g.rules) / 2
	g.halves.CompareAndSwap(nil, &[2]group{{rules: g.rules[:half]}, {rules: g.rules[half:]}})
	m.unorderedDFA().Retire()
	g.machine.Store(nil)
}
