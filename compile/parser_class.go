package compile

import (
	"regexp/syntax"
	"strings"
	"sync"
	"unicode"

	"github.com/glush/glush/compile/internal/runeset"
)

var (
	asciiWord  = runeset.ASCII["word"]
	asciiSpace = runeset.Set{'\t', '\n', '\f', '\r', ' ', ' '} // Go's \s has no vertical tab

	escapedAssertions = map[string]Look{`\A`: BeginText, `\z`: EndText, `\b`: Boundary, `\B`: ^Boundary}
)

// escape reads what follows the backslash at start, outside brackets.
func (p *parser) escape(start string) {
	if look, ok := escapedAssertions[start[:min(2, len(start))]]; ok {
		p.rest = p.rest[1:]
		p.push(p.assert(look))
	} else if p.accept("Q") {
		for _, r := range p.quotation() {
			p.pushRune(r, p.mode&foldCase != 0)
		}
	} else if set, ok := p.classEscape(start); ok {
		p.pushClass(set)
	} else if !p.perl() || !p.perlEscape(start) {
		p.pushRune(p.runeEscape(start), p.mode&foldCase != 0)
	}
}

// quotation reads the rest of \Q...\E.
func (p *parser) quotation() string {
	quoted, rest, _ := strings.Cut(p.rest, `\E`)
	p.rest = rest
	p.checkUTF8(quoted)
	return quoted
}

// pushClass gives a class of one character as a literal, which prefilters can use.
func (p *parser) pushClass(set runeset.Set) {
	switch {
	case len(set) == 2 && set[0] == set[1]:
		p.pushRune(set[0], false)
	case len(set) == 4 && set[0] == set[1] && set[2] == set[3] && set[0] <= p.flags.foldLimit() &&
		unicode.SimpleFold(set[0]) == set[2] && unicode.SimpleFold(set[2]) == set[0]:
		p.pushRune(set[0], true)
	default:
		p.push(p.leaf(OpClass, set, false))
	}
	p.classEnds += len(set)
	if p.classEnds > maxClassEnds {
		p.reject(syntax.ErrLarge, p.pattern)
	}
}

// runeEscape reads an escape that stands for one rune.
func (p *parser) runeEscape(start string) rune {
	if p.rest == "" {
		p.reject(syntax.ErrTrailingBackslash, "")
		return 0
	}
	if p.atOctal() || p.perl() && '1' <= p.rest[0] && p.rest[0] <= '7' { // in brackets, \1 is no backreference
		return rune(p.digits(8, 3))
	}
	r := p.next()
	switch i := strings.IndexRune("afnrtv", r); {
	case i >= 0:
		return rune("\a\f\n\r\t\v"[i])
	case r == 'x':
		if r, ok := p.hex(); ok {
			return r
		}
	case r == '_' || r <= unicode.MaxASCII && !asciiWord.Has(r):
		return r
	case p.perl():
		if r, ok := p.perlRune(r); ok {
			return r
		}
	}
	p.reject(syntax.ErrInvalidEscape, p.since(start))
	return 0
}

// atOctal reports whether a zero comes next, or two octal digits.
func (p *parser) atOctal() bool {
	return p.at("0") || len(p.rest) > 1 && strings.Trim(p.rest[:2], "01234567") == ""
}

// hexDigits reads up to n digits, and reports whether there were so many.
func (p *parser) hexDigits(n int) (rune, bool) {
	start := p.rest
	value := p.digits(16, n)
	return rune(value), len(p.since(start)) == n
}

// hex reads two hexadecimal digits, or any number of them in braces. If it
// fails, it has read what regexp/syntax quotes in its error.
func (p *parser) hex() (rune, bool) {
	if p.accept("{") {
		value := -1
		for value <= unicode.MaxRune {
			digit := p.digits(16, 1)
			if digit < 0 {
				return rune(value), p.next() == '}' && value >= 0
			}
			value = max(value, 0)*16 + digit
		}
		return 0, false
	}
	start := p.rest
	if r, ok := p.hexDigits(2); ok || p.perl() && r >= 0 {
		return r, true
	}
	p.rest = start
	p.next()
	p.next()
	return 0, false
}

