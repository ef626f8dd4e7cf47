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
	Whole    bool    // the literals are the matches, lookarounds aside, and no two begin at one offset
	Cost     float64 // estimated nanoseconds for each byte searched
	Search   float64 // the part of that which is not for candidates
}

// Limits bound the search for required literals.
type Limits struct {
	Literals int  // the most literals
	RawBytes bool // runes are encoded as single bytes, not in UTF-8
	Shared   bool // one search will serve many patterns, so only candidates cost

	// Sample is a piece of the text to be searched, if one is known. Literals are then
	// weighed by how often they occur in its first 16 KiB, and not by a model.
	Sample string
}

// Choose returns the cheapest required literals that it finds. It reports false
// if the program has none: if it can match the empty text, or reads no rune.
func Choose(prog *compile.Program, limits Limits) (best Required, ok bool) {
	if prog.MinLen() == 0 {
		return best, false
	}
	limits.Sample = limits.Sample[:min(len(limits.Sample), maxSample)]
	limits.Literals = min(limits.Literals, spareLiterals+2*prog.Positions())
	c := chooser{Limits: limits, extractor: newExtractor(prog, limits.RawBytes), least: math.Inf(1)}
	defer c.release()
	c.thorough = c.isLarge() || limits.Sample != ""
	c.tryCut(c.first(), nil)
	if !c.satisfied() && prog.Positions() <= maxCutPositions {
		if cut, before, ok := prog.Cut(c.rarity(limits.Sample)); ok && len(before) > 0 {
			c.tryCut(cut, before)
		}
	}
	return c.best, c.best.Literals != nil
}

// A chooser keeps the best literals so far.
type chooser struct {
	Limits
	*extractor
	best  Required
	rate  float64 // of the best, in occurrences per byte
	least float64 // its cost, with candidates weighed by the size of the automaton
}

// satisfied reports whether other literals could save next to nothing.
func (c *chooser) satisfied() bool {
	if c.Shared {
		return c.least < goodSharedCost
	}
	return c.least < goodCost || c.best.Literals != nil && c.rate < rareEnough*float64(len(c.best.Literals)) && c.least < fairCost
}

// tryCut weighs the literals of a cut, with a higher limit for as long as that may help.
func (c *chooser) tryCut(cut, before []int32) {
	for i, limit := range literalLimits {
		found := c.extract(cut, min(limit, c.Literals), len(before) == 0 && !c.Shared)
		if len(found.literals) == 0 {
			return
		}
		c.weigh(Required{Literals: found.literals, Before: before, Whole: found.whole})
		if i == 0 && len(found.literals) > 1 && (c.least >= goodCost || c.Shared) {
			c.weigh(Required{Literals: []literal.Literal{merge(found.literals)}, Before: before})
		}
		if !found.limited || limit >= c.Literals || c.satisfied() || c.least < fairCost && !c.Shared {
			return
		}
	}
}

// weigh sets the costs of r, and keeps it if it is the best.
func (c *chooser) weigh(r Required) {
	rate := literal.Rate(r.Literals)
	if c.Sample != "" {
		rate = sampleRate(r.Literals, c.Sample, rate)
	}
	bias, candidates := 1.0, prefixCandidateCost*rate
	switch {
	case len(r.Before) > 0:
		bias, candidates = innerBias, innerCandidateCost*rate
	case r.Whole:
		bias, candidates = wholeBias, wholeCandidateCost*rate
	}
	weighted := bias * candidates
	if !r.Whole {
		weighted *= 1 + float64(c.prog.Positions())/slowPositions
	}
	if weighted >= c.least {
		return
	}
	r.Search = sharedLiteralCost * float64(len(r.Literals))
	if !c.Shared {
		r.Search = literal.Cost(r.Literals)
	}
	r.Cost, weighted = bias*(r.Search+candidates), weighted+bias*r.Search
	if weighted < c.least {
		c.best, c.rate, c.least = r, rate, weighted
	}
}

// sampleRate returns the occurrences per byte of the sample. The model's rate only
// tells apart literals that do not occur.
func sampleRate(literals []literal.Literal, sample string, modelled float64) float64 {
	f, count, read := literal.New(literals), 0, len(sample)
	for at := f.Index(sample, 0); at >= 0; at = f.Index(sample, at+1) {
		count++
		if count == maxSampleCount {
			read = at + 1
			break
		}
	}
	return (float64(count) + min(1, modelled*float64(read))) / float64(read+1)
}

// merge returns the one literal that occurs wherever any of several does.
func merge(literals []literal.Literal) literal.Literal {
	shortest := literal.MaxLen
	for _, lit := range literals {
		shortest = min(shortest, len(lit))
	}
	merged := make(literal.Literal, shortest)
	for _, lit := range literals {
		for k := range merged {
			merged[k] = merged[k].Union(lit[k])
		}
	}
	return trim(merged)
}

// trim drops the sets at the end of a literal that are too wide to be worth testing.
func trim(n literal.Literal) literal.Literal {
	for len(n) > 1 && n[len(n)-1].Len() >= wideSet {
		n = n[:len(n)-1]
	}
	return n
}
