// Package multi is the prefilter of a set: one pass that finds where each of many
// rules may match, at a cost that hardly depends on their number.
//
// Each rule is read off its tree as an approximation (approximate.go) and given one or more
// keys (keys.go). A first pass (firstpass.go) leaves the offsets at which a key may be.
// The few bytes there are looked up in a table that tells the lengths of the keys that
// begin so, and then each such key in a hash table (scan.go). A key that is found, with
// fitting bytes around it, is a hit. Confirming it (confirm.go) rules out nearly all
// that are no match, with no automaton built.
package multi

import (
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
	Chunk    int  // offsets to scan at a time: fewer than MaxScan if very many rules share a key
	narrowed bool // leaving out the Kelvin sign and the long s has changed an approximation

	sets     []literal.ByteSet
	choices  [][][]step
	branches []branch

	sampler simd.Sampler
	bloom   bloom    // of the grams, if they are many
	keys    []key    // by bucket
	starts  []uint32 // of each bucket's keys
	present []uint32 // a bit for the hash of each key, and a word for each bucket
	shift   uint

	maxBack  int             // the most bytes before a key that confirming reads
	farBytes literal.ByteSet // those before the keys that may be further from their match's start
	farClass *simd.Class     // the same, or nil if there are none

	backFirst []atomic.Bool // by branch: its last hit was refuted by the bytes before it

	scanned atomic.Int64 // bytes, until a first pass is paid for
	rough   *firstPass   // serves until then
	pass    atomic.Pointer[firstPass]
}

type key struct {
	word         uint64           // folded
	after        [afterLen]uint16 // sets
	before       [beforeLen]uint16
	length       uint8
	branch, rule int32
}

var keyMasks = func() (masks [16]uint64) {
	for n := 1; n <= maxKey; n++ {
		masks[n] = foldMask >> (64 - 8*n)
	}
	return masks
}()

// hash returns a bucket, and below that presentBits more.
func (f *Filter) hash(word uint64, length int) uint64 {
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
	return !f.narrowed || lacksWideFolds(text)
}

func lacksWideFolds(text string) bool {
	return !hasRune(text, string(longS)) && !hasRune(text, string(kelvin))
}

// hasRune looks for the first byte alone, which is quick where it is absent.
func hasRune(text, r string) bool {
	i := strings.IndexByte(text, r[0])
	return i >= 0 && strings.Contains(text[i:], r)
}

// MinStart returns an offset before which no match begins, nor any window, that has
// its key at the offset to or later. Last is its result for the earlier offset from.
func (f *Filter) MinStart(text string, last, from, to int) int {
	const block = 256
	far := to
	for f.farClass != nil && far-block > from && f.farClass.Span(text[:far], far-block) == far {
		far -= block
	}
	for far > from && has(&f.farBytes, text[far-1]) {
		far--
	}
	if far == from {
		return last
	}
	return max(last, f.runeStart(text, max(min(far, to-f.maxBack)-utf8.UTFMax, 0)))
}
