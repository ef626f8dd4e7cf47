package pattern

import (
	"cmp"
	"slices"
	"sync"
	"unicode"

	"github.com/glush/glush/compile"
)

// A runeSet is a class as [compile.Expr] keeps it: lo, hi pairs. All methods
// but sorted need the pairs sorted and disjoint, and none changes its receiver.
type runeSet []rune

var everyRune = runeSet{0, unicode.MaxRune}

// sorted returns the same runes as sorted, disjoint pairs.
func (s runeSet) sorted() runeSet {
	spans := make([][2]rune, 0, len(s)/2)
	for i := 0; i < len(s); i += 2 {
		spans = append(spans, [2]rune{s[i], s[i+1]})
	}
	slices.SortFunc(spans, func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) })
	var out runeSet
	for _, span := range spans {
		if n := len(out); n > 0 && span[0] <= out[n-1]+1 {
			out[n-1] = max(out[n-1], span[1])
		} else {
			out = append(out, span[0], span[1])
		}
	}
	return out
}

func (s runeSet) has(r rune) bool {
	i, found := slices.BinarySearch(s, r)
	return found || i%2 == 1
}

func (s runeSet) negated() runeSet {
	var out runeSet
	next := rune(0)
	for i := 0; i < len(s); i += 2 {
		if s[i] > next {
			out = append(out, next, s[i]-1)
		}
		next = s[i+1] + 1
	}
	if next <= unicode.MaxRune {
		out = append(out, next, unicode.MaxRune)
	}
	return out
}

func (s runeSet) minus(t runeSet) runeSet {
	return append(s.negated(), t...).sorted().negated()
}

func (s runeSet) without(r rune) runeSet {
	if !s.has(r) {
		return s
	}
	return s.minus(runeSet{r, r})
}

// folded adds the other cases of each rune, staying within [0, limit].
func (s runeSet) folded(limit rune) runeSet {
	out := slices.Clone(s)
	limit = min(limit, rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi))
	for i := 0; i < len(s); i += 2 {
		for r := s[i]; r <= min(s[i+1], limit); r++ {
			for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
				if f <= limit && !s.has(f) {
					out = append(out, f, f)
				}
			}
		}
	}
	return out.sorted()
}

func (s runeSet) expr() *compile.Expr {
	if len(s) == 0 {
		return &compile.Expr{Op: compile.OpNothing}
	}
	return &compile.Expr{Op: compile.OpClass, Runes: s}
}

func fromTables(tables ...*unicode.RangeTable) runeSet {
	var s runeSet
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			s = append(s, lo, hi)
			return
		}
		for r := lo; r <= hi; r += stride {
			s = append(s, r, r)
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
	return s.sorted()
}

// namedClass returns the POSIX class [:name:], or nil if there is none.
func namedClass(name string, asciiOnly bool) runeSet {
	ascii := asciiClass(name)
	if ascii == nil || asciiOnly {
		return ascii
	}
	return unicodeClass(name)
}

func asciiClass(name string) runeSet {
	switch name {
	case "alnum":
		return runeSet("09AZaz")
	case "alpha":
		return runeSet("AZaz")
	case "blank":
		return runeSet("\t\t  ")
	case "cntrl":
		return runeSet("\x00\x1f\x7f\x7f")
	case "digit":
		return runeSet("09")
	case "graph":
		return runeSet("!~")
	case "lower":
		return runeSet("az")
	case "print":
		return runeSet(" ~")
	case "punct":
		return runeSet("!/:@[`{~")
	case "space":
		return runeSet("\t\r  ")
	case "upper":
		return runeSet("AZ")
	case "xdigit":
		return runeSet("09AFaf")
	}
	return nil
}

// unicodeClass follows the GNU C library's UTF-8 locales, where the digits of
// other scripts are letters and a no-break space is not a space.
func unicodeClass(name string) runeSet {
	switch name {
	case "alnum":
		return fromTables(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase, unicode.Nd)
	case "alpha":
		return unicodeClass("alnum").minus(asciiClass("digit"))
	case "blank":
		return append(fromTables(unicode.Zs), '\t', '\t').sorted().minus(runeSet{0xa0, 0xa0, 0x2007, 0x2007, 0x202f, 0x202f})
	case "cntrl":
		return fromTables(unicode.Cc, unicode.Zl, unicode.Zp)
	case "graph":
		return unicodeClass("print").minus(unicodeClass("space"))
	case "lower":
		return fromTables(unicode.Ll, unicode.Other_Lowercase)
	case "print":
		return fromTables(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Zs, unicode.Cf, unicode.Co)
	case "punct":
		return unicodeClass("graph").minus(unicodeClass("alnum"))
	case "space":
		return append(unicodeClass("blank"), '\t', '\r', 0x2028, 0x2029).sorted()
	case "upper":
		return fromTables(unicode.Lu, unicode.Lt, unicode.Other_Uppercase)
	}
	return asciiClass(name)
}

// unicodeWord is taken from package compile so that \w agrees with \b and -w.
var unicodeWord = sync.OnceValue(func() runeSet {
	p, err := compile.Parse(`\w`, compile.Unicode)
	if err != nil {
		panic(err) // the pattern is a constant
	}
	return p.Tree().Runes
})

func wordClass(asciiOnly bool) runeSet {
	if asciiOnly {
		return runeSet("09AZ__az")
	}
	return unicodeWord()
}
