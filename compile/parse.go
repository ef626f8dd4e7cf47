package compile

import (
	"regexp/syntax"
	"unicode"
)

// Flags adjust how [Parse] reads a pattern.
type Flags uint8

// The flags of [Parse].
const (
	POSIX      Flags = 1 << iota // egrep's syntax, as in regexp.CompilePOSIX
	IgnoreCase                   // as if the pattern began with (?i)
	Unicode                      // \w, \d and \s cover all scripts
)

// A Pattern is a parsed pattern. It is safe for concurrent use.
type Pattern struct {
	names  []string
	parsed *syntax.Regexp // nil if tree is set
	tree   *Expr
}

// Parse reads a pattern in Go's syntax. Its errors are those of regexp/syntax.
func Parse(pattern string, flags Flags) (*Pattern, error) {
	mode := syntax.Perl
	if flags&POSIX != 0 {
		mode = syntax.POSIX
	}
	if flags&IgnoreCase != 0 {
		mode |= syntax.FoldCase
	}
	parsed, err := syntax.Parse(pattern, mode)
	if err == nil && flags&Unicode != 0 {
		// The first parse words any error in the user's own text.
		if wide := widenClasses(pattern); wide != pattern {
			parsed, err = syntax.Parse(wide, mode)
		}
	}
	if err != nil {
		return nil, err
	}
	return &Pattern{names: parsed.CapNames(), parsed: parsed}, nil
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
	return convert(p.parsed)
}

var (
	anyRune      = []rune{0, unicode.MaxRune}
	anyButLF     = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	syntaxLeaves = [...]*Expr{
		syntax.OpNoMatch:        {Op: OpNothing},
		syntax.OpEmptyMatch:     {Op: OpEmpty},
		syntax.OpAnyCharNotNL:   {Op: OpClass, Runes: anyButLF},
		syntax.OpAnyChar:        {Op: OpClass, Runes: anyRune},
		syntax.OpBeginLine:      {Op: OpAssert, Look: BeginLine},
		syntax.OpEndLine:        {Op: OpAssert, Look: EndLine},
		syntax.OpBeginText:      {Op: OpAssert, Look: BeginText},
		syntax.OpEndText:        {Op: OpAssert, Look: EndText},
		syntax.OpWordBoundary:   {Op: OpAssert, Look: Boundary},
		syntax.OpNoWordBoundary: {Op: OpAssert, Look: ^Boundary},
	}
)

func convert(re *syntax.Regexp) *Expr {
	lazy := re.Flags&syntax.NonGreedy != 0
	switch re.Op {
	case syntax.OpLiteral:
		return &Expr{Op: OpLiteral, Runes: re.Rune, Fold: re.Flags&syntax.FoldCase != 0}
	case syntax.OpCharClass:
		return &Expr{Op: OpClass, Runes: re.Rune}
	case syntax.OpCapture:
		return &Expr{Op: OpGroup, Group: re.Cap, Sub: convertAll(re.Sub)}
	case syntax.OpConcat:
		return &Expr{Op: OpConcat, Sub: convertAll(re.Sub)}
	case syntax.OpAlternate:
		return &Expr{Op: OpUnion, Sub: convertAll(re.Sub)}
	case syntax.OpStar:
		return loop(OpStar, convert(re.Sub[0]), lazy)
	case syntax.OpPlus:
		return loop(OpPlus, convert(re.Sub[0]), lazy)
	case syntax.OpQuest:
		return loop(OpOptional, convert(re.Sub[0]), lazy)
	case syntax.OpRepeat:
		return Repeat(convert(re.Sub[0]), re.Min, re.Max, lazy)
	default:
		return syntaxLeaves[re.Op]
	}
}

func convertAll(res []*syntax.Regexp) []*Expr {
	sub := make([]*Expr, len(res))
	for i, re := range res {
		sub[i] = convert(re)
	}
	return sub
}
