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

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	maxGram      = 8  // bytes: one word
	maxStride    = 8  // one bit for each offset in a table entry
	maxSpellings = 16 // of the part of a needle that is hashed
	maxWindow    = maxGram + maxStride - 1

	samplesPerStep = 8 // table entries that fill a word
	stepsPerBatch  = 8 // so that a batch has a bit of a word for each sample

	// A table has so many slots for each key, but at most 1<<maxTableBits,
	// which fits a second-level cache.
	slotsPerGram = 64
	slotsPerHead = 8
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

// prefixMask keeps the first n bytes of a word, case-blind.
func prefixMask(n int) uint64 {
	const blind = 0x0101010101010101 * (0xFF &^ caseBit)
	return uint64(blind) >> (64 - 8*n)
}

// A hashTable has a byte for each value of the top bits of a hash.
type hashTable struct {
	slots []uint8
	shift uint8
}

func tableBits(slots int) int { return min(max(bits.Len(uint(slots)), minTableBits), maxTableBits) }

func newHashTable(slots int) hashTable {
	n := tableBits(slots)
	return hashTable{make([]uint8, 1<<n), uint8(64 - n)}
}

func (t *hashTable) slot(key uint64) *uint8 { return &t.slots[key*hashFactor>>(t.shift&63)] }

// twoBits picks a key's bits in its slot, for a table that serves as a set. They
// come from the part of the hash below every table's index.
func twoBits(key uint64) uint8 {
	hash := key * hashFactor >> (64 - maxTableBits - 6)
	return 1<<(hash&7) | 1<<(hash>>3&7)
}

// mayHold reports whether the key, or one that collides with it, is in the set.
func (t *hashTable) mayHold(key uint64) bool { return twoBits(key)&^*t.slot(key) == 0 }

// A gramFilter finds the starts at which one of its needles may occur.
type gramFilter struct {
	grams        hashTable // bit j: the gram is stride-1-j bytes into a needle
	gramMask     uint64
	heads        hashTable // a set of the needles' first bytes
	headMasks    []uint64  // the lengths that heads come in
	size, stride int
}

// A gramPlan is a way to filter some needles by grams.
type gramPlan struct {
	needles      []Needle
	size, stride int
}

// headSize returns how much of a needle with the given window is its head: all
// of a short one, and otherwise one of few lengths, since each takes a lookup.
func headSize(window, least int) int {
	for _, size := range [...]int{8, 6, 4} {
		if window >= size {
			return max(size, min(least, maxGram))
		}
	}
	return max(window, least)
}

func (p *gramPlan) build() *gramFilter {
	least := p.size + p.stride - 1
	g := &gramFilter{
		grams:    newHashTable(len(p.needles) * p.stride * slotsPerGram),
		gramMask: prefixMask(p.size),
		heads:    newHashTable(len(p.needles) * slotsPerHead),
		size:     p.size,
		stride:   p.stride,
	}
	var space [maxSpellings]spelling
	for _, n := range p.needles {
		size := headSize(n.window(), least)
		mask := prefixMask(size)
		if !slices.Contains(g.headMasks, mask) {
			g.headMasks = append(g.headMasks, mask)
		}
		for _, s := range n[:max(size, least)].spell(space[:0]) {
			*g.heads.slot(s[0] & mask) |= twoBits(s[0] & mask)
			for k := range p.stride {
				*g.grams.slot((s[0]>>(8*k) | s[1]<<(64-8*k)) & g.gramMask) |= 1 << (p.stride - 1 - k)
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

// A batch holds the table's entries for consecutive samples, one byte each.
type batch [stepsPerBatch * samplesPerStep]uint8

// index returns the least start in [from, end) that passes the filter and at
// which t has a needle, or -1. Sampling a batch before looking at any of it keeps
// unpredictable branches out of the loop; batches start small in case of a near hit.
func (g *gramFilter) index(t *tree, text string, from, end int) int {
	var entries batch
	for steps := 1; from < end; steps = min(2*steps, stepsPerBatch) {
		found, samples := g.sample(&entries, steps, text, from, end)
		for found != 0 {
			j := bits.TrailingZeros64(found) % len(entries)
			i := from + j*g.stride + bits.TrailingZeros8(entries[j])
			if entries[j] &= entries[j] - 1; entries[j] == 0 {
				found &= found - 1
			}
			if i >= end {
				return -1
			}
			head := load(text[i:])
			for _, mask := range g.headMasks {
				if g.heads.mayHold(head & mask) {
					if t.starts(t.root, text[i:]) {
						return i
					}
					break
				}
			}
		}
		from += samples * g.stride
	}
	return -1
}

// sample fills up to the given number of steps of a batch, in which sample j
// covers the starts from from+j*stride. Bit j of found is set if its entry is
// not zero.
func (g *gramFilter) sample(entries *batch, steps int, text string, from, end int) (found uint64, samples int) {
	i := from + g.stride - 1
	inside := min(end+g.stride-1, len(text)-(samplesPerStep-1)*g.stride-7)
	if i >= inside {
		for j := 0; j < samplesPerStep && i+g.size <= len(text); j, i = j+1, i+g.stride {
			entries[j] = *g.grams.slot(load(text[i:]) & g.gramMask)
			found |= uint64(min(entries[j], 1)) << j
		}
		return found, samplesPerStep
	}
	samples = g.fill(entries, text, i, min(inside, i+steps*samplesPerStep*g.stride))
	for j := samples - samplesPerStep; j >= 0; j -= samplesPerStep {
		found = found<<samplesPerStep | nonzeroBytes(binary.LittleEndian.Uint64(entries[j:]))
	}
	return found, samples
}

// fill takes steps from offset i while they begin before end, and returns the
// number of samples. Every step must lie inside the text.
func (g *gramFilter) fill(entries *batch, text string, i, end int) (samples int) {
	slots, mask, shift, stride := g.grams.slots, g.gramMask, g.grams.shift&63, g.stride
	next := func() uint64 {
		entry := slot(slots, loadInside(text, i)&mask*hashFactor>>shift)
		i += stride
		return uint64(entry)
	}
	for ; i < end; samples += samplesPerStep {
		step := next() | next()<<8 | next()<<16 | next()<<24 | next()<<32 | next()<<40 | next()<<48 | next()<<56
		binary.LittleEndian.PutUint64(entries[samples&(len(entries)-samplesPerStep):], step)
	}
	return samples
}

// nonzeroBytes returns a bit for each byte of w that is not zero.
func nonzeroBytes(w uint64) uint64 {
	const low7 = 0x7F7F7F7F7F7F7F7F
	tops := (w&low7 + low7 | w) &^ low7
	return tops * 0x0002040810204081 >> 56
}
