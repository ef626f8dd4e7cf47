// Package multi is the prefilter of a set: one pass that finds where each of many
// rules may match, at a cost that hardly depends on their number.
//
// Each rule is read off its tree as an outline (outline.go) and given one or more
// keys (keys.go). The pass looks up the four bytes at every offset in a table that
// tells the lengths of the keys that begin so, and then each such key in a hash
// table. A key that is found, with fitting bytes after it, is a hit. Confirming it
// (confirm.go) rules out nearly all that are no match, with no automaton built.
package multi

import (
	"math/bits"
	"slices"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// Options say how text is read.
type Options struct {
	RawBytes bool // each byte is a rune
	Unicode  bool // word characters are those of all scripts
	Narrow   bool // the filter need not serve every text: see [Filter.Serves]
}

// A Filter is safe for concurrent use.
type Filter struct {
	Options
	narrowed bool // leaving out the Kelvin sign and the long s has changed an outline

	sets     []literal.ByteSet
	choices  [][][]step
	branches []branch

	sampler simd.Sampler
	lengths uint8    // of all keys, a bit for each
	keys    []key    // by bucket
	starts  []uint32 // of each bucket's keys
	shift   uint

	maxBack  int             // the most bytes before a key that confirming reads
	farBytes literal.ByteSet // those before the keys that may be further from their match's start

	scanned atomic.Int64 // bytes, until a finder has been considered
	finder  atomic.Pointer[literal.Finder]
}

type key struct {
	word         uint64           // folded
	after        [afterLen]uint16 // sets
	branch, rule int32
	length       uint8
}

var keyMasks = func() (masks [16]uint64) {
	for n := 1; n <= maxKey; n++ {
		masks[n] = foldMask >> (64 - 8*n)
	}
	return masks
}()

func (f *Filter) bucket(word uint64, length int) uint64 {
	return (word + uint64(length)) * simd.HashFactor >> (f.shift & 63)
}

// A Hit is a key of a rule, found at an offset.
type Hit struct {
	At     int
	Rule   int32
	branch int32
}

// empty reports whether there is no key. A rule that cannot match needs none.
func (f *Filter) empty() bool { return len(f.keys) == 0 }

// Serves reports whether the filter is right for the text. A narrow one may not be
// if the text has the Kelvin sign or the long s.
func (f *Filter) Serves(text string) bool {
	return !f.narrowed || !hasRune(text, string(longS)) && !hasRune(text, string(kelvin))
}

// hasRune looks for the first byte alone, which is quick where it is absent.
func hasRune(text, r string) bool {
	i := strings.IndexByte(text, r[0])
	return i >= 0 && strings.Contains(text[i:], r)
}

// Horizon returns an offset before which no match begins, nor any window, that has
// its key at the offset to or later. Last is the horizon at the earlier offset from.
func (f *Filter) Horizon(text string, last, from, to int) int {
	far := to
	for far > from && f.farBytes.Has(text[far-1]) {
		far--
	}
	if far == from {
		return last
	}
	return max(last, f.runeStart(text, max(min(far, to-f.maxBack)-utf8.UTFMax, 0)))
}

// Scratch is the space that one scan needs.
type Scratch struct {
	samples simd.Hits
	probes  [simd.MaxSamples*maxKey + 1]probe
}

// A probe is a bucket to look into, for a key at an offset within a block.
type probe struct {
	bucket         uint32
	offset, length uint8
}

// Scan appends the hits from one offset up to another, in order.
func (f *Filter) Scan(hits []Hit, s *Scratch, text string, from, to int) []Hit {
	if f.empty() {
		return hits
	}
	if finder := f.finderFor(to - from); finder != nil {
		window := text[:min(len(text), to+len(prospect{}))]
		for at := finder.Index(window, from); at >= 0 && at < to; at = finder.Index(window, at+1) {
			s.samples[0] = uint16(f.lengths)
			hits = f.lookUp(hits, s, 1, text, at)
		}
		return hits
	}
	for ; from < to; from += simd.MaxSamples {
		if n := f.sampler.Sample(&s.samples, text[from:], min(to-from, simd.MaxSamples)); n > 0 {
			hits = f.lookUp(hits, s, n, text, from)
		}
	}
	return hits
}

// lookUp appends the hits among the first n samples, which were taken from base on.
// Most buckets are empty, so it first lists the others, without a branch on that.
func (f *Filter) lookUp(hits []Hit, s *Scratch, n int, text string, base int) []Hit {
	count, starts := 0, f.starts
	for _, sample := range s.samples[:n] {
		word := simd.Load(text[base+int(sample>>8):])
		for lengths := uint8(sample); lengths != 0; lengths &= lengths - 1 {
			length := bits.TrailingZeros8(lengths) + 1
			bucket := f.bucket(word&keyMasks[length&15], length)
			s.probes[count] = probe{uint32(bucket), uint8(sample >> 8), uint8(length)}
			count += int(min(starts[bucket+1]-starts[bucket], 1))
		}
	}
	for _, p := range s.probes[:count] {
		at := base + int(p.offset)
		word := simd.Load(text[at:]) & keyMasks[p.length&15]
		after := simd.Load(text[min(at+int(p.length), len(text)):])
		keys := f.keys[starts[p.bucket]:starts[p.bucket+1]]
		for i := range keys {
			if k := &keys[i]; k.word == word && k.length == p.length && f.fits(k, after) {
				hits = append(hits, Hit{at, k.rule, k.branch})
			}
		}
	}
	return hits
}

func (f *Filter) fits(k *key, after uint64) bool {
	bit := func(n int) uint64 {
		b := byte(after >> (8 * n))
		return f.sets[k.after[n]][b>>6] >> (b & 63)
	}
	return bit(0)&bit(1)&bit(2)&bit(3)&1 != 0
}

// For a few keys a literal.Finder is quicker than a lookup at every offset, but dearer to build.
const (
	maxFinderKeys                = 160
	finderAfter, finderAfterEach = 32 << 10, 4 << 10 // bytes scanned, and for each key
	minFinderScan                = 64                // bytes
	sampleCost                   = 0.4               // nanoseconds a byte
)

// finderFor returns the finder for a scan of n bytes, or nil.
func (f *Filter) finderFor(n int) *literal.Finder {
	if len(f.branches) > maxFinderKeys || n < minFinderScan {
		return nil
	}
	if price := int64(finderAfter + finderAfterEach*len(f.branches)); f.scanned.Load() < price {
		if total := f.scanned.Add(int64(n)); total >= price && total-int64(n) < price {
			f.buildFinder()
		}
	}
	return f.finder.Load()
}

// Prepare builds now what scans would build once they had paid for it.
func (f *Filter) Prepare() {
	if !f.empty() {
		f.finderFor(finderAfter + finderAfterEach*maxFinderKeys)
	}
}

func (f *Filter) buildFinder() {
	literals := make([]literal.Literal, len(f.branches))
	for i, b := range f.branches {
		p := new(prospect)
		f.prospect(p, b.steps[b.at:])
		literals[i] = p[:]
		if n := slices.Index(p[:], commonSets[anyByte]); n >= 0 {
			literals[i] = p[:n]
		}
		if slices.Contains(literals[i], literal.ByteSet{}) {
			return
		}
	}
	if literal.Cost(literals) < sampleCost {
		f.finder.Store(literal.New(literals))
	}
}
