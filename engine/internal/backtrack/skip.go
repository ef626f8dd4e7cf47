package backtrack

// This file passes over offsets at which no match begins.

import (
	"strings"
	"unicode/utf8"
)

const (
	skippedBytes = 4 // that the test of first bytes reads in one step

	// The search for one byte is as fast as any prefilter, so the bytes that it reads
	// hardly count toward a better one. What counts is how often it has to stop.
	searchedBytes, stopSteps = 512, 4

	// A byte that was this far off is kept as the one to search for.
	rareAfter = 64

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
		candidate := text[at:][:len(literal)]
		s.Steps -= stopSteps + n/searchedBytes + len(literal)/literalBytes
		if candidate == literal {
			return at
		}
		// From the end, since in UTF-8 the first byte of a rune is the commonest.
		for k := min(len(literal), maxPrefix) - 1; k >= 0 && n < rareAfter; k-- {
			if candidate[k] != literal[k] && literal[k] != literal[probe] {
				probe = k
				break
			}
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
	text, i := s.Text, s.Start
	stop := i + min(len(text)-i, skippedBytes*(min(s.Steps, maxScan)+1))
	for ; i < stop; i++ {
		if b := text[i]; first.has(b) && (b < utf8.RuneSelf || s.wideLeads == 0 || b >= 0xc0 && s.wideLeads>>(b&63)&1 != 0) {
			break
		}
	}
	for i < len(text) && !s.isBoundary(s.Start, i) {
		i++
	}
	s.Steps, s.Start = s.Steps-(i-s.Start)/skippedBytes, i
	return s.Steps >= 0
}

// leadsOf returns a bit for each byte from 0xc0 on that begins a rune of a class, or
// 0 if that does not help or would take long to work out.
func (p *Program) leadsOf(class *inst) (leads uint64) {
	const maxRanges = 16
	if class.op != opClass || class.flags&(someWide|allWide) != someWide || p.rawBytes {
		return 0
	}
	pairs := p.ranges[class.arg]
	if len(pairs) > 2*maxRanges || inRanges(pairs, utf8.RuneError) {
		return 0
	}
	for i := 0; i < len(pairs); i += 2 {
		for lead := leadOf(pairs[i]); lead <= leadOf(pairs[i+1]); lead++ {
			leads |= 1 << lead
		}
	}
	return leads
}

// leadOf returns the low six bits of a rune's first byte, which are 0 for ASCII.
func leadOf(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return 0
	case r < 1<<11:
		return r >> 6
	case r < 1<<16:
		return 0x20 | r>>12
	}
	return 0x30 | r>>18
}
