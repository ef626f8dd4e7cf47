package search

import (
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

// A machine is a program with the matchers built for it so far.
type machine struct {
	Config
	prog    *compile.Program
	classes *scan.Classes
	budget  *scan.Budget
	minLen  int
	atStart bool // every match begins where the text does
	atEnd   bool // every match ends where the text does

	forward, backward            lazy[nfa.NFA]
	ordered, unordered, reversed lazy[dfa.DFA]
	captures                     lazy[capture.Table]
	plan                         lazy[plan]

	seen   atomic.Int64 // bytes offered to searches, until there is a plan
	misled atomic.Int32 // guesses at submatches that were wrong in a row
	guides sync.Pool
}

func newMachine(cfg Config, budget *scan.Budget, patterns []*compile.Pattern) *machine {
	trees := make([]*compile.Expr, len(patterns))
	for i, p := range patterns {
		trees[i] = p.Tree()
	}
	prog := compile.NewProgram(cfg.Unicode, trees...)
	return &machine{
		Config: cfg, prog: prog, classes: scan.NewClasses(prog, cfg.Bytes), budget: budget,
		minLen:  prog.MinLen(),
		atStart: prog.Requires(compile.BeginText),
		atEnd:   prog.Patterns() == 1 && prog.Requires(compile.EndText),
	}
}

// seed returns the seed of a forward search from the start of a text.
func (m *machine) seed() scan.Seed {
	if m.atStart {
		return scan.Anchored
	}
	return scan.Search
}

func (m *machine) forwardNFA() *nfa.NFA {
	return m.forward.get(func() *nfa.NFA { return nfa.New(m.prog, m.classes) })
}

func (m *machine) backwardNFA() *nfa.NFA {
	return m.backward.get(func() *nfa.NFA { return nfa.NewBackward(m.prog, m.classes) })
}

func (m *machine) dfaConfig() dfa.Config { return dfa.Config{Budget: m.budget, Stubborn: m.NoNFA} }

func (m *machine) orderedDFA() *dfa.DFA {
	return m.ordered.get(func() *dfa.DFA { return dfa.NewOrdered(m.prog, m.classes, m.dfaConfig()) })
}

func (m *machine) unorderedDFA() *dfa.DFA {
	return m.unordered.get(func() *dfa.DFA { return dfa.NewUnordered(m.forwardNFA(), m.prog, m.classes, m.dfaConfig()) })
}

func (m *machine) reversedDFA() *dfa.DFA {
	return m.reversed.get(func() *dfa.DFA { return dfa.NewUnordered(m.backwardNFA(), m.prog, m.classes, m.dfaConfig()) })
}

func (m *machine) captureTable() *capture.Table {
	return m.captures.get(func() *capture.Table { return capture.New(m.prog, m.classes, m.budget) })
}

// dfaAfter is how many bytes the NFA answers for before a DFA is begun. A new
// DFA misses on nearly every byte, and a miss costs some 50 steps of the NFA.
const dfaAfter = 512

// worthDFA reports whether to try the DFA for a pass that the NFA does as well.
func (m *machine) worthDFA() bool {
	return !m.NoDFA && (m.Eager || m.NoNFA || m.seen.Load() >= dfaAfter)
}

// anyEnd makes a pass that needs no order among threads.
func (m *machine) anyEnd(text string, p *scan.Pass) {
	d := m.unordered.Load()
	if d == nil && m.worthDFA() {
		d = m.unorderedDFA()
	}
	if d != nil && d.Forward(text, p) {
		return
	}
	m.forwardNFA().Forward(text, p)
	if d != nil {
		d.Declined(p.Reached - p.From)
	}
}

// preferredEnd makes a pass that finds the end of the leftmost-first match.
func (m *machine) preferredEnd(text string, p *scan.Pass) {
	d := m.ordered.Load()
	if d == nil && !m.NoDFA {
		d = m.orderedDFA()
	}
	if d != nil && d.Forward(text, p) {
		return
	}
	m.walkedEnd(text, p, false)
	if d != nil {
		d.Declined(p.Reached - p.From)
	}
}

// longestEnd makes an anchored pass that finds the end of the longest match.
func (m *machine) longestEnd(text string, p *scan.Pass) {
	if m.prog.Patterns() == 1 {
		m.anyEnd(text, p)
	} else if m.NoDFA || !m.unorderedDFA().Forward(text, p) {
		m.walkedEnd(text, p, true)
	}
}

// shortTrail is the length up to which laying a trail is cheaper than first
// narrowing it with a backward pass.
const shortTrail = 32

// walkedEnd does an ordered DFA's work with the NFA, which finds the first end,
// and a trail, which picks the match. The trail doubles in length until no
// thread that could win is alive at its end.
func (m *machine) walkedEnd(text string, p *scan.Pass, longest bool) {
	p.Earliest = true
	m.forwardNFA().Forward(text, p)
	if p.Earliest = false; p.End < 0 {
		return
	}
	lo, firstEnd := p.Start, p.End
	if !p.Exact && firstEnd-lo > shortTrail {
		lo, _ = m.backwardNFA().Backward(text, lo, firstEnd, scan.Anywhere)
	}
	g := m.newGuide()
	defer g.release()
	for hi := firstEnd; ; {
		hi = m.classes.Align(text, lo, hi+min(max(hi-lo, shortTrail/2), len(text)-hi))
		seed := scan.AnywhereOrSearch
		if hi == len(text) {
			seed = scan.Search
		}
		g.trail.Lay(text, lo, hi, seed)
		if p.Start, p.End, p.Pattern = g.trail.Find(text, lo, longest); p.End < hi || hi == len(text) {
			p.Exact, p.Reached = true, hi
			return
		}
	}
}

// firstStart makes a backward pass, and returns the least offset from floor on
// at which a match begins, or -1.
func (m *machine) firstStart(text string, floor, from int, seed scan.Seed) int {
	start, _ := m.backwardPass(text, floor, from, seed)
	return start
}

// backwardPass is firstStart, and also returns how far down it read.
func (m *machine) backwardPass(text string, floor, from int, seed scan.Seed) (start, reached int) {
	d := m.reversed.Load()
	if d == nil && m.worthDFA() {
		d = m.reversedDFA()
	}
	if d != nil {
		if start, reached, ok := d.Backward(text, floor, from, seed); ok {
			return start, reached
		}
	}
	if start, reached = m.backwardNFA().Backward(text, floor, from, seed); d != nil {
		d.Declined(from - reached)
	}
	return start, reached
}
