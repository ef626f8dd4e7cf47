package search

// This file decides where an input turns binary, as GNU grep does or as ripgrep does.

import (
	"bytes"

	"github.com/glush/glush/cmd/glush/internal/census"
	"github.com/glush/glush/cmd/glush/internal/printer"
)

// A BinaryAction says what a NUL byte in an input leads to.
type BinaryAction uint8

// The actions for binary inputs.
const (
	Report    BinaryAction = iota // print no lines, but note that there was a match
	Text                          // a NUL is a character like any other
	Skip                          // the input does not match
	SkipEarly                     // Skip if the NUL is near the start, else Report
	Quit                          // the input ends before the binary data; only with ripgrep's rules
)

// Each of the two programs takes a whole read for binary if it holds a NUL. These are the sizes of their reads in bytes.
const (
	gnuRead     = 96 << 10
	ripgrepRead = 64 << 10
	ripgrepPeek = 3 // its first, which looks for a byte-order mark
)

// countAndFindNUL sets c.lines if it will be needed, and returns the offset of the first NUL that matters, or -1.
func (s *Searcher) countAndFindNUL(c *chunk) int {
	maybeNUL := s.Binary != Text && !s.Sampled
	text := c.Data[c.Unbroken:]
	switch {
	case maybeNUL:
		c.lines, maybeNUL = census.Take(text) // even if lines are not numbered, as it fetches a mapping fastest
	case s.opt.Goal == PrintLines && s.opt.LineNumbers && !c.Last:
		c.lines = s.count(text)
	}
	if maybeNUL {
		if i := bytes.IndexByte(text, 0); i >= 0 {
			return c.Unbroken + i
		}
	}
	return -1
}

// findBinary sets c.nulAt and c.binaryAt. A NUL near the start makes a whole
// input binary, and a later one counts from its own line. In binary data a NUL ends a line.
func (s *Searcher) findBinary(c *chunk) {
	nul := s.countAndFindNUL(c)
	c.nulAt, c.binaryAt = nul, -1
	if s.Binary == Text {
		return
	}
	window := gnuRead
	if s.opt.Ripgrep {
		window = ripgrepRead
	}
	if c.first && nul < 0 {
		c.nulAt = earlyNUL(c, window, s.Sampled)
	}
	switch {
	case c.nulAt < 0:
		return
	case c.first && s.opt.Ripgrep && !s.Sampled:
		c.binaryAt = s.readHolding(c.Data, c.nulAt)
	case c.first && c.nulAt < window:
		c.binaryAt = 0
	default:
		c.binaryAt = bytes.LastIndexByte(c.Data[:nul], '\n') + 1
	}
	if nul >= 0 && !s.skipsWhole(c) {
		c.Writable()
		for i, b := range c.Data[nul:] {
			if b == 0 {
				c.Data[nul+i] = '\n'
			}
		}
	}
}

// earlyNUL returns the offset of a NUL in the first bytes of an input, or -1.
// Those in the block itself have been looked at, unless the input is sampled.
func earlyNUL(c *chunk, window int, sampled bool) int {
	if sampled {
		if i := bytes.IndexByte(c.Data[:min(len(c.Data), window)], 0); i >= 0 {
			return i
		}
	}
	if len(c.Data) < window {
		if i := bytes.IndexByte(c.Ahead, 0); i >= 0 && len(c.Data)+i < window {
			return len(c.Data) + i
		}
	}
	return -1
}

// readHolding returns where the lines begin that ripgrep reads together with the byte at an offset.
func (s *Searcher) readHolding(text []byte, offset int) int {
	start := 0
	for end := ripgrepPeek; end <= min(offset, len(text)); {
		next := bytes.LastIndexByte(text[:end], '\n') + 1
		if next == start && end > ripgrepPeek {
			end += ripgrepRead // a long line
			continue
		}
		start, end = next, next+ripgrepRead
	}
	return start
}

// skips reports whether the binary data in c makes the input count as not matching.
func (s *Searcher) skips(c *chunk) bool {
	return s.Binary == Skip || s.Binary == SkipEarly && c.first && c.binaryAt == 0
}

// skipsWhole reports whether no line of c needs to be looked at.
func (s *Searcher) skipsWhole(c *chunk) bool {
	return c.binaryAt == 0 && (s.Binary == Quit || s.skips(c))
}

// noteNUL records the first NUL of the input, and from where on it keeps lines from being printed.
func (s *Searcher) noteNUL(at, from int64) {
	if !s.HasNUL {
		s.HasNUL, s.NULAt, s.binaryFrom = true, at, from
	}
}

// withholds reports whether ripgrep would leave a line unprinted as binary. If it is selected, the search ends.
func (s *Searcher) withholds(l *printer.Line) bool {
	if s.Sampled && s.Binary != Text {
		if i := bytes.IndexByte(l.Text, 0); i >= 0 {
			s.noteNUL(l.Offset+int64(i), l.Offset)
		}
	}
	if l.Offset < s.binaryFrom || s.opt.ShowBinary && s.Binary != Quit {
		return false
	}
	s.halted = s.halted || l.Selected || s.printedHits > 0 || s.Binary == Quit
	if l.Selected && s.Binary != Quit {
		s.printedHits++
	}
	return true
}