// classEscape reads an escape that stands for a class, if there is one.
func (p *parser) classEscape(start string) (set runeset.Set, ok bool) {
	if p.rest == "" {
		return nil, false
	}
	var wide func() runeset.Set
	switch p.rest[0] {
	case 'p', 'P':
		return p.property(start), true
	case 'h', 'H':
		if !p.perl() {
			return nil, false
		}
		return negateIf(p.next() == 'H', horizontalSpace), true
	case 'd', 'D':
		set, wide = runeset.ASCII["digit"], runeset.Digit
	case 's', 'S':
		set, wide = asciiSpace, runeset.Space
	case 'w', 'W':
		set, wide = asciiWord, runeset.Word
	default:
		return nil, false
	}
	if p.flags&Unicode != 0 {
		set = wide()
	} else {
		set = p.folded(set)
	}
	return negateIf(unicode.IsUpper(p.next()), set), true
}

func (p *parser) folded(set runeset.Set) runeset.Set {
	if p.mode&foldCase == 0 {
		return set
	}
	return set.Folded(p.flags.foldLimit())
}

func negateIf(negated bool, set runeset.Set) runeset.Set {
	if negated {
		return set.Negated()
	}
	return set
}

// properties caches the class of each \p escape. Its keys are in a canonical
// spelling, so there are only as many as Unicode has names.
var properties sync.Map

// property reads \pN, \p{Name} or a negation. It leaves the names to regexp/syntax.
func (p *parser) property(start string) runeset.Set {
	p.next()
	if p.next() == '{' {
		_, p.rest, _ = strings.Cut(p.rest, "}")
	}
	text, mode := p.since(start), syntax.Perl
	if p.perl() && strings.ContainsAny(text, "&=") {
		text = perlProperty.Replace(text)
	}
	if p.mode&foldCase != 0 {
		mode |= syntax.FoldCase
	}
	type key struct {
		mode         syntax.Flags
		escape, name string
	}
	k := key{mode, text[:min(len(text), len(`\p{^`))], strings.Map(canonical, text)}
	if set, ok := properties.Load(k); ok {
		return set.(runeset.Set)
	}
	re, err := syntax.Parse(text, mode)
	if err != nil {
		p.fail(err)
		return nil
	}
	set := classOf(new(slab).convert(re))
	properties.Store(key{mode, strings.Clone(k.escape), strings.Clone(k.name)}, set)
	return set
}

// canonical maps the spellings of a property's name to one.
func canonical(r rune) rune {
	switch {
	case r == '_' || r == '-' || r == ' ':
		return -1
	case r > unicode.MaxASCII:
		return r
	}
	return unicode.ToLower(r)
}

// brackets reads the class whose bracket is at start.
func (p *parser) brackets(start string) runeset.Set {
	negated := p.accept("^")
	var classes runeset.Set // folded already, since folding comes before their negation
	pairs := make([]rune, 0, 32)
	for first := true; p.err == nil && (first || !p.at("]")); first = false {
		member := p.rest
		if set, ok := p.classMember(); ok {
			classes = classes.Union(set)
			continue
		}
		p.rest = member
		if p.perl() && p.accept(`\Q`) {
			for _, r := range p.quotation() {
				pairs = append(pairs, r, r)
			}
			continue
		}
		lo := p.runeMember(start)
		hi := lo
		if p.atRange() {
			p.next()
			hi = p.runeMember(start)
		}
		if hi < lo {
			p.reject(syntax.ErrInvalidCharRange, p.since(member))
		}
		pairs = append(pairs, lo, hi)
	}
	if p.next() != ']' || p.err != nil {
		return nil
	}
	set := p.folded(runeset.New(pairs...))
	if classes != nil {
		set = set.Union(classes)
	}
	return negateIf(negated, set)
}

// classMember reads [:name:] or a class escape, if there is one.
func (p *parser) classMember() (runeset.Set, bool) {
	start := p.rest
	if p.accept(`\`) {
		return p.classEscape(start)
	}
	if p.noClassNames || !p.accept("[:") {
		return nil, false
	}
	name, rest, closed := strings.Cut(p.rest, ":]")
	if !closed {
		p.noClassNames = true
		return nil, false
	}
	p.rest = rest
	name, negated := strings.CutPrefix(name, "^")
	set := p.namedClass(name)
	if set == nil {
		p.reject(syntax.ErrInvalidCharRange, p.since(start))
	}
	return negateIf(negated, p.folded(set)), true
}

func (p *parser) runeMember(brackets string) rune {
	start := p.rest
	if start == "" {
		p.reject(syntax.ErrMissingBracket, brackets)
	}
	if p.accept(`\`) {
		return p.runeEscape(start)
	}
	return p.next()
}
