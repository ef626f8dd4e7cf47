// This command is a rebar runner for github.com/dlclark/regexp2, the backtracker
// that Go programs use for lookaround.
package main

import (
	"github.com/dlclark/regexp2/v2"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/peers/internal/version"
)

func main() {
	protocol.Main(func() string { return version.Of("github.com/dlclark/regexp2/v2") }, protocol.Stateless(compile))
}

func compile(j *protocol.Job) (protocol.Matcher, error) {
	options := regexp2.None
	if j.IgnoreCase {
		options |= regexp2.IgnoreCase
	}
	if !j.Unicode {
		options |= regexp2.RE2 // Among other things, this makes \w, \d and \s ASCII.
	}
	switch j.Work {
	case protocol.Count, protocol.CountSpans, protocol.MatchStrings:
		re, err := regexp2.Compile(j.Alternation(), options)
		return searcher{re, string(j.Haystack)}, err
	case protocol.Lex, protocol.LexLoop:
		var rules lexer
		for _, p := range j.Patterns {
			re, err := regexp2.Compile(`\G(?:`+p+`)`, options)
			if err != nil {
				return nil, err
			}
			rules = append(rules, re)
		}
		return rules, nil
	}
	return nil, j.Unsupported()
}

// A searcher holds the haystack as a string, since regexp2 takes no bytes.
type searcher struct {
	re   *regexp2.Regexp
	text string
}

func (s searcher) Run(j *protocol.Job) (n int64) {
	if j.Work == protocol.MatchStrings {
		return s.matchStrings(j.Strings)
	}
	matches, err := s.re.FindAllStringIndex(s.text, -1)
	if err != nil {
		return -1
	}
	if j.Work == protocol.Count {
		return int64(len(matches))
	}
	for _, m := range matches {
		n += int64(m[1] - m[0])
	}
	return n
}

func (s searcher) matchStrings(texts []string) (n int64) {
	for _, text := range texts {
		matched, err := s.re.MatchString(text)
		if err != nil {
			return -1
		}
		if matched {
			n++
		}
	}
	return n
}

// A lexer works as highlighters do with regexp2: it decodes the text once, and
// tries each rule in turn at the offset.
type lexer []*regexp2.Regexp

func (l lexer) Run(j *protocol.Job) (n int64) {
	text := []rune(string(j.Haystack))
	for at := 0; at < len(text); {
		length := 0
		for i, re := range l {
			m, err := re.FindRunesMatchStartingAt(text, at)
			if err != nil {
				return -1
			}
			if m != nil {
				n, length = n+int64(i+1), m.RuneLength
				break
			}
		}
		at += max(1, length)
	}
	return n
}
