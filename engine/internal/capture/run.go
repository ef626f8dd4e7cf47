package capture

import (
	"github.com/glush/glush/engine/internal/lookaround"
)

// run follows cached transitions from offset i, and reports whether the walk has
// ended. If not, the next transition is unknown or the log is full.
func (t *Table) run(w *walk, text string, i int, slots []int, o *lookaround.Oracle) (reached int, done bool) {
	span := text[:w.limit]
	for {
		var e entry
		stop := i + min(len(span)-i, plainStretch)
		i, e = runPlain(w, t, span[:stop], i, slots, w.log())
		next := i + 1
		if e&(flagged|asks) != flagged {
			class, width := t.classes.At(text, i)
			e, next = entry(w.cells[w.row+t.column(class)].Load()), i+width
			if e&asks != 0 {
				e = w.answer(e, o, i)
			}
			if e == unknown {
				return i, false
			}
			e = e.unpack()
			if i == stop && i < len(span) && e.isLoop(w.row) {
				e |= flagged | loops // runs here were short once, and may be no longer
			}
		}
		switch {
		case e&accelerated != 0:
			if e&w.halt == 0 && next < len(span) {
				if end := t.state(w.table, w.row).accel.Load().bytes.Span(span, next); end > next {
					i, next = end-1, end
				}
			}
		case e&loops != 0:
			if e&idle == 0 || next < w.until {
				i, next = t.runLoop(w.table, e, span, i, next)
			}
		case e&logged != 0:
			log := w.log()
			if w.logged == len(log) {
				return i, false
			}
			log[w.logged] = newRecord(i, e)
			w.logged++
		case e&accepts == 0:
			e.mark(slots, i)
		}
		if e&accepts != 0 {
			w.end, w.accepted, w.before = i, e, w.logged-int(e/logged&1)
		}
		if e&w.halt != 0 || i >= len(span) || e&idle != 0 && next >= w.until && next < len(text) {
			w.last = e
			return next, true
		}
		i, w.row = next, e.row()
	}
}

// plainStretch is how far runPlain goes before run looks whether it is in a long run.
const plainStretch = 256

// runPlainGo is the hot loop, and defines runPlain. It takes transitions up to the end of the
// span or of the log, unless they end the walk, are idle, ask, or begin a run that it cannot
// read with vectors. It returns where it stopped, and the transition there if that is the reason.
func runPlainGo(w *walk, t *Table, span string, i int, slots []int, log []record) (stop int, e entry) {
	const vectorBytes = 32
	cells, bytes, row := w.cells, t.bytes, w.row
	for ; uint(i) < uint(len(span)); i++ {
		e = entry(cells[row+uint32(bytes[span[i]])].Load())
		if int32(e) > 0 && uint16(e>>32) == 0 {
			if e&^(1<<32-1) != noMarks {
				e.mark(slots, i)
			}
			row = uint32(e)
			continue
		}
		if e&(w.halt|accelerated) == accelerated && len(span) >= vectorBytes && t.vector {
			i = t.state(w.table, row).accel.Load().bytes.Span(span, i+1) - 1
		} else if e == unknown || e&(w.halt|idle|asks|loops) != 0 {
			w.row = row
			return i, e
		}
		e = e.unpack()
		if e&accepts != 0 {
			w.end, w.accepted, w.before = i, e, w.logged
		}
		if e&logged != 0 {
			if w.logged >= len(log) {
				break
			}
			log[w.logged] = newRecord(i, e)
			w.logged++
		}
		row = e.row()
	}
	w.row = row
	return i, unknown
}

// mark writes the group boundaries that an entry holds itself.
func (e entry) mark(slots []int, at int) {
	if a := uint(uint8(e >> 48)); a < uint(len(slots)) {
		slots[a] = at
	}
	if b := uint(e >> 56); b < uint(len(slots)) {
		slots[b] = at
	}
}

// pack drops the flags of an entry that is only logged, if its action is small enough.
func (e entry) pack() entry {
	if uint32(e)&^(maxCells-1) != uint32(flagged|logged) || e>>32 == 0 || e>>48 != 0 {
		return e
	}
	return e&^(flagged|logged) | noMarks
}

func (e entry) unpack() entry {
	if e&flagged != 0 || uint16(e>>32) == 0 {
		return e
	}
	return e&^noMarks | flagged | logged
}
