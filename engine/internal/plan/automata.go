package plan

import (
	"cmp"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/backtrack"
	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/prefilter/words"
	"github.com/glush/glush/engine/internal/scan"
)

// Automata are a program with the matchers built for it so far. Each kind of pass
// runs on its DFA, and on the NFA where the DFA declines.
type Automata struct {
	Config
	prog    *compile.Program
	Classes *scan.Classes
	budget  *scan.Budget

	minLen  int  // no match has fewer bytes
	atStart bool // every match begins where the text does
	atEnd   bool // every match ends where the text does

	walksFirst bool // choose picks Tagged for the groups of a match at a known start
	restarts   bool // the restarting DFA can serve

	relaxed *relaxation // nil unless the program has a lookaround, \K or \G

	used        atomic.Bool        // since the last sweep
	choosing    atomic.Int32       // calls of chooseLiterals under way, whose garbage can cause several sweeps
	backtracker *backtrack.Program // nil if the pattern has none

	filter                                   Lazy[filter]
	forward, backward                        Lazy[nfa.NFA]
	ordered, unordered, reversed, restarting Lazy[dfa.DFA]
	tagged                                   Lazy[capture.Table]

	seen           atomic.Int64 // bytes offered to searches, until there is a filter
	paused         atomic.Int64 // bytes on which the literals have not paid since they were chosen
	backtrackPause atomic.Int32 // how many more times the backtracker is not to stand in
	taggedCredit   atomic.Int64 // steps that the backtracker may take for groups before the tagged DFA is due
}

func newAutomata(cfg Config, patterns []*compile.Pattern) *Automata {
	budget := scan.NewBudget(cmp.Or(cfg.Budget, DefaultBudget), cmp.Or(cfg.Shared, scan.Process))
	trees := make([]*compile.Expr, len(patterns))
	for i, p := range patterns {
		trees[i] = words.LeftFactor(p.Tree())
	}
	prog := compile.NewProgram(cfg.Unicode, trees...)
	a := &Automata{
		Config: cfg, prog: prog, Classes: scan.NewClasses(prog, cfg.Bytes), budget: budget,
		minLen:   prog.MinLen(),
		atStart:  prog.Requires(compile.BeginText),
		atEnd:    prog.Patterns() == 1 && !prog.Relaxed() && prog.Requires(compile.EndText),
		restarts: prog.Patterns() == 1 && prog.MinLen() > 0 && !cfg.NoDFA && !prog.Requires(compile.BeginText),
	}
	if prog.Relaxed() {
		a.relaxed = a.newRelaxation()
	}
	a.walksFirst = a.relaxed == nil && cfg.LongestUpTo == nil && a.may(Tagged)
	return a
}

// adopt tells new automata of the backtracker that has paid for them.
func (a *Automata) adopt(p *backtrack.Program) {
	a.backtracker = p
	if !a.Eager {
		a.taggedCredit.Store(int64(cmp.Or(a.Price, taggedPrice+taggedPriceEach*min(p.Positions, 1<<20))))
	}
}

// seed returns the seed of a forward search from the start of a text.
func (a *Automata) seed() scan.Seed {
	if a.atStart {
		return scan.Anchored
	}
	return scan.Search
}

func (a *Automata) forwardNFA() *nfa.NFA {
	return a.forward.Get(func() *nfa.NFA { return nfa.New(a.prog, a.Classes) })
}

func (a *Automata) backwardNFA() *nfa.NFA {
	return a.backward.Get(func() *nfa.NFA { return nfa.NewBackward(a.prog, a.Classes) })
}

func (a *Automata) dfaConfig() dfa.Config { return dfa.Config{Budget: a.budget, NeverDecline: a.NoNFA} }

func (a *Automata) orderedDFA() *dfa.DFA {
	return a.ordered.Get(func() *dfa.DFA { return dfa.NewOrdered(a.prog, a.Classes, a.dfaConfig()) })
}

func (a *Automata) unorderedDFA() *dfa.DFA {
	return a.unordered.Get(func() *dfa.DFA { return dfa.NewUnordered(a.forwardNFA(), a.prog, a.Classes, a.dfaConfig()) })
}

