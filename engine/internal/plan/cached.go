package plan

import (
	"unicode/utf8"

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
		if c.filter.cut == scan.Unseeded && c.Text[candidate] < utf8.RuneSelf {
			from = candidate
		}
	}
	if d := a.unordered.Load(); d != nil && c.Earliest {
		r.End, done = d.MatchCached(c.Text, from, seed)
	}
	if d := a.ordered.Load(); d != nil && !c.Earliest {
		r.Start, r.End, r.Pattern = d.FindCached(c.Text, from, seed)
		c.At, done = r.Start, r.Found()
	}
	c.sparse = !done
	return r, done
}
