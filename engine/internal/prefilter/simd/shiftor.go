package simd

// Shift-or over pairs of bytes, as in Hyperscan's FDR. A table tells for each pair
// which of eight buckets reject it, at each of eight distances from a start. A start
// passes if some bucket rejects none of its pairs. That takes one load of the table
// for each byte of text, however many literals the buckets hold.

import (
	"encoding/binary"
	"unsafe"
)

// Limits of a ShiftOr.
const (
	PairBuckets = 8
	PairReach   = 8  // pairs from a start that are looked at
	PairSymbols = 64 // see [Symbol]
	MaxStarts   = 4096
)

// StartsLag is how many bits of a Starts come before that of the first start.
const StartsLag = PairReach - 1

// Starts has a bit for each start that passes.
type Starts [MaxStarts/64 + 1]uint64

// Symbol returns what a ShiftOr sees of a byte: all but its top bit and its case bit.
func Symbol(b byte) byte { return b&0x1F | b>>1&0x20 }

// An entry has its masks in its first half, the nearest pair's last. The zeros
// after them make it a whole vector.
const entryBytes = 16

// A ShiftOr finds the starts in a text at which one of many literals may be. Set it
// up with NewShiftOr and Allow; it is then safe for concurrent use.
type ShiftOr struct {
	table  [PairSymbols * PairSymbols * entryBytes]byte
	vector bool
}

// NewShiftOr returns a ShiftOr that passes nothing.
func NewShiftOr(level Level) *ShiftOr {
	s := &ShiftOr{vector: level >= AVX2}
	for pair := range PairSymbols * PairSymbols {
		binary.LittleEndian.PutUint64(s.masks(pair), ^uint64(0))
	}
	return s
}

func (s *ShiftOr) masks(pair int) []byte { return s.table[pair*entryBytes:][:PairReach] }

// Allow makes a bucket accept a pair of symbols at a distance from the start.
func (s *ShiftOr) Allow(bucket, distance int, first, second byte) {
	s.masks(int(first) + PairSymbols*int(second))[StartsLag-distance] &^= 1 << bucket
}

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
			for _, b := range []byte(text[64*w+i+1:][:8]) {
				second := int(Symbol(b))
				carry |= binary.LittleEndian.Uint64(s.masks(first + PairSymbols*second))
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
