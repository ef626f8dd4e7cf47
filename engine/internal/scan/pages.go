package scan

import (
	"slices"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

const (
	maxTwoBytes   = 0x7ff
	maxThreeBytes = 0xffff
	pageSize      = 64 // the runes that differ only in their last byte
)

// Pages give the classes of two- and three-byte runes straight from their
// bytes. They answer Multibyte for anything else, valid or not.
type Pages struct {
	two     [maxTwoBytes + 1]int32                // by rune
	three   [(maxThreeBytes + 1) / pageSize]int32 // by leading bits: offset in classes
	classes []int32                               // the page at offset 0 is all Multibyte
}

// noPages knows no rune.
var noPages = &Pages{classes: make([]int32, pageSize)}

func newPages(a *compile.Alphabet) *Pages {
	p := &Pages{classes: make([]int32, pageSize, 8*pageSize)}
	var page [pageSize]int32
	last := int32(0) // the offset of the latest page, which its neighbour may share
	store := func(first rune) {
		switch {
		case first < utf8.RuneSelf || !utf8.ValidRune(first):
		case first <= maxTwoBytes:
			copy(p.two[first:], page[:])
		default:
			p.three[first/pageSize] = last
		}
	}
	r, class := rune(0), int32(0)
	fill := func(end rune) {
		for whole := false; r < min(end, maxThreeBytes+1); {
			if whole && r+pageSize <= end {
				store(r)
				r += pageSize
				continue
			}
			whole = r%pageSize == 0
			for first := r &^ (pageSize - 1); r < min(end, first+pageSize); r++ {
				page[r%pageSize] = class
			}
			if r%pageSize == 0 {
				if !slices.Equal(page[:], p.classes[last:]) {
					last = int32(len(p.classes))
					p.classes = append(p.classes, page[:]...)
				}
				store(r - pageSize)
			}
		}
	}
	for start, c := range a.Spans() {
		fill(start)
		class = c
	}
	fill(maxThreeBytes + 1)
	return p
}

// Two returns the class of the rune whose bytes are b0 and b1.
func (p *Pages) Two(b0, b1 byte) int32 {
	lead, tail := uint(b0)^0xc0, uint(b1)^0x80
	if lead >= 0x20 || tail >= 0x40 {
		return Multibyte
	}
	return p.two[(lead<<6|tail)&maxTwoBytes]
}

// Three returns the class of the rune whose bytes are b0, b1 and b2.
func (p *Pages) Three(b0, b1, b2 byte) int32 {
	if b0&0xf0 != 0xe0 || (b1^0x80|(b2^0x80))&0xc0 != 0 {
		return Multibyte
	}
	return p.classes[p.three[int(b0&0xf)<<6|int(b1&0x3f)]+int32(b2&0x3f)]
}
