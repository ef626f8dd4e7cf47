package stream

// The tracker cannot wait for a lookahead, so a pattern with lookarounds, \K or \G
// is searched again from its oldest undecided start whenever more text has come.
// That too is costly for a large set. So the set's own cursor first gives the matches
// whose threads and lookaheads all stop short of the end of the text.

import (
	"slices"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

// eagerPending is the most held bytes that are searched again after any read. More
// have to grow by an eighth first, which keeps the time linear.
const eagerPending = 4 << 10

func newOpenCursor(m *plan.Matcher, in plan.Input) *plan.OpenCursor {
	c := &plan.OpenCursor{Cursor: m.Scan(in)}
	c.Extend("", 0, true)
	return c
}

// dependsOnSearchStart reports whether the program has \K or \G, so that a search
// cannot be taken up from the bounds of a match alone.
func dependsOnSearchStart(p *compile.Program) bool {
	return p.Keeps() || slices.ContainsFunc(p.Lookarounds(), func(l compile.Lookaround) bool { return l.SeesSearchStart })
}

// initOpen readies a stream of a relaxed program.
func (s *Stream) initOpen(search Search) {
	s.open, s.estimate = newOpenCursor(search.Matcher, plan.Input{Longest: search.Longest}), nil
	if search.MinStart == nil || dependsOnSearchStart(s.automata.Program()) {
		return
	}
	s.open.Unfiltered = true
	// A match is also unfinished if it gets to an undecided lookahead.
	s.estimate = func(text string, at int) int { return search.MinStart(text[:s.open.FirstUndecided()], at) }
}

// nextOpen is Next for a relaxed program.
func (s *Stream) nextOpen() (m Match, ok bool) {
	c, waited := s.open, s.waiting
	s.waiting = false
	if !waited && c.Next(s.slots[:]) {
		return Match{c.Pattern(), s.base + int64(s.slots[0]), s.base + int64(s.slots[1])}, true
	}
	s.done = s.err != nil || c.Exhausted()
	if s.done {
		return m, false
	}
	keep, base := s.base+int64(c.Needed()), s.base
	held := int(base + int64(len(c.Text)) - keep)
	if waited && held > min(s.Limit, eagerPending) {
		return m, false // The open cursor may find that less is needed.
	}
	if held-contextBytes > s.Limit {
		s.done, s.overflow = true, true
		return m, false
	}
	n := s.read(keep)
	for held > eagerPending && n < held/8 && s.err == nil {
		n += s.read(keep)
	}
	s.viewText()
	c.Extend(s.text, int(s.base-base), !s.atEOF())
	if s.estimate != nil && c.At <= len(s.text) {
		s.startCursor(c.At)
	}
	return m, false
}

// findOpen reads until the first match of a relaxed program is decided, and fills
// the slots with offsets in the tape.
func (t *tape) findOpen(m *plan.Matcher, in plan.Input, slots []int) bool {
	c := newOpenCursor(m, in)
	for !c.Next(slots) {
		if t.ended || c.Exhausted() {
			return false
		}
		needed, dropped := c.Needed(), t.dropped
		held := len(t.buf) - needed
		if needed >= max(held, minTape) {
			t.keep(needed)
		}
		t.read()
		for want := len(t.buf) + max(held/8, t.ready()); len(t.buf) < want && !t.ended; {
			t.read()
		}
		c.Extend(scan.View(t.buf), t.dropped-dropped, !t.ended)
	}
	return true
}

// ready returns a number of bytes that can be read without blocking, and that is
// small beside those read so far.
func (t *tape) ready() (n int) {
	switch r := t.reader.(type) {
	case interface{ Len() int }:
		n = r.Len()
	case interface{ Buffered() int }:
		n = r.Buffered() - contextBytes
	}
	return min(n, len(t.buf)/8)
}
