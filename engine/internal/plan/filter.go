package plan

import (
	"slices"

	"github.com/glush/glush/engine/internal/prefilter"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

// A filter holds the ways in which a search may pass over text without giving it
// to the automaton byte by byte.
type filter struct {
	literals   []literal.Literal
	finder     *literal.Finder // nil if no literals are worth searching for
	cut        scan.Seed       // of the positions before the literals, or Unseeded if they are a prefix
	whole      bool            // a literal is a match
	guarded    bool            // it is if the lookarounds at its ends hold
	length     int             // of every literal, or 0 if they differ
	behind     int             // if not 0, the literals are a lookbehind's, and begin at most so many bytes before it
	run        *classRun       // nil unless the pattern is a repeat of one class
	interleave bool
	accelerate bool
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
	f := &filter{interleave: !a.NoPrefilter && !a.NoDFA && a.may(Interleaved), accelerate: !a.NoPrefilter}
	if a.NoPrefilter || a.atStart || a.Force == Interleaved || a.Force == Forward {
		return f
	}
	if a.backtracker != nil && a.may(Runs) {
		f.run = newClassRun(a.backtracker)
	}
	r, ok := prefilter.Choose(a.prog, prefilter.Limits{Literals: maxLiterals, RawBytes: a.Bytes})
	if a.relaxed != nil && !a.relaxed.byClass && a.useLookaround(f, r, ok) {
		return f
	}
	if ok && a.isWorthwhile(r) {
		f.literals, f.finder = r.Literals, literal.New(r.Literals)
		if len(r.Before) > 0 {
			f.cut = a.backwardNFA().AddCut(r.Before)
		}
		f.whole, f.length = r.Whole && a.relaxed == nil && a.may(Literals), len(r.Literals[0])
		f.guarded = r.Whole && a.relaxed != nil && a.relaxed.guarded && !a.relaxed.atOrigin && a.may(Guarded)
		if slices.ContainsFunc(r.Literals, func(l literal.Literal) bool { return len(l) != f.length }) {
			f.length = 0
		}
	}
	return f
}

func (a *Automata) isWorthwhile(r prefilter.Required) bool {
	cost := r.Search + candidateDiscount*(r.Cost-r.Search)
	return cost < maxLiteralCost*(1+float64(a.prog.Positions())/slowPositions) || a.Eager
}

// nextCandidate returns where the first required literal from c.At on is, or -1.
func (c *Cursor) nextCandidate() int {
	if c.candidate < c.At {
		c.candidate = c.filter.finder.Index(c.Text, c.At)
	}
	return c.candidate
}

// A backoff pauses a prefilter while it does not pay, for longer each time.
type backoff struct {
	gain   int32 // time saved lately, which may be negative
	pause  int32 // the length of the last pause
	resume int   // the offset at which the prefilter is tried again
}

// record adds a gain or loss at an offset.
func (b *backoff) record(gain, at int) {
	b.gain = int32(min(max(int(b.gain)+min(gain, 2*maxGain), -2*maxLoss), maxGain))
	if b.gain < -maxLoss {
		b.start(at)
	}
}

// start begins a pause at an offset.
func (b *backoff) start(at int) {
	b.pause = min(max(2*b.pause, firstPause), maxPause)
	b.gain, b.resume = 0, max(at, at+int(b.pause))
}
