package dfa

// Setting up a pass costs as much as reading 20 bytes. The passes in this file
// set up nothing: they follow cached transitions for a short way, and give up at
// anything else. Giving up wastes a bounded number of steps.

import (
	"sync/atomic"

	"github.com/glush/glush/engine/internal/scan"
)

// Glance reads a text of up to glanceLen bytes to its end, and of a longer one
// only peekLen bytes, in which an anchored pattern mostly fails.
const (
	glanceLen = 128
	peekLen   = 16
)

// Glance tells whether a forward pass from an offset would accept, if it can.
func (d *DFA) Glance(text string, from int, seed scan.Seed) (matched, known bool) {
	t, kind := d.table.Load(), d.classes.KindBefore(text, from)
	row := d.idleRow(kind)
	if seed != scan.Search {
		row = entry(atomic.LoadUint32(&t.starts[seed][kind])) // if unknown, so is all that follows
	}
	text = text[from:]
	whole := len(text) <= glanceLen
	if !whole {
		text = text[:peekLen]
	}
	base, bytes := t.base(), &d.classes.Byte
	for i := range len(text) {
		if row = load(base, row, bytes[text[i]]); int32(row) <= 0 {
			return row&accepts != 0, row != unknown
		}
	}
	row = load(base, row, d.edge)
	return row&accepts != 0, whole && row != unknown
}

// HopLen is how far Hop reads.
const HopLen = 64

// Hop is a searching pass of an ordered DFA cut down to its hot loop, for texts
// in which matches come thick and fast. It returns the leftmost-first match if
// cached transitions settle both its ends within HopLen bytes, or an end of -1.
func (d *DFA) Hop(text string, from int) (start, end int, pattern int32) {
	w := walk{cursor: cursor{table: d.table.Load()}, floor: 1}
	i, _, e, _ := d.run(&w, text, from, from+HopLen, d.idleRow(d.classes.KindBefore(text, from)))
	if e&accepts != 0 {
		w.end, w.accepted = i, e
	}
	if e == unknown || w.accepted&exact == 0 {
		return 0, -1, 0
	}
	if d.several {
		pattern = d.rule.pattern(d.key(w.table, w.accepted&rowMask))
	}
	return w.start, w.end, pattern
}
