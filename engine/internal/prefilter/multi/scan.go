package multi

import (
	"math"
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// MaxScan is the most offsets that one call of Scan takes.
const MaxScan = simd.MaxStarts

// Scratch is the space that one scan needs.
type Scratch struct {
	sampled simd.Hits
	starts  simd.Starts
	samples []uint32 // each is an offset times 256 plus the lengths of the keys that may be there
	probes  []probe
}

// A probe is a bucket to look into, for a key at an offset within a scan.
type probe struct {
	bucket uint32
	offset uint16
	length uint8
}

// Scan appends the hits from one offset up to another, in no particular order.
func (f *Filter) Scan(hits []Hit, s *Scratch, text string, from, to int) []Hit {
	if f.empty() {
		return hits
	}
	s.samples = s.samples[:0]
	switch p, rest, n := f.firstPassFor(to-from), text[from:], to-from; {
	case p.finder != nil:
		window := rest[:min(len(rest), n+len(prefix{}))]
		for at := p.finder.Index(window, 0); at >= 0 && at < n; at = p.finder.Index(window, at+1) {
			s.samples = append(s.samples, uint32(at)<<8|uint32(f.sampler.Entry(simd.Load(rest[at:]))))
		}
	case p.shiftOr != nil && n >= minShiftOrScan:
		s.listStarts(p.shiftOr.Scan(&s.starts, rest, n), n)
		if f.bloom.words != nil {
			s.samples = f.bloom.keep(s.samples, rest)
		}
		s.samples = f.addLengths(s.samples, rest)
	default:
		for base := 0; base < n; base += simd.MaxSamples {
			count := f.sampler.Sample(&s.sampled, rest[base:], min(n-base, simd.MaxSamples))
			for _, sample := range s.sampled[:count] {
				s.samples = append(s.samples, uint32(base)<<8+uint32(sample))
			}
		}
	}
	if len(s.samples) == 0 {
		return hits
	}
	return f.lookUp(hits, s, text, from)
}

// listStarts appends a sample without lengths for each start below n that a shift-or
// pass has left. Like listProbes, it works in rounds so as not to branch on what it finds.
func (s *Scratch) listStarts(words []uint64, n int) {
	words[len(words)-1] &= math.MaxUint64 >> ((64*len(words) - n - simd.StartsLag) & 63)
	var busy [len(s.starts)]uint8
	left := 0
	for w, word := range words {
		busy[left] = uint8(w)
		left += int((word | -word) >> 63)
	}
	for left > 0 {
		round, count := busy[:left], len(s.samples)
		s.samples, left = slices.Grow(s.samples, left)[:count+left], 0
		added := s.samples[count:][:len(round)]
		for i, w := range round {
			word := words[w]
			added[i] = uint32(64*int(w)+bits.TrailingZeros64(word)-simd.StartsLag) << 8
			word &= word - 1
			words[w], busy[left] = word, w
			left += int((word | -word) >> 63)
		}
	}
}

// addLengths gives samples their lengths, and returns those that have any. Nothing
// in its loop waits for the table, so its cache misses overlap.
func (f *Filter) addLengths(samples []uint32, text string) []uint32 {
	for i, sample := range samples {
		samples[i] = sample&^0xFF | uint32(f.sampler.Entry(simd.Load(text[sample>>8:])))
	}
	return compact(samples)
}

// compact drops the samples whose low bytes are zero.
func compact(samples []uint32) []uint32 {
	count := 0
	for _, sample := range samples {
		samples[count] = sample
		count += int(sample&0xFF+0xFF) >> 8
	}
	return samples[:count]
}

// listProbes returns the buckets that may have a key for some sample. Whether one
// does, and whether a sample has another length, are too hard to predict for a
// branch. So each round takes one length of each sample, and always writes its results.
func (f *Filter) listProbes(s *Scratch, text string) []probe {
	probes, present := s.probes[:0], f.present
	for samples := s.samples; len(samples) > 0; {
		count, left := len(probes), 0
		probes = slices.Grow(probes, len(samples))[:count+len(samples)]
		for _, sample := range samples {
			lengths := uint8(sample)
			length := bits.Len8(lengths)
			h := f.hash(simd.Load(text[sample>>8:])&keyMasks[length&15], length)
			probes[count] = probe{uint32(h >> presentBits), uint16(sample >> 8), uint8(length)}
			count += int(present[h>>presentBits] >> (h % (1 << presentBits)) & 1)
			lengths &^= uint8(uint(1) << (length & 15) >> 1)
			samples[left] = sample&^0xFF | uint32(lengths)
			left += (int(lengths) + 0xFF) >> 8
		}
		probes, samples = probes[:count], samples[:left]
	}
	s.probes = probes
	return probes
}

// lookUp appends the hits among the samples, which were taken from base on.
func (f *Filter) lookUp(hits []Hit, s *Scratch, text string, base int) []Hit {
	for _, p := range f.listProbes(s, text[base:]) {
		at := base + int(p.offset)
		word := simd.Load(text[at:]) & keyMasks[p.length&15]
		keys := f.keys[f.starts[p.bucket]:f.starts[p.bucket+1]]
		for i := range keys {
			if k := &keys[i]; k.word == word && k.length == p.length && f.fits(k, text, at) {
				hits = append(hits, Hit{at, k.rule, k.branch})
			}
		}
	}
	return hits
}

// fits tests the bytes around a key at an offset.
func (f *Filter) fits(k *key, text string, at int) bool {
	after := simd.Load(text[min(at+int(k.length), len(text)):])
	before := simd.Load(text[max(at-beforeLen, 0):]) << (8 * max(beforeLen-at, 0) & 63)
	bit := func(set uint16, b uint64) uint64 { return f.sets[set][b>>6&3] >> (b & 63) }
	return bit(k.after[0], after)&bit(k.after[1], after>>8)&bit(k.after[2], after>>16)&bit(k.after[3], after>>24)&
		bit(k.before[0], before>>16)&bit(k.before[1], before>>8)&bit(k.before[2], before)&1 != 0
}
