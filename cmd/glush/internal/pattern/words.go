package pattern

// Lists of plain words are the largest patterns that people use. As a trie, a
// list has one position for each distinct prefix, and few are live at a time.

import (
	"cmp"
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

// A listed word has its place in the list, which is its preference in Go's syntax.
type listed struct {
	text string
	rank int
}

// appendTrie adds a tree that matches the words, if there are any.
func (o *Options) appendTrie(trees []*compile.Expr, words []string) []*compile.Expr {
	list := make([]listed, len(words))
	for i, w := range words {
		if o.IgnoreCase {
			w = strings.Map(func(r rune) rune { return wordlist.Fold(r, o.Bytes) }, w)
		}
		list[i] = listed{w, i}
	}
	slices.SortFunc(list, func(a, b listed) int {
		return cmp.Or(strings.Compare(a.text, b.text), cmp.Compare(a.rank, b.rank))
	})
	return o.appendBranches(trees, slices.CompactFunc(list, func(a, b listed) bool { return a.text == b.text }), 0)
}

// appendBranches adds the alternatives for what follows the first at bytes,
// which the sorted words share. Two words compete only if one begins the
// other, so order matters only where a word ends.
func (o *Options) appendBranches(branches []*compile.Expr, words []listed, at int) []*compile.Expr {
	if len(words) > 0 && len(words[0].text) == at {
		var before, after []listed
		for _, w := range words[1:] {
			if o.ordered() && w.rank > words[0].rank {
				after = append(after, w)
			} else {
				before = append(before, w)
			}
		}
		return o.appendBranches(append(o.appendBranches(branches, before, at), concat(nil)), after, at)
	}
	for len(words) > 0 {
		first := words[0].text[at:]
		_, width := utf8.DecodeRuneInString(first)
		n := 1
		for n < len(words) && strings.HasPrefix(words[n].text[at:], first[:width]) {
			n++
		}
		shared := commonPrefix(first, words[n-1].text[at:])
		branch := o.literal([]rune(shared))
		if n > 1 {
			branch = concat([]*compile.Expr{branch, union(o.appendBranches(nil, words[:n], at+len(shared)))})
		}
		branches, words = append(branches, branch), words[n:]
	}
	return branches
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
