package prefilter

// Literals grow a byte at a time from the cut, as the automaton's threads would
// read them. Where the threads of a literal disagree about the next byte, it ends
// if it is rare already. Otherwise it splits, the commonest first, or if that would
// not pay it takes the union of their bytes. A literal also ends where a match may.

import (
	"slices"
	"sync"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// An extractor reads literals off a program. Its slices are scratch space.
type extractor struct {
	encoder
	walker  *compile.Walker
	members []int32
	costs   []int64
	sets    []prefixSet
	growing []partial // a heap with the commonest on top
	ended   []int32   // the last sets of the finished literals

	thorough bool // literals go on however rare they look
	whole    bool // the literals so far admit nothing but whole matches, each in one way
	checked  bool // whole has been held against all of the program
	limited  bool // a higher limit would have given other literals
	work     int  // threads that may still be advanced
}

// A prefixSet is one set of a literal. Literals share the sets before their split.
type prefixSet struct {
	literal.ByteSet
	parent, length int32
}

// A thread is a position part of the way through one of its forms.
type thread struct {
	pos  int32 // or noPosition, if the literal ends with rest
	rest literal.Literal
}

const noPosition = -1

// A partial is a literal that is still growing.
type partial struct {
	last    int32 // index in sets
	rate    float64
	threads []thread
}

var extractors = sync.Pool{New: func() any { return new(extractor) }}

func newExtractor(prog *compile.Program, rawBytes bool) *extractor {
	x := extractors.Get().(*extractor)
	x.encoder, x.walker = encoder{prog: prog, rawBytes: rawBytes, known: x.known[:0]}, prog.NewWalker()
	return x
}

func (x *extractor) release() {
	if !x.isLarge() {
		clear(x.known)
		x.prog, x.walker, x.byID = nil, nil, nil
		extractors.Put(x)
	}
}

// isLarge reports whether the automaton is so slow that exact literals are worth any effort.
func (x *extractor) isLarge() bool { return x.prog.Positions() > slowPositions }

func (x *extractor) first() []int32 { return x.walker.Walk(nil, x.prog.First(), compile.Always) }

// An extraction is the literals of a cut.
type extraction struct {
	literals       []literal.Literal
	whole, limited bool
}

// extract returns at most limit literals for a cut. With wantWhole it tries to make them whole matches.
func (x *extractor) extract(cut []int32, limit int, wantWhole bool) extraction {
	if x.accepts(cut) {
		return extraction{}
	}
	x.work = workPerPosition*x.prog.Positions() + spareWork
	x.whole = wantWhole && x.prog.Patterns() == 1 && x.prog.Alike(compile.Between(compile.Other, compile.Other)) == compile.Always
	x.checked, x.limited = false, false
	x.sets, x.ended = append(x.sets[:0], prefixSet{}), x.ended[:0]
	x.push(partial{rate: 1, threads: x.appendThreads(make([]thread, 0, len(cut)+spareThreads), cut)})
	for len(x.growing) > 0 {
		x.advance(x.pop(), limit-len(x.ended)-len(x.growing))
	}
	return extraction{x.written(), x.whole, x.limited}
}

// advance grows a literal until it ends or splits into at most room others.
func (x *extractor) advance(p partial, room int) {
	for len(p.threads) > 0 {
		if len(p.threads) > 1 && !agree(p.threads) {
			if p.rate < rareEnough && !x.thorough && !x.mayBeWhole() {
				x.ended = append(x.ended, p.last)
				return
			}
			if x.split(p, room) {
				return
			}
		}
		if !x.grow(&p) {
			return
		}
	}
}

func agree(threads []thread) bool {
	return !slices.ContainsFunc(threads[1:], func(t thread) bool { return t.rest[0] != threads[0].rest[0] })
}

// split makes a literal for each set that the threads read next, or reports false.
func (x *extractor) split(p partial, room int) bool {
	slices.SortFunc(p.threads, func(a, b thread) int { return slices.Compare(a.rest[0][:], b.rest[0][:]) })
	var union literal.ByteSet
	groups, bytes, common := 0, 0, false
	for i, t := range p.threads {
		if set := t.rest[0]; i == 0 || set != p.threads[i-1].rest[0] {
			union, groups, bytes = union.Union(set), groups+1, bytes+set.Len()
			common = common || set.Len() > 2 && len(t.rest) == 1 && t.pos != noPosition && set.Frequency() > commonSet
		}
	}
	// The literal for a common class would be about as common as their union. Only
	// a wide class on its own is split, to read on past it in ASCII.
	useless := common && (len(p.threads) > 2 || min(p.threads[0].pos, p.threads[1].pos) != noPosition) && !x.isLarge() && !x.mayBeWhole()
	if useless || groups > room {
		x.whole, x.limited = false, x.limited || !useless
		if !slices.ContainsFunc(p.threads, func(t thread) bool { return len(t.rest) > 1 && t.rest[0].Len() > 1 }) {
			x.work -= unionWork * len(p.threads)
		}
		return false
	}
	x.whole = x.whole && bytes == union.Len()
	for threads := p.threads; len(threads) > 0; {
		n := 1
		for n < len(threads) && threads[n].rest[0] == threads[0].rest[0] {
			n++
		}
		child := partial{p.last, p.rate, threads[:n:n]}
		if x.grow(&child) {
			x.push(child)
		}
		threads = threads[n:]
	}
	return true
}

// mayBeWhole is whole, after a look for the positions that are sure to spoil it.
func (x *extractor) mayBeWhole() bool {
	if x.whole && !x.checked {
		x.checked, x.whole = true, x.prog.MinLen() <= literal.MaxLen
		for pos := int32(0); x.whole && int(pos) < x.prog.Positions(); pos++ {
			loops, _, _ := x.prog.Split(pos, compile.Always)
			x.whole = !loops && x.encode(pos).exact
		}
	}
	return x.whole
}

// grow adds the threads' next byte to the literal, and reports whether it can
// grow further. It reuses the threads' memory.
func (x *extractor) grow(p *partial) (more bool) {
	var set literal.ByteSet
	threads, ends := p.threads, false
	p.threads, x.members = threads[:0], x.members[:0]
	x.walker.Reset()
	for _, t := range threads {
		set = set.Union(t.rest[0])
		switch {
		case len(t.rest) > 1:
			p.threads = append(p.threads, thread{t.pos, t.rest[1:]})
		case t.pos == noPosition:
			ends = true
		default:
			x.members = x.walker.Walk(x.members, x.prog.Follow(t.pos), compile.Always)
		}
	}
	x.work -= len(threads) + x.walker.Steps()
	length := x.sets[p.last].length + 1
	x.sets = append(x.sets, prefixSet{set, p.last, length})
	p.last, p.rate = int32(len(x.sets)-1), p.rate*min(1, 2*correlation*set.Frequency())
	if accepts := x.accepts(x.members); ends || accepts || length == literal.MaxLen || x.work < 0 {
		x.whole = x.whole && accepts && len(p.threads) == 0 && len(x.members) == 1
		x.ended = append(x.ended, p.last)
		return false
	}
	p.threads = x.appendThreads(p.threads, x.members)
	return true
}

func (x *extractor) appendThreads(threads []thread, positions []int32) []thread {
	for _, pos := range positions {
		e := x.encode(pos)
		x.whole = x.whole && e.exact
		for _, form := range e.forms {
			threads = append(threads, thread{pos, form})
		}
		if e.wide {
			threads[len(threads)-1].pos = noPosition
		}
	}
	return threads
}

func (x *extractor) accepts(positions []int32) bool {
	return slices.ContainsFunc(positions, func(pos int32) bool { return int(pos) >= x.prog.Positions() })
}

// written returns the finished literals, side by side in memory.
func (x *extractor) written() []literal.Literal {
	total := 0
	for _, last := range x.ended {
		total += int(x.sets[last].length)
	}
	literals, space := make([]literal.Literal, len(x.ended)), make(literal.Literal, total)
	for i, at := range x.ended {
		n := x.sets[at].length
		literals[i], space = space[:n:n], space[n:]
		for ; at != 0; at = x.sets[at].parent {
			literals[i][x.sets[at].length-1] = x.sets[at].ByteSet
		}
		if !x.whole {
			literals[i] = trim(literals[i])
		}
	}
	if !x.whole && len(literals) <= literalLimits[0] {
		literals = dropImplied(literals)
	}
	return literals
}

// dropImplied drops each literal at whose every occurrence another one occurs.
func dropImplied(literals []literal.Literal) []literal.Literal {
	for i := len(literals) - 1; i >= 0; i-- {
		for k, other := range literals {
			if k != i && len(other) <= len(literals[i]) && slices.Equal(other, literals[i][:len(other)]) {
				literals = slices.Delete(literals, i, i+1)
				break
			}
		}
	}
	return literals
}

// push and pop keep the heap. Package container/heap would allocate for each element.
func (x *extractor) push(p partial) {
	h := append(x.growing, p)
	for i := len(h) - 1; i > 0 && h[i].rate > h[(i-1)/2].rate; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	x.growing = h
}

func (x *extractor) pop() partial {
	h := x.growing
	top, n := h[0], len(h)-1
	h[0], h[n] = h[n], partial{}
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h[child+1].rate > h[child].rate {
			child++
		}
		if h[i].rate >= h[child].rate {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	x.growing = h[:n]
	return top
}
