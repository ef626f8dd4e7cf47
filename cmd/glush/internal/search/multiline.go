package search

// This file scans a block that is a whole input for matches that may span lines.

import (
	"bytes"
	"iter"
)

// linesOf widens a match to the lines that it touches, without the last one's terminator.
// No line begins between floor and the match unless a terminator is found there.
func (s *Searcher) linesOf(text []byte, loc []int, floor int) (start, end int) {
	start = floor + bytes.LastIndexByte(text[floor:loc[0]], s.terminator) + 1
	return start, s.lineEnd(text, max(loc[1]-1, start))
}

// selectRuns makes a hit of each run of adjacent lines that matches touch. The limit counts matches.
func (s *Searcher) selectRuns(c *chunk) {
	var run *hit
	c.cursor.Search(c.Data)
	defer c.cursor.Stop()
	for loc := c.cursor.Next(); loc != nil; loc = c.cursor.Next() {
		inRun := run != nil && loc[0] <= run.end
		full := int64(c.matches) >= s.limit
		if full && !inRun || loc[0] == len(c.Data) && (inRun || loc[0] == 0 || c.Data[loc[0]-1] == s.terminator) {
			break
		}
		switch {
		case inRun && (full || loc[1] <= run.end+1):
		case inRun:
			run.end = s.lineEnd(c.Data, loc[1]-1)
		default:
			run = s.addRun(c, run, loc)
		}
		c.matches++
		run.matches = c.matches
		if s.opt.Goal == PrintLines && s.opt.Matches {
			c.saveWithin(run, loc)
		}
	}
	c.selected = len(c.hits)
}

// addRun adds the lines of a match that begins after the last run, and returns the run that they are in.
func (s *Searcher) addRun(c *chunk, last *hit, loc []int) *hit {
	floor := 0
	if last != nil {
		floor = last.end + 1
	}
	start, end := s.linesOf(c.Data, loc, floor)
	if last != nil && start == floor {
		last.end = end
		return last
	}
	c.hits = append(c.hits, hit{start: start, end: end, offsetsEnd: -1})
	return &c.hits[len(c.hits)-1]
}

// saveWithin keeps the offsets of a match, counted from the start of its run and cut off at its end.
func (c *chunk) saveWithin(run *hit, loc []int) {
	for _, offset := range loc {
		if offset >= 0 {
			offset = max(min(offset, run.end+1)-run.start, 0)
		}
		c.offsets = append(c.offsets, offset)
	}
	run.offsetsEnd = int32(len(c.offsets))
}

// matchingRuns yields the lines of each match, where each search begins on the line after the last match.
func (s *Searcher) matchingRuns(c *chunk) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		c.cursor.Aim(c.Data)
		for at := 0; at < len(c.Data); {
			loc := c.cursor.From(at)
			if loc == nil {
				return
			}
			start, end := s.linesOf(c.Data, loc, at)
			if start == len(c.Data) || !yield(start, end) {
				return
			}
			at = end + 1
		}
	}
}

// innerLines returns how many lines a hit has besides its first.
func (s *Searcher) innerLines(text []byte) int {
	if !s.opt.Multiline {
		return 0
	}
	return s.count(text)
}
