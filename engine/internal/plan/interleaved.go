package plan

import (
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/scan"
)

// searchInterleaved makes a forward pass at the next block in which a match may
// end. None ends before that block, so any match is under way there or begins later.
func (c *Cursor) searchInterleaved(slots []int) (r Result, done bool) {
	a := c.automata
	block, until := c.nextBlock()
	// The rune before the block may have been read in it, even if it is invalid.
	from := a.Classes.Align(c.Text, c.At, max(block-1, c.At))
	if from > c.At {
		from = a.FirstStart(c.Text, c.At, from, scan.Anywhere)
	}
	// Four walks take a third of the time of one, over all that they read.
	c.blocks.record((from-c.At)*2/3-(block-from)*4/3-blockCost, block)
	r, done = c.forwardPass(from, until, slots)
	if !done {
		c.blocks.record(-falseCandidateCost, c.At)
	}
	return r, done
}

// nextBlock returns an offset before which no match ends, and how far a single
// walk has to go from there.
func (c *Cursor) nextBlock() (at, until int) {
	w := &c.window
	for at = c.At; ; {
		if at < w.Hi {
			at = max(at, w.Next(at))
			if at < w.Hi {
				return at, w.Next(at) + dfa.BlockLen
			}
		}
		length := min(max(2*(w.Hi-w.Lo), dfa.MinWindow), dfa.MaxWindow, len(c.Text)-at)
		if length < dfa.MinWindow {
			return at, len(c.Text)
		}
		slow, ok := c.automata.unorderedDFA().Interleave(w, c.Text, c.At, at, length, at == c.At)
		if !ok {
			*w = dfa.Window{}
			c.blocks.start(at)
			return at, at + 1
		}
		if 2*slow > w.Hi-w.Lo {
			c.blocks.start(w.Hi)
			return w.Next(at), w.Next(at) + 1
		}
	}
}
