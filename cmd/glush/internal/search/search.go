// Package search finds the selected lines of one input and hands them to a printer.
//
// The work on a block has two stages. Scanning finds its selected lines and
// depends on no other block, so any number can be scanned at once. Emitting
// numbers the lines, adds context and prints, and takes the blocks in order.
package search

import (
	"errors"
	"io"
	"math"
	"sync/atomic"

	"github.com/glush/glush/cmd/glush/internal/input"
	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/printer"
)

// A Goal is what the caller wants to know of an input.
type Goal uint8

// The goals.
const (
	PrintLines Goal = iota
	CountLines
	FindOne
)

// A BinaryAction says what a NUL byte in an input leads to.
type BinaryAction uint8

// The actions for binary inputs.
const (
	Report    BinaryAction = iota // print no lines, but note that there was a match
	Text                          // a NUL is a character like any other
	Skip                          // the input does not match
	SkipEarly                     // Skip if the NUL is near the start, else Report
)

// binaryWindow is how near its start, in bytes, a NUL makes a whole input
// binary: the size of GNU grep's first read. A later NUL counts from its own line.
const binaryWindow = 96 << 10

// Options say which lines are selected and printed.
type Options struct {
	Goal          Goal
	Invert        bool
	MaxCount      int64 // selected lines after which to stop; negative for no limit
	Before, After int   // lines of context
	Grouped       bool  // context was asked for, if only of no lines
	NullData      bool  // lines end in NUL
	LineNumbers   bool  // printed lines need their numbers
	Matches       bool  // and the places of their matches
	ValidOnly     bool  // a line that is not UTF-8 is binary
	Eager         bool  // flush after each block

	// Helpers has room for each further goroutine that may work on a large
	// input. All searchers share it.
	Helpers chan struct{}
}

// A Result tells what was found in one input.
type Result struct {
	Selected    int64 // lines
	Bytes       int64 // searched
	Resume      int64 // the offset after the last selected line, if the limit was reached, else after the text
	BinaryMatch bool  // a selected line was held back
	Skipped     bool  // as binary
	Matched     bool  // the pattern matched some line, selected or not
	HasNUL      bool  // the input is binary from some line on
	Invalid     bool  // a block was not UTF-8; blocks are checked only on request, and until one matches
	Err         error
}

// A Job is one input to search.
type Job struct {
	Reader    *input.Reader
	Binary    BinaryAction
	CheckUTF8 bool              // set Result.Invalid
	Inspect   func(head []byte) // if set, is shown the first block
}

// A Searcher searches one input after another.
type Searcher struct {
	opt        *Options
	matcher    *pattern.Matcher
	printer    *printer.Printer
	cursor     *pattern.Cursor // for emitting
	terminator byte
	chunks     []*chunk // idle ones

	Job
	limit   int64       // selected lines after which to stop
	matched atomic.Bool // the pattern has matched some line
	progress
}

// New returns a searcher, for use by one goroutine.
func New(opt *Options, m *pattern.Matcher, p *printer.Printer) *Searcher {
	s := &Searcher{opt: opt, matcher: m, printer: p, cursor: m.Cursor(), terminator: '\n', limit: opt.MaxCount}
	if opt.NullData {
		s.terminator = 0
	}
	if s.limit < 0 {
		s.limit = math.MaxInt64
	}
	if opt.Goal == FindOne {
		s.limit = min(s.limit, 1)
	}
	return s
}

// Search reads an input to its end, or until the goal is reached.
func (s *Searcher) Search(job Job) Result {
	s.Job = job
	if s.opt.NullData {
		s.Binary = Text
	}
	s.matched.Store(false)
	s.progress = progress{printedTo: -1, held: s.held[:0]}
	c := s.takeChunk()
	for more := s.limit > 0; more; {
		if s.worthSharing() {
			s.putChunk(c)
			s.share()
			c = s.takeChunk()
			break
		}
		s.next(c)
		s.scan(c)
		more = s.emit(c)
	}
	s.putChunk(c)
	s.Matched = s.matched.Load()
	return s.Result
}

// next sets c up as the next block. It must not run concurrently with itself.
func (s *Searcher) next(c *chunk) {
	c.err = s.Reader.Next(&c.Block)
	c.first, s.begun = !s.begun, true
}

// worthSharing reports whether to bring in helpers. A helper that waits on a
// pipe cannot be called off, so it is not used where the search may end early.
func (s *Searcher) worthSharing() bool {
	if cap(s.opt.Helpers) == 0 || s.blocks < 2 {
		return false
	}
	if s.Reader.Slow() {
		return s.Bytes > 4*input.BlockSize && s.opt.MaxCount < 0 && s.opt.Goal != FindOne && !s.HasNUL
	}
	return true
}

func (s *Searcher) takeChunk() *chunk {
	if n := len(s.chunks); n > 0 {
		c := s.chunks[n-1]
		s.chunks = s.chunks[:n-1]
		return c
	}
	return &chunk{cursor: s.matcher.Cursor()}
}

func (s *Searcher) putChunk(c *chunk) {
	if c.Release(); c.Data == nil {
		c.scratch = nil
	}
	s.chunks = append(s.chunks, c)
}

// fail notes why the input ended, unless it simply did.
func (s *Searcher) fail(err error) {
	if !errors.Is(err, io.EOF) {
		s.Err = err
	}
}
