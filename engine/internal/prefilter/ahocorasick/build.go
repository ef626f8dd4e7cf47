package ahocorasick

// This file builds the automaton: the trie in one pass over the sorted words,
// and then the link and the row of each node from those of shallower ones.

import (
	"cmp"
	"slices"
	"strings"
)

// Rows are given to nodes in breadth-first order, within these bounds.
const (
	maxRowBytes = 4 << 20 // more would only miss the processor's caches
	maxRowDepth = 8       // bytes; a deeper node seldom has a second child
)

// New compiles the words, which it does not keep. Together they must have fewer
// than 1<<32 bytes.
func New(words []string, opt Options) *Automaton {
	a := &Automaton{opt: opt, words: make([]word, len(words)+1)}
	if opt.Fold && opt.Decode {
		a.folded = foldedShort()
	}
	if opt.Fold {
		words = a.foldAll(words)
	}
	a.chooseColumns(words)
	a.grow(words, sorted(words))
	a.link()
	return a
}

// foldAll returns the words with each letter in its least case, side by side in memory.
func (a *Automaton) foldAll(words []string) []string {
	var all strings.Builder
	folded := make([]string, len(words))
	for i, w := range words {
		start := all.Len()
		if a.opt.Decode {
			w = strings.Map(a.fold, w)
		}
		for _, c := range []byte(w) {
			if 'a' <= c && c <= 'z' {
				c -= 'a' - 'A'
			}
			all.WriteByte(c)
		}
		a.words[i+1].length = uint32(all.Len() - start)
	}
	rest := all.String()
	for i, w := range a.words[1:] {
		folded[i], rest = rest[:w.length], rest[w.length:]
	}
	return folded
}

// chooseColumns numbers the bytes of the words in ascending order, and gives
// the number after the last to all other bytes.
func (a *Automaton) chooseColumns(words []string) {
	var used [256]bool
	for _, w := range words {
		for i := range len(w) {
			used[w[i]] = true
		}
	}
	for c := range used {
		if used[c] {
			a.columns[c] = uint8(a.width)
			a.width++
		}
	}
	for c := range used {
		if !used[c] {
			a.columns[c] = uint8(a.width)
		}
	}
	a.width++
	if a.opt.Fold {
		copy(a.columns['a':'z'+1], a.columns['A':])
	}
}

// An entry is a word's place in sorted order.
type entry struct {
	key    uint64 // its first bytes, which settle most comparisons without a cache miss
	index  uint32
	shared uint32 // the length of the prefix that it has in common with the word before
}

func sorted(words []string) []entry {
	entries := make([]entry, len(words))
	for i, w := range words {
		entries[i].index = uint32(i)
		for k := range min(len(w), 8) {
			entries[i].key |= uint64(w[k]) << (56 - 8*k)
		}
	}
	slices.SortFunc(entries, func(x, y entry) int {
		if x.key != y.key {
			return cmp.Compare(x.key, y.key)
		}
		return cmp.Or(strings.Compare(words[x.index], words[y.index]), cmp.Compare(x.index, y.index))
	})
	before := ""
	for i := range entries {
		w, n := words[entries[i].index], 0
		for n < len(w) && n < len(before) && w[n] == before[n] {
			n++
		}
		entries[i].shared, before = uint32(n), w
	}
	return entries
}

// grow builds the trie. Each word adds a node at every depth beyond its shared
// prefix, and in sorted order the nodes of one depth arrive from left to right.
func (a *Automaton) grow(words []string, entries []entry) {
	longest := 0
	for _, w := range words {
		longest = max(longest, len(w))
	}
	a.levels = make([]uint32, longest+2)
	a.levels[1] = 1
	for _, e := range entries {
		for depth := int(e.shared) + 1; depth <= len(words[e.index]); depth++ {
			a.levels[depth+1]++
		}
	}
	for depth := range longest + 1 {
		a.levels[depth+1] += a.levels[depth]
	}
	size := a.levels[longest+1]
	a.nodes, a.labels = make([]node, size+1), make([]uint8, size)
	next := slices.Clone(a.levels) // by depth: the next node to be made
	next[0], a.nodes[0].children, a.nodes[size].children = 1, 1, size
	for _, e := range entries {
		w := words[e.index]
		for depth := int(e.shared) + 1; depth <= len(w); depth++ {
			a.labels[next[depth]] = a.columns[w[depth-1]]
			a.nodes[next[depth]].children = next[depth+1]
			next[depth]++
		}
		end := &a.nodes[next[len(w)]-1]
		end.word = cmp.Or(end.word, e.index+1)
		a.words[e.index+1].length = uint32(len(w))
	}
}

// link sets the failure links and the rows. A link leads to a shallower node, which is done.
func (a *Automaton) link() {
	room := uint32(cmp.Or(a.opt.rowBytes, maxRowBytes)) / 4 / a.width
	rows := min(max(room, 1), a.levels[min(maxRowDepth+1, len(a.levels)-1)])
	a.rows = make([]uint32, rows*a.width)
	for parent := range uint32(len(a.labels)) {
		fail, first, end := a.nodes[parent].fail, a.nodes[parent].children, a.nodes[parent+1].children
		for i := first; i < end; i++ {
			child := &a.nodes[i]
			if parent != 0 {
				child.fail = a.step(fail, a.labels[i])
			}
			if suffix := a.nodes[child.fail].word; child.word == 0 {
				child.word = suffix
			} else {
				a.words[child.word].shorter = suffix
			}
		}
		if parent < rows {
			row := a.rows[parent*a.width:][:a.width]
			copy(row, a.rows[fail*a.width:])
			for i := first; i < end; i++ {
				row[a.labels[i]] = i
			}
			a.dense++
		}
	}
}
