package plan

import (
	"fmt"
	"math"
	"strings"

	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/scan"
)

// A Report says how a matcher runs once it is warm, and what it has cached.
type Report struct {
	Positions, Classes                       int
	Matcher, Prefilter                       string
	States, CacheBytes, CacheBudget, Flushes int
}

// Report chooses the matcher's prefilter, if it has none yet, and describes how it runs.
func (m *Matcher) Report() Report {
	if _, w := m.build(false); w != nil {
		return w.report()
	}
	b := m.Automata()
	r := Report{
		Positions: b.prog.Positions(), Classes: b.prog.Alphabet().Classes() - 1,
		Matcher: descriptions[m.Strategy()] + "; " + b.describe(), Prefilter: b.filter.Get(b.newFilter).describe(),
		CacheBytes: b.budget.Used(), CacheBudget: b.budget.Limit(),
	}
	for _, d := range []*dfa.DFA{b.ordered.Load(), b.unordered.Load(), b.reversed.Load(), b.restarting.Load()} {
		if d != nil {
			states, flushes := d.Stats()
			r.States, r.Flushes = r.States+states, r.Flushes+flushes
		}
	}
	if t := b.tagged.Load(); t != nil {
		states, flushes := t.Stats()
		r.States, r.Flushes = r.States+states, r.Flushes+flushes
	}
	return r
}

var descriptions = [...]string{
	Impossible:  "nothing",
	Words:       "word list",
	Backtrack:   "backtracker",
	Runs:        "runs of one class, from vector masks",
	Tagged:      "one walk of the tagged DFA",
	Lookaround:  "one walk of the tagged DFA",
	Literals:    "literal search alone",
	Guarded:     "literal search, and the lookarounds at the ends of each literal",
	Linear:      "tagged DFA that carries failed threads",
	Anchored:    "one pass from the start of the text",
	Backward:    "one pass backward from the end of the text",
	Prefiltered: "a forward pass at each required literal",
	Lookbehind:  "a forward pass at each literal of a lookbehind",
	Interleaved: "interleaved scan, and a forward pass at each block that it marks",
	Forward:     "one forward pass",
}

// Strategy returns what choose picks for the bounds of all matches in a long text,
// once the matcher is warm.
func (m *Matcher) Strategy() Strategy {
	if _, w := m.build(false); w != nil {
		return Words
	}
	a := m.Automata()
	c := Cursor{automata: a, filter: a.filter.Get(a.newFilter), sparse: true}
	return c.choose(wantBatch, math.MaxInt)
}

func (a *Automata) describe() string {
	text := fmt.Sprintf("%d-word bit-parallel NFA", a.forwardNFA().Words())
	switch {
	case a.relaxed != nil && !a.relaxed.byClass:
		return fmt.Sprintf("lookarounds, decided by automata of their own: %d", len(a.prog.Lookarounds()))
	case a.NoDFA:
		return text
	case a.NoNFA:
		return "lazy DFA"
	}
	return "lazy DFA over a " + text
}

// shownLiterals is how many literals a report spells out.
const shownLiterals = 4

func (f *filter) describe() string {
	if f.finder == nil {
		return "none"
	}
	var names []string
	for _, n := range f.literals[:min(len(f.literals), shownLiterals)] {
		names = append(names, n.String())
	}
	if more := len(f.literals) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	where := "prefix"
	if f.behind > 0 {
		where = "lookbehind"
	} else if f.cut != scan.Unseeded {
		where = "inner literal"
	} else if f.whole {
		where = "whole match"
	}
	return fmt.Sprintf("%s %s (%s)", where, strings.Join(names, " | "), f.finder)
}
