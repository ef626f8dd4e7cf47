package dfa

import (
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

// A walk is a forward pass in progress.
type walk struct {
	cursor
	start, end int   // as in a scan.Pass
	floor      int32 // the hot loop leaves at entries below this
	halt       bool  // and, if this is set, at each acceptance
	accepted   entry // the last accepting entry
}

// The hot loop runs in stretches, and between two of them asks whether the
// state is accelerated. They double in length, so that looking costs little when it fails.
const (
	firstStretch = 24
	maxStretch   = 512
)

// Forward makes the pass, or reports false if it declines.
func (d *DFA) Forward(text string, p *scan.Pass) bool {
	i := p.From
	var w walk
	w.start, w.end, w.floor, w.halt = i, -1, 1, p.Earliest || d.several
	row := d.begin(&w.cursor, p.Seed, d.classes.KindBefore(text, i), i)
	if w.table == nil {
		return false
	}
	for stretch := firstStretch; ; {
		stop := min(len(text), i+stretch)
		if i+1 < p.Until {
			stop = min(stop, p.Until)
		} else {
			w.floor = int32(d.idleLimit)
		}
		var e entry
		var width int
		i, row, e, width = d.run(&w, text, i, stop, row)
		if e == unknown {
			if i >= stop && i < len(text) {
				if row < d.idleLimit && i >= p.Until {
					break
				}
				from := i
				stretch = min(2*stretch, maxStretch)
				if p.Accelerate && row >= d.idleLimit {
					i = d.accelerate(&w.cursor, text, i, row, p.Earliest)
					if i-from > firstStretch {
						stretch = firstStretch
					}
				}
				continue
			}
			var class int32
			class, width = d.classes.At(text, i)
			if row < d.idleLimit {
				w.start = i
			}
			e = d.next(&w.cursor, row, class, i)
			if w.table == nil {
				return false
			}
		}
		row = e & rowMask
		if e&accepts != 0 {
			w.end, w.accepted = i, e
			if p.Earliest {
				break
			}
			if d.several {
				p.Pattern = d.rule.pattern(d.key(w.table, row))
			}
		}
		i += width
		if width == 0 || row == deadRow || row < d.idleLimit && i >= p.Until && i < len(text) {
			break
		}
	}
	p.Start, p.End, p.Reached, p.Exact = w.start, w.end, i, w.accepted&exact != 0 || p.Seed == scan.Anchored
	return true
}

// run is the hot loop. It reads from i until it reaches stop, a rune that it
// cannot decode, or a transition that it must leave to its caller. It returns
// where it is, and that transition with the width of its rune, or unknown.
func (d *DFA) run(w *walk, text string, i, stop int, row entry) (int, entry, entry, int) {
	base, bytes, idleLimit, floor := w.base(), &d.classes.Byte, d.idleLimit, w.floor
	start, span := w.start, text[:min(stop, len(text))]
	_ = bytes[0] // takes the nil check out of the loop
	for ; uint(i) < uint(len(span)); i++ {
		if row < idleLimit {
			start = i
		}
		e := load(base, row, bytes[span[i]])
		if int32(e) < floor {
			if e&accepts == 0 || e&rowMask == deadRow || w.halt {
				w.start = start
				if bytes[span[i]] == scan.Multibyte {
					return d.runWide(w, text, i, len(span), row)
				}
				return i, row, e, 1
			}
			w.end, w.accepted = i, e
			e &= rowMask
		}
		row = e
	}
	w.start = start
	return i, row, unknown, 0
}

// runWide goes on from the first rune that needs decoding. It has more to keep
// in registers, and is a tenth slower on ASCII.
func (d *DFA) runWide(w *walk, text string, i, stop int, row entry) (int, entry, entry, int) {
	base, classes, idleLimit, floor := w.base(), d.classes, d.idleLimit, w.floor
	start := w.start
	for stop = min(stop, len(text)); uint(i) < uint(stop); {
		if row < idleLimit {
			start = i
		}
		// Decoding depends on the text alone, so it runs ahead of the walk, and
		// a wrong guess at a rune's width costs little.
		b := text[i]
		class, next := classes.Byte[b], i+1
		if class == scan.Multibyte && i+2 < len(text) {
			if b < 0xe0 {
				class, next = classes.Pages().Two(b, text[i+1]), i+2
			} else {
				class, next = classes.Pages().Three(b, text[i+1], text[i+2]), i+3
			}
		}
		e := load(base, row, class)
		if int32(e) < floor {
			if e&accepts == 0 || e&rowMask == deadRow || w.halt {
				w.start = start
				return i, row, e, next - i
			}
			w.end, w.accepted = i, e
			e &= rowMask
		}
		row, i = e, next
	}
	w.start = start
	return i, row, unknown, 0
}

// Collect searches the text with the unordered DFA of several patterns, and
// adds to found each that matches, until it has as many as are wanted.
// It reports false if the cache fills up.
func (d *DFA) Collect(text string, seed scan.Seed, n *nfa.NFA, found nfa.Set, wanted int) bool {
	w := walk{floor: 1, halt: true}
	row := d.begin(&w.cursor, seed, d.classes.Kinds[compile.NoRune], 0)
	if w.table == nil {
		return false
	}
	var seen entry // a state whose patterns are in found already
	for i := 0; ; {
		var e entry
		var width int
		i, row, e, width = d.run(&w, text, i, len(text), row)
		if e == unknown {
			var class int32
			class, width = d.classes.At(text, i)
			e = d.next(&w.cursor, row, class, i)
			if w.table == nil || w.epoch > 0 {
				return false
			}
		}
		row, i = e&rowMask, i+width
		if e&accepts != 0 && row != seen {
			seen = row
			key := d.key(w.table, row)
			for at := headerLen; at < len(key); at += chunkLen {
				index, word := chunkAt(key, at)
				wanted -= n.AddAccepted(found, index, word)
			}
		}
		if width == 0 || row == deadRow || wanted <= 0 {
			return true
		}
	}
}
