package literal

// A decision tree finds the few literals that may occur at a given start. A
// branch reads one digit of the text, five bits of one byte, and has a child for
// each value. Literals that the digit says little about, because they are shorter
// or have a wide class there, go to one more child that is always visited. The
// low five bits ignore case, so folded literals cost no more than plain ones.
//
// A walk takes time logarithmic in the number of literals, unless they differ
// only in wide classes: such literals share a leaf, which is checked in order.

import (
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

const (
	leafSize  = 4  // literals that are checked sooner than split; a branch costs about as much
	rootSize  = 8  // the same when no branch has been needed yet, to keep New cheap
	maxCopies = 16 // leaves that hold one literal, on average at worst

	// A copy of a literal with wide classes takes 10 µs to place, so a long list gets fewer, but at least two.
	maxEntries = 1 << 16
)

// A node is ^i for branch i, or the index in tree.leaves of a leaf.
type node int32

// emptyLeaf is the node with no literals.
const emptyLeaf node = 0

// A digit is the low or the high five bits of the byte at an offset.
type digit struct{ offset, shift uint8 }

const highShift = 3

type branch struct {
	digit
	always   node
	children [32]node
}

type tree struct {
	verifier
	root     node
	branches []branch
	leaves   []int32 // each leaf is a count and then that many literal indexes
}

func (t *tree) init(literals []Literal) {
	t.list = make([]compiled, 0, len(literals))
	for _, n := range literals {
		t.add(n)
	}
	t.leaves = make([]int32, 2, 2+len(literals))
	t.root, t.leaves[1] = 1, int32(len(literals))
	for id := range literals {
		t.leaves = append(t.leaves, int32(id))
	}
	if len(literals) > rootSize {
		ids := t.leaves[2:]
		t.leaves = make([]int32, 1, 2*len(literals))
		t.root = t.grow(literals, ids, 0, min(maxCopies, max(2, maxEntries/float32(len(ids)))))
	}
}

// grow returns a node for the literals in ids. It tries the digits from the given
// offset on first, and may multiply the number of literals by room.
func (t *tree) grow(literals []Literal, ids []int32, offset int, room float32) node {
	if len(ids) <= leafSize {
		return t.addLeaf(literals, ids)
	}
	best, ok := bestSplit(literals, ids, offset, int(room))
	if !ok {
		return t.addLeaf(literals, ids)
	}
	var groups [len(best.counts)][]int32
	space := make([]int32, best.total)
	for key, count := range best.counts {
		groups[key], space = space[:0:count], space[count:]
	}
	for _, id := range ids {
		for keys := best.keys(literals[id], int(room)); keys != 0; keys &= keys - 1 {
			key := bits.TrailingZeros64(keys)
			groups[key] = append(groups[key], id)
		}
	}
	room = max(1, room*float32(len(ids))/float32(max(best.total, len(ids))))
	b := branch{digit: best.digit, always: t.grow(literals, groups[alwaysKey], offset, room)}
	for key := range b.children {
		if len(groups[key]) > 0 {
			b.children[key] = t.grow(literals, groups[key], int(best.offset)+1, room)
		}
	}
	t.branches = append(t.branches, b)
	return ^node(len(t.branches) - 1)
}

// addLeaf makes a leaf. Equal literals go everywhere together, so a leaf keeps
// the first of them and chains the others to it.
func (t *tree) addLeaf(literals []Literal, ids []int32) node {
	if len(ids) == 0 {
		return emptyLeaf
	}
	slices.SortStableFunc(ids, func(a, b int32) int { return slices.CompareFunc(literals[a], literals[b], compareSets) })
	leaf := len(t.leaves)
	t.leaves = append(t.leaves, 0)
	for i, id := range ids {
		if i > 0 && slices.Equal(literals[id], literals[ids[i-1]]) {
			t.list[ids[i-1]].same = id
		} else {
			t.leaves = append(t.leaves, id)
			t.leaves[leaf]++
		}
	}
	return node(leaf)
}

func compareSets(s, t ByteSet) int {
	if s == t {
		return 0
	}
	return slices.Compare(s[:], t[:])
}

// alwaysKey stands for the child that is always visited.
const alwaysKey = 32

// keys returns the children, one bit each, to which n belongs: those for the
// digit's values in n, or alwaysKey if there are more than limit.
func (d digit) keys(n Literal, limit int) (keys uint64) {
	if int(d.offset) >= len(n) {
		return 1 << alwaysKey
	}
	s := &n[d.offset]
	if d.shift == 0 {
		keys = s[0] | s[1] | s[2] | s[3]
		keys = uint64(uint32(keys | keys>>32))
	} else {
		for i, word := range s {
			for word != 0 {
				eighth := bits.TrailingZeros64(word) >> highShift
				keys |= 1 << (8*i + eighth)
				word &^= 0xFF << (8 * eighth)
			}
		}
	}
	if bits.OnesCount64(keys) > limit {
		return 1 << alwaysKey
	}
	return keys
}

// A split is what a digit makes of some literals.
type split struct {
	digit
	counts [alwaysKey + 1]int32
	total  int
}

// bestSplit looks for the digit that leaves the fewest literals to check, and
// settles for the first that halves them. It fails if none makes progress.
func bestSplit(literals []Literal, ids []int32, offset, limit int) (best split, ok bool) {
	longest := 0
	for _, id := range ids {
		longest = max(longest, len(literals[id]))
	}
	least := float32(len(ids))
	for i := 0; i < 2*longest && least > float32(len(ids))/2; i++ {
		s := split{digit: digit{uint8((offset + i) % longest), uint8(i / longest * highShift)}}
		for _, id := range ids {
			for keys := s.keys(literals[id], limit); keys != 0; keys &= keys - 1 {
				s.counts[bits.TrailingZeros64(keys)]++
				s.total++
			}
		}
		always, children := s.counts[alwaysKey], s.counts[:alwaysKey]
		if int(always+slices.Max(children)) == len(ids) {
			continue
		}
		// A text leads to a child about as often as the literals do.
		var squares float32
		for _, count := range children {
			squares += float32(count) * float32(count)
		}
		if left := float32(always) + squares/float32(max(1, s.total-int(always))); left < least {
			best, least, ok = s, left, true
		}
	}
	return best, ok
}

// child returns the node to which the start of text leads.
func (b *branch) child(text string) node {
	if int(b.offset) >= len(text) {
		return emptyLeaf
	}
	return b.children[text[b.offset]>>(b.shift&7)&31]
}

func (t *tree) leaf(n node) []int32 { return t.leaves[n+1:][:t.leaves[n]] }

// lengthAt returns the length of some literal under n that starts text, or 0.
func (t *tree) lengthAt(n node, text string) int {
	for n < 0 {
		b := &t.branches[^n]
		if b.always != emptyLeaf {
			if length := t.lengthAt(b.always, text); length > 0 {
				return length
			}
		}
		n = b.child(text)
	}
	head := simd.Load(text)
	for _, id := range t.leaf(n) {
		if p := &t.list[id]; p.head.matches(head) && t.finish(p, text) {
			return int(p.length)
		}
	}
	return 0
}

// starts reports whether a literal starts text.
func (t *tree) starts(text string) bool { return t.lengthAt(t.root, text) > 0 }

// appendStarting appends the literals under n that start text, in no order.
func (t *tree) appendStarting(dst []int32, n node, text string) []int32 {
	for n < 0 {
		b := &t.branches[^n]
		if b.always != emptyLeaf {
			dst = t.appendStarting(dst, b.always, text)
		}
		n = b.child(text)
	}
	head := simd.Load(text)
	for _, id := range t.leaf(n) {
		if p := &t.list[id]; p.head.matches(head) && t.finish(p, text) {
			dst = append(dst, id)
			for id = p.same; id != 0; id = t.list[id].same {
				dst = append(dst, id)
			}
		}
	}
	return dst
}
