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
	case protocol.Rules, protocol.Count, protocol.CountSpans, protocol.Grep:
	default:
		return nil, j.Unsupported()
	}
	set, err := engine.CompileSetWith(j.Patterns, o)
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
	case protocol.Count:
		for range s.All(j.Haystack) {
			n++
		}
	case protocol.CountSpans:
		for m := range s.All(j.Haystack) {
			n += int64(m.End - m.Start)
		}
	case protocol.Grep:
		for line, rest := []byte(nil), j.Haystack; len(rest) > 0; {
			if line, rest = protocol.CutLine(rest); s.Match(line) {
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
	copies := make([]io.Reader, j.Factor)
	for i := range copies {
		copies[i] = bytes.NewReader(j.Haystack)
	}
	stream := s.Stream(io.MultiReader(copies...))
	for stream.Next() {
		n++
	}
	if stream.Err() != nil {
		return -1
	}
	return n
}
