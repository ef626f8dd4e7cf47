package backtrack

// This file passes over offsets at which no match begins.

import (
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

const (
	skippedBytes = 4 // that the test of first bytes reads in one step

	// The search for a literal is as fast as any prefilter, so the bytes that it reads
	// hardly count toward a better one. What counts is how often it has to stop.
	searchedBytes, stopSteps = 512, 4
)

// index returns where a literal next occurs from Start on. It returns -1 if it
// does not, or if the steps run out.
//
// It searches for the literal's ends and one more of its bytes. Where those are found
// without the rest, it goes on with a byte that was missing, and so settles on a rare one.
func (s *Search) index(literal string) int {
	rest, probe := s.Text[s.Start:], len(literal)/2
	for len(rest) >= len(literal) && s.Steps >= 0 {
		starts := min(len(rest)-len(literal)+1, simd.MaxScan)
		n := simd.IndexEnds(rest[:starts+len(literal)-1], literal, probe)
		if n < 0 {
			rest, s.Steps = rest[starts:], s.Steps-stopSteps-starts/searchedBytes
			continue
		}
		rest, s.Steps = rest[n:], s.Steps-stopSteps-n/searchedBytes-len(literal)/literalBytes
		if len(literal) <= 3 || rest[:len(literal)] == literal {
			return len(s.Text) - len(rest)
		}
		for probe = 1; rest[probe] == literal[probe]; {
			probe++
		}
		rest, s.Steps = rest[1:], s.Steps-probe/runBytes
	}
	return -1
}

// Lacks reports true only if a short text lacks the pattern's longest literal. It
// needs no Search, and takes about LackSteps.
func (p *Program) Lacks(text string) bool {
	literal := p.prefix
	if len(p.required) > len(literal) {
		literal = p.required
	}
	return literal != "" && len(text) <= longText && simd.IndexEnds(text, literal, len(literal)/2) < 0
}

// LackSteps is the cost of [Program.Lacks].
const LackSteps = stopSteps

// skip moves the start to the next offset at which a match may begin. It reports
// false if there is none, or if the steps run out.
func (s *Search) skip(first *inst) bool {
	if s.prefix != "" {
		at := s.index(s.prefix)
		s.Start = max(s.Start, at)
		return at >= 0
	}
	text, i := s.Text, s.Start
	stop := i + min(len(text)-i, skippedBytes*(min(s.Steps, simd.MaxScan)+1))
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
