package nfa

import (
	"math/bits"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// Forward makes the pass. It knows no preference, so p.End is the last offset
// at which any match ends, unless p.Earliest is set.
func (n *NFA) Forward(text string, p *scan.Pass) {
	p.End, p.Start, p.Exact = -1, p.From, p.Seed == scan.Anchored
	if n.words == 1 {
		n.forwardWord(text, p)
		return
	}
	r := n.Begin(p.Seed, n.classes.KindBefore(text, p.From))
	defer r.Release()
	fast, until := n.hasFastLoop(), idleFrom(p)
	for i := p.From; ; {
		class, width := n.classes.At(text, i)
		if r.Step(class) {
			p.End = i
			if p.Earliest {
				width = 0
			}
		}
		i += width
		if fast && width == 1 {
			i = r.fastLoop(text, i, until)
		}
		if width == 0 || !r.Live && (p.Seed == scan.Anchored || i >= p.Until && i < len(text)) {
			p.Reached = i
			return
		}
	}
}

// forwardWord is Forward for sets of one word, which stay in a register.
func (n *NFA) forwardWord(text string, p *scan.Pass) {
	classes, accept := n.classes, n.prog.Positions()&63
	var set, again uint64
	var f *follow
	var w *followWord
	fast, until := n.hasFastLoop(), idleFrom(p)
	if p.Seed == scan.Search {
		again = ^uint64(0)
	}
	before, place := classes.KindBefore(text, p.From), compile.Look(0)
	for i, begin := p.From, ^uint64(0); ; begin = again {
		class, width := int32(scan.Multibyte), 1
		if i < len(text) {
			class = classes.Byte[text[i]]
		}
		if class == scan.Multibyte {
			class, width = classes.At(text, i)
		}
		kind := classes.Kinds[class]
		if here := compile.Between(before, kind); here != place {
			f, place = n.follow(before, kind), here
			w = &f.words[0]
		}
		next := (set&w.shift)<<1 | set&w.loop | w.first&begin
		for set &= w.jump; set != 0; {
			s := f.linkOf[bits.TrailingZeros64(set)]
			set &^= s.peers
			for _, c := range f.links[s.link].to {
				next |= c.bits
			}
		}
		if next>>accept != 0 {
			p.End = i
			if p.Earliest {
				width = 0
			}
		}
		set, before, i = next&n.wordMasks[class], kind, i+width
		if fast && width == 1 && place == inside && set&(w.jump|w.halt) == 0 {
			set, i = n.fastLoopWord(w, set, again, text, i, until)
		}
		if width == 0 || (again == 0 || i >= p.Until && i < len(text)) && set == 0 {
			p.Reached = i
			return
		}
	}
}

// Backward reads from the offset from down to floor at most. It returns the
// least offset at which a match begins, or -1, and how far down it read.
func (n *NFA) Backward(text string, floor, from int, seed scan.Seed) (start, reached int) {
	r := n.Begin(seed, n.classes.KindAt(text, from))
	defer r.Release()
	start = -1
	for i := from; ; {
		class, width := n.classes.Before(text, floor, i)
		if r.Step(class) {
			start = i
		}
		if i == floor || !r.Live {
			return start, i
		}
		i -= width
	}
}

// Collect searches the text, and adds to found each pattern, of
// several, that matches. It stops once it has added as many as are wanted.
func (n *NFA) Collect(text string, seed scan.Seed, found Set, wanted int) {
	r := n.Begin(seed, n.classes.KindBefore(text, 0))
	defer r.Release()
	for i := 0; ; {
		class, width := n.classes.At(text, i)
		if r.Step(class) {
			for w := n.prog.Positions() >> 6; w < n.words; w++ {
				wanted -= n.AddAccepted(found, w, r.Set[w])
			}
		}
		if class == compile.NoRune || wanted <= 0 || !r.Live && r.Seed != scan.Search {
			return
		}
		i += width
	}
}

// AddAccepted adds to found the patterns whose acceptance is in word w of a set,
// and returns how many of them are new.
func (n *NFA) AddAccepted(found Set, w int, word uint64) (added int) {
	first := n.prog.Positions() - 64*w
	for word = word >> max(first, 0) << max(first, 0); word != 0; word &= word - 1 {
		if pattern := int32(bits.TrailingZeros64(word) - first); !found.Has(pattern) {
			found.Add(pattern)
			added++
		}
	}
	return added
}
