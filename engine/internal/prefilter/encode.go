package prefilter

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// An encoding is the bytes that a position may read: a form, or sequence of byte
// classes, for each length in UTF-8. It may admit more than the position does.
type encoding struct {
	forms []literal.Literal
	rate  float64
	exact bool // it admits no more

	// A wide class, such as a dot, takes invalid bytes too. Its last form is any byte
	// beyond ASCII, which ends a literal, since four more forms would multiply them.
	wide bool
}

// An encoder remembers the encodings of a program's positions.
type encoder struct {
	prog     *compile.Program
	rawBytes bool
	known    []knownEncoding       // the first few
	byID     map[runesID]*encoding // the others
}

// A runesID is the identity of a position's ranges, which positions share.
type runesID struct {
	first *rune
	len   int
}

type knownEncoding struct {
	runesID
	*encoding
}

// asciiEncodings has each ASCII character alone, and then with its other case.
var asciiEncodings = sync.OnceValue(func() *[2][utf8.RuneSelf]encoding {
	all := new([2][utf8.RuneSelf]encoding)
	for r := range rune(utf8.RuneSelf) {
		all[0][r] = *newEncoding([]rune{r, r}, false)
		if 'A' <= r && r <= 'Z' {
			all[1][r] = *newEncoding([]rune{r, r, r + toLower, r + toLower}, false)
		}
	}
	return all
})

const toLower = 'a' - 'A'

func (c *encoder) encode(pos int32) *encoding {
	pairs := c.prog.Runes(pos)
	switch {
	case len(pairs) == 0:
		return &encoding{}
	case len(pairs) == 2 && pairs[0] == pairs[1] && uint32(pairs[0]) < utf8.RuneSelf:
		return &asciiEncodings()[0][pairs[0]]
	case len(pairs) == 4 && 'A' <= pairs[0] && pairs[0] <= 'Z' && pairs[1] == pairs[0] && pairs[2] == pairs[0]+toLower && pairs[3] == pairs[2]:
		return &asciiEncodings()[1][pairs[0]]
	}
	id := runesID{&pairs[0], len(pairs)}
	if i := slices.IndexFunc(c.known, func(k knownEncoding) bool { return k.runesID == id }); i >= 0 {
		return c.known[i].encoding
	}
	if e := c.byID[id]; e != nil {
		return e
	}
	e := newEncoding(pairs, c.rawBytes)
	switch {
	case len(c.known) < fewEncodings:
		c.known = append(c.known, knownEncoding{id, e})
	case c.byID == nil:
		c.byID = map[runesID]*encoding{id: e}
	default:
		c.byID[id] = e
	}
	return e
}

func newEncoding(pairs []rune, rawBytes bool) *encoding {
	i, found := slices.BinarySearch(pairs, utf8.RuneError)
	e := &encoding{wide: !rawBytes && (found || i%2 == 1)}
	if e.wide {
		beyondASCII := literal.Literal{{}}
		beyondASCII[0].AddRange(utf8.RuneSelf, 0xff)
		e.forms = append(encodeBytes(pairs, utf8.RuneSelf-1), beyondASCII)
	} else if rawBytes || pairs[len(pairs)-1] < utf8.RuneSelf {
		e.forms, e.exact = encodeBytes(pairs, 0xff), true
	} else {
		e.forms = encodeRanges(pairs)
		e.exact = encodesOnly(e.forms, pairs)
	}
	e.rate = literal.Rate(e.forms)
	return e
}

// encodeBytes returns the form of the runes up to last, as one byte each, if there are any.
func encodeBytes(pairs []rune, last rune) []literal.Literal {
	if pairs[0] > last {
		return nil
	}
	form := literal.Literal{{}}
	for i := 0; i < len(pairs) && pairs[i] <= last; i += 2 {
		form[0].AddRange(byte(pairs[i]), byte(min(pairs[i+1], last)))
	}
	return []literal.Literal{form}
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

func encodeRanges(pairs []rune) (forms []literal.Literal) {
	var byLength [utf8.UTFMax]literal.Literal
	form := func(n int) literal.Literal {
		if byLength[n] == nil {
			byLength[n] = make(literal.Literal, n+1)
		}
		return byLength[n]
	}
	for i := 0; i < len(pairs); i += 2 {
		lo, hi := pairs[i], pairs[i+1]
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
