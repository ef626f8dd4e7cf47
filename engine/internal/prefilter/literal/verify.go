package literal

// Exact verification of one literal. Most sets are a byte under a mask, so eight
// of them are checked by one comparison of words; only the others are looked up.

import (
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// A word stands for eight sets: the text's bytes, under mask, must equal value.
type word struct{ mask, value uint64 }

// A check is a set that a word only approximates.
type check struct {
	set    int32 // index in verifier.sets
	offset uint8
}

// A compiled is a literal, compiled.
type compiled struct {
	head    word  // the first eight sets
	words   int32 // index in verifier.words of the rest
	checks  int32 // index in verifier.checks
	same    int32 // a later literal with the same sets, or 0; see tree.addLeaf
	length  uint8
	nChecks uint8
}

// verifier holds compiled literals by their index.
type verifier struct {
	list   []compiled
	words  []word
	checks []check
	sets   []ByteSet
}

// recentSets is how far back to look for a set to share, instead of hashing.
const recentSets = 16

func (ps *verifier) add(n Literal) {
	p := compiled{length: uint8(len(n)), words: int32(len(ps.words)), checks: int32(len(ps.checks))}
	var words [MaxLen / 8]word
	for k := range n {
		mask, value, exact := n[k].masked()
		words[k/8].mask |= uint64(mask) << (k % 8 * 8)
		words[k/8].value |= uint64(value) << (k % 8 * 8)
		if !exact {
			ps.checks = append(ps.checks, check{ps.intern(&n[k]), uint8(k)})
			p.nChecks++
		}
	}
	p.head = words[0]
	ps.words = append(ps.words, words[1:(len(n)+7)/8]...)
	ps.list = append(ps.list, p)
}

func (ps *verifier) intern(s *ByteSet) int32 {
	first := max(0, len(ps.sets)-recentSets)
	if i := slices.Index(ps.sets[first:], *s); i >= 0 {
		return int32(first + i)
	}
	ps.sets = append(ps.sets, *s)
	return int32(len(ps.sets) - 1)
}

// literal returns the sets that a literal was compiled from.
func (ps *verifier) literal(id int) Literal {
	p := &ps.list[id]
	n := make(Literal, p.length)
	for k := range n {
		w := p.head
		if k >= 8 {
			w = ps.words[int(p.words)+k/8-1]
		}
		free, value := ^byte(w.mask>>(k%8*8)), byte(w.value>>(k%8*8))
		n[k].Add(value)
		for subset := free; subset != 0; subset = (subset - 1) & free {
			n[k].Add(value | subset)
		}
	}
	for _, c := range ps.checks[p.checks:][:p.nChecks] {
		n[c.offset] = ps.sets[c.set]
	}
	return n
}

// matches reports whether the first eight bytes of a text suit the word.
func (w word) matches(head uint64) bool { return head&w.mask == w.value }

// finish reports whether p starts text, given that its head matches.
func (ps *verifier) finish(p *compiled, text string) bool {
	if len(text) < int(p.length) {
		return false
	}
	for k, w := 8, p.words; k < int(p.length); k, w = k+8, w+1 {
		if !ps.words[w].matches(simd.Load(text[k:])) {
			return false
		}
	}
	for i := range int32(p.nChecks) {
		if c := ps.checks[p.checks+i]; !ps.sets[c.set].has(text[c.offset]) {
			return false
		}
	}
	return true
}
