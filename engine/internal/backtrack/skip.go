package backtrack

// This file passes over offsets at which no match begins.

import "strings"

const (
	skippedBytes = 4 // that the test of first bytes reads in one step

	// The search for one byte is as fast as any prefilter, so the bytes that it reads
	// hardly count toward a better one. What counts is how often it has to stop.
	searchedBytes, stopSteps = 512, 4

	// Package strings has a vector search for a whole literal in so short a text.
	shortText = 64
	// It reads no more than this at a time, since the collector cannot stop it.
	maxScan = 256 << 10
)

// index returns where a literal next occurs from Start on. It returns -1 if it
// does not, or if the steps run out.
//
// It searches for one of the literal's bytes. Where that is found without the rest,
// it goes on with a byte that was missing, and so settles on a rare one.
func (s *Search) index(literal string) int {
	text, at, probe := s.Text, s.Start, 0
	if len(text)-at <= shortText {
		s.Steps -= stopSteps
		if n := strings.Index(text[at:], literal); n >= 0 {
			return at + n
		}
		return -1
	}
	for last := len(text) - len(literal); at <= last && s.Steps >= 0; {
		starts := min(last-at+1, maxScan)
		n := strings.IndexByte(text[at+probe:][:starts], literal[probe])
		if n < 0 {
			at, s.Steps = at+starts, s.Steps-starts/searchedBytes-1
			continue
		}
		at += n
		// From the end, since in UTF-8 the first byte of a rune is the commonest.
		candidate := text[at:][:len(literal)]
		for probe = len(literal) - 1; probe >= 0 && candidate[probe] == literal[probe]; {
			probe--
		}
		s.Steps -= stopSteps + n/searchedBytes + (len(literal)-probe)/skippedBytes
		if probe < 0 {
			return at
		}
		at++
	}
	return -1
}

// skip moves the start to the next offset at which a match may begin. It reports
// false if there is none, or if the steps run out.
func (s *Search) skip(first *inst) bool {
	if s.prefix != "" {
		at := s.index(s.prefix)
		s.Start = max(s.Start, at)
		return at >= 0
	}
	// Either all bytes beyond ASCII may begin a match or none, so this finds the start of a rune.
	text, i := s.Text, s.Start
	stop := i + min(len(text)-i, skippedBytes*(min(s.Steps, maxScan)+1))
	for i < stop && !first.has(text[i]) {
		i++
	}
	for i < len(text) && !s.isBoundary(s.Start, i) {
		i++
	}
	s.Steps, s.Start = s.Steps-(i-s.Start)/skippedBytes, i
	return s.Steps >= 0
}
