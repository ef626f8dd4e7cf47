package literal

// Filtering by shapes, for many literals whose q-grams would need a huge table or
// pass too much: short words, or addresses whose dots match anything. A literal's
// shape is its length and which of its first eight sets are single characters.
// Probes find the starts that suit some length of literal. Tables then give the
// shapes that a start may have, and a Bloom filter is asked about each.

import (
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

const maxShapes = 64 // one for each bit of a table's entry

type shapeFilter struct {
	accepts [maxGram][256]uint64 // by offset and byte: the shapes that may have it there
	shapes  []shape
	heads   keySet
}

type shape struct {
	mask   uint64 // keeps the single characters of a word, without their case
	length int
}

// shape returns the shape of n, and its characters.
func (n Literal) shape() (s shape, head uint64) {
	s.length = min(len(n), maxGram)
	for k := range s.length {
		if n[k].caseBlindLen() == 1 {
			_, value, _ := n[k].masked()
			s.mask |= prefixMask(1) << (8 * k)
			head |= uint64(value) << (8 * k)
		}
	}
	return s, head & s.mask
}

// setShapes makes p a pass for all the literals, unless they have too many shapes.
func (p *pass) setShapes(literals list, m *costs) bool {
	f := &shapeFilter{heads: newKeySet(shapeHeadFactor * literals.len)}
	var sets [][maxGram]ByteSet
	for i := range literals.len {
		n := literals.at(i)
		s, head := n.shape()
		id := slices.Index(f.shapes, s)
		if id < 0 {
			if len(f.shapes) == maxShapes {
				return false
			}
			id, f.shapes, sets = len(sets), append(f.shapes, s), append(sets, [maxGram]ByteSet{})
		}
		f.heads.add(head + uint64(id))
		for k := range maxGram {
			sets[id][k] = sets[id][k].Union(*n.at(k))
		}
	}
	var byLength [maxGram + 1]Literal // the union of the literals of each length
	for id, s := range f.shapes {
		if byLength[s.length] == nil {
			byLength[s.length] = make(Literal, s.length)
		}
		for k, set := range byLength[s.length] {
			byLength[s.length][k] = set.Union(sets[id][k])
		}
		for k := range maxGram {
			for b := range sets[id][k].all() {
				f.accepts[k][b] |= 1 << id
			}
		}
	}
	p.setProbes(layOutProbes(slices.DeleteFunc(byLength[:], func(n Literal) bool { return n == nil }), m), m)
	p.shapes, p.literals, p.probes = f, literals.len, false
	return true
}

// mayStart reports whether some literal may start the text.
func (f *shapeFilter) mayStart(text string) bool {
	a, w := &f.accepts, simd.Load(text)
	if len(f.shapes) <= fewShapes {
		// Asking about all of them spares a mispredicted branch, and mostly settles it.
		var found uint8
		for id, s := range f.shapes {
			if f.heads.mayHave(w&s.mask + uint64(id)) {
				found = 1
			}
		}
		if found == 0 {
			return false
		}
	}
	shapes := a[0][byte(w)] & a[1][byte(w>>8)] & a[2][byte(w>>16)] & a[3][byte(w>>24)] &
		a[4][byte(w>>32)] & a[5][byte(w>>40)] & a[6][byte(w>>48)] & a[7][w>>56]
	for ; shapes != 0; shapes &= shapes - 1 {
		if id := bits.TrailingZeros64(shapes); f.heads.mayHave(w&f.shapes[id].mask + uint64(id)) {
			return true
		}
	}
	return false
}

// index is Finder.indexBy for a pass with shapes, whose probes pass too much to be learned from.
func (f *shapeFilter) index(probes *simd.Filter, t *tree, text string, from, end int) int {
	for from < end {
		base, mask := probes.Next(text, from, end)
		if mask == 0 {
			break
		}
		from = base + bits.Len64(mask)
		for ; mask != 0; mask &= mask - 1 {
			if i := base + bits.TrailingZeros64(mask); f.mayStart(text[i:]) && t.starts(text[i:]) {
				return i
			}
		}
	}
	return -1
}
