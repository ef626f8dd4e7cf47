package literal

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unsafe"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// A Finder searches for a fixed list of literals. It is safe for concurrent use.
type Finder struct {
	first   pass   // often the only one
	more    []pass // the others
	tree    tree
	learner learner

	unverified bool // the tree accepts anything
}

// A pass filters a text for some of the literals: by q-grams, by shapes, by a trie,
// or by probes. An interface for the four would make the text escape.
type pass struct {
	grams    *gramFilter
	shapes   *shapeFilter
	trie     *trieFilter
	probes   bool // it is by probes alone
	exact    bool // whatever passes the probes is an occurrence
	shortest int  // none of its literals is shorter
	filter   simd.Filter

	literals int // how many it is for
}

// New returns a Finder for the literals, which it does not keep. It panics if one
// has no sets or more than MaxLen.
func New(literals []Literal) *Finder { return newFinder(literals, &levelCosts[simd.Best()]) }

func newFinder(literals []Literal, m *costs) *Finder {
	for i, n := range literals {
		if len(n) == 0 || len(n) > MaxLen {
			panic(fmt.Sprintf("literal: literal %d has %d sets, not 1 to %d", i, len(n), MaxLen))
		}
	}
	if len(literals) == 0 {
		literals = []Literal{{ByteSet{}}} // which occurs nowhere
	}
	if len(literals) <= maxBuckets {
		f := new(Finder)
		f.tree.init(literals)
		f.first.setProbes(layOutProbes(literals, m), m)
		return f
	}
	return build(literals, choose(literals, m), m)
}

// NewFilter returns a Finder for n literals that need not verify its candidates:
// Index may stop short of an occurrence, and is the only search to use. It asks for
// each literal a few times, and is done with one before it asks for the next. It
// returns nil if Aho-Corasick alone is quicker.
func NewFilter(n int, at func(i int) Literal) *Finder {
	m, literals := &levelCosts[simd.Best()], list{n, at}
	if n <= maxVerified {
		return newFinder(literals.written(), m)
	}
	f := &Finder{unverified: true}
	f.tree.init([]Literal{{anyByte}})
	switch p := layOutMany(literals, m); {
	case p.byShape && f.first.setShapes(literals, m):
	case p.cost >= trieCost:
		return nil
	default:
		f.addPasses(p, m)
	}
	return f
}

// Verifies reports whether f, from NewFilter, has turned out as New would make it.
func (f *Finder) Verifies() bool { return !f.unverified }

// build carries out a layout.
func build(literals []Literal, p layout, m *costs) *Finder {
	f := new(Finder)
	f.tree.init(literals)
	if !p.byShape || !f.first.setShapes(listOf(literals), m) {
		f.addPasses(p, m)
	}
	return f
}

func (f *Finder) addPasses(p layout, m *costs) {
	f.more = make([]pass, len(p.probes)+len(p.grams)+min(p.trie.len, 1)-1)
	for i, probes := range p.probes {
		if probes.count == 0 && !probes.run {
			probes = layOutProbes(probes.literals, m)
		}
		f.passAt(i).setProbes(probes, m)
	}
	for i, g := range p.grams {
		*f.passAt(len(p.probes) + i) = pass{grams: g.build(m.level), literals: g.literals.len, shortest: g.size + g.stride - 1}
	}
	if p.trie.len > 0 {
		*f.passAt(len(f.more)) = pass{trie: newTrieFilter(p.trie), literals: p.trie.len, shortest: 1}
	}
}

func (p *pass) setProbes(probes probeLayout, m *costs) {
	probes.tryNibbles(m)
	p.probes, p.literals = true, len(probes.literals)
	p.shortest, _ = lengths(probes.literals)
	p.exact = probes.build(&p.filter, m.level)
}

func (f *Finder) passAt(i int) *pass {
	if i == 0 {
		return &f.first
	}
	return &f.more[i-1]
}

// Index returns the least i >= from at which a literal occurs wholly inside
// text, or -1. It takes time in proportion to the distance from from to i.
func (f *Finder) Index(text string, from int) int {
	i, _ := f.find(text, from)
	return i
}

// Find is Index, and also returns where one of the literals at that offset ends.
func (f *Finder) Find(text string, from int) (start, end int) {
	start, length := f.find(text, from)
	if length == 0 && start >= 0 {
		length = f.tree.lengthAt(f.tree.root, text[start:])
	}
	return start, start + length
}

