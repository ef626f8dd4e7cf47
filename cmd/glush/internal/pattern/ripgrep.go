package pattern

// This file parses ripgrep's syntax, which is that of Rust's regex crate. It
// is close to Go's, but has \< and \>, the flags x and u, and operations on classes.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

// The limits of a pattern in ripgrep's syntax: its levels of nesting, and its
// characters with the repeats written out.
const (
	maxNesting = 250
	maxSize    = 1 << 21
)

// errNeedsBytes asks for the search to be compiled again, on bytes.
var errNeedsBytes = errors.New("the pattern matches bytes that are not characters")

// modes are the flags that (?...) sets.
type modes struct{ fold, lines, dotAll, swapGreed, unicode, verbose bool }

type rustParser struct {
	modes
	text, rest string
	bytes      bool // the tree is to read bytes, not runes
	crlf       bool
	names      []string
	depth      int
	size       int
	err        error
}

// parseRipgrep returns the tree of a pattern and the names of its groups.
func (o *Options) parseRipgrep(text string) (*compile.Expr, []string, error) {
	p := rustParser{text: text, rest: text, bytes: o.Bytes, crlf: o.StrictCRLF}
	p.modes = modes{fold: o.IgnoreCase, lines: true, dotAll: o.Multiline && o.DotAll, unicode: !o.Bytes || o.unicodeOnBytes}
	tree := p.alternation()
	if p.rest != "" {
		p.fail(p.rest, "a ) has no (")
	}
	return tree, p.names, p.err
}

// fail notes the first error, at the place where at begins, and ends the parse.
func (p *rustParser) fail(at, format string, args ...any) {
	p.stop(fmt.Errorf("%s, at offset %d of `%s` (-F searches for plain text)", fmt.Sprintf(format, args...), len(p.text)-len(at), p.text))
}

func (p *rustParser) stop(err error) {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
}

// take reads a prefix, if the text goes on with it.
func (p *rustParser) take(prefix string) bool {
	rest, found := strings.CutPrefix(p.rest, prefix)
	p.rest = rest
	return found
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
		if !p.take("#") {
			return
		}
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

func (p *rustParser) alternation() *compile.Expr {
	branches := []*compile.Expr{p.sequence()}
	for p.take("|") {
		branches = append(branches, p.sequence())
	}
	return union(branches)
}

func (p *rustParser) sequence() *compile.Expr {
	var parts []*compile.Expr
	for p.skipBlanks(); p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')'; p.skipBlanks() {
		before := p.size
		atom := p.atom()
		if atom == nil {
			continue
		}
		p.size++
		parts = appendPart(parts, p.repeats(atom, before))
	}
	return concat(parts)
}

// appendPart joins adjacent literals.
func appendPart(parts []*compile.Expr, e *compile.Expr) []*compile.Expr {
	if n := len(parts); n > 0 && e.Op == compile.OpLiteral && parts[n-1].Op == e.Op && parts[n-1].Fold == e.Fold {
		parts[n-1] = &compile.Expr{Op: e.Op, Fold: e.Fold, Runes: append(parts[n-1].Runes, e.Runes...)}
		return parts
	}
	return append(parts, e)
}

// repeats applies the repeat operators that follow an atom. Before it, the pattern had some size.
func (p *rustParser) repeats(e *compile.Expr, before int) *compile.Expr {
	for depth := p.depth; ; depth++ {
		p.skipBlanks()
		at := p.rest
		lo, hi := 0, -1
		switch {
		case p.take("*"):
		case p.take("+"):
			lo = 1
		case p.take("?"):
			hi = 1
		case p.take("{"):
			lo, hi = p.counts(at)
		default:
			return e
		}
		size := int64(before) + int64(p.size-before)*int64(max(lo, hi, 1))
		if size > maxSize || depth > maxNesting {
			p.fail(at, "the pattern has more than %d characters with its repeats written out, or more than %d levels", maxSize, maxNesting)
		}
		if p.err != nil {
			return e
		}
		p.size = int(size)
		e = compile.Repeat(e, lo, hi, p.take("?") != p.swapGreed)
	}
}

// counts reads {n}, {n,} or {n,m} after its brace.
func (p *rustParser) counts(at string) (lo, hi int) {
	inside, rest, closed := strings.Cut(p.rest, "}")
	p.rest = rest
	count := func(text string) int {
		n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 31)
		if err != nil || !closed {
			p.fail(at, `a repeat must be {n}, {n,} or {n,m}; write \{ for a brace`)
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
		p.fail(at, "a repeat's counts are out of order")
	}
	return lo, hi
}

// atom returns nil for a group that only sets flags.
func (p *rustParser) atom() *compile.Expr {
	at := p.rest
	switch r := p.next(); r {
	case '(':
		return p.group(at)
	case '[':
		return p.class(p.bracket(at))
	case '.':
		set := p.complement(nil)
		if !p.dotAll {
			set = set.without('\n')
		}
		if !p.dotAll && p.crlf {
			set = set.without('\r')
		}
		return p.class(set)
	case '^':
		return p.anchor(compile.BeginLine, compile.BeginText)
	case '$':
		return p.anchor(compile.EndLine, compile.EndText)
	case '*', '+', '?', '{':
		p.fail(at, "%c has nothing to repeat", r)
		return nil
	case '\\':
		return p.escape(at)
	default:
		return p.character(r)
	}
}

func (p *rustParser) anchor(ofLine, ofText compile.Look) *compile.Expr {
	if p.lines {
		return assert(ofLine)
	}
	return assert(ofText)
}

// character returns the tree for a rune that is written as itself.
func (p *rustParser) character(r rune) *compile.Expr {
	switch {
	case !p.bytes && (p.unicode || !p.fold):
		return &compile.Expr{Op: compile.OpLiteral, Runes: []rune{r}, Fold: p.fold}
	case p.unicode || r < utf8.RuneSelf && p.fold:
		return p.class(p.folded(r, r))
	case p.bytes:
		return &compile.Expr{Op: compile.OpLiteral, Runes: []rune(widen(string(r)))}
	}
	return &compile.Expr{Op: compile.OpLiteral, Runes: []rune{r}}
}

// group reads a group after its parenthesis.
func (p *rustParser) group(at string) *compile.Expr {
	outer, number := p.modes, 0
	if p.take("?=") || p.take("?!") || p.take("?<=") || p.take("?<!") {
		p.stop(fmt.Errorf("lookaround in `%s` is not supported in this syntax: give -P", p.text))
	}
	switch {
	case p.take("?P<") || p.take("?<"):
		number = p.addGroup(p.groupName(at))
	case !p.take("?"):
		number = p.addGroup("")
	case !p.setModes(at):
		return nil
	}
	p.depth++
	if p.depth > maxNesting {
		p.fail(at, "the pattern has more than %d levels", maxNesting)
	}
	e := p.alternation()
	if !p.take(")") {
		p.fail(at, "a ( is not closed")
	}
	p.modes, p.depth = outer, p.depth-1
	if number == 0 {
		return e
	}
	return &compile.Expr{Op: compile.OpGroup, Group: number, Sub: []*compile.Expr{e}}
}

func (p *rustParser) addGroup(name string) int {
	p.names = append(p.names, name)
	return len(p.names)
}

func (p *rustParser) groupName(at string) string {
	name, rest, closed := strings.Cut(p.rest, ">")
	p.rest = rest
	first, _ := utf8.DecodeRuneInString(name)
	faulty := strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune("_.[]", r)
	})
	if !closed || faulty || first != '_' && !unicode.IsLetter(first) || slices.Contains(p.names, name) {
		p.fail(at, "a group's name is faulty or used twice")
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
			if on != p.crlf {
				p.stop(errors.New("the flag R is not supported within a pattern: give --crlf"))
			}
		default:
			p.fail(at, "the flags after (? must be among i, m, s, u, x and U, each once")
			return false
		}
		last = r
	}
}

