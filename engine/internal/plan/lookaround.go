package plan

// Of the automata, only the tagged DFA asks whether a lookaround holds. The other automata and the
// prefilters see the relaxed pattern, so for a pattern with lookarounds, \K or \G
// they only pass over text in which it cannot match. The exception is a lookahead
// of one rune, which the ordered DFA decides by the class that it is about to read.

import (
	"slices"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/lookaround"
)

// relaxation holds what a relaxed program needs besides.
type relaxation struct {
	*lookaround.Automata
	atOrigin bool // every match begins where \G holds
	byClass  bool // it has only lookaheads of one rune

	// A thread that has failed fails in the next search too. That is not so if a
	// lookbehind can see \G, but then the pattern's length is bounded.
	carries bool

	guarded       bool    // it has lookarounds only at its ends
	leading       bool    // and only at its start
	before, after []int32 // those
}

func (a *Automata) newRelaxation() *relaxation {
	seesBack := func(l compile.Lookaround) bool {
		return l.Behind && l.SeesSearchStart && l.MaxLen != 0
	}
	r := &relaxation{
		Automata: lookaround.New(a.prog, a.Classes, a.budget),
		atOrigin: a.prog.AtSearchStart(),
		carries:  !slices.ContainsFunc(a.prog.Lookarounds(), seesBack),
		byClass:  !a.prog.Keeps() && !slices.ContainsFunc(a.prog.Lookarounds(), func(l compile.Lookaround) bool { return !l.OneRune }),
	}
	r.before, r.after, r.guarded = a.prog.Guards()
	r.leading = r.guarded && len(r.after) == 0
	return r
}

// asks reports whether only the tagged DFA can decide the cursor's matches.
func (c *Cursor) asks() bool {
	r := c.automata.relaxed
	return r != nil && (!r.byClass || c.Earliest || c.longest())
}

// searchLookaround makes one walk of the tagged DFA, for a match that begins at c.At.
func (c *Cursor) searchLookaround(slots []int) Result {
	r, _ := c.walkAsking(c.At, anchoredOnly, nil, slots)
	return r
}

// exactPass is forwardPass for a relaxed program.
func (c *Cursor) exactPass(from, until int, slots []int) (r Result, done bool) {
	r, reached := c.walkAsking(from, until, nil, slots)
	if !r.Found() {
		c.At = reached
	}
	return r, r.Found() || reached >= len(c.Text)
}

// exactLinear is searchLinear for a relaxed program.
func (c *Cursor) exactLinear(slots []int) Result {
	r, _ := c.walkAsking(c.At, c.lastStart(), &c.failed, slots)
	return r
}

// lastStart returns an offset after which no match begins.
func (c *Cursor) lastStart() int {
	if c.automata.relaxed.atOrigin || c.automata.atStart {
		return c.At
	}
	return len(c.Text)
}

// anchoredOnly, as the until of walkAsking, asks for a match that begins at from.
const anchoredOnly = -1

func (c *Cursor) walkAsking(from, until int, failed *capture.Failed, slots []int) (r Result, reached int) {
	var o lookaround.Oracle
	c.startOracle(&o)
	var q capture.Query
	q.From, q.Until, q.Limit, q.Oracle = from, until, len(c.Text), &o
	q.Anchored, q.Longest, q.Earliest = until == anchoredOnly, c.longest(), c.Earliest
	var bounds [2]int
	if len(slots) < len(bounds) {
		slots = bounds[:]
	}
	found := c.automata.taggedDFA().Walk(c.Text, &q, failed, slots)
	c.learned = o.Learned
	return c.kept(found, slots), found.Reached
}

func (c *Cursor) longest() bool { return c.Longest || c.automata.LongestUpTo != nil }

// startOracle readies a zero oracle. Like the query, it is made in place, as a copy would cost as much as a question.
func (c *Cursor) startOracle(o *lookaround.Oracle) {
	a := c.automata
	o.Automata, o.Text, o.Origin, o.Learned = a.relaxed.Automata, c.Text, c.origin, c.learned
	o.Eager = a.Eager && a.Force == Impossible
}

// kept returns a walk's match as it is reported: from its last \K, if it has passed one.
func (c *Cursor) kept(r capture.Result, slots []int) Result {
	if r.End < 0 {
		return noMatch
	}
	c.noteReached(r.End, r.Reached)
	return Result{Start: max(r.Start, slots[0]), End: r.End, Pattern: r.Pattern, hasGroups: true}
}

// advanceRelaxed is Advance for a relaxed program. A match that looks empty may
// have read text before \K, and after any other \G holds in a new place. So a
// rune is skipped only after a match that ends where its search began.
func (c *Cursor) advanceRelaxed(r Result) bool {
	counts := r.End != c.LastEnd
	c.noteDistance(r.End)
	c.At, c.LastEnd, c.pattern = r.End, r.End, r.Pattern
	if r.End == c.origin {
		_, width := c.automata.Classes.At(c.Text, r.End)
		c.At += max(width, 1)
	}
	c.origin = r.End
	return counts
}

// Relaxed reports false only if the pattern has no \K or \G, so that a search from
// the start of a match finds that match again.
func (m *Matcher) Relaxed() bool {
	return !m.hasBacktracker && m.words.Load() == nil && m.Automata().relaxed != nil
}