// find is Index. It also returns the literal's length if that is at hand, or else 0.
func (f *Finder) find(text string, from int) (start, length int) {
	from = max(from, 0)
	// The first candidate of a lone pass of probes is usually the answer, so that
	// case makes no more calls than it must.
	if p := &f.first; len(f.more) == 0 && p.probes {
		end := len(text) - p.shortest + 1
		near := from + min(end-from, simd.MaxScan)
		base, mask := p.filter.Next(text, from, near)
		switch i := base + bits.TrailingZeros64(mask); {
		case mask == 0 && near >= end:
			return -1, 0
		case mask == 0:
			from = near
		case p.exact:
			return i, p.shortest
		default:
			length = f.tree.lengthAt(f.tree.root, text[i:])
			if length > 0 {
				return i, length
			}
			from = i + 1
		}
	}
	return f.indexInChunks(text, from), 0
}

// Passes take turns on chunks of text that grow from firstChunk bytes, so
// that none runs far past another's occurrence, to lastChunk, which stays in the
// first-level cache.
const (
	firstChunk = 128
	lastChunk  = 8 << 10
)

func (f *Finder) indexInChunks(text string, from int) int {
	size, most := firstChunk, lastChunk
	if len(f.more) == 0 {
		size, most = simd.MaxScan, simd.MaxScan
	}
	for ; from < len(text); size = min(4*size, most) {
		end, found := from+min(size, len(text)-from), -1
		for k := range 1 + len(f.more) {
			if i := f.indexBy(f.passAt(k), text, from, end); i >= 0 {
				end, found = i, i
			}
		}
		if found >= 0 {
			return found
		}
		from = end
	}
	return -1
}

// indexBy returns a start in [from, end) at which f has a literal, such that none
// of the pass's own literals starts earlier, or -1 if none of those starts at all.
func (f *Finder) indexBy(p *pass, text string, from, end int) int {
	t := &f.tree
	end = min(end, len(text)-p.shortest+1)
	switch {
	case p.grams != nil:
		return p.grams.index(t, text, from, end)
	case p.shapes != nil:
		return p.shapes.index(&p.filter, t, text, from, end)
	case p.trie != nil:
		return p.trie.index(t, text, from, end)
	}
	for misses, since := 0, from; from < end; {
		base, mask := p.filter.Next(text, from, end)
		if mask == 0 {
			break
		}
		from = base + bits.Len64(mask)
		for ; mask != 0; mask &= mask - 1 {
			if i := base + bits.TrailingZeros64(mask); p.exact || t.starts(text[i:]) {
				return i
			}
			misses++
		}
		if misses >= denseMisses {
			if from-since < misses*denseGap {
				p = f.otherProbes(p, text[from-1:], misses)
			}
			misses, since = 0, from
		}
	}
	return -1
}

// AppendAt appends to dst the indexes of the literals that occur at offset i of
// text, in ascending order.
func (f *Finder) AppendAt(dst []int32, text string, i int) []int32 {
	if i < 0 || i >= len(text) {
		return dst
	}
	n := len(dst)
	dst = f.tree.appendStarting(dst, f.tree.root, text[i:])
	if len(dst) > n+1 {
		slices.Sort(dst[n:])
	}
	return dst
}

// String describes the passes, on one line.
func (f *Finder) String() string {
	parts := []string{f.first.String()}
	for i := range f.more {
		parts = append(parts, f.more[i].String())
	}
	return strings.Join(parts, "; ")
}

func (p *pass) String() string {
	var method string
	switch {
	case p.shapes != nil:
		method = fmt.Sprintf("hashed prefixes of %d shapes", len(p.shapes.shapes))
	case p.trie != nil:
		method = "Aho-Corasick"
	case p.grams != nil:
		method = fmt.Sprintf("hashed %d-byte grams at stride %d", p.grams.size, p.grams.stride)
	default:
		method = p.filter.String()
	}
	if p.literals == 1 {
		return method
	}
	return fmt.Sprintf("%s for %d literals", method, p.literals)
}

// Size returns the bytes that the Finder holds.
func (f *Finder) Size() int {
	t := &f.tree
	size := int(unsafe.Sizeof(*f)) + f.first.size() + sliceSize(f.more) +
		sliceSize(t.list) + sliceSize(t.words) + sliceSize(t.checks) + sliceSize(t.sets) +
		sliceSize(t.branches) + sliceSize(t.leaves)
	for i := range f.more {
		size += f.more[i].size()
	}
	return size
}

// size returns the bytes that p points to.
func (p *pass) size() int {
	if g := p.grams; g != nil {
		return int(unsafe.Sizeof(*g)) + g.grams.Size() + len(g.heads.slots)
	}
	if s := p.shapes; s != nil {
		return int(unsafe.Sizeof(*s)) + len(s.heads.slots) + p.filter.Size()
	}
	if p.trie != nil {
		return p.trie.Size()
	}
	return p.filter.Size()
}

func sliceSize[T any](s []T) int {
	var element T
	return cap(s) * int(unsafe.Sizeof(element))
}
