package needle

// Filtering by hashed grams, for many needles. If every needle has at least
// size+stride-1 bytes, then sampling the text's grams of that size at every
// stride-th offset meets each occurrence once, at one of its first stride
// offsets. A table gives for a gram's hash the offsets at which some needle has
// that gram, and so the starts to consider. A second table, of the needles'
// first bytes, stops most false starts before the tree is walked.
//
// Hashing ignores caseBit. A class is entered once for each of its members, so
// only needles that begin with few enough spellings are filtered this way.

import "math/bits"

const (
	maxGram      = 8  // bytes: one word
	maxStride    = 8  // one bit for each offset in a table entry
	maxSpellings = 16 // of the part of a needle that is hashed
	maxWindow    = maxGram + maxStride - 1

	samplesPerStep = 8 // table entries that fill a word

	// A table has slotsPerKey slots for each key, but at most 1<<maxTableBits,
	// which is half of a common second-level cache.
	slotsPerKey  = 64
	minTableBits = 10
	maxTableBits = 18

	hashFactor = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio
)

// window returns the length of the longest prefix of n that may be hashed.
func (n Needle) window() int {
	spellings := 1
	for k := range min(len(n), maxWindow) {
		if spellings *= n[k].caseBlind().Len(); spellings > maxSpellings {
			return k
		}
	}
	return min(len(n), maxWindow)
}

// A hashTable maps the first bytes of a word, case-blind, to a slot.
type hashTable struct {
	slots []uint8
	mask  uint64
	shift uint8
}

func tableBits(keys int) int {
	return min(max(bits.Len(uint(min(keys, 1<<maxTableBits)*slotsPerKey)), minTableBits), maxTableBits)
}

func newHashTable(size, keys int) hashTable {
	const blind = 0x0101010101010101 * (0xFF &^ caseBit)
	n := tableBits(keys)
	return hashTable{make([]uint8, 1<<n), uint64(blind) >> (64 - 8*size), uint8(64 - n)}
}

func (t *hashTable) hash(w uint64) uint64 { return w & t.mask * hashFactor }

func (t *hashTable) slot(hash uint64) *uint8 { return &t.slots[hash>>(t.shift&63)] }

// bit picks one bit of a slot by the part of the hash below the slot's index.
func (t *hashTable) bit(hash uint64) uint8 { return 1 << (hash >> ((t.shift - 3) & 63) & 7) }

// A gramFilter finds the starts at which one of its needles may occur.
type gramFilter struct {
	grams        hashTable // bit j: the gram is stride-1-j bytes into a needle
	heads        hashTable // a set of the needles' first words
	size, stride int
}

// A gramPlan is a way to filter some needles by grams.
type gramPlan struct {
	needles      []Needle
	size, stride int
}

func (p *gramPlan) build() *gramFilter {
	window := p.size + p.stride - 1
	g := &gramFilter{
		grams:  newHashTable(p.size, len(p.needles)*p.stride),
		heads:  newHashTable(min(window, maxGram), len(p.needles)/2),
		size:   p.size,
		stride: p.stride,
	}
	var space [maxSpellings]spelling
	for _, n := range p.needles {
		for _, s := range n[:window].spell(space[:0]) {
			hash := g.heads.hash(s[0])
			*g.heads.slot(hash) |= g.heads.bit(hash)
			for k := range p.stride {
				*g.grams.slot(g.grams.hash(s[0]>>(8*k) | s[1]<<(64-8*k))) |= 1 << (p.stride - 1 - k)
			}
		}
	}
	return g
}

// A spelling is up to sixteen bytes, little-endian.
type spelling [2]uint64

// spell returns, in the empty slice dst, every case-blind spelling of n.
func (n Needle) spell(dst []spelling) []spelling {
	dst = append(dst, spelling{})
	for k := range n {
		set, before := n[k].caseBlind(), len(dst)
		shift, done := k%8*8, 0
		for b := range set.all() {
			if done > 0 {
				dst = append(dst, dst[:before]...)
			}
			for i := done; i < len(dst); i++ {
				dst[i][k/8] = dst[i][k/8]&^(0xFF<<shift) | uint64(b)<<shift
			}
			done += before
		}
		dst = dst[:done]
	}
	return dst
}

// index returns the least start in [from, end) that passes the filter and at
// which t has a needle, or -1.
func (g *gramFilter) index(t *tree, text string, from, end int) int {
	for base := from; base < end; base += samplesPerStep * g.stride {
		var found uint64
		base, found = g.next(text, base, end)
		for ; found != 0; found &= found - 1 {
			bit := bits.TrailingZeros64(found)
			i := base + bit>>3*g.stride + bit&7
			if i >= end {
				return -1
			}
			hash := g.heads.hash(load(text[i:]))
			if *g.heads.slot(hash)&g.heads.bit(hash) != 0 && t.starts(t.root, text[i:]) {
				return i
			}
		}
	}
	return -1
}

// next takes steps of eight samples from base until one finds something or the
// starts reach end. Byte j of found is the table's entry for sample j, which
// covers the starts from at+j*stride.
func (g *gramFilter) next(text string, base, end int) (at int, found uint64) {
	slots, mask, shift, stride := g.grams.slots, g.grams.mask, g.grams.shift&63, g.stride
	i := base + stride - 1
	for inside := min(end+stride-1, len(text)-(samplesPerStep-1)*stride-7); i < inside; {
		sample := func() uint64 {
			entry := slot(slots, loadInside(text, i)&mask*hashFactor>>shift)
			i += stride
			return uint64(entry)
		}
		found = sample() | sample()<<8 | sample()<<16 | sample()<<24 |
			sample()<<32 | sample()<<40 | sample()<<48 | sample()<<56
		if found != 0 {
			return i - (samplesPerStep+1)*stride + 1, found
		}
	}
	at = i - stride + 1
	for j := 0; j < samplesPerStep && at < end && i+g.size <= len(text); j, i = j+1, i+stride {
		found |= uint64(*g.grams.slot(g.grams.hash(load(text[i:])))) << (8 * j)
	}
	return at, found
}
