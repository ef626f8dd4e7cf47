// Package stream searches text that a reader gives in pieces.
//
// What the end of the text read so far hides can only matter to a thread that is
// alive there. After a large read, a backward pass finds the earliest start of such a
// thread. Matches that begin before it are final, and come from an ordinary search.
// The rest goes to a tracker, which carries its threads from read to read and so
// takes small reads without looking at any byte again.
package stream

import (
	"cmp"
	"io"
	"math"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

// A Match has offsets that count from where reading began.
type Match struct {
	Pattern    int
	Start, End int64
}

// A Cursor steps through the matches in a whole text, as [plan.Cursor] does.
type Cursor interface {
	Reset(text string, at int)
	Next(slots []int) bool
	Pattern() int
	Close()
}

// A Search says what a stream looks for.
type Search struct {
	Matcher *plan.Matcher // of all the patterns
	Cursor  Cursor        // finds the same matches
	Longest bool

	// MinStart is set for a program so large that its steps are costly. It takes the place
	// of the backward pass, and may give an earlier offset, from at on. The tracker
	// then runs only once the cursor has seen a match for it to decide.
	MinStart func(text string, at int) int

	// Without Longest, single patterns may still want their own longest match. The
	// entry of such a one is the number of positions up to its end, and of others 0.
	LongestUpTo []int32
}

type matcherCursor struct {
	plan.Cursor
	matcher *plan.Matcher
	longest bool
}

func (c *matcherCursor) Reset(text string, at int) {
	c.Cursor = c.matcher.Scan(plan.Input{Text: text, At: at, Longest: c.longest})
}

// ForMatcher returns the search for the matches of m.
func ForMatcher(m *plan.Matcher, longest bool) Search {
	return Search{Matcher: m, Cursor: &matcherCursor{matcher: m, longest: longest}, Longest: longest}
}

// A Stream finds the matches in what a reader gives.
type Stream struct {
	Limit int // the most bytes that may be held for an undecided match

	buffer
	automata *plan.Automata
	tracker  tracker
	open     *plan.OpenCursor // takes the place of the tracker for a relaxed program
	cursor   Cursor
	slots    [2]int
	text     string // the whole runes of the buffer
	minStart int    // the cursor gives the matches that begin before this offset of text
	inCursor bool
	estimate func(text string, at int) int // Search.MinStart
	waiting  bool                          // the text that the tracker has not read holds no match
	done     bool
	overflow bool
}

// New returns a stream over r.
func New(search Search, r io.Reader, limit int) *Stream {
	a := search.Matcher.Automata()
	s := &Stream{Limit: limit, buffer: buffer{reader: r}, automata: a, cursor: search.Cursor, estimate: search.MinStart}
	if a.Program().Relaxed() {
		s.initOpen(search)
		return s
	}
	s.tracker.init(a, search, min(cmp.Or(a.Budget, plan.DefaultBudget), cacheBytes(a)))
	return s
}

// Err returns the reader's error, once the matches before it have been taken.
func (s *Stream) Err() error {
	if !s.done || s.atEOF() {
		return nil
	}
	return s.err
}

// Overflow reports whether the limit ended the stream, and where the undecided
// text begins.
func (s *Stream) Overflow() (at int64, ok bool) {
	if s.open != nil {
		return s.base + int64(s.open.At), s.overflow
	}
	return s.tracker.undecided(), s.overflow
}

// Next returns the next match and its text, which is valid until the next call.
func (s *Stream) Next() (m Match, text []byte, ok bool) {
	for !s.done {
		switch {
		case s.inCursor:
			m, ok = s.nextOfCursor()
		case s.open != nil:
			m, ok = s.nextOpen()
		case s.waiting:
			s.refill()
		default:
			m, ok = s.tracker.next(s.text, s.base, s.atEOF())
			if !ok {
				s.refill()
			}
		}
		if ok {
			return m, s.bytes[m.Start-s.base : m.End-s.base : m.End-s.base], true
		}
	}
	return Match{}, nil, false
}

// nextOfCursor hands over to the tracker, or the open cursor, once it has no more to give.
func (s *Stream) nextOfCursor() (m Match, ok bool) {
	t := &s.tracker
	found := s.cursor.Next(s.slots[:])
	if found && s.slots[0] < s.minStart {
		m = Match{s.cursor.Pattern(), s.base + int64(s.slots[0]), s.base + int64(s.slots[1])}
		if s.open != nil {
			return m, s.open.Advance(plan.Result{Start: s.slots[0], End: s.slots[1]})
		}
		ok = m.End > t.lastEnd
		t.lastEnd = m.End
		return m, ok
	}
	s.cursor.Close()
	s.inCursor, s.waiting, s.done = false, !found && s.estimate != nil, s.atEOF()
	switch {
	case s.done:
	case s.open != nil:
		s.open.At = max(s.open.At, s.minStart)
	default:
		t.restart(s.text, s.base, max(s.base+int64(s.minStart), t.lastEnd))
	}
	return m, false
}

// minSearch is the least read, in bytes, that repays setting up a cursor.
const minSearch = 64

// maxRescan is the most held bytes that the cursor searches again to spare a costly tracker.
const maxRescan = 128

// refill drops the text that is decided and reads more, or ends the stream.
func (s *Stream) refill() {
	from := s.tracker.undecided()
	held := int(s.base + int64(len(s.text)) - from)
	waited := s.waiting
	s.waiting = false
	if waited && held > s.Limit {
		return // The tracker may find that less is needed.
	}
	s.done = s.err != nil || from > 0 && s.automata.AtStart()
	if !s.done && held > s.Limit {
		s.done, s.overflow = true, true
	}
	if s.done {
		return
	}
	n := s.read(from - contextBytes)
	s.viewText()
	// Searching the held text again is linear as long as the new text is no shorter.
	large := n >= held && (n >= minSearch || s.automata.Eager)
	if large || s.estimate != nil && held <= maxRescan && len(s.tracker.queue) == 0 {
		s.startCursor(int(from - s.base))
	}
}

// contextBytes hold the rune before a match, which assertions look at.
const contextBytes = utf8.UTFMax

func (s *Stream) viewText() {
	s.text = scan.View(s.bytes)
	if !s.atEOF() && !s.automata.Bytes {
		s.text = s.text[:wholeRunes(s.text)]
	}
}

func (s *Stream) startCursor(at int) {
	switch {
	case s.atEOF():
		s.minStart = math.MaxInt
	case s.estimate != nil:
		s.minStart = s.estimate(s.text, at)
	default:
		s.minStart = s.automata.FirstStart(s.text, at, len(s.text), scan.Anywhere)
	}
	s.inCursor = s.minStart > at || s.estimate != nil
	if s.inCursor {
		s.cursor.Reset(s.text, at)
	}
}
