package plan

import "github.com/glush/glush/engine/internal/scan"

// searchAnchored makes one pass for a match that begins at c.At.
func (c *Cursor) searchAnchored() Result {
	p := scan.Pass{From: c.At, Until: len(c.Text), Seed: scan.Anchored, Earliest: c.Earliest, Accelerate: c.filter.accelerate}
	switch a := c.automata; {
	case c.Earliest:
		a.AnyEnd(c.Text, &p)
	case c.Longest:
		a.longestEnd(c.Text, &p)
	default:
		a.preferredEnd(c.Text, &p)
	}
	c.reread += int64(p.Reached - p.End)
	return Result{Start: c.At, End: p.End, Pattern: p.Pattern}
}
