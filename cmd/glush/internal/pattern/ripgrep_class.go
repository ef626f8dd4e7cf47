package pattern

// This file parses the classes of ripgrep's syntax. With the flag u their
// members are runes, and without it bytes.

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/rangetable"

	"github.com/glush/glush/compile"
)

// class returns the tree for a class.
func (p *rustParser) class(set runeSet) *compile.Expr {
	switch {
	case len(set) == 0 || set[len(set)-1] < utf8.RuneSelf:
	case p.unicode && p.bytes:
		var branches []*compile.Expr
		for i := 0; i < len(set); i += 2 {
			branches = appendEncodings(branches, set[i], set[i+1])
		}
		p.size += len(branches)
		return union(branches)
	case !p.unicode && !p.bytes:
		p.stop(errNeedsBytes)
	}
	return set.expr()
}

// appendEncodings appends trees of bytes that together match the UTF-8 of a
// range. It splits the range until each byte can vary by itself.
func appendEncodings(trees []*compile.Expr, lo, hi rune) []*compile.Expr {
	const beforeSurrogates, lastSurrogate = 0xd7ff, 0xdfff
	split := func(last rune) []*compile.Expr { return appendEncodings(appendEncodings(trees, lo, last), last+1, hi) }
	for _, last := range []rune{0x7f, 0x7ff, beforeSurrogates, lastSurrogate, 0xffff} {
		if lo <= last && last < hi {
			return split(last)
		}
	}
	if !utf8.ValidRune(lo) {
		return trees
	}
	first, final := string(lo), string(hi)
	for i := 1; i < len(first); i++ {
		low := rune(1)<<(6*i) - 1 // the bits of the last i bytes
		if lo&^low != hi&^low && lo&low != 0 {
			return split(lo | low)
		}
		if lo&^low != hi&^low && hi&low != low {
			return split(hi&^low - 1)
		}
	}
	var parts []*compile.Expr
	for i := range len(first) {
		parts = append(parts, runeSet{rune(first[i]), rune(final[i])}.expr())
	}
	return append(trees, concat(parts))
}

// sorted returns the set of some lo, hi pairs in any order.
func sorted(pairs []rune) runeSet {
	var set runeSet
	for _, pair := range slices.SortedFunc(slices.Chunk(pairs, 2), func(a, b []rune) int { return cmp.Compare(a[0], b[0]) }) {
		if n := len(set); n > 0 && pair[0] <= set[n-1]+1 {
			set[n-1] = max(set[n-1], pair[1])
		} else {
			set = append(set, pair...)
		}
	}
	return set
}

func (p *rustParser) complement(set runeSet) runeSet {
	last := rune(math.MaxUint8)
	if p.unicode {
		last = unicode.MaxRune
	}
	var rest runeSet
	next := rune(0)
	for i := 0; i < len(set); i += 2 {
		if next < set[i] {
			rest = append(rest, next, set[i]-1)
		}
		next = set[i+1] + 1
	}
	if next <= last {
		rest = append(rest, next, last)
	}
	return rest
}

func (p *rustParser) difference(a, b runeSet) runeSet {
	return p.complement(sorted(slices.Concat(p.complement(a), b)))
}

// folded returns a range, and under the flag i the other cases of its letters.
func (p *rustParser) folded(lo, hi rune) runeSet {
	pairs := []rune{lo, hi}
	last := rune(unicode.MaxASCII)
	if p.unicode {
		last = rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)
	}
	for r := lo; p.fold && r <= min(hi, last); r++ {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			if other <= last && (other < lo || hi < other) {
				pairs = append(pairs, other, other)
			}
		}
	}
	return sorted(pairs)
}

// bracket reads a class after its [. The operators &&, -- and ~~ bind less than union, and from the left.
func (p *rustParser) bracket(at string) runeSet {
	p.depth++
	if p.depth > maxNesting {
		p.fail(at, "the pattern has more than %d levels", maxNesting)
	}
	p.skipBlanks()
	negated := p.take("^")
	var pairs []rune
	if p.take("]") {
		pairs = []rune{']', ']'}
	}
	for (pairs == nil || pairs[0] == '-') && p.take("-") {
		pairs = []rune{'-', '-'}
	}
	set := p.members(pairs)
	for p.rest != "" && p.rest[0] != ']' {
		operator := p.rest[0]
		p.rest = p.rest[2:]
		switch other := p.members(nil); operator {
		case '&':
			set = p.difference(set, p.complement(other))
		case '-':
			set = p.difference(set, other)
		default:
			set = sorted(slices.Concat(p.difference(set, other), p.difference(other, set)))
		}
	}
	if !p.take("]") {
		p.fail(at, "a [ is not closed")
	}
	p.depth--
	if negated {
		return p.complement(set)
	}
	return set
}

// members adds to pairs what comes before the next operator or the end of a class.
func (p *rustParser) members(pairs []rune) runeSet {
	for p.skipBlanks(); p.rest != "" && p.rest[0] != ']'; p.skipBlanks() {
		if len(p.rest) > 1 && p.rest[0] == p.rest[1] && strings.Contains("&-~", p.rest[:1]) {
			break
		}
		pairs = append(pairs, p.member()...)
	}
	return sorted(pairs)
}

