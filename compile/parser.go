package compile

// This is the parser of Go's syntax with its extensions. On plain Go syntax it
// gives the errors of regexp/syntax and a tree with the same matches and
// submatches. It reads the pattern once and without recursion: finished
// subexpressions wait on one stack, and each open group knows where its own begin.

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// These limits are those of regexp/syntax.
const (
	maxHeight    = 1000           // operators inside one another
	maxCount     = 1000           // copies of anything that counted repeats make
	maxExpansion = 128 << 20 / 40 // characters and operators that counted repeats add
	maxClassEnds = 128 << 20 / 4  // ends of ranges in all classes
)

const (
	errBareTilde syntax.ErrorCode = `~ needs an operand in parentheses; write \~ for a tilde`
	errNoOperand syntax.ErrorCode = `& needs an operand on each side; write \& for an ampersand`
	errLazy      syntax.ErrorCode = "lazy repeat has no meaning in a boolean pattern, whose matches are the longest"
)

type parser struct {
	scanner
	boolean bool
	mode    mode
	group   group   // the innermost open group, or the whole pattern
	outer   []group // the groups around it
	stack   []item
	atom    int // where in stack the operand of a repeat would begin

	names    []string
	captures []*Expr // by number: the node of each closed group

	negated      []int // the groups inside negative lookarounds
	references   []reference
	searchStarts []searchStart
	atomics      []atomic // in the order of their ends

	expansion, classEnds int
	noClassNames         bool    // there is no :] in the rest of the pattern
	runes                []rune  // backs the literals
	operands             []*Expr // scratch space
}

// An item is a finished subexpression, with the measures that the limits need.
// A literal character has no node until it is joined with its neighbours.
type item struct {
	expr                 *Expr
	r                    rune
	fold                 bool
	size, height, copies int
}

func parseExtensions(pattern string, flags Flags, boolean bool) (*Pattern, error) {
	nodes := min(len(pattern)/3+2, maxChunk)
	p := parser{
		scanner: scanner{slab: newSlab(room{nodes, nodes}), pattern: pattern, rest: pattern, flags: flags},
		boolean: boolean, group: group{branchGroups: 1},
		stack: make([]item, 0, 16), names: []string{""}, captures: []*Expr{nil},
	}
	if flags&IgnoreCase != 0 {
		p.mode = foldCase
	}
	p.skipComments()
	for lastRepeat := ""; p.rest != "" && p.err == nil; {
		start := p.rest
		if lo, hi, ok := p.repeatOperator(); ok {
			p.repeatAtom(lo, hi, start, lastRepeat)
			lastRepeat = start
		} else {
			p.token()
			lastRepeat = ""
		}
		p.skipComments()
	}
	if len(p.outer) > 0 {
		p.reject(syntax.ErrMissingParen, pattern)
	}
	p.endUnion()
	if p.err == nil && p.perl() {
		p.finishPerl()
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Pattern{names: slices.Clip(p.names), tree: p.stack[0].expr, regular: !p.irregular}, nil
}

func (p *parser) reject(code syntax.ErrorCode, text string) {
	p.fail(&syntax.Error{Code: code, Expr: text})
}

// next reads a rune, or returns -1 at the end.
func (p *parser) next() rune {
	r, n := utf8.DecodeRuneInString(p.rest)
	if r == utf8.RuneError && n <= 1 {
		p.checkUTF8(p.rest)
		return -1
	}
	p.rest = p.rest[n:]
	return r
}

func (p *parser) checkUTF8(text string) {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") {
			p.reject(syntax.ErrInvalidUTF8, text[i:])
			return
		}
	}
}

// token reads anything but a repeat operator.
func (p *parser) token() {
	start := p.rest
	switch r := p.next(); {
	case r == '(':
		p.openGroup(start)
	case r == ')':
		p.closeGroup()
	case r == '|':
		p.endBranch()
	case r == '[':
		p.pushClass(p.brackets(start))
	case r == '\\':
		p.escape(start)
	case r == '^':
		p.push(p.byMode(multiLine, syntax.OpBeginLine, syntax.OpBeginText))
	case r == '$':
		p.push(p.byMode(multiLine, syntax.OpEndLine, syntax.OpEndText))
	case r == '.':
		p.push(p.byMode(dotAll, syntax.OpAnyChar, syntax.OpAnyCharNotNL))
	case r == '&' && p.boolean:
		p.endOperand()
	case r == '~' && p.boolean:
		p.openComplement(start)
	default:
		p.pushRune(r, p.mode&foldCase != 0)
	}
}

func (p *parser) byMode(m mode, on, off syntax.Op) *Expr {
	if p.mode&m != 0 {
		return syntaxLeaves[on]
	}
	return syntaxLeaves[off]
}

func (p *parser) push(e *Expr) {
	p.atom, p.stack = len(p.stack), append(p.stack, item{expr: e, size: 1, height: 1, copies: 1})
}

