package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/prefilter/ahocorasick"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

// A filter finds the offsets at which a word may begin.
type filter struct {
	starts *literal.Finder // nil if none pays
	// That knows each rune in one length of encoding. The other forms, such as the
	// Kelvin sign for k, are candidates themselves, and this finds them.
	otherForms *literal.Finder

	// If starts holds each word whole and exactly, these are their lengths.
	lengths []uint8
}

// maxCopies of one word may be listed before going through them costs more than the automaton.
const maxCopies = 4

// exactLengths returns the lengths of the words, or nil if a literal cannot stand for each.
func exactLengths(words []string, fold, decode bool) []uint8 {
	lengths, copies := make([]uint8, len(words)), make(map[string]int, len(words))
	for i, w := range words {
		lengths[i] = uint8(len(w))
		if len(w) > literal.MaxLen || decode && beyondASCII(w) {
			return nil
		}
		if fold {
			w = strings.ToUpper(w)
		}
		copies[w]++
		if copies[w] > maxCopies {
			return nil
		}
	}
	return lengths
}

// wordEnd returns where the word that q asks for at a candidate ends, or -1. It
// needs lengths, and a candidate with no other form of a rune near it.
func (f *filter) wordEnd(text string, at int, q *ahocorasick.Query) int {
	if q.StartsAt != nil && !q.StartsAt(at) {
		return -1
	}
	var space [8]int32
	best := -1
	for _, id := range f.starts.AppendAt(space[:0], text, at) {
		if end := at + int(f.lengths[id]); end > best && (q.EndsAt == nil || q.EndsAt(end)) {
			best = end
			if !q.Longest {
				break
			}
		}
	}
	return best
}

// earliestStart returns an offset before which no word begins, given the first candidate.
func (f *filter) earliestStart(text string, candidate int) int {
	if f.otherForms != nil && f.otherForms.Index(text[:min(len(text), candidate+literal.MaxLen+utf8.UTFMax)], candidate) >= 0 {
		return candidate - literal.MaxLen
	}
	return candidate
}

func newFilter(words []string, fold, decode bool) *filter {
	var others []literal.Literal
	forms := map[rune]literal.Literal{}
	formOf := func(r rune) literal.Literal {
		if forms[r] == nil {
			usual, more := encodings(r, fold)
			forms[r], others = usual, append(others, more...)
		}
		return forms[r]
	}
	if decode {
		// Every rune is met here, so that the other forms are known before they are counted.
		formOf('k')
		formOf('s')
		for _, w := range words {
			for _, r := range w {
				if r >= utf8.RuneSelf {
					formOf(r)
				}
			}
		}
	}
	space := make(literal.Literal, 0, literal.MaxLen+utf8.UTFMax)
	f := new(filter)
	f.starts = literal.NewFilter(len(words)+len(others), func(i int) literal.Literal {
		if i >= len(words) {
			return others[i-len(words)]
		}
		lit := space
		for w := words[i]; w != "" && len(lit) < literal.MaxLen; {
			if decode && w[0] >= utf8.RuneSelf {
				r, size := utf8.DecodeRuneInString(w)
				lit, w = append(lit, forms[r]...), w[size:]
				continue
			}
			lit = append(lit, literal.ByteSet{})
			lit[len(lit)-1].Add(w[0])
			if lower := w[0] | 0x20; fold && 'a' <= lower && lower <= 'z' {
				lit[len(lit)-1].Add(w[0] ^ 0x20)
			}
			w = w[1:]
		}
		return lit[:min(len(lit), literal.MaxLen)]
	})
	if f.starts != nil && f.starts.Verifies() {
		f.lengths = exactLengths(words, fold, decode)
	}
	if len(others) > 0 {
		f.otherForms = literal.New(others)
	}
	return f
}

// encodings returns the bytes of those cases of r that are the shortest in UTF-8,
// and a literal for each other way in which a text may have r.
func encodings(r rune, fold bool) (usual literal.Literal, others []literal.Literal) {
	all := []rune{r}
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		all = append(all, other)
	}
	usual = make(literal.Literal, utf8.RuneLen(slices.Min(all)))
	for _, r := range all {
		form := usual
		if utf8.RuneLen(r) != len(usual) {
			form = make(literal.Literal, utf8.RuneLen(r))
			others = append(others, form)
		}
		for k, c := range []byte(string(r)) {
			form[k].Add(c)
		}
	}
	if r == utf8.RuneError {
		invalid := literal.Literal{{}}
		invalid[0].AddRange(utf8.RuneSelf, 0xff)
		others = append(others, invalid)
	}
	return usual, others
}
