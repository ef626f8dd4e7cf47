package compile

// This file reads POSIX's basic and extended expressions, with GNU's
// extensions, by recursive descent. The two differ only in which operators
// need a backslash and in where an operator is an ordinary character.

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/compile/internal/runeset"
)

const (
	maxPOSIXCount = 32767   // largest count in braces, as in GNU grep
	maxPOSIXSize  = 1 << 21 // characters and operators in a pattern with its repeats written out
)

var errPOSIXTooLarge = fmt.Errorf("pattern is too large: the limits are %d characters with its repeats written out, and %d levels of nesting", maxPOSIXSize, maxHeight)

// ParseBasic reads a POSIX basic regular expression as GNU grep does. [Locale]
// is implied, and [Unicode] chooses between a UTF-8 locale and C. The anchors
// hold only at the ends of the text, and a dot matches a newline. To get
// POSIX's matches, search for the longest.
func ParseBasic(pattern string, flags Flags) (*Pattern, error) {
	return parsePOSIX(pattern, flags, `\`)
}

// ParseExtended is [ParseBasic] for an extended regular expression, as in grep -E.
func ParseExtended(pattern string, flags Flags) (*Pattern, error) {
	return parsePOSIX(pattern, flags, "")
}

type posixParser struct {
	scanner
	prefix string // what comes before the operators ( ) | { } + ?
	groups int    // opened so far
	depth  int    // open now
	size   int    // of all that has been read
	closed uint16 // a bit for each group that a backreference here can name
}

func parsePOSIX(pattern string, flags Flags, prefix string) (*Pattern, error) {
	if !utf8.ValidString(pattern) {
		return nil, errors.New("pattern is not valid UTF-8")
	}
	p := posixParser{scanner: scanner{pattern: pattern, rest: pattern, flags: flags | Locale}, prefix: prefix}
	tree := p.branches()
	if p.rest != "" {
		p.failf(`unmatched \)`)
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Pattern{names: make([]string, 1+p.groups), tree: tree, regular: !p.irregular}, nil
}

func (p *posixParser) failf(format string, args ...any) { p.fail(fmt.Errorf(format, args...)) }

func (p *posixParser) basic() bool { return p.prefix != "" }

func (p *posixParser) next() rune {
	r, n := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[n:]
	return r
}

// atBranchEnd also knows that an extended ) with no ( is an ordinary character.
func (p *posixParser) atBranchEnd() bool {
	return p.rest == "" || p.at(p.prefix+"|") || p.at(p.prefix+")") && (p.basic() || p.depth > 0)
}

func (p *posixParser) branches() *Expr {
	var branches []*Expr
	before, after := p.closed, p.closed
	for more := true; more; more = p.accept(p.prefix + "|") {
		p.closed = before
		branches = append(branches, p.branch())
		after |= p.closed
	}
	p.closed = after
	return p.join(OpUnion, branches...)
}

func (p *posixParser) branch() *Expr {
	var parts []*Expr
	leading := true // there have been only assertions
	for !p.atBranchEnd() {
		before := p.size
		p.size++
		atom := p.atom(len(parts) == 0)
		leading = leading && atom.Op == OpAssert
		if !leading || !p.basic() { // a basic * with nothing to repeat is an ordinary character
			atom = p.repeats(atom, before)
		}
		if n := len(parts) - 1; n >= 0 && atom.Op == OpLiteral && parts[n].Op == OpLiteral && parts[n].Fold == atom.Fold {
			parts[n].Runes = append(parts[n].Runes, atom.Runes...)
		} else {
			parts = append(parts, atom)
		}
	}
	return p.join(OpConcat, parts...)
}

// repeats applies the repeat operators that follow x, which began at size before.
func (p *posixParser) repeats(x *Expr, before int) *Expr {
	for range maxHeight {
		lo, hi, ok := p.repeatOperator()
		if !ok {
			return x
		}
		copies := max(lo, hi, 1)
		if p.size-before > (maxPOSIXSize-before)/copies {
			break
		}
		p.size = before + (p.size-before)*copies
		x = p.repeat(x, lo, hi, false)
	}
	p.fail(errPOSIXTooLarge)
	return x
}

// repeatOperator reads a repeat operator if there is one. A negative hi is no bound.
func (p *posixParser) repeatOperator() (lo, hi int, ok bool) {
	start := p.rest
	switch {
	case p.accept("*"):
		return 0, -1, true
	case p.accept(p.prefix + "+"):
		return 1, -1, true
	case p.accept(p.prefix + "?"):
		return 0, 1, true
	case !p.accept(p.prefix + "{"):
		return 0, 0, false
	}
	lo = p.digits(10, len(p.rest))
	hi = lo
	if p.accept(",") {
		lo, hi = max(lo, 0), p.digits(10, len(p.rest))
	}
	switch closed := p.accept(p.prefix + "}"); {
	case !closed && !p.basic():
		p.rest = start // an ordinary brace
	case !closed:
		p.failf(`unmatched \{: a count looks like \{2,5\}`)
	case lo < 0 || hi >= 0 && hi < lo:
		p.failf("invalid count %s", p.since(start))
	case max(lo, hi) > maxPOSIXCount:
		p.failf("count %s is above the limit of %d", p.since(start), maxPOSIXCount)
	default:
		return lo, hi, true
	}
	return 0, 0, false
}

func (p *posixParser) atom(first bool) *Expr {
	if first && !p.basic() {
		// An extended repeat with nothing before it repeats the empty text.
		ahead := *p
		if _, _, ok := ahead.repeatOperator(); ok {
			return emptyExpr
		}
	}
	start := p.rest
	if p.accept(p.prefix + "(") {
		return p.group(start)
	}
	switch r := p.next(); {
	case r == '\\':
		return p.escape(start)
	case r == '[':
		return p.class(p.brackets(start))
	case r == '.':
		return p.class(runeset.All)
	case r == '^' && (first || !p.basic()):
		return p.assert(BeginText)
	case r == '$' && (p.atBranchEnd() || !p.basic()):
		return p.assert(EndText)
	default:
		return p.literal(r)
	}
}

func (p *posixParser) literal(r rune) *Expr {
	return p.leaf(OpLiteral, []rune{r}, p.flags&IgnoreCase != 0 && r <= p.flags.foldLimit())
}

func (p *posixParser) class(set runeset.Set) *Expr { return p.leaf(OpClass, set, false) }

func (p *posixParser) group(start string) *Expr {
	for _, l := range lookarounds {
		if !p.basic() && p.accept(l.opening) {
			p.refuse(l.name, start, "it is Perl's syntax, not POSIX's")
		}
	}
	p.depth++
	if p.depth > maxHeight {
		p.fail(errPOSIXTooLarge)
	}
	p.groups++
	e := p.node(OpGroup, 1)
	e.Group = p.groups
	e.Sub[0] = p.branches()
	if !p.accept(p.prefix + ")") {
		p.failf("unmatched %s(", p.prefix)
	}
	p.depth--
	p.closed |= 1 << e.Group
	return e
}

var gnuAssertions = map[rune]Look{
	'<': BeforeWord &^ AfterWord, '>': AfterWord &^ BeforeWord, 'b': Boundary, 'B': ^Boundary, '`': BeginText, '\'': EndText,
}

func (p *posixParser) escape(start string) *Expr {
	if p.rest == "" {
		p.failf("trailing backslash")
	}
	r := p.next()
	switch {
	case '1' <= r && r <= '9':
		return p.backreference(start, int(r-'0'))
	case gnuAssertions[r] != 0:
		return p.assert(gnuAssertions[r])
	case r == 'w' || r == 'W':
		return p.class(negateIf(r == 'W', p.namedClass("word")))
	case r == 's' || r == 'S':
		return p.class(negateIf(r == 'S', p.namedClass("space")))
	}
	return p.literal(r)
}

func (p *posixParser) backreference(start string, group int) *Expr {
	if p.flags&Backtracking == 0 {
		p.refuse("backreference", start, linearTime)
	}
	if p.closed&(1<<group) == 0 {
		p.failf(`invalid back reference \%d: no group %[1]d ends before it in its branch`, group)
	}
	e := p.node(OpBackref, 0)
	e.Group, e.Fold, p.irregular = group, p.flags&IgnoreCase != 0, true
	return e
}

// brackets reads a bracket expression after its [, which is at bracket.
func (p *posixParser) brackets(bracket string) runeset.Set {
	negated := p.accept("^")
	start, badRange := p.rest, false
	var pairs []rune
	for first := true; p.err == nil && (first || !p.at("]")); first = false {
		lo, class := p.member()
		hi := lo
		if p.atRange() {
			p.next()
			var end runeset.Set
			hi, end = p.member()
			badRange = badRange || class != nil || end != nil || hi < lo || p.atRange()
		}
		if class == nil {
			class = runeset.Set{lo, hi}
		}
		pairs = append(pairs, class...)
	}
	if body := p.since(start); isBareClassName(body) {
		p.failf("character class syntax is [[%s]], not [%s]", body, body)
	}
	p.next()
	if badRange {
		p.failf("invalid range end in %s", p.since(bracket))
		return nil
	}
	set := runeset.New(pairs...)
	if p.flags&IgnoreCase != 0 {
		set = set.Folded(p.flags.foldLimit())
	}
	return negateIf(negated, set)
}

// isBareClassName spots the common slip of [:space:] for [[:space:]].
func isBareClassName(body string) bool {
	return len(body) > 2 && body[0] == ':' && body[len(body)-1] == ':' &&
		strings.Trim(body, ":") != "" && !strings.ContainsAny(body, "-[")
}

// member reads one rune or one class inside brackets, where a backslash is itself.
func (p *posixParser) member() (rune, runeset.Set) {
	if p.rest == "" {
		p.failf("unmatched [")
	}
	if !p.at("[:") && !p.at("[.") && !p.at("[=") {
		return p.next(), nil
	}
	kind := p.rest[1:2]
	name, rest, closed := strings.Cut(p.rest[2:], kind+"]")
	p.rest = rest
	switch r, n := utf8.DecodeRuneInString(name); {
	case !closed:
		p.failf("unmatched [%s", kind)
	case kind == ":" && (runeset.ASCII[name] == nil || name == "ascii" || name == "word"): // those two are Perl's
		p.failf("invalid character class name [:%s:]", name)
	case kind == ":" && p.flags&IgnoreCase != 0 && (name == "upper" || name == "lower"):
		return 0, p.namedClass("alpha")
	case kind == ":":
		return 0, p.namedClass(name)
	case n == 0 || n != len(name):
		p.failf("invalid collating element [%s%s%s]: it must be one character", kind, name, kind)
	case kind == "=":
		return 0, runeset.Set{r, r}
	default:
		return r, nil
	}
	return 0, nil
}
