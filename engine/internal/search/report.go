package search

import (
	"fmt"
	"strings"

	"github.com/glush/glush/engine/internal/dfa"
)

// A Report says how a matcher runs once it is warm, and what it has cached.
type Report struct {
	Positions, Classes                       int
	Matcher, Prefilter                       string
	States, CacheBytes, CacheBudget, Flushes int
}

// Report makes the matcher's plan, if it has none yet, and describes it.
func (m *Matcher) Report() Report {
	b := m.machine()
	r := Report{
		Positions: b.prog.Positions(), Classes: b.prog.Alphabet().Classes() - 1,
		Matcher: b.describe(), Prefilter: b.plan.get(b.newPlan).describe(b),
		CacheBytes: b.budget.Used(), CacheBudget: int(b.budget.Limit),
	}
	for _, d := range []*dfa.DFA{b.ordered.Load(), b.unordered.Load(), b.reversed.Load()} {
		if d != nil {
			states, flushes := d.Stats()
			r.States, r.Flushes = r.States+states, r.Flushes+flushes
		}
	}
	return r
}

func (m *machine) describe() string {
	text := fmt.Sprintf("%d-word bit-parallel NFA", m.forwardNFA().Words())
	switch {
	case m.NoDFA:
	case m.NoNFA:
		text = "lazy DFA"
	default:
		text = "lazy DFA over a " + text
	}
	switch {
	case m.atStart:
		text += ", from the start of the text only"
	case m.atEnd:
		text += ", backward from the end of the text"
	}
	return text
}

// shownNeedles is how many needles a report spells out.
const shownNeedles = 4

func (p *plan) describe(m *machine) string {
	if p.finder == nil {
		if p.lanes && !m.atStart && !m.atEnd {
			return "four DFA walks at once"
		}
		return "none"
	}
	var names []string
	for _, n := range p.needles[:min(len(p.needles), shownNeedles)] {
		names = append(names, n.String())
	}
	if more := len(p.needles) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	where := "prefix"
	if p.inner {
		where = "inner factor"
	} else if p.whole {
		where = "whole match"
	}
	return fmt.Sprintf("%s %s (%s)", where, strings.Join(names, " | "), p.finder)
}
