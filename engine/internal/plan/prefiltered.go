package plan

// A prefilter only narrows down where to look; the automaton decides. It runs
// from each candidate until it has no thread left. No byte is read more than
// once by the prefilter, once backward and once forward.

import (
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/scan"
)

// searchPrefiltered makes a forward pass at the next required literal.
func (c *Cursor) searchPrefiltered(slots []int) (r Result, done bool) {
	candidate := c.nextCandidate()
	if candidate < 0 {
		return noMatch, true
	}
	from := c.automata.restart(c.Text, c.At, candidate, c.filter.cut)
	c.literals.record(from-c.At-(candidate-from)-candidateCost, candidate)
	r, done = c.cachedAtCandidate(from)
	if !done && c.At <= candidate {
		r, done = c.forwardPass(max(from, c.At), candidate+1, slots)
	}
	if !done {
		c.literals.record(-falseCandidateCost, c.At)
	}
	if !done && c.At < c.literals.resume {
		c.learn()
	}
	return r, done
}

// cachedAtCandidate settles most candidates by cached transitions, with no pass to set
// up. It moves the cursor past the text that it has ruled out.
func (c *Cursor) cachedAtCandidate(from int) (r Result, done bool) {
	a := c.automata
	d := a.ordered.Load()
	if d == nil || c.Earliest || c.Longest || c.longMatches || a.relaxed != nil || a.prog.Patterns() > 1 {
		return noMatch, false
	}
	r.Start, r.End = d.FindAtCandidate(c.Text, from)
	c.At, c.longMatches = r.Start, r.Start == from && !r.Found()
	c.sparse = !r.Found() || r.End-max(c.LastEnd, 0) >= dfa.FindCachedLen/2
	return r, r.Found()
}

// restart returns the offset from which a forward pass sees every match that
// begins at floor or later, given the first required literal from floor on.
//
// Every such match is at a literal when it first meets the cut. So either it
// begins at the candidate or later, or has not passed the cut there yet. A
// backward pass from all positions before the cut finds the earliest that could
// be so. It need not be this literal that the leftmost match goes on to use.
func (a *Automata) restart(text string, floor, candidate int, cut scan.Seed) int {
	candidate = a.Classes.Align(text, floor, candidate)
	if cut == scan.Unseeded || candidate == floor {
		return candidate
	}
	return a.FirstStart(text, floor, candidate, cut)
}
