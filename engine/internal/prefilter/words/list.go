// Package words serves patterns that are long lists.
//
// A pattern that matches a finite set of plain texts is read off its tree (list.go)
// and searched for with no Glushkov program (search.go). Any other long alternation
// is left-factored into a trie, so that few of its positions are live (factor.go).
package words

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/ahocorasick"
)

// A List is all that a pattern matches.
type List struct {
	compile.WordList
	Groups   []int // those that hold the whole match; no other takes part
	RawBytes bool  // each byte of a word is a rune, and Fold knows only ASCII
}

// A tree is written out only if that takes at most growth steps for each of its
// runes and nodes, and spareSteps more. That is enough for a trie, and too little
// for a product of classes.
const growth, spareSteps = 8, 256

// FromList returns the list for a text of runes or of raw bytes. It reports
// false if a word's case cannot be ignored in raw bytes.
func FromList(l *compile.WordList, rawBytes bool) (List, bool) {
	list := List{WordList: *l, RawBytes: rawBytes}
	if !rawBytes || !slices.ContainsFunc(l.Words, beyondASCII) {
		return list, true
	}
	list.Words = nil
	x := expander{List: list}
	for _, word := range l.Words {
		if text, ok := x.appendRunes(nil, []rune(word)); ok {
			list.Words = append(list.Words, string(text))
		}
	}
	return list, !l.Fold
}

// wordRates are how often a word of so many runes occurs in a byte of prose, at a guess.
var wordRates = [...]float64{1, 2e-2, 2e-3, 3e-4, 3e-5}

// Estimate returns the runes in the list, and how many of its words occur in a byte of prose.
func (l *List) Estimate() (runes int, rate float64) {
	for _, w := range l.Words {
		n := utf8.RuneCountInString(w)
		runes += n
		if n < len(wordRates) {
			rate += wordRates[n]
		}
	}
	return runes, rate
}

func beyondASCII(word string) bool {
	for i := range len(word) {
		if word[i] >= utf8.RuneSelf {
			return true
		}
	}
	return false
}

// Size returns the runes and nodes in a tree, or -1 if it has a repeat without
// a bound, or anything else that a list cannot stand for.
func Size(e *compile.Expr) int {
	switch e.Op {
	case compile.OpLiteral:
		return len(e.Runes)
	case compile.OpNothing, compile.OpEmpty, compile.OpClass, compile.OpAssert:
		return 1
	case compile.OpConcat, compile.OpUnion, compile.OpOptional, compile.OpGroup:
		size := 1
		for _, sub := range e.Sub {
			n := Size(sub)
			if n < 0 {
				return -1
			}
			size += n
		}
		return size
	default:
		return -1
	}
}

// FromTree returns the texts that a tree of the given [Size] matches, in order of
// preference. It reports false unless they are few enough to be listed, all have
// the same assertions at their ends and none inside, and no group holds only a part.
func FromTree(tree *compile.Expr, size int, rawBytes bool) (List, bool) {
	list := List{RawBytes: rawBytes}
	outer := ends{compile.Always, compile.Always}
	tree = list.unwrap(tree, &outer)
	for _, list.Fold = range [...]bool{true, false} {
		x := expander{List: list, steps: growth*size + spareSteps}
		if x.expand(&sequel{exprs: []*compile.Expr{tree}}, nil, ends{compile.Always, compile.Always}) && (x.folded || !x.Fold) {
			x.Before, x.After = outer.before&x.ends.before, outer.after&x.ends.after
			return x.List, true
		}
	}
	return List{}, false
}

// ends are the assertions before and after a word.
type ends struct{ before, after compile.Look }

// unwrap takes off the groups and the assertions that surround all of a tree.
func (l *List) unwrap(e *compile.Expr, outer *ends) *compile.Expr {
	for {
		parts := e.Sub
		switch e.Op {
		case compile.OpGroup:
			l.Groups = append(l.Groups, e.Group)
		case compile.OpConcat:
			for ; len(parts) > 0 && parts[0].Op == compile.OpAssert; parts = parts[1:] {
				outer.before &= parts[0].Look
			}
			for ; len(parts) > 0 && parts[len(parts)-1].Op == compile.OpAssert; parts = parts[:len(parts)-1] {
				outer.after &= parts[len(parts)-1].Look
			}
		default:
			return e
		}
		if len(parts) != 1 {
			return &compile.Expr{Op: compile.OpConcat, Sub: parts}
		}
		e = parts[0]
	}
}

// An expander lists the paths through a tree, depth first.
type expander struct {
	List
	ends   ends // of the words so far
	steps  int  // that may still be taken
	folded bool // ignoring case has made a difference
}

