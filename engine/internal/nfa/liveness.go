package nfa

import (
	"math"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// A Liveness knows, for each offset of a stretch of text, the live positions:
// those that read the rune there and from which a match can still finish. One
// backward pass finds them. A forward walk that always takes the first live
// position then follows the preferred match, and never reads beyond its end.
//
// Only one block of sets is kept, with a checkpoint from which to compute each
// other block again. So n bytes cost two passes and about 2√n sets, provided
// that offsets are asked for in ascending order.
type Liveness struct {
	forward *compile.Program
	nfa     *NFA // the backward one
	run     *Run
	walker  *compile.Walker
	lists   [2][]int32

	lo          int
	seed        scan.Seed
	hi          int
	blockLen    int
	offsets     []int // of the checkpoints, descending; the last is where block begins
	checkpoints Set
	block       Set // the sets from the last checkpoint down
}

// minBlockWords is the size below which a block is not worth dividing.
const minBlockWords = 1 << 14

// NewLiveness returns an empty Liveness for the program and its backward NFA.
func NewLiveness(forward *compile.Program, backward *NFA) *Liveness {
	return &Liveness{forward: forward, nfa: backward, run: backward.NewRun()}
}

// Compute makes the backward pass over text[lo:hi]. With seed Anchored matches
// must end at hi, and with Search they may end anywhere up to it. With
// AnywhereOrSearch, a thread that is alive at hi counts as a match that ends there.
func (t *Liveness) Compute(text string, lo, hi int, seed scan.Seed) {
	words := t.nfa.words
	t.lo, t.hi, t.seed = lo, hi, seed
	t.blockLen = max(int(math.Sqrt(float64(hi-lo))), minBlockWords/words, 1)
	if size := (min(t.blockLen+3, hi-lo) + 1) * words; len(t.block) < size {
		t.block = make(Set, size)
	}
	t.offsets = append(t.offsets[:0], hi)
	t.checkpoints = append(t.checkpoints[:0], make(Set, words)...)
	for low := t.fill(text); low > lo; low = t.fill(text) {
		t.checkpoints = append(t.checkpoints, t.live(text, low)...)
		t.offsets = append(t.offsets, low)
	}
}

// fill computes the block below the last checkpoint and returns its lowest
// offset. The acceptance bit of a set says that a match begins at its offset.
func (t *Liveness) fill(text string) (low int) {
	n, r := t.nfa, t.run
	top := t.offsets[len(t.offsets)-1]
	copy(r.Set, t.checkpoints[(len(t.offsets)-1)*n.words:])
	r.Seed, r.Kind = t.seed, n.classes.KindAt(text, top)
	if top != t.hi {
		r.Seed = scan.Search
		if t.seed == scan.Anchored {
			r.Seed = scan.Unseeded
		}
	}
	for i := top; ; {
		set := t.block[(top-i)*n.words:]
		copy(set, r.Set)
		class, width := n.classes.Before(text, t.lo, i)
		if r.Step(class) {
			set.Add(int32(n.prog.Positions()))
		}
		if i == t.lo || top-i >= t.blockLen {
			return i
		}
		i -= width
	}
}

// live returns the set at offset i, in mirrored positions.
func (t *Liveness) live(text string, i int) Set {
	top := t.offsets[len(t.offsets)-1]
	if i > top {
		for ; i > top; top = t.offsets[len(t.offsets)-1] {
			t.offsets = t.offsets[:len(t.offsets)-1]
		}
		t.fill(text)
	}
	return t.block[(top-i)*t.nfa.words:][:t.nfa.words]
}

// Live reports whether pos is live at offset i.
func (t *Liveness) Live(text string, i int, pos int32) bool {
	return t.live(text, i).Has(t.nfa.Mirror(pos))
}

// Find returns the leftmost match that begins at or after from, or a start of
// -1. It must not have been computed with seed Anchored.
func (t *Liveness) Find(text string, from int, longest bool) (start, end int, pattern int32) {
	accept := int32(t.forward.Positions())
	for start = from; !t.live(text, start).Has(accept); {
		if start == t.hi {
			return -1, -1, 0
		}
		_, width := t.nfa.classes.At(text, start)
		start += width
	}
	if t.walker == nil {
		t.walker = t.forward.NewWalker()
	}
	classes := t.nfa.classes
	before := classes.KindBefore(text, start)
	threads, next := t.lists[0][:0], t.lists[1]
	for i := start; i == start || len(threads) > 0; {
		if i == t.hi && t.seed == scan.AnywhereOrSearch {
			end = i
			break
		}
		class, width := classes.At(text, i)
		place := compile.Between(before, classes.Kinds[class])
		t.walker.Reset()
		next = next[:0]
		if i == start {
			next = t.walker.Walk(next, t.forward.First(), place)
		}
		for _, pos := range threads {
			next = t.walker.Walk(next, t.forward.Follow(pos), place)
		}
		live, accepted := t.live(text, i), false
		threads = threads[:0]
		for _, pos := range next {
			if pos >= accept && !accepted {
				end, pattern, accepted = i, pos-accept, true
			} else if pos < accept && live.Has(t.nfa.Mirror(pos)) {
				threads = append(threads, pos)
			}
			if !longest && (accepted || len(threads) > 0) {
				break
			}
		}
		if width == 0 {
			break
		}
		before, i = classes.Kinds[class], i+width
	}
	t.lists = [2][]int32{threads, next}
	return start, end, pattern
}
