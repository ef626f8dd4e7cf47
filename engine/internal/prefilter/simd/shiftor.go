package simd

// Shift-or over pairs of bytes, as in Hyperscan's FDR. A table tells for each pair
// which of eight buckets reject it, at each of eight places around a start: the first
// pair ends at the start, and the last ends seven bytes on. A start passes if some
// bucket rejects none of its pairs in the text. That takes one load of the table
// for each pair, however many literals the buckets hold.

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Limits of a ShiftOr.
const (
	PairBuckets = 8
	PairReach   = 8  // pairs around a start that are looked at
	PairSymbols = 64 // see [Symbol]
	MaxStarts   = 4096
)

// StartsLag is how many bits of a Starts come before that of the first start.
const StartsLag = PairReach - 2

// Starts has a bit for each start that passes.
type Starts [MaxStarts/64 + 1]uint64

// Symbol returns what a ShiftOr sees of a byte: all but its top bit and its case bit.
func Symbol(b byte) byte { return b&0x1F | b>>1&0x20 }

// An entry has its masks in its first half, that of the first place last. The zeros
// after them make it a whole vector.
const entryBytes = 16

// Pairs lists what each bucket accepts at each place around a start: for each first
// symbol, a bit for each second.
type Pairs [PairBuckets][PairReach][PairSymbols]uint64

// A ShiftOr finds the starts in a text at which one of many literals may be. It is
// safe for concurrent use.
type ShiftOr struct {
	table  [PairSymbols * PairSymbols * entryBytes]byte
	stride int
	vector bool
}

// NewShiftOr returns a ShiftOr that looks at the pair at every offset of a text if the
// stride is 1, and at even offsets alone if it is 2. That is nearly twice as fast.
func NewShiftOr(level Level, accepted *Pairs, stride int) *ShiftOr {
	s := &ShiftOr{stride: stride, vector: level >= AVX2}
	for first := range PairSymbols {
		var always uint64
		var accepting [PairSymbols]uint64
		for k := range PairBuckets * PairReach {
			bucket, place := k%PairBuckets, PairReach-1-k/PairBuckets
			seconds := accepted[bucket][place][first]
			if seconds == ^uint64(0) {
				always, seconds = always|1<<k, 0
			}
			for ; seconds != 0; seconds &= seconds - 1 {
				accepting[bits.TrailingZeros64(seconds)] |= 1 << k
			}
		}
		for second, mask := range accepting {
			binary.LittleEndian.PutUint64(s.masks(first+PairSymbols*second), ^(always | mask))
		}
	}
	return s
}

func (s *ShiftOr) masks(pair int) []byte { return s.table[pair*entryBytes:][:PairReach] }

// Scan tests the starts below end, where 0 < end <= min(len(text), MaxStarts), and
// returns the words of starts that it has filled. Their last bits may stand for later
// starts. Bytes past the end of the text count as zero and are never read.
func (s *ShiftOr) Scan(starts *Starts, text string, end int) []uint64 {
	words := starts[:(end+StartsLag+63)/64]
	inside := min(len(words), (len(text)-1)/64)
	carry := s.blocks(words[:inside], text, 1<<(8*StartsLag)-1)
	if inside < len(words) {
		var tail [2*64 + 1]byte // is not written to once it is viewed as a string
		copy(tail[:], text[64*inside:])
		s.blocks(words[inside:], unsafe.String(&tail[0], len(tail)), carry)
	}
	return words
}

// blocksPlain fills a word for each 64 pairs. Carry has a byte for each of the starts
// that earlier pairs have left undecided, with the buckets that have rejected it.
func (s *ShiftOr) blocksPlain(words []uint64, text string, carry uint64) uint64 {
	const lowBits, highBits = 0x7F7F7F7F7F7F7F7F, 0x8080808080808080
	first := int(Symbol(text[0]))
	for w := range words {
		var word uint64
		for i := 0; i < 64; i += 8 {
			var rejected uint64
			for k, b := range bytesOf(text[64*w+i+1:][:8]) {
				second := int(Symbol(b))
				if k&(s.stride-1) == 0 {
					carry |= binary.LittleEndian.Uint64(s.masks(first + PairSymbols*second))
				}
				rejected, carry, first = rejected>>8|carry<<56, carry>>8, second
			}
			passed := (^rejected&lowBits + lowBits | ^rejected) & highBits
			word |= passed * 0x0002040810204081 >> 56 << i // gathers the top bits of the bytes
		}
		words[w] = word
	}
	return carry
}

// Entry returns the entry for the gram in word.
func (s *Sampler) Entry(word uint64) uint8 { return *s.entry(word) }
