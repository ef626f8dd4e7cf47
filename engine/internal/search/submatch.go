package search

import (
	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

// maxMisled is how many guesses in a row must be wrong for a machine to stop
// guessing. A guess costs a fifth of a guided walk.
const maxMisled = 32

// fill fills slots for a match whose bounds are known, and returns true.
func (m *machine) fill(text string, start, end int, slots []int) bool {
	if slots[0], slots[1] = start, end; len(slots) > 2 {
		m.submatch(text, start, end, slots)
	}
	return true
}

func (m *machine) submatch(text string, start, end int, slots []int) {
	if m.misled.Load() >= maxMisled {
		m.guided(text, start, end, slots)
	} else if !m.guess(text, start, end, slots) {
		m.misled.Add(1)
		m.guided(text, start, end, slots)
	}
}

// shortLine is the longest text that is read backward on the chance that it
// matches, when a forward pass might have ruled it out at once.
const shortLine = 1024

// anchoredSubmatch tries to answer for a machine that is atStart with no pass
// to find the bounds first.
func (m *machine) anchoredSubmatch(text string, slots []int) (found, known bool) {
	switch {
	case len(text) < m.minLen:
		return false, true
	case !m.atEnd:
		found = m.captureTable().Walk(text, 0, capture.Open, nil, slots)
		return found, found
	case m.misled.Load() >= maxMisled && len(text) <= shortLine:
		if found = m.guided(text, 0, len(text), slots); !found {
			m.misled.Store(0)
		}
		return found, true
	case m.guess(text, 0, len(text), slots):
		return true, true
	case !m.match(text):
		return false, true
	default:
		if m.misled.Load() < maxMisled {
			m.misled.Add(1)
		}
		return m.guided(text, 0, len(text), slots), true
	}
}

// guess makes the one-pass walk.
func (m *machine) guess(text string, start, end int, slots []int) bool {
	ok := m.captureTable().Walk(text, start, end, nil, slots)
	if ok && m.misled.Load() > 0 {
		m.misled.Store(0)
	}
	return ok
}

func (m *machine) guided(text string, start, end int, slots []int) bool {
	g := m.newGuide()
	g.aim(text, end, scan.Anchored)
	ok := m.captureTable().Walk(text, start, end, g, slots)
	g.release()
	return ok
}

// A guide makes the backward pass for a capture walk, from the end of the match
// down to the first offset at which the walk has a choice.
type guide struct {
	m     *machine
	nfa   *nfa.NFA
	text  string
	end   int
	seed  scan.Seed
	laid  bool
	byDFA bool
	trace dfa.Trace
	trail *nfa.Trail
}

func (m *machine) newGuide() *guide {
	if g, ok := m.guides.Get().(*guide); ok {
		return g
	}
	n := m.backwardNFA()
	return &guide{m: m, nfa: n, trail: nfa.NewTrail(m.prog, n)}
}

// aim readies the guide for matches that end at end, or with seed Search up to it.
func (g *guide) aim(text string, end int, seed scan.Seed) { g.text, g.end, g.seed = text, end, seed }

func (g *guide) release() {
	g.text, g.laid = "", false
	g.trace.Forget()
	g.m.guides.Put(g)
}

// Live implements capture.Guide.
func (g *guide) Live(i int, pos int32) bool {
	if !g.laid {
		g.lay(i)
	}
	if g.byDFA {
		return g.trace.Live(g.text, i, g.nfa.Mirror(pos))
	}
	return g.trail.Live(g.text, i, pos)
}

func (g *guide) lay(from int) {
	g.laid, g.byDFA = true, false
	if g.m.worthDFA() {
		d := g.m.reversedDFA()
		if g.byDFA = d.Trace(&g.trace, g.text, from, g.end, g.seed); g.byDFA {
			return
		}
		d.Declined(g.end - from)
	}
	g.trail.Lay(g.text, from, g.end, g.seed)
}
