package plan

import "github.com/glush/glush/engine/internal/scan"

// searchAnchored makes one pass for a match that begins at c.At.
func (c *Cursor) searchAnchored(slots []int) Result {
	a := c.automata
	p := scan.Pass{From: c.At, Until: len(c.Text), Seed: scan.Anchored, Earliest: c.Earliest, Accelerate: c.filter.accelerate}
	settled := true
	switch {
	case c.Earliest || c.Longest && a.prog.Patterns() == 1:
		a.AnyEnd(c.Text, &p)
	case c.Longest:
		settled = a.passOrFirstEnd(a.unorderedDFA, c.Text, &p)
	default:
		settled = a.passOrFirstEnd(a.orderedDFA, c.Text, &p)
	}
	switch {
	case p.End < 0:
		return noMatch
	case !settled:
		return c.searchExact(c.At, p.End, true, slots)
	}
	c.noteReached(p.End, p.Reached)
	return Result{Start: c.At, End: p.End, Pattern: p.Pattern}
}
