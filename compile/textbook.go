package compile

// The textbook syntax is parsed by recursive descent, one function for each
// level of precedence. Nothing is rewritten, so the positions of the tree are
// the letters as written, from left to right.

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	textbookMaxDepth = 1000      // parentheses and operators around one letter
	textbookMaxSize  = 1_000_000 // nodes of the tree, with powers written out
	textbookEnd      = -1        // the token after the last
)

// textbookSpellings maps the other spellings of a token to its plain one.
var textbookSpellings = map[rune]rune{
	'|': '+', '∪': '+', '∩': '&', '−': '-', '¬': '~', '·': '.', '⋅': '.',
	'∗': '*', 'ε': '$', 'ϵ': '$', 'Σ': '_', '∑': '_',
}

// textbookNotation holds the spellings that an alphabet may claim as letters.
var textbookNotation = map[rune]rune{'λ': '$', 'Λ': '$', 'Ø': '∅', '∘': '.', '∣': '+'}

var superscriptDigits = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")

// ParseTextbook reads an expression as courses on automata write it. From
// loosest to tightest, the operators are:
//
//	A+B  A|B  A∣B  {A,B}      union
//	A&B  A-B                  intersection and difference
//	AB  A·B  A.B  A∘B         concatenation
//	~A                        complement
//	A*  A?  A^+  A⁺  A^n  A²  repeats
//
// The empty word is ε, λ, Λ or $, the empty language is ∅, Ø or {}, and any
// letter is _ or Σ. Spaces are ignored, except that one ends the digits of a
// power. A backslash makes a letter of an operator or a space, and \x{H} is a
// letter by its code.
//
// ParseTextbook also returns the letters that occur, in order. The tree has no
// alphabet of its own: _ and ~ range over every rune until the caller sets one.
func ParseTextbook(pattern string) (p *Pattern, letters []rune, err error) {
	return ParseTextbookOver(pattern, func(rune) bool { return false })
}

// ParseTextbookOver is [ParseTextbook] for a known alphabet. Each of λ, Λ, Ø, ∘
// and ∣ is a letter if inAlphabet says so, and braces around digits of the
// alphabet are always a set.
func ParseTextbookOver(pattern string, inAlphabet func(rune) bool) (p *Pattern, letters []rune, err error) {
	if !utf8.ValidString(pattern) {
		return nil, nil, fmt.Errorf("textbook expression %q is not UTF-8", pattern)
	}
	t := textbookParser{text: []rune(pattern), letters: map[rune]bool{}, inAlphabet: inAlphabet}
	tree := t.union()
	if t.peek() == '}' {
		t.fail("} has no { before it")
	}
	if t.peek() != textbookEnd {
		t.fail(") has no ( before it")
	}
	if t.err != nil {
		return nil, nil, t.err
	}
	return NewPattern(tree.expr, nil), slices.Sorted(maps.Keys(t.letters)), nil
}

// A textbookParser keeps its first error, and sees the end of the text from then on.
type textbookParser struct {
	text    []rune
	at      int
	open    int  // how many (, { and ~ are unfinished
	inSet   bool // the innermost bracket is a brace, so a comma is no letter
	letters map[rune]bool
	err     error

	inAlphabet func(rune) bool
}

// A textbookTree is a tree with the measures that are limited.
type textbookTree struct {
	expr        *Expr
	size, depth int
}

func (t *textbookParser) fail(format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf("textbook expression, column %d: %s", t.at+1, fmt.Sprintf(format, args...))
	}
}

// peek skips spaces and returns the next token in its plain spelling.
func (t *textbookParser) peek() rune {
	for t.at < len(t.text) && unicode.IsSpace(t.text[t.at]) {
		t.at++
	}
	if t.at == len(t.text) || t.err != nil {
		return textbookEnd
	}
	if plain, ok := textbookSpellings[t.text[t.at]]; ok {
		return plain
	}
	if plain, ok := textbookNotation[t.text[t.at]]; ok && !t.inAlphabet(t.text[t.at]) {
		return plain
	}
	return t.text[t.at]
}

