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
	"time"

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

	Passthru       bool // every line that is not selected is context
	StopOnNonmatch bool // an input ends after its first run of selected lines
	CountMatches   bool // set Result.Matches, if lines are not printed
	Multiline      bool // a match may span lines, and each input is one block
	ShowBinary     bool // binary data is noted, and printed all the same

	// Ripgrep takes that program's rules for where binary data begins, and for
	// a line that matches in the context after the last that MaxCount allows.
	Ripgrep bool

	// Helpers has room for each further goroutine that may work on a large
	// input. All searchers share it.
	Helpers chan struct{}
}

// A Result tells what was found in one input.
type Result struct {
	Selected    int64 // lines, or with Multiline runs of them
	Lines       int64 // further lines in those runs
	Matches     int64 // in the selected lines
	NULAt       int64 // the offset of the NUL that set HasNUL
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
	Sampled   bool              // a NUL counts only near the start and in a printed line, as when ripgrep maps a file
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
	onInvalid BinaryAction // for a line that is not UTF-8: Job.Binary, before NullData makes NULs text
	limit     int64        // selected lines after which to stop
	matched   atomic.Bool  // the pattern has matched some line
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
	s.Job, s.onInvalid = job, job.Binary
	if s.opt.NullData {
		s.Binary = Text
	}
	s.matched.Store(false)
	s.progress = progress{quota: s.limit, binaryFrom: math.MaxInt64, printedTo: -1, held: s.held[:0]}
	if s.opt.Passthru {
		s.pending = math.MaxInt
	}
	c := s.takeChunk()
	for more := s.limit > 0; more; {
		if s.worthSharing() {
			s.putChunk(c)
			s.share()
			c = s.takeChunk()
			break
		}
		more = s.step(c)
	}
	s.putChunk(c)
	s.Matched = s.matched.Load()
	if s.opt.Ripgrep {
		s.Selected = max(s.Selected, s.printedHits)
	}
	return s.Result
}

// step deals with the next block, and reports whether to go on.
func (s *Searcher) step(c *chunk) bool {
	if !s.begun || !s.Reader.Slow() {
		s.next(c)
		s.guardedScan(c)
		return s.guardedEmit(c)
	}
	start := time.Now()
	s.next(c)
	read := time.Since(start)
	s.guardedScan(c)
	more := s.guardedEmit(c)
	s.reading, s.working = s.reading+read, s.working+time.Since(start)-read
	return more
}

func (s *Searcher) guardedScan(c *chunk) {
	if err := s.Reader.Guard(func() { s.scan(c) }); err != nil {
		c.err = err
	}
}

func (s *Searcher) guardedEmit(c *chunk) (more bool) {
	if err := s.Reader.Guard(func() { more = s.emitUntilOverrun(c) }); err != nil {
		s.Err = err
	}
	return more
}

// next sets c up as the next block. It must not run concurrently with itself.
func (s *Searcher) next(c *chunk) {
	if err := s.Reader.Guard(func() { c.err = s.Reader.Next(&c.Block) }); err != nil {
		c.err = err
	}
	c.first, s.begun = !s.begun, true
	if c.first && s.Reader.Decoded() && !s.opt.Multiline {
		s.Sampled = false // ripgrep cannot search such a file in place
	}
}

// worthSharing reports whether to bring in helpers. A helper that waits on a
// pipe cannot be called off, so it is not used where the search may end early.
// Nor does it pay while reading, which only one can do at a time, is most of the work.
func (s *Searcher) worthSharing() bool {
	if cap(s.opt.Helpers) == 0 || s.blocks < 2 {
		return false
	}
	if s.Reader.Slow() {
		return s.Bytes > 16*input.BlockSize && s.working > s.reading && s.opt.MaxCount < 0 && s.opt.Goal != FindOne && !s.HasNUL && !s.opt.StopOnNonmatch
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
	c.Release()
	if cap(c.scratch) > 2*input.BlockSize {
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
