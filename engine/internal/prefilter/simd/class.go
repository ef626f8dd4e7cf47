package simd

import "encoding/binary"

// MaxScan is the most bytes that one call of a kernel should read, which takes a
// fraction of a millisecond. The garbage collector cannot stop assembly code.
const MaxScan = 256 << 10

// A Class is a set of bytes, ready to be tested against 32 bytes of text at a
// time. Any set is held exactly. It is safe for concurrent use.
type Class struct {
	// For each half of the bytes and each low nibble, a bit for each high nibble.
	columns [2][16]uint8
	vector  bool
	members [256]bool
}

// NewClass returns the class of the bytes b for which members[b] is set.
func NewClass(members *[256]bool) *Class {
	c := &Class{members: *members, vector: Best() >= AVX2}
	for b, in := range members {
		if in {
			c.columns[b>>7][b&15] |= 1 << (b >> 4 & 7)
		}
	}
	return c
}

// Columns returns the class as its kernels read it, in little-endian words.
func (c *Class) Columns() (words [4]uint64) {
	for k := range words {
		words[k] = binary.LittleEndian.Uint64(c.columns[k/2][k%2*8:])
	}
	return words
}

// Has reports whether b is in the class.
func (c *Class) Has(b byte) bool { return c.members[b] }

// Span returns the first offset from from on whose byte is not in the class, or
// len(text), where 0 <= from <= len(text).
func (c *Class) Span(text string, from int) int { return span(c, text, from) }

// Masks sets bit i%64 of dst[i/64] if text[i] is in the class, and clears all
// other bits of dst. Text for which dst has no room is not read.
func (c *Class) Masks(text string, dst []uint64) {
	text = text[:min(len(text), 64*len(dst))]
	for len(text) > MaxScan {
		c.Masks(text[:MaxScan], dst[:MaxScan/64])
		text, dst = text[MaxScan:], dst[MaxScan/64:]
	}
	clear(dst[len(text)/64:])
	masks(c, text, dst)
}

func spanPlain(c *Class, text string, from int) int {
	for uint(from) < uint(len(text)) && c.members[text[from]] {
		from++
	}
	return from
}

// masksPlain fills the words of dst that the text reaches.
func masksPlain(c *Class, text string, dst []uint64) {
	for k := 0; text != ""; k++ {
		n := min(len(text), 64)
		var mask uint64
		for i := n - 1; i >= 0; i-- {
			var bit uint64
			if c.members[text[i]] {
				bit = 1
			}
			mask = 2*mask + bit
		}
		dst[k], text = mask, text[n:]
	}
}
