package automata

// A class is written in the shortest of a few ways: by a name, by its ranges,
// or by the ranges of its complement. Unicode's tables stand in for the ranges
// that they cover, so that \pL without a to z is [^\PLa-z] and not a page.

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

type namedClass struct {
	name  string
	class Class
}

var (
	wordRunes  = NewClass('0', '9', 'A', 'Z', '_', '_', 'a', 'z')
	spaceRunes = ClassOf("\t\n\f\r ")
)

var shortNames = []namedClass{
	{`[^\x00-\x{10FFFF}]`, Class{}},
	{`(?s:.)`, everyRune},
	{`.`, everyRune.Minus(ClassOf("\n"))},
	{`\d`, NewClass('0', '9')},
	{`\D`, everyRune.Minus(NewClass('0', '9'))},
	{`\w`, wordRunes},
	{`\W`, everyRune.Minus(wordRunes)},
	{`\s`, spaceRunes},
	{`\S`, everyRune.Minus(spaceRunes)},
}

// itemNames stand for several ranges between brackets.
var itemNames = []namedClass{{`\w`, wordRunes}, {`\s`, spaceRunes}}

// fewRanges is how many ranges are still easier to read than a table's name.
const fewRanges = 6

// unicodeNames lists the categories and scripts, and their complements.
var unicodeNames = sync.OnceValue(func() []namedClass {
	var all []namedClass
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			class := tableClass(tables[name])
			// regexp/syntax does not find every name that has an underscore.
			if len(class.ranges) <= 2*fewRanges || strings.Contains(name, "_") {
				continue
			}
			if len(name) > 1 {
				name = "{" + name + "}"
			}
			all = append(all, namedClass{`\p` + name, class}, namedClass{`\P` + name, everyRune.Minus(class)})
		}
	}
	return all
})

// String returns a pattern in Go's syntax that matches one rune of the class.
// It means the same in the boolean syntax.
func (c Class) String() string {
	for _, n := range shortNames {
		if slices.Equal(c.ranges, n.class.ranges) {
			return n.name
		}
	}
	if c.Len() == 1 {
		return escapeRune(c.ranges[0], `\.+*?()|[]{}^$&~`)
	}
	if len(c.ranges) > 2*fewRanges {
		for _, n := range unicodeNames() {
			if slices.Equal(c.ranges, n.class.ranges) {
				return n.name
			}
		}
	}
	plain, negated := c.items(), everyRune.Minus(c).items()
	if len(negated)+1 < len(plain) {
		return "[^" + negated + "]"
	}
	return "[" + plain + "]"
}

// items returns what stands between the brackets of the class.
func (c Class) items() string {
	var text strings.Builder
	rest := c
	for len(rest.ranges) > 2*fewRanges {
		var best namedClass
		left := rest
		for _, n := range unicodeNames() {
			if c.includes(n.class) {
				if without := rest.Minus(n.class); len(without.ranges) < len(left.ranges) {
					best, left = n, without
				}
			}
		}
		if len(rest.ranges)-len(left.ranges) <= fewRanges {
			break
		}
		text.WriteString(best.name)
		rest = left
	}
	for _, n := range itemNames {
		if without := rest.Minus(n.class); c.includes(n.class) && len(without.ranges) < len(rest.ranges) {
			text.WriteString(n.name)
			rest = without
		}
	}
	if rest.Contains(firstSurrogate-1) && rest.Contains(lastSurrogate+1) {
		rest = rest.Union(Class{[]rune{firstSurrogate, lastSurrogate}})
	}
	const special = `\[]^-`
	for lo, hi := range rest.Ranges() {
		text.WriteString(escapeRune(lo, special))
		if hi > lo+1 {
			text.WriteByte('-')
		}
		if hi > lo {
			text.WriteString(escapeRune(hi, special))
		}
	}
	return text.String()
}

// escapeRune writes r for Go's syntax, where the runes of special need a backslash.
func escapeRune(r rune, special string) string {
	switch control := strings.IndexRune("\t\n\f\r", r); {
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	case control >= 0:
		return `\` + "tnfr"[control:control+1]
	case visible(r):
		return string(r)
	case r <= 0xff:
		return fmt.Sprintf(`\x%02X`, r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}

// visible reports whether r can be read when it is printed on its own.
func visible(r rune) bool {
	return unicode.IsPrint(r) && !unicode.IsMark(r) && r != unicode.ReplacementChar
}
