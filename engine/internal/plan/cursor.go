package plan

import (
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/prefilter/words"
)

// An Input describes a search.
type Input struct {
	Text     string // assertions see all of it
	At       int    // no match begins before this offset
	Anchored bool   // the match must begin at At
	Earliest bool   // any match will do; once there are automata, the result is the least end
	Longest  bool   // of the leftmost matches take the longest, not the preferred one
}

// A Result is a match, or has an End of -1.
type Result struct {
	Start, End int
	Pattern    int32 // of several, the one that matched
	hasGroups  bool  // the strategy has filled the slots
}

var noMatch = Result{Start: -1, End: -1}

// Found reports whether there is a match.
func (r Result) Found() bool { return r.End >= 0 }

// A Cursor steps through the matches in one text, and remembers what the
// strategies have learned of it. It is for one goroutine.
type Cursor struct {
	Input
	LastEnd int // of the last match, or -1

	matcher  *Matcher
	automata *Automata // nil in the first tier
	filter   *filter
	words    *wordList // if set, automata are only those of its assertions
	pattern  int32     // of the last match

	sparse       bool  // cached transitions did not reach the next match
	repeatCached bool  // they reached the last one, so choose would pick them again
	longMatches  bool  // or did not settle the last candidate
	linear       bool  // Linear has taken over
	wrongStarts  uint8 // that Tagged has tried in a row
	nearMatches  uint8 // in a row
	candidate    int   // no required literal begins between At and this offset, or -1 if unknown

	literals, blocks backoff // of Prefiltered and Interleaved
	window           dfa.Window
	pace             words.Pace

	reread int            // bytes that searches have read beyond their matches
	failed capture.Failed // of Linear

	origin  int // where \G holds
	learned lookaround.Learned
}

// Start readies a zero cursor. Cursors are large, so they are made in place.
func (c *Cursor) Start(m *Matcher, in Input) {
	// Field by field, as a copy of the whole would wait for the stores that made it.
	c.Text, c.At, c.Anchored, c.Earliest, c.Longest = in.Text, in.At, in.Anchored, in.Earliest, in.Longest
	c.start(m)
}

// start is Start for a cursor whose input is set.
func (c *Cursor) start(m *Matcher) {
	c.matcher, c.LastEnd, c.candidate = m, -1, -1
	if f := m.ready.Load(); f != nil && !c.Anchored {
		c.automata, c.filter, c.origin, c.blocks.resume = f.automata, f, c.At, c.At+f.interleaveAfter
	} else if a := m.automata.Load(); a != nil && c.Anchored && a.used.Load() {
		c.automata, c.filter, c.origin = a, noFilter, c.At
	} else if a != nil || m.credit.Load() <= 0 {
		c.useAutomata()
	}
}

// Open is Start for an unanchored search whose first candidate has been looked for.
func (c *Cursor) Open(m *Matcher, first Candidate, text string, at int, longest bool) {
	c.Text, c.At, c.Longest = text, at, longest
	c.start(m)
	if first.filter == c.filter && c.filter != nil {
		c.candidate = first.at
	}
}

// useAutomata leaves the first tier.
func (c *Cursor) useAutomata() {
	a, w := c.matcher.automata.Load(), c.matcher.words.Load()
	if a == nil && w == nil {
		a, w = c.matcher.build(false)
	}
	if w != nil {
		c.words, c.automata = w, w.ends
		return
	}
	c.attach(a)
	if w == nil && c.filter != noFilter {
		c.matcher.publish(c.filter)
	}
}

func (c *Cursor) attach(a *Automata) {
	a.touch()
	c.automata, c.filter, c.origin = a, noFilter, c.At
	if !c.Anchored {
		c.filter = a.filterFor(len(c.Text) - c.At)
	}
	c.blocks.resume = c.At + c.filter.interleaveAfter
}

// Find is the first call of [Cursor.Next], where no other will follow.
func (c *Cursor) Find(slots []int) bool {
	if len(slots) > 2 && c.walkFirst(slots) {
		return slots[1] >= 0
	}
	r := c.Search(slots)
	if r.End < 0 {
		return false
	}
	slots[0], slots[1] = r.Start, r.End
	return r.hasGroups || len(slots) == 2 || c.fill(r, slots)
}

// Next finds the next match, and fills slots with its bounds and those of as
// many groups as fit. Matches do not overlap, and an empty one just after
// another does not count.
func (c *Cursor) Next(slots []int) bool {
	if c.repeatCached && c.nextCached(slots) {
		return true
	}
	if len(slots) > 2 && c.At == 0 && !c.Anchored && c.walkFirst(slots) {
		c.Close() // no other match begins at the start of the text
		return slots[1] >= 0
	}
	c.touch()
	for {
		r := c.Search(slots)
		if !r.Found() {
			c.Close()
			return false
		}
		if c.Advance(r) {
			return c.fill(r, slots)
		}
	}
}

// Advance moves past a match, and reports whether it counts.
func (c *Cursor) Advance(r Result) bool {
	if c.automata != nil && c.automata.relaxed != nil {
		return c.advanceRelaxed(r)
	}
	counts := r.End > r.Start || r.End != c.LastEnd
	c.noteDistance(r.End)
	c.At, c.LastEnd, c.pattern = r.End, r.End, r.Pattern
	if r.Start == r.End {
		width := 1
		if !c.matcher.cfg.Bytes {
			_, width = utf8.DecodeRuneInString(c.Text[r.End:])
		}
		c.At += max(width, 1)
	}
	return counts
}

// fill fills the slots if r is a match, and reports whether it is.
func (c *Cursor) fill(r Result, slots []int) bool {
	slots[0], slots[1] = r.Start, r.End
	if len(slots) > 2 && r.Found() && !r.hasGroups {
		c.findGroups(r.Start, r.End, slots)
		slots[0], slots[1] = r.Start, r.End
	}
	return r.Found()
}

// Pattern returns the index of the pattern that the last match belongs to.
func (c *Cursor) Pattern() int { return int(c.pattern) }

// Exhausted reports whether the cursor is known to have no more matches.
func (c *Cursor) Exhausted() bool { return c.choose(wantBounds, len(c.Text)-c.At) == Impossible }

// Close ends the search.
func (c *Cursor) Close() { c.At, c.repeatCached = len(c.Text)+1, false }

// NextLine returns the next line in which a match ends, without its newline,
// and moves to the line after it. The input must ask for the earliest end.
func (c *Cursor) NextLine() (start, end int, ok bool) {
	text, from := c.Text, c.At
	if from >= len(text) {
		return 0, 0, false
	}
	if c.automata == nil {
		// The backtracker's match may end on a later line than the first to end does.
		c.useAutomata()
	}
	at := c.Search(nil).End
	if at < 0 || at == len(text) && text[at-1] == '\n' {
		c.Close()
		return 0, 0, false
	}
	start, end = from+strings.LastIndexByte(text[from:at], '\n')+1, len(text)
	if n := strings.IndexByte(text[at:], '\n'); n >= 0 {
		end = at + n
	}
	c.At = end + 1
	return start, end, true
}

// spread moves the first n pairs of offsets a stride apart.
func spread(dst []int, n, stride int) {
	for i := n - 1; i > 0 && stride > 2; i-- {
		start, end := dst[2*i], dst[2*i+1]
		dst[2*i], dst[2*i+1] = 0, 0
		dst[i*stride], dst[i*stride+1] = start, end
	}
}
