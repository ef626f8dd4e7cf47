// Package nfa runs a Glushkov program bit-parallel, a bit for each position.
//
// All edges into a position read the same class, so a step is
//
//	next = follow(current) & mask[class]
//
// It needs no cache and no warming up, and costs time linear in the program
// for each rune, at worst; usually a few operations for every 64 positions.
// It knows sets but no preference.
package nfa

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// A Set has a bit for each position, then one for each pattern's acceptance.
type Set []uint64

// Has reports whether pos is in the set.
func (s Set) Has(pos int32) bool { return s[pos>>6]>>(pos&63)&1 != 0 }

// Add puts pos in the set.
func (s Set) Add(pos int32) { s[pos>>6] |= 1 << (pos & 63) }

// An NFA is safe for concurrent use.
type NFA struct {
	prog    *compile.Program
	classes *scan.Classes
	words   int

	follows   [compile.Kinds * compile.Kinds]atomic.Pointer[follow] // by place, built at first need
	wordMasks Set                                                   // by class, if a set is one word
	masks     []atomic.Pointer[Set]                                 // by class otherwise, built at first need
	maskBytes atomic.Int64
	cuts      [scan.Seeds - scan.BeforeCut]atomic.Pointer[Set]
	runs      sync.Pool
}

// New returns the NFA that reads text from left to right.
func New(prog *compile.Program, classes *scan.Classes) *NFA {
	n := &NFA{prog: prog, classes: classes, words: (prog.Positions() + prog.Patterns() + 63) / 64}
	if n.words > 1 {
		n.masks = make([]atomic.Pointer[Set], len(classes.Kinds))
		return n
	}
	n.wordMasks = make(Set, len(classes.Kinds))
	for class := range n.wordMasks {
		n.fillMask(n.wordMasks[class:], int32(class))
	}
	return n
}

// NewBackward returns the NFA that reads text from right to left. Its sets
// hold the positions of prog.Reverse().
func NewBackward(prog *compile.Program, classes *scan.Classes) *NFA {
	return New(prog.Reverse(), classes)
}

// Words returns the length of the NFA's sets.
func (n *NFA) Words() int { return n.words }

// AddCut returns the seed with which a backward NFA begins at the given forward
// positions, or at more once it has no more seeds.
func (n *NFA) AddCut(before []int32) scan.Seed {
	set := make(Set, n.words)
	for _, pos := range before {
		set.Add(int32(n.prog.Positions()) - 1 - pos)
	}
	set.Add(int32(n.prog.Positions()))
	for k := range n.cuts {
		n.cuts[k].CompareAndSwap(nil, &set)
		if slices.Equal(*n.cuts[k].Load(), set) {
			return scan.BeforeCut + scan.Seed(k)
		}
	}
	return scan.Anywhere
}

// maxMaskBytes bounds the masks kept, which for a large dictionary of Chinese
// words would otherwise be thousands of classes by thousands of words.
const maxMaskBytes = 32 << 20

// mask returns the positions that read the class, or nil if there is no room
// to keep them.
func (n *NFA) mask(class int32) Set {
	if n.words == 1 {
		return n.wordMasks[class : class+1]
	}
	if m := n.masks[class].Load(); m != nil {
		return *m
	}
	if n.maskBytes.Load() > maxMaskBytes {
		return nil
	}
	n.maskBytes.Add(int64(8 * n.words))
	m := make(Set, n.words)
	n.fillMask(m, class)
	n.masks[class].Store(&m)
	return m
}

func (n *NFA) fillMask(m Set, class int32) {
	for pos := range int32(n.prog.Positions() + n.prog.Patterns()) {
		if n.survives(pos, class) {
			m.Add(pos)
		}
	}
}

// survives reports whether pos belongs in the class's mask. Among several
// patterns acceptances do, so that a set tells which have just accepted.
func (n *NFA) survives(pos, class int32) bool {
	if int(pos) >= n.prog.Positions() {
		return n.prog.Patterns() > 1
	}
	return n.prog.Reads(pos, class)
}

// filter does the work of a mask that could not be kept.
func (n *NFA) filter(s Set, class int32) {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			if bit := bits.TrailingZeros64(word); !n.survives(int32(64*w+bit), class) {
				s[w] &^= 1 << bit
			}
		}
	}
}
