package stream

// A trackingCursor runs a tracker over a whole text.
type trackingCursor struct {
	tracker
	text    string
	pattern int
}

// NewTrackingCursor returns a cursor that needs no [Search].Cursor, and is linear
// whatever LongestUpTo says. It gives no groups, and knows no lookaround.
func NewTrackingCursor(search Search) Cursor {
	c := new(trackingCursor)
	a := search.Matcher.Automata()
	c.init(a, search, cacheBytes(a))
	return c
}

func (c *trackingCursor) Reset(text string, at int) {
	c.text, c.lastEnd = text, -1
	c.restart(text, 0, int64(at))
}

func (c *trackingCursor) Next(slots []int) bool {
	m, ok := c.next(c.text, 0, true)
	c.pattern, slots[0], slots[1] = m.Pattern, int(m.Start), int(m.End)
	return ok
}

func (c *trackingCursor) Pattern() int { return c.pattern }

func (c *trackingCursor) Close() { c.text = "" }
