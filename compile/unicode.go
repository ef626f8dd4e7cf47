package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// The Unicode meanings of \w, \d and \s are those of Unicode Technical
// Standard #18, annex C.
var (
	asciiWord   = []rune{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}
	unicodeWord = lazyRanges(unicode.L, unicode.Nl, unicode.Other_Alphabetic,
		unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control)
	unicodeClasses = map[byte]func() []rune{
		'w': unicodeWord,
		'd': lazyRanges(unicode.Nd),
		's': lazyRanges(unicode.White_Space),
	}
)

// lazyRanges returns the union of the tables as sorted lo, hi pairs.
func lazyRanges(tables ...*unicode.RangeTable) func() []rune {
	return sync.OnceValue(func() []rune {
		var spans [][2]rune
		add := func(lo, hi, stride rune) {
			if stride == 1 {
				spans = append(spans, [2]rune{lo, hi})
				return
			}
			for r := lo; r <= hi; r += stride {
				spans = append(spans, [2]rune{r, r})
			}
		}
		for _, t := range tables {
			for _, r := range t.R16 {
				add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
			}
			for _, r := range t.R32 {
				add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
			}
		}
		slices.SortFunc(spans, func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) })
		var pairs []rune
		for _, s := range spans {
			pairs = appendRange(pairs, s[0], s[1])
		}
		return pairs
	})
}

// appendRange adds a range that begins no earlier than the last one does.
func appendRange(pairs []rune, lo, hi rune) []rune {
	if n := len(pairs); n > 0 && lo <= pairs[n-1]+1 {
		pairs[n-1] = max(pairs[n-1], hi)
		return pairs
	}
	return append(pairs, lo, hi)
}

// negate returns the runes that are not in the sorted pairs.
func negate(pairs []rune) []rune {
	var out []rune
	next := rune(0)
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i] > next {
			out = append(out, next, pairs[i]-1)
		}
		next = pairs[i+1] + 1
	}
	if next <= unicode.MaxRune {
		out = append(out, next, unicode.MaxRune)
	}
	return out
}

// widenClasses spells out \w, \d, \s and their negations in a valid pattern.
// This has to happen in the text: regexp/syntax leaves no trace of whether
// [0-9] was written so or as \d.
func widenClasses(pattern string) string {
	var out strings.Builder
	inBrackets := false
	for rest := pattern; rest != ""; {
		n := 1
		switch {
		case strings.HasPrefix(rest, `\Q`):
			n = len(rest)
			if end := strings.Index(rest, `\E`); end >= 0 {
				n = end + 2
			}
		case rest[0] == '\\' && len(rest) > 1:
			n = 2
			if class := unicodeClasses[rest[1]|0x20]; class != nil {
				writeClass(&out, class(), rest[1] < 'a', inBrackets)
				rest = rest[n:]
				continue
			}
		case inBrackets && strings.HasPrefix(rest, "[:"):
			if end := strings.Index(rest[2:], ":]"); end >= 0 {
				n = end + 4
			}
		case inBrackets:
			inBrackets = rest[0] != ']'
		case rest[0] == '[':
			inBrackets = true
			// A bracket straight after the opening one is a member.
			n = len(rest) - len(strings.TrimPrefix(strings.TrimPrefix(rest[1:], "^"), "]"))
		}
		out.WriteString(rest[:n])
		rest = rest[n:]
	}
	return out.String()
}

func writeClass(out *strings.Builder, pairs []rune, negated, inBrackets bool) {
	if negated {
		pairs = negate(pairs)
	}
	if !inBrackets {
		out.WriteByte('[')
	}
	for i, r := range pairs {
		if i%2 == 1 {
			out.WriteByte('-')
		}
		if r > unicode.MaxASCII && (r < 0xd800 || r > 0xdfff) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(out, `\x{%x}`, r)
		}
	}
	if !inBrackets {
		out.WriteByte(']')
	}
}
