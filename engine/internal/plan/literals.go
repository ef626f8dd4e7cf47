package plan

// searchLiterals serves a pattern whose required literals are its whole
// language, so that a candidate is a match and no automaton runs.
func (c *Cursor) searchLiterals() Result {
	start, end := c.filter.finder.Find(c.Text, c.At)
	return Result{Start: start, End: end}
}
