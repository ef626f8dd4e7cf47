package pattern

import (
	"slices"
	"unicode"

	"github.com/glush/glush/compile"
)

// A runeSet is the Runes of a class in a tree: sorted lo, hi pairs.
type runeSet []rune

var everyRune = runeSet{0, unicode.MaxRune}

func (s runeSet) has(r rune) bool {
	i, found := slices.BinarySearch(s, r)
	return found || i%2 == 1
}

// without returns the set less one rune, and leaves s as it is.
func (s runeSet) without(r rune) runeSet {
	if !s.has(r) {
		return s
	}
	i, _ := slices.BinarySearch(s, r)
	i &^= 1
	var rest runeSet
	if s[i] < r {
		rest = append(rest, s[i], r-1)
	}
	if r < s[i+1] {
		rest = append(rest, r+1, s[i+1])
	}
	return slices.Concat(s[:i], rest, s[i+2:])
}

// with returns the set and one more rune, and leaves s as it is.
func (s runeSet) with(r rune) runeSet {
	if s.has(r) {
		return s
	}
	i, _ := slices.BinarySearch(s, r)
	before, added, after := s[:i], runeSet{r, r}, s[i:]
	if i > 0 && s[i-1] == r-1 {
		before, added = before[:i-1], added[1:]
	}
	if i < len(s) && s[i] == r+1 {
		added, after = added[:len(added)-1], after[1:]
	}
	return slices.Concat(before, added, after)
}

func (s runeSet) expr() *compile.Expr {
	if len(s) == 0 {
		return &compile.Expr{Op: compile.OpNothing}
	}
	return &compile.Expr{Op: compile.OpClass, Runes: s}
}
