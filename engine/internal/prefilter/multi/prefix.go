package multi

import (
	"math"
	"math/bits"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// A prefix lists the bytes that may stand at each distance from a key's start, in
// one direction. Beyond an end of the text stands the byte 0.
type prefix [maxKey + afterLen]literal.ByteSet

var highBytes = literal.ByteSet{2: math.MaxUint64, 3: math.MaxUint64}

// fillPrefix fills p with what the steps read first.
func (f *Filter) fillPrefix(p *prefix, steps []step) { f.look(p[:], steps, false) }

// bytesBefore returns the bytes that may stand before a branch's key, nearest first.
func (f *Filter) bytesBefore(b *branch, first literal.ByteSet) (sets [beforeLen]literal.ByteSet) {
	f.look(sets[:], b.steps[:b.at], true)
	if b.at > 0 && b.steps[b.at-1] == (step{op: opAssert, arg: int32(compile.Boundary)}) && first.Union(wordBytes) == wordBytes {
		for i, word := range wordBytes {
			sets[0][i] &^= word
		}
	}
	return sets
}

func (f *Filter) look(sets []literal.ByteSet, steps []step, backward bool) {
	clear(sets)
	for k := bits.TrailingZeros(f.addSteps(sets, steps, backward, 1)); k < len(sets); k++ {
		sets[k] = commonSets[anyByte]
	}
}

// addSteps adds what the steps read. It takes the distances at which they may begin,
// as a mask, and returns those at which they may end.
func (f *Filter) addSteps(sets []literal.ByteSet, steps []step, backward bool, from uint) uint {
	for k := 0; k < len(steps) && from != 0; k++ {
		s := steps[k]
		if backward {
			s = steps[len(steps)-1-k]
		}
		if s.op != opChoice {
			from = f.addRun(sets, s, from)
			continue
		}
		var to uint
		for _, alternative := range f.choices[s.arg] {
			to |= f.addSteps(sets, alternative, backward, from)
		}
		from = to
	}
	return from
}

// addRun is addSteps for one step. An assertion is a run of nothing.
func (f *Filter) addRun(sets []literal.ByteSet, s step, from uint) (to uint) {
	inside := uint(1)<<len(sets) - 1
	var read, rest uint // the distances of the first bytes of runes, and of their other bytes
	for n := int16(0); n < s.max && from != 0; n++ {
		if n >= s.min {
			to |= from
		}
		read, from = read|from, from<<1&inside
		if s.op == opWideRun {
			rest |= (from | from<<1 | from<<2) & inside
			from = (from | from<<1 | from<<2 | from<<3) & inside
		}
	}
	for both := read | rest; both != 0; both &= both - 1 {
		k, set := bits.TrailingZeros(both), &highBytes
		if read>>k&1 != 0 {
			set = &f.sets[s.arg]
		}
		sets[k] = sets[k].Union(*set)
	}
	return to | from
}
