package search

// A prefilter only narrows down where to look; the automaton decides. Each
// step of a search asks for the next place worth looking at, and runs the
// automaton from there until it is idle again. No byte is read more than once
// by a prefilter, once backward and once forward.

import (
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/scan"
)

// A gate turns a prefilter off while it does not pay. Its unit is the time that
// the DFA takes for a byte.
type gate struct {
	credit int32
	pause  int32 // the length of the last pause
	opens  int   // the offset at which the prefilter is tried again
}

const (
	maxCredit  = 2048
	maxDebt    = 256
	firstPause = 2048
	maxPause   = 1 << 20

	hitCost      = 6  // of any hit, over what the automaton would do anyway
	laneHitCost  = 24 // of a backward pass, and of surveying the match itself
	falseHitCost = 32 // of entering and leaving the automaton for nothing
)

// book records a gain or loss at an offset.
func (g *gate) book(gain, at int) {
	g.credit = int32(min(max(int(g.credit)+min(gain, 2*maxCredit), -2*maxDebt), maxCredit))
	if g.credit < -maxDebt {
		g.close(at)
	}
}

func (g *gate) close(at int) {
	g.pause = min(max(2*g.pause, firstPause), maxPause)
	g.credit, g.opens = 0, max(at, at+int(g.pause))
}

// nextHit returns where the first needle from an offset on is, or -1.
func (c *Cursor) nextHit(from int) int {
	if c.pastHit > from {
		return c.pastHit - 1
	}
	return c.plan.finder.Index(c.text, from)
}

// findWhole is find for a plan whose needles are whole.
func (c *Cursor) findWhole() (start, end int) {
	p := c.plan
	if start = c.nextHit(c.at); start < 0 || p.length > 0 {
		return start, start + p.length
	}
	var which [1]int32
	return start, start + len(p.needles[p.finder.AppendAt(which[:0], c.text, start)[0]])
}

// sweep makes forward passes from the offset from on, until one finds a match
// or the text ends. The match is the leftmost-first one, or with p.Earliest
// the one that ends first.
func (c *Cursor) sweep(from int, p *scan.Pass) {
	m, text := c.m, c.text
	p.Seed, p.Skip = scan.Search, c.plan.skip
	for {
		var used *gate
		switch {
		case c.plan.finder != nil && from >= c.needleGate.opens:
			hit := c.nextHit(from)
			if hit < 0 {
				p.End, p.Reached = -1, len(text)
				return
			}
			used = &c.needleGate
			p.From, p.Until = m.restart(text, from, hit, c.plan.inner), hit+1
			used.book(p.From-from-(hit-p.From)-hitCost, hit)
		case c.plan.lanes && from >= c.laneGate.opens && (from < c.window.Hi || len(text)-from >= dfa.MinWindow):
			used = &c.laneGate
			c.survey(from, p)
		default:
			p.From, p.Until = from, len(text)
			if c.plan.finder != nil {
				p.Until = min(p.Until, c.needleGate.opens)
			}
			if c.plan.lanes && from < c.laneGate.opens {
				p.Until = min(p.Until, c.laneGate.opens)
			}
		}
		if p.Earliest {
			m.anyEnd(text, p)
		} else {
			m.preferredEnd(text, p)
		}
		if from = p.Reached; p.End >= 0 || from >= len(text) {
			return
		}
		if used != nil {
			used.book(-falseHitCost, from)
		}
	}
}

// nearEnd is how far a backward pass from the end of the text goes before the
// needles are asked. By then it has cost as much as their search of 10 KiB.
const nearEnd = 256

// startFromEnd returns the start of the leftmost match, or -1, for a machine
// that is atEnd.
func (c *Cursor) startFromEnd() int {
	m, text, floor := c.m, c.text, c.at
	if c.plan.finder != nil && len(text)-floor > nearEnd {
		near := m.classes.Align(text, floor, len(text)-nearEnd)
		if start, reached := m.backwardPass(text, near, len(text), scan.Anchored); reached > near {
			return start
		}
		hit := c.plan.finder.Index(text, floor)
		if hit < 0 {
			return -1
		}
		floor = m.restart(text, floor, hit, c.plan.inner)
	}
	return m.firstStart(text, floor, len(text), scan.Anchored)
}

// laneWarmup is how far a search goes on one walk before it surveys a window,
// which is wasted if the first match is near and no other is wanted.
const laneWarmup = 192

// survey aims the pass at the next block in which a match may end. No match
// ends before that block, so any match is under way there or begins later.
func (c *Cursor) survey(from int, p *scan.Pass) {
	m, text, w := c.m, c.text, &c.window
	at := from
	p.Until = len(text)
	for {
		if at < w.Hi {
			if at = max(at, w.Next(at)); at < w.Hi {
				p.Until = w.Next(at) + dfa.BlockLen
				break
			}
		}
		length := min(max(2*(w.Hi-w.Lo), dfa.MinWindow), dfa.MaxWindow, len(text)-at)
		if length < dfa.MinWindow {
			break
		}
		slow, ok := m.unorderedDFA().Survey(w, text, from, at, length, at == from)
		if !ok {
			*w, p.Until = dfa.Window{}, at+1
			c.laneGate.close(at)
			break
		}
		if 2*slow > w.Hi-w.Lo {
			c.laneGate.close(w.Hi)
			at = w.Next(at)
			p.Until = at + 1
			break
		}
	}
	// The rune before the block may have been read in it, even if it is invalid.
	p.From = m.classes.Align(text, from, max(at-1, from))
	if p.From > from {
		p.From = m.firstStart(text, from, p.From, scan.Anywhere)
	}
	// Lanes take a third of the time of one walk, over all that they survey.
	c.laneGate.book((p.From-from)*2/3-(at-p.From)*4/3-laneHitCost, at)
}
