// The models in terms of regexp's API. Every Go engine that offers that API is
// measured through these same calls.

package protocol

import (
	"sync"
	"sync/atomic"
)

// Regexp is the part of regexp's API that the models call.
type Regexp interface {
	Match(b []byte) bool
	MatchString(s string) bool
	FindStringSubmatchIndex(s string) []int
	FindAllIndex(b []byte, n int) [][]int
	FindAllSubmatchIndex(b []byte, n int) [][]int
	ReplaceAll(src, repl []byte) []byte
	Split(s string, n int) []string
}

// LikeRegexp makes an engine of a function like regexp.Compile. Having no sets,
// it tests rules in a loop, and finds the matches of several patterns as one
// alternation.
func LikeRegexp[R Regexp](compile func(string) (R, error)) Engine {
	return func(j *Job) (Matcher, error) {
		if j.NeedsUnicodeClasses() {
			return nil, ErrUnicode
		}
		flags := ""
		if j.IgnoreCase {
			flags = "(?i)"
		}
		switch j.Work {
		case Stream, StreamWhole, Unstreamed, Lex, LexLoop:
			return nil, j.Unsupported()
		case RegexRedux:
			return Redux(func(p string) (Regexp, error) { return compile(flags + p) }), nil
		case Rules, FirstRule:
			var loop ruleLoop
			for _, p := range j.Patterns {
				re, err := compile(flags + p)
				if err != nil {
					return nil, err
				}
				loop = append(loop, re)
			}
			return loop, nil
		}
		re, err := compile(flags + j.Alternation())
		return Calls{re}, err
	}
}

type ruleLoop []Regexp

func (l ruleLoop) Run(j *Job) (n int64) {
	for _, text := range j.Strings {
		n += l.first(text)
	}
	for _, piece := range j.Pieces {
		for i, re := range l {
			if re.Match(piece) {
				n += int64(i + 1)
			}
		}
	}
	return n
}

func (l ruleLoop) first(text string) int64 {
	for i, re := range l {
		if loc := re.FindStringSubmatchIndex(text); loc != nil {
			return int64(i+1) + Groups(loc)
		}
	}
	return 0
}

// Calls is the matcher of one compiled pattern.
type Calls struct{ Regexp }

// Run implements Matcher.
func (c Calls) Run(j *Job) (n int64) {
	switch j.Work {
	case Count:
		return int64(len(c.FindAllIndex(j.Haystack, -1)))
	case CountSpans:
		for _, m := range c.FindAllIndex(j.Haystack, -1) {
			n += int64(m[1] - m[0])
		}
	case CountCaptures:
		return c.captures(j.Haystack)
	case Grep:
		for line := range Lines(j.Haystack) {
			if c.Match(line) {
				n++
			}
		}
	case GrepCaptures:
		for line := range Lines(j.Haystack) {
			n += c.captures(line)
		}
	case MatchStrings:
		return c.matchStrings(j.Strings)
	case Parallel:
		return c.parallel(j.Strings, j.Factor)
	case Replace:
		return int64(len(c.ReplaceAll(j.Haystack, []byte(ReplaceTemplate))))
	case Split:
		return int64(len(c.Split(j.Text, -1)))
	}
	return n
}

func (c Calls) captures(text []byte) (n int64) {
	for _, m := range c.FindAllSubmatchIndex(text, -1) {
		n += Groups(m)
	}
	return n
}

func (c Calls) matchStrings(texts []string) (n int64) {
	for _, s := range texts {
		if c.MatchString(s) {
			n++
		}
	}
	return n
}

func (c Calls) parallel(texts []string, goroutines int) int64 {
	var sum atomic.Int64
	var wg sync.WaitGroup
	for range goroutines {
		wg.Go(func() { sum.Add(c.matchStrings(texts)) })
	}
	wg.Wait()
	return sum.Load()
}

// Groups counts the groups that took part in a match, given their offset pairs.
func Groups(loc []int) (n int64) {
	for i := 0; i < len(loc); i += 2 {
		if loc[i] >= 0 {
			n++
		}
	}
	return n
}
