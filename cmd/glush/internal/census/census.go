// Package census has the passes over a block that go with its search. Done
// plainly, they would cost more than a vector search for a literal does.
package census

import (
	"bytes"
	"slices"
)

// plain defines what [Take] returns.
func plain(b []byte) (newlines int, hasNUL bool) {
	return bytes.Count(b, []byte{'\n'}), bytes.IndexByte(b, 0) >= 0
}

// MaskCRs appends a text in which each CR that ends a line has become a newline, which keeps all offsets.
func MaskCRs(dst, text []byte) []byte {
	dst = slices.Grow(dst, len(text))
	n := maskRounds(dst[len(dst):len(dst)+len(text)], text)
	return plainMask(dst[:len(dst)+n], text[n:])
}

// plainMask defines what [MaskCRs] returns.
func plainMask(dst, text []byte) []byte {
	dst = append(dst, text...)
	for rest := dst[len(dst)-len(text):]; ; {
		i := bytes.IndexByte(rest, '\r')
		if i < 0 {
			return dst
		}
		if i+1 == len(rest) || rest[i+1] == '\n' {
			rest[i] = '\n'
		}
		rest = rest[i+1:]
	}
}
