package dfa

// The interleaved walks go in step, a byte at a time, so they cannot stop to decode. In Cyrillic,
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
