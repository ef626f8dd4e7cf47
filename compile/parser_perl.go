package compile

// This file has the forms that the flag Perl adds. Each is an error in Go's
// syntax, so no pattern that Go accepts changes its meaning.

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/glush/glush/compile/internal/runeset"
)

const maxPerlCount = 65535 // largest count in braces, as in PCRE2

const linearTime = "matching runs in linear time"

// An unsupportedError refuses a form that is valid in Perl or POSIX.
type unsupportedError struct {
	form, text string
	offset     int
	reason     string
}

func (e *unsupportedError) Error() string {
	return fmt.Sprintf("%s %s at offset %d is not supported: %s", e.form, e.text, e.offset, e.reason)
}

func (e *unsupportedError) Unwrap() error { return errors.ErrUnsupported }

// refuse fails on the form that has been read since start.
func (s *scanner) refuse(form, start, reason string) {
	s.fail(&unsupportedError{form, s.since(start), len(s.pattern) - len(start), reason})
}

func (p *parser) perl() bool { return p.flags&Perl != 0 }

// skipComments passes over (?#...), and under (?x) over spaces and # comments.
func (p *parser) skipComments() {
	for p.perl() {
		start, closed := p.rest, true
		switch {
		case p.accept("(?#"):
			_, p.rest, closed = strings.Cut(p.rest, ")")
		case p.mode&freeSpacing == 0:
		case p.accept("#"):
			_, p.rest, _ = strings.Cut(p.rest, "\n")
		default:
			p.rest = strings.TrimLeft(p.rest, " \t\n\v\f\r")
		}
		p.checkUTF8(p.since(start))
		if !closed {
			p.reject(syntax.ErrMissingParen, p.pattern)
		}
		if len(p.rest) == len(start) {
			return
		}
	}
}

var lookarounds = [...]struct {
	opening, name string
	op            Op
	negate        bool
}{
	{"?=", "lookahead", OpLookahead, false},
	{"?!", "negative lookahead", OpLookahead, true},
	{"?<=", "lookbehind", OpLookbehind, false},
	{"?<!", "negative lookbehind", OpLookbehind, true},
}

// perlGroup reads what follows the parenthesis at start, if it is Perl's own.
func (p *parser) perlGroup(start string) bool {
	for _, l := range lookarounds {
		if p.accept(l.opening) {
			p.open(l.op)
			g := &p.group
			g.negate, g.inLookaround, g.inNegative = l.negate, true, g.inNegative || l.negate
			return true
		}
	}
	switch {
	case p.accept("?>"):
		p.open(OpAtomic)
		p.group.opening = len(p.pattern) - len(start)
	case p.accept("?'"):
		p.openCapture(start, p.groupName(start, "'"))
	case p.accept("?P="):
		p.backreference(start, p.groupName(start, ")"))
	case p.accept("?("):
		p.refuse("conditional", start, linearTime+"; write (?=A)B|(?!A)C for a condition on the text")
	case p.accept("?|"):
		p.refuse("branch reset", start, "each group has a number of its own")
	case p.atRecursion():
		p.skipPast(")")
		p.refuse("recursion", start, linearTime)
	case len(p.rest) > 1 && p.rest[0] == '*' && runeset.ASCII["alpha"].Has(rune(p.rest[1])):
		p.skipPast(")")
		p.refuse("verb", start, "there is no backtracking to control, and options are given outside the pattern")
	default:
		return false
	}
	return true
}

func (p *parser) skipPast(delimiter string) {
	if _, rest, ok := strings.Cut(p.rest, delimiter); ok {
		p.rest = rest
	}
}

// atRecursion reports whether the rest of (?R), (?1), (?-1), (?&name) or (?P>name) comes next.
func (p *parser) atRecursion() bool {
	rest, ok := strings.CutPrefix(p.rest, "?")
	if rest != "" && (rest[0] == '+' || rest[0] == '-') {
		rest = rest[1:]
	}
	return ok && rest != "" && '0' <= rest[0] && rest[0] <= '9' || p.at("?R)") || p.at("?&") || p.at("?P>")
}

var (
	horizontalSpace = runeset.Set{'\t', '\t', ' ', ' ', 0xa0, 0xa0, 0x1680, 0x1680, 0x180e, 0x180e, 0x2000, 0x200a, 0x202f, 0x202f, 0x205f, 0x205f, 0x3000, 0x3000}
	lineBreaks      = runeset.Set{'\n', '\f', 0x85, 0x85, 0x2028, 0x2029} // without CR
)

// perlEscape reads what follows the backslash at start, outside brackets, if
// it is Perl's own and is not a rune or a class.
func (p *parser) perlEscape(start string) bool {
	char := func(r rune) *Expr { return p.leaf(OpLiteral, []rune{r}, false) }
	switch {
	case p.accept("K"):
		if p.group.inLookaround {
			p.refuse("reset", start, "inside a lookaround it could put the start of a match after its end")
		}
		p.pushIrregular(p.node(OpKeep, 0))
	case p.accept("G"):
		p.searchStart(start)
	case p.accept("Z"):
		p.pushIrregular(p.apply(OpLookahead, p.apply(OpConcat, p.apply(OpOptional, char('\n')), p.assert(EndText))))
	case p.accept("R"):
		noLF := p.apply(OpLookahead, char('\n')) // a CR never gives back the LF after it
		noLF.Negate = true
		cr := p.apply(OpConcat, char('\r'), p.apply(OpUnion, char('\n'), noLF))
		p.pushIrregular(p.apply(OpUnion, cr, p.leaf(OpClass, lineBreaks, false)))
	case p.accept("N"):
		p.notNewline(start)
	case p.accept("X"):
		p.refuse("grapheme cluster", start, `it needs Unicode's rules of segmentation; \P{M}\p{M}* comes close`)
	case p.accept("E"): // it ends no quotation, and Perl ignores it
	default:
		return p.referenceEscape(start)
	}
	return true
}

