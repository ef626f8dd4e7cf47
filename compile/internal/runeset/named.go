package runeset

import (
	"sync"
	"unicode"
)

// The meanings of \w, \d and \s in Unicode Technical Standard #18, annex C.
// Each is closed under case folding, and is built when first asked for.
var (
	Word  = lazy(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control)
	Digit = lazy(unicode.Nd)
	Space = lazy(unicode.White_Space)
)

func lazy(tables ...*unicode.RangeTable) func() Set {
	return sync.OnceValue(func() Set { return FromTables(tables...) })
}

// ASCII holds the classes [:name:] of the C locale. Callers must not change them.
var ASCII = map[string]Set{
	"alnum":  {'0', '9', 'A', 'Z', 'a', 'z'},
	"alpha":  {'A', 'Z', 'a', 'z'},
	"ascii":  {0, unicode.MaxASCII},
	"blank":  {'\t', '\t', ' ', ' '},
	"cntrl":  {0, 0x1f, 0x7f, 0x7f},
	"digit":  {'0', '9'},
	"graph":  {'!', '~'},
	"lower":  {'a', 'z'},
	"print":  {' ', '~'},
	"punct":  {'!', '/', ':', '@', '[', '`', '{', '~'},
	"space":  {'\t', '\r', ' ', ' '},
	"upper":  {'A', 'Z'},
	"word":   {'0', '9', 'A', 'Z', '_', '_', 'a', 'z'},
	"xdigit": {'0', '9', 'A', 'F', 'a', 'f'},
}

// Named returns the class [:name:] of the GNU C library's UTF-8 locales, or nil
// if there is none. In them the digits of other scripts are letters, and a
// no-break space is not a space.
func Named(name string) Set {
	switch name {
	case "alnum":
		return FromTables(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase, unicode.Nd)
	case "alpha":
		return Named("alnum").Minus(ASCII["digit"])
	case "blank":
		return FromTables(unicode.Zs).Union(ASCII["blank"]).Minus(Set{0xa0, 0xa0, 0x2007, 0x2007, 0x202f, 0x202f})
	case "cntrl":
		return FromTables(unicode.Cc, unicode.Zl, unicode.Zp)
	case "graph":
		return Named("print").Minus(Named("space"))
	case "lower":
		return FromTables(unicode.Ll, unicode.Other_Lowercase)
	case "print":
		return FromTables(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Zs, unicode.Cf, unicode.Co)
	case "punct":
		return Named("graph").Minus(Named("alnum"))
	case "space":
		return Named("blank").Union(Set{'\t', '\r', 0x2028, 0x2029})
	case "upper":
		return FromTables(unicode.Lu, unicode.Lt, unicode.Other_Uppercase)
	case "word":
		return Word()
	}
	return ASCII[name]
}
