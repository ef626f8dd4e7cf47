package plan

import "github.com/glush/glush/engine/internal/scan"

// batchDense finds matches that lie close together, and returns how many.
func (c *Cursor) batchDense(dst []int) (found int) {
	restarting, ordered := c.automata.restartingDFA(), c.automata.ordered.Load()
	// The restarting DFA stops at a match that it has had to read beyond, such as the
	// indentation in a tokenizer's text. A few of those need not end the batch.
	for stops := 0; 2*found < len(dst); stops++ {
		var n int
		n, c.At = restarting.FindDense(c.Text, c.At, dst[2*found:])
		found += n
		if 2*found == len(dst) || ordered == nil || stops > spareStops+found/2 {
			break
		}
		start, end, _ := ordered.FindCached(c.Text, c.At, scan.Search)
		if end < 0 {
			break
		}
		dst[2*found], dst[2*found+1], c.At = start, end, end
		found++
	}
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

// mayBatch reports whether it is worth asking choose for a batch.
func (c *Cursor) mayBatch() bool {
	return c.InDenseText() || c.linear || c.filter != nil && (c.filter.run != nil || c.filter.guarded)
}
