// glush as a measured engine.

package engines

import (
	"unicode/utf8"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

func options(j *protocol.Job, disable engine.Layer) engine.Options {
	return engine.Options{IgnoreCase: j.IgnoreCase, Unicode: j.NeedsUnicodeClasses(), Disable: disable}
}

func isSet(j *protocol.Job) bool { return j.Work == protocol.Rules || len(j.Patterns) > 1 }

// glush returns the engine that makes regexp's calls, without the given layers.
func glush(disable engine.Layer) protocol.Engine {
	return func(j *protocol.Job) (protocol.Matcher, error) {
		if isSet(j) {
			return compileSet(j, options(j, disable), false)
		}
		re, err := engine.CompileWith(j.Patterns[0], options(j, disable))
		if j.Work.CountsCopies() {
			return streamer{re}, err
		}
		return protocol.Calls{Regexp: re}, err
	}
}

func noAlloc(j *protocol.Job) (protocol.Matcher, error) {
	if j.Work == protocol.Replace || j.Work == protocol.Split || j.Work.CountsCopies() {
		return nil, j.Unsupported()
	}
	if isSet(j) {
		return compileSet(j, options(j, 0), true)
	}
	re, err := engine.CompileWith(j.Patterns[0], options(j, 0))
	if err != nil {
		return nil, err
	}
	groups := 1
	if j.Work.Captures() {
		groups += re.NumSubexp()
	}
	return &finder{re, make([]int, 2*groups)}, nil
}

// A finder searches into one buffer of its own.
type finder struct {
	re  *engine.Regexp
	loc []int
}

func (f *finder) Run(j *protocol.Job) (n int64) {
	switch j.Work {
	case protocol.Count:
		return int64(f.re.Count(j.Haystack))
	case protocol.CountSpans:
		n, _ = f.all(j.Haystack)
	case protocol.CountCaptures:
		_, n = f.all(j.Haystack)
	case protocol.GrepCaptures:
		for line := range protocol.Lines(j.Haystack) {
			_, groups := f.all(line)
			n += groups
		}
	default:
		return protocol.Calls{Regexp: f.re}.Run(j) // Match allocates nothing as it is
	}
	return n
}

// all sums the lengths and the groups of the matches that FindAll would return.
func (f *finder) all(text []byte) (length, groups int64) {
	for at, lastEnd := 0, -1; at <= len(text) && f.re.FindAt(text, at, f.loc); {
		start, end := f.loc[0], f.loc[1]
		if end > lastEnd { // an empty match right after another does not count
			length += int64(end - start)
			groups += protocol.Groups(f.loc)
		}
		at, lastEnd = end, end
		if start == end {
			_, width := utf8.DecodeRune(text[end:])
			at += max(1, width)
		}
	}
	return length, groups
}
