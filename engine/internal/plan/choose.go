package plan

// Every search is a loop that asks choose for a strategy and runs it for one step.
// Choosing only reads: it builds nothing, and costs a few comparisons.

import "github.com/glush/glush/engine/internal/dfa"

// A Strategy is one way to take a step of a search. A step either gives the
// result, or moves the cursor to an offset before which no match begins.
type Strategy uint8

// The strategies. Each but the first has a file of the same name.
const (
	Impossible  Strategy = iota // no match fits in what is left of the text
	Backtrack                   // a depth-first search, until the automata are paid for
	Words                       // the search for a long list of plain texts, with no program
	Runs                        // a batch of matches, read off vector masks of one class
	Literals                    // the literal search alone
	Guarded                     // the same, and the lookarounds at the ends of each literal
	Linear                      // the tagged DFA, carrying the threads that have failed
	Tagged                      // the tagged DFA from a likely start, for bounds and groups at once
	Lookaround                  // the tagged DFA from a known start, asking about lookarounds
	Leading                     // the lookarounds at a known start, and then the DFA of the rest
	Dense                       // a batch of matches, from a DFA that restarts by itself
	Cached                      // the transitions that the DFA already has, with no set-up
	Anchored                    // one forward pass from a known start
	Backward                    // one backward pass from the end of the text
	Prefiltered                 // the literal search, and a forward pass at each candidate
	Lookbehind                  // the same, for the literals of a lookbehind
	Interleaved                 // four DFA walks, and a forward pass at each block that they mark
	Forward                     // a forward pass over everything
)

// A want is what the caller needs of a step.
type want uint8

const (
	wantBounds want = iota // of one match, or with Input.Earliest only its end
	wantGroups             // of one match
	wantBatch              // the bounds of many
)

// choose picks the strategy for the cursor's next step: the first that applies.
// It reads the facts of the pattern, what has been built for it so far, and what
// the cursor has learned about its text, of which so many bytes are left.
func (c *Cursor) choose(w want, rest int) Strategy {
	a, f := c.automata, c.filter
	switch {
	case rest < 0:
		return Impossible
	case a == nil:
		return Backtrack
	case c.words != nil:
		return Words
	case rest < a.minLen || a.atStart && c.At > 0:
		return Impossible
	}
	anchored := c.Anchored || a.atStart
	switch {
	case f.guarded && w != wantGroups && !anchored && (!c.Earliest || f.length > 0):
		return Guarded
	case c.asks():
		return c.chooseRelaxed(anchored, rest)
	case w == wantBatch && f.run != nil:
		return Runs
	case f.whole && !anchored && (!c.Earliest || f.length > 0):
		return Literals
	case (c.reread > len(c.Text) || a.Force == Linear) && !c.Earliest && !anchored:
		return Linear
	case w == wantGroups && c.wrongStarts < maxWrongStarts && (anchored || !a.atEnd) && a.may(Tagged):
		return Tagged
	case w == wantBatch && c.nearMatches >= denseAfter && a.restarts && !c.Longest && a.may(Dense):
		return Dense
	case !c.sparse && (c.Earliest || !c.Longest) && (anchored || !a.atEnd) && a.may(Cached):
		return Cached
	case anchored:
		return Anchored
	case a.atEnd && a.may(Backward):
		return Backward
	default:
		return c.chooseScan(rest)
	}
}

// chooseRelaxed is choose for a pattern with a lookaround, \K or \G.
func (c *Cursor) chooseRelaxed(anchored bool, rest int) Strategy {
	switch {
	case c.carriesFailed() && !anchored:
		return Linear
	case anchored && c.Earliest && c.automata.relaxed.leading && c.automata.may(Leading):
		return Leading
	case anchored || c.automata.relaxed.atOrigin:
		return Lookaround
	default:
		return c.chooseScan(rest)
	}
}

// carriesFailed reports whether the searches of a relaxed program are due to carry failed threads.
func (c *Cursor) carriesFailed() bool {
	return (c.reread > len(c.Text) || c.automata.Force == Linear) && !c.Earliest && c.automata.relaxed.carries
}

// chooseScan picks how to get to a match that may begin anywhere.
func (c *Cursor) chooseScan(rest int) Strategy {
	switch f := c.filter; {
	case f.behind > 0 && c.At >= c.literals.resume:
		return Lookbehind
	case f.finder != nil && c.At >= c.literals.resume:
		return Prefiltered
	case f.interleave && c.At >= c.blocks.resume && (c.At < c.window.Hi || rest >= dfa.MinWindow):
		return Interleaved
	default:
		return Forward
	}
}

// may reports whether a strategy is allowed. A test can force one, and so rule out the others.
func (a *Automata) may(s Strategy) bool { return a.Force == Impossible || a.Force == s }

// Search returns the first match from c.At on. Given more than two slots, it may
// fill them, and then says so in the result.
func (c *Cursor) Search(slots []int) (r Result) {
	w := wantBounds
	if len(slots) > 2 {
		w = wantGroups
	}
	for done := false; !done; {
		switch c.choose(w, len(c.Text)-c.At) {
		case Impossible:
			return noMatch
		case Backtrack:
			r, done = c.searchBacktrack(slots)
		case Words:
			return c.searchWords(slots)
		case Literals:
			return c.searchLiterals()
		case Guarded:
			return c.searchGuarded()
		case Linear:
			return c.searchLinear(slots)
		case Tagged:
			r, done = c.searchTagged(slots)
			w = wantBounds // a wrong start is not followed by another
		case Lookaround:
			return c.searchLookaround(slots)
		case Leading:
			return c.searchLeading(slots)
		case Cached:
			r, done = c.searchCached()
		case Anchored:
			return c.searchAnchored(slots)
		case Backward:
			return c.searchBackward()
		case Prefiltered:
			r, done = c.searchPrefiltered(slots)
		case Lookbehind:
			r, done = c.searchLookbehind(slots)
		case Interleaved:
			r, done = c.searchInterleaved(slots)
		default:
			r, done = c.searchForward(slots)
		}
	}
	return r
}

// NextBatch is [Cursor.Next] for as many matches as fit in dst, each with so many
// slots and a stride after the last. It returns how many it found.
func (c *Cursor) NextBatch(dst []int, slots, stride int) (n int) {
	c.touch()
	for len(dst) >= stride {
		found := 0
		if slots == 2 && c.mayBatch() && len(dst) >= minBatch*stride && len(c.Text)-c.At >= minBatchText {
			switch c.choose(wantBatch, len(c.Text)-c.At) {
			case Runs:
				found = c.batchRuns(dst[:len(dst)/stride*2])
			case Linear:
				found = c.batchLinear(dst[:len(dst)/stride*2])
			case Guarded:
				found = c.batchGuarded(dst[:len(dst)/stride*2])
			case Dense:
				found = c.batchDense(dst[:len(dst)/stride*2])
			}
		}
		switch {
		case found > 0:
			c.LastEnd = dst[2*found-1]
			spread(dst, found, stride)
		case c.Next(dst[:slots]):
			found = 1
		default:
			return n
		}
		n, dst = n+found, dst[found*stride:]
	}
	return n
}
