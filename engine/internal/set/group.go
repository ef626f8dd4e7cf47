package set

// The rules of a group share one automaton, and so one pass over the text. But
// their states multiply, and one rule such as a.{40}b can spoil the DFA for
// all. So a group whose cache fills up splits in two, until the awkward rules
// are alone, each with its own prefilter and its small NFA.

import (
	"math/bits"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
)

type group struct {
	rules   []int32
	matcher plan.Lazy[plan.Matcher]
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
	m := g.matcher.Get(func() *plan.Matcher {
		patterns := make([]*compile.Pattern, len(g.rules))
		for k, i := range g.rules {
			patterns[k] = s.patterns[i]
		}
		return plan.New(s.cfg, patterns...)
	})
	switch {
	case len(g.rules) == 1:
		if m.Match(text) {
			t.add(g.rules[0])
		}
	case !g.collect(m.Automata(), text, t):
		g.split()
		g.search(s, text, t)
	}
}

// collect reports false if the group is too much for its cache.
func (g *group) collect(m *plan.Automata, text string, t *tally) bool {
	found := t.local[:(len(g.rules)+63)/64]
	clear(found)
	wanted := len(g.rules)
	if t.first {
		wanted = 1
	}
	if !m.Collect(text, found, wanted) {
		return false
	}
	for w, word := range found {
		for ; word != 0; word &= word - 1 {
			t.add(g.rules[64*w+bits.TrailingZeros64(word)])
		}
	}
	return true
}

func (g *group) split() {
	half := len(g.rules) / 2
	g.halves.CompareAndSwap(nil, &[2]group{{rules: g.rules[:half]}, {rules: g.rules[half:]}})
	g.matcher.Store(nil)
}
