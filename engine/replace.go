package engine

// This file replaces matches. A template is parsed once for all the matches
// of a call, and the matcher is asked for no group beyond the last one used.

import (
	"strings"

	"github.com/glush/glush/engine/internal/plan"
)

// ReplaceAll returns a copy of src with each successive match replaced by
// repl, in which $1 and ${name} stand for groups as in [Regexp.Expand].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	return bytesResult(src, re.replaceByTemplate(view(src), view(repl), false))
}

// ReplaceAllString is [Regexp.ReplaceAll] for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return stringResult(src, re.replaceByTemplate(src, repl, false))
}

// ReplaceAllLiteral returns a copy of src with each successive match replaced
// by repl as it stands: $ has no meaning in it.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return bytesResult(src, re.replaceByTemplate(view(src), view(repl), true))
}

// ReplaceAllLiteralString is [Regexp.ReplaceAllLiteral] for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return stringResult(src, re.replaceByTemplate(src, repl, true))
}

// ReplaceAllFunc returns a copy of src with each successive match replaced by
// what repl returns for it, in which $ has no meaning.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	// The function may change the text, so no match is looked for ahead of it.
	e := edit{src: view(src)}
	var loc [2]int
	cursor := re.matcher.Scan(re.input(e.src))
	for cursor.Next(loc[:]) {
		e.cut(loc[0], loc[1])
		e.out = append(e.out, repl(src[loc[0]:loc[1]])...)
	}
	return bytesResult(src, e.finish())
}

// ReplaceAllStringFunc is [Regexp.ReplaceAllFunc] for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	e := edit{src: src}
	re.eachBounds(src, func(start, end int) bool {
		e.cut(start, end)
		e.out = append(e.out, repl(src[start:end])...)
		return true
	})
	return stringResult(src, e.finish())
}

// ReplaceAllSubmatchFunc returns a copy of src with each successive match replaced
// by what repl returns, in which $ has no meaning. The function gets the match and
// its groups as [Regexp.FindSubmatch] gives them, and may keep them.
func (re *Regexp) ReplaceAllSubmatchFunc(src []byte, repl func(groups [][]byte) []byte) []byte {
	e := edit{src: view(src)}
	var blocks slab[[]byte]
	var space slotSpace
	loc := space.take(re.slots())
	cursor := re.matcher.Scan(re.input(e.src))
	for cursor.Next(loc) {
		e.cut(loc[0], loc[1])
		e.out = append(e.out, repl(cutBytes(blocks.cut(len(re.names)), src, loc))...)
	}
	return bytesResult(src, e.finish())
}

// ReplaceAllStringSubmatchFunc is [Regexp.ReplaceAllSubmatchFunc] for strings.
func (re *Regexp) ReplaceAllStringSubmatchFunc(src string, repl func(groups []string) string) string {
	e := edit{src: src}
	var blocks slab[string]
	var space slotSpace
	loc := space.take(re.slots())
	cursor := re.matcher.Scan(re.input(src))
	for cursor.Next(loc) {
		e.cut(loc[0], loc[1])
		e.out = append(e.out, repl(cutStrings(blocks.cut(len(re.names)), src, loc))...)
	}
	return stringResult(src, e.finish())
}

// replaceByTemplate puts the template, or with literal set its very text, in the
// place of each match.
func (re *Regexp) replaceByTemplate(src, repl string, literal bool) []byte {
	first, ok := re.matcher.FirstCandidate(src, 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, src, 0, re.longest)
	var parts partSpace
	var template []part
	groups := 1
	if !literal && strings.IndexByte(repl, '$') >= 0 {
		template = re.parseTemplate(parts[:0], repl)
		for _, p := range template {
			groups = max(groups, min(p.end, len(re.names)))
		}
	}
	var e edit
	e.src, e.spare = src, len(repl)
	var space slotSpace
	batch, slots := space.take(max(len(space), 2*groups)), 2*groups
	for more := true; more; {
		found := cursor.NextBatch(batch, slots, slots)
		for i := range found {
			loc := batch[i*slots:][:slots]
			e.cut(loc[0], loc[1])
			if template == nil {
				e.out = append(e.out, repl...)
			} else {
				e.out = expand(e.out, template, re.names, src, loc)
			}
		}
		more = (found+1)*slots > len(batch)
	}
	return e.finish()
}

// An edit is a copy of a text in the making. Nothing is allocated before the first match.
type edit struct {
	src   string
	out   []byte // nil until then
	done  int    // how much of src out stands for
	spare int    // room to allocate beyond the length of src
}

// cut copies what comes before a match, and passes over the match.
func (e *edit) cut(start, end int) {
	if e.out == nil {
		e.out = make([]byte, 0, len(e.src)+e.spare)
	}
	e.out, e.done = append(e.out, e.src[e.done:start]...), end
}

// finish returns the whole copy, or nil if there was no match.
func (e *edit) finish() []byte {
	if e.out == nil {
		return nil
	}
	out := append(e.out, e.src[e.done:]...)
	if len(out) < len(e.src)/4 {
		// A small result should not keep a large buffer alive.
		out = append([]byte{}, out...)
	}
	return out
}

// bytesResult returns what regexp does for a finished edit of src: always a copy,
// and nil if that is empty.
func bytesResult(src, out []byte) []byte {
	switch {
	case out == nil:
		return append([]byte(nil), src...)
	case len(out) == 0:
		return nil
	}
	return out
}

func stringResult(src string, out []byte) string {
	if out == nil {
		return src
	}
	return view(out)
}