func (a *Automata) reversedDFA() *dfa.DFA {
	return a.reversed.Get(func() *dfa.DFA { return dfa.NewUnordered(a.backwardNFA(), a.prog, a.Classes, a.dfaConfig()) })
}

func (a *Automata) restartingDFA() *dfa.DFA {
	return a.restarting.Get(func() *dfa.DFA { return dfa.NewRestarting(a.prog, a.Classes, a.dfaConfig()) })
}

func (a *Automata) taggedDFA() *capture.Table {
	if t := a.tagged.Load(); t != nil {
		return t
	}
	return a.tagged.Get(func() *capture.Table {
		t := capture.New(a.prog, a.Classes, a.budget)
		if a.relaxed != nil && a.LongestUpTo != nil {
			t.LongestUpTo = a.LongestUpTo()
		}
		return t
	})
}

// AnyEnd makes a pass that needs no order among threads.
func (a *Automata) AnyEnd(text string, p *scan.Pass) {
	d := a.unordered.Load()
	switch {
	case d != nil || a.NoDFA:
	case p.Earliest && a.prog.Positions() > widePositions && a.relaxed == nil:
		d = a.orderedDFA()
	default:
		d = a.unorderedDFA()
	}
	if d == nil || !d.Forward(text, p) {
		a.standIn(d, text, p)
	}
}

// standIn makes the pass with the NFA, for a DFA that has declined or is nil.
func (a *Automata) standIn(d *dfa.DFA, text string, p *scan.Pass) {
	a.forwardNFA().Forward(text, p)
	if d != nil {
		d.Declined(p.Reached - p.From)
	}
}

// passOrFirstEnd makes a pass that only the given DFA can. If that declines, it
// finds the first offset at which any match ends, and reports false.
func (a *Automata) passOrFirstEnd(get func() *dfa.DFA, text string, p *scan.Pass) bool {
	var d *dfa.DFA
	if !a.NoDFA {
		d = get()
		if d.Forward(text, p) {
			return true
		}
	}
	p.Earliest = true
	a.standIn(d, text, p)
	return false
}

// FirstStart makes a backward pass, and returns the least offset from floor on
// at which a match begins, or -1.
func (a *Automata) FirstStart(text string, floor, from int, seed scan.Seed) int {
	start, _ := a.backwardPass(text, floor, from, seed)
	return start
}

// backwardPass is FirstStart, and also returns how far down it read.
func (a *Automata) backwardPass(text string, floor, from int, seed scan.Seed) (start, reached int) {
	d := a.reversed.Load()
	if d == nil && !a.NoDFA {
		d = a.reversedDFA()
	}
	if d != nil {
		if start, reached, ok := d.Backward(text, floor, from, seed); ok {
			return start, reached
		}
	}
	start, reached = a.backwardNFA().Backward(text, floor, from, seed)
	if d != nil {
		d.Declined(from - reached)
	}
	return start, reached
}

// AtStart reports whether every match begins where the text does.
func (a *Automata) AtStart() bool { return a.atStart }

// Stepper returns a DFA that is ready to read the text from an offset, a rune
// at a time. An ordered one dies once the preferred match is decided.
func (a *Automata) Stepper(ordered, anchored bool, text string, at int) dfa.Stepper {
	d, seed := a.unorderedDFA, a.seed()
	if ordered {
		d = a.orderedDFA
	}
	if anchored {
		seed = scan.Anchored
	}
	return d().Stepper(seed, a.Classes.KindBefore(text, at))
}

// Collect adds to found the patterns that match, until it has as many as are
// wanted. If they are too much for one cache, it frees that and reports false.
func (a *Automata) Collect(text string, found nfa.Set, wanted int) bool {
	if a.NoDFA {
		a.forwardNFA().Collect(text, a.seed(), found, wanted)
	} else if !a.unorderedDFA().Collect(text, a.seed(), a.forwardNFA(), found, wanted) {
		a.unorderedDFA().Retire()
		return false
	}
	return true
}
