package plan

// searchLiterals serves a pattern whose required literals are its whole
// language, so that a candidate is a match and no automaton runs.
func (c *Cursor) searchLiterals() Result {
	f, start := c.filter, c.nextCandidate()
	if start < 0 {
		return noMatch
	}
	if f.length > 0 {
		return Result{Start: start, End: start + f.length}
	}
	var which [1]int32
	return Result{Start: start, End: start + len(f.literals[f.finder.AppendAt(which[:0], c.Text, start)[0]])}
}
