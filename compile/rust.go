package compile

// This file reads the syntax of Rust's regex crate. It looks like Go's, but gives the
// same text other meanings: \< is an assertion, a** and x{2}{3} are repeats, { is never
// literal, and brackets nest and have operators. So it has a parser of its own, as POSIX's has.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile/internal/runeset"
)

// maxRustNesting is the most levels of nesting, as in Rust. The limit on size is that of POSIX's patterns.
const maxRustNesting = 250

// ErrNeedsBytes is the error of [ParseRust] for a pattern that, like (?-u:\xFF), needs [RustOptions.Bytes].
var ErrNeedsBytes = errors.New("the pattern matches bytes that are not characters")

// RustOptions are the settings of [ParseRust] that [Flags] lacks.
type RustOptions struct {
	Lines  bool // as if the pattern began with (?m)
	DotAll bool // as if it began with (?s)
	CRLF   bool // a dot does not match CR either; the anchors are left to the caller
	Bytes  bool // the tree is to read bytes, and spells other characters in UTF-8
}

// ParseRust reads a pattern in the syntax of Rust's regex crate, which is
// ripgrep's. Of the flags, [IgnoreCase] and [Unicode] count, as (?i) and (?u).
// The error for lookaround or a backreference wraps [errors.ErrUnsupported].
func ParseRust(pattern string, flags Flags, opt RustOptions) (*Pattern, error) {
	if !utf8.ValidString(pattern) {
		return nil, errors.New("pattern is not valid UTF-8")
	}
	p := rustParser{scanner: scanner{pattern: pattern, rest: pattern}, RustOptions: opt, names: []string{""}}
	p.rustModes = rustModes{fold: flags&IgnoreCase != 0, lines: opt.Lines, dotAll: opt.DotAll, unicode: flags&Unicode != 0}
	tree := p.alternation()
	if p.rest != "" {
		p.failAt(p.rest, "a ) has no (")
	}
	if p.err != nil {
		return nil, p.err
	}
	return NewPattern(tree, p.names), nil
}

// rustModes are the flags that (?...) sets.
type rustModes struct{ fold, lines, dotAll, swapGreed, unicode, verbose bool }

type rustParser struct {
	scanner
	RustOptions
	rustModes
	names []string
	depth int // of the groups and brackets that are open
	size  int // of all that has been read
}

// failAt notes an error at the place where at begins.
func (p *rustParser) failAt(at, format string, args ...any) {
	p.fail(fmt.Errorf("%s, at offset %d of `%s`", fmt.Sprintf(format, args...), len(p.pattern)-len(at), p.pattern))
}

func (p *rustParser) next() rune {
	r, n := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[n:]
	return r
}

