package multi

import (
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// Facts are what a Builder has learned of a rule.
type Facts struct {
	Keyed       bool // every match has a hit; otherwise the filter knows nothing of the rule
	Exact       bool // a confirmed window without an unknown bound is a match
	Anchored    bool // it begins with \A
	LooksAround bool // what decides a match may lie outside its window
	Opaque      bool // it has no approximation, being huge or having an operator that approximations lack
	Size        int  // roughly its positions
}

// A Builder makes a Filter.
type Builder struct {
	NoKeys bool // rules are only looked at
	Eager  bool // a key is taken however common it is

	*Filter
	frequencies *[256][2]float64
	setIDs      map[literal.ByteSet]int32
	block       []step // being filled by keep
	scratch     []step
	grams       int  // of all keys
	many        bool // there are enough rules for wide grams

	// Of the rule being added.
	facts            Facts
	inexact          bool
	nodes, splitting int
}

// NewBuilder returns a builder for about so many rules.
func NewBuilder(o Options, rules int) *Builder {
	o.Narrow = o.Narrow && !o.RawBytes
	b := &Builder{Filter: &Filter{Options: o, Chunk: MaxScan, rough: noPass, sets: commonSets[:]}, frequencies: frequencies(), setIDs: map[literal.ByteSet]int32{}}
	b.setIDs[commonSets[anyByte]], b.many = anyByte, rules >= manyRules
	b.branches, b.keys = make([]branch, 0, rules), make([]key, 0, rules)
	return b
}

// Add adds a rule.
func (b *Builder) Add(rule int, tree *compile.Expr) Facts {
	b.facts, b.inexact, b.nodes, b.splitting = Facts{}, false, 0, 0
	b.scratch = b.approximate(b.scratch[:0], tree, 0)
	steps := b.scratch
	if b.facts.Opaque {
		return Facts{Opaque: true, LooksAround: true, Size: b.nodes}
	}
	b.facts.Size = b.size(steps)
	b.facts.Anchored = len(steps) > 0 && steps[0] == step{op: opAssert, arg: int32(compile.BeginText)}
	// An automaton rules out most anchored rules within a few bytes, unless a gap comes first.
	if b.NoKeys || b.facts.Anchored && (len(steps) == 1 || steps[1].min == steps[1].max) {
		return b.facts
	}
	first, limit := len(b.branches), maxCost
	if b.Eager {
		limit = math.MaxFloat32
	}
	b.facts.Keyed = b.choose(b.keep(steps), 0, len(steps), limit) < limit
	b.facts.Exact = b.facts.Keyed && !b.inexact
	for i := first; i < len(b.branches); i++ {
		b.addBranch(i, rule)
	}
	return b.facts
}

func (b *Builder) size(steps []step) (n int) {
	for _, s := range steps {
		switch {
		case s.op == opChoice:
			for _, alternative := range b.choices[s.arg] {
				n += b.size(alternative)
			}
		case s.max == unbounded:
			n += int(s.min) + 1
		default:
			n += int(s.max)
		}
	}
	return n
}

// addBranch adds the spellings of a branch's key, and notes how far back a match may begin.
func (b *Builder) addBranch(i, rule int) {
	br := &b.branches[i]
	br.rule = int32(rule)
	back := b.maxLen(br.steps[:br.at])
	b.maxBack = max(b.maxBack, min(back, maxReach))
	if back >= maxReach {
		b.farBytes = b.farBytes.Union(b.bytesOf(br.steps[:br.at]))
	}
	var p prefix
	b.fillPrefix(&p, br.steps[br.at:])
	k := key{branch: int32(i), rule: br.rule, length: uint8(p.keyLen())}
	for n := range k.after {
		k.after[n] = b.shortID(p[int(k.length)+n])
	}
	for n, set := range b.bytesBefore(br, p[0]) {
		k.before[n] = b.shortID(set)
	}
	grams := b.countGrams(&k, gramLen)
	spell(p[:k.length], 0, func(word uint64) {
		k.word = word
		b.keys, b.grams = append(b.keys, k), b.grams+grams
	})
}

// countGrams returns how many grams of a width begin with the key, or allGrams if more do.
func (f *Filter) countGrams(k *key, width int) int {
	grams := 1
	for _, set := range k.after[:min(max(width-int(k.length), 0), afterLen)] {
		grams = min(grams*folded(f.sets[set]).Len(), allGrams)
	}
	return grams
}

// gramWidth returns the greatest width at which short keys add few grams, and the
// number of grams at that width.
func (b *Builder) gramWidth() (width, grams int) {
	for width := wideGramLen; width > gramLen && b.many; width-- {
		grams, limit := 0, min(2*len(b.keys)+maxGrams, len(b.keys)+allGrams/2)
		for i := 0; i < len(b.keys) && grams <= limit; i++ {
			grams += b.countGrams(&b.keys[i], width)
		}
		if grams <= limit && !slices.ContainsFunc(b.keys, func(k key) bool { return width-int(k.length) > afterLen }) {
			return width, grams
		}
	}
	return gramLen, b.grams
}

// shortID returns the number of the set, or of a larger one if numbers have run out.
func (b *Builder) shortID(set literal.ByteSet) uint16 {
	if set == commonSets[anyByte] || len(b.sets) >= math.MaxUint16 {
		return anyByte
	}
	return uint16(b.intern(set))
}

// spell calls yield with each folded word that has a byte of each set and then those of rest.
func spell(sets []literal.ByteSet, rest uint64, yield func(word uint64)) {
	if len(sets) == 0 {
		yield(rest)
		return
	}
	for i, word := range folded(sets[len(sets)-1]) {
		for ; word != 0; word &= word - 1 {
			spell(sets[:len(sets)-1], rest<<8|uint64(64*i+bits.TrailingZeros64(word)), yield)
		}
	}
}

// Table sizes, in bits. Grams that no text has are cheap to collide with, so
// they get less room than keys do.
const (
	bitsPerKey, bitsPerGram = 7, 4
	leastBitsPerKey         = 4
	minBits, maxBits        = 10, 18 // a larger table would not stay in the second-level cache
	presentBits             = 5      // for each bucket
)

// maxHits bounds the hits of one scan, roughly, in a text that is all one key.
const maxHits = 1 << 18

// Finish returns the filter. The builder is of no use afterwards.
func (b *Builder) Finish() *Filter {
	f := b.Filter
	if len(f.keys) == 0 {
		return f
	}
	bucketBits := bits.Len(uint(len(f.keys)))
	width, grams := b.gramWidth()
	tableBits := max(bucketBits+bitsPerKey, bits.Len(uint(grams))+bitsPerGram, minBits)
	f.sampler.Init(simd.Best(), min(tableBits, max(maxBits, bucketBits+leastBitsPerKey)), keyMasks[width], 1)
	if len(f.keys) >= minBloomKeys && simd.Best() >= simd.AVX2 {
		f.bloom = newBloom(grams, keyMasks[width])
	}
	for i := range f.keys {
		f.addGrams(&f.keys[i], width)
	}

	// A counting sort puts the keys in the order of their buckets.
	f.shift, f.present = uint(64-presentBits-bucketBits), make([]uint32, 1<<bucketBits)
	f.starts = make([]uint32, 1<<bucketBits+1)
	for _, k := range f.keys {
		h := f.hash(k.word, int(k.length))
		f.starts[h>>presentBits]++
		f.present[h>>presentBits] |= 1 << (h % (1 << presentBits))
	}
	f.Chunk = min(max(maxHits/int(slices.Max(f.starts)), minShiftOrScan), MaxScan)
	for i := 1; i < len(f.starts); i++ {
		f.starts[i] += f.starts[i-1]
	}
	sorted := make([]key, len(f.keys))
	for _, k := range f.keys {
		start := &f.starts[f.hash(k.word, int(k.length))>>presentBits]
		*start--
		sorted[*start] = k
	}
	f.keys, f.backFirst = sorted, make([]atomic.Bool, len(f.branches))
	if f.farBytes.Len() > 0 {
		var members [256]bool
		for b := range members {
			members[b] = f.farBytes.Has(byte(b))
		}
		f.farClass = simd.NewClass(&members)
	}
	if len(f.keys) >= minRoughKeys && simd.Best() >= simd.AVX2 {
		f.rough = &firstPass{shiftOr: f.newRoughShiftOr()}
	}
	return f
}

// addGrams enters the grams that begin with a key, each with the bit of the key's length.
func (f *Filter) addGrams(k *key, width int) {
	bit := uint8(1) << (k.length - 1)
	var sets [afterLen]literal.ByteSet
	missing := sets[:max(width-int(k.length), 0)]
	for n := range missing {
		missing[n] = f.sets[k.after[n]]
	}
	spell(missing, 0, func(rest uint64) {
		gram := k.word | rest<<(8*k.length)
		f.sampler.Add(gram, bit)
		if f.bloom.words != nil {
			f.bloom.add(gram)
		}
	})
}
