package compile

import (
	"errors"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// Flags adjust how [Parse] reads a pattern.
type Flags uint8

// The flags of [Parse].
const (
	POSIX      Flags = 1 << iota // egrep's syntax, as in regexp.CompilePOSIX
	IgnoreCase                   // as if the pattern began with (?i)
	Unicode                      // \w, \d and \s cover all scripts

	// Locale reads a pattern as grep does. With Unicode, classes such as
	// [:alpha:] cover all scripts; without it, only ASCII letters have case.
	Locale

	// Perl adds forms of Perl's syntax that Go's refuses: lookaround, \K, \G,
	// \Z, \h, \R, \N, \e, \cX, \uXXXX, (?x), (?n), (?#...), (?'name'...), counts
	// up to 65,535, and those possessive repeats and atomic groups that can be
	// rewritten with lookaheads. A group inside a negative lookaround has a
	// number but never captures. The error for a form that needs backtracking
	// gives its offset and wraps [errors.ErrUnsupported].
	Perl

	// Backtracking adds backreferences to [Perl], [ParseBasic] and
	// [ParseExtended], and to Perl all atomic groups and groups that capture
	// inside a lookaround. It is for a caller with a backtracker of its own:
	// package engine refuses those forms.
	Backtracking
)

// foldLimit returns the highest rune that can have a case.
func (f Flags) foldLimit() rune {
	if f&(Locale|Unicode) == Locale {
		return unicode.MaxASCII
	}
	return unicode.MaxRune
}

// A Pattern is a parsed pattern. It is safe for concurrent use.
type Pattern struct {
	names   []string
	parsed  *syntax.Regexp // nil if tree is set
	room    room           // what converting parsed takes
	tree    *Expr
	words   *WordList // if set, it takes the place of both
	regular bool      // a parser has made it, of operators that NewProgram takes
}

// Parse reads a pattern in Go's syntax. Its errors are those of regexp/syntax,
// apart from the refusals of [Perl].
func Parse(pattern string, flags Flags) (*Pattern, error) {
	if flags&POSIX != 0 && flags&Perl != 0 {
		return nil, errors.New("compile: the flags POSIX and Perl exclude each other")
	}
	mode := syntax.Perl
	if flags&POSIX != 0 {
		mode = syntax.POSIX
	} else if flags&^IgnoreCase != 0 {
		return parseExtensions(pattern, flags, false)
	}
	if flags&IgnoreCase != 0 {
		mode |= syntax.FoldCase
	}
	parsed, err := syntax.Parse(pattern, mode)
	if err != nil {
		return nil, err
	}
	p := &Pattern{names: make([]string, 1, 1+strings.Count(pattern, "(")), parsed: parsed, regular: true}
	p.measure(parsed)
	p.names = slices.Clip(p.names)
	return p, nil
}

// ParseBoolean reads a pattern in Go's syntax with two more operators: A&B
// matches what both A and B match, and ~(A) any text that A does not, newlines
// included. | binds loosest, then &, then concatenation; a repeat after ~(A)
// repeats the complement. \& and \~ are literal, as are & and ~ in brackets.
//
// Assertions inside an operand see the text around it. Groups inside an
// operand do not capture and get no number. Lazy repeats are refused, as are
// the flags [POSIX] and [Perl]. An error in the pattern is a [*syntax.Error].
func ParseBoolean(pattern string, flags Flags) (*Pattern, error) {
	if flags&POSIX != 0 {
		return nil, errors.New("compile: a boolean pattern is in Go's syntax and cannot have the POSIX flag")
	}
	if flags&Perl != 0 {
		return nil, errors.New("compile: a boolean pattern is in Go's syntax and cannot have the Perl flag")
	}
	return parseExtensions(pattern, flags, true)
}

// NewPattern wraps a tree that the caller has built. Names has an entry for
// the whole match and one for each group, as [Pattern.Names] does.
func NewPattern(tree *Expr, names []string) *Pattern {
	if len(names) == 0 {
		names = []string{""}
	}
	return &Pattern{names: names, tree: tree}
}

// Names returns the names of the groups by number, with "" for the whole
// match and for a group without a name. The caller must not change it.
func (p *Pattern) Names() []string { return p.names }

// Tree returns the expression tree, with counted repeats written out.
func (p *Pattern) Tree() *Expr {
	if p.tree != nil {
		return p.tree
	}
	if p.words != nil {
		return p.words.tree()
	}
	s := newSlab(p.room)
	return s.convert(p.parsed)
}

// Lend calls use with the tree that [Pattern.Tree] returns, but in memory that is
// used again afterwards. Use may keep the Runes of a node, and nothing else.
func (p *Pattern) Lend(use func(tree *Expr)) {
	if p.parsed == nil || p.room.nodes > maxChunk || p.room.subs > maxChunk {
		use(p.Tree())
		return
	}
	s, ok := slabs.Get().(*slab)
	if !ok || cap(s.nodes) < p.room.nodes || cap(s.subs) < p.room.subs {
		s = new(newSlab(room{2*p.room.nodes + 8, 2*p.room.subs + 8}))
	}
	use(s.convert(p.parsed))
	clear(s.nodes)
	s.nodes, s.subs = s.nodes[:0], s.subs[:0]
	slabs.Put(s)
}

// slabs are those that Lend has used.
var slabs sync.Pool

// measure collects the names, and counts the room that convert will need.
// Groups are numbered in the order of their opening, which is this walk's.
func (p *Pattern) measure(re *syntax.Regexp) {
	need := room{1, len(re.Sub)}
	switch {
	case re.Op == syntax.OpCapture:
		p.names = append(p.names, re.Name)
	case re.Op == syntax.OpRepeat:
		need = repeatRoom(re.Min, re.Max)
	case int(re.Op) < len(syntaxLeaves) && syntaxLeaves[re.Op] != nil:
		return
	}
	p.room = room{p.room.nodes + need.nodes, p.room.subs + need.subs}
	for _, sub := range re.Sub {
		p.measure(sub)
	}
}

var (
	emptyExpr    = &Expr{Op: OpEmpty}
	syntaxLeaves = [...]*Expr{
		syntax.OpNoMatch:        {Op: OpNothing},
		syntax.OpEmptyMatch:     emptyExpr,
		syntax.OpAnyCharNotNL:   {Op: OpClass, Runes: []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}},
		syntax.OpAnyChar:        {Op: OpClass, Runes: []rune{0, unicode.MaxRune}},
		syntax.OpBeginLine:      {Op: OpAssert, Look: BeginLine},
		syntax.OpEndLine:        {Op: OpAssert, Look: EndLine},
		syntax.OpBeginText:      {Op: OpAssert, Look: BeginText},
		syntax.OpEndText:        {Op: OpAssert, Look: EndText},
		syntax.OpWordBoundary:   {Op: OpAssert, Look: Boundary},
		syntax.OpNoWordBoundary: {Op: OpAssert, Look: ^Boundary},
	}
)

