package pattern

// An anchor gives a prefilter nothing to look for, and $ needs a copy of the
// text in which CRs are masked. So where a literal is anchored, the line ends
// themselves are searched for: ^end$ becomes \nend\r?\n.

import (
	"bytes"
	"slices"
	"sync"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine"
)

// minFramed is the least block, in bytes, that repays compiling a second pattern.
const minFramed = 16 << 10

// A framed pattern matches a literal together with the line ends that its anchors ask for.
type framed struct {
	leading, trailing bool // a match has the newline before its line; the one after it
	compiled          func() (*engine.Regexp, error)
}

// frame returns the framed form of a list, or nil if that is not one anchored literal.
func (o *Options) frame(l *list, m *Matcher) *framed {
	if len(l.texts) != 1 || o.Multiline || o.NullData || len(l.trees) == 0 && !o.WholeLines {
		return nil
	}
	tree := o.union(l, 0, 1)
	if slices.ContainsFunc(factors(tree), func(e *compile.Expr) bool { return len(e.Sub) > 0 }) {
		return nil // it is not worth fitting
	}
	parts := factors(o.fit(tree, m))
	is := func(e *compile.Expr, look compile.Look) bool { return e.Op == compile.OpAssert && e.Look == look }
	f := &framed{}
	for len(parts) > 0 && is(parts[0], compile.BeginLine) {
		f.leading, parts = true, parts[1:]
	}
	for len(parts) > 0 && is(parts[len(parts)-1], compile.EndLine) {
		f.trailing, parts = true, parts[:len(parts)-1]
	}
	switch {
	case slices.ContainsFunc(parts, func(e *compile.Expr) bool { return e.Op != compile.OpLiteral || len(e.Runes) == 0 }):
		return nil
	case !f.leading && !f.trailing, len(parts) == 0 && f.leading != f.trailing:
		return nil
	}
	f.compiled = sync.OnceValues(func() (*engine.Regexp, error) {
		newline := &compile.Expr{Op: compile.OpLiteral, Runes: []rune{'\n'}}
		if f.leading {
			parts = slices.Insert(parts, 0, newline)
		}
		if f.trailing && m.crlf {
			parts = append(parts, optionalCR())
		}
		if f.trailing {
			parts = append(parts, newline)
		}
		return engine.CompileTree(compile.NewPattern(concat(parts), nil), engine.Options{Bytes: m.bytes})
	})
	return f
}

// factors returns the trees whose concatenation a tree is.
func factors(e *compile.Expr) []*compile.Expr {
	if e.Op != compile.OpConcat {
		return []*compile.Expr{e}
	}
	var all []*compile.Expr
	for _, sub := range e.Sub {
		all = append(all, factors(sub)...)
	}
	return all
}

// framedLines yields the lines of a block that the main pattern matches, given its framed form.
func (m *Matcher) framedLines(re *engine.Regexp, block []byte, yield func(start, end int) bool) {
	// The first line has no newline before it, and the last may have none after it.
	try := func(start, end int) bool { return !m.main.Match(m.Content(block[start:end])) || yield(start, end) }
	at := bytes.IndexByte(block, '\n')
	if at < 0 {
		try(0, len(block))
		return
	}
	if !try(0, at) {
		return
	}
	whole := block[:bytes.LastIndexByte(block, '\n')+1]
	var loc [2]int
	for re.FindAt(whole, at, loc[:]) {
		start := loc[0] + 1
		if !m.main.framed.leading {
			start = at + bytes.LastIndexByte(whole[at:loc[0]], '\n') + 1
		}
		at = loc[1] - 1
		if !m.main.framed.trailing {
			at += bytes.IndexByte(whole[at:], '\n')
		}
		if !yield(start, at) {
			return
		}
	}
	if len(whole) < len(block) {
		try(len(whole), len(block))
	}
}
