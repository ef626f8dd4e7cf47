package search

// A line on which the backtracker passes a limit ends the search of its input.
// The lines before it are dealt with as usual, and the error gives its number.

import (
	"bytes"
	"fmt"
)

// An overrun is what scanning notes about the backtracker's limits in one block.
type overrun struct {
	err   error
	lines int // before the line at fault, or else in the whole block
}

func (s *Searcher) noteOverrun(c *chunk) {
	if !s.matcher.Backtracks() {
		return
	}
	_, err := c.cursor.Err()
	c.overrun = overrun{err, s.count(c.Data[:s.scannedTo(c)])}
	c.cursor.ClearErr()
}

// scannedTo returns the start of the line at fault, or else the end of the block.
func (s *Searcher) scannedTo(c *chunk) int {
	if offset, err := c.cursor.Err(); err != nil {
		return bytes.LastIndexByte(c.Data[:offset], s.terminator) + 1
	}
	return len(c.Data)
}

// emitUntilOverrun is emit, but stops with an error after a block whose scan
// ended early, unless the search was over by then.
func (s *Searcher) emitUntilOverrun(c *chunk) bool {
	more := s.emit(c)
	s.scannedLines += int64(c.overrun.lines)
	if c.overrun.err == nil {
		return more
	}
	if s.Selected < s.quota && !s.BinaryMatch && !s.Skipped {
		s.Err = fmt.Errorf("line %d: %w", s.scannedLines+1, c.overrun.err)
	}
	return false
}
