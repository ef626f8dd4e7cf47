package nfa

import (
	"math/bits"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// A Run is the NFA in the middle of a text, for one goroutine.
type Run struct {
	Set  Set          // the positions that read the last rune
	Seed scan.Seed    // the threads to add in the next step
	Kind compile.Kind // of the last rune
	Live bool         // the last step left Set nonempty

	nfa     *NFA
	spare   Set
	taken   []uint64 // by link: the last round in which a wide link was taken
	round   uint64
	walker  *compile.Walker
	members []int32
}

// NewRun returns a run with no threads.
func (n *NFA) NewRun() *Run {
	both := make(Set, 2*n.words)
	return &Run{nfa: n, Set: both[:n.words], spare: both[n.words:]}
}

// Begin returns a run with no threads yet, to be given back with Release.
func (n *NFA) Begin(seed scan.Seed, kind compile.Kind) *Run {
	r, ok := n.runs.Get().(*Run)
	if !ok {
		r = n.NewRun()
	}
	clear(r.Set)
	r.Seed, r.Kind, r.Live = seed, kind, false
	return r
}

// Release ends a run that Begin returned.
func (r *Run) Release() { r.nfa.runs.Put(r) }

// Step reads a rune of the class, or the edge of the text. It reports whether
// a match ends just before it.
func (r *Run) Step(class int32) (accepted bool) {
	n := r.nfa
	kind := n.classes.Kinds[class]
	f := n.follow(r.Kind, kind)
	next := r.spare
	r.follow(next, f)
	if r.Seed != scan.Unseeded {
		r.seed(next, f)
	}

	accept := n.prog.Positions()
	ends := next[accept>>6] >> (accept & 63)
	for _, word := range next[accept>>6+1:] {
		ends |= word
	}

	var live uint64
	mask := n.mask(class)
	if mask == nil {
		n.filter(next, class)
		mask = next
	}
	for w, m := range mask[:len(next)] {
		next[w] &= m
		live |= next[w]
	}
	r.Set, r.spare, r.Kind, r.Live = next, r.Set, kind, live != 0
	return ends != 0
}

func (r *Run) seed(next Set, f *follow) {
	n, then := r.nfa, scan.Unseeded
	switch r.Seed {
	case scan.Search:
		next.addChunks(f.first)
		return
	case scan.Anchored:
		next.addChunks(f.first)
	case scan.Anywhere, scan.AnywhereOrSearch:
		for w := range next {
			next[w] = ^uint64(0)
		}
		next[len(next)-1] >>= 64*len(next) - n.prog.Positions() - n.prog.Patterns()
		if r.Seed == scan.AnywhereOrSearch {
			then = scan.Search
		}
	default:
		copy(next, *n.cuts[r.Seed-scan.BeforeCut].Load())
	}
	r.Seed = then
}

// follow sets next to follow(r.Set).
func (r *Run) follow(next Set, f *follow) {
	var carry, jumps uint64
	words := f.words[:len(r.Set)]
	next = next[:len(r.Set)]
	for w, set := range r.Set {
		moved := set & words[w].shift
		next[w] = moved<<1 | carry | set&words[w].loop
		carry = moved >> 63
		jumps |= set & words[w].jump
	}
	if jumps == 0 {
		return
	}
	r.round++
	if r.walker != nil {
		r.walker.Reset()
	}
	for w, set := range r.Set {
		for set &= words[w].jump; set != 0; {
			s := f.linkOf[64*w+bits.TrailingZeros64(set)]
			set &^= s.peers
			if l := &f.links[s.link]; len(l.to) <= narrowLink && l.walked == compile.Nowhere {
				next.addChunks(l.to)
			} else {
				r.takeWide(next, f, s.link)
			}
		}
	}
}

// narrowLink is the most words for which taking a link again is cheaper than
// remembering that it was taken.
const narrowLink = 4

func (r *Run) takeWide(next Set, f *follow, index int32) {
	if len(r.taken) < len(f.links) {
		r.taken = make([]uint64, len(f.links))
	}
	if r.taken[index] == r.round {
		return
	}
	r.taken[index] = r.round
	l := &f.links[index]
	next.addChunks(l.to)
	if l.walked == compile.Nowhere {
		return
	}
	if r.walker == nil {
		r.walker = r.nfa.prog.NewWalker()
	}
	r.members = r.walker.Walk(r.members[:0], l.walked, f.place)
	for _, pos := range r.members {
		next.Add(pos)
	}
}
