package prefilter

import (
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// An encoding is the bytes that a position may read: a sequence of byte classes
// for each length of encoding. It may admit more than the position does.
type encoding struct {
	forms []literal.Literal
	rate  float64
	exact bool // it admits no more
}

// A runesID is the identity of a position's ranges, which positions share.
type runesID struct {
	first *rune
	len   int
}

func (r *extractor) encode(pos int32) *encoding {
	pairs := r.prog.Runes(pos)
	if len(pairs) == 0 {
		return &encoding{}
	}
	id := runesID{&pairs[0], len(pairs)}
	s := r.encodings[id]
	if s == nil {
		s = &encoding{forms: encodeRanges(pairs, r.rawBytes)}
		s.exact = r.rawBytes || encodesOnly(s.forms, pairs)
		if len(s.forms) > 0 {
			s.rate = literal.Rate(s.forms)
		}
		r.encodings[id] = s
	}
	return s
}

// encodesOnly reports whether the forms admit as few sequences as the ranges have
// runes. A surrogate has no valid encoding, so it makes them inexact.
func encodesOnly(forms []literal.Literal, pairs []rune) bool {
	surplus := 0
	for _, form := range forms {
		sequences := 1
		for _, set := range form {
			sequences *= set.Len()
		}
		surplus += sequences
	}
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i] <= 0xdfff && pairs[i+1] >= 0xd800 {
			return false
		}
		surplus -= int(pairs[i+1]-pairs[i]) + 1
	}
	return surplus == 0
}

// utf8Lengths gives, by length less one, the runes and the top bits of a first byte.
var utf8Lengths = [utf8.UTFMax]struct {
	lo, hi rune
	marker byte
}{{0, 0x7f, 0}, {0x80, 0x7ff, 0xc0}, {0x800, 0xffff, 0xe0}, {0x10000, utf8.MaxRune, 0xf0}}

func encodeRanges(pairs []rune, rawBytes bool) (forms []literal.Literal) {
	var byLength [utf8.UTFMax]literal.Literal
	form := func(n int) literal.Literal {
		if byLength[n] == nil {
			byLength[n] = make(literal.Literal, n+1)
		}
		return byLength[n]
	}
	for i := 0; i < len(pairs); i += 2 {
		lo, hi := pairs[i], pairs[i+1]
		if rawBytes {
			if lo <= 0xff {
				form(0)[0].AddRange(byte(lo), byte(min(hi, 0xff)))
			}
			continue
		}
		if lo <= utf8.RuneError && utf8.RuneError <= hi {
			form(0)[0].AddRange(utf8.RuneSelf, 0xff) // any of these may be invalid
		}
		for n, enc := range utf8Lengths {
			if lo, hi := max(lo, enc.lo), min(hi, enc.hi); lo <= hi {
				addEncoded(form(n), lo, hi, enc.marker)
			}
		}
	}
	for _, f := range byLength {
		if f != nil {
			forms = append(forms, f)
		}
	}
	return forms
}

// addEncoded adds the bytes of a range of runes whose encodings are all as
// long as form.
func addEncoded(form literal.Literal, lo, hi rune, marker byte) {
	for k := len(form) - 1; k > 0; k-- {
		first, last := 0x80|byte(lo&0x3f), 0x80|byte(hi&0x3f)
		switch {
		case hi-lo >= 0x3f:
			form[k].AddRange(0x80, 0xbf)
		case first <= last:
			form[k].AddRange(first, last)
		default:
			form[k].AddRange(first, 0xbf)
			form[k].AddRange(0x80, last)
		}
		lo, hi = lo>>6, hi>>6
	}
	form[0].AddRange(marker|byte(lo), marker|byte(hi))
}
