package pattern

// This file reads POSIX's basic and extended expressions, with GNU's
// extensions, by recursive descent. The two differ only in which operators
// need a backslash and in where an operator is an ordinary character.

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

const (
	maxRepeat  = 32767   // largest count in braces, as in GNU grep
	maxNesting = 1000    // groups and repeats inside one another, as in Go's syntax
	maxSize    = 1 << 21 // characters and operators in a pattern with its repeats written out
)

var errTooLarge = fmt.Errorf("pattern is too large: the limits are %d characters with its repeats written out, and %d levels of nesting", maxSize, maxNesting)

type posixParser struct {
	rest   string // what is still to be read
	opt    *Options
	groups int // opened so far
	depth  int // open now
	size   int // of all that has been read
}

// parsePOSIX returns the tree of a basic or extended expression and its number of groups.
func parsePOSIX(text string, opt *Options) (*compile.Expr, int, error) {
	p := posixParser{rest: text, opt: opt}
	tree, err := p.union()
	if err == nil && p.rest != "" {
		err = errors.New(`unmatched \)`)
	}
	return tree, p.groups, err
}

func (p *posixParser) basic() bool { return p.opt.Syntax == Basic }

// spelled returns one of the operators ( ) | { } + ? as this syntax writes it.
func (p *posixParser) spelled(op string) string {
	if p.basic() {
		return `\` + op
	}
	return op
}

func (p *posixParser) at(op string) bool { return strings.HasPrefix(p.rest, p.spelled(op)) }

func (p *posixParser) take(text string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, text)
	return ok
}

func (p *posixParser) nextRune() rune {
	r, n := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[n:]
	return r
}

// atBranchEnd also knows that an extended ) with no ( is an ordinary character.
func (p *posixParser) atBranchEnd() bool {
	return p.rest == "" || p.at("|") || p.at(")") && (p.basic() || p.depth > 0)
}

func (p *posixParser) union() (*compile.Expr, error) {
	var branches []*compile.Expr
	for {
		branch, err := p.branch()
		if err != nil {
			return nil, err
		}
		branches = append(branches, branch)
		if !p.take(p.spelled("|")) {
			return union(branches), nil
		}
	}
}

func (p *posixParser) branch() (*compile.Expr, error) {
	var parts []*compile.Expr
	var run []rune  // ordinary characters not yet in parts
	leading := true // there have been only assertions
	for first := true; !p.atBranchEnd(); first = false {
		before := p.size
		p.size++
		atom, err := p.atom(first)
		if err != nil {
			return nil, err
		}
		leading = leading && atom.Op == compile.OpAssert
		if !leading || !p.basic() { // a basic * with nothing to repeat is an ordinary character
			if atom, err = p.repeats(atom, before); err != nil {
				return nil, err
			}
		}
		if atom.Op == compile.OpLiteral {
			run = append(run, atom.Runes...)
			continue
		}
		if run != nil {
			parts, run = append(parts, p.opt.literal(run)), nil
		}
		parts = append(parts, atom)
	}
	if run != nil {
		parts = append(parts, p.opt.literal(run))
	}
	return concat(parts), nil
}

// repeats applies the repeat operators that follow x, which began at size before.
func (p *posixParser) repeats(x *compile.Expr, before int) (*compile.Expr, error) {
	for range maxNesting {
		lo, hi, ok, err := p.repeat()
		if !ok {
			return x, err
		}
		copies := max(lo, hi, 1)
		if p.size-before > (maxSize-before)/copies {
			break
		}
		p.size = before + (p.size-before)*copies
		x = compile.Repeat(x, lo, hi, false)
	}
	return nil, errTooLarge
}

// repeat reads a repeat operator if there is one. A negative hi is no bound.
func (p *posixParser) repeat() (lo, hi int, ok bool, err error) {
	switch {
	case p.take("*"):
		return 0, -1, true, nil
	case p.take(p.spelled("+")):
		return 1, -1, true, nil
	case p.take(p.spelled("?")):
		return 0, 1, true, nil
	case !p.at("{"):
		return 0, 0, false, nil
	}
	start := p.rest
	p.take(p.spelled("{"))
	lo = p.number()
	hi = lo
	comma := p.take(",")
	if comma {
		lo, hi = max(lo, 0), p.number()
	}
	closed := p.take(p.spelled("}"))
	written := start[:len(start)-len(p.rest)]
	switch {
	case !closed && !p.basic():
		p.rest = start // an ordinary brace
		return 0, 0, false, nil
	case !closed:
		return 0, 0, false, errors.New(`unmatched \{: a count looks like \{2,5\}`)
	case lo < 0 || hi >= 0 && hi < lo:
		return 0, 0, false, fmt.Errorf("invalid count %s", written)
	case max(lo, hi) > maxRepeat:
		return 0, 0, false, fmt.Errorf("count %s is above the limit of %d", written, maxRepeat)
	}
	return lo, hi, true, nil
}

// number reads digits, saturating above maxRepeat, and returns -1 if there are none.
func (p *posixParser) number() int {
	n := -1
	for p.rest != "" && '0' <= p.rest[0] && p.rest[0] <= '9' {
		n = min(max(n, 0)*10+int(p.nextRune()-'0'), maxRepeat+1)
	}
	return n
}

func (p *posixParser) atom(first bool) (*compile.Expr, error) {
	if first && !p.basic() {
		// An extended repeat with nothing before it repeats the empty text.
		ahead := *p
		if _, _, ok, _ := ahead.repeat(); ok {
			return &compile.Expr{Op: compile.OpEmpty}, nil
		}
	}
	if p.take(p.spelled("(")) {
		return p.group()
	}
	r := p.nextRune()
	switch {
	case r == '\\':
		return p.escape()
	case r == '[':
		return p.bracket()
	case r == '.':
		return everyRune.expr(), nil
	case r == '^' && (first || !p.basic()):
		return assert(compile.BeginText), nil
	case r == '$' && (p.atBranchEnd() || !p.basic()):
		return assert(compile.EndText), nil
	}
	return p.opt.literal([]rune{r}), nil
}

func (p *posixParser) group() (*compile.Expr, error) {
	if err := refuseLookaround("(" + p.rest[:min(len(p.rest), 3)]); err != nil && !p.basic() {
		return nil, err
	}
	if p.depth++; p.depth > maxNesting {
		return nil, errTooLarge
	}
	p.groups++
	number := p.groups
	inside, err := p.union()
	if err != nil {
		return nil, err
	}
	if !p.take(p.spelled(")")) {
		return nil, fmt.Errorf("unmatched %s", p.spelled("("))
	}
	p.depth--
	return &compile.Expr{Op: compile.OpGroup, Group: number, Sub: []*compile.Expr{inside}}, nil
}

func (p *posixParser) escape() (*compile.Expr, error) {
	if p.rest == "" {
		return nil, errors.New("trailing backslash")
	}
	switch r := p.nextRune(); r {
	case '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return nil, unsupported("backreference", `\`+string(r))
	case '<':
		return assert(^compile.AfterWord & compile.BeforeWord), nil
	case '>':
		return assert(compile.AfterWord &^ compile.BeforeWord), nil
	case 'b':
		return assert(compile.Boundary), nil
	case 'B':
		return assert(^compile.Boundary), nil
	case '`':
		return assert(compile.BeginText), nil
	case '\'':
		return assert(compile.EndText), nil
	case 'w':
		return wordClass(p.opt.Bytes).expr(), nil
	case 'W':
		return wordClass(p.opt.Bytes).negated().expr(), nil
	case 's':
		return namedClass("space", p.opt.Bytes).expr(), nil
	case 'S':
		return namedClass("space", p.opt.Bytes).negated().expr(), nil
	default:
		return p.opt.literal([]rune{r}), nil
	}
}

// bracket reads a bracket expression after its [.
func (p *posixParser) bracket() (*compile.Expr, error) {
	negated := p.take("^")
	start := p.rest
	var set runeSet
	for first := true; first || !p.take("]"); first = false {
		lo, class, err := p.member()
		if err != nil {
			return nil, err
		}
		hi := lo
		if p.atRange() {
			p.take("-")
			var end runeSet
			if hi, end, err = p.member(); err != nil {
				return nil, err
			}
			if class != nil || end != nil || hi < lo || p.atRange() {
				return nil, fmt.Errorf("invalid range end in [%s", start[:len(start)-len(p.rest)])
			}
		}
		if class == nil {
			class = runeSet{lo, hi}
		}
		set = append(set, class...)
	}
	if body := start[:len(start)-len(p.rest)-1]; isBareClassName(body) {
		return nil, fmt.Errorf("character class syntax is [[%s]], not [%s]", body, body)
	}
	set = set.sorted()
	if p.opt.IgnoreCase {
		set = set.folded(p.opt.foldLimit())
	}
	if negated {
		set = set.negated()
	}
	return set.expr(), nil
}

func (p *posixParser) atRange() bool {
	return len(p.rest) > 1 && p.rest[0] == '-' && p.rest[1] != ']'
}

// isBareClassName spots the common slip of [:space:] for [[:space:]].
func isBareClassName(body string) bool {
	return len(body) > 2 && body[0] == ':' && body[len(body)-1] == ':' &&
		strings.Trim(body, ":") != "" && !strings.ContainsAny(body, "-[")
}

// member reads one rune or one class inside brackets, where a backslash is itself.
func (p *posixParser) member() (rune, runeSet, error) {
	if p.rest == "" {
		return 0, nil, errors.New("unmatched [")
	}
	if len(p.rest) < 2 || p.rest[0] != '[' || !strings.Contains(":.=", p.rest[1:2]) {
		return p.nextRune(), nil, nil
	}
	kind := p.rest[1:2]
	name, rest, closed := strings.Cut(p.rest[2:], kind+"]")
	if !closed {
		return 0, nil, fmt.Errorf("unmatched [%s", kind)
	}
	p.rest = rest
	if kind == ":" {
		if p.opt.IgnoreCase && (name == "upper" || name == "lower") {
			name = "alpha"
		}
		if class := namedClass(name, p.opt.Bytes); class != nil {
			return 0, class, nil
		}
		return 0, nil, fmt.Errorf("invalid character class name [:%s:]", name)
	}
	r, n := utf8.DecodeRuneInString(name)
	switch {
	case n == 0 || n != len(name):
		return 0, nil, fmt.Errorf("invalid collating element [%s%s%s]: it must be one character", kind, name, kind)
	case kind == "=":
		return 0, runeSet{r, r}, nil
	}
	return r, nil, nil
}

// foldLimit returns the highest rune that has a case.
func (o *Options) foldLimit() rune {
	if o.Bytes {
		return unicode.MaxASCII
	}
	return unicode.MaxRune
}