func (p *rustParser) member() runeSet {
	at := p.rest
	if p.take("[") {
		if set, ok := p.asciiClass(); ok {
			return set
		}
		return p.bracket(at)
	}
	startsRange := func() bool {
		p.skipBlanks()
		return len(p.rest) > 1 && p.rest[0] == '-' && p.rest[1] != ']' && p.rest[1] != '-'
	}
	if p.take(`\`) {
		if set, ok := p.namedClass(at); ok {
			if startsRange() {
				p.fail(at, "a range cannot begin with a class")
			}
			return set
		}
		p.rest = at
	}
	lo := p.memberRune()
	hi := lo
	if startsRange() {
		p.take("-")
		p.skipBlanks()
		hi = p.memberRune()
	}
	if hi < lo {
		p.fail(at, "the ends of a range are out of order")
		return nil
	}
	return p.folded(lo, hi)
}

func (p *rustParser) memberRune() rune {
	at := p.rest
	r, isByte := p.next(), false
	if r == '\\' {
		r, isByte = p.escapedRune(at)
	}
	if r >= utf8.RuneSelf && !p.unicode && !isByte {
		p.fail(at, "without Unicode, a class holds only ASCII and bytes such as \\xFF")
		return 0
	}
	return r
}

// asciiClass reads [:name:] or [:^name:] after its first bracket, if that is what follows.
func (p *rustParser) asciiClass() (runeSet, bool) {
	inside, _, closed := strings.Cut(p.rest[:min(len(p.rest), len(":^xdigit:]"))], ":]")
	name, opened := strings.CutPrefix(inside, ":")
	name, negated := strings.CutPrefix(name, "^")
	if !opened || !closed || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLower(r) }) {
		return nil, false
	}
	plain, known := classOf("[[:"+name+":]]", 0)
	if !known || name == "" {
		return nil, false
	}
	p.rest = p.rest[len(inside)+len(":]"):]
	return p.finished(plain, negated), true
}

// finished folds a named class and then negates it, as each is asked for.
func (p *rustParser) finished(set runeSet, negated bool) runeSet {
	if p.fold {
		var pairs []rune
		for i := 0; i < len(set); i += 2 {
			pairs = append(pairs, p.folded(set[i], set[i+1])...)
		}
		set = sorted(pairs)
	}
	if negated {
		return p.complement(set)
	}
	return set
}

// classOf returns the members of a class in Go's syntax.
func classOf(text string, flags compile.Flags) (runeSet, bool) {
	p, err := compile.Parse(text, flags)
	if err != nil {
		return nil, false
	}
	e := p.Tree()
	if e.Op == compile.OpLiteral {
		return runeSet{e.Runes[0], e.Runes[0]}, true
	}
	return e.Runes, true
}

// namedClass reads \d, \s, \w, \p or a negation of one after the backslash, if that is what follows.
func (p *rustParser) namedClass(at string) (runeSet, bool) {
	if p.rest == "" || !strings.Contains("dswpDSWP", p.rest[:1]) {
		return nil, false
	}
	letter := p.next()
	negated := unicode.IsUpper(letter)
	var set runeSet
	switch letter = unicode.ToLower(letter); {
	case letter == 'p':
		return p.property(at, negated), true
	case p.unicode:
		set, _ = classOf(`\`+string(letter), compile.Unicode)
	case letter == 's':
		set = runeSet{'\t', '\r', ' ', ' '}
	default:
		set, _ = classOf(`\`+string(letter), 0)
	}
	if negated {
		set = p.complement(set)
	}
	return set, true
}

// derivedProperties are those that package unicode gives only the parts of.
var derivedProperties = map[string][]*unicode.RangeTable{
	"alphabetic": {unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase},
	"lowercase":  {unicode.Ll, unicode.Other_Lowercase},
	"uppercase":  {unicode.Lu, unicode.Other_Uppercase},
	"math":       {unicode.Sm, unicode.Other_Math},
}

// property reads the name after \p, such as L, {Greek} or {sc!=Greek}.
func (p *rustParser) property(at string, negated bool) runeSet {
	var name string
	closed := true
	if p.take("{") {
		name, p.rest, closed = strings.Cut(p.rest, "}")
	} else {
		name = string(p.next())
	}
	if i := strings.IndexAny(name, "=:"); i >= 0 {
		key, unequal := strings.CutSuffix(name[:i], "!")
		if slices.Contains([]string{"sc", "script", "gc", "generalcategory"}, looseName(key)) {
			name, negated = name[i+1:], negated != unequal
		}
	}
	set, known := propertyOf(name)
	switch {
	case !p.unicode:
		p.fail(at, "a Unicode class needs the flag u")
	case !known || !closed:
		p.fail(at, "the Unicode class %q is unknown or not supported", name)
	}
	return p.finished(set, negated)
}

func looseName(name string) string {
	return strings.ToLower(strings.NewReplacer(" ", "", "_", "", "-", "").Replace(name))
}

func propertyOf(name string) (runeSet, bool) {
	loose := looseName(name)
	if loose == "" || strings.ContainsAny(loose, `^\{}`) {
		return nil, false
	}
	if set, known := classOf(`\p{`+loose+`}`, 0); known {
		return set, true
	}
	tables := derivedProperties[loose]
	for _, named := range []map[string]*unicode.RangeTable{unicode.Properties, unicode.Scripts} {
		for other, table := range named {
			if looseName(other) == loose {
				tables = []*unicode.RangeTable{table}
			}
		}
	}
	var pairs []rune
	rangetable.Visit(rangetable.Merge(tables...), func(r rune) { pairs = append(pairs, r, r) })
	return sorted(pairs), tables != nil
}
