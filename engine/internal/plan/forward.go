package plan

import (
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/scan"
)

// searchForward reads every byte, until a prefilter's pause is over.
func (c *Cursor) searchForward(slots []int) (r Result, done bool) {
	until := c.At + min(len(c.Text)-c.At, longPass)
	if c.At < c.literals.resume {
		until = min(until, c.literals.resume)
	}
	if c.filter.interleave && c.At < c.blocks.resume {
		until = min(until, c.blocks.resume)
	}
	return c.forwardPass(c.At, until, slots)
}

// forwardPass searches from an offset before which no match begins. It gives up
// at the first offset from until on at which it has no thread.
func (c *Cursor) forwardPass(from, until int, slots []int) (r Result, done bool) {
	a := c.automata
	if c.asks() {
		return c.exactPass(from, until, slots)
	}
	var p scan.Pass // see Cursor.Start
	p.From, p.Until, p.Seed, p.Earliest, p.Accelerate = from, until, scan.Search, c.Earliest, c.filter.accelerate
	settled := true
	if c.Earliest {
		a.AnyEnd(c.Text, &p)
	} else {
		settled = a.passOrFirstEnd(a.orderedDFA, c.Text, &p)
	}
	switch {
	case p.End < 0:
		c.At = p.Reached
		return noMatch, p.Reached >= len(c.Text)
	case c.Earliest:
		return Result{End: p.End}, true
	case !settled:
		c.sparse = true
		if p.End-from > shortMatch {
			from = a.FirstStart(c.Text, from, p.End, scan.Anywhere)
		}
		return c.searchExact(from, p.End, false, slots), true
	}
	c.sparse = !p.Exact || p.Reached-max(c.LastEnd, 0) >= dfa.FindCachedLen/2
	c.longMatches = !p.Exact || p.Reached-from >= dfa.FindCachedLen
	c.noteReached(p.End, p.Reached)
	if !p.Exact && a.relaxed != nil {
		return c.searchExact(p.Start, p.End, false, slots), true // the backward pass knows no lookaround
	}
	if !p.Exact {
		p.Start = a.FirstStart(c.Text, p.Start, p.End, scan.Anchored)
	}
	if c.Longest {
		// The leftmost start is the same whichever end is preferred.
		c.At = p.Start
		return c.searchAnchored(slots), true
	}
	return Result{Start: p.Start, End: p.End, Pattern: p.Pattern}, true
}