// wordEdges are the assertions about words, by what follows the backslash. Of two that begin alike, the longer comes first.
var wordEdges = []struct {
	spelling string
	look     compile.Look
}{
	{"b{start}", compile.BeforeWord &^ compile.AfterWord}, {"<", compile.BeforeWord &^ compile.AfterWord},
	{"b{end}", compile.AfterWord &^ compile.BeforeWord}, {">", compile.AfterWord &^ compile.BeforeWord},
	{"b{start-half}", ^compile.AfterWord}, {"b{end-half}", ^compile.BeforeWord},
	{"b", compile.Boundary}, {"B", ^compile.Boundary},
}

// escape reads an escape outside brackets, after its backslash.
func (p *rustParser) escape(at string) *compile.Expr {
	for _, edge := range wordEdges {
		if !p.take(edge.spelling) {
			continue
		}
		if !p.unicode && !p.bytes {
			p.stop(errNeedsBytes)
		} else if p.unicode && p.bytes {
			p.stop(errors.New(`a Unicode word boundary is not supported in a search for bytes: write (?-u:\b)`))
		}
		return assert(edge.look)
	}
	switch {
	case p.take("A"):
		return assert(compile.BeginText)
	case p.take("z"):
		return assert(compile.EndText)
	}
	if set, ok := p.namedClass(at); ok {
		return p.class(set)
	}
	r, isByte := p.escapedRune(at)
	if isByte {
		return p.class(runeSet{r, r})
	}
	return p.character(r)
}

// escapedRune reads an escape that stands for one rune or, without the flag u, for a byte above ASCII.
func (p *rustParser) escapedRune(at string) (r rune, isByte bool) {
	if p.rest == "" {
		p.fail(at, "the pattern ends in a backslash")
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
		p.stop(fmt.Errorf("backreference %s is not supported in this syntax: give -P", at[:2]))
	case r >= utf8.RuneSelf || unicode.IsLetter(r) || r == '<' || r == '>':
		p.fail(at, `\%c is not an escape here`, r)
	}
	return r, false
}

// hexadecimal reads a code point of some digits, or of any number in braces.
func (p *rustParser) hexadecimal(at string, digits int) rune {
	text, rest, whole := p.rest[:min(digits, len(p.rest))], p.rest[min(digits, len(p.rest)):], len(p.rest) >= digits
	if p.take("{") {
		text, rest, whole = strings.Cut(p.rest, "}")
	}
	p.rest = rest
	n, err := strconv.ParseUint(text, 16, 31)
	if err != nil || !whole || !utf8.ValidRune(rune(n)) {
		p.fail(at, "the escape is not a code point in hexadecimal")
		return 0
	}
	return rune(n)
}
