package nfa

import (
	"math"
	"slices"

	"github.com/glush/glush/compile"
)

// A follow holds first and follow, at one kind of place, in the form that a
// step needs. Most edges go from p to p+1, which is a shift, or from p to p,
// which is a mask. The others are links: last(A) to first(B) is one link,
// however many positions those have.
type follow struct {
	place  compile.Look
	first  []chunk
	words  []followWord
	linkOf []source // by position, for those in jump
	links  []link
}

type followWord struct {
	shift, loop, jump uint64
	first             uint64
	halt              uint64 // followed by an acceptance or a wide link, which the fast loop leaves to Step
}

type source struct {
	peers uint64 // the positions of the same word that have the same link
	link  int32
}

type link struct {
	to     []chunk
	plain  bool             // it is narrow, and leads to no acceptance
	walked compile.Junction // if not Nowhere, to was not kept: walk this instead
}

// A chunk is one nonzero word of a set.
type chunk struct {
	bits uint64
	word int32
}

// Links are written out until that has taken linkSteps for each position, and
// spareLinkSteps more. This keeps building and stepping linear in the program.
const (
	linkSteps      = 8
	spareLinkSteps = 1 << 15
)

func (n *NFA) follow(before, after compile.Kind) *follow {
	if f := n.follows[(before*compile.Kinds+after)%(compile.Kinds*compile.Kinds)].Load(); f != nil {
		return f
	}
	return n.buildFollow(compile.Between(before, after))
}

func (n *NFA) buildFollow(place compile.Look) *follow {
	positions := n.prog.Positions()
	f := &follow{place: place, words: make([]followWord, n.words)}
	walker := n.prog.NewWalker()
	members := walker.Walk(make([]int32, 0, 16), n.prog.First(), place)
	f.first = chunks(members)
	for _, c := range f.first {
		f.words[c.word].first = c.bits
	}

	steps := linkSteps*positions + spareLinkSteps
	if n.words == 1 {
		steps = math.MaxInt
	}
	links := map[compile.Junction]int32{}
	for pos := range int32(positions) {
		word, bit := &f.words[pos>>6], uint64(1)<<(pos&63)
		self, next, rest := n.prog.Split(pos, place)
		if self {
			word.loop |= bit
		}
		if next {
			word.shift |= bit
			if int(pos) == positions-1 {
				word.halt |= bit
			}
		}
		if rest == compile.Nowhere {
			continue
		}
		index, known := links[rest]
		if !known {
			var whole bool
			walker.Reset()
			members, whole = walker.WalkWithin(members[:0], rest, place, steps)
			steps -= walker.Steps()
			l := link{walked: rest}
			if whole {
				l = link{to: chunks(members)}
				l.plain = len(l.to) <= narrowLink && (len(members) == 0 || int(members[len(members)-1]) < positions)
			}
			index = int32(len(f.links))
			links[rest], f.links = index, append(f.links, l)
		}
		if f.linkOf == nil {
			f.linkOf = make([]source, positions)
		}
		word.jump |= bit
		if !f.links[index].plain {
			word.halt |= bit
		}
		f.linkOf[pos] = source{bit, index}
		for peer := pos &^ 63; peer < pos; peer++ {
			if s := &f.linkOf[peer]; s.peers != 0 && s.link == index {
				s.peers |= bit
			}
		}
	}

	alike := n.prog.Alike(place)
	for i := range n.follows {
		if alike>>i&1 != 0 {
			n.follows[i].Store(f)
		}
	}
	return f
}

// chunks returns the positions as a sparse set. It sorts them.
func chunks(positions []int32) []chunk {
	slices.Sort(positions)
	var out []chunk
	for _, pos := range positions {
		if len(out) == 0 || out[len(out)-1].word != pos>>6 {
			out = append(out, chunk{word: pos >> 6})
		}
		out[len(out)-1].bits |= 1 << (pos & 63)
	}
	return out
}

func (s Set) addChunks(cs []chunk) {
	for _, c := range cs {
		s[c.word] |= c.bits
	}
}
