// The steps of a user-agent parser and of a lexer.

package engines

import (
	"unicode/utf8"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

// maxGroups bounds the groups of one rule that these workloads record.
const maxGroups = 16

func firstRules(set *engine.Set, texts []string) (n int64) {
	loc := make([]int, 2*maxGroups)
	for _, text := range texts {
		if rule := set.FirstString(text, loc); rule >= 0 {
			n += int64(rule+1) + protocol.Groups(loc[:min(len(loc), 2+2*set.Regexp(rule).NumSubexp())])
		}
	}
	return n
}

// lex cuts text into tokens. Its step returns the rule that matches at an offset, or -1.
func lex(text []byte, step func(text []byte, at int, loc []int) int) (n int64) {
	loc := make([]int, 2*maxGroups)
	for at := 0; at < len(text); {
		rule := step(text, at, loc)
		n += int64(rule + 1)
		if rule >= 0 && loc[1] > at {
			at = loc[1]
		} else {
			_, width := utf8.DecodeRune(text[at:])
			at += width
		}
	}
	return n
}

// A lexerLoop tries its rules one by one.
type lexerLoop []*engine.Regexp

func compileLexerLoop(j *protocol.Job, o engine.Options) (protocol.Matcher, error) {
	var loop lexerLoop
	for _, p := range j.Patterns {
		re, err := compile(p, o)
		if err != nil {
			return nil, err
		}
		loop = append(loop, re)
	}
	return loop, nil
}

func (l lexerLoop) Run(j *protocol.Job) int64 { return lex(j.Haystack, l.matchAt) }

func (l lexerLoop) matchAt(text []byte, at int, loc []int) int {
	for i, re := range l {
		if re.MatchAt(text, at, loc) {
			return i
		}
	}
	return -1
}
