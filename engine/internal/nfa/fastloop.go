package nfa

// The fast loop takes the steps that read one byte, which no assertion looks at
// and before which no match ends. It is the bare recurrence, and is two or
// three times as fast as a loop over Step. Bounded repeats, which overflow a
// DFA's cache, spend nearly all their time in it.

import (
	"math/bits"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// inside is the place between any two runes, if no assertion looks at them.
var inside = compile.Between(compile.Other, compile.Other)

func (n *NFA) hasFastLoop() bool { return n.classes.Blind && n.prog.MinLen() > 0 }

// idleFrom returns the offset from which the pass ends if it has no thread.
func idleFrom(p *scan.Pass) int {
	if p.Seed == scan.Search {
		return p.Until
	}
	return 0
}

// fastLoop goes on from offset i, after a step, and returns where it stopped. From
// the offset until on, it stops if there is no thread.
func (r *Run) fastLoop(text string, i, until int) int {
	n, f := r.nfa, r.nfa.follow(compile.Other, compile.Other)
	var again uint64
	if r.Seed == scan.Search {
		again = ^uint64(0)
	}
	set, next := r.Set, r.spare
	for ; uint(i) < uint(len(text)) && (i < until || r.Live); i++ {
		class := n.classes.Byte[text[i]]
		mask := n.masks[class].Load()
		if class == scan.Multibyte || mask == nil {
			break
		}
		live, rest := f.shifts(next, set, *mask, again)
		if rest != 0 {
			jumped, ok := f.jumps(next, set, *mask)
			live |= jumped
			if !ok {
				break
			}
		}
		set, next, r.Live = next, set, live != 0
	}
	r.Set, r.spare = set, next
	return i
}

// shifts sets next to what the shifts, loops and first lead to. It returns the
// union of next's words, and that of the positions which have other edges.
func (f *follow) shifts(next, set, mask Set, again uint64) (live, rest uint64) {
	var carry uint64
	words := f.words[:len(set)]
	next, mask = next[:len(set)], mask[:len(set)]
	for k, s := range set {
		w := &words[k]
		moved := s & w.shift
		to := (moved<<1 | carry | s&w.loop | w.first&again) & mask[k]
		next[k], carry = to, moved>>63
		live, rest = live|to, rest|s&(w.jump|w.halt)
	}
	return live, rest
}

// jumps adds to next what the links lead to, and returns the union of those words.
// It reports false if this step is not one for the fast loop.
func (f *follow) jumps(next, set, mask Set) (live uint64, ok bool) {
	for k, s := range set {
		if s&f.words[k].halt != 0 {
			return 0, false
		}
		for s &= f.words[k].jump; s != 0; {
			from := f.linkOf[64*k+bits.TrailingZeros64(s)]
			s &^= from.peers
			for _, c := range f.links[from.link].to {
				to := c.bits & mask[c.word]
				next[c.word], live = next[c.word]|to, live|to
			}
		}
	}
	return live, true
}

// fastLoopWord is fastLoop for a set of one word, which stays in a register. It leaves
// links to its caller.
func (n *NFA) fastLoopWord(w *followWord, set, again uint64, text string, i, until int) (uint64, int) {
	shift, loop, first, stop := w.shift, w.loop, w.first&again, w.jump|w.halt
	bytes, masks := &n.classes.Byte, n.wordMasks
	for ; uint(i) < uint(len(text)) && set&stop == 0 && (i < until || set != 0); i++ {
		class := bytes[text[i]]
		if class == scan.Multibyte {
			break
		}
		set = ((set&shift)<<1 | set&loop | first) & masks[class]
	}
	return set, i
}
