package plan

import (
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/scan"
)

// searchCached follows the transitions that the DFA has cached, for a short
// way. That settles most calls on short texts, and matches that lie close
// together, in less time than it takes to set up a pass.
func (c *Cursor) searchCached() (r Result, done bool) {
	a, from, seed := c.automata, c.At, c.automata.seed()
	if c.Anchored {
		seed = scan.Anchored
	}
	if c.filter.finder != nil && c.LastEnd < 0 && !c.Anchored {
		candidate := c.likelyCandidate()
		if candidate < 0 {
			return noMatch, true
		}
		from = c.filter.earliestStart(c.Text, c.At, candidate)
		if !c.Earliest && from < candidate && len(c.Text)-from > dfa.FindCachedLen {
			c.sparse = true // the backward pass from the candidate is the shorter way
			return noMatch, false
		}
	}
	if d := a.unordered.Load(); d != nil && c.Earliest {
		r.End, done = d.MatchCached(c.Text, from, seed)
	}
	if d := a.ordered.Load(); d != nil && !c.Earliest {
		r.Start, r.End, r.Pattern = d.FindCached(c.Text, from, seed)
		c.At, done = r.Start, r.Found()
	}
	c.sparse, c.repeatCached = !done, done && !c.Earliest && seed == scan.Search && a.relaxed == nil && r.End > r.Start
	return r, done
}

// nextCached is [Cursor.Next] by searchCached, for one match after another. It
// reports false if that does not find one.
func (c *Cursor) nextCached(slots []int) bool {
	start, end, pattern := c.automata.ordered.Load().FindCached(c.Text, c.At, scan.Search)
	c.repeatCached = end > start
	if !c.repeatCached {
		c.sparse = end < 0
		return false
	}
	c.noteDistance(end)
	c.At, c.LastEnd, c.pattern = end, end, pattern
	return c.fill(Result{Start: start, End: end}, slots)
}
