package plan

import "unicode/utf8"

// searchCached follows the transitions that the DFA has cached, for a short
// way. That settles most calls on short texts, and matches that lie close
// together, in less time than it takes to set up a pass.
func (c *Cursor) searchCached() (r Result, done bool) {
	a, from := c.automata, c.At
	if c.filter.finder != nil && c.LastEnd < 0 && (!a.atEnd || len(c.Text)-from < nearEnd) {
		candidate := c.nextCandidate()
		if candidate < 0 {
			return noMatch, true
		}
		if !c.filter.inner && c.Text[candidate] < utf8.RuneSelf {
			from = candidate
		}
	}
	if d := a.unordered.Load(); d != nil && c.Earliest {
		r.End, done = d.MatchCached(c.Text, from, a.seed())
	}
	if d := a.ordered.Load(); d != nil && !c.Earliest {
		r.Start, r.End, r.Pattern = d.FindCached(c.Text, from, a.seed())
		c.At, done = r.Start, r.Found()
	}
	c.sparse = !done
	return r, done
}
