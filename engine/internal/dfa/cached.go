package dfa

// Setting up a pass costs more than reading a short text. The passes in this file
// set up nothing: they follow cached transitions for a short way, and give up at
// anything else. Giving up wastes a bounded number of steps.

import (
	"github.com/glush/glush/engine/internal/scan"
)

// MatchCached reads a text of up to matchCachedLen bytes to its end, and of a longer one
// only peekLen bytes, in which an anchored pattern, or a false candidate, mostly fails.
const (
	matchCachedLen = 128
	peekLen        = 16
)

// MatchCached returns where a forward pass from an offset first accepts, or -1, if
// it can tell.
func (d *DFA) MatchCached(text string, from int, seed scan.Seed) (end int, known bool) {
	t := d.table.Load()
	row := d.cachedStart(t, seed, d.classes.KindBefore(text, from))
	span := text
	if len(text)-from > matchCachedLen {
		span = text[:from+peekLen]
	}
	base, bytes := t.base(), &d.classes.Byte
	for i := from; uint(i) < uint(len(span)); i++ {
		e := load(base, row, bytes[span[i]])
		if e == unknown {
			return d.matchCachedWide(t, text, i, len(span), row)
		}
		row = e
		if int32(e) < 0 {
			return e.end(i), true
		}
	}
	e := load(base, row, d.edge)
	return e.end(len(text)), len(span) == len(text) && e != unknown
}

// matchCachedWide goes on from a byte that may need decoding.
func (d *DFA) matchCachedWide(t *table, text string, i, stop int, row entry) (end int, known bool) {
	for i < stop || i == len(text) {
		class, width := d.classes.At(text, i)
		row = t.load(row, d.column(class))
		if int32(row) <= 0 || width == 0 {
			return row.end(i), row != unknown
		}
		i += width
	}
	return -1, false
}

// end returns the offset i if the transition from there accepts, and otherwise -1.
func (e entry) end(i int) int {
	if e&accepts == 0 {
		return -1
	}
	return i
}

// FindCachedLen is how far FindCached reads.
const FindCachedLen = 64

// FindCached returns the leftmost-first match of an ordered DFA, if both its ends are
// settled within FindCachedLen bytes. Otherwise the end is -1, and no match begins before
// the start, which is beyond the text if none can.
func (d *DFA) FindCached(text string, from int, seed scan.Seed) (start, end int, pattern int32) {
	var w walk
	w.table, w.start, w.end, w.floor = d.table.Load(), from, -1, 1
	i, row, e, _ := d.run(&w, text, from, from+FindCachedLen, d.cachedStart(w.table, seed, d.classes.KindBefore(text, from)))
	if e == unknown && i == len(text) {
		e = w.load(row, d.edge)
		if row < d.idleLimit {
			w.start = i
		}
	}
	if e&accepts != 0 {
		w.end, w.accepted = i, e
	}
	if seed != scan.Search {
		w.start, w.accepted = from, w.accepted|exact
	}
	switch {
	case e != unknown && w.end < 0:
		return len(text) + 1, -1, 0
	case e == unknown || w.accepted&exact == 0:
		return w.start, -1, 0
	case d.several:
		pattern = d.rule.pattern(d.key(w.table, w.accepted&rowMask))
	}
	return w.start, w.end, pattern
}

// FindAtCandidate is FindCached for an ordered DFA of one pattern, but stops as soon as
// it has no thread. A start beyond from is then where to look for the next candidate.
func (d *DFA) FindAtCandidate(text string, from int) (start, end int) {
	var w walk
	w.table, w.start, w.end, w.floor = d.table.Load(), from, -1, int32(d.idleLimit)
	i, row, e, width := d.run(&w, text, from, from+peekLen, d.idleRow(d.classes.KindBefore(text, from)))
	// In an accelerated state the match is likely to be long, and is left to a forward pass.
	if e == unknown && i >= from+peekLen && w.load(row, d.accel) < firstAccel {
		i, _, e, width = d.run(&w, text, i, from+FindCachedLen, row)
	}
	if e&accepts != 0 {
		w.end, w.accepted = i, e
	}
	switch {
	case e == unknown:
	case w.accepted&exact != 0:
		return w.start, w.end
	case w.end < 0 && e&rowMask != deadRow:
		return i + width, -1
	}
	return from, -1
}
