package simd

// Sampling grams: read a word of the text at regular steps, hash part of it, look
// the hash up, and list the samples whose entries are not zero. AVX-512 does this
// sixteen at a time with a gather. AVX2, whose gather is slow, looks them up one by
// one and uses vectors to list them.

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Limits of a Sampler.
const (
	MaxStride  = 8   // bytes between samples
	MaxSamples = 256 // in one call
)

// HashFactor is 2^64 over the golden ratio. The top bits of a product with it
// make a good hash.
const HashFactor = 0x9E3779B97F4A7C15

// A gather takes so many samples, and reads so many bytes past the last entry.
const (
	gatherSamples = 16
	gatherSlack   = 3
)

// A Sampler looks up a text's grams in a table. Set it up with Init and Add; it
// is then safe for concurrent use.
type Sampler struct {
	spread [64]uint8 // where in a vector of text each byte of eight samples lies
	table  []uint8
	mask   uint64
	shift  uint64
	stride int
	level  Level
}

// Hits lists samples, each as its number times 256 plus its entry.
type Hits [MaxSamples + gatherSamples]uint16

// Init gives s an empty table of 1<<tableBits entries, at most 1<<30. A gram is
// the bits under mask of a little-endian word.
func (s *Sampler) Init(level Level, tableBits int, mask uint64, stride int) {
	*s = Sampler{
		table: make([]uint8, 1<<tableBits+gatherSlack),
		mask:  mask, shift: uint64(64 - tableBits), stride: stride, level: level,
	}
	for i := range s.spread {
		s.spread[i] = uint8(i/8*stride + i%8)
	}
}

// Size returns the bytes in the table.
func (s *Sampler) Size() int { return len(s.table) }

// Add sets bits in the entry for the gram in word.
func (s *Sampler) Add(word uint64, entry uint8) { *s.entry(word) |= entry }

func (s *Sampler) entry(word uint64) *uint8 { return &s.table[word&s.mask*HashFactor>>(s.shift&63)] }

// Sample takes samples at the offsets 0, stride, 2*stride and so on, below end,
// where 0 < end <= min(len(text), MaxSamples*stride). It lists in hits, in order,
// those whose entries are not zero, and returns their count. Bytes past the end of
// the text count as zero and are never read.
func (s *Sampler) Sample(hits *Hits, text string, end int) int {
	if s.level == AVX512 {
		return gather(s, hits, text, end)
	}
	return s.sampleScalar(hits, text, end)
}

// sampleScalar takes the samples in eights while their words lie inside the text.
func (s *Sampler) sampleScalar(hits *Hits, text string, end int) (n int) {
	number := max(min(end, len(text)-7)+s.stride-1, 0) / s.stride &^ 7
	if s.level == AVX2 && number > 0 {
		n = sampleEights(s, hits, text, number)
	} else {
		n = s.sampleEightsPlain(hits, text, number)
	}
	for i := number * s.stride; i < end; i, number = i+s.stride, number+1 {
		if entry := *s.entry(Load(text[i:])); entry != 0 {
			hits[n] = uint16(number<<8 + int(entry))
			n++
		}
	}
	return n
}

func (s *Sampler) sampleEightsPlain(hits *Hits, text string, samples int) (n int) {
	for i, number := 0, 0; number < samples; i, number = i+8*s.stride, number+8 {
		// The first hit among the eight is listed without a branch.
		for entries := s.eight(text[i:]); ; {
			shift := bits.TrailingZeros64(entries) & 56
			entry := entries >> shift & 0xFF
			hits[n] = uint16(number<<8 + shift<<5 + int(entry))
			n += int((entry + 0xFF) >> 8)
			entries ^= entry << shift
			if entries == 0 {
				break
			}
		}
	}
	return n
}

// eight returns the entries of the first eight samples, one in each byte. It may
// skip the bounds checks because its caller has seen that the text holds all
// eight words, and because the shift leaves no more bits than index the table.
func (s *Sampler) eight(text string) uint64 {
	p, table := unsafe.Pointer(unsafe.StringData(text)), unsafe.Pointer(unsafe.SliceData(s.table))
	mask, shift, stride := s.mask, s.shift&63, s.stride
	at := func(offset int) uint64 {
		word := binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(p, offset))[:])
		return uint64(*(*uint8)(unsafe.Add(table, word&mask*HashFactor>>shift)))
	}
	return at(0) | at(stride)<<8 | at(2*stride)<<16 | at(3*stride)<<24 |
		at(4*stride)<<32 | at(5*stride)<<40 | at(6*stride)<<48 | at(7*stride)<<56
}

// Load returns the first eight bytes of text as a little-endian word, with zeros
// for any that are missing.
func Load(text string) (word uint64) {
	if len(text) >= 8 {
		return binary.LittleEndian.Uint64(bytesOf(text))
	}
	for i := range len(text) {
		word |= uint64(text[i]) << (i & 7 * 8)
	}
	return word
}
