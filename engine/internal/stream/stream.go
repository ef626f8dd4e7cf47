// Package stream searches text that a reader gives in pieces.
//
// A stream is searched a buffer at a time with the ordinary cursor. What the
// end of the buffer hides can only matter to a thread that is alive there, and
// a backward pass finds the horizon: the earliest start of such a thread. A
// match that begins before the horizon is final. A later one is final if the
// ordered DFA dies before the buffer ends. The rest is kept for the next round.
package stream

import (
	"io"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

// A Stream finds the matches in what a reader gives.
type Stream struct {
	Limit int // the most bytes that may be held for an undecided match

	reader   io.Reader
	matcher  *plan.Matcher
	automata *plan.Automata
	cursor   plan.Cursor
	buf      []byte
	base     int64 // the offset of buf in the stream
	horizon  int
	live     *nfa.Liveness
	stepped  int   // bytes given to steppers in this round
	readErr  error // what ended the reading
	done     bool
	overflow bool
}

const (
	// A buffer begins small and doubles while reads fill it. At streamChunk it
	// still stays in the second-level cache between the read and the search.
	firstChunk  = 4 << 10
	streamChunk = 128 << 10

	// Searching held text again for every short read would be quadratic, so
	// beyond eagerPending bytes it has to grow by an eighth first.
	eagerPending = 4 << 10

	maxEmptyReads = 100
)

// New returns a stream over r.
func New(m *plan.Matcher, r io.Reader, longest bool, limit int) *Stream {
	return &Stream{Limit: limit, reader: r, matcher: m, automata: m.Automata(), cursor: m.Scan(plan.Input{Longest: longest})}
}

// Err returns the reader's error, once the matches before it have been taken.
func (s *Stream) Err() error {
	if !s.done || s.atEOF() {
		return nil
	}
	return s.readErr
}

func (s *Stream) atEOF() bool {
	return s.readErr == io.EOF //nolint:errorlint // an error that wraps io.EOF is a failure, as package io says
}

// Overflow reports whether the limit ended the stream, and where the undecided
// text begins.
func (s *Stream) Overflow() (at int64, ok bool) { return s.base + int64(s.cursor.At), s.overflow }

// Next returns the next match: its text, which is valid until the next call,
// where that begins, and its pattern.
func (s *Stream) Next() (text []byte, start int64, pattern int, ok bool) {
	for c := &s.cursor; !s.done; {
		r, final := s.find()
		if !final {
			s.refill(r.Start)
		} else if c.Advance(r) {
			return s.buf[r.Start:r.End:r.End], s.base + int64(r.Start), c.Pattern(), true
		}
	}
	return nil, 0, 0, false
}

// find returns the next match in the buffer, or a start of -1, and whether more
// text could not change it.
func (s *Stream) find() (r plan.Result, final bool) {
	c := &s.cursor
	switch {
	case s.buf == nil:
		return plan.Result{Start: -1}, false
	case s.stepped > len(c.Text):
		// The DFA is rereading the buffer for match after match. Live positions
		// tell for all of them at once which threads last to its end.
		if s.live == nil {
			s.live = s.automata.OpenLiveness(c.Text, c.At)
		}
		r.Start, r.End, r.Pattern = s.live.Find(c.Text, c.At, c.Longest)
		return r, r.Found() && r.End < len(c.Text)
	default:
		// A search moves the cursor past text that more text could still make a match.
		at := c.At
		r = c.Search(nil)
		c.At = at
		if !r.Found() {
			return plan.Result{Start: -1}, false
		}
		return r, s.atEOF() || r.Start < s.horizon || s.diesOut(r.Start)
	}
}

// diesOut reports whether every thread that could outrank the match at start
// dies within the buffer.
func (s *Stream) diesOut(start int) bool {
	c := &s.cursor
	m := s.automata
	from := max(c.At, s.horizon)
	if !s.dies(m.Stepper(true, false, c.Text, from), from) {
		return false
	}
	return !c.Longest || s.dies(m.Stepper(false, true, c.Text, start), start)
}

func (s *Stream) dies(stepper dfa.Stepper, i int) bool {
	for c := &s.cursor; i < len(c.Text) && !stepper.Dead(); {
		class, width := s.automata.Classes.At(c.Text, i)
		stepper.Step(class)
		i, s.stepped = i+width, s.stepped+width
	}
	return stepper.Dead()
}

func (s *Stream) findHorizon() {
	c := &s.cursor
	s.horizon = s.automata.FirstStart(c.Text, c.At, len(c.Text), scan.Anywhere)
}

// refill drops the text that is settled and reads more, or ends the stream.
// Pending is the start of a match that is not final, or -1.
func (s *Stream) refill(pending int) {
	c := &s.cursor
	m := s.automata
	if !s.atEOF() {
		if c.At > s.horizon {
			s.findHorizon()
		}
		c.At = s.horizon
		if pending >= 0 {
			c.At = min(c.At, pending)
		}
	}
	s.done = s.readErr != nil || m.AtStart() && c.At > 0
	if !s.done && len(c.Text)-c.At > s.Limit {
		s.done, s.overflow = true, true
	}
	s.live, s.stepped = nil, 0
	if s.done {
		return
	}

	drop := max(c.At-utf8.UTFMax, 0) // a rune of context stays
	s.read(drop)
	text := scan.View(s.buf)
	if !s.atEOF() && !m.Bytes {
		text = text[:wholeRunes(text)]
	}
	at, lastEnd, longest := c.At-drop, max(c.LastEnd-drop, -1), c.Longest
	c.Close()
	*c = s.matcher.Scan(plan.Input{Text: text, At: at, Longest: longest})
	c.LastEnd = lastEnd
	s.findHorizon()
}

func (s *Stream) read(drop int) {
	held := s.buf[drop:]
	room := firstChunk
	if len(s.buf) == cap(s.buf) {
		room = max(room, min(2*cap(s.buf), streamChunk))
	}
	room = max(room, len(held))
	if cap(s.buf) < len(held)+room/2 {
		s.buf = make([]byte, 0, len(held)+room)
	}
	s.buf, s.base = append(s.buf[:0], held...), s.base+int64(drop)

	want := len(s.buf) + 1
	if len(s.buf) > eagerPending {
		want += len(s.buf) / 8
	}
	for empty := 0; len(s.buf) < want && s.readErr == nil; {
		var n int
		n, s.readErr = s.reader.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf = s.buf[:len(s.buf)+n]
		if n > 0 {
			empty = 0
		} else if empty++; empty == maxEmptyReads && s.readErr == nil {
			s.readErr = io.ErrNoProgress
		}
	}
}

// wholeRunes returns the length of text without a last rune that is cut short.
func wholeRunes(text string) int {
	for i := len(text) - 1; i >= 0 && i > len(text)-utf8.UTFMax; i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRuneInString(text[i:]) {
				return i
			}
			break
		}
	}
	return len(text)
}