// skipBlanks passes over white space and comments, under the flag x.
func (p *rustParser) skipBlanks() {
	for p.verbose {
		p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
		if !p.accept("#") {
			return
		}
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

func (p *rustParser) alternation() *Expr {
	branches := []*Expr{p.sequence()}
	for p.accept("|") {
		branches = append(branches, p.sequence())
	}
	return p.join(OpUnion, branches...)
}

func (p *rustParser) sequence() *Expr {
	var parts []*Expr
	for p.skipBlanks(); p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')'; p.skipBlanks() {
		before := p.size
		atom := p.atom()
		if atom == nil {
			continue
		}
		p.size++
		parts = appendPart(parts, p.repeats(atom, before))
	}
	return p.join(OpConcat, parts...)
}

// appendPart joins adjacent literals.
func appendPart(parts []*Expr, e *Expr) []*Expr {
	if n := len(parts); n > 0 && e.Op == OpLiteral && parts[n-1].Op == e.Op && parts[n-1].Fold == e.Fold {
		parts[n-1] = &Expr{Op: e.Op, Fold: e.Fold, Runes: append(parts[n-1].Runes, e.Runes...)}
		return parts
	}
	return append(parts, e)
}

// repeats applies the repeat operators that follow an atom. Before it, the pattern had some size.
func (p *rustParser) repeats(e *Expr, before int) *Expr {
	for depth := p.depth; ; depth++ {
		p.skipBlanks()
		at := p.rest
		lo, hi := 0, -1
		switch {
		case p.accept("*"):
		case p.accept("+"):
			lo = 1
		case p.accept("?"):
			hi = 1
		case p.accept("{"):
			lo, hi = p.counts(at)
		default:
			return e
		}
		size := int64(before) + int64(p.size-before)*int64(max(lo, hi, 1))
		if size > maxPOSIXSize || depth > maxRustNesting {
			p.failAt(at, "the pattern has more than %d characters with its repeats written out, or more than %d levels", maxPOSIXSize, maxRustNesting)
		}
		if p.err != nil {
			return e
		}
		p.size = int(size)
		e = p.repeat(e, lo, hi, p.accept("?") != p.swapGreed)
	}
}

// counts reads {n}, {n,} or {n,m} after its brace.
func (p *rustParser) counts(at string) (lo, hi int) {
	inside, rest, closed := strings.Cut(p.rest, "}")
	p.rest = rest
	count := func(text string) int {
		n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 31)
		if err != nil || !closed {
			p.failAt(at, `a repeat must be {n}, {n,} or {n,m}; write \{ for a brace`)
		}
		return int(n)
	}
	first, second, ranged := strings.Cut(inside, ",")
	lo = count(first)
	switch {
	case !ranged:
		return lo, lo
	case strings.TrimSpace(second) == "":
		return lo, -1
	}
	hi = count(second)
	if hi < lo {
		p.failAt(at, "a repeat's counts are out of order")
	}
	return lo, hi
}

// atom returns nil for a group that only sets flags.
func (p *rustParser) atom() *Expr {
	at := p.rest
	switch r := p.next(); r {
	case '(':
		return p.group(at)
	case '[':
		return p.class(p.bracket(at))
	case '.':
		set := p.complement(nil)
		if !p.dotAll {
			set = set.Minus(runeset.Set{'\n', '\n'})
		}
		if !p.dotAll && p.CRLF {
			set = set.Minus(runeset.Set{'\r', '\r'})
		}
		return p.class(set)
	case '^':
		return p.anchor(BeginLine, BeginText)
	case '$':
		return p.anchor(EndLine, EndText)
	case '*', '+', '?', '{':
		p.failAt(at, "%c has nothing to repeat", r)
		return nil
	case '\\':
		return p.escape(at)
	default:
		return p.character(r)
	}
}

func (p *rustParser) anchor(ofLine, ofText Look) *Expr {
	if p.lines {
		return p.assert(ofLine)
	}
	return p.assert(ofText)
}

// character returns the tree for a rune that is written as itself.
func (p *rustParser) character(r rune) *Expr {
	switch {
	case !p.Bytes && (p.unicode || !p.fold):
		return &Expr{Op: OpLiteral, Runes: []rune{r}, Fold: p.fold}
	case p.unicode || r < utf8.RuneSelf && p.fold:
		return p.class(p.folded(runeset.Set{r, r}))
	case p.Bytes:
		var spelling []rune
		for _, b := range []byte(string(r)) {
			spelling = append(spelling, rune(b))
		}
		return &Expr{Op: OpLiteral, Runes: spelling}
	}
	return &Expr{Op: OpLiteral, Runes: []rune{r}}
}

// group reads a group after its parenthesis.
func (p *rustParser) group(at string) *Expr {
	outer, number := p.rustModes, 0
	if p.accept("?=") || p.accept("?!") || p.accept("?<=") || p.accept("?<!") {
		p.fail(fmt.Errorf("%w: lookaround in `%s`", errors.ErrUnsupported, p.pattern))
	}
	switch {
	case p.accept("?P<") || p.accept("?<"):
		number = p.addGroup(p.groupName(at))
	case !p.accept("?"):
		number = p.addGroup("")
	case !p.setModes(at):
		return nil
	}
	p.depth++
	if p.depth > maxRustNesting {
		p.failAt(at, "the pattern has more than %d levels", maxRustNesting)
	}
	e := p.alternation()
	if !p.accept(")") {
		p.failAt(at, "a ( is not closed")
	}
	p.rustModes, p.depth = outer, p.depth-1
	if number == 0 {
		return e
	}
	return &Expr{Op: OpGroup, Group: number, Sub: []*Expr{e}}
}

func (p *rustParser) addGroup(name string) int {
	p.names = append(p.names, name)
	return len(p.names) - 1
}

func (p *rustParser) groupName(at string) string {
	name, rest, closed := strings.Cut(p.rest, ">")
	p.rest = rest
	first, _ := utf8.DecodeRuneInString(name)
	faulty := strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune("_.[]", r)
	})
	if !closed || faulty || first != '_' && !unicode.IsLetter(first) || slices.Contains(p.names, name) {
		p.failAt(at, "a group's name is faulty or used twice")
	}
	return name
}

