package search

// This file is the second stage: it takes scanned blocks in order, and holds
// all that one block's output depends on from those before it.

import (
	"bytes"
	"unicode/utf8"

	"github.com/glush/glush/cmd/glush/internal/printer"
)

// progress is how far the search of one input has come.
type progress struct {
	Result
	begun  bool  // a block has been asked for
	blocks int   // emitted
	lines  int64 // in those blocks

	printedTo  int64  // the offset after the last line printed; -1 if there is none
	lastNumber int64  // of that line
	pending    int    // lines of trailing context still to print
	held       []byte // the unprinted lines just before the block, for leading context
	heldLines  int
}

// emit deals with the next block, and reports whether to go on.
func (s *Searcher) emit(c *chunk) bool {
	if c.err != nil {
		s.fail(c.err)
		return false
	}
	s.blocks++
	s.Bytes += int64(len(c.Data))
	text := len(c.Data) // how much of the block is not binary
	if s.HasNUL {
		text = 0
	} else if c.binaryAt >= 0 {
		text, s.HasNUL = c.binaryAt, true
	}
	s.Invalid = s.Invalid || c.invalid
	hits := c.hits[:min(int64(len(c.hits)), s.limit-s.Selected)]
	if s.Selected < s.limit {
		s.Resume = c.Offset + int64(len(c.Data))
		if s.Selected += min(int64(c.selected), s.limit-s.Selected); s.Selected == s.limit {
			s.Resume = min(s.Resume, c.Offset+int64(hits[len(hits)-1].end)+1)
		}
	}
	heldBack := len(hits) > 0 && hits[len(hits)-1].start >= text
	if s.opt.Goal == PrintLines {
		s.printBlock(c, hits, text)
		if s.opt.Eager || s.Reader.Slow() {
			s.printer.Flush()
		}
	}
	done := s.Selected == s.limit && s.pending == 0
	switch {
	case c.binaryAt >= 0 && s.skips(c) && (!done || heldBack):
		s.Selected, s.Skipped = 0, true
		return false
	case heldBack && s.opt.Goal == PrintLines:
		s.BinaryMatch = true
		if s.opt.Grouped {
			s.printer.HiddenGroup()
		}
		return false
	}
	return !done && !c.Last && !s.printer.Stopped()
}

// printBlock prints the hits that lie in c.Data[:text], with their context.
func (s *Searcher) printBlock(c *chunk, hits []hit, text int) {
	from, saved := 0, int32(0) // how much of c.Data and c.offsets is dealt with
	for _, h := range hits {
		if h.start >= text {
			break
		}
		line := printer.Line{Text: c.Data[h.start:h.end], Number: s.lines + int64(h.line) + 1, Offset: c.Offset + int64(h.start), Selected: true}
		if s.opt.Grouped {
			from = s.trailing(c, from, h.start)
			s.leading(c.Data[from:h.start], &line)
		}
		if h.offsetsEnd >= 0 {
			s.cursor.Replay(c.offsets[saved:h.offsetsEnd])
			line.Matches, saved = s.cursor, h.offsetsEnd
		}
		s.print(&line)
		from, s.pending = h.end+1, s.opt.After
	}
	from = s.trailing(c, from, text)
	if s.HasNUL {
		s.pending = 0
	} else if s.opt.Before > 0 && !c.Last && from < text {
		s.hold(c.Data[from:])
	}
	s.lines += int64(c.lines)
}

func (s *Searcher) print(l *printer.Line) {
	s.printedTo, s.lastNumber = l.Offset+int64(len(l.Text))+1, l.Number
	if s.opt.ValidOnly && s.Binary != Text && !utf8.Valid(l.Text) {
		s.BinaryMatch = s.Binary != Skip
		return
	}
	if s.opt.Matches && l.Matches == nil && l.Selected != s.opt.Invert {
		s.cursor.Search(l.Text)
		l.Matches = s.cursor
	}
	s.printer.Line(l)
}

// trailing prints the context that is due from c.Data[from:to], and returns where it stopped.
func (s *Searcher) trailing(c *chunk, from, to int) int {
	for ; s.pending > 0 && from < to; s.pending-- {
		end := s.lineEnd(c.Data, from)
		s.print(&printer.Line{Text: c.Data[from:end], Number: s.lastNumber + 1, Offset: c.Offset + int64(from)})
		from = end + 1
	}
	return from
}

// leading prints the context before a line, given the block's unprinted lines before it.
func (s *Searcher) leading(unprinted []byte, l *printer.Line) {
	near, n := s.lastLines(unprinted, s.opt.Before)
	far, m := s.lastLines(s.held, s.opt.Before-n)
	s.held, s.heldLines = s.held[:0], 0
	number, offset := l.Number-int64(n+m), l.Offset-int64(len(near)+len(far))
	if offset != s.printedTo {
		s.printer.Group()
	}
	for _, lines := range [...][]byte{far, near} {
		for len(lines) > 0 {
			end := s.lineEnd(lines, 0)
			s.print(&printer.Line{Text: lines[:end], Number: number, Offset: offset})
			number, offset, lines = number+1, offset+int64(end)+1, lines[min(end+1, len(lines)):]
		}
	}
}

// lastLines returns the last lines of text, up to limit of them, and their number.
func (s *Searcher) lastLines(text []byte, limit int) ([]byte, int) {
	start, n := len(text), 0
	for ; n < limit && start > 0; n++ {
		start = bytes.LastIndexByte(text[:start-1], s.terminator) + 1
	}
	return text[start:], n
}

// hold keeps those of a block's last lines that the next block may need as context.
func (s *Searcher) hold(unprinted []byte) {
	lines, n := s.lastLines(unprinted, s.opt.Before)
	if n == s.opt.Before {
		s.held, s.heldLines = s.held[:0], 0
	}
	for ; s.heldLines > s.opt.Before-n; s.heldLines-- {
		s.held = s.held[min(s.lineEnd(s.held, 0)+1, len(s.held)):]
	}
	s.held, s.heldLines = append(s.held, lines...), s.heldLines+n
}
