package literal

// Filtering by Aho-Corasick, whose time does not depend on how many literals there
// are. The trie holds each literal's window, ignoring the case of ASCII letters.

import "github.com/glush/glush/engine/internal/prefilter/ahocorasick"

type trieFilter struct{ *ahocorasick.Automaton }

func newTrieFilter(literals list) *trieFilter {
	words := make([]string, 0, literals.len)
	for i := range literals.len {
		words = literals.at(i).appendWords(words, nil)
	}
	return &trieFilter{ahocorasick.New(words, ahocorasick.Options{Fold: true})}
}

// appendWords appends the texts that the window of n admits and that begin with prefix.
func (n Literal) appendWords(words []string, prefix []byte) []string {
	if len(prefix) == 0 {
		n, prefix = n[:n.window()], make([]byte, 0, maxWindow)
	}
	if len(prefix) == len(n) {
		return append(words, string(prefix))
	}
	set := &n[len(prefix)]
	for b := range set.all() {
		if b < 'a' || b > 'z' || !set.has(b^caseBit) {
			words = n.appendWords(words, append(prefix, b))
		}
	}
	return words
}

// index returns the least start in [from, end) that the trie finds and at which t
// has a literal, or -1.
func (f *trieFilter) index(t *tree, text string, from, end int) int {
	if from >= end {
		return -1
	}
	var rejected [maxWindow + 1]int // 1 more than recent starts, where several words may begin
	verified := func(start int) bool {
		slot := &rejected[uint(start)%uint(len(rejected))]
		if *slot == start+1 {
			return false
		}
		if t.starts(text[start:]) {
			return true
		}
		*slot = start + 1
		return false
	}
	if start, stop := f.Find(text, from, end-1, ahocorasick.Query{StartsAt: verified}); stop >= 0 && start < end {
		return start
	}
	return -1
}
