package search

// Most calls are on short texts, and most of those fail. So every search begins
// with a first look that needs no cursor: at the text's length, for a needle,
// and for Match along the transitions that the DFA has cached.

import (
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/scan"
)

// A Lead is what the first look at a text has found.
type Lead struct {
	m       *machine
	plan    *plan // nil if there is no match
	at      int
	pastHit int // as in a Cursor
}

// RuledOut reports whether the text is known to have no match.
func (l Lead) RuledOut() bool { return l.plan == nil }

// Sift takes the first look for matches that begin at or after the offset at.
func (m *Matcher) Sift(text string, at int) Lead {
	built := m.machine()
	if len(text)-at < built.minLen {
		return Lead{m: built}
	}
	l := Lead{m: built, plan: built.planFor(len(text) - at), at: at}
	if l.plan.first {
		if l.pastHit = l.plan.finder.Index(text, at) + 1; l.pastHit == 0 {
			l.plan = nil
		}
	}
	return l
}

// match has the first look written out, as a call costs a tenth of the whole.
func (m *machine) match(text string) bool {
	if len(text) < m.minLen {
		return false
	}
	plan, hit, from, seed := m.planFor(len(text)), -1, 0, scan.Search
	if plan.first {
		if hit = plan.finder.Index(text, 0); hit < 0 || plan.whole {
			return hit >= 0
		}
		if !plan.inner && text[hit] < utf8.RuneSelf {
			from = hit
		}
	}
	if d := m.unordered.Load(); d != nil {
		if m.atStart {
			seed = scan.Anchored
		}
		if matched, known := d.Glance(text, from, seed); known {
			return matched
		}
	}
	var c Cursor
	c.Start(Lead{m: m, plan: plan, pastHit: hit + 1}, text, false)
	return c.firstEnd() >= 0
}
