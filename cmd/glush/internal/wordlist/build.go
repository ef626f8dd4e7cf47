package wordlist

// This file builds the automaton: the trie from the sorted words, and then
// the links and rows of each node from those of shallower ones.

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// An entry is what is left of a word on its way down the trie.
type entry struct {
	rest string
	rank int32
	node uint32
}

// New compiles words, which are valid UTF-8 and hold no newline.
func New(words []string, opt Options) *List {
	l := &List{opt: opt, words: make([]word, 1, len(words)+1)}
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
	l.chooseColumns()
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

func (l *List) chooseColumns() {
	l.width = 1
	for _, r := range l.labels[1:] {
		if r < utf8.RuneSelf && l.columns[r] == 0 {
			l.columns[r] = uint8(l.width)
			l.width++
		}
	}
	for r := range l.columns {
		l.columns[r] = l.columns[l.fold(rune(r))]
	}
	l.rows = make([]uint32, min(len(l.labels), max(cmp.Or(l.opt.rowBytes, maxRowBytes)/4/int(l.width), 1))*int(l.width))
}

// addRow gives the next node its row: that of its failure link, with its own children.
func (l *List) addRow() {
	at := l.dense
	row := l.rows[at*l.width:][:l.width]
	if at == 0 && l.nodes[0].word != 0 {
		for i := range row {
			row[i] = special // the empty word ends everywhere
		}
	}
	copy(row, l.rows[l.nodes[at].fail*l.width:])
	for i := l.nodes[at].children; i < l.nodes[at+1].children && l.labels[i] < utf8.RuneSelf; i++ {
		row[l.columns[l.labels[i]]] = i
		if l.nodes[i].word != 0 || int(i) >= len(l.rows)/int(l.width) {
			row[l.columns[l.labels[i]]] |= special
		}
	}
	l.dense++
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
		if int(l.dense*l.width) < len(l.rows) {
			l.addRow()
		}
	}
}
