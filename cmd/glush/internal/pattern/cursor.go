package pattern

import (
	"iter"
	"runtime/debug"
	"unicode/utf8"

	"github.com/glush/glush/cmd/glush/internal/backtrack"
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
	stop    func()

	machine   backtrack.Machine
	ahead     []int // for each of the finder's parts, its next match: a start of -1 if that is unknown
	err       error
	errOffset int
}

// Cursor returns a cursor, for use by one goroutine.
func (m *Matcher) Cursor() *Cursor {
	return &Cursor{m: m, at: 1, loc: make([]int, 2*len(m.names)), ahead: make([]int, 2*len(m.names)*len(m.shown.parts))}
}

// Search aims the cursor at a line. Call [Cursor.Next] until it returns nil, or [Cursor.Stop].
func (c *Cursor) Search(line []byte) {
	c.Stop()
	c.Aim(line)
	if len(line) > shortLine && c.m.shown.parts == nil {
		c.pull, c.stop = iter.Pull(func(yield func([]int) bool) {
			debug.SetPanicOnFault(true) // the line may lie in a mapping, and this is a goroutine of its own
			c.m.shown.AllSubmatchIndex(c.line)(yield)
		})
	}
}

// Stop gives up the matches that are left.
func (c *Cursor) Stop() {
	if c.pull != nil {
		c.stop()
		c.pull = nil
	}
	c.at = len(c.line) + 1
}

// Aim readies the cursor for calls of [Cursor.From] on a text.
func (c *Cursor) Aim(text []byte) { c.aim(c.m.view(c.m.Content(text))) }

func (c *Cursor) aim(line []byte) {
	c.line, c.at, c.lastEnd = line, 0, -1
	c.machine.Reset(line)
	for i := range c.ahead {
		c.ahead[i] = -1
	}
}

// From returns the first match that begins at an offset or after it, or nil.
func (c *Cursor) From(at int) []int {
	if !c.findAt(at) {
		return nil
	}
	return c.loc
}

func (c *Cursor) findAt(at int) bool {
	if c.m.shown.parts != nil {
		return c.findInParts(at)
	}
	return c.m.shown.FindAt(c.line, at, c.loc)
}

// trimmed takes the CR of a CRLF off the end of a match.
func (c *Cursor) trimmed(loc []int) []int {
	if end := loc[1]; c.m.trimsCR && loc[0] < end && end < len(c.line) && c.line[end-1] == '\r' && c.line[end] == '\n' {
		for i := range loc {
			loc[i] = min(loc[i], end-1)
		}
	}
	return loc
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
		loc, ok := c.pull()
		if ok && (loc[0] < loc[1] || !c.m.splitsRunes) {
			c.lastEnd = loc[1]
			return c.trimmed(loc)
		}
		c.Stop()
		if ok { // the iterator would step over a whole rune
			c.at = max(c.lastEnd, 0)
		}
	}
	for c.at <= len(c.line) && c.find() {
		start, end := c.loc[0], c.loc[1]
		c.at = end
		if start == end {
			c.at += c.width(end)
		}
		if end != c.lastEnd { // an empty match right after another does not count
			c.lastEnd = end
			return c.trimmed(c.loc)
		}
	}
	return nil
}

// find sets c.loc to the next match. The engine finds none inside a rune.
func (c *Cursor) find() bool {
	if c.m.splitsRunes && c.at < len(c.line) && !utf8.RuneStart(c.line[c.at]) {
		for i := range c.loc {
			c.loc[i] = c.at
		}
		return true
	}
	return c.findAt(c.at)
}

// width returns the length of the character at an offset, and 1 at the end.
func (c *Cursor) width(at int) int {
	if c.m.bytes || c.m.splitsRunes {
		return 1
	}
	_, n := utf8.DecodeRune(c.line[at:])
	return max(n, 1)
}
