package plan

// A positive lookaround that every match passes has required literals too, often
// better than the pattern's own. Those that begin a lookahead stand where some
// thread is, so they serve Prefiltered like an inner literal. Those of a
// lookbehind stand a little earlier, perhaps even before the search began.

import (
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

// useLookaround gives the filter a lookaround's literals, if they are better than
// the best so far, and reports whether it did.
func (a *Automata) useLookaround(f *filter, best prefilter.Required, hasBest bool) bool {
	all := a.prog.Lookarounds()
	for k, l := range all[:min(len(all), maxLookarounds)] {
		always, first := a.prog.Passes(int32(k))
		if !always || l.Body == nil || l.Negate || l.Behind && l.MaxLen < 0 {
			continue
		}
		r, ok := prefilter.Choose(l.Body, prefilter.Limits{Literals: maxLiterals, RawBytes: a.Bytes})
		if !first {
			r.Cost = r.Search + innerLookaroundBias*(r.Cost-r.Search)
		}
		if !ok || !l.Behind && len(r.Before) > 0 || hasBest && r.Cost >= best.Cost || !a.isWorthwhile(r) {
			continue
		}
		best, hasBest = r, true
		f.literals, f.cut, f.behind = r.Literals, scan.Anywhere, 0
		if first {
			f.cut = scan.Unseeded
		}
		if l.Behind {
			f.behind = l.MaxLen * a.widestRune(l.Body)
		}
	}
	if f.literals != nil {
		f.finder = literal.New(f.literals)
	}
	return f.literals != nil
}

// widestRune returns the most bytes that a position of the program may read.
func (a *Automata) widestRune(p *compile.Program) int {
	for pos := range int32(p.Positions()) {
		if runes := p.Runes(pos); !a.Bytes && len(runes) > 0 && runes[len(runes)-1] >= utf8.RuneSelf {
			return utf8.UTFMax
		}
	}
	return 1
}

// searchLookbehind makes a forward pass over the offsets from which the lookbehind
// can reach its next literal.
func (c *Cursor) searchLookbehind(slots []int) (r Result, done bool) {
	f := c.filter
	if floor := max(c.At-f.behind, 0); c.candidate < floor {
		c.candidate = f.finder.Index(c.Text, floor)
	}
	if c.candidate < 0 {
		return noMatch, true
	}
	from := c.automata.restart(c.Text, c.At, max(c.candidate+1, c.At), f.cut)
	c.literals.record(from-c.At-max(c.candidate-from, 0)-candidateCost, from)
	r, done = c.exactPass(from, c.candidate+f.behind+1, slots)
	if !done {
		c.literals.record(-falseCandidateCost, c.At)
	}
	return r, done
}
