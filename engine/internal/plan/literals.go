package plan

// searchLiterals serves a pattern whose required literals are its whole
// language, so that a candidate is a match and no automaton runs.
func (c *Cursor) searchLiterals() Result {
	if f := c.filter; f.length > 0 {
		if start := f.finder.Index(c.Text, c.At); start >= 0 {
			return Result{Start: start, End: start + f.length}
		}
		return noMatch
	}
	start, end := c.filter.finder.Find(c.Text, c.At)
	return Result{Start: start, End: end}
}
