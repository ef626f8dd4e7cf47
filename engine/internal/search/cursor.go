package search

import (
	"strings"

	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/scan"
)

// A Cursor steps through the matches in one text, and remembers what the
// prefilters have learned of it. It is for one goroutine.
type Cursor struct {
	m       *machine
	plan    *plan
	text    string
	at      int // where the next search begins
	lastEnd int // of the last match, or -1
	longest bool
	pattern int32 // of the last match
	dense   bool  // the last match was near the one before, and the ordered DFA found it

	pastHit              int // if beyond at, 1 more than where the next needle is
	needleGate, laneGate gate
	window               dfa.Window

	reread int64  // bytes that searches have read beyond their matches
	guide  *guide // once set, it has a trail over the rest of the text
}

// Start puts a new cursor where a lead for the text says. Cursors are large, so
// one is made in place, and only for a text that was not ruled out.
func (c *Cursor) Start(l Lead, text string, longest bool) {
	c.m, c.plan, c.at, c.pastHit = l.m, l.plan, l.at, l.pastHit
	c.text, c.longest, c.lastEnd = text, longest, -1
	if !l.m.Eager {
		c.laneGate.opens = l.at + laneWarmup
	}
	if l.RuledOut() {
		c.Close()
	}
}

// Next finds the next match and fills slots as Find does. Matches do not
// overlap, and an empty one just after another does not count.
func (c *Cursor) Next(slots []int) bool {
	m := c.m
	if c.at > len(c.text) {
		c.Close()
		return false
	}
	if c.dense {
		if start, end, pattern := m.ordered.Load().Hop(c.text, c.at, scan.Search); end > start {
			c.at, c.lastEnd, c.pattern = end, end, pattern
			return m.fill(c.text, start, end, slots)
		}
		c.dense = false
	}
	if len(slots) > 2 && m.atStart && c.at == 0 && !c.longest {
		if found, known := m.anchoredSubmatch(c.text, slots); known {
			c.Close()
			return found
		}
	}
	for {
		start, end := c.find()
		if start < 0 {
			c.Close()
			return false
		}
		if c.advance(start, end) {
			return m.fill(c.text, start, end, slots)
		}
	}
}

// Pattern returns the index of the pattern that the last match belongs to.
func (c *Cursor) Pattern() int { return int(c.pattern) }

// Close lets others use the cursor's scratch space. Calling it is optional.
func (c *Cursor) Close() {
	if c.at, c.dense = len(c.text)+1, false; c.guide != nil {
		c.guide.release()
		c.guide = nil
	}
}

// advance moves past a match, and reports whether it counts.
func (c *Cursor) advance(start, end int) bool {
	counts := end > start || end != c.lastEnd
	if c.at, c.lastEnd = end, end; start == end {
		_, width := c.m.classes.At(c.text, end)
		c.at += max(width, 1)
	}
	return counts
}

// A search may have to read far beyond its match to be sure of it, and so may
// the next: .*[^A-Z]|[A-Z] on capitals is quadratic. Once the searches have read
// the text rereadFactor times over, a backward pass finds the live positions in
// the rest of it. That costs about as much again, and then no walk overshoots.
const rereadFactor = 4

// find returns the leftmost match from c.at on, or a start of -1.
func (c *Cursor) find() (start, end int) {
	m, text := c.m, c.text
	if len(text)-c.at < m.minLen || m.atStart && c.at > 0 {
		return -1, -1
	}
	if c.plan.whole {
		return c.findWhole()
	}
	if c.reread > rereadFactor*int64(len(text)) || m.Eager && c.reread > int64(len(text)) {
		return c.findGuided()
	}
	var p scan.Pass
	switch {
	case m.atStart:
		p.Seed, p.Until, p.Skip = scan.Anchored, len(text), c.plan.skip
		if !c.longest {
			m.preferredEnd(text, &p)
		}
		p.Exact = true
	case m.atEnd:
		return c.startFromEnd(), len(text)
	default:
		c.sweep(c.at, &p)
		c.dense = p.Exact && p.End > p.Start && p.Reached-c.at < dfa.HopLen/2 && !c.longest && m.ordered.Load() != nil
	}
	if p.End < 0 {
		return -1, -1
	}
	if start = p.Start; !p.Exact {
		start = m.firstStart(text, start, p.End, scan.Anchored)
	}
	if c.longest {
		// The leftmost start is the same whichever end is preferred.
		c.reread += int64(p.Reached - p.End)
		p.From, p.Until, p.Seed = start, len(text), scan.Anchored
		if m.longestEnd(text, &p); p.End < 0 {
			return -1, -1
		}
	}
	c.reread += int64(p.Reached - p.End)
	c.pattern = p.Pattern
	return start, p.End
}

func (c *Cursor) findGuided() (start, end int) {
	m, text := c.m, c.text
	onePath := !c.longest && m.prog.Patterns() == 1
	if c.guide == nil {
		c.guide = m.newGuide()
		if c.guide.aim(text, len(text), scan.Search); !onePath {
			c.guide.trail.Lay(text, c.at, len(text), scan.Search)
		}
	}
	if onePath {
		return m.captureTable().Find(text, c.at, c.guide)
	}
	start, end, c.pattern = c.guide.trail.Find(text, c.at, c.longest)
	return start, end
}

// firstEnd returns the least offset at which a match from c.at on ends, or -1.
func (c *Cursor) firstEnd() int {
	m, text := c.m, c.text
	p := scan.Pass{Earliest: true}
	switch {
	case m.atStart && c.at > 0:
		return -1
	case c.plan.whole && c.plan.length > 0:
		if start, end := c.findWhole(); start >= 0 {
			return end
		}
		return -1
	case m.atStart:
		p.Seed, p.Until, p.Skip = scan.Anchored, len(text), c.plan.skip
		m.anyEnd(text, &p)
	case m.atEnd:
		if p.End = len(text); c.startFromEnd() < 0 {
			return -1
		}
	default:
		c.sweep(c.at, &p)
	}
	return p.End
}

// NextLine returns the next line in which a match ends, without its newline,
// and moves to the line after it.
func (c *Cursor) NextLine() (start, end int, ok bool) {
	text, from := c.text, c.at
	if from >= len(text) {
		return 0, 0, false
	}
	at := c.firstEnd()
	if at < 0 || at == len(text) && text[at-1] == '\n' {
		c.Close()
		return 0, 0, false
	}
	start, end = from+strings.LastIndexByte(text[from:at], '\n')+1, len(text)
	if n := strings.IndexByte(text[at:], '\n'); n >= 0 {
		end = at + n
	}
	c.at = end + 1
	return start, end, true
}
