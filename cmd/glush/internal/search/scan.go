package search

// This file is the first stage: it finds the selected lines of one block. It
// reads only what stays fixed during a search, so blocks are scanned concurrently.

import (
	"bytes"
	"unicode/utf8"

	"github.com/glush/glush/cmd/glush/internal/input"
	"github.com/glush/glush/cmd/glush/internal/pattern"
)

// maxSavedOffsets bounds the match offsets that a chunk keeps. Those of
// further lines are found as they are printed.
const maxSavedOffsets = 64 << 10

// A chunk is a block and what scanning found in it.
type chunk struct {
	input.Block
	first bool // of its input
	err   error

	selected int   // lines
	hits     []hit // the selected lines, if they are printed or limited
	offsets  []int // of their matches, as a cursor replays them
	lines    int   // terminators, if lines are numbered and a block may follow
	matches  int   // in the selected lines, if they are counted
	nulAt    int   // of the NUL that set binaryAt
	binaryAt int   // where binary data begins; -1 if nowhere
	invalid  bool  // it is not UTF-8

	overrun overrun
	cursor  *pattern.Cursor
	scratch []byte
}

// A hit is a selected line, or with Options.Multiline a run of them.
type hit struct {
	start, end int   // end is before the terminator
	line       int32 // terminators before start
	offsetsEnd int32 // where its matches end in chunk.offsets; -1 if they were not saved
	matches    int   // in it and in the hits before it, if they are counted
}

func (s *Searcher) scan(c *chunk) {
	c.overrun = overrun{}
	if c.err == nil {
		c.err = c.Load()
	}
	if c.err != nil {
		return
	}
	c.selected, c.matches, c.hits, c.offsets = 0, 0, c.hits[:0], c.offsets[:0]
	if c.first && s.Inspect != nil {
		s.Inspect(c.Data)
	}
	s.findBinary(c)
	switch {
	case s.skipsWhole(c):
		return
	case s.opt.Invert:
		s.selectOthers(c)
	case s.opt.Multiline:
		s.selectRuns(c)
	case c.Unbroken > 0 && c.nulAt < 0 && !s.matcher.Backtracks():
		// The block is one long line, whose ends need not be looked for again.
		if end := s.lineEnd(c.Data, c.Unbroken); s.matcher.Selects(c.Data[:end]) {
			s.add(c, 0, end)
		}
	default:
		for start, end := range c.cursor.Lines(c.Data, &c.scratch) {
			if !s.add(c, start, end) {
				break
			}
		}
	}
	if c.selected > 0 && !s.opt.Invert {
		s.matched.Store(true)
	}
	s.noteOverrun(c)
	c.invalid = s.CheckUTF8 && !s.matched.Load() && !utf8.Valid(c.Data)
	if s.opt.Goal == PrintLines && s.opt.LineNumbers {
		s.number(c)
	}
	if s.opt.Goal == PrintLines && s.opt.Matches && !s.opt.Invert && !s.opt.Multiline {
		c.saveMatches()
	}
}

// add selects a line, and reports whether more are wanted.
func (s *Searcher) add(c *chunk, start, end int) bool {
	if s.opt.CountMatches && !s.opt.Invert {
		c.countMatches(start, end)
	}
	if s.keepsHits(c) {
		c.hits = append(c.hits, hit{start: start, end: end, offsetsEnd: -1, matches: c.matches})
	}
	c.selected++
	return int64(c.selected) < s.limit
}

// countMatches counts those in a line. For ripgrep, none begins at the end of a text, but each selected line has one.
func (c *chunk) countMatches(start, end int) {
	least := c.matches + 1
	c.cursor.Search(c.Data[start:end])
	for loc := c.cursor.Next(); loc != nil; loc = c.cursor.Next() {
		if start+loc[0] < len(c.Data) {
			c.matches++
		}
	}
	c.matches = max(c.matches, least)
}

func (s *Searcher) keepsHits(c *chunk) bool {
	return s.opt.Goal != CountLines || s.opt.MaxCount >= 0 || s.opt.StopOnNonmatch || s.Binary == Quit && c.binaryAt >= 0
}

// selectOthers selects the lines between those that match.
func (s *Searcher) selectOthers(c *chunk) {
	from := 0
	matching := c.cursor.Lines(c.Data, &c.scratch)
	if s.opt.Multiline {
		matching = s.matchingRuns(c)
	}
	for start, end := range matching {
		if from == 0 {
			s.matched.Store(true)
		}
		if !s.addAll(c, from, start) {
			return
		}
		from = end + 1
	}
	s.addAll(c, from, s.scannedTo(c))
}

// addAll selects the lines of c.Data[from:to], and reports whether more are wanted.
func (s *Searcher) addAll(c *chunk, from, to int) bool {
	if from < to && !s.keepsHits(c) {
		c.selected += s.count(c.Data[from:to-1]) + 1
		return true
	}
	for from < to {
		end := s.lineEnd(c.Data, from)
		if !s.add(c, from, end) {
			return false
		}
		from = end + 1
	}
	return true
}

func (s *Searcher) count(text []byte) int { return bytes.Count(text, []byte{s.terminator}) }

func (s *Searcher) lineEnd(text []byte, start int) int {
	if i := bytes.IndexByte(text[start:], s.terminator); i >= 0 {
		return start + i
	}
	return len(text)
}

// number counts the lines before each hit.
func (s *Searcher) number(c *chunk) {
	from, line := 0, 0
	for i := range c.hits {
		h := &c.hits[i]
		if h.start > from {
			line += s.count(c.Data[from:h.start])
		}
		h.line = int32(line)
		from, line = h.end+1, line+1+s.innerLines(c.Data[h.start:h.end])
	}
}

func (c *chunk) saveMatches() {
	for i := range c.hits {
		h := &c.hits[i]
		if len(c.offsets)+h.end-h.start > maxSavedOffsets {
			return
		}
		c.cursor.Search(c.Data[h.start:h.end])
		for loc := c.cursor.Next(); loc != nil; loc = c.cursor.Next() {
			c.offsets = append(c.offsets, loc...)
		}
		h.offsetsEnd = int32(len(c.offsets))
	}
}
