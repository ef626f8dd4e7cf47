package search

import (
	"math"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

// A plan holds the ways in which a search may pass over text without giving it
// to the automaton byte by byte.
type plan struct {
	needles []literal.Literal
	finder  *literal.Finder // nil if no needles are worth searching for
	sifts   int             // on a text shorter than this, the finder is the quickest way to rule it out
	inner   bool            // a match may begin before its needle
	whole   bool            // a needle is a match
	length  int             // of every needle, or 0 if they differ
	lanes   bool
	skip    bool
}

// noPlan serves until a plan has been paid for.
var noPlan = &plan{}

// A plan is made once the pattern has been offered planAfter bytes, and
// planAfterEach more for each position; a call counts as callBytes besides.
// The DFA has by then spent about a tenth of what planning takes.
const (
	planAfter     = 4096
	planAfterEach = 64
	callBytes     = 16
)

// maxNeedleCost is the estimate, in nanoseconds a byte, above which needles are
// not tried. One DFA walk takes about 1.2, and longer as its table outgrows the
// processor's caches: so every slowPositions add as much again, up to a point.
const (
	maxNeedleCost = 0.9
	slowPositions = 1000
)

// hitDoubt discounts the estimate for hits, since a gate stops the needles if it
// comes true. That doubles the speed of [0-9]+ on source code.
const hitDoubt = 0.4

// maxNeedles is the most that a literal.Finder takes.
const maxNeedles = 100_000

// planFor returns the plan for a search of n bytes.
func (m *machine) planFor(n int) (p *plan) {
	if p = m.plan.Load(); p == nil {
		p = m.warm(n)
	}
	return
}

func (m *machine) warm(n int) *plan {
	if m.seen.Add(int64(n)+callBytes) < planAfter+planAfterEach*int64(m.prog.Positions()) && !m.Eager {
		return noPlan
	}
	return m.plan.get(m.newPlan)
}

func (m *machine) newPlan() *plan {
	m.seen.Add(dfaAfter)
	p := &plan{lanes: !m.NoPrefilter && !m.NoDFA, skip: !m.NoPrefilter}
	if m.NoPrefilter || m.atStart {
		return p
	}
	f, ok := prefilter.Choose(m.prog, prefilter.Limits{Literals: maxNeedles, RawBytes: m.Bytes})
	cost := f.Search + hitDoubt*(f.Cost-f.Search)
	if ok && (cost < maxNeedleCost*min(1+float64(m.prog.Positions())/slowPositions, 4) || m.Eager) {
		p.needles, p.finder, p.inner = f.Literals, literal.New(f.Literals), len(f.Before) > 0
		m.setCut(f.Before)
		if p.sifts = math.MaxInt; m.atEnd {
			p.sifts = nearEnd
		}
		p.whole, p.length = f.Whole, len(f.Literals[0])
		if slices.ContainsFunc(f.Literals, func(n literal.Literal) bool { return len(n) != p.length }) {
			p.length = 0
		}
	}
	return p
}

// setCut readies the machine for hits at a cut with these positions before it.
func (m *machine) setCut(before []int32) {
	if len(before) > 0 {
		m.backwardNFA().SetCut(before)
	}
}

// restart returns the offset from which a forward pass sees every match that
// begins at floor or later, given that hit is the first needle from floor on.
//
// Every such match is at a needle when it first meets the cut. So either it
// begins at hit or later, or at hit it has not passed the cut yet. A backward
// pass from all positions before the cut finds the earliest that could be so.
// It need not be this needle that the leftmost match goes on to use.
func (m *machine) restart(text string, floor, hit int, inner bool) int {
	hit = m.classes.Align(text, floor, hit)
	if !inner || hit == floor {
		return hit
	}
	return m.firstStart(text, floor, hit, scan.BeforeCut)
}
