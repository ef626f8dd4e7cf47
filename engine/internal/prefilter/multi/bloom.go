package multi

// A rough first pass over thousands of keys leaves most long words, and looking each
// up in the sampler's table would miss the cache. So a Bloom filter of the grams, a
// fraction of that table's size, comes between them.

import (
	"math/bits"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

const (
	minBloomKeys = 2048 // fewer leave the sampler's table seldom read
	bloomGrams   = 8    // at most, for each word
)

// A bloom has two bits for each gram, both in one word.
type bloom struct {
	words []uint64
	mask  uint64 // of a gram's bytes
	shift uint
}

func newBloom(grams int, mask uint64) bloom {
	wordBits := max(bits.Len(uint(grams/bloomGrams)), 1)
	return bloom{make([]uint64, 1<<wordBits), mask, uint(64 - wordBits)}
}

// locate returns the word and the two bits in it for the gram that begins some bytes.
func (b *bloom) locate(bytes uint64) (word, first, second uint64) {
	h := bytes & b.mask * simd.HashFactor
	return h >> (b.shift & 63), h >> 32 & 63, h >> 38 & 63
}

func (b *bloom) add(gram uint64) {
	word, first, second := b.locate(gram)
	b.words[word] |= 1<<first | 1<<second
}

// keep returns the samples whose grams may have been added. No store in its first
// loop depends on the filter for its address, so cache misses overlap.
func (b *bloom) keep(samples []uint32, text string) []uint32 {
	for i, sample := range samples {
		word, first, second := b.locate(simd.Load(text[sample>>8:]))
		set := b.words[word]
		samples[i] = sample | uint32(set>>first&(set>>second)&1)
	}
	return compact(samples)
}
