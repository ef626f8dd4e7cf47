package dfa

// Lanes go in step, a byte at a time, so they cannot stop to decode. In Cyrillic,
// Greek, Arabic or Hebrew text they look up each byte together with the one
// before it: the first byte of a rune leaves the state as it is, and the second
// reads the rune. That costs no more than ASCII does.

import (
	"math"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/scan"
)

// A pairTable gives the column for a byte, by that byte and the one before.
// Runes of three or four bytes, and invalid bytes, get Multibyte.
type pairTable [1 << 16]uint8

func (p *pairTable) at(text string, i int) int32 {
	return int32(p[uint16(text[i])|uint16(text[i+1])<<8])
}

func isTwoByteLead(b byte) bool { return 0xc2 <= b && b <= 0xdf }

// makePairs reports whether the DFA has a pair table, making it if it can.
func (d *DFA) makePairs() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.pairs.Load() != nil {
		return true
	}
	// The table outlives flushes, so it has a share of its own.
	share := scan.Share{Budget: d.share.Budget}
	if d.stay > math.MaxUint8 || !share.Reserve(int64(len(pairTable{}))) {
		return false
	}
	p := new(pairTable)
	for b := range 256 {
		for before := range 256 {
			var column int32
			switch {
			case isTwoByteLead(byte(before)) && !utf8.RuneStart(byte(b)):
				column, _ = d.classes.At(string([]byte{byte(before), byte(b)}), 0)
			case isTwoByteLead(byte(before)):
			case isTwoByteLead(byte(b)):
				column = d.stay
			default:
				column = d.classes.Byte[b]
			}
			p[before|b<<8] = uint8(column)
		}
	}
	d.pairs.Store(p)
	return true
}

// runLanes is DFA.runLanes on text that begins a byte before the window.
func (p *pairTable) runLanes(t *table, w *Window, text string, done int, rows *[lanes]entry) int {
	base, lane := t.base(), len(text)/lanes
	r0, r1, r2, r3 := rows[0], rows[1], rows[2], rows[3]
	for ; done < lane; done += BlockLen {
		t0, t1 := text[done:][:BlockLen+1], text[lane+done:][:BlockLen+1]
		t2, t3 := text[2*lane+done:][:BlockLen+1], text[3*lane+done:][:BlockLen+1]
		for i := range BlockLen {
			r0, r1 = load(base, r0, p.at(t0, i)), load(base, r1, p.at(t1, i))
			r2, r3 = load(base, r2, p.at(t2, i)), load(base, r3, p.at(t3, i))
			if (r0|r1|r2|r3)&special != 0 {
				r0, r1 = w.note(r0, done), w.note(r1, lane+done)
				r2, r3 = w.note(r2, 2*lane+done), w.note(r3, 3*lane+done)
			}
		}
		if min(r0, r1, r2, r3) == deadRow {
			break
		}
		*rows = [lanes]entry{r0, r1, r2, r3}
	}
	return done
}
