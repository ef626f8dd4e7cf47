package capture

import (
	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/prefilter/simd"
	"github.com/glush/glush/engine/internal/scan"
)

// run is the hot loop. It follows cached transitions from offset i, and reports
// whether the walk has ended. If not, the next transition is unknown or the log is full.
func (t *Table) run(w *walk, text string, i int, slots []int, o *lookaround.Oracle) (reached int, done bool) {
	cells, bytes, row, span := w.cells, &t.classes.Byte, w.row, text[:w.limit]
	for {
		var e entry
		for ; uint(i) < uint(len(span)); i++ {
			e = entry(cells[row+uint32(bytes[span[i]])].Load())
			if int32(e) <= 0 {
				break
			}
			e.mark(slots, i)
			row = uint32(e)
		}
		next := i + 1
		if e == unknown || e&asks != 0 || i == len(span) {
			class, width := t.classes.At(text, i)
			e, next = entry(cells[row+t.column(class)].Load()), i+width
			if e&asks != 0 {
				e = w.answer(e, o, i)
			}
			if e == unknown {
				w.row = row
				return i, false
			}
		}
		switch {
		case e&loops != 0:
			if e&idle != 0 && next >= w.until {
				break
			}
			for stop := min(len(span), next+shortRun); ; {
				if next >= stop {
					if next < len(span) {
						next = t.longRun(w.table, e, span, next)
					}
					break
				}
				if entry(cells[row+uint32(bytes[span[next]])].Load()) != e {
					break
				}
				i, next = next, next+1
			}
			if e&accepts != 0 && next-i > 1 && bytes[text[next-1]] != scan.Multibyte {
				i = next - 1
			}
		case e&logged != 0:
			log := w.log()
			if w.logged == len(log) {
				w.row = row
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
		i, row = next, e.row()
	}
}

// mark writes the group boundaries that an entry holds itself.
func (e entry) mark(slots []int, at int) {
	if a := uint(uint16(e >> 32)); a < uint(len(slots)) {
		slots[a] = at
	}
	if b := uint(e >> 48); b < uint(len(slots)) {
		slots[b] = at
	}
}

const (
	// A vector search takes as long as a loop over shortRun bytes.
	shortRun = 12
	// A state is accelerated once such runs in it have taken accelerateAfter
	// bytes, which costs as much as building its class does.
	accelerateAfter = 1024
)

// An accel is the bytes on which a state takes one transition, to itself.
type accel struct {
	entry entry
	bytes *simd.Class
}

// longRun returns the first offset from i on whose transition is not e, which loops.
func (t *Table) longRun(in *table, e entry, text string, i int) int {
	s := t.state(in, e.row())
	if a := s.accel.Load(); a != nil && a.entry == e {
		i = a.bytes.Span(text, i)
	}
	from, row, bytes := i, in.cells[e.row():], &t.classes.Byte
	for stop := min(len(text), i+accelerateAfter); i < stop && entry(row[bytes[text[i]]].Load()) == e; {
		i++
	}
	// The class has only the transitions that were known when it was made, so
	// it is made again if the loop above goes on finding others.
	if i > from && s.slowBytes.Add(int32(i-from+shortRun)) > accelerateAfter {
		s.slowBytes.Store(0)
		var members [256]bool
		for b, class := range bytes {
			members[b] = entry(row[class].Load()) == e
		}
		s.accel.Store(&accel{e, simd.NewClass(&members)})
	}
	return i
}
