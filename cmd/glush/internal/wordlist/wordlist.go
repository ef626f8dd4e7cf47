// Package wordlist searches for millions of plain words at once, with the
// automaton of Aho and Corasick.
//
// A node stands for a prefix of some word. After each character the search is
// at the longest such prefix that ends there, and a node's failure link leads
// to the next longest. Nodes are numbered breadth first, so a node's children
// are neighbours and it needs no table: it costs 20 bytes.
package wordlist

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Options say what counts as a match.
type Options struct {
	IgnoreCase bool
	Bytes      bool            // each byte of the text is one character
	Longest    bool            // of words at one place prefer the longest, not the first listed
	WholeLines bool            // a word must be a whole line
	OneLine    bool            // the text is one line, in which a newline is a character
	IsWord     func(rune) bool // if set, a word may have no such neighbour
}

type node struct {
	children uint32 // the first child; the next node's first child ends them
	fail     uint32
	word     uint32 // the longest word that ends here, as an index of words; 0 if none
	depth    int32  // in characters
}

type word struct {
	length  int32  // in characters
	rank    int32  // place in the list
	shorter uint32 // the longest word that is a proper suffix of this one
}

// A List is a compiled list of words. It is safe for concurrent use.
type List struct {
	opt    Options
	nodes  []node // the root, the others, and a sentinel
	labels []rune // the character that leads into each node
	words  []word
	ascii  [utf8.RuneSelf]rune // each character as it is compared
}

// Fold returns the least rune that equals r when case is ignored.
func Fold(r rune, asciiOnly bool) rune {
	switch {
	case 'a' <= r && r <= 'z':
		return r - 'a' + 'A'
	case r < utf8.RuneSelf || asciiOnly:
		return r
	}
	least := r
	for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
		least = min(least, f)
	}
	return least
}

// An entry is what is left of a word on its way down the trie.
type entry struct {
	rest string
	rank int32
	node uint32
}

// New compiles words, which are valid UTF-8 and hold no newline.
func New(words []string, opt Options) *List {
	l := &List{opt: opt, words: make([]word, 1, len(words)+1)}
	for r := range l.ascii {
		l.ascii[r] = l.fold(rune(r))
	}
	entries := make([]entry, len(words))
	for i, w := range words {
		if opt.IgnoreCase {
			w = strings.Map(l.fold, w)
		}
		entries[i] = entry{rest: w, rank: int32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(strings.Compare(a.rest, b.rest), cmp.Compare(a.rank, b.rank))
	})
	l.grow(entries, pack(entries))
	l.link()
	return l
}

// pack lays the sorted words side by side in memory, where each level of the
// trie reads them in order, and returns how many nodes they need.
func pack(entries []entry) int {
	var all strings.Builder
	nodes, last := 1, ""
	for _, e := range entries {
		n := 0
		for n < len(last) && n < len(e.rest) && last[n] == e.rest[n] {
			n++
		}
		for n < len(e.rest) && !utf8.RuneStart(e.rest[n]) {
			n--
		}
		nodes += utf8.RuneCountInString(e.rest[n:])
		all.WriteString(e.rest)
		last = e.rest
	}
	text := all.String()
	for i, e := range entries {
		entries[i].rest, text = text[:len(e.rest)], text[len(e.rest):]
	}
	return nodes
}

// grow builds the trie of the sorted entries, a level at a time.
func (l *List) grow(entries []entry, size int) {
	l.nodes = make([]node, 1, size+1)
	l.labels = make([]rune, 1, size)
	for depth := int32(0); len(entries) > 0; depth++ {
		live := entries[:0]
		for _, e := range entries {
			parent := &l.nodes[e.node]
			if e.rest == "" {
				if parent.word == 0 {
					parent.word = uint32(len(l.words))
					l.words = append(l.words, word{length: depth, rank: e.rank})
				}
				continue
			}
			r, n := utf8.DecodeRuneInString(e.rest)
			if parent.children == 0 || l.labels[len(l.labels)-1] != r {
				parent.children = cmp.Or(parent.children, uint32(len(l.nodes)))
				l.nodes = append(l.nodes, node{depth: depth + 1})
				l.labels = append(l.labels, r)
			}
			live = append(live, entry{e.rest[n:], e.rank, uint32(len(l.nodes) - 1)})
		}
		entries = live
	}
	l.nodes = append(l.nodes, node{children: uint32(len(l.nodes))})
	for i := len(l.nodes) - 2; i >= 0; i-- {
		l.nodes[i].children = cmp.Or(l.nodes[i].children, l.nodes[i+1].children)
	}
}

