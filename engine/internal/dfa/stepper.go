package dfa

import (
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

// A Stepper runs the DFA one rune at a time, over text that arrives in pieces.
// When an unordered DFA declines, the NFA goes on from the same state. An ordered
// one has nothing to hand over to, and is made to flush.
type Stepper struct {
	dfa *DFA
	cursor
	row entry
	run *nfa.Run // nil until the NFA takes over
}

// paidUp is more bytes than any cache needs to pay for its states.
const paidUp = 1 << 40

// Stepper returns a stepper in a start state.
func (d *DFA) Stepper(seed scan.Seed, before compile.Kind) Stepper {
	s := Stepper{dfa: d}
	for s.row = d.begin(&s.cursor, seed, before, 0); s.table == nil; {
		d.declined.Add(paidUp)
		s.row = d.begin(&s.cursor, seed, before, 0)
	}
	return s
}

// Step reads a rune of the class, or the edge of the text, and reports whether
// a match ends just before it.
func (s *Stepper) Step(class int32) (accepted bool) {
	for t := s.table; s.run == nil; s.table = t {
		if e := s.dfa.next(&s.cursor, s.row, class, 0); s.table != nil {
			s.row = e & rowMask
			return e&accepts != 0
		}
		if u, ok := s.dfa.rule.(unordered); ok {
			s.run = u.nfa.NewRun()
			restore(s.run, s.dfa.key(t, s.row))
		} else {
			s.dfa.declined.Add(paidUp)
		}
	}
	s.dfa.Declined(0)
	accepted = s.run.Step(class)
	if !s.run.Live && s.run.Seed == scan.Unseeded {
		s.row = deadRow
	}
	return accepted
}

// Dead reports whether no match can end any more.
func (s *Stepper) Dead() bool { return s.row == deadRow }
