package stream

// The tracker cannot wait for a lookahead, so a pattern with lookarounds, \K or \G
// is searched again from its oldest undecided start whenever more text has come.
// That too is costly for a large set. So the set's own cursor first gives the matches
// whose threads and lookaheads all stop short of the end of the text.

import (
	"math"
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

// startDecided lets the cursor give the matches that the text so far decides.
func (s *Stream) startDecided() {
	c := s.open
	s.minStart, s.inCursor = math.MaxInt, true
	if !s.atEOF() {
		s.minStart = s.estimate(s.text[:c.FirstUndecided()], c.At)
	}
	s.cursor.Reset(s.text, c.At)
}

// nextDecided is nextOfCursor for a relaxed program.
func (s *Stream) nextDecided() (m Match, ok bool) {
	c := s.open
	found := s.cursor.Next(s.slots[:])
	if found && s.slots[0] < s.minStart {
		ok = c.Advance(plan.Result{Start: s.slots[0], End: s.slots[1]})
		return Match{s.cursor.Pattern(), s.base + int64(s.slots[0]), s.base + int64(s.slots[1])}, ok
	}
	s.cursor.Close()
	s.inCursor, s.waiting, s.done = false, !found, s.atEOF()
	if !s.done {
		c.At = max(c.At, s.minStart)
	}
	return m, false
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
		s.startDecided()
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
