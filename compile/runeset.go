package compile

import (
	"unicode/utf8"

	"github.com/glush/glush/compile/internal/runeset"
)

// A runeSet is what one or more positions read, with a quick test for ASCII.
type runeSet struct {
	pairs runeset.Set
	ascii [2]uint64 // the ASCII members again, a bit each
}

func newRuneSet(pairs []rune) runeSet {
	set := runeSet{pairs: pairs}
	for i := 0; i < len(pairs) && pairs[i] < utf8.RuneSelf; i += 2 {
		for w := range set.ascii {
			lo, hi := max(pairs[i]-rune(64*w), 0), min(pairs[i+1]-rune(64*w), 63)
			if lo <= hi {
				set.ascii[w] |= ^uint64(0) >> (63 - hi) >> lo << lo
			}
		}
	}
	return set
}

func (s *runeSet) has(r rune) bool {
	if r < utf8.RuneSelf {
		return s.ascii[r>>6&1]>>(r&63)&1 != 0
	}
	return s.pairs.Has(r)
}
