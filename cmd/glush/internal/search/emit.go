package search

// This file is the second stage: it takes scanned blocks in order, and holds
// all that one block's output depends on from those before it.

import (
	"bytes"
	"time"
	"unicode/utf8"

	"github.com/glush/glush/cmd/glush/internal/printer"
)

// progress is how far the search of one input has come.
type progress struct {
	Result
	begun  bool  // a block has been asked for
	blocks int   // emitted
	lines  int64 // in those blocks
	quota  int64 // selected lines after which to stop: the limit, or fewer once a run has ended

	reading, working time.Duration // spent on a pipe, and on what came from it

	binaryFrom  int64 // the offset from which the input is binary
	printedHits int64 // selected lines that have been printed, or withheld
	halted      bool  // at a line that was withheld

	scannedLines int64 // the same, but counted whenever a pattern backtracks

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
	if c.binaryAt >= 0 {
		s.noteNUL(c.Offset+int64(c.nulAt), c.Offset+int64(c.binaryAt))
	}
	s.Invalid = s.Invalid || c.invalid
	text := int(max(min(s.binaryFrom-c.Offset, int64(len(c.Data))), 0)) // how much of the block is not binary
	var more bool
	if s.opt.Ripgrep {
		more = s.emitAsRipgrep(c, text)
	} else {
		more = s.emitAsGNU(c, text)
	}
	return more && !c.Last && !s.printer.Stopped()
}

// done reports whether the last selected line and its context have been dealt with.
func (s *Searcher) done() bool {
	return s.Selected >= s.quota && (s.pending == 0 || s.opt.Goal != PrintLines)
}

func (s *Searcher) emitAsGNU(c *chunk, text int) bool {
	hits := s.accept(c)
	heldBack := len(hits) > 0 && hits[len(hits)-1].start >= text
	s.printBlock(c, hits, text)
	switch {
	case c.binaryAt >= 0 && s.skips(c) && (!s.done() || heldBack):
		s.Selected, s.Skipped = 0, true
		return false
	case heldBack && s.opt.Goal == PrintLines:
		s.BinaryMatch = true
		if s.opt.Grouped {
			s.printer.HiddenGroup()
		}
		return false
	}
	return !s.done()
}

func (s *Searcher) emitAsRipgrep(c *chunk, text int) bool {
	quits := s.Binary == Quit && s.HasNUL
	if quits {
		s.dropFrom(c, text)
	} else {
		text = len(c.Data)
	}
	s.printBlock(c, s.accept(c), text)
	if s.halted {
		s.Selected = s.printedHits
	}
	if s.done() && !s.halted && max(s.Resume, s.printedTo) <= s.binaryFrom {
		s.HasNUL = false // the search has ended before it
	}
	s.BinaryMatch = s.HasNUL && s.Selected > 0
	s.Skipped = s.HasNUL && s.Binary == Quit
	return !quits && !s.halted && !s.done()
}

// dropFrom forgets the hits that begin at an offset or after it.
func (s *Searcher) dropFrom(c *chunk, offset int) {
	for len(c.hits) > 0 && c.hits[len(c.hits)-1].start >= offset {
		c.hits = c.hits[:len(c.hits)-1]
	}
	c.selected, c.matches = len(c.hits), 0
}

// accept adds a block's hits to the result, and returns those that are within the quota.
func (s *Searcher) accept(c *chunk) []hit {
	if s.opt.StopOnNonmatch {
		s.endAtGap(c)
	}
	wanted := s.quota - s.Selected
	if wanted <= 0 {
		return nil
	}
	hits := c.hits[:min(int64(len(c.hits)), wanted)]
	s.Selected += min(int64(c.selected), wanted)
	s.Resume = c.Offset + int64(len(c.Data))
	if len(hits) == 0 {
		s.Matches += int64(c.matches)
		return nil
	}
	last := hits[len(hits)-1]
	s.Matches += int64(last.matches)
	if s.Selected == s.quota {
		s.Resume = min(s.Resume, c.Offset+int64(last.end)+1)
	}
	if s.opt.Multiline {
		for _, h := range hits {
			s.Lines += int64(s.innerLines(c.Data[h.start:h.end]))
		}
	}
	return hits
}

// endAtGap lowers the quota to the first run of selected lines, if that ends in the block.
func (s *Searcher) endAtGap(c *chunk) {
	next, n := 0, 0 // where the run would go on, and its lines in the block
	if s.Selected == 0 && len(c.hits) > 0 {
		next = c.hits[0].start
	}
	for n < len(c.hits) && c.hits[n].start == next {
		next, n = c.hits[n].end+1, n+1
	}
	if total := s.Selected + int64(n); total > 0 && next < len(c.Data) {
		s.quota = min(s.quota, total)
	}
}

// printBlock prints the hits that lie in c.Data[:text], with their context.
func (s *Searcher) printBlock(c *chunk, hits []hit, text int) {
	if s.opt.Goal != PrintLines {
		return
	}
	from, saved := 0, int32(0) // how much of c.Data and c.offsets is dealt with
	for _, h := range hits {
		if h.start >= text || s.halted {
			break
		}
		line := printer.Line{Text: c.Data[h.start:h.end], Number: s.lines + int64(h.line) + 1, Offset: c.Offset + int64(h.start), Selected: true, Unended: h.end == len(c.Data)}
		if s.opt.Grouped || s.opt.Passthru {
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
	if s.HasNUL && !s.opt.Ripgrep {
		s.pending = 0
	} else if s.opt.Before > 0 && !c.Last && from < text {
		s.hold(c.Data[from:])
	}
	s.lines += int64(c.lines)
	if s.opt.Eager || s.Reader.Slow() {
		s.printer.Flush()
	}
}

func (s *Searcher) print(l *printer.Line) {
	s.printedTo, s.lastNumber = l.Offset+int64(len(l.Text))+1, l.Number+int64(s.innerLines(l.Text))
	if s.opt.Ripgrep && (s.halted || s.withholds(l)) {
		return
	}
	if l.Selected {
		s.printedHits++
	}
	if s.opt.ValidOnly && s.onInvalid != Text && !utf8.Valid(l.Text) {
		s.BinaryMatch = s.onInvalid != Skip
		return
	}
	if s.opt.Matches && l.Matches == nil && l.Selected != s.opt.Invert {
		text := l.Text
		if s.opt.Multiline && !l.Unended {
			text = text[:len(text)+1]
		}
		s.cursor.Search(text)
		l.Matches = s.cursor
	}
	s.printer.Line(l)
}

// trailing prints the context that is due from c.Data[from:to], and returns where it stopped.
func (s *Searcher) trailing(c *chunk, from, to int) int {
	for ; s.pending > 0 && from < to; s.pending-- {
		end := s.lineEnd(c.Data, from)
		line := printer.Line{Text: c.Data[from:end], Number: s.lastNumber + 1, Offset: c.Offset + int64(from), Unended: end == len(c.Data)}
		if s.opt.Ripgrep && s.printedHits >= s.limit && !s.opt.Passthru && !s.opt.StopOnNonmatch {
			line.Selected = s.matcher.Selects(line.Text) != s.opt.Invert
		}
		s.print(&line)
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
	if offset != s.printedTo && !s.opt.Passthru && !s.halted {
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