func (p *parser) pushIrregular(e *Expr) {
	p.push(e)
	p.irregular = true
}

// notNewline reads the rest of \N, unless it is the start of \N{name}.
func (p *parser) notNewline(start string) {
	if after := p.rest; p.at("{") {
		if _, _, ok := p.repeatOperator(); !ok {
			p.skipPast("}")
			p.refuse("named character", start, `write it as \x{...}`)
			return
		}
		p.rest = after
	}
	p.push(syntaxLeaves[syntax.OpAnyCharNotNL])
}

// perlRune reads an escape for one rune that only Perl has, whose letter is r.
func (p *parser) perlRune(r rune) (rune, bool) {
	switch {
	case r == 'e':
		return 0x1b, true
	case r == 'b': // only in brackets does it get here
		return '\b', true
	case r == 'c':
		r = p.next()
		return unicode.ToUpper(r) ^ 0x40, ' ' <= r && r <= '~'
	case r == 'o' && p.accept("{"):
		r = rune(p.digits(8, len(p.rest)))
		return r, p.accept("}") && 0 <= r && r <= unicode.MaxRune
	case r == 'u' && p.at("{"):
		return p.hex()
	case r == 'u':
		return p.utf16()
	}
	return r, r > unicode.MaxASCII
}

// utf16 reads the digits of \uXXXX, and joins a surrogate pair as JavaScript does.
func (p *parser) utf16() (rune, bool) {
	r, ok := p.hexDigits(4)
	if rest := p.rest; ok && p.accept(`\u`) {
		low, _ := p.hexDigits(4)
		if pair := utf16.DecodeRune(r, low); pair != unicode.ReplacementChar {
			return pair, true
		}
		p.rest = rest
	}
	return r, ok
}

// perlProperty turns Perl's and JavaScript's spellings of a \p escape into Go's.
var perlProperty = strings.NewReplacer("{L&}", "{LC}", "{Script=", "{", "{sc=", "{", "{General_Category=", "{", "{gc=", "{")

// A reference is a backreference, which may come before its group.
type reference struct {
	expr       *Expr
	name, text string // the name may be a number
}

// referenceEscape reads the rest of \1, \g1, \g{-1}, \g{name} or \k<name>, if there is one.
func (p *parser) referenceEscape(start string) bool {
	switch {
	case p.accept("g<"), p.accept("g'"):
		p.skipPast(closers[start[2]])
		p.refuse("recursion", start, linearTime)
	case p.accept("g{"):
		name, rest, closed := strings.Cut(p.rest, "}")
		p.rest = rest
		if !closed {
			p.reject(syntax.ErrInvalidEscape, start)
		}
		p.backreference(start, name)
	case p.accept("k<"), p.accept("k'"), p.accept("k{"):
		p.backreference(start, p.groupName(start, closers[start[2]]))
	case p.accept("g"):
		number := p.rest
		p.accept("-")
		if p.digits(10, len(p.rest)) < 0 {
			p.reject(syntax.ErrInvalidEscape, p.since(start))
		}
		p.backreference(start, p.since(number))
	case p.rest != "" && '1' <= p.rest[0] && p.rest[0] <= '9' && !p.atOctal():
		p.digits(10, len(p.rest))
		p.backreference(start, p.since(start)[1:])
	default:
		return false
	}
	return true
}

var closers = map[byte]string{'<': ">", '\'': "'", '{': "}"}

func (p *parser) backreference(start, name string) {
	if p.flags&Backtracking == 0 {
		p.refuse("backreference", start, linearTime)
	}
	e := p.node(OpBackref, 0)
	e.Fold = p.mode&foldCase != 0
	if n, err := strconv.Atoi(name); err == nil {
		e.Group = n
		if n < 0 {
			e.Group += len(p.names)
		} else if name[0] == '+' {
			e.Group += len(p.names) - 1
		}
		name = ""
	}
	p.references = append(p.references, reference{e, name, p.since(start)})
	p.pushIrregular(e)
}

const errNoSuchGroup syntax.ErrorCode = "backreference to a group that does not exist"

// finishPerl does what needs the whole pattern: it resolves backreferences,
// and then removes what none of them can observe.
func (p *parser) finishPerl() {
	numbers, referenced := map[string]int{}, map[int]bool{}
	if p.references != nil {
		for number, name := range slices.Backward(p.names) {
			numbers[name] = number
		}
	}
	for _, ref := range p.references {
		if ref.name != "" {
			ref.expr.Group = numbers[ref.name]
		}
		if ref.expr.Group < 1 || ref.expr.Group >= len(p.names) {
			p.reject(errNoSuchGroup, ref.text)
		}
		referenced[ref.expr.Group] = true
	}
	for _, number := range slices.Backward(p.negated) {
		if e := p.captures[number]; !referenced[number] {
			e.Op, e.Group = OpConcat, 0
		}
	}
	if p.references == nil && p.atomics != nil {
		p.rewriteAtomics()
	}
	if p.err == nil && p.flags&Backtracking == 0 {
		p.checkSearchStarts()
	}
}
