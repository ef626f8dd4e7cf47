package plan

// In foo(?!bar) or (?<!\w)foo(?!\w) the literals are the whole of the relaxed
// pattern, and the lookarounds stand at its ends. A candidate is then a match if
// they hold there, and no automaton of the pattern runs.

import "github.com/glush/glush/engine/internal/lookaround"

// searchGuarded returns the first literal at whose ends the lookarounds hold.
func (c *Cursor) searchGuarded() Result {
	r := c.automata.relaxed
	var o lookaround.Oracle
	c.startOracle(&o)
	start, end := c.filter.finder.Find(c.Text, c.At)
	for end >= 0 && (!o.AllHold(r.before, start) || !o.AllHold(r.after, end)) {
		start, end = c.filter.finder.Find(c.Text, start+1)
	}
	c.learned = o.Learned
	return Result{Start: start, End: end}
}
