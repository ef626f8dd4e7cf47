package dfa

import (
	"github.com/glush/glush/engine/internal/scan"
)

// Backward reads from the offset from down to floor at most. It returns the
// least offset at which a match begins, or -1. It reports false if it declines.
func (d *DFA) Backward(text string, floor, from int, seed scan.Seed) (start int, ok bool) {
	return d.backward(text, floor, from, seed, nil)
}

// A Trace records the states of a backward pass. They are the live positions
// of an nfa.Trail, found at the speed of the DFA.
type Trace struct {
	dfa   *DFA
	table *table
	floor int
	rows  []entry // by offset from floor
}

// Trace makes a backward pass over text[floor:end] for matches that end at end.
// It reports false if the DFA declines, or was flushed on the way.
func (d *DFA) Trace(t *Trace, text string, floor, end int) bool {
	if n := end - floor + 1; cap(t.rows) < n {
		t.rows = make([]entry, n, n+n/2)
	} else {
		t.rows = t.rows[:n]
	}
	t.dfa, t.table, t.floor = d, d.table.Load(), floor
	_, ok := d.backward(text, floor, end, scan.Anchored, t)
	return ok
}

// Live reports whether the backward program's position is live at offset i.
func (t *Trace) Live(i int, pos int32) bool {
	return keyHas(t.dfa.key(t.table, t.rows[i-t.floor]), pos)
}

// Forget lets go of the DFA's table.
func (t *Trace) Forget() { t.table = nil }

func (d *DFA) backward(text string, floor, i int, seed scan.Seed, trace *Trace) (start int, ok bool) {
	var c cursor
	var rows []entry
	if trace != nil {
		rows = trace.rows
	}
	row := d.begin(&c, seed, d.classes.KindAt(text, i), i)
	for start = -1; c.table != nil; {
		i, row, start = d.runBack(c.table, text, floor, i, row, start, rows)
		if row != deadRow {
			class, width := d.classes.Before(text, floor, i)
			e := d.next(&c, row, class, i)
			if e&accepts != 0 {
				start = i
			}
			if row = e & rowMask; c.table != nil && i > floor {
				if i -= width; trace != nil {
					rows[i-floor] = row
				}
				continue
			}
		}
		if c.table == nil || trace == nil {
			return start, c.table != nil
		}
		clear(rows[:i-floor])
		ok, trace.table = c.epoch == trace.table.epoch, c.table
		return start, ok
	}
	return -1, false
}

// runBack is the hot loop. It reads down from i until it reaches floor, the
// dead state, or a transition that it must leave to its caller. It records each
// state in rows, if that is not empty, and each acceptance in start.
func (d *DFA) runBack(t *table, text string, floor, i int, row entry, start int, rows []entry) (int, entry, int) {
	base, bytes := t.base(), &d.classes.Byte
	for i > floor {
		width := 1
		e := load(base, row, bytes[text[i-1]])
		if int32(e) <= 0 {
			if e == unknown && bytes[text[i-1]] == scan.Multibyte && i-3 >= floor {
				class := d.classes.Pages().Two(text[i-2], text[i-1])
				if width = 2; class == scan.Multibyte {
					class, width = d.classes.Pages().Three(text[i-3], text[i-2], text[i-1]), 3
				}
				e = load(base, row, class)
			}
			if e == unknown {
				break
			}
			if e&accepts != 0 {
				start = i
			}
			if e &= rowMask; e == deadRow {
				return i, deadRow, start
			}
		}
		row, i = e, i-width
		if k := uint(i - floor); k < uint(len(rows)) {
			rows[k] = row
		}
	}
	return i, row, start
}