// A sequel is what is left of a path: some expressions in turn, and then another sequel.
type sequel struct {
	exprs []*compile.Expr
	then  *sequel
}

// expand adds the words that begin with word and go on with s.
func (x *expander) expand(s *sequel, word []byte, at ends) bool {
	for s != nil && len(s.exprs) == 0 {
		s = s.then
	}
	if s == nil {
		return x.add(word, at)
	}
	e, rest := s.exprs[0], sequel{s.exprs[1:], s.then}
	x.steps--
	if x.steps < 0 {
		return false
	}
	switch e.Op {
	case compile.OpNothing:
		return true
	case compile.OpEmpty:
		return x.expand(&rest, word, at)
	case compile.OpAssert:
		if len(word) == 0 {
			at.before &= e.Look
		} else {
			at.after &= e.Look
		}
		return x.expand(&rest, word, at)
	case compile.OpConcat:
		return x.expand(&sequel{e.Sub, &rest}, word, at)
	case compile.OpUnion:
		for i := range e.Sub {
			if !x.expand(&sequel{e.Sub[i : i+1], &rest}, word, at) {
				return false
			}
		}
		return true
	case compile.OpOptional:
		first, second := &sequel{e.Sub, &rest}, &rest
		if e.Lazy {
			first, second = second, first
		}
		return x.expand(first, word, at) && x.expand(second, word, at)
	case compile.OpLiteral:
		return at.after == compile.Always && x.expandLiteral(e.Runes, e.Fold, &rest, word, at)
	case compile.OpClass:
		return at.after == compile.Always && x.expandClass(e.Runes, &rest, word, at)
	default:
		return false
	}
}

func (x *expander) expandLiteral(runes []rune, fold bool, rest *sequel, word []byte, at ends) bool {
	for i, r := range runes {
		// Most runes have the same other cases in the literal as in the list, or none.
		if fold == x.Fold && (!x.RawBytes || r < utf8.RuneSelf) {
			x.folded = x.folded || fold && unicode.SimpleFold(r) != r
			continue
		}
		if unicode.SimpleFold(r) == r || !fold && !x.ignoresCase(r) {
			continue
		}
		word, ok := x.appendRunes(word, runes[:i])
		after := sequel{[]*compile.Expr{{Op: compile.OpLiteral, Runes: runes[i+1:], Fold: fold}}, rest}
		return !ok || fold && x.expandClass(cases(r), &after, word, at)
	}
	word, ok := x.appendRunes(word, runes)
	return !ok || x.expand(rest, word, at)
}

// cases returns the ranges that hold r in each of its cases.
func cases(r rune) []rune {
	pairs := []rune{r, r}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		pairs = append(pairs, other, other)
	}
	slices.Sort(pairs)
	return pairs
}

func (x *expander) expandClass(pairs []rune, rest *sequel, word []byte, at ends) bool {
	for i := 0; i < len(pairs); i += 2 {
		x.steps -= int(pairs[i+1] - pairs[i])
		for r := pairs[i]; r <= pairs[i+1]; r++ {
			if x.steps < 0 {
				return false
			}
			if x.ignoresCase(r) && unicode.SimpleFold(r) != r {
				x.folded = true
				if !x.hasCases(pairs, r) {
					return false
				}
				if r != ahocorasick.Fold(r) {
					continue
				}
			}
			if word, ok := x.appendRunes(word, []rune{r}); ok && !x.expand(rest, word, at) {
				return false
			}
		}
	}
	return true
}

// ignoresCase reports whether the search for the list takes r in any case.
func (x *expander) ignoresCase(r rune) bool { return x.Fold && (!x.RawBytes || r < utf8.RuneSelf) }

// hasCases reports whether the ranges hold each case of r that the search takes for it.
func (x *expander) hasCases(pairs []rune, r rune) bool {
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		if i, found := slices.BinarySearch(pairs, other); !found && i%2 == 0 && x.ignoresCase(other) {
			return false
		}
	}
	return true
}

// appendRunes appends the runes as a text has them, or reports false if no text can.
func (x *expander) appendRunes(word []byte, runes []rune) ([]byte, bool) {
	for _, r := range runes {
		switch {
		case x.RawBytes && r <= 0xff:
			word = append(word, byte(r))
		case !x.RawBytes && utf8.ValidRune(r):
			word = utf8.AppendRune(word, r)
		default:
			return word, false
		}
	}
	return word, true
}

func (x *expander) add(word []byte, at ends) bool {
	if len(x.Words) == 0 {
		x.ends = at
	}
	x.Words = append(x.Words, string(word))
	x.steps -= len(word) / growth
	return at == x.ends && x.steps >= 0
}
