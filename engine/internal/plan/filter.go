package plan

// A pattern's literals are chosen when enough text has gone by to pay for that, and
// again by a sample of the text if they prove too common. A filter changes no answer.

import (
	"slices"

	"github.com/glush/glush/engine/internal/prefilter"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

// A filter holds the ways in which a search may pass over text without giving it
// to the automaton byte by byte.
type filter struct {
	automata        *Automata
	searchesFirst   bool // choose begins a search with the literals
	matchesCached   bool // and for Matcher.Match goes on to Cached, if they are not whole
	literals        []literal.Literal
	finder          *literal.Finder // nil if no literals are worth searching for
	cut             scan.Seed       // of the positions before the literals, or Unseeded if they are a prefix
	whole           bool            // a literal is a match
	guarded         bool            // it is if the lookarounds at its ends hold
	length          int             // of every literal, or 0 if they differ
	behind          int             // if not 0, the literals are a lookbehind's, and begin at most so many bytes before it
	run             *classRun       // nil unless the pattern is a repeat of one class
	narrow          bool            // the literals are a prefix, and few bytes begin a match
	prefix          string          // that every match begins with, if the literals are inner ones
	changes         uint8           // how often the literals have been chosen again
	interleave      bool
	interleaveAfter int // bytes of a search
	accelerate      bool
}

// noFilter serves until a filter has been paid for.
var noFilter = &filter{}

// filterFor returns the filter for a search of n bytes.
func (a *Automata) filterFor(n int) (f *filter) {
	f = a.filter.Load()
	if f == nil {
		f = a.payForFilter(n)
	}
	return
}

// payForFilter builds the filter if it is due. Where there is a backtracker, its
// steps have paid for the filter together with the automata.
func (a *Automata) payForFilter(n int) *filter {
	seen := a.seen.Add(int64(n) + callBytes)
	if seen < filterAfter+filterAfterEach*int64(a.prog.Positions()) && !a.Eager && a.backtracker == nil {
		return noFilter
	}
	return a.filter.Get(a.newFilter)
}

func (a *Automata) newFilter() *filter {
	f := new(filter)
	a.fillFilter(f)
	a.noteFirstSteps(f)
	return f
}

// noteFirstSteps asks choose how a search with the filter begins.
func (a *Automata) noteFirstSteps(f *filter) {
	c := Cursor{Input: Input{Earliest: true}, automata: a, filter: f}
	first := c.choose(wantBounds, a.minLen)
	f.automata, f.matchesCached = a, first == Cached || first == Literals
	f.searchesFirst = f.finder != nil && f.behind == 0 && f.run == nil && !f.whole && !a.atEnd
}

func (a *Automata) fillFilter(f *filter) {
	*f = filter{interleave: !a.NoPrefilter && !a.NoDFA && a.may(Interleaved), accelerate: !a.NoPrefilter}
	if !a.Eager {
		f.interleaveAfter = interleaveAfter
	}
	if a.NoPrefilter || a.atStart || a.Force == Interleaved || a.Force == Forward {
		return
	}
	if a.backtracker != nil && a.may(Runs) {
		f.run = newClassRun(a.backtracker)
	}
	a.chooseLiterals(f, "")
}

// chooseLiterals gives a new filter its required literals, if any are worth
// searching for in text like the sample, or without one in usual text.
func (a *Automata) chooseLiterals(f *filter, sample string) {
	a.choosing.Add(1)
	defer a.choosing.Add(-1)
	r, ok := prefilter.Choose(a.prog, prefilter.Limits{Literals: maxLiterals, RawBytes: a.Bytes, Sample: sample})
	if a.relaxed != nil && !a.relaxed.byClass && a.useLookaround(f, r, ok) || !ok || !a.isWorthwhile(r) {
		return
	}
	f.literals, f.finder = r.Literals, literal.New(r.Literals)
	f.whole, f.length = r.Whole && a.relaxed == nil && a.may(Literals), len(r.Literals[0])
	f.guarded = r.Whole && a.relaxed != nil && a.relaxed.guarded && !a.relaxed.atOrigin && a.may(Guarded)
	if slices.ContainsFunc(r.Literals, func(l literal.Literal) bool { return len(l) != f.length }) {
		f.length = 0
	}
	if len(r.Before) > 0 {
		f.cut = a.backwardNFA().AddCut(r.Before)
	}
	if b := a.backtracker; b != nil && len(r.Before) > 0 {
		f.prefix = b.Prefix()
	} else if b != nil {
		f.narrow = b.FirstBytes() <= maxFirstBytes
	}
}

func (a *Automata) isWorthwhile(r prefilter.Required) bool {
	cost := r.Search + candidateDiscount*(r.Cost-r.Search)
	return cost < maxLiteralCost*(1+float64(a.prog.Positions())/slowPositions) || a.Eager
}

// learn is called when the literals have not paid on the cursor's text. Once the
// pauses have cost what choosing does, it chooses again by what occurs in that text.
// The price doubles each time, so a text on which nothing pays loses little.
func (c *Cursor) learn() {
	a, old := c.automata, c.filter
	sample := c.Text[min(c.At, max(len(c.Text)-minSample, 0)):]
	price := (learnPrice + learnPriceEach*int64(a.prog.Positions())) << old.changes
	paused := a.paused.Add(int64(min(len(sample), pauseForecast*int(c.literals.pause))))
	if paused < price && !a.Eager || a.Eager && old.changes > 2 || a.filter.Load() != old {
		return
	}
	a.paused.Store(0)
	f := &filter{run: old.run, interleave: old.interleave, interleaveAfter: old.interleaveAfter, accelerate: old.accelerate}
	a.chooseLiterals(f, sample)
	if f.finder == nil {
		*f = *old // another text may suit them
	} else {
		c.literals.resume = 0
	}
	f.changes = min(old.changes+1, maxChanges)
	a.noteFirstSteps(f)
	a.filter.Store(f)
	c.matcher.publish(f)
	c.filter, c.candidate = f, -1
}
