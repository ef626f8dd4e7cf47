package input

// This file guesses from the start of a text that it is not what it is read
// as. A guess only ever leads to a message, or to how a list is split into lines.

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// GuessArchive returns the compressed format with which a text begins, or "".
func GuessArchive(text []byte) string {
	i := slices.IndexFunc(archives, func(s signature) bool {
		n := 0
		for n < min(len(s.start), len(text)) && s.allows(n, text[n]) {
			n++
		}
		return n == len(s.start)
	})
	if i < 0 {
		return ""
	}
	return archives[i].name
}

// GuessUTF16 returns "utf-16le" or "utf-16be" if the start of a text looks like
// that encoding without a byte-order mark, and "" if not. The sign is that NULs
// are common, nearly all at odd or nearly all at even offsets, among no other controls,
// and that most units are not two characters of ASCII.
func GuessUTF16(text []byte) string {
	text = text[:min(len(text), 512)]
	var nuls [2]int
	pairs := 0
	plain := func(c byte) bool { return c == '\n' || ' ' <= c && c <= '~' && c != '0' } // kana have a 0 for their high byte
	for i := 0; i+1 < len(text); i += 2 {
		if plain(text[i]) && plain(text[i+1]) {
			pairs++
		}
		for half, c := range text[i : i+2] {
			if other := text[i+1-half]; c == 0 {
				nuls[half]++
				if other > 0 && other < '\t' {
					return ""
				}
			}
		}
	}
	switch least := max(len(text)/20, 2); {
	case pairs > len(text)/4:
	case nuls[1] >= least && nuls[0] <= nuls[1]/8:
		return "utf-16le"
	case nuls[0] >= least && nuls[1] <= nuls[0]/8:
		return "utf-16be"
	}
	return ""
}

// IsLegacy reports whether most of what a text has beyond ASCII is not UTF-8.
func IsLegacy(text []byte) bool {
	if utf8.Valid(text) {
		return false
	}
	excess := 0 // of invalid bytes over valid sequences
	for len(text) > 0 {
		r, n := utf8.DecodeRune(text)
		if text = text[n:]; n > 1 {
			excess--
		} else if r == utf8.RuneError {
			excess++
		}
	}
	return excess > 0
}

// HasBareCRs reports whether a text seems to end its lines in CR alone, as classic Mac OS did.
func HasBareCRs(text []byte) bool {
	return bytes.IndexByte(text, '\n') < 0 && bytes.IndexByte(bytes.Trim(text, "\r"), '\r') >= 0 && bytes.IndexByte(text, 0) < 0
}