func (t *textbookParser) take(token rune) bool {
	if t.peek() != token {
		return false
	}
	t.at++
	return true
}

// apply returns the node that has the given operands.
func (t *textbookParser) apply(op Op, operands ...textbookTree) textbookTree {
	node := textbookTree{expr: &Expr{Op: op}, size: 1}
	for _, x := range operands {
		node.expr.Sub = append(node.expr.Sub, x.expr)
		node.size = min(node.size+x.size, textbookMaxSize+1)
		node.depth = max(node.depth, x.depth+1)
	}
	if node.size > textbookMaxSize {
		t.fail("more than %d letters and operators, with powers written out", textbookMaxSize)
	}
	t.checkDepth(node.depth)
	return node
}

func (t *textbookParser) checkDepth(depth int) {
	if depth > textbookMaxDepth {
		t.fail("nested more than %d deep", textbookMaxDepth)
	}
}

// join is apply for an operator that needs two operands to be worth a node.
func (t *textbookParser) join(op Op, operands []textbookTree) textbookTree {
	if len(operands) == 1 {
		return operands[0]
	}
	return t.apply(op, operands...)
}

func (t *textbookParser) union() textbookTree {
	operands := []textbookTree{t.intersection()}
	for t.take('+') {
		operands = append(operands, t.intersection())
	}
	return t.join(OpUnion, operands)
}

func (t *textbookParser) intersection() textbookTree {
	operands := []textbookTree{t.concatenation()}
	for {
		switch {
		case t.take('&'):
			operands = append(operands, t.concatenation())
		case t.take('-'):
			operands = append(operands, t.apply(OpComplement, t.concatenation()))
		default:
			return t.join(OpIntersect, operands)
		}
	}
}

func (t *textbookParser) concatenation() textbookTree {
	operands := []textbookTree{t.complement()}
	for !t.endsOperand(t.peek()) {
		if t.peek() == '{' && t.looksLikeCount() {
			t.fail("these braces may be a count or a set; a repeat is written A^3, and a set of digits A·{2,3}")
		}
		t.take('.')
		operands = append(operands, t.complement())
	}
	return t.join(OpConcat, operands)
}

func (t *textbookParser) endsOperand(token rune) bool {
	return token == textbookEnd || strings.ContainsRune("+&-)}", token) || token == ',' && t.inSet
}

// looksLikeCount reports whether the braces that open here may be Go's {m,n}.
// They are not if their digits are known to be letters, as in 1{0,1}.
func (t *textbookParser) looksLikeCount() bool {
	binary := t.letters['0'] || t.letters['1']
	commas, newDigits := 0, false
	for _, r := range t.text[t.at+1:] {
		switch {
		case r == '}':
			return newDigits && commas <= 1
		case r == ',':
			commas++
		case '0' <= r && r <= '9':
			known := t.letters[r] || t.inAlphabet(r) || binary && r <= '1'
			newDigits = newDigits || !known
		case r != ' ':
			return false
		}
	}
	return false
}

func (t *textbookParser) complement() textbookTree {
	t.checkDepth(t.open)
	t.open++
	defer func() { t.open-- }()
	if t.take('~') {
		return t.apply(OpComplement, t.complement())
	}
	return t.repeats(t.atom())
}

func (t *textbookParser) repeats(x textbookTree) textbookTree {
	for {
		switch {
		case t.take('*'):
			x = t.apply(OpStar, x)
		case t.take('?'):
			x = t.apply(OpOptional, x)
		case t.take('^'):
			x = t.power(x)
		case t.take('⁺'):
			x = t.apply(OpPlus, x)
		case slices.Contains(superscriptDigits, t.peek()):
			x = t.copies(x, t.superscript())
		default:
			return x
		}
	}
}

// power reads what follows a ^.
func (t *textbookParser) power(x textbookTree) textbookTree {
	switch {
	case t.takeRaised('+'):
		return t.apply(OpPlus, x)
	case t.takeRaised('*'):
		return t.apply(OpStar, x)
	}
	n, ok := t.number(10)
	if !ok {
		t.fail("^ needs + or a number after it")
	}
	return t.copies(x, n)
}

