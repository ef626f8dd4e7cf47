package engine

// What regexp's LiteralPrefix returns depends on how regexp would run the
// pattern: it looks past a leading ^ only if its one-pass matcher accepts the
// program. To give the same answer, this file compiles the pattern to
// regexp/syntax's instructions and applies the same conditions. None of it
// takes part in searching.

import (
	"regexp/syntax"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

// LiteralPrefix returns text that every match starts with, and whether that
// text is the whole of the pattern. For a pattern from [CompileTree], or with
// [BooleanSyntax], Unicode or Bytes, it returns "" and false. So it does for a
// pattern that only [PerlSyntax] accepts.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	p := re.prefix
	if p == nil {
		return "", false
	}
	p.once.Do(func() { p.text, p.complete = findPrefix(re.expr, p.flags) })
	return p.text, p.complete
}

type literalPrefix struct {
	once     sync.Once
	flags    compile.Flags
	complete bool
	text     string
}

func findPrefix(expr string, flags compile.Flags) (prefix string, complete bool) {
	mode := syntax.Perl
	if flags&compile.POSIX != 0 {
		mode = syntax.POSIX
	}
	if flags&compile.IgnoreCase != 0 {
		mode |= syntax.FoldCase
	}
	parsed, err := syntax.Parse(expr, mode)
	if err != nil {
		return "", false
	}
	prog, err := syntax.Compile(parsed.Simplify())
	if err != nil {
		return "", false
	}
	code := instructions(prog.Inst)
	start := uint32(prog.Start)
	if code.asserts(start, syntax.EmptyBeginText) && code.onePass(start) {
		return code.prefixFrom(code[start].Out)
	}
	return prog.Prefix()
}

type instructions []syntax.Inst

func (code instructions) asserts(pc uint32, op syntax.EmptyOp) bool {
	return code[pc].Op == syntax.InstEmptyWidth && syntax.EmptyOp(code[pc].Arg)&op != 0
}

func (code instructions) forks(pc uint32) bool   { return code[pc].Op == syntax.InstAlt }
func (code instructions) accepts(pc uint32) bool { return code[pc].Op == syntax.InstMatch }

func (code instructions) folds(pc uint32) bool {
	return len(code[pc].Rune) == 1 && syntax.Flags(code[pc].Arg)&syntax.FoldCase != 0
}

// prefixFrom returns the literal at pc, which follows the ^ of a one-pass program.
func (code instructions) prefixFrom(pc uint32) (prefix string, complete bool) {
	for code[pc].Op == syntax.InstNop {
		pc = code[pc].Out
	}
	if len(code[pc].Rune) != 1 {
		return "", code.accepts(pc)
	}
	var text []rune
	for ; len(code[pc].Rune) == 1 && !code.folds(pc) && code[pc].Rune[0] != utf8.RuneError; pc = code[pc].Out {
		text = append(text, code[pc].Rune[0])
	}
	return string(text), code.asserts(pc, syntax.EmptyEndText) && code.accepts(code[pc].Out)
}

// onePassLimit is the length from which regexp does not try for one pass.
const onePassLimit = 1000

// onePass reports whether regexp would run the anchored program in one pass:
// it may accept only after $, unless it has no fork and no assertion at its
// end, and the next rune must decide every fork.
func (code instructions) onePass(start uint32) bool {
	if len(code) >= onePassLimit {
		return false
	}
	forked := slices.ContainsFunc(code, func(in syntax.Inst) bool { return in.Op == syntax.InstAlt })
	for i, in := range code {
		pc := uint32(i)
		final := code.accepts(in.Out) || code.forks(pc) && code.accepts(in.Arg)
		if final && !code.asserts(pc, syntax.EmptyEndText) && (forked || in.Op == syntax.InstEmptyWidth) {
			return false
		}
	}
	c := forkCheck{code: code.untangled(), roots: []uint32{start}, ahead: make([]lookahead, len(code))}
	for ; c.round < len(c.roots); c.round++ {
		if !c.decided(c.roots[c.round]) {
			return false
		}
	}
	return true
}

// untangled returns a copy in which a fork that leads to just one other fork
// neither is led back to by it nor shares an exit with it. regexp forgives
// those two ambiguities, which nested repeats make.
func (code instructions) untangled() instructions {
	code = slices.Clone(code)
	for i := range code {
		pc, outer := uint32(i), &code[i]
		if !code.forks(pc) || code.forks(outer.Out) == code.forks(outer.Arg) {
			continue
		}
		link, exit := &outer.Arg, outer.Out
		if code.forks(outer.Out) {
			link, exit = &outer.Out, outer.Arg
		}
		inner := &code[*link]
		switch {
		case inner.Out == pc:
			inner.Out, *link = exit, inner.Arg
		case inner.Arg == pc:
			inner.Arg, *link = exit, inner.Out
		case inner.Out == exit:
			*link = inner.Arg
		}
	}
	return code
}

// A forkCheck visits, in one round for each root, all that the root reaches
// without reading. Within a loop it sees what an earlier round left, so the
// order of its visits is part of the answer.
type forkCheck struct {
	code  instructions
	roots []uint32 // the start, and what follows each instruction that reads
	round int
	ahead []lookahead
}

// A lookahead is what can come next from an instruction.
type lookahead struct {
	runes  [][2]rune // lo, hi ranges
	accept bool
	visits int // one more than the last round that came here
}

// decided reports whether the next rune decides each fork that pc reaches.
func (c *forkCheck) decided(pc uint32) bool {
	in, here := &c.code[pc], &c.ahead[pc]
	if here.visits > c.round {
		return true
	}
	here.visits = c.round + 1
	switch in.Op {
	case syntax.InstMatch, syntax.InstFail:
		here.accept = c.code.accepts(pc)
	case syntax.InstNop, syntax.InstCapture, syntax.InstEmptyWidth:
		if !c.decided(in.Out) {
			return false
		}
		here.runes, here.accept = c.ahead[in.Out].runes, c.ahead[in.Out].accept
	case syntax.InstAlt:
		if !c.decided(in.Out) || !c.decided(in.Arg) {
			return false
		}
		a, b := c.ahead[in.Out], c.ahead[in.Arg]
		if b.accept {
			in.Out, in.Arg = in.Arg, in.Out
		}
		here.accept = here.accept || a.accept || b.accept
		here.runes = slices.Concat(a.runes, b.runes)
		return sortDisjoint(here.runes) && (!a.accept || !b.accept)
	default:
		if here.runes == nil {
			here.runes = c.code.reads(pc)
		}
		if !slices.Contains(c.roots, in.Out) {
			c.roots = append(c.roots, in.Out)
		}
	}
	return true
}

// reads returns the ranges of runes that an instruction reads.
func (code instructions) reads(pc uint32) (ranges [][2]rune) {
	runes := code[pc].Rune
	if len(runes) != 1 {
		for pair := range slices.Chunk(runes, 2) {
			ranges = append(ranges, [2]rune(pair))
		}
		return ranges
	}
	ranges = append(ranges, [2]rune{runes[0], runes[0]})
	for r := unicode.SimpleFold(runes[0]); code.folds(pc) && r != runes[0]; r = unicode.SimpleFold(r) {
		ranges = append(ranges, [2]rune{r, r})
	}
	return ranges
}

// sortDisjoint sorts the ranges and reports whether no two overlap.
func sortDisjoint(ranges [][2]rune) bool {
	slices.SortFunc(ranges, func(a, b [2]rune) int { return int(a[0] - b[0]) })
	for i := 1; i < len(ranges); i++ {
		if ranges[i][0] <= ranges[i-1][1] {
			return false
		}
	}
	return true
}
