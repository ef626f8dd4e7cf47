package plan

import (
	"cmp"
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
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

	forward, backward            Lazy[nfa.NFA]
	ordered, unordered, reversed Lazy[dfa.DFA]
	captures                     Lazy[capture.Table]
	filter                       Lazy[filter]

	seen            atomic.Int64 // bytes offered to searches, until there is a filter
	onePassFailures atomic.Int32 // in a row
	livenesses      sync.Pool
}

func newAutomata(cfg Config, patterns []*compile.Pattern) *Automata {
	budget := cfg.Shared
	if budget == nil {
		budget = &scan.Budget{Limit: int64(cmp.Or(cfg.Budget, DefaultBudget))}
	}
	trees := make([]*compile.Expr, len(patterns))
	for i, p := range patterns {
		trees[i] = words.LeftFactor(p.Tree())
	}
	prog := compile.NewProgram(cfg.Unicode, trees...)
	return &Automata{
		Config: cfg, prog: prog, Classes: scan.NewClasses(prog, cfg.Bytes), budget: budget,
		minLen:  prog.MinLen(),
		atStart: prog.Requires(compile.BeginText),
		atEnd:   prog.Patterns() == 1 && prog.Requires(compile.EndText),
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

func (a *Automata) captureTable() *capture.Table {
	return a.captures.Get(func() *capture.Table { return capture.New(a.prog, a.Classes, a.budget) })
}

// worthDFA reports whether to try the DFA for a pass that the NFA does as well.
func (a *Automata) worthDFA() bool {
	return !a.NoDFA && (a.Eager || a.NoNFA || a.seen.Load() >= dfaAfter)
}

// AnyEnd makes a pass that needs no order among threads.
func (a *Automata) AnyEnd(text string, p *scan.Pass) {
	d := a.unordered.Load()
	if d == nil && a.worthDFA() {
		d = a.unorderedDFA()
	}
	if d != nil && d.Forward(text, p) {
		return
	}
	a.forwardNFA().Forward(text, p)
	if d != nil {
		d.Declined(p.Reached - p.From)
	}
}

// preferredEnd makes a pass that finds the end of the leftmost-first match.
func (a *Automata) preferredEnd(text string, p *scan.Pass) {
	d := a.ordered.Load()
	if d == nil && !a.NoDFA {
		d = a.orderedDFA()
	}
	if d != nil && d.Forward(text, p) {
		return
	}
	a.walkedEnd(text, p, false)
	if d != nil {
		d.Declined(p.Reached - p.From)
	}
}

// longestEnd makes an anchored pass that finds the end of the longest match.
func (a *Automata) longestEnd(text string, p *scan.Pass) {
	if a.prog.Patterns() == 1 {
		a.AnyEnd(text, p)
	} else if a.NoDFA || !a.unorderedDFA().Forward(text, p) {
		a.walkedEnd(text, p, true)
	}
}

// walkedEnd does an ordered DFA's work with the NFA, which finds the first end,
// and liveness, which picks the match. Its range doubles in length until no
// thread that could win is alive at its end.
func (a *Automata) walkedEnd(text string, p *scan.Pass, longest bool) {
	p.Earliest = true
	a.forwardNFA().Forward(text, p)
	p.Earliest = false
	if p.End < 0 {
		return
	}
	lo, firstEnd := p.Start, p.End
	if !p.Exact && firstEnd-lo > shortLiveness {
		lo, _ = a.backwardNFA().Backward(text, lo, firstEnd, scan.Anywhere)
	}
	l := a.newLiveness()
	defer l.release()
	for hi := firstEnd; ; {
		hi = a.Classes.Align(text, lo, hi+min(max(hi-lo, shortLiveness/2), len(text)-hi))
		seed := scan.AnywhereOrSearch
		if hi == len(text) {
			seed = scan.Search
		}
		l.ofNFA.Compute(text, lo, hi, seed)
		p.Start, p.End, p.Pattern = l.ofNFA.Find(text, lo, longest)
		if p.End < hi || hi == len(text) {
			p.Exact, p.Reached = true, hi
			return
		}
	}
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
	if d == nil && a.worthDFA() {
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

// Charge counts a pass of n bytes toward the price of a DFA, if there is room for one.
func (a *Automata) Charge(n int) {
	if a.seen.Load() < dfaAfter && int64(a.budget.Used()) < a.budget.Limit/2 {
		a.seen.Add(int64(n) + callBytes)
	}
}
