package pattern

// The engine reads a byte that is not UTF-8 as U+FFFD. Where nothing may match
// such a byte, a real U+FFFD must still be a character. So the tree and the
// text both have a noncharacter of the same length in its place.

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

const standIn = '\ufdd0'

// withoutInvalid returns a tree that matches no byte that is not UTF-8.
func (m *Matcher) withoutInvalid(tree *compile.Expr) *compile.Expr {
	return rewrite(tree, func(e *compile.Expr) *compile.Expr {
		switch {
		case e.Op == compile.OpClass && runeSet(e.Runes).has(utf8.RuneError):
			m.standsIn = true
			return runeSet(e.Runes).without(utf8.RuneError).with(standIn).expr()
		case e.Op == compile.OpLiteral && slices.Contains(e.Runes, utf8.RuneError):
			m.standsIn = true
			return &compile.Expr{Op: e.Op, Fold: e.Fold, Runes: []rune(string(withStandIns([]byte(string(e.Runes)))))}
		}
		return e
	})
}

func withStandIns(text []byte) []byte {
	return bytes.ReplaceAll(text, []byte("\ufffd"), []byte(string(standIn)))
}

// view returns a text as the engine is to see it, with the same offsets.
func (m *Matcher) view(text []byte) []byte {
	if m.standsIn && bytes.Contains(text, []byte("\ufffd")) {
		return withStandIns(text)
	}
	return text
}
