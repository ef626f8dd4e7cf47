package dfa

// One walk waits for each load before it can begin the next. Four walks over
// four parts of the text wait together, and so go four times as fast.
//
// A walk does not know what came before it, so it begins with every position
// alive. It then accepts wherever a real search would, and now and then where
// that would not. The result is a filter: it says where no match ends.

import (
	"math/bits"

	"github.com/glush/glush/engine/internal/scan"
)

const (
	walks = 4

	// BlockLen is the precision of a Window, in bytes.
	BlockLen = 16
	// MinWindow and MaxWindow bound the length of a Window. Each walk has a
	// false hit at its start, which costs as much as 40 bytes of one walk.
	MinWindow = walks * 16 * BlockLen
	MaxWindow = walks * 128 * BlockLen
)

// A Window tells in which blocks of text[Lo:Hi] a match may end. A match that ends
// just before a rune belongs to the block in which that rune ends.
type Window struct {
	Lo, Hi int
	blocks [MaxWindow / BlockLen / 64]uint64
}

// Next returns the start of the first block, from the one that holds offset i,
// in which a match may end. It returns Hi if there is none.
func (w *Window) Next(i int) int {
	block := uint(max(i-w.Lo, 0)) / BlockLen
	for ; block < MaxWindow/BlockLen; block = block&^63 + 64 {
		if rest := w.blocks[block/64] >> (block % 64); rest != 0 {
			return w.Lo + BlockLen*(int(block)+bits.TrailingZeros64(rest))
		}
	}
	return w.Hi
}

// Interleave fills the window with the given length of text at lo, rounded down to
// whole blocks for each walk. If fresh is set, no match is under way at lo. The
// DFA must be unordered, and floor must be where a rune begins, at most lo.
//
// It returns how many bytes had to be read one walk at a time, for decoding or
// for misses, or reports false if the DFA declines or is flushed.
func (d *DFA) Interleave(w *Window, text string, floor, lo, length int, fresh bool) (slow int, ok bool) {
	part := length / (walks * BlockLen) * BlockLen
	*w = Window{Lo: lo, Hi: lo + walks*part}
	epoch := d.table.Load().epoch
	var c cursor
	var rows [walks]entry
	for k := range walks {
		seed := scan.AnywhereOrSearch
		if k == 0 && fresh {
			seed = scan.Search
		}
		rows[k] = d.begin(&c, seed, d.classes.KindBefore(text, lo), lo)
		if c.table == nil || c.epoch != epoch {
			return 0, false
		}
	}
	var pairs *pairTable
	if lo > 0 {
		pairs = d.pairs.Load()
	}
	twoBytes := 0
	for done := 0; ; done += BlockLen {
		done = d.runInterleaved(c.table, pairs, w, text, done, &rows)
		if done == part {
			break
		}
		slow += walks * BlockLen
		for k := range walks {
			// A rune is read in the block that holds its last byte.
			block := lo + k*part + done
			i, end := d.classes.Align(text, floor, block), block+BlockLen
			if pairs != nil && block > floor && isTwoByteLead(text[block-1]) {
				i = block - 1
			}
			if pairs != nil && isTwoByteLead(text[end-1]) {
				end--
			}
			for {
				class, width := d.classes.At(text, i)
				i += width
				if i > end || width == 0 {
					break
				}
				e := d.next(&c, rows[k], class, lo)
				if c.table == nil || c.epoch != epoch {
					return 0, false
				}
				rows[k] = w.note(e, block-lo)
				if width == 2 {
					twoBytes += width
				}
			}
		}
	}
	if pairs == nil && twoBytes > part && d.makePairs() {
		return 0, true
	}
	return slow, true
}

// runInterleaved advances the four walks from done, a block at a time, and stops before a
// block with a transition that is unknown.
func (d *DFA) runInterleaved(t *table, pairs *pairTable, w *Window, text string, done int, rows *[walks]entry) int {
	base, part := t.base(), (w.Hi-w.Lo)/walks
	for text = text[:w.Hi]; done < part; done += BlockLen {
		var accepted int
		if pairs == nil {
			accepted = stepBytes(base, &d.classes.Byte, text[w.Lo+done:], part, rows)
		} else {
			accepted = stepPairs(base, pairs, text[w.Lo+done-1:], part, rows)
		}
		if accepted == stuck {
			break
		}
		for ; accepted != 0; accepted &= accepted - 1 {
			w.note(special, bits.TrailingZeros(uint(accepted))*part+done)
		}
	}
	return done
}

// note marks the block at an offset from Lo if e accepts, and returns e's row.
func (w *Window) note(e entry, offset int) entry {
	block := uint(offset) / BlockLen
	w.blocks[block/64%uint(len(w.blocks))] |= uint64(e>>31) << (block % 64)
	return e & rowMask
}
