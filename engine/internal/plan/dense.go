package plan

// batchDense finds matches that lie close together, and returns how many.
func (c *Cursor) batchDense(dst []int) (found int) {
	found, c.At = c.automata.restartingDFA().FindDense(c.Text, c.At, dst)
	if found < minBatch {
		c.nearMatches = 0
	}
	return found
}

// noteDistance counts the matches in a row that were near the one before.
func (c *Cursor) noteDistance(end int) {
	if end-c.LastEnd <= nearMatch {
		c.nearMatches = min(c.nearMatches+1, denseAfter)
	} else if c.automata == nil || c.automata.Force != Dense {
		c.nearMatches = 0
	}
}

// InDenseText reports whether the last matches lay close together.
func (c *Cursor) InDenseText() bool { return c.nearMatches >= denseAfter }