func (s *slab) convert(re *syntax.Regexp) *Expr {
	lazy := re.Flags&syntax.NonGreedy != 0
	switch re.Op {
	case syntax.OpLiteral:
		return s.leaf(OpLiteral, re.Rune, re.Flags&syntax.FoldCase != 0)
	case syntax.OpCharClass:
		return s.leaf(OpClass, re.Rune, false)
	case syntax.OpCapture:
		return s.convertAll(OpGroup, re)
	case syntax.OpConcat:
		return s.convertAll(OpConcat, re)
	case syntax.OpAlternate:
		return s.convertAll(OpUnion, re)
	case syntax.OpStar:
		return s.loop(OpStar, s.convert(re.Sub[0]), lazy)
	case syntax.OpPlus:
		return s.loop(OpPlus, s.convert(re.Sub[0]), lazy)
	case syntax.OpQuest:
		return s.loop(OpOptional, s.convert(re.Sub[0]), lazy)
	case syntax.OpRepeat:
		return s.repeat(s.convert(re.Sub[0]), re.Min, re.Max, lazy)
	default:
		return syntaxLeaves[re.Op]
	}
}

func (s *slab) convertAll(op Op, re *syntax.Regexp) *Expr {
	e := s.node(op, len(re.Sub))
	e.Group = re.Cap
	for i, sub := range re.Sub {
		e.Sub[i] = s.convert(sub)
	}
	return e
}
