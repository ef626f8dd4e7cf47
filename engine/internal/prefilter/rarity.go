package prefilter

import (
	"slices"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// rarity estimates for each position how often the literals that begin there would
// occur, as a cost for [compile.Program.Cut]. It takes one pass from right to left,
// since a literal is not expected to go on through a loop or a wide class.
func (x *extractor) rarity(sample string) []int64 {
	var text *literal.Counts
	if sample != "" {
		text = literal.Count(sample)
	}
	n := x.prog.Positions()
	x.costs = slices.Grow(x.costs[:0], n)[:n]
	for pos := int32(n) - 1; pos >= 0; pos-- {
		e := x.encode(pos)
		rate, floor := e.rate, rareEnough
		if text != nil {
			rate = text.Rate(e.forms)
		}
		x.walker.Reset()
		follows, all := x.walker.WalkWithin(x.members[:0], x.prog.Follow(pos), compile.Always, rarityReach)
		x.members = follows
		if all && !e.wide {
			var sum int64
			for _, next := range follows {
				if next <= pos || int(next) >= n {
					sum = rateScale
					break
				}
				sum += x.costs[next]
			}
			rate *= min(1, correlation*float64(sum)/rateScale)
			// One literal is found sooner than the several that a fork makes.
			floor *= float64(max(1, len(follows)))
		}
		x.costs[pos] = int64(min(max(rate, floor), 1) * rateScale)
	}
	return x.costs
}
