package pattern

// Lists are the largest patterns that people use, and are mostly plain text.
// As a trie, a list has one position for each distinct prefix, and few are
// live at a time.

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

// An entry is one pattern of a list: plain text, and then perhaps more.
type entry struct {
	text string
	tail *compile.Expr // nil for a plain word
	rank int           // its place in the list, which is its preference in Go's syntax
}

// split separates the plain text with which a tree begins from the rest.
func (o *Options) split(tree *compile.Expr) (string, *compile.Expr) {
	if tree.Op == compile.OpConcat {
		if head := tree.Sub[0]; head.Op == compile.OpLiteral && head.Fold == o.IgnoreCase {
			// A surrogate does not survive in a string, nor a byte's own way of folding.
			if text := string(head.Runes); slices.Equal([]rune(text), head.Runes) && (!o.Bytes || isASCII(text)) {
				return text, concat(tree.Sub[1:])
			}
		}
	}
	return "", tree
}

// trie returns the union of the entries, with their common beginnings shared.
func (o *Options) trie(list []entry) *compile.Expr {
	for i := range list {
		if list[i].rank = i; o.IgnoreCase {
			list[i].text = strings.Map(func(r rune) rune { return wordlist.Fold(r, o.Bytes) }, list[i].text)
		}
	}
	slices.SortFunc(list, func(a, b entry) int {
		return cmp.Or(strings.Compare(a.text, b.text), cmp.Compare(a.rank, b.rank))
	})
	list = slices.CompactFunc(list, func(a, b entry) bool { return a.text == b.text && a.tail == b.tail })
	return o.subtrie(list, 0)
}

// subtrie matches what follows the first at bytes, which the sorted entries
// share. Two entries compete only if the text of one begins that of the other,
// so the order of preference need only be kept around those whose text ends here.
func (o *Options) subtrie(list []entry, at int) *compile.Expr {
	n := 0
	for n < len(list) && len(list[n].text) == at {
		n++
	}
	ended, longer := list[:n], list[n:]
	before := make([][]entry, n+1) // the longer entries that precede each that has ended
	if n == 0 || !o.ordered() {
		before[0] = longer
	} else {
		for _, e := range longer {
			i, _ := slices.BinarySearchFunc(ended, e.rank, func(e entry, rank int) int { return cmp.Compare(e.rank, rank) })
			before[i] = append(before[i], e)
		}
	}
	var branches []*compile.Expr
	for i, e := range ended {
		branches = append(o.appendBranches(branches, before[i], at), cmp.Or(e.tail, concat(nil)))
	}
	return union(o.appendBranches(branches, before[n], at))
}

// appendBranches adds a branch for each rune with which the sorted entries go on after at bytes.
func (o *Options) appendBranches(branches []*compile.Expr, words []entry, at int) []*compile.Expr {
	for len(words) > 0 {
		first := words[0].text[at:]
		_, width := utf8.DecodeRuneInString(first)
		n := 1
		for n < len(words) && strings.HasPrefix(words[n].text[at:], first[:width]) {
			n++
		}
		shared := commonPrefix(first, words[n-1].text[at:])
		branch := o.literal([]rune(shared))
		if n > 1 || words[0].tail != nil {
			branch = concat([]*compile.Expr{branch, o.subtrie(words[:n], at+len(shared))})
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
func (o *Options) wordList(list []entry, cr *crUse) *wordlist.List {
	cr.adds, cr.hides = true, cr.hides || o.WholeLines
	words := make([]string, len(list))
	for i, e := range list {
		words[i] = e.text
		cr.named = cr.named || strings.Contains(e.text, "\r")
		if o.endTakesCR && o.WholeLines {
			words = append(words, e.text+"\r")
		}
	}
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