// pushRune gives a rune that ignores case as the least of its cases, so that
// equal literals have equal runes.
func (p *parser) pushRune(r rune, fold bool) {
	fold = fold && r <= p.flags.foldLimit()
	for f := r; fold; {
		f = unicode.SimpleFold(f)
		if f <= r {
			r = f
			break
		}
	}
	p.atom, p.stack = len(p.stack), append(p.stack, item{r: r, fold: fold, size: 1, height: 1, copies: 1})
}

// reduce replaces the items from an index on by one, which op joins them into.
func (p *parser) reduce(op Op, from int) {
	items, operands := p.stack[from:], p.operands[:0]
	whole := item{height: 1, copies: 1}
	for i, it := range items {
		whole.size, whole.height, whole.copies = whole.size+it.size, max(whole.height, it.height), max(whole.copies, it.copies)
		if it.expr != nil {
			operands = append(operands, it.expr)
		} else if i == 0 || items[i-1].expr != nil || items[i-1].fold != it.fold {
			operands = append(operands, p.literal(items[i:]))
		}
	}
	if op == OpUnion && len(operands) > 1 {
		whole.expr = p.union(operands, 0)
	} else {
		whole.expr = p.join(op, operands...)
	}
	p.stack, p.operands = append(p.stack[:from], whole), operands
	if len(operands) > 1 && len(whole.expr.Sub) > 0 {
		p.wrap(whole.expr)
	}
}

// literal returns the node for the characters with which items begins.
func (p *parser) literal(items []item) *Expr {
	n := 1
	for n < len(items) && items[n].expr == nil && items[n].fold == items[0].fold {
		n++
	}
	if cap(p.runes) < n {
		p.runes = make([]rune, max(n, min(n+len(p.rest), 4*maxChunk)))
	}
	runes := p.runes[:n]
	for i := range runes {
		runes[i] = items[i].r
	}
	p.runes = p.runes[n:]
	return p.leaf(OpLiteral, runes, items[0].fold)
}

func (p *parser) top() *item { return &p.stack[len(p.stack)-1] }

// wrap replaces the top of the stack by e, which is one level higher.
func (p *parser) wrap(e *Expr) {
	top := p.top()
	top.expr, top.size, top.height = e, top.size+1, top.height+1
	if top.height > maxHeight {
		p.reject(syntax.ErrNestingDepth, p.pattern)
	}
}

// repeatOperator reads a repeat operator if there is one. A negative hi is no
// bound. A brace that begins no well-formed count is an ordinary character.
func (p *parser) repeatOperator() (lo, hi int, ok bool) {
	start := p.rest
	p.rest = p.rest[1:]
	switch start[0] {
	case '*':
		return 0, -1, true
	case '+':
		return 1, -1, true
	case '?':
		return 0, 1, true
	case '{':
		lo = p.count()
		hi = lo
		if p.accept(",") {
			hi = p.count()
		}
		if lo >= 0 && p.accept("}") {
			return lo, hi, true
		}
	}
	p.rest = start
	return 0, 0, false
}

// count reads a decimal number. It stops after a leading zero, which Go allows only alone.
func (p *parser) count() int {
	if p.accept("0") {
		return 0
	}
	return p.digits(10, len(p.rest))
}

// repeatAtom applies the operator that began at start. If another came just
// before it, lastRepeat is where that began.
func (p *parser) repeatAtom(lo, hi int, start, lastRepeat string) {
	operator := p.since(start)
	p.skipComments()
	possessive := p.perl() && p.accept("+")
	lazy := !possessive && p.accept("?") != (p.mode&ungreedy != 0)
	limit := maxCount
	if p.perl() {
		limit = maxPerlCount
	}
	switch empty := len(p.stack) == p.group.sequence; {
	case max(lo, hi) > limit || hi >= 0 && lo > hi:
		p.reject(syntax.ErrInvalidRepeatSize, operator)
	case lastRepeat != "":
		p.reject(syntax.ErrInvalidRepeatOp, p.since(lastRepeat))
	case empty && p.group.operands < p.group.sequence:
		p.reject(errNoOperand, p.pattern)
	case empty:
		p.reject(syntax.ErrMissingRepeatArgument, p.since(start))
	case lazy && p.boolean:
		p.reject(errLazy, operator+"?")
	}
	if p.err != nil {
		return
	}
	p.reduce(OpConcat, p.atom)
	x, copies := p.top(), max(lo, hi, 1)
	switch {
	case hi == 0:
		x.size, x.copies = 0, 1
	case !p.perl() && x.copies*copies > maxCount:
		p.reject(syntax.ErrInvalidRepeatSize, p.since(start))
	case copies > 1 && x.size >= (maxExpansion-p.expansion)/(copies-1):
		p.reject(syntax.ErrLarge, p.pattern)
	default:
		added := x.size*(copies-1) + max(hi-lo-1, 0)
		x.size, x.copies, p.expansion = x.size+added, x.copies*copies, p.expansion+added
	}
	if p.err == nil {
		p.wrap(p.repeat(x.expr, lo, hi, lazy))
	}
	if possessive {
		p.wrapAtomic("possessive repeat", operator+"+", len(p.pattern)-len(start))
	}
}
