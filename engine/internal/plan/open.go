package plan

// A text that arrives in pieces is open while more may follow. This file searches
// one for a relaxed program. A match is decided once the tagged DFA has no thread
// that could replace it, and no lookaround on the way has run into the end of the
// text. Otherwise the search begins again, with more text, at its oldest thread.

import (
	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// An OpenCursor steps through the matches of a relaxed program in such a text.
type OpenCursor struct {
	Cursor
	Unfiltered bool // it gets too little text to pay for choosing literals
	open       bool
}

// Extend gives the cursor its text again, with more at the end and so many bytes
// dropped at the start. The text must end with a whole rune if it is open.
func (c *OpenCursor) Extend(text string, dropped int, open bool) {
	old := c.Cursor
	old.Text, old.At = text, old.At-dropped
	*c = OpenCursor{Unfiltered: c.Unfiltered, open: open}
	c.matcher, c.Input, c.candidate = old.matcher, old.Input, -1
	if a := old.matcher.Automata(); c.Unfiltered {
		c.automata, c.filter = a, noFilter
	} else {
		c.attach(a)
	}
	c.LastEnd, c.origin = max(old.LastEnd-dropped, -1), max(old.origin-dropped, -1)
}

// Needed returns the offset of the first byte that later searches may look at.
func (c *OpenCursor) Needed() int { return c.automata.relaxed.Context(c.Text, min(c.At, len(c.Text))) }

// FirstUndecided returns an offset, from c.At on, before which more text changes
// the answer of no lookaround.
func (c *OpenCursor) FirstUndecided() int { return c.automata.relaxed.FirstUndecided(c.Text, c.At) }

// Exhausted reports whether no more text could bring another match.
func (c *OpenCursor) Exhausted() bool {
	return c.automata.atStart && c.At > 0 || c.automata.relaxed.atOrigin && c.At > c.origin
}

// Next is [Cursor.Next] for the matches that the text so far decides. After the
// last of those, no match begins before c.At.
func (c *OpenCursor) Next(slots []int) bool {
	if !c.open {
		return c.Cursor.Next(slots)
	}
	for !c.Exhausted() {
		c.skipToCandidate()
		r := c.searchOpen(slots)
		if !r.Found() {
			break
		}
		if c.Advance(r) {
			return c.fill(r, slots)
		}
	}
	return false
}

// skipToCandidate passes over text without a required literal, short of one that its end may have cut.
func (c *OpenCursor) skipToCandidate() {
	cut := len(c.Text) - literal.MaxLen
	if c.filter.finder == nil || c.filter.behind > 0 || c.At >= cut || c.automata.relaxed.atOrigin || c.carriesFailed() {
		return
	}
	// This is not nextCandidate, which also skips to a prefix that the end may have cut.
	if c.candidate < c.At {
		c.candidate = c.filter.finder.Index(c.Text, c.At)
	}
	if c.candidate >= 0 {
		cut = min(cut, c.candidate)
	}
	c.At = c.automata.restart(c.Text, c.At, cut, c.filter.cut)
}

func (c *OpenCursor) searchOpen(slots []int) Result {
	a := c.automata
	var o lookaround.Oracle
	c.startOracle(&o)
	o.Open = true
	var failed *capture.Failed
	if c.linear || c.carriesFailed() {
		c.linear, failed = true, &c.failed
	}
	// Each round reads the runes before end, and stops short of what the last one found undecided.
	for end := len(c.Text); c.At < end; failed = nil {
		_, width := a.Classes.Before(c.Text, c.At, end)
		q := capture.Query{From: c.At, Until: c.lastStart(), Limit: end - width, Longest: c.longest(), Earliest: c.Earliest, Open: true, Oracle: &o}
		r := a.taggedDFA().Walk(c.Text, &q, failed, slots)
		c.learned = o.Learned
		switch doubt, undecided := o.Undecided(); {
		case undecided:
			end = doubt
		case r.End >= 0:
			return c.kept(r, slots)
		default:
			c.At = r.Start
			return noMatch
		}
	}
	return noMatch
}
