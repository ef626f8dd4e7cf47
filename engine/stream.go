package engine

// This file searches text that need not fit in memory.

import (
	"errors"
	"fmt"
	"io"

	"github.com/glush/glush/engine/internal/stream"
)

// DefaultMaxPending is the limit of a [Stream] until [Stream.SetMaxPending]
// changes it.
const DefaultMaxPending = 16 << 20

// ErrPendingTooLong is the error, wrapped, of a [Stream] that has read more
// than its limit without being able to decide a match.
var ErrPendingTooLong = errors.New("pending match is too long")

// A Stream finds the successive matches in the text of a reader. They are the
// ones that a search of the whole text would find, however the reads are cut.
// It holds only what an undecided match may cover, and one buffer of new text.
//
// A match is reported at the read that decides it: "[^"]*" at its closing quote,
// and \d+ at the rune after its last digit. The time is linear in the text,
// however small the reads are.
//
// With a lookaround, \K, \G, \R, \Z or a possessive repeat, in any rule of a set, a match
// also waits for its lookaheads and for the rune after it, and the text that a lookbehind
// could reach is held too. While over 4 KiB is held, it is looked at again only once it
// has grown by an eighth.
//
// A Stream is for one goroutine, and is used like a [bufio.Scanner].
type Stream struct {
	stream *stream.Stream
	match  StreamMatch
	text   []byte
}

// A StreamMatch is a match in a [Stream].
type StreamMatch struct {
	Pattern    int   // its index in a set, and otherwise 0
	Start, End int64 // byte offsets from where reading began
}

// Stream returns a stream of the matches that [Regexp.AllIndex] would find in
// the text of r. Nothing is read before the first call of [Stream.Next].
func (re *Regexp) Stream(r io.Reader) *Stream {
	return &Stream{stream: stream.New(stream.ForMatcher(re.matcher, re.longest), r, DefaultMaxPending)}
}

// Stream returns a stream of the matches that [Set.All] would find in the text
// of r. Nothing is read before the first call of [Stream.Next].
func (s *Set) Stream(r io.Reader) *Stream {
	return &Stream{stream: stream.New(s.rules.Search(), r, DefaultMaxPending)}
}

// SetMaxPending limits the bytes that the stream keeps from one read to the
// next because a match may begin in them. Its buffer grows to twice that at most,
// or to 128 KiB. A longer match is still found if one read decides it.
func (s *Stream) SetMaxPending(bytes int) { s.stream.Limit = max(bytes, 0) }

// Next moves to the next match. It returns false at the end of the text, when
// no more text could match, or on an error: see [Stream.Err].
func (s *Stream) Next() bool {
	m, text, ok := s.stream.Next()
	s.match, s.text = StreamMatch(m), text
	return ok
}

// Match returns where the current match is.
func (s *Stream) Match() StreamMatch { return s.match }

// Bytes returns the text of the current match. It is valid until the next call
// of [Stream.Next], and must not be changed.
func (s *Stream) Bytes() []byte { return s.text }

// Err returns the reader's error, unless that was [io.EOF], or an error that
// wraps [ErrPendingTooLong]. The matches reported before it are right.
func (s *Stream) Err() error {
	if at, ok := s.stream.Overflow(); ok {
		return fmt.Errorf("engine: %w: one from offset %d is undecided after %d bytes: bound the pattern's repeats or call SetMaxPending",
			ErrPendingTooLong, at, s.stream.Limit)
	}
	return s.stream.Err()
}
