package nfa

import (
	"math/bits"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// Forward makes the pass, and returns its first acceptance or -1. Once a match
// has ended no more threads begin, so p.End is the last offset at which the
// leftmost match could end.
func (n *NFA) Forward(text string, p *scan.Pass) (firstEnd int) {
	p.End, p.Start, p.Exact = -1, p.From, p.Seed == scan.Anchored
	if n.words == 1 {
		return n.forwardWord(text, p)
	}
	r := n.Begin(p.Seed, n.classes.KindBefore(text, p.From))
	defer r.Release()
	firstEnd = -1
	for i := p.From; ; {
		class, width := n.classes.At(text, i)
		if r.Step(class) {
			if p.End = i; firstEnd < 0 {
				firstEnd, r.Seed = i, scan.Unseeded
			}
		}
		i += width
		p.Reached = i
		if width == 0 || firstEnd >= 0 && p.Earliest {
			return firstEnd
		}
		if !r.Live {
			if r.Seed != scan.Search || i >= p.Until && i < len(text) {
				return firstEnd
			}
			p.Start = i
		}
	}
}

// forwardWord is Forward for sets of one word, which stay in a register.
func (n *NFA) forwardWord(text string, p *scan.Pass) (firstEnd int) {
	classes, accept := n.classes, n.prog.Positions()&63
	before := classes.KindBefore(text, p.From)
	var set uint64
	begin := ^uint64(0) // all ones while threads may begin
	firstEnd = -1
	for i := p.From; ; {
		class, width := int32(scan.Multibyte), 1
		if i < len(text) {
			class = classes.Byte[text[i]]
		}
		if class == scan.Multibyte {
			class, width = classes.At(text, i)
		}
		kind := classes.Kinds[class]
		f := n.follow(before, kind)
		w := &f.words[0]
		next := (set&w.shift)<<1 | set&w.loop
		for _, c := range f.first {
			next |= c.bits & begin
		}
		for set &= w.jump; set != 0; {
			s := f.linkOf[bits.TrailingZeros64(set)]
			set &^= s.peers
			for _, c := range f.links[s.link].to {
				next |= c.bits
			}
		}
		if next>>accept != 0 {
			if p.End = i; firstEnd < 0 {
				firstEnd, begin = i, 0
			}
			if p.Earliest {
				width = 0
			}
		}
		if p.Seed == scan.Anchored {
			begin = 0
		}
		set, before, i = next&n.wordMasks[class], kind, i+width
		if width == 0 || (begin == 0 || i >= p.Until && i < len(text)) && set == 0 {
			p.Reached = i
			return firstEnd
		}
	}
}

// Backward reads from the offset from down to floor at most. It returns the
// least offset at which a match begins, or -1.
func (n *NFA) Backward(text string, floor, from int, seed scan.Seed) (start int) {
	r := n.Begin(seed, n.classes.KindAt(text, from))
	defer r.Release()
	start = -1
	for i := from; ; {
		class, width := n.classes.Before(text, floor, i)
		if r.Step(class) {
			start = i
		}
		if i == floor || !r.Live {
			return start
		}
		i -= width
	}
}

// Collect searches the text, and adds to found each pattern,
// of several, that matches.
func (n *NFA) Collect(text string, seed scan.Seed, found Set) {
	r := n.Begin(seed, n.classes.KindBefore(text, 0))
	defer r.Release()
	for i := 0; ; {
		class, width := n.classes.At(text, i)
		if r.Step(class) {
			for w := n.prog.Positions() >> 6; w < n.words; w++ {
				n.AddAccepted(found, w, r.Set[w])
			}
		}
		if class == compile.NoRune || !r.Live && r.Seed != scan.Search {
			return
		}
		i += width
	}
}

// AddAccepted adds to found the patterns whose acceptance is in word w of a set.
func (n *NFA) AddAccepted(found Set, w int, word uint64) {
	first := n.prog.Positions() - 64*w
	for word = word >> max(first, 0) << max(first, 0); word != 0; word &= word - 1 {
		found.Add(int32(bits.TrailingZeros64(word) - first))
	}
}
