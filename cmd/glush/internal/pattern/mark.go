package pattern

import (
	"slices"
	"strings"

	"github.com/glush/glush/compile"
)

const byteOrderMark = '\ufeff'

// markUse says how a pattern asks for a byte-order mark, which must then stay in the text.
type markUse struct {
	asRune  bool
	asBytes bool // it has the characters that the bytes of one are, taken one by one
}

// NamesMark reports whether a pattern asks for a byte-order mark as a character, and whether as bytes.
func (m *Matcher) NamesMark() (asRune, asBytes bool) { return m.mark.asRune, m.mark.asBytes && m.bytes }

func (u *markUse) noteText(text string) {
	u.asRune = u.asRune || strings.ContainsRune(text, byteOrderMark)
	u.asBytes = u.asBytes || slices.ContainsFunc([]string{"\u00ef\u00bb\u00bf", "\u00ff\u00fe", "\u00fe\u00ff"}, func(mark string) bool { return strings.Contains(text, mark) })
}

// noteTree counts a class only if it is short, and has the mark by itself and not in a range.
func (u *markUse) noteTree(e *compile.Expr) {
	const shortClass = 16 // ends of ranges
	switch set := runeSet(e.Runes); e.Op {
	case compile.OpLiteral:
		u.noteText(string(e.Runes))
	case compile.OpClass:
		u.asRune = u.asRune || len(set) <= shortClass && set.has(byteOrderMark) && !set.has(byteOrderMark-1)
	}
	for _, sub := range e.Sub {
		u.noteTree(sub)
	}
}