// setModes reads flags after (?, and reports whether a group's contents follow.
func (p *rustParser) setModes(at string) bool {
	fields := map[rune]*bool{'i': &p.fold, 'm': &p.lines, 's': &p.dotAll, 'U': &p.swapGreed, 'u': &p.unicode, 'x': &p.verbose}
	on, last := true, '?'
	for {
		r := p.next()
		switch {
		case fields[r] != nil:
			*fields[r] = on
			delete(fields, r)
		case r == '-' && on:
			on = false
		case r == ':' && last != '-', r == ')' && last != '-' && last != '?':
			return r == ':'
		case r == 'R':
			if on != p.CRLF {
				p.failAt(at, "the flag R cannot differ from the search's own setting for CRLF")
			}
		default:
			p.failAt(at, "the flags after (? must be among i, m, s, u, x and U, each once")
			return false
		}
		last = r
	}
}

// rustWordEdges are the assertions about words, by what follows the backslash. Of two that begin alike, the longer comes first.
var rustWordEdges = []struct {
	spelling string
	look     Look
}{
	{"b{start}", BeforeWord &^ AfterWord}, {"<", BeforeWord &^ AfterWord},
	{"b{end}", AfterWord &^ BeforeWord}, {">", AfterWord &^ BeforeWord},
	{"b{start-half}", ^AfterWord}, {"b{end-half}", ^BeforeWord},
	{"b", Boundary}, {"B", ^Boundary},
}

// escape reads an escape outside brackets, after its backslash.
func (p *rustParser) escape(at string) *Expr {
	for _, edge := range rustWordEdges {
		if !p.accept(edge.spelling) {
			continue
		}
		if !p.unicode && !p.Bytes {
			p.fail(ErrNeedsBytes)
		} else if p.unicode && p.Bytes {
			p.fail(errors.New(`a Unicode word boundary is not supported in a search for bytes: write (?-u:\b)`))
		}
		return p.assert(edge.look)
	}
	switch {
	case p.accept("A"):
		return p.assert(BeginText)
	case p.accept("z"):
		return p.assert(EndText)
	}
	if set, ok := p.escapedClass(at); ok {
		return p.class(set)
	}
	r, isByte := p.escapedRune(at)
	if isByte {
		return p.class(runeset.Set{r, r})
	}
	return p.character(r)
}

// escapedRune reads an escape that stands for one rune or, without the flag u, for a byte above ASCII.
func (p *rustParser) escapedRune(at string) (r rune, isByte bool) {
	if p.rest == "" {
		p.failAt(at, "the pattern ends in a backslash")
		return 0, false
	}
	r = p.next()
	if i := strings.IndexRune("afnrtv", r); i >= 0 {
		return rune("\a\f\n\r\t\v"[i]), false
	}
	switch i := strings.IndexRune("xuU", r); {
	case i >= 0:
		short := i == 0 && !strings.HasPrefix(p.rest, "{")
		r = p.hexadecimal(at, 2<<i)
		return r, short && !p.unicode && r >= utf8.RuneSelf
	case '0' <= r && r <= '9':
		p.fail(fmt.Errorf("%w: backreference %s", errors.ErrUnsupported, at[:2]))
	case r >= utf8.RuneSelf || unicode.IsLetter(r) || r == '<' || r == '>':
		p.failAt(at, `\%c is not an escape here`, r)
	}
	return r, false
}

// hexadecimal reads a code point of some digits, or of any number in braces.
func (p *rustParser) hexadecimal(at string, digits int) rune {
	text, rest, whole := p.rest[:min(digits, len(p.rest))], p.rest[min(digits, len(p.rest)):], len(p.rest) >= digits
	if p.accept("{") {
		text, rest, whole = strings.Cut(p.rest, "}")
	}
	p.rest = rest
	n, err := strconv.ParseUint(text, 16, 31)
	if err != nil || !whole || !utf8.ValidRune(rune(n)) {
		p.failAt(at, "the escape is not a code point in hexadecimal")
		return 0
	}
	return rune(n)
}
