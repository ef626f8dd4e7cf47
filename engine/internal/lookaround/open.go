package lookaround

// This file serves texts that arrive in pieces, whose end has not come and whose
// beginning is to be dropped.

import (
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

// Undecided returns the offset of the first question since its last call whose
// answer more text could change, if there was one.
func (o *Oracle) Undecided() (at int, ok bool) {
	ok, o.doubts = o.doubts > 0, 0
	return o.firstDoubt, ok
}

// assume returns the state after a step on the class that cannot be computed yet.
func (a *automaton) assume(class int32, hopeful bool) *state {
	a.mu.Lock()
	defer a.mu.Unlock()
	c := a.cache
	c.threads = append(c.threads[:0], c.prog.First())
	for pos := range int32(c.prog.Positions()) {
		if hopeful && c.prog.Reads(pos, class) {
			c.threads = append(c.threads, c.prog.Follow(pos))
		}
	}
	return a.intern(a.all.classes.Kinds[class], hopeful, c.threads)
}

// Context returns an offset before which no text matters to an assertion or a
// lookaround at the given offset or later.
func (a *Automata) Context(text string, at int) int {
	// A lookbehind is asked wherever one around it reads, and those come later in the list.
	for k := len(a.tests) - 1; k >= 0; k-- {
		if t := &a.tests[k]; t.Behind && t.Body != nil {
			at = a.earliestAlive(k, text, 0, at)
		}
	}
	return max(at-utf8.UTFMax, 0)
}

// FirstUndecided returns an offset, from floor on, before which no lookahead reaches
// the end of the text.
func (a *Automata) FirstUndecided(text string, floor int) int {
	at := len(text)
	// A lookahead is also undecided if it gets to where one inside it is, and those come earlier.
	for k := range a.tests {
		if t := &a.tests[k]; !t.Behind && t.Body != nil {
			at = a.earliestAlive(k, text, floor, at)
		}
	}
	return at
}

// earliestAlive returns an offset, from floor on, before which no thread of a
// lookaround's body begins that is still alive at the offset at.
func (a *Automata) earliestAlive(k int, text string, floor, at int) int {
	t := &a.tests[k]
	if t.reach.Load() == nil {
		t.reach.Store(nfa.NewBackward(t.Body, a.classes))
	}
	_, reached := t.reach.Load().Backward(text, floor, at, scan.Anywhere)
	return reached
}
