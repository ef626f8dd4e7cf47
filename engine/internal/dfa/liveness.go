package dfa

import (
	"slices"

	"github.com/glush/glush/engine/internal/scan"
)

// A Liveness records the states of a backward pass. They are the live positions
// of an nfa.Liveness, found at the speed of the DFA.
//
// Only one block of states is kept, with a checkpoint for each other block.
// It holds on to the table that the pass ended in, which has every
// transition taken, so going over a block again cannot miss.
type Liveness struct {
	dfa *DFA
	cursor
	floor       int
	checkpoints []checkpoint // descending; the last is the top of the block
	low         int          // the bottom of the block
	rows        []entry      // by offset from low
}

type checkpoint struct {
	at  int
	row entry
}

// livenessBlock is the length of a block. Its states fit the second-level cache.
const livenessBlock = 16 << 10

// Compute makes a backward pass over text[floor:end], with the seed Anchored or
// Search. It reports false if the DFA declines, or is flushed on the way.
func (t *Liveness) Compute(d *DFA, text string, floor, end int, seed scan.Seed) bool {
	t.dfa, t.floor = d, floor
	row := d.begin(&t.cursor, seed, d.classes.KindAt(text, end), end)
	t.checkpoints = append(t.checkpoints[:0], checkpoint{end, row})
	for t.table != nil && t.fill(text) {
		if t.low == floor {
			return true
		}
		t.checkpoints = append(t.checkpoints, checkpoint{t.low, t.rows[0]})
	}
	return false
}

// fill computes the block below the last checkpoint.
func (t *Liveness) fill(text string) bool {
	d, top, epoch := t.dfa, t.checkpoints[len(t.checkpoints)-1], t.epoch
	low := d.classes.Align(text, t.floor, max(t.floor, top.at-livenessBlock))
	t.low, t.rows = low, slices.Grow(t.rows[:0], top.at-low+1)[:top.at-low+1]
	for i, row := top.at, top.row; ; {
		t.rows[i-low] = row
		i, row, _ = d.runBack(t.table, text, low, i, row, 0, t.rows)
		if i == low || row == deadRow {
			clear(t.rows[:i-low])
			return true
		}
		class, width := d.classes.Before(text, low, i)
		row = d.next(&t.cursor, row, class, i) & rowMask
		i -= width
		if t.table == nil || t.epoch != epoch {
			return false
		}
	}
}

// Live reports whether the backward program's position is live at offset i.
// Offsets must be asked for in ascending order.
func (t *Liveness) Live(text string, i int, pos int32) bool {
	if i-t.low >= len(t.rows) {
		for i > t.checkpoints[len(t.checkpoints)-1].at {
			t.checkpoints = t.checkpoints[:len(t.checkpoints)-1]
		}
		t.fill(text)
	}
	return keyHas(t.dfa.key(t.table, t.rows[i-t.low]), pos)
}

// Forget lets go of the DFA's table.
func (t *Liveness) Forget() { t.table = nil }
