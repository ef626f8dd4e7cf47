package plan

import "github.com/glush/glush/engine/internal/dfa"

// A Strategy is one way to take a step of a search. A step either gives the
// result, or moves the cursor to an offset before which no match begins.
type Strategy uint8

// The strategies. Each has a file of the same name.
const (
	Impossible  Strategy = iota // no match fits in what is left of the text
	Words                       // the search for a long list of plain texts, with no program
	Literals                    // the literal search alone
	Liveness                    // a backward pass over the rest, then walks that never overshoot
	OnePass                     // one walk from the start of the text, for bounds and groups
	Cached                      // the transitions that the DFA already has, with no set-up
	Anchored                    // one forward pass from the start of the text
	Backward                    // one backward pass from the end of the text
	Prefiltered                 // the literal search, and a forward pass at each candidate
	Interleaved                 // four DFA walks, and a forward pass at each block that they mark
	Forward                     // a forward pass over everything
)

// choose picks the strategy for the cursor's next step: the first that applies.
// It reads the facts of the pattern, the prefilter if one has been paid for,
// and what the cursor has learned about its text.
func (c *Cursor) choose(slots int) Strategy {
	a, rest := c.automata, len(c.Text)-c.At
	switch {
	case c.words != nil:
		return Words
	case rest < a.minLen || a.atStart && c.At > 0:
		return Impossible
	case c.filter.whole && (!c.Earliest || c.filter.length > 0):
		return Literals
	case !c.Earliest && (c.reread > rereadFactor*int64(len(c.Text)) || a.Force == Liveness):
		return Liveness
	case a.atStart && slots > 2 && !c.Longest:
		if !c.onePassFailed {
			return OnePass
		}
		return Anchored
	case !c.sparse && a.Force == Impossible && (c.Earliest || !c.Longest && (a.atStart || !a.atEnd)):
		return Cached
	case a.atStart:
		return Anchored
	case a.atEnd && a.Force == Impossible:
		return Backward
	case c.filter.finder != nil && c.At >= c.literals.resume && a.Force != Interleaved && a.Force != Forward:
		return Prefiltered
	case c.filter.interleave && c.At >= c.blocks.resume && (c.At < c.window.Hi || rest >= dfa.MinWindow) && a.Force != Forward:
		return Interleaved
	default:
		return Forward
	}
}

// Search returns the first match from c.At on. Given more than two slots, it may
// fill them, and then says so in the result.
func (c *Cursor) Search(slots []int) (r Result) {
	for done := false; !done; {
		switch c.choose(len(slots)) {
		case Impossible:
			return noMatch
		case Words:
			return c.searchWords(slots)
		case Literals:
			return c.searchLiterals()
		case Liveness:
			return c.searchLiveness()
		case OnePass:
			r, done = c.searchOnePass(slots)
		case Cached:
			r, done = c.searchCached()
		case Anchored:
			return c.searchAnchored()
		case Backward:
			return c.searchBackward()
		case Prefiltered:
			r, done = c.searchPrefiltered()
		case Interleaved:
			r, done = c.searchInterleaved()
		case Forward:
			r, done = c.searchForward()
		}
	}
	return r
}
