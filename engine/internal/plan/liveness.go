package plan

// A search may have to read far beyond its match to be sure of it, and so may
// the next: .*[^A-Z]|[A-Z] on capitals is quadratic. One backward pass finds the
// live positions, from which a match can still finish, and then no walk overshoots.

import (
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

func (c *Cursor) searchLiveness() (r Result) {
	a, text := c.automata, c.Text
	onePath := !c.Longest && a.prog.Patterns() == 1
	if c.live == nil {
		c.live = a.newLiveness()
		c.live.aim(text, len(text), scan.Search)
		if !onePath {
			c.live.ofNFA.Compute(text, c.At, len(text), scan.Search)
		}
	}
	if onePath {
		r.Start, r.End = a.captureTable().Find(text, c.At, c.live)
	} else {
		r.Start, r.End, r.Pattern = c.live.ofNFA.Find(text, c.At, c.Longest)
	}
	return r
}

// OpenLiveness returns the live positions of the text from an offset on, with
// any thread that is alive at its end taken for a match that ends there.
func (a *Automata) OpenLiveness(text string, from int) *nfa.Liveness {
	l := nfa.NewLiveness(a.prog, a.backwardNFA())
	l.Compute(text, from, len(text), scan.AnywhereOrSearch)
	return l
}

// A liveness makes the backward pass for a capture walk, from the end of the match
// down to the first offset at which the walk has a choice.
type liveness struct {
	a        *Automata
	nfa      *nfa.NFA
	text     string
	end      int
	seed     scan.Seed
	computed bool
	byDFA    bool
	ofDFA    dfa.Liveness
	ofNFA    *nfa.Liveness
}

func (a *Automata) newLiveness() *liveness {
	if l, ok := a.livenesses.Get().(*liveness); ok {
		return l
	}
	n := a.backwardNFA()
	return &liveness{a: a, nfa: n, ofNFA: nfa.NewLiveness(a.prog, n)}
}

// aim readies it for matches that end at end, or with seed Search up to it.
func (l *liveness) aim(text string, end int, seed scan.Seed) { l.text, l.end, l.seed = text, end, seed }

func (l *liveness) release() {
	l.text, l.computed = "", false
	l.ofDFA.Forget()
	l.a.livenesses.Put(l)
}

// Live implements capture.Liveness.
func (l *liveness) Live(i int, pos int32) bool {
	if !l.computed {
		l.compute(i)
	}
	if l.byDFA {
		return l.ofDFA.Live(l.text, i, l.nfa.Mirror(pos))
	}
	return l.ofNFA.Live(l.text, i, pos)
}

func (l *liveness) compute(from int) {
	l.computed, l.byDFA = true, false
	if l.a.worthDFA() {
		d := l.a.reversedDFA()
		l.byDFA = l.ofDFA.Compute(d, l.text, from, l.end, l.seed)
		if l.byDFA {
			return
		}
		d.Declined(l.end - from)
	}
	l.ofNFA.Compute(l.text, from, l.end, l.seed)
}
