package plan

import "github.com/glush/glush/engine/internal/capture"

// searchLinear takes over once the searches of one cursor have read the whole
// text again beyond their matches, as those of .*[^A-Z]|[A-Z] do in capitals. It
// keeps all matches linear in the text, as package capture explains.
func (c *Cursor) searchLinear(slots []int) Result {
	c.linear = true
	if c.automata.relaxed != nil {
		return c.exactLinear(slots)
	}
	return c.walk(&capture.Query{From: c.At, Until: len(c.Text), Limit: len(c.Text), Longest: c.Longest}, &c.failed, slots)
}

// noteReached counts what a search has read beyond the end of its match.
func (c *Cursor) noteReached(end, reached int) {
	if c.reread <= len(c.Text) {
		c.reread += min(max(reached-end-freeOvershoot, 0), len(c.Text)-c.reread+1)
	}
}

// batchLinear finds the matches that follow the last without a gap, and returns how many.
func (c *Cursor) batchLinear(dst []int) (found int) {
	a := c.automata
	if !c.linear || c.At != c.LastEnd || c.Longest || a.relaxed != nil || a.prog.Patterns() > 1 {
		return 0
	}
	found = a.taggedDFA().WalkAdjacent(c.Text, c.At, &c.failed, dst)
	if found > 0 {
		c.At = dst[2*found-1]
	}
	return found
}
