package pattern

import (
	"iter"
	"unicode/utf8"
)

// shortLine is the longest line, in bytes, that is searched anew after each
// match. That allocates nothing but can be quadratic, so longer lines use the
// engine's iterator, which is linear.
const shortLine = 512

// A Cursor steps through the matches in one line after another.
type Cursor struct {
	m       *Matcher
	line    []byte
	at      int // where the next search begins
	lastEnd int
	loc     []int
	saved   []int                // matches found earlier, to be given out first
	pull    func() ([]int, bool) // set for a long line
}

// Cursor returns a cursor, for use by one goroutine.
func (m *Matcher) Cursor() *Cursor {
	return &Cursor{m: m, at: 1, loc: make([]int, 2*len(m.names))}
}

// Search aims the cursor at a line. Call [Cursor.Next] until it returns nil.
func (c *Cursor) Search(line []byte) {
	c.line, c.at, c.lastEnd = c.m.Content(line), 0, -1
	if len(line) > shortLine {
		// An iterator that has run to its end needs no stopping.
		c.pull, _ = iter.Pull(c.m.shown.AllSubmatchIndex(c.line))
	}
}

// Replay makes the cursor give out earlier results of Next, laid end to end.
func (c *Cursor) Replay(saved []int) {
	c.saved, c.line, c.at = saved, nil, 1
}

// Next returns the start and end of the next match and of each of its groups,
// valid until the next call, or nil if there is no more.
func (c *Cursor) Next() []int {
	if len(c.saved) > 0 {
		loc := c.saved[:len(c.loc)]
		c.saved = c.saved[len(loc):]
		return loc
	}
	if c.pull != nil {
		if loc, ok := c.pull(); ok {
			return loc
		}
		c.pull, c.at = nil, len(c.line)+1
	}
	for c.at <= len(c.line) && c.m.shown.FindAt(c.line, c.at, c.loc) {
		start, end := c.loc[0], c.loc[1]
		c.at = end
		if start == end {
			c.at += c.width(end)
		}
		if end != c.lastEnd { // an empty match right after another does not count
			c.lastEnd = end
			return c.loc
		}
	}
	return nil
}

// width returns the length of the character at an offset, and 1 at the end.
func (c *Cursor) width(at int) int {
	if c.m.bytes {
		return 1
	}
	_, n := utf8.DecodeRune(c.line[at:])
	return max(n, 1)
}
