package plan

// In foo(?!bar) or (?<!\w)foo(?!\w) the literals are the whole of the relaxed
// pattern, and the lookarounds stand at its ends. A candidate is then a match if
// they hold there, and no automaton of the pattern runs.

import "github.com/glush/glush/engine/internal/lookaround"

// searchGuarded returns the first literal at whose ends the lookarounds hold.
func (c *Cursor) searchGuarded() Result {
	var o lookaround.Oracle
	c.startOracle(&o)
	start, end := c.nextGuarded(&o)
	c.learned = o.Learned
	return Result{Start: start, End: end}
}

// batchGuarded writes the bounds of as many matches as fit, and returns how many.
func (c *Cursor) batchGuarded(dst []int) (found int) {
	var o lookaround.Oracle
	c.startOracle(&o)
	for ; len(dst) >= 2; dst = dst[2:] {
		start, end := c.nextGuarded(&o)
		if end < 0 {
			c.Close()
			break
		}
		dst[0], dst[1], c.At, o.Origin = start, end, end, end
		found++
	}
	c.learned, c.origin = o.Learned, o.Origin
	return found
}

func (c *Cursor) nextGuarded(o *lookaround.Oracle) (start, end int) {
	r := c.automata.relaxed
	start, end = c.filter.finder.Find(c.Text, max(c.At, c.candidate))
	for end >= 0 && (!o.AllHold(r.before, start) || !o.AllHold(r.after, end)) {
		start, end = c.filter.finder.Find(c.Text, start+1)
	}
	return start, end
}
