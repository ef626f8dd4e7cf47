package plan

// In ^(?=.*a)(?!.*b).{8,} every lookaround stands where the match begins. Once they
// hold there, the relaxed pattern has the same matches, so its DFA can tell of one.

import (
	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/scan"
)

// searchLeading finds the earliest end of a match that begins at c.At.
func (c *Cursor) searchLeading(slots []int) Result {
	a := c.automata
	var o lookaround.Oracle
	c.startOracle(&o)
	holds := o.LeadingHold(c.At)
	c.learned = o.Learned
	if !holds {
		return noMatch
	}
	if d := a.unordered.Load(); d != nil {
		if end, known := d.MatchCached(c.Text, c.At, scan.Anchored); known {
			return Result{Start: c.At, End: end}
		}
	}
	return c.searchAnchored(slots)
}
