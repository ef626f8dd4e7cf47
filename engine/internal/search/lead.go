package search

// Most calls are on short texts, and most of those fail. So every search begins
// with a first look that needs no cursor: at the text's length, for a needle,
// and along the transitions that the DFA has cached.

import "unicode/utf8"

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
	if len(text)-at < l.plan.sifts {
		if l.pastHit = l.plan.finder.Index(text, at) + 1; l.pastHit == 0 {
			l.plan = nil
		}
	}
	return l
}

// Find is Matcher.Find for a text that is not ruled out.
func (l Lead) Find(text string, longest bool, slots []int) bool {
	m := l.m
	if from, ok := l.hopFrom(text, len(slots)); ok && !longest {
		start, end, _ := m.ordered.Load().Hop(text, from, m.seed())
		switch {
		case end >= 0:
			return m.fill(text, start, end, slots)
		case start > len(text):
			return false
		}
		l.at = start
	}
	var c Cursor
	c.Start(l, text, longest)
	return c.Next(slots)
}

// hopFrom returns where a hop begins, unless there is a quicker way.
func (l Lead) hopFrom(text string, slots int) (from int, ok bool) {
	switch m := l.m; {
	case m.ordered.Load() == nil:
		return 0, false
	case m.atStart:
		return 0, l.at == 0 && slots <= 2
	case l.pastHit > 0:
		return l.pastHit - 1, !l.plan.whole && l.plan.beginsAt(text, l.pastHit-1)
	default:
		return l.at, !m.atEnd
	}
}

// beginsAt reports whether a pass may begin at the first hit: no match begins
// before it, and it is not inside a rune.
func (p *plan) beginsAt(text string, hit int) bool { return !p.inner && text[hit] < utf8.RuneSelf }

// match has the first look written out, to spare a call. It leaves the test of the
// text's length to its callers, which spares them this one.
func (m *machine) match(text string) bool {
	plan, hit, from := m.planFor(len(text)), -1, 0
	if len(text) < plan.sifts {
		if hit = plan.finder.Index(text, 0); hit < 0 || plan.whole {
			return hit >= 0
		}
		if plan.beginsAt(text, hit) {
			from = hit
		}
	}
	if d := m.unordered.Load(); d != nil {
		if matched, known := d.Glance(text, from, m.seed()); known {
			return matched
		}
	}
	var c Cursor
	c.Start(Lead{m: m, plan: plan, pastHit: hit + 1}, text, false)
	return c.firstEnd() >= 0
}
