package simd

import (
	"encoding/binary"
	"strings"
)

// IndexEnds returns the first offset at which the literal fits in the text and agrees
// with it in three bytes: the first, the last, and the one at the probe. It returns -1 if
// there is none. It needs no set-up. The literal is not empty, and has at most MaxScan
// places to start in the text.
func IndexEnds(text, literal string, probe int) int { return indexEnds(text, literal, probe) }

// indexEndsPlain takes turns between the search for the first byte, which is quick where
// that is rare, and a stretch of words, whose speed does not depend on it.
func indexEndsPlain(text, literal string, probe int) int {
	const stretch = 64
	last := len(literal) - 1
	a, b, c := literal[0], literal[probe], literal[last]
	for at, starts := 0, len(text)-last; at < starts; {
		n := strings.IndexByte(text[at:starts], a)
		if n < 0 {
			break
		}
		at += n
		for stop := min(starts, at+stretch) - 8; at <= stop; at += 8 {
			differ := differences(text, at, a) | differences(text, at+probe, b) | differences(text, at+last, c)
			if (differ-eachByte)&^differ&(eachByte<<7) != 0 {
				break
			}
		}
		for stop := min(starts, at+8); at < stop; at++ {
			if text[at] == a && text[at+probe] == b && text[at+last] == c {
				return at
			}
		}
	}
	return -1
}

// differences returns a zero byte for each of the eight from offset i on that is b.
func differences(text string, i int, b byte) uint64 {
	return binary.LittleEndian.Uint64(bytesOf(text[i:])) ^ uint64(b)*eachByte
}
