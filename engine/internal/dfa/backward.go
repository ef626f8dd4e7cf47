package dfa

import (
	"github.com/glush/glush/engine/internal/scan"
)

// Backward reads from the offset from down to floor at most. It returns the
// least offset at which a match begins, or -1, and how far down it read. It
// reports false if it declines.
func (d *DFA) Backward(text string, floor, from int, seed scan.Seed) (start, reached int, ok bool) {
	var c cursor
	row := d.begin(&c, seed, d.classes.KindAt(text, from), from)
	start = -1
	for i := from; c.table != nil; {
		i, row, start = d.runBack(c.table, text, floor, i, row, start)
		if row == deadRow {
			return start, i, true
		}
		class, width := d.classes.Before(text, floor, i)
		e := d.next(&c, row, class, i)
		if e&accepts != 0 {
			start = i
		}
		row = e & rowMask
		if i == floor || row == deadRow {
			return start, i, c.table != nil
		}
		i -= width
	}
	return -1, from, false
}

// runBack is the hot loop. It reads down from i until it reaches floor, the
// dead state, or a transition that it must leave to its caller. It records each
// acceptance in start.
func (d *DFA) runBack(t *table, text string, floor, i int, row entry, start int) (int, entry, int) {
	base, bytes := t.base(), &d.classes.Byte
	for i > floor {
		class, width := bytes[text[i-1]], 1
		if class == scan.Multibyte && i-3 >= floor {
			class, width = d.classes.Pages().Two(text[i-2], text[i-1]), 2
			if class == scan.Multibyte {
				class, width = d.classes.Pages().Three(text[i-3], text[i-2], text[i-1]), 3
			}
		}
		e := load(base, row, class)
		if int32(e) <= 0 {
			if e == unknown {
				break
			}
			if e&accepts != 0 {
				start = i
			}
			e &= rowMask
			if e == deadRow {
				return i, deadRow, start
			}
		}
		row, i = e, i-width
	}
	return i, row, start
}
