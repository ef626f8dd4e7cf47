package prefilter

// Literals grow a byte at a time from the cut. Where the threads of a literal
// disagree about the next byte, the literal splits if the limit allows, and
// otherwise takes the union of their bytes. The commonest literal goes first,
// as it gains most from a split. A literal ends where a match may end.

import (
	"container/heap"
	"slices"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

type extractor struct {
	prog      *compile.Program
	walker    *compile.Walker
	rawBytes  bool
	encodings map[runesID]*encoding
	rates     map[literal.ByteSet]float64
	members   []int32
	whole     bool // the literals so far admit nothing but whole matches, each in one way
	work      int  // threads that may still be advanced
}

func newExtractor(prog *compile.Program, rawBytes bool) *extractor {
	return &extractor{
		prog: prog, walker: prog.NewWalker(), rawBytes: rawBytes,
		encodings: map[runesID]*encoding{}, rates: map[literal.ByteSet]float64{},
	}
}

// A thread is a position part of the way through one of its encodings.
type thread struct {
	pos  int32
	rest literal.Literal
}

// A partial is a literal that is still growing.
type partial struct {
	lit     literal.Literal
	threads []thread
	rate    float64
}

// literals returns at most limit literals for the cut, and whether a higher
// limit would have given others.
func (r *extractor) literals(cut []int32, limit int) (done []literal.Literal, limited bool) {
	if r.accepts(cut) {
		return nil, false
	}
	r.work = workPerPosition*r.prog.Positions() + spareWork
	r.whole = true
	growing := &partials{{threads: r.appendThreads(nil, cut), rate: 1}}
	for growing.Len() > 0 {
		s := heap.Pop(growing).(*partial)
		groups, apart := groupByNextByte(s.threads, limit-len(done)-growing.Len())
		limited = limited || !apart
		r.whole = r.whole && apart && disjoint(groups)
		for i, group := range groups {
			child := s
			if i < len(groups)-1 {
				child = &partial{lit: slices.Clone(s.lit), rate: s.rate}
			}
			if r.grow(child, group) {
				heap.Push(growing, child)
			} else {
				done = append(done, child.lit)
			}
		}
	}
	if !r.whole {
		for i := range done {
			done[i] = trim(done[i])
		}
	}
	return done, limited
}

// disjoint reports whether no byte continues two of the groups.
func disjoint(groups [][]thread) bool {
	var all literal.ByteSet
	sum := 0
	for _, group := range groups {
		all, sum = all.Union(group[0].rest[0]), sum+group[0].rest[0].Len()
	}
	return all.Len() == sum
}

// groupByNextByte divides the threads by what they read next. If that makes
// more than limit groups, it leaves them in one and reports false.
func groupByNextByte(threads []thread, limit int) (groups [][]thread, ok bool) {
	if len(threads) == 1 {
		return [][]thread{threads}, true
	}
	index := map[literal.ByteSet]int{}
	for _, t := range threads {
		i, known := index[t.rest[0]]
		if !known && len(groups) == limit {
			return [][]thread{threads}, false
		}
		if !known {
			i, index[t.rest[0]], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], t)
	}
	return groups, true
}

// grow adds the threads' next byte to the partial, and reports whether it can
// grow further. It reuses the threads' memory.
func (r *extractor) grow(s *partial, threads []thread) (more bool) {
	var column literal.ByteSet
	s.threads = threads[:0]
	r.walker.Reset()
	r.members = r.members[:0]
	for _, t := range threads {
		column = column.Union(t.rest[0])
		if len(t.rest) > 1 {
			s.threads = append(s.threads, thread{t.pos, t.rest[1:]})
		} else {
			r.members = r.walker.Walk(r.members, r.prog.Follow(t.pos), compile.Always)
		}
	}
	r.work -= len(threads) + r.walker.Steps()
	s.lit, s.rate = append(s.lit, column), s.rate*r.rate(column)
	if len(s.lit) == literal.MaxLen || r.work < 0 || r.accepts(r.members) {
		r.whole = r.whole && len(s.threads) == 0 && len(r.members) == 1 && r.accepts(r.members)
		return false
	}
	s.threads = r.appendThreads(s.threads, r.members)
	return true
}

func (r *extractor) rate(column literal.ByteSet) float64 {
	rate, ok := r.rates[column]
	if !ok {
		rate = literal.Rate([]literal.Literal{{column}})
		r.rates[column] = rate
	}
	return rate
}

func (r *extractor) appendThreads(threads []thread, positions []int32) []thread {
	for _, pos := range positions {
		s := r.encode(pos)
		r.whole = r.whole && s.exact
		for _, form := range s.forms {
			threads = append(threads, thread{pos, form})
		}
	}
	return threads
}

func (r *extractor) accepts(positions []int32) bool {
	return slices.ContainsFunc(positions, func(pos int32) bool { return int(pos) >= r.prog.Positions() })
}

// trim drops the sets at the end of a literal that are too wide to be worth testing.
func trim(n literal.Literal) literal.Literal {
	for len(n) > 1 && n[len(n)-1].Len() >= wideSet {
		n = n[:len(n)-1]
	}
	return n
}

// partials is a heap with the commonest on top.
type partials []*partial

func (h partials) Len() int           { return len(h) }
func (h partials) Less(i, j int) bool { return h[i].rate > h[j].rate }
func (h partials) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }

// Push and Pop deal in any because heap.Interface does.
func (h *partials) Push(s any) { *h = append(*h, s.(*partial)) }

func (h *partials) Pop() any {
	s := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return s
}
