package plan

import "github.com/glush/glush/engine/internal/backtrack"

// searchBacktrack is the first tier. Its budget is what is left of the automata's
// price, so all that it does in a matcher's life takes bounded time.
func (c *Cursor) searchBacktrack(slots []int) (r Result, done bool) {
	m := c.matcher
	credit := int(min(m.credit.Load(), maxSteps))
	var s backtrack.Search // see Cursor.Start
	s.Text, s.Start, s.Anchored, s.Longest, s.Steps = c.Text, c.At, c.Anchored, c.Longest, credit
	s.Any = c.Earliest
	found := m.backtracker.Find(&s, slots)
	if s.Steps < 0 {
		m.credit.Store(0)
		c.At = s.Start
		c.useAutomata()
		return noMatch, false
	}
	m.credit.Add(int64(s.Steps - credit - callSteps))
	if !found {
		return noMatch, true
	}
	return Result{Start: s.Start, End: s.End, hasGroups: true}, true
}

// lacksLiteral reports whether the first tier can turn the text away by its required
// literal.
func (m *Matcher) lacksLiteral(text string) bool {
	if m.atStart || m.credit.Load() <= 0 || !m.backtracker.Lacks(text) {
		return false
	}
	m.credit.Add(-backtrack.LackSteps)
	return true
}

// backtrack stands in for an automaton whose cache is full or not paid for. It
// reports false if there is no backtracker, or that gave up.
func (c *Cursor) backtrack(from int, anchored bool, steps int, slots []int) (r Result, ok bool) {
	m, a := c.matcher, c.automata
	if !m.hasBacktracker {
		return noMatch, false
	}
	if a.backtrackPause.Load() > 0 {
		a.backtrackPause.Add(-1)
		return noMatch, false
	}
	var s backtrack.Search // see Cursor.Start
	s.Text, s.Start, s.Anchored, s.Longest, s.Steps = c.Text, from, anchored, c.Longest, steps
	found := m.backtracker.Find(&s, slots)
	if t := a.tagged.Load(); t != nil {
		t.Declined(steps - s.Steps)
	} else if len(slots) > 2 {
		a.taggedCredit.Add(int64(s.Steps - steps - callSteps))
	}
	if s.Steps < 0 {
		c.reread += min(steps, len(c.Text)/4+1)
		a.backtrackPause.Store(backtrackPause)
	}
	if !found {
		return noMatch, s.Steps >= 0
	}
	c.noteReached(s.End, s.End+(steps-s.Steps-a.stepsFor(s.End-from))/stepsPerByte)
	return Result{Start: s.Start, End: s.End, hasGroups: true}, true
}

// stepsFor returns the backtracker's budget for a match of n bytes.
func (a *Automata) stepsFor(n int) int {
	perByte := stepsPerByte + min(a.prog.Positions(), maxStepsPerByte)
	return spareSteps + perByte*min(n, maxSteps/perByte)
}
