package compile

// This file parses the classes of Rust's syntax. With the flag u their
// members are runes, and without it bytes.

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile/internal/runeset"
)

// class returns the tree for a class.
func (p *rustParser) class(set runeset.Set) *Expr {
	switch {
	case len(set) == 0:
		return p.node(OpNothing, 0)
	case set[len(set)-1] < utf8.RuneSelf:
	case p.unicode && p.Bytes:
		var branches []*Expr
		for i := 0; i < len(set); i += 2 {
			branches = p.appendEncodings(branches, set[i], set[i+1])
		}
		if branches == nil { // the set has only surrogates
			return p.node(OpNothing, 0)
		}
		p.size += len(branches)
		return p.join(OpUnion, branches...)
	case !p.unicode && !p.Bytes:
		p.fail(ErrNeedsBytes)
	}
	return p.leaf(OpClass, set, false)
}

// appendEncodings appends trees of bytes that together match the UTF-8 of a
// range. It splits the range until each byte can vary by itself.
func (p *rustParser) appendEncodings(trees []*Expr, lo, hi rune) []*Expr {
	const beforeSurrogates, lastSurrogate = 0xd7ff, 0xdfff
	split := func(last rune) []*Expr { return p.appendEncodings(p.appendEncodings(trees, lo, last), last+1, hi) }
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
	var parts []*Expr
	for i := range len(first) {
		parts = append(parts, p.leaf(OpClass, []rune{rune(first[i]), rune(final[i])}, false))
	}
	return append(trees, p.join(OpConcat, parts...))
}

func (p *rustParser) complement(set runeset.Set) runeset.Set {
	if p.unicode {
		return set.Negated()
	}
	return runeset.Set{0, math.MaxUint8}.Minus(set)
}

// folded returns a set, and under the flag i the other cases of its letters.
func (p *rustParser) folded(set runeset.Set) runeset.Set {
	switch {
	case !p.fold:
		return set
	case p.unicode:
		return set.Folded(unicode.MaxRune)
	}
	return set.Folded(unicode.MaxASCII)
}

// bracket reads a class after its [. The operators &&, -- and ~~ bind less than union, and from the left.
func (p *rustParser) bracket(at string) runeset.Set {
	p.depth++
	if p.depth > maxRustNesting {
		p.failAt(at, "the pattern has more than %d levels", maxRustNesting)
	}
	p.skipBlanks()
	negated := p.accept("^")
	var pairs []rune
	if p.accept("]") {
		pairs = []rune{']', ']'}
	}
	for (pairs == nil || pairs[0] == '-') && p.accept("-") {
		pairs = []rune{'-', '-'}
	}
	set := p.members(pairs)
	for p.rest != "" && p.rest[0] != ']' {
		operator := p.rest[0]
		p.rest = p.rest[2:]
		switch other := p.members(nil); operator {
		case '&':
			set = set.Intersect(other)
		case '-':
			set = set.Minus(other)
		default:
			set = set.Minus(other).Union(other.Minus(set))
		}
	}
	if !p.accept("]") {
		p.failAt(at, "a [ is not closed")
	}
	p.depth--
	if negated {
		return p.complement(set)
	}
	return set
}

// members adds to pairs what comes before the next operator or the end of a class.
func (p *rustParser) members(pairs []rune) runeset.Set {
	for p.skipBlanks(); p.rest != "" && p.rest[0] != ']'; p.skipBlanks() {
		if len(p.rest) > 1 && p.rest[0] == p.rest[1] && strings.Contains("&-~", p.rest[:1]) {
			break
		}
		pairs = append(pairs, p.member()...)
	}
	return runeset.New(pairs...)
}

func (p *rustParser) member() runeset.Set {
	at := p.rest
	if p.accept("[") {
		if set, ok := p.asciiClass(); ok {
			return set
		}
		return p.bracket(at)
	}
	startsRange := func() bool {
		p.skipBlanks()
		return len(p.rest) > 1 && p.rest[0] == '-' && p.rest[1] != ']' && p.rest[1] != '-'
	}
	if p.accept(`\`) {
		if set, ok := p.escapedClass(at); ok {
			if startsRange() {
				p.failAt(at, "a range cannot begin with a class")
			}
			return set
		}
		p.rest = at
	}
	lo := p.memberRune()
	hi := lo
	if startsRange() {
		p.accept("-")
		p.skipBlanks()
		hi = p.memberRune()
	}
	if hi < lo {
		p.failAt(at, "the ends of a range are out of order")
		return nil
	}
	return p.folded(runeset.Set{lo, hi})
}

func (p *rustParser) memberRune() rune {
	at := p.rest
	r, isByte := p.next(), false
	if r == '\\' {
		r, isByte = p.escapedRune(at)
	}
	if r >= utf8.RuneSelf && !p.unicode && !isByte {
		p.failAt(at, "without Unicode, a class holds only ASCII and bytes such as \\xFF")
		return 0
	}
	return r
}

// asciiClass reads [:name:] or [:^name:] after its first bracket, if that is what follows.
func (p *rustParser) asciiClass() (runeset.Set, bool) {
	inside, _, closed := strings.Cut(p.rest[:min(len(p.rest), len(":^xdigit:]"))], ":]")
	name, opened := strings.CutPrefix(inside, ":")
	name, negated := strings.CutPrefix(name, "^")
	plain := runeset.ASCII[name]
	if !opened || !closed || plain == nil {
		return nil, false
	}
	p.rest = p.rest[len(inside)+len(":]"):]
	return p.finished(plain, negated), true
}

// finished folds a named class and then negates it, as each is asked for.
func (p *rustParser) finished(set runeset.Set, negated bool) runeset.Set {
	set = p.folded(set)
	if negated {
		return p.complement(set)
	}
	return set
}

// escapedClass reads \d, \s, \w, \p or a negation of one after the backslash, if that is what follows.
func (p *rustParser) escapedClass(at string) (runeset.Set, bool) {
	if p.rest == "" || !strings.Contains("dswpDSWP", p.rest[:1]) {
		return nil, false
	}
	letter := p.next()
	negated := unicode.IsUpper(letter)
	var set runeset.Set
	switch letter = unicode.ToLower(letter); {
	case letter == 'p':
		return p.property(at, negated), true
	case p.unicode:
		set = map[rune]func() runeset.Set{'d': runeset.Digit, 's': runeset.Space, 'w': runeset.Word}[letter]()
	default:
		set = runeset.ASCII[map[rune]string{'d': "digit", 's': "space", 'w': "word"}[letter]]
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
func (p *rustParser) property(at string, negated bool) runeset.Set {
	var name string
	closed := true
	if p.accept("{") {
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
		p.failAt(at, "a Unicode class needs the flag u")
	case !known || !closed:
		p.failAt(at, "the Unicode class %q is unknown or not supported", name)
	}
	return p.finished(set, negated)
}

func looseName(name string) string {
	return strings.ToLower(strings.NewReplacer(" ", "", "_", "", "-", "").Replace(name))
}

func propertyOf(name string) (runeset.Set, bool) {
	loose := looseName(name)
	if loose == "" || strings.ContainsAny(loose, `^\{}`) {
		return nil, false
	}
	if known, err := Parse(`\p{`+loose+`}`, 0); err == nil {
		return classOf(known.Tree()), true
	}
	tables := derivedProperties[loose]
	for _, named := range []map[string]*unicode.RangeTable{unicode.Properties, unicode.Scripts} {
		for other, table := range named {
			if looseName(other) == loose {
				tables = []*unicode.RangeTable{table}
			}
		}
	}
	return runeset.FromTables(tables...), tables != nil
}
