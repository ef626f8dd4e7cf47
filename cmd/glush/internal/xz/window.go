package xz

import "github.com/glush/glush/cmd/glush/internal/hugepage"

// A window is the text that matches may copy from. It grows to its full size
// only as the text does, and then goes round.
type window struct {
	bytes   []byte // with room after end for a copy to overrun
	at      int    // where the next byte goes; equal to its offset in the text, modulo 16
	end     int
	size    int // the longest distance
	wrapped bool
}

const firstWindow = 64 << 10 // bytes

// restart empties the window.
func (w *window) restart() { w.at, w.wrapped = 0, false }

// makeRoom is called when all that has been decoded has been given out. It makes sure that at is before end.
func (w *window) makeRoom() {
	if w.at < w.end {
		return
	}
	// The extra bytes keep an overrun off the oldest text.
	full := (w.size + 2*copyUnit) &^ (copyUnit - 1)
	if w.end >= full {
		w.at, w.wrapped = 0, true
		return
	}
	w.end = max(w.end, firstWindow/8)
	if w.end > full/32 {
		w.end = full
	} else {
		w.end *= 8
	}
	old := w.bytes[:w.at]
	if w.end >= hugepage.Size {
		w.bytes = hugepage.Buffer(w.end + copyUnit) // matches reach all over it, and would miss the TLB
	} else {
		w.bytes = make([]byte, w.end+copyUnit)
	}
	copy(w.bytes, old)
}

// reaches reports whether there is a byte at a distance, which is given less 1.
func (w *window) reaches(distance uint32) bool {
	return uint(distance) < uint(w.size) && (w.wrapped || int(distance) < w.at)
}

// back returns the byte at a distance, or 0 before the start of the text.
func (w *window) back(distance uint32) byte {
	i := w.at - int(distance) - 1
	if i < 0 {
		if !w.wrapped {
			return 0
		}
		i += w.end
	}
	return w.bytes[i]
}

// copyMatch appends n bytes from a distance that the window reaches.
func (w *window) copyMatch(distance uint32, n int) {
	text, to, end := w.bytes, w.at, w.at+n
	from := to - int(distance) - 1
	if from < 0 {
		from += w.end
	}
	w.at = end
	if distance >= copyUnit && from+n <= w.end {
		for ; to < end; to, from = to+copyUnit, from+copyUnit {
			*(*[copyUnit]byte)(text[to:]) = *(*[copyUnit]byte)(text[from:])
		}
		return
	}
	for ; to < end; to, from = to+1, from+1 {
		if from == w.end {
			from = 0
		}
		text[to] = text[from]
	}
}
