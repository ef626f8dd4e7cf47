package pattern

// This file fits trees to a search in which a match may span lines.

import (
	"slices"

	"github.com/glush/glush/compile"
)

// SpansLines reports whether the text must be searched as a whole, by
// [Cursor.Search], and not by [Cursor.Lines]. As for ripgrep, an anchor is enough for that.
func (m *Matcher) SpansLines() bool { return m.spans }

// NamesNewline reports whether some part of a pattern can never match, as it asks for a newline.
func (m *Matcher) NamesNewline() bool { return m.cr.newline }

// multilinePrefix returns the flags that give a pattern in Go's syntax the anchors and the dot of the search.
func (o *Options) multilinePrefix() string {
	switch {
	case !o.Multiline || o.isPOSIX():
		return ""
	case o.DotAll:
		return "(?ms)"
	}
	return "(?m)"
}

func (o *Options) isPOSIX() bool { return o.Syntax == Basic || o.Syntax == Extended }

func (o *Options) terminator() rune {
	if o.NullData {
		return 0
	}
	return '\n'
}

// seesLineEnds reports whether a tree can read a line's terminator, or has an anchor and that is a newline.
func seesLineEnds(e *compile.Expr, terminator rune) bool {
	switch e.Op {
	case compile.OpLiteral:
		return slices.Contains(e.Runes, terminator)
	case compile.OpClass:
		return runeSet(e.Runes).has(terminator)
	case compile.OpAssert:
		return terminator == '\n' && !looksAtWords(e)
	case compile.OpComplement:
		return true
	}
	return slices.ContainsFunc(e.Sub, func(sub *compile.Expr) bool { return seesLineEnds(sub, terminator) })
}

// spanning adjusts a node for a search of many lines. POSIX's anchors and dot
// keep the meaning that they have within a line. Where CRLF is a line's end
// without having been asked for, a newline in the pattern stands for it too.
func (o *Options) spanning(e *compile.Expr) *compile.Expr {
	switch {
	case e.Op == compile.OpAssert && o.isPOSIX() && e.Look == compile.BeginText:
		return assert(compile.BeginLine)
	case e.Op == compile.OpAssert && o.isPOSIX() && e.Look == compile.EndText:
		return assert(compile.EndLine)
	case e.Op == compile.OpClass && o.isPOSIX() && !o.DotAll && len(e.Runes) == 2 && e.Runes[0] == 0 && e.Runes[1] >= 0xff:
		return runeSet(e.Runes).without('\n').expr()
	case e.Op == compile.OpLiteral && o.CRLF && !o.StrictCRLF && slices.Contains(e.Runes, '\n'):
		var parts []*compile.Expr
		for i, r := range e.Runes {
			if r == '\n' {
				parts = append(parts, optionalCR())
			}
			if r == '\n' || i == 0 {
				parts = append(parts, &compile.Expr{Op: e.Op, Fold: e.Fold})
			}
			last := parts[len(parts)-1]
			last.Runes = append(last.Runes, r)
		}
		return concat(parts)
	}
	return e
}

func optionalCR() *compile.Expr { return compile.Repeat(runeSet("\r\r").expr(), 0, 1, false) }
