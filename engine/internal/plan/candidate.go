package plan

// A candidate is an offset at which a required literal occurs.

import (
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/prefilter/simd"
	"github.com/glush/glush/engine/internal/scan"
)

// A Candidate is the first of a filter in a text, or is zero if that is not known.
type Candidate struct {
	filter *filter
	at     int
}

// FirstCandidate reports false if the text's length, first byte or required literals
// rule out a match from the offset on. That spares its caller the set-up of a cursor.
func (m *Matcher) FirstCandidate(text string, at int) (first Candidate, ok bool) {
	switch f := m.ready.Load(); {
	case m.RulesOut(text, at):
		return first, false
	case f == nil:
		return first, !m.lacksLiteral(text[at:])
	case !f.searchesFirst || f.narrow && m.backtracker.MayBeginAt(text, at):
		return first, true
	default:
		first = Candidate{f, f.finder.Index(text, at)}
		return first, first.at >= 0
	}
}

// nextCandidate returns where the first required literal from c.At on is, or -1.
// It may move c.At on, to where the pattern's own prefix next occurs.
func (c *Cursor) nextCandidate() int {
	for {
		if c.candidate < c.At {
			c.candidate = c.filter.finder.Index(c.Text, c.At)
		}
		if c.candidate < 0 || c.filter.prefix == "" {
			return c.candidate
		}
		c.skipToPrefix()
		if c.candidate >= c.At {
			return c.candidate
		}
	}
}

// earliestStart returns an offset from at on before which no match begins, given
// the first candidate, if that can be told without an automaton.
func (f *filter) earliestStart(text string, at, candidate int) int {
	if f.cut == scan.Unseeded && text[candidate] < utf8.RuneSelf {
		return candidate
	}
	return at
}

// skipToPrefix keeps an inner literal that is everywhere from being slower than
// the search for the prefix, which is what package regexp does.
func (c *Cursor) skipToPrefix() {
	prefix := c.filter.prefix
	for rest := c.Text[c.At:]; len(rest) >= len(prefix); rest = rest[min(len(rest), simd.MaxScan):] {
		if n := strings.Index(rest[:min(len(rest), simd.MaxScan+len(prefix))], prefix); n >= 0 {
			c.At = len(c.Text) - len(rest) + n
			return
		}
	}
	c.At = len(c.Text)
}

// likelyCandidate is nextCandidate, but spares the search if a match may begin at
// once. That is where many a match in a short text is.
func (c *Cursor) likelyCandidate() int {
	if c.filter.narrow && c.candidate < 0 && c.matcher.backtracker.MayBeginAt(c.Text, c.At) {
		return c.At
	}
	return c.nextCandidate()
}
