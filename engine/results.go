package engine

// This file allocates results. The small slices that make up a result are
// cut from a few slabs, and a list is allocated once, at its final size.
// Each has the capacity that regexp would give it, so appending to one never
// reaches its neighbour.

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/glush/glush/engine/internal/plan"
)

// blockItems is the most items that one small slice keeps alive.
const blockItems = 1 << 11

// A slab cuts zeroed slices from blocks that grow as more are asked for.
type slab[T any] struct {
	free   []T
	wanted int // how many more slices are known to be wanted
	size   int // of the last block, in slices
}

func (c *slab[T]) cut(n int) []T {
	if len(c.free) < n {
		c.size = max(1, min(cmp.Or(c.wanted, 4*c.size), blockItems/n))
		c.wanted = max(c.wanted-c.size, 0)
		c.free = make([]T, c.size*n)
	}
	cut := c.free[:n:n]
	c.free = c.free[n:]
	return cut
}

// slotPool holds slots for patterns with too many groups for the stack.
var slotPool sync.Pool

// borrowSlots returns n slots, to be put back in slotPool.
func borrowSlots(n int) *[]int {
	slots, ok := slotPool.Get().(*[]int)
	if !ok {
		slots = new([]int)
	}
	*slots = slices.Grow((*slots)[:0], n)[:n]
	return slots
}

// A matchBuffer holds the offsets of successive matches. The first few stay on
// the stack, so that a short result is allocated once, at its final size.
type matchBuffer struct {
	count  int
	slots  int // of each match
	first  [2 * len(slotSpace{})]int
	firsts int     // how many of the matches are in first
	stride int     // the distance between those in blocks
	blocks [][]int // the other matches
}

// offsetsCapacities holds what offsetsCapacity has learned, by number of groups.
var offsetsCapacities [128]atomic.Int32

// offsetsCapacity returns the capacity of n offsets that were appended to nil. That
// is what regexp does with all the groups of a match, whether or not they are wanted.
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

// gather finds up to n matches, and as many slots of each. Those on the heap are
// a stride apart.
func (b *matchBuffer) gather(cursor *plan.Cursor, n, slots, stride int) {
	s := cursor.Text
	if n < 0 || n > len(s) {
		n = len(s) + 1
	}
	b.slots, b.stride = slots, stride
	room := min(n, len(b.first)/slots)
	b.count = cursor.NextBatch(b.first[:room*slots], slots, slots)
	b.firsts = b.count
	if b.count < room {
		return
	}
	if room == 0 && n > 0 {
		// Nothing is allocated unless there is a match.
		borrowed := borrowSlots(slots)
		defer slotPool.Put(borrowed)
		if !cursor.Next(*borrowed) {
			return
		}
		block := make([]int, stride)
		copy(block, *borrowed)
		b.blocks, b.count = append(b.blocks, block), 1
	}
	for found := room; found == room && b.count < n && !cursor.Exhausted(); b.count += found {
		room = min(n-b.count, max(1, min(3*b.count, blockItems/stride)))
		block := make([]int, room*stride)
		found = cursor.NextBatch(block, slots, stride)
		b.blocks = append(b.blocks, block[:found*stride])
	}
}

// each yields the index and the offsets of every match.
func (b *matchBuffer) each(yield func(int, []int) bool) {
	block, stride, rest := b.first[:b.firsts*b.slots], b.slots, b.blocks
	for i := range b.count {
		if len(block) == 0 {
			block, stride, rest = rest[0], b.stride, rest[1:]
		}
		if !yield(i, block[:b.slots]) {
			return
		}
		block = block[stride:]
	}
}

// offsets returns the matches as regexp does, each with the capacity of a stride.
func (b *matchBuffer) offsets() [][]int {
	slots, stride := b.slots, b.stride
	all, block := makeListAndOffsets(b.count, b.firsts*stride)
	for i := range b.firsts {
		all[i] = block[i*stride:][:slots:stride]
		copy(all[i], b.first[i*slots:])
	}
	rest := all[b.firsts:]
	for _, block := range b.blocks {
		part := rest[:len(block)/stride]
		for i := range part {
			part[i] = block[i*stride:][:slots:stride]
		}
		rest = rest[len(part):]
	}
	return all
}

// firstResults is the capacity that regexp starts a list of matches with.
const firstResults = 10

// makeListAndOffsets returns a list of n matches and so many offsets for it. For a
// short result, which is the usual one, they are one allocation.
func makeListAndOffsets(n, offsets int) ([][]int, []int) {
	switch {
	case n > firstResults || offsets > 34:
		return makeList[[]int](n), make([]int, offsets)
	case offsets <= 6:
		both := new(listAnd[[6]int])
		return both.list[:n], both.offsets[:]
	case offsets <= 14:
		both := new(listAnd[[14]int])
		return both.list[:n], both.offsets[:]
	case offsets <= 22:
		both := new(listAnd[[22]int])
		return both.list[:n], both.offsets[:]
	default:
		both := new(listAnd[[34]int])
		return both.list[:n], both.offsets[:]
	}
}

// A listAnd has, with each of these arrays, a size that the allocator has a class for.
type listAnd[Offsets [6]int | [14]int | [22]int | [34]int] struct {
	list    [firstResults][]int
	offsets Offsets
}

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
// append from firstResults. The small ones depend on the allocator's size classes, so it
// learns them by trying, once. Trying the large ones would take longer than a search.
type growth[T any] struct{ steps atomic.Pointer[[]int] }

// Beyond largeList bytes, append adds a quarter and 192 items, and rounds up to whole pages.
const largeList, pageSize = 32 << 10, 8 << 10

// capacity returns the first of the capacities that is at least n.
func (g *growth[T]) capacity(n int) int {
	size, steps := int(unsafe.Sizeof(*new(T))), []int{firstResults}
	if known := g.steps.Load(); known != nil {
		steps = *known
	}
	if small := min(n, largeList/size+1); steps[len(steps)-1] < small {
		steps = g.learn(steps, small)
	}
	i, _ := slices.BinarySearch(steps, n)
	c := steps[min(i, len(steps)-1)]
	for c < n {
		c = ((c+c/4+192)*size + pageSize - 1) &^ (pageSize - 1) / size
	}
	return c
}

func (g *growth[T]) learn(known []int, n int) []int {
	steps, list := slices.Clone(known), make([]T, known[len(known)-1])
	for len(list) < n {
		list = append(list, *new(T))
		list = list[:cap(list)]
		steps = append(steps, len(list))
	}
	g.steps.Store(&steps)
	return steps
}