// link sets the failure links. Each leads to a shallower node, which is done.
func (l *List) link() {
	for parent := range len(l.nodes) - 1 {
		for i := l.nodes[parent].children; i < l.nodes[parent+1].children; i++ {
			child := &l.nodes[i]
			if parent != 0 {
				child.fail = l.step(l.nodes[parent].fail, l.labels[i])
			}
			if suffix := l.nodes[child.fail].word; child.word == 0 {
				child.word = suffix
			} else {
				l.words[child.word].shorter = suffix
			}
		}
	}
}

// step returns the node after reading r at a node.
func (l *List) step(at uint32, r rune) uint32 {
	for {
		lo, n := l.nodes[at].children, l.nodes[at+1].children-l.nodes[at].children
		for n > 1 {
			half := n / 2
			// Add half if that label is at most r, without a branch to mispredict.
			lo += half &^ uint32((r-l.labels[lo+half])>>31)
			n -= half
		}
		if n == 1 && l.labels[lo] == r {
			return lo
		}
		if at == 0 {
			return 0
		}
		at = l.nodes[at].fail
	}
}

func (l *List) fold(r rune) rune {
	if l.opt.IgnoreCase {
		return Fold(r, l.opt.Bytes)
	}
	return r
}

// next returns the first character of b as it is compared, and its width.
func (l *List) next(b []byte) (rune, int) {
	switch c := b[0]; {
	case c < utf8.RuneSelf:
		return l.ascii[c], 1
	case l.opt.Bytes:
		return rune(c), 1
	}
	r, n := utf8.DecodeRune(b)
	return l.fold(r), n
}

// last returns the last character of b and its width.
func (l *List) last(b []byte) (rune, int) {
	if c := b[len(b)-1]; c < utf8.RuneSelf || l.opt.Bytes {
		return rune(c), 1
	}
	return utf8.DecodeLastRune(b)
}

// borders reports whether r may stand next to a match.
func (l *List) borders(r rune) bool {
	if l.opt.WholeLines {
		return r == '\n' && !l.opt.OneLine
	}
	return l.opt.IsWord == nil || !l.opt.IsWord(r)
}

// ending returns the longest word that matches up to end, given the node
// there, and its start. It returns 0 if there is none.
func (l *List) ending(b []byte, end int, at uint32) (w uint32, start int) {
	if end < len(b) {
		r := rune(b[end])
		if !l.opt.Bytes {
			r, _ = utf8.DecodeRune(b[end:])
		}
		if !l.borders(r) {
			return 0, 0
		}
	}
	for w = l.nodes[at].word; w != 0; w = l.words[w].shorter {
		start = end
		for range l.words[w].length {
			_, n := l.last(b[:start])
			start -= n
		}
		if start == 0 {
			break
		}
		if r, _ := l.last(b[:start]); l.borders(r) {
			break
		}
	}
	return w, start
}

// firstEnd returns the first place from end on where a match ends, or -1.
func (l *List) firstEnd(b []byte, end int) int {
	for at := uint32(0); ; {
		if l.nodes[at].word != 0 {
			if w, _ := l.ending(b, end, at); w != 0 {
				return end
			}
		}
		if end == len(b) {
			return -1
		}
		r, n := l.next(b[end:])
		at, end = l.step(at, r), end+n
	}
}

// Match reports whether b holds a match.
func (l *List) Match(b []byte) bool { return l.firstEnd(b, 0) >= 0 }

// Lines yields the start and the end of each line that holds a match.
func (l *List) Lines(b []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for from := 0; from <= len(b); {
			hit := l.firstEnd(b, from)
			if hit < 0 {
				return
			}
			tail, _, _ := bytes.Cut(b[hit:], []byte{'\n'})
			if !yield(bytes.LastIndexByte(b[:hit], '\n')+1, hit+len(tail)) {
				return
			}
			from = hit + len(tail) + 1
		}
	}
}

// FindAt puts the start and end of the leftmost match in b[from:] into loc.
func (l *List) FindAt(b []byte, from int, loc []int) bool {
	var best uint32
	bestStart := 0 // in characters after from, as read is
	for at, end, read := uint32(0), from, 0; best == 0 || read-int(l.nodes[at].depth) <= bestStart; read++ {
		if w, start := l.ending(b, end, at); w != 0 {
			if best == 0 || start < loc[0] || start == loc[0] && (l.opt.Longest || l.words[w].rank < l.words[best].rank) {
				best, bestStart = w, read-int(l.words[w].length)
				loc[0], loc[1] = start, end
			}
		}
		if end == len(b) {
			break
		}
		r, n := l.next(b[end:])
		at, end = l.step(at, r), end+n
	}
	return best != 0
}

// String describes the automaton.
func (l *List) String() string {
	return fmt.Sprintf("words      %d\nmatcher    Aho-Corasick, %d nodes\nprefilter  none\n", len(l.words)-1, len(l.labels))
}
