// Package prefilter finds the required literals of a pattern in its automaton.
//
// A cut is a set of positions that every match passes through. Reading onward
// from a cut gives literals, sequences of byte classes, one of which every match
// holds at that point. A prefix, a suffix, an inner literal, a set of literals
// and a run of classes are all the literals of some cut. Two cuts are tried, the
// first positions and the rarest cut, and a cost estimate picks between them.
package prefilter

import (
	"math"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// A Required is a necessary condition for a match.
type Required struct {
	Literals []literal.Literal
	Before   []int32 // the positions that a match can pass before the cut
	Whole    bool    // the literals are the matches, and no two begin at one offset
	Cost     float64 // estimated nanoseconds for each byte searched
	Search   float64 // the part of that which is not for candidates
}

// Limits bound the search for required literals.
type Limits struct {
	Literals int  // the most literals
	RawBytes bool // runes are encoded as single bytes, not in UTF-8
	Shared   bool // one search will serve many patterns, so only candidates cost
}

// Choose returns the cheapest required literals that it finds. It reports false if the
// program has none: if it can match the empty text, or reads no rune.
func Choose(prog *compile.Program, limits Limits) (best Required, ok bool) {
	if prog.MinLen() == 0 {
		return best, false
	}
	r := newExtractor(prog, limits.RawBytes)
	best.Cost = math.Inf(1)
	most, good := min(limits.Literals, spareLiterals+2*prog.Positions()), goodCost
	if limits.Shared {
		good = goodSharedCost
	}
	plain := prog.Patterns() == 1 && prog.Alike(compile.Between(compile.Other, compile.Other)) == compile.Always
	slowdown := 1 + float64(prog.Positions())/slowPositions
	try := func(cut, before []int32) {
		for _, limit := range literalLimits {
			literals, limited := r.literals(cut, min(limit, most))
			if len(literals) == 0 {
				return
			}
			f := Required{Literals: literals, Before: before, Whole: r.whole && plain && len(before) == 0}
			f.estimate(limits.Shared)
			if f.weighted(slowdown) < best.weighted(slowdown) {
				best = f
			}
			if !limited || limit >= most || best.Cost < good && (limits.Shared || limit >= fewLiterals) {
				return
			}
		}
	}
	try(r.walker.Walk(nil, prog.First(), compile.Always), nil)
	if best.Cost >= good && prog.Positions() <= maxCutPositions {
		if cut, before, ok := prog.Cut(r.rarity()); ok && len(before) > 0 {
			try(cut, before)
		}
	}
	return best, best.Literals != nil
}

// weighted returns the cost, given how many times slower than usual the automaton is.
func (f *Required) weighted(slowdown float64) float64 { return f.Search + slowdown*(f.Cost-f.Search) }

func (f *Required) estimate(shared bool) {
	f.Search = sharedLiteralCost * float64(len(f.Literals))
	if !shared {
		f.Search = literal.Cost(f.Literals)
	}
	switch rate := literal.Rate(f.Literals); {
	case len(f.Before) > 0:
		f.Cost = innerBias * (f.Search + innerCandidateCost*rate)
	case f.Whole && !shared:
		f.Cost = wholeBias * (f.Search + wholeCandidateCost*rate)
	default:
		f.Cost = f.Search + prefixCandidateCost*rate
	}
}

// rarity estimates for each position how often its literals would occur.
func (r *extractor) rarity() []int64 {
	n := r.prog.Positions()
	own, rate, next := make([]float64, n), make([]float64, n), make([]float64, n)
	// follow(p) is follows[ends[p]:ends[p+1]], or empty if nothing need follow.
	var follows []int32
	ends := make([]int32, n+1)
	for pos := range int32(n) {
		own[pos] = r.encode(pos).rate
		r.walker.Reset()
		more, whole := r.walker.WalkWithin(follows, r.prog.Follow(pos), compile.Always, rarityReach)
		if whole && !r.accepts(more[len(follows):]) {
			follows = more
		}
		ends[pos+1] = int32(len(follows))
	}
	copy(rate, own)
	for range rarityDepth - 1 {
		for pos := range n {
			next[pos] = own[pos]
			if ends[pos] < ends[pos+1] {
				sum := 0.0
				for _, q := range follows[ends[pos]:ends[pos+1]] {
					sum += rate[q]
				}
				// Neighbouring letters are not independent.
				next[pos] *= min(1, correlation*sum)
			}
		}
		rate, next = next, rate
	}
	costs := make([]int64, n)
	for pos := range costs {
		costs[pos] = int64(min(max(rate[pos], rareEnough), 1) * rateScale)
	}
	return costs
}
