package engine

// This file allocates results. The small slices that make up a result are
// cut from a few slabs, and a list is allocated once, at its final size.
// Each has the capacity that regexp would give it, so appending to one never
// reaches its neighbour.

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/glush/glush/engine/internal/plan"
)

// blockItems is the most items that one small slice keeps alive.
const blockItems = 1 << 11

// A slab cuts zeroed slices from blocks that grow as more are asked for.
type slab[T any] struct {
	free []T
	size int // of the last block, in slices
}

func (c *slab[T]) cut(n int) []T {
	if len(c.free) < n {
		c.size = max(1, min(4*c.size, blockItems/n))
		c.free = make([]T, c.size*n)
	}
	cut := c.free[:n:n]
	c.free = c.free[n:]
	return cut
}

// A matchBuffer holds the offsets of successive matches, stride to a match.
type matchBuffer struct {
	count  int
	stride int
	first  []int
	blocks [][]int // the other matches
}

// asRegexp is the stride of the slices that regexp returns: it appends all the
// groups to nil, whether or not they are wanted.
const asRegexp = 0

// offsetsCapacities holds what offsetsCapacity has learned, by number of groups.
var offsetsCapacities [128]atomic.Int32

// offsetsCapacity returns the capacity of n offsets that were appended to nil.
func offsetsCapacity(n int) int {
	try := func() int { return cap(slices.Grow([]int(nil), n)) }
	if n/2 >= len(offsetsCapacities) {
		return try()
	}
	known := &offsetsCapacities[n/2]
	if known.Load() == 0 {
		known.Store(int32(try()))
	}
	return int(known.Load())
}

// gather finds up to n matches, and as many slots of each.
func (h *matchBuffer) gather(re *Regexp, s string, n, slots, stride int) {
	var space slotSpace
	var cursor plan.Cursor
	loc := space.take(slots)
	cursor.Start(re.matcher, re.input(s))
	if n == 0 || !cursor.Next(loc) {
		return
	}
	if stride == asRegexp {
		stride = offsetsCapacity(re.slots())
	}
	h.first = make([]int, stride)
	copy(h.first, loc)
	h.count, h.stride = 1, stride

	var free []int
	for ; h.count != n && cursor.Next(loc); h.count++ {
		if len(free) == 0 {
			free = make([]int, stride*max(1, min(3*h.count, blockItems/stride)))
			h.blocks = append(h.blocks, free)
		}
		free[0], free[1] = loc[0], loc[1]
		if slots > 2 {
			copy(free[2:], loc[2:])
		}
		free = free[stride:]
	}
}

// each yields the index and the offsets of every match.
func (h *matchBuffer) each(yield func(int, []int) bool) {
	block, rest := h.first[:h.stride], h.blocks
	for i := range h.count {
		if len(block) == 0 {
			block, rest = rest[0], rest[1:]
		}
		if !yield(i, block[:h.stride:h.stride]) {
			return
		}
		block = block[h.stride:]
	}
}

// firstResults is the capacity that regexp starts a list of matches with.
const firstResults = 10

// makeList returns a list of n matches, or nil for none. T is a slice or a string.
func makeList[T any](n int) []T {
	switch {
	case n == 0:
		return nil
	case n <= firstResults:
		return make([]T, n, firstResults)
	case unsafe.Sizeof(*new(T)) == unsafe.Sizeof(""):
		return make([]T, n, stringGrowth.capacity(n))
	default:
		return make([]T, n, sliceGrowth.capacity(n))
	}
}

var (
	stringGrowth growth[string]
	sliceGrowth  growth[[]int]
)

// A growth knows the capacities that a list passes through when it is grown by
// append from firstResults. They are the runtime's business, so it learns each
// by trying, once.
type growth[T any] struct{ steps atomic.Pointer[[]int] }

// capacity returns the first of the capacities that is at least n.
func (g *growth[T]) capacity(n int) int {
	steps := []int{firstResults}
	if known := g.steps.Load(); known != nil {
		steps = *known
	}
	if steps[len(steps)-1] < n {
		return g.learn(steps, n)
	}
	i, _ := slices.BinarySearch(steps, n)
	return steps[i]
}

func (g *growth[T]) learn(known []int, n int) int {
	steps, list := slices.Clone(known), make([]T, known[len(known)-1])
	for len(list) < n {
		list = append(list, *new(T))
		list = list[:cap(list)]
		steps = append(steps, len(list))
	}
	g.steps.Store(&steps)
	return len(list)
}
