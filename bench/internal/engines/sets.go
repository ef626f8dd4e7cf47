// The work that regexp has no calls for: sets of patterns, and streams.

package engines

import (
	"bytes"
	"io"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

type setMatcher struct {
	*engine.Set
	buffer []int // nil, unless Rules must not allocate
}

func compileSet(j *protocol.Job, o engine.Options, reuse bool) (protocol.Matcher, error) {
	switch j.Work {
	case protocol.Rules, protocol.Count, protocol.CountSpans, protocol.Grep, protocol.FirstRule, protocol.Lex:
	case protocol.LexLoop:
		return compileLexerLoop(j, o)
	default:
		return nil, j.Unsupported()
	}
	patterns := make([]string, len(j.Patterns))
	for i, p := range j.Patterns {
		patterns[i] = spelling(p, o)
	}
	set, err := inEitherSyntax(o, func(o engine.Options) (*engine.Set, error) { return engine.CompileSetWith(patterns, o) })
	s := setMatcher{Set: set}
	if reuse {
		s.buffer = make([]int, 0, len(j.Patterns))
	}
	return s, err
}

func (s setMatcher) Run(j *protocol.Job) (n int64) {
	switch j.Work {
	case protocol.Rules:
		for _, piece := range j.Pieces {
			for _, i := range s.AppendMatches(s.buffer, piece) {
				n += int64(i + 1)
			}
		}
	case protocol.FirstRule:
		return firstRules(s.Set, j.Strings)
	case protocol.Lex:
		return lex(j.Haystack, s.MatchAt)
	case protocol.Count:
		for range s.All(j.Haystack) {
			n++
		}
	case protocol.CountSpans:
		for m := range s.All(j.Haystack) {
			n += int64(m.End - m.Start)
		}
	case protocol.Grep:
		for line := range protocol.Lines(j.Haystack) {
			if s.Match(line) {
				n++
			}
		}
	}
	return n
}

// A streamer visits each match's offsets, through a reader or in memory.
type streamer struct{ *engine.Regexp }

func (s streamer) Run(j *protocol.Job) (n int64) {
	if j.Work == protocol.Unstreamed {
		for range s.AllIndex(j.Whole) {
			n++
		}
		return n
	}
	stream := s.Stream(source(j))
	for stream.Next() {
		n++
	}
	if stream.Err() != nil {
		return -1
	}
	return n
}

func source(j *protocol.Job) io.Reader {
	if j.Work == protocol.StreamWhole {
		return bytes.NewReader(j.Whole)
	}
	copies := make([]io.Reader, j.Factor)
	for i := range copies {
		copies[i] = bytes.NewReader(j.Haystack)
	}
	return io.MultiReader(copies...)
}
