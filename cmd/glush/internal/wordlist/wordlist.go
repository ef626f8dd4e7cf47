// Package wordlist searches for millions of plain words at once, with the
// automaton of Aho and Corasick.
//
// A node stands for a prefix of some word. After each character the search is
// at the longest such prefix that ends there, and a node's failure link leads
// to the next longest. Nodes are numbered breadth first, so a node's children
// are neighbours and it needs no table: it costs 20 bytes. The first nodes,
// where a search spends most of its time, also have a row of finished steps
// for the ASCII characters.
package wordlist

import (
	"fmt"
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

	rowBytes int // 0 means maxRowBytes; tests make it small
}

// maxRowBytes bounds the memory of all rows.
const maxRowBytes = 16 << 20

// special marks, in a row, a step to a node that has no row or at which some word ends.
const special = 1 << 31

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

	columns [utf8.RuneSelf]uint8 // of each character in a row; 0 for those in no word
	width   uint32               // of a row
	dense   uint32               // how many nodes have a row so far
	rows    []uint32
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

// step returns the node after reading r at a node.
func (l *List) step(at uint32, r rune) uint32 {
	for {
		if at < l.dense && r < utf8.RuneSelf {
			return l.rows[at*l.width+uint32(l.columns[r])] &^ special
		}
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
	if c := b[0]; c < utf8.RuneSelf || l.opt.Bytes {
		return l.fold(rune(c)), 1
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

// firstEnd returns the first place from end on where a match ends, or -1, given the node at end.
func (l *List) firstEnd(b []byte, end int, at uint32) int {
	for {
		if l.nodes[at].word != 0 {
			if w, _ := l.ending(b, end, at); w != 0 {
				return end
			}
		}
		if end == len(b) {
			return -1
		}
		if at < l.dense && b[end] < utf8.RuneSelf {
			at, end = l.run(b, at, end)
			continue
		}
		r, n := l.next(b[end:])
		at, end = l.step(at, r), end+n
	}
}

// run steps by the rows for as long as they serve and no word ends.
func (l *List) run(b []byte, at uint32, end int) (uint32, int) {
	rows, width, dense := l.rows, l.width, l.dense
	for ; at < dense && end < len(b) && b[end] < utf8.RuneSelf; end++ {
		at = rows[at*width+uint32(l.columns[b[end]])]
	}
	return at &^ special, end
}

// Match reports whether b holds a match.
func (l *List) Match(b []byte) bool { return l.firstEnd(b, 0, 0) >= 0 }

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
	return fmt.Sprintf("words:     %d\nmatcher:   Aho-Corasick, %d nodes\nprefilter: none\n", len(l.words)-1, len(l.labels))
}
