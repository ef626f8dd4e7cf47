package pattern

// Lists are the largest patterns that people use, and are mostly plain text,
// which needs no parser and no tree.

import (
	"slices"
	"strings"

	"github.com/glush/glush/compile"
)

// plainWord returns the one text that a pattern matches, if it has no operator.
func (o *Options) plainWord(text string) (string, bool) {
	if o.unicodeOnBytes {
		return "", false // only the parser can spell the other cases of a letter in bytes
	}
	if o.Bytes {
		text = widen(text)
	}
	special := `\.[*^$+?(){|`
	switch {
	case o.Syntax == Fixed || o.Literal:
		return text, true
	case o.Syntax == Basic:
		special = `\.[*^$`
	case o.Syntax == Boolean:
		special = `\.[*^$+?(){|&~`
	}
	if !strings.ContainsAny(text, special) {
		return text, true
	}
	var word []byte
	for i := 0; i < len(text); i++ {
		escaped := text[i] == '\\' && i+1 < len(text)
		if escaped {
			i++
		}
		if escaped != (strings.IndexByte(special, text[i]) >= 0) {
			return "", false
		}
		word = append(word, text[i])
	}
	return string(word), true
}

// wordList returns the pattern for plain words.
func (o *Options) wordList(words []string, cr *crUse) *compile.Pattern {
	list := compile.WordList{Words: words, Fold: o.IgnoreCase, Before: compile.Always, After: compile.Always}
	cr.named = cr.named || slices.ContainsFunc(words, func(w string) bool { return strings.Contains(w, "\r") })
	cr.adds, cr.hides = cr.adds || o.WholeLines || o.WholeWords, cr.hides || o.WholeLines
	switch {
	case o.WholeLines && o.NullData && o.Syntax != Ripgrep:
		list.Before, list.After = compile.BeginText, compile.EndText
	case o.WholeLines:
		list.Before, list.After = compile.BeginLine, compile.EndLine
	case o.WholeWords:
		list.Before, list.After = ^compile.AfterWord, ^compile.BeforeWord
	}
	if o.WholeLines && o.endTakesCR {
		for _, w := range words {
			list.Words = append(list.Words, w+"\r")
		}
	}
	return list.Pattern()
}

// union returns the tree for some patterns of a list.
// Unless their order can show, they are sorted, since the engine
// can then share more of their beginnings.
func (o *Options) union(l *list, from, to int) *compile.Expr {
	texts := l.texts[from:to]
	order := make([]int, len(texts))
	for i := range order {
		order[i] = i
	}
	if !o.ordered() {
		slices.SortStableFunc(order, func(a, b int) int { return strings.Compare(texts[a], texts[b]) })
	}
	branches := make([]*compile.Expr, len(texts))
	for k, i := range order {
		branches[k] = l.trees[from+i]
		if branches[k] == nil {
			branches[k] = o.literal([]rune(texts[i]))
		}
	}
	return union(branches)
}
