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

// walkedEnd does an ordered DFA's work with the NFA, which bounds the match,
// and a trail, which picks it.
func (m *machine) walkedEnd(text string, p *scan.Pass, longest bool) {
	firstEnd := m.forwardNFA().Forward(text, p)
	if firstEnd < 0 {
		return
	}
	if !p.Exact && firstEnd-p.Start > shortTrail {
		p.Start = m.backwardNFA().Backward(text, p.Start, firstEnd, scan.Anywhere)
	}
	g := m.newGuide()
	defer g.release()
	g.trail.Lay(text, p.Start, p.End, scan.Search)
	p.Start, p.End, p.Pattern = g.trail.Find(text, p.Start, longest)
	p.Exact = true
}

// firstStart makes a backward pass, and returns the least offset from floor on
// at which a match begins, or -1.
func (m *machine) firstStart(text string, floor, from int, seed scan.Seed) int {
	d := m.reversed.Load()
	if d == nil && m.worthDFA() {
		d = m.reversedDFA()
	}
	if d == nil {
		return m.backwardNFA().Backward(text, floor, from, seed)
	}
	start, ok := d.Backward(text, floor, from, seed)
	if !ok {
		start = m.backwardNFA().Backward(text, floor, from, seed)
		d.Declined(from - max(start, floor))
	}
	return start
}
