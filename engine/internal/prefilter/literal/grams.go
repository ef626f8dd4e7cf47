package literal

// Filtering by hashed q-grams (strings of a fixed size), for many literals. If every literal has at least
// size+stride-1 bytes, then sampling the text's grams of that size at every
// stride-th offset meets each occurrence once, at one of its first stride
// offsets. A table gives for a gram's hash the offsets at which some literal has
// that gram, and so the starts to consider. A second table, of the literals'
// first bytes, stops most false starts before the tree is walked.
//
// Hashing ignores caseBit. A class is entered once for each of its members, so
// only literals that begin with few enough variants are filtered this way.

import (
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

const (
	maxGram     = 8  // bytes: one word
	maxVariants = 16 // of the part of a literal that is hashed
	maxWindow   = maxGram + simd.MaxStride - 1

	// A table has at least so many slots for each key, while it fits a second-level
	// cache. Beyond that it makes do with an eighth as many.
	slotsPerGram    = 64
	slotsPerHead    = 8
	minTableBits    = 10
	cachedTableBits = 19
	maxTableBits    = 23

	firstSamples = 32 // taken before looking at any, in case of a near hit
)

// window returns the length of the longest prefix of n that may be hashed.
func (n Literal) window() int {
	variants := 1
	for k := range min(len(n), maxWindow) {
		variants *= n[k].caseBlindLen()
		if variants > maxVariants {
			return k
		}
	}
	return min(len(n), maxWindow)
}

// prefixMask keeps the first n bytes of a word, case-blind.
func prefixMask(n int) uint64 {
	const blind = 0x0101010101010101 * (0xFF &^ caseBit)
	return uint64(blind) >> (64 - 8*n)
}

func tableBits(slots int) int {
	n := bits.Len(uint(slots))
	return min(max(minTableBits, min(n, cachedTableBits), n-3), maxTableBits)
}

// A keySet is a Bloom filter that keeps both of a key's bits in one byte.
type keySet struct {
	slots []uint8
	shift uint8 // leaves of a hash the slot's index and six bits more
}

func newKeySet(keys int) keySet {
	n := tableBits(keys * slotsPerHead)
	return keySet{make([]uint8, 1<<n), uint8(64 - n - 6)}
}

// bitPairs has for each six bits the two that they pick.
var bitPairs = func() (pairs [64]uint8) {
	for i := range pairs {
		pairs[i] = 1<<(i%8) | 1<<(i/8)
	}
	return pairs
}()

func (s *keySet) add(key uint64) {
	hash := key * simd.HashFactor >> (s.shift & 63)
	s.slots[hash/64] |= bitPairs[hash%64]
}

func (s *keySet) mayHave(key uint64) bool {
	hash := key * simd.HashFactor >> (s.shift & 63)
	return bitPairs[hash%64]&^s.slots[hash/64] == 0
}

// A gramFilter finds the starts at which one of its literals may occur.
type gramFilter struct {
	grams        simd.Sampler // bit j: the gram is stride-1-j bytes into a literal
	heads        keySet
	headMasks    []uint64 // the lengths that heads come in
	overhang     int      // bytes that every literal's window has past a word
	size, stride int
}

// A gramLayout is a way to filter some literals by grams.
type gramLayout struct {
	literals     list
	size, stride int
}

// headSize returns how much of a literal with the given window is its head: all
// of a short one, and otherwise one of few lengths, since each takes a lookup.
func headSize(window, least int) int {
	for _, size := range [...]int{8, 6, 4} {
		if window >= size {
			return max(size, min(least, maxGram))
		}
	}
	return max(window, least)
}

// headKey joins a literal's first word to the one that ends with the overhang.
func headKey(first, last uint64) uint64 { return first + bits.RotateLeft64(last&prefixMask(8), 29) }

func (p *gramLayout) build(level simd.Level) *gramFilter {
	least := p.size + p.stride - 1
	g := &gramFilter{heads: newKeySet(p.literals.len), overhang: max(0, least-maxGram), size: p.size, stride: p.stride}
	g.grams.Init(level, tableBits(p.literals.len*p.stride*slotsPerGram), prefixMask(p.size), p.stride)
	var space [maxVariants]variant
	for i := range p.literals.len {
		n := p.literals.at(i)
		size := headSize(n.window(), least)
		mask := prefixMask(size)
		if !slices.Contains(g.headMasks, mask) {
			g.headMasks = append(g.headMasks, mask)
		}
		for _, s := range n[:max(size, least)].variants(space[:0]) {
			if g.overhang > 0 {
				g.heads.add(headKey(s[0], s.from(g.overhang)) & mask)
			} else {
				g.heads.add(s[0] & mask)
			}
			for k := range p.stride {
				g.grams.Add(s.from(k), 1<<(p.stride-1-k))
			}
		}
	}
	return g
}

// A variant is up to sixteen bytes, little-endian.
type variant [2]uint64

// from returns the word at an offset below eight.
func (s variant) from(offset int) uint64 { return s[0]>>(8*offset) | s[1]<<(64-8*offset) }

// variants returns, in the empty slice dst, every case-blind variant of n.
func (n Literal) variants(dst []variant) []variant {
	dst = append(dst, variant{})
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
// which t has a literal, or -1. The text has room for a window at each start.
func (g *gramFilter) index(t *tree, text string, from, end int) int {
	var hits simd.Hits
	for samples := firstSamples; from < end; samples = min(2*samples, simd.MaxSamples) {
		starts := min(samples*g.stride, end-from)
		for _, hit := range hits[:g.grams.Sample(&hits, text[from+g.stride-1:], starts)] {
			for entry := uint8(hit); entry != 0; entry &= entry - 1 {
				i := from + int(hit>>8)*g.stride + bits.TrailingZeros8(entry)
				if i >= end {
					return -1
				}
				key := simd.Load(text[i:])
				if g.overhang > 0 {
					key = headKey(key&prefixMask(8), simd.Load(text[i+g.overhang:]))
				}
				if g.mayStart(key) && t.starts(text[i:]) {
					return i
				}
			}
		}
		from += starts
	}
	return -1
}

// mayStart reports whether a head of any length suits the key.
func (g *gramFilter) mayStart(key uint64) bool {
	for _, mask := range g.headMasks {
		if g.heads.mayHave(key & mask) {
			return true
		}
	}
	return false
}
