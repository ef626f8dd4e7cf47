package pattern

// Lists of plain words are the largest patterns that people use. As a trie, a
// list has one position for each distinct prefix, and few are live at a time.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/cmd/glush/internal/wordlist"
	"github.com/glush/glush/compile"
)

// plainWord returns the one text that a pattern matches, if it has no operator.
func plainWord(text string, syntax Syntax) (string, bool) {
	special := `\.[*^$`
	switch syntax {
	case Fixed:
		return text, true
	case Go, Extended:
		special = `\.[*^$+?(){|`
	case Boolean:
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

// trie returns a tree that matches the words, in no order of preference.
func (o *Options) trie(words []string) *compile.Expr {
	if o.IgnoreCase {
		for i, w := range words {
			words[i] = strings.Map(func(r rune) rune { return wordlist.Fold(r, o.Bytes) }, w)
		}
	}
	slices.Sort(words)
	return o.subtrie(slices.Compact(words), 0)
}

// subtrie matches what follows the first at bytes, which the sorted words share.
func (o *Options) subtrie(words []string, at int) *compile.Expr {
	optional := len(words[0]) == at
	if optional {
		words = words[1:]
	}
	var branches []*compile.Expr
	for len(words) > 0 {
		first := words[0][at:]
		_, width := utf8.DecodeRuneInString(first)
		n := 1
		for n < len(words) && strings.HasPrefix(words[n][at:], first[:width]) {
			n++
		}
		shared := commonPrefix(first, words[n-1][at:])
		branch := o.literal([]rune(shared))
		if n > 1 {
			branch = concat([]*compile.Expr{branch, o.subtrie(words[:n], at+len(shared))})
		}
		branches = append(branches, branch)
		words = words[n:]
	}
	switch {
	case len(branches) == 0:
		return concat(nil)
	case optional:
		return compile.Repeat(union(branches), 0, 1, false)
	}
	return union(branches)
}

// commonPrefix returns the whole runes with which both a and b begin.
func commonPrefix(a, b string) string {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	for n < len(a) && !utf8.RuneStart(a[n]) {
		n--
	}
	return a[:n]
}

// wordList returns the matcher for a list that is too long for the engine.
func (o *Options) wordList(words []string) *wordlist.List {
	opt := wordlist.Options{
		IgnoreCase: o.IgnoreCase,
		Bytes:      o.Bytes,
		Longest:    o.longest(),
		WholeLines: o.WholeLines,
		OneLine:    o.NullData,
	}
	if o.WholeWords && !o.WholeLines {
		opt.IsWord = wordClass(o.Bytes).has
	}
	return wordlist.New(words, opt)
}
