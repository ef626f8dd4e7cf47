// glush as a measured engine.

package engines

import (
	"unicode/utf8"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

func options(j *protocol.Job, disable engine.Layer) engine.Options {
	return engine.Options{IgnoreCase: j.IgnoreCase, Unicode: j.NeedsUnicodeClasses(), Bytes: !j.Unicode && !j.LikeRegexp, Disable: disable}
}

// spelling returns a pattern as glush must be given it. On bytes, rebar means a
// character of the pattern to match the bytes of its UTF-8 form.
func spelling(pattern string, o engine.Options) string {
	if !o.Bytes {
		return pattern
	}
	runes := make([]rune, len(pattern))
	for i := range runes {
		runes[i] = rune(pattern[i])
	}
	return string(runes)
}

func compile(pattern string, o engine.Options) (*engine.Regexp, error) {
	return inEitherSyntax(o, func(o engine.Options) (*engine.Regexp, error) { return engine.CompileWith(spelling(pattern, o), o) })
}

// inEitherSyntax compiles in Go's syntax, as a user of regexp does, and in Perl's
// what that refuses. The protocol does not say which a task is written in.
func inEitherSyntax[C *engine.Regexp | *engine.Set](o engine.Options, compile func(engine.Options) (C, error)) (C, error) {
	compiled, err := compile(o)
	if err != nil {
		o.Syntax = engine.PerlSyntax
		return compile(o)
	}
	return compiled, nil
}

func isSet(j *protocol.Job) bool {
	return j.Work == protocol.Rules || j.Work == protocol.FirstRule || j.Work == protocol.Lex || j.Work == protocol.LexLoop || len(j.Patterns) > 1
}

// glush returns the engine that makes regexp's calls, without the given layers.
func glush(disable engine.Layer) protocol.Engine {
	return func(j *protocol.Job) (protocol.Matcher, error) {
		o := options(j, disable)
		if j.Work == protocol.RegexRedux {
			return protocol.Redux(func(p string) (protocol.Regexp, error) { return compile(p, o) }), nil
		}
		if isSet(j) {
			return compileSet(j, o, false)
		}
		re, err := compile(j.Alternation(), o)
		if j.Work.CountsCopies() {
			return streamer{re}, err
		}
		return protocol.Calls{Regexp: re}, err
	}
}

func noAlloc(j *protocol.Job) (protocol.Matcher, error) {
	if j.Work == protocol.Replace || j.Work == protocol.Split || j.Work == protocol.RegexRedux || j.Work.CountsCopies() {
		return nil, j.Unsupported()
	}
	if isSet(j) {
		return compileSet(j, options(j, 0), true)
	}
	re, err := compile(j.Alternation(), options(j, 0))
	if err != nil {
		return nil, err
	}
	groups := 1
	if j.Work.Captures() {
		groups += re.NumSubexp()
	}
	return &finder{re, make([]int, 2*groups), options(j, 0).Bytes}, nil
}

// A finder searches into one buffer of its own.
type finder struct {
	re    *engine.Regexp
	loc   []int
	bytes bool // each byte is a character
}

func (f *finder) Run(j *protocol.Job) (n int64) {
	switch j.Work {
	case protocol.Count:
		return int64(f.re.Count(j.Haystack))
	case protocol.CountSpans:
		for match := range f.re.All(j.Haystack) {
			n += int64(len(match))
		}
	case protocol.CountCaptures:
		return f.groups(j.Haystack)
	case protocol.GrepCaptures:
		for line := range protocol.Lines(j.Haystack) {
			n += f.groups(line)
		}
	default:
		return protocol.Calls{Regexp: f.re}.Run(j) // Match allocates nothing as it is
	}
	return n
}

// groups counts the groups of the matches that FindAll would return.
func (f *finder) groups(text []byte) (groups int64) {
	for at, lastEnd := 0, -1; at <= len(text) && f.re.FindAt(text, at, f.loc); {
		start, end := f.loc[0], f.loc[1]
		if end > lastEnd { // an empty match right after another does not count
			groups += protocol.Groups(f.loc)
		}
		at, lastEnd = end, end
		if start == end {
			at += f.width(text[end:])
		}
	}
	return groups
}

// width is the step past an empty match at the start of text.
func (f *finder) width(text []byte) int {
	if _, n := utf8.DecodeRune(text); n > 1 && !f.bytes {
		return n
	}
	return 1
}