// takeRaised takes a token that is bare or, as LaTeX has it, in braces.
func (t *textbookParser) takeRaised(token rune) bool {
	start := t.at
	taken := t.take(token) || t.take('{') && t.take(token) && t.take('}')
	if !taken {
		t.at = start
	}
	return taken
}

// superscript reads raised digits. A huge value saturates.
func (t *textbookParser) superscript() int {
	n := 0
	for ; t.at < len(t.text) && slices.Contains(superscriptDigits, t.text[t.at]); t.at++ {
		n = min(n*10+slices.Index(superscriptDigits, t.text[t.at]), 1<<24)
	}
	return n
}

func (t *textbookParser) copies(x textbookTree, n int) textbookTree {
	switch {
	case n > textbookMaxSize/x.size:
		t.fail("more than %d letters and operators, with powers written out", textbookMaxSize)
	case n > 0:
		return t.join(OpConcat, slices.Repeat([]textbookTree{x}, n))
	}
	return t.apply(OpEmpty)
}

// number reads digits, which may stand in braces. A huge value saturates.
func (t *textbookParser) number(base int) (n int, ok bool) {
	braced := t.take('{')
	for t.peek(); t.at < len(t.text); t.at++ {
		digit, err := strconv.ParseUint(string(t.text[t.at]), base, 8)
		if err != nil {
			break
		}
		n, ok = min(n*base+int(digit), 1<<24), true
	}
	return n, ok && (!braced || t.take('}'))
}

func (t *textbookParser) atom() textbookTree {
	switch token := t.peek(); {
	case t.take('('):
		return t.bracketed('(', ')')
	case t.take('$'):
		return t.apply(OpEmpty)
	case t.take('∅'):
	case t.take('{'):
		if !t.take('}') {
			return t.bracketed('{', '}')
		}
	case t.take('_'):
		return textbookTree{expr: &Expr{Op: OpClass, Runes: []rune{0, unicode.MaxRune}}, size: 1}
	case t.take('\\'):
		return t.letter(t.escape())
	case token == textbookEnd:
		t.fail("an operand is missing at the end; + is union, A^+ repeats, and the empty word is ε or $")
	case t.endsOperand(token) || strings.ContainsRune(".*?^⁺", token):
		t.fail("an operand is missing before %c; the empty word is ε or $", t.text[t.at])
	case strings.ContainsRune("[]ⁿ", token) || !unicode.IsPrint(token) || unicode.Is(unicode.No, token):
		t.fail(`%q has no meaning in this syntax; as a letter it is \x{%X}`, token, token)
	default:
		t.at++
		return t.letter(token)
	}
	return t.apply(OpNothing)
}

// bracketed reads what follows an opening parenthesis or brace. Braces hold a
// list, which stands for the union of its members.
func (t *textbookParser) bracketed(opening, closing rune) textbookTree {
	opened, outer := t.at, t.inSet
	t.inSet = opening == '{'
	members := []textbookTree{t.union()}
	for t.take(',') {
		members = append(members, t.union())
	}
	if !t.take(closing) {
		t.fail("the %c in column %d is not closed", opening, opened)
	}
	t.inSet = outer
	return t.join(OpUnion, members)
}

// escape reads what follows a backslash.
func (t *textbookParser) escape() rune {
	if t.at == len(t.text) {
		t.fail("a backslash needs a character after it")
		return 0
	}
	r := t.text[t.at]
	if r >= utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r) {
		t.at++
		return r
	}
	if t.take('x') && t.peek() == '{' {
		if n, ok := t.number(16); ok && utf8.ValidRune(rune(n)) {
			return rune(n)
		}
	}
	t.fail(`\%c has no meaning in this syntax; a letter by its code is like \x{1F}`, r)
	return 0
}

func (t *textbookParser) letter(r rune) textbookTree {
	t.letters[r] = true
	return textbookTree{expr: &Expr{Op: OpLiteral, Runes: []rune{r}}, size: 1}
}
