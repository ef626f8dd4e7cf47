package literal

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unsafe"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// A Finder searches for a fixed list of needles. It is immutable, and so safe
// for concurrent use.
type Finder struct {
	first pass   // often the only one
	more  []pass // the others
	tree  tree
}

// A pass filters a text for some of the needles, by grams or by a sieve.
type pass struct {
	grams    *gramFilter
	shortest int  // length of its shortest needle
	exact    bool // whatever survives the sieve is an occurrence
	sieve    simd.Sieve

	needles, tables int // counts, for String and Size
}

// New returns a Finder for the needles, which it does not keep. It panics if one
// has no sets or more than MaxLen.
func New(needles []Literal) *Finder { return newFinder(needles, &machines[simd.Best()]) }

func newFinder(needles []Literal, m *machine) *Finder {
	for i, n := range needles {
		if len(n) == 0 || len(n) > MaxLen {
			panic(fmt.Sprintf("needle: needle %d has %d sets, not 1 to %d", i, len(n), MaxLen))
		}
	}
	if len(needles) == 0 {
		needles = []Literal{{ByteSet{}}} // which occurs nowhere
	}
	if len(needles) <= maxBuckets {
		return build(needles, plan{probes: []probePlan{planProbes(needles, m)}}, m)
	}
	return build(needles, choose(needles, m), m)
}

// build carries out a plan.
func build(needles []Literal, p plan, m *machine) *Finder {
	f := &Finder{more: make([]pass, len(p.probes)+len(p.grams)-1)}
	f.tree.init(needles)
	for i := range p.probes {
		probes, pass := p.probes[i], f.passAt(i, p.probes[i].needles)
		if probes.count == 0 && !probes.run {
			probes = planProbes(probes.needles, m)
		}
		pass.tables, pass.exact = probes.build(&pass.sieve, m.level)
	}
	for i := range p.grams {
		f.passAt(len(p.probes)+i, p.grams[i].needles).grams = p.grams[i].build(m.level)
	}
	return f
}

// passAt returns pass i, with its counts set for the given needles.
func (f *Finder) passAt(i int, needles []Literal) *pass {
	p := &f.first
	if i > 0 {
		p = &f.more[i-1]
	}
	p.needles = len(needles)
	p.shortest, _ = lengths(needles)
	return p
}

// Index returns the least i >= from at which a needle occurs wholly inside
// text, or -1. It takes time in proportion to the distance from from to i.
func (f *Finder) Index(text string, from int) int {
	from = max(from, 0)
	if len(f.more) > 0 {
		return f.interleave(text, from)
	}
	// The first survivor of a lone sieve is usually the answer, so that case
	// makes no more calls than it must.
	if p := &f.first; p.grams == nil {
		base, mask := p.sieve.Next(text, from, len(text)-p.shortest+1)
		if mask == 0 {
			return -1
		}
		i := base + bits.TrailingZeros64(mask)
		if p.exact || f.tree.starts(f.tree.root, text[i:]) {
			return i
		}
		from = i + 1
	}
	return f.first.index(&f.tree, text, from, len(text))
}

// Passes take turns on stretches of text that grow from firstStretch bytes, so
// that none runs far past another's hit, to lastStretch, which stays in the
// first-level cache.
const (
	firstStretch = 128
	lastStretch  = 8 << 10
)

func (f *Finder) interleave(text string, from int) int {
	for size := firstStretch; from < len(text); size = min(4*size, lastStretch) {
		end, found := from+min(size, len(text)-from), -1
		for k := -1; k < len(f.more); k++ {
			p := &f.first
			if k >= 0 {
				p = &f.more[k]
			}
			if i := p.index(&f.tree, text, from, end); i >= 0 {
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

// index returns a start in [from, end) at which t has a needle, such that none
// of the pass's own needles starts earlier, or -1 if none of those starts at all.
func (p *pass) index(t *tree, text string, from, end int) int {
	end = min(end, len(text)-p.shortest+1)
	if p.grams != nil {
		return p.grams.index(t, text, from, end)
	}
	for from < end {
		base, mask := p.sieve.Next(text, from, end)
		if mask == 0 {
			break
		}
		from = base + bits.Len64(mask)
		for ; mask != 0; mask &= mask - 1 {
			if i := base + bits.TrailingZeros64(mask); p.exact || t.starts(t.root, text[i:]) {
				return i
			}
		}
	}
	return -1
}

// AppendAt appends to dst the indexes of the needles that occur at offset i of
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
	if p.grams != nil {
		method = fmt.Sprintf("hashed %d-byte grams at stride %d", p.grams.size, p.grams.stride)
	} else {
		method = p.sieve.String()
	}
	if p.needles == 1 {
		return method
	}
	return fmt.Sprintf("%s for %d needles", method, p.needles)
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
	return p.tables * int(unsafe.Sizeof(simd.Table{}))
}

func sliceSize[T any](s []T) int {
	var element T
	return cap(s) * int(unsafe.Sizeof(element))
}
