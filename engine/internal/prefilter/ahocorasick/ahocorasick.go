// Package ahocorasick searches for up to millions of words at once, with the
// automaton of Aho and Corasick.
//
// A node of the trie stands for a prefix of some word. After each byte the
// search is at the longest such prefix that ends there, and a node's failure link
// leads to the next longest. Nodes are numbered breadth first, so a node's
// children are neighbours, its number tells its depth, and it costs 13 bytes.
// The shallowest nodes, where a search spends most of its time, also have a row
// of transitions with the failure links already followed, as in a DFA.
package ahocorasick

import (
	"math"
	"sync"
	"unicode"
	"unicode/utf8"
	"unsafe"
)

// Options say how words are compared with the text.
type Options struct {
	// Decode reads the text as UTF-8, in which an invalid byte is U+FFFD and an
	// empty word does not occur inside a rune. The words must then be UTF-8.
	Decode bool

	// Fold ignores case: that of all scripts with Decode, and of ASCII without.
	Fold bool

	rowBytes int // overrides maxRowBytes in tests
}

// An Automaton is a compiled list of words. It is safe for concurrent use.
type Automaton struct {
	opt    Options
	folded *[1 << 11]uint16 // set if case is ignored beyond ASCII
	nodes  []node           // the root, the others, and a sentinel
	labels []uint8          // by node: the column of the byte that leads to it
	levels []uint32         // by depth: the first node so deep; then the number of nodes
	words  []word           // in the order given, from index 1

	columns [256]uint8 // by byte; the cases of a letter share one, as do bytes in no word
	width   uint32     // of a row
	dense   uint32     // the nodes below this number have a row
	rows    []uint32
}

type node struct {
	children uint32 // the first child; the next node's first child ends them
	fail     uint32
	word     uint32 // the longest word that ends here, or 0
}

type word struct {
	length  uint32 // in bytes, after folding
	shorter uint32 // the longest word that is a proper suffix of this one, or 0
}

// A Query says which occurrence [Automaton.Find] reports.
type Query struct {
	Longest  bool // of the words at one start the longest wins, not the first listed
	Earliest bool // the first to end wins, wherever it starts

	// If these are set, an occurrence counts only if they accept its start and its end.
	StartsAt, EndsAt func(offset int) bool
}

// foldedShort has Fold of each rune of one or two bytes, such as the Greek and Cyrillic ones.
var foldedShort = sync.OnceValue(func() *[1 << 11]uint16 {
	folded := new([1 << 11]uint16)
	for r := range folded {
		folded[r] = uint16(Fold(rune(r)))
	}
	return folded
})

// Fold returns the least rune that equals r when case is ignored.
func Fold(r rune) rune {
	if r < utf8.RuneSelf {
		return unicode.ToUpper(r)
	}
	least := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}

// Find returns the leftmost occurrence in text[from:], if one starts at or before
// last. If none does, it may return a later leftmost occurrence, or else an end of
// -1 and a start beyond last before which there is no occurrence. A caller that
// goes on from that start has each byte read at most twice.
func (a *Automaton) Find(text string, from, last int, q Query) (start, end int) {
	var (
		at, best uint32
		pos      = from
		read     int // bytes given to the automaton, whose count folding can change
		resized  int // how many of them came up to the end of the last rune that it changed
		bestRead int // how many came before the best occurrence

		lastRead = math.MaxInt // and how many up to the first offset beyond last
	)
	start, end = len(text)+1, -1
	for {
		w := a.nodes[at].word
		if w != 0 && q.EndsAt != nil && !q.EndsAt(pos) {
			w = 0
		}
		for ; w != 0; w = a.words[w].shorter {
			length := int(a.words[w].length)
			if best != 0 && (read-length > bestRead || read-length == bestRead && w > best && !q.Longest) {
				break
			}
			begin := pos - length
			if read-length < resized {
				begin = a.back(text, from, pos, length)
			}
			if q.StartsAt == nil || q.StartsAt(begin) {
				start, end, best, bestRead = begin, pos, w, read-length
				break
			}
		}
		stop := pos + 1
		switch {
		case pos == len(text):
			return start, end
		case best != 0:
			if q.Earliest || a.shallower(at, read-bestRead) {
				return start, end
			}
		case pos > last:
			lastRead = min(lastRead, read)
			if a.shallower(at, min(read/2, read-lastRead)+1) {
				return a.back(text, from, pos, a.depth(at)), -1
			}
		default:
			stop = min(last+1, len(text))
		}
		if text[pos] < utf8.RuneSelf || !a.opt.Decode {
			var n int
			at, n = a.run(at, text[pos:stop])
			pos, read = pos+n, read+n
			continue
		}
		r, size := utf8.DecodeRuneInString(text[pos:])
		var folded [utf8.UTFMax]byte
		n := utf8.EncodeRune(folded[:], a.fold(r))
		for _, c := range folded[:n] {
			at = a.step(at, a.columns[c])
		}
		pos, read = pos+size, read+n
		if n != size {
			resized = read
		}
	}
}

// run reads text until a word ends or a byte needs decoding. It returns the node
// there, and how many bytes it has read.
func (a *Automaton) run(at uint32, text string) (uint32, int) {
	nodes, rows, width, dense := a.nodes, a.rows, a.width, a.dense
	for i := range len(text) {
		switch c := text[i]; {
		case c >= utf8.RuneSelf && a.opt.Decode:
			return at, i
		case at < dense:
			at = rows[at*width+uint32(a.columns[c])]
		default:
			at = a.step(at, a.columns[c])
		}
		if nodes[at].word != 0 {
			return at, i + 1
		}
	}
	return at, len(text)
}

// step returns the node that follows another on a byte of the given column.
func (a *Automaton) step(at uint32, column uint8) uint32 {
	for ; at >= a.dense; at = a.nodes[at].fail {
		child, n := a.nodes[at].children, a.nodes[at+1].children-a.nodes[at].children
		for n > 1 {
			half := n / 2
			// Add half if that label is at most the column, with no branch to mispredict.
			child += half &^ uint32((int32(column)-int32(a.labels[child+half]))>>31)
			n -= half
		}
		if n == 1 && a.labels[child] == column {
			return child
		}
	}
	return a.rows[at*a.width+uint32(column)]
}

// shallower reports whether a node's prefix has fewer than n bytes.
func (a *Automaton) shallower(at uint32, n int) bool { return n >= len(a.levels) || at < a.levels[n] }

func (a *Automaton) depth(at uint32) (n int) {
	for a.levels[n+1] <= at {
		n++
	}
	return n
}

// back returns the offset at which the n bytes that were read up to pos began.
func (a *Automaton) back(text string, from, pos, n int) int {
	if !a.opt.Decode {
		return pos - n
	}
	for n > 0 {
		r, size := utf8.DecodeLastRuneInString(text[from:pos])
		pos, n = pos-size, n-utf8.RuneLen(a.fold(r))
	}
	return pos
}

// fold returns a rune as the trie has it. The columns see to the case of ASCII.
func (a *Automaton) fold(r rune) rune {
	switch {
	case !a.opt.Fold || r < utf8.RuneSelf:
		return r
	case int(r) < len(a.folded):
		return rune(a.folded[r])
	}
	return Fold(r)
}

// Nodes returns the number of nodes in the trie.
func (a *Automaton) Nodes() int { return len(a.labels) }

// Size returns the bytes that the automaton holds.
func (a *Automaton) Size() int {
	return len(a.nodes)*int(unsafe.Sizeof(node{})+1) + len(a.words)*int(unsafe.Sizeof(word{})) + 4*(len(a.rows)+len(a.levels))
}
