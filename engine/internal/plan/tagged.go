package plan

import "github.com/glush/glush/engine/internal/capture"

// searchTagged tries one anchored walk at the first offset where a match may
// begin. If that is right, no pass to find the bounds is needed. If it is wrong, the
// walk has read no more than the search that follows will.
func (c *Cursor) searchTagged(slots []int) (r Result, done bool) {
	a := c.automata
	anchored := c.Anchored || a.atStart
	if !anchored && c.filter.finder != nil && c.At >= c.literals.resume && (c.At != c.LastEnd || c.sparse) {
		candidate := c.likelyCandidate()
		if candidate < 0 {
			return noMatch, true
		}
		c.At = a.restart(c.Text, c.At, candidate, c.filter.cut)
	}
	r, ok := noMatch, true
	if c.matcher.MayBeginAt(c.Text, c.At) {
		r, ok = c.tryWalk(c.At, len(c.Text), a.stepsFor(min(len(c.Text)-c.At, likelyMatch)), slots)
	}
	switch {
	case r.Found():
		c.wrongStarts = 0
	case c.At == c.LastEnd && !c.sparse && c.filter.finder != nil:
		c.sparse = true
	default:
		c.wrongStarts++
	}
	return r, ok && (r.Found() || anchored)
}

// walkFirst is searchTagged where the start is known and the tagged DFA is in use, as
// it is for a line that is parsed or a lexer's token. It reports whether that settles
// the search, and if so has filled the slots, or set the second to -1.
func (c *Cursor) walkFirst(slots []int) bool {
	a := c.automata
	if a == nil || !a.walksFirst || c.Longest || !c.Anchored && (!a.atStart || c.At > 0) {
		return false
	}
	t := a.tagged.Load()
	if t == nil {
		return false
	}
	end, _, pattern := t.WalkFrom(c.Text, c.At, slots)
	slots[0], slots[1], c.pattern = c.At, end, pattern
	return end != capture.Declined
}

// tryWalk looks for a match that begins at an offset and ends by the limit, if
// that is cheap: by the tagged DFA's table, or by so many steps of the backtracker
// while that table is full or not paid for.
func (c *Cursor) tryWalk(from, limit, steps int, slots []int) (r Result, ok bool) {
	a := c.automata
	switch {
	case a.taggedCredit.Load() > 0:
	case limit == len(c.Text) && a.walksFirst && !c.Longest:
		end, reached, pattern := a.taggedDFA().WalkFrom(c.Text, from, slots)
		if end >= 0 {
			c.noteReached(end, reached)
		}
		if end != capture.Declined {
			return Result{Start: from, End: end, Pattern: pattern, hasGroups: true}, true
		}
	default:
		var q capture.Query // see Cursor.Start
		q.From, q.Limit, q.Anchored, q.Longest, q.MayDecline = from, limit, true, c.Longest, true
		if r := c.walk(&q, nil, slots); r.End != capture.Declined {
			return r, true
		}
	}
	r, ok = c.backtrack(from, true, steps, slots)
	if !ok && a.taggedCredit.Load() > 0 {
		a.taggedCredit.Store(0)
	}
	return r, ok
}

// findGroups fills the slots for a match whose bounds are known.
func (c *Cursor) findGroups(start, end int, slots []int) {
	if _, ok := c.tryWalk(start, end, c.automata.stepsFor(end-start), slots); !ok {
		c.walk(&capture.Query{From: start, Limit: end, Anchored: true, Longest: c.Longest}, nil, slots)
	}
}

// walk runs the tagged DFA.
func (c *Cursor) walk(q *capture.Query, failed *capture.Failed, slots []int) Result {
	r := c.automata.taggedDFA().Walk(c.Text, q, failed, slots)
	if r.End >= 0 {
		c.noteReached(r.End, r.Reached)
	}
	return Result{Start: r.Start, End: r.End, Pattern: r.Pattern, hasGroups: true}
}

// searchExact finds the match from an offset on when the DFA has declined and the
// NFA, which knows no preference, has found that some match ends at firstEnd.
func (c *Cursor) searchExact(from, firstEnd int, anchored bool, slots []int) Result {
	// The preferred match can go on to the end of a short text, or beyond the first by a whole counted repeat.
	length := max(firstEnd-from, min(len(c.Text)-from, likelyMatch))
	steps := c.automata.stepsFor(length) + min(c.automata.prog.Positions(), maxSteps/2)
	r, ok := c.backtrack(from, anchored, steps, slots)
	if !ok {
		r = c.walk(&capture.Query{From: from, Until: len(c.Text), Limit: len(c.Text), Anchored: anchored, Longest: c.Longest}, nil, slots)
	}
	return r
}
