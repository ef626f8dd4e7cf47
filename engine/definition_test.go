package engine

// This file defines what a pattern of PerlSyntax matches, by brute force. The
// order of preference is that of regexp/syntax's compiler, in whose program each
// assertion and lookaround stands as a group with a number of its own.

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

type definition struct {
	Options
	prog       *syntax.Prog
	groups     int
	conditions []*compile.Expr // by group, counted from groups
	bodies     map[*compile.Expr]*syntax.Prog
	word       []rune
}

func newDefinition(pattern string, o Options) (*definition, error) {
	p, err := compile.Parse(pattern, o.flags())
	if err != nil {
		return nil, err
	}
	word, err := compile.Parse(`\w`, o.flags()&compile.Unicode)
	if err != nil {
		return nil, err
	}
	d := &definition{Options: o, groups: len(p.Names()), bodies: map[*compile.Expr]*syntax.Prog{}, word: word.Tree().Runes}
	d.prog = d.compile(p.Tree())
	return d, nil
}

func (d *definition) compile(e *compile.Expr) *syntax.Prog {
	prog, _ := syntax.Compile(d.convert(e)) // it returns no error
	return prog
}

var syntaxOps = map[compile.Op]syntax.Op{
	compile.OpNothing: syntax.OpNoMatch, compile.OpEmpty: syntax.OpEmptyMatch, compile.OpLiteral: syntax.OpLiteral,
	compile.OpClass: syntax.OpCharClass, compile.OpConcat: syntax.OpConcat, compile.OpUnion: syntax.OpAlternate,
	compile.OpStar: syntax.OpStar, compile.OpPlus: syntax.OpPlus, compile.OpOptional: syntax.OpQuest, compile.OpGroup: syntax.OpCapture,
}

func (d *definition) convert(e *compile.Expr) *syntax.Regexp {
	op, ordinary := syntaxOps[e.Op]
	if !ordinary {
		if len(e.Sub) > 0 && d.bodies[e] == nil {
			d.bodies[e] = d.compile(e.Sub[0])
		}
		d.conditions = append(d.conditions, e)
		return &syntax.Regexp{Op: syntax.OpCapture, Cap: d.groups + len(d.conditions) - 1, Sub: []*syntax.Regexp{{Op: syntax.OpEmptyMatch}}}
	}
	re := &syntax.Regexp{Op: op, Rune: e.Runes, Cap: e.Group}
	if e.Lazy {
		re.Flags |= syntax.NonGreedy
	}
	if e.Fold {
		re.Flags |= syntax.FoldCase
	}
	for _, sub := range e.Sub {
		re.Sub = append(re.Sub, d.convert(sub))
	}
	return re
}

// A trial applies a definition to one text. Its offsets count characters.
type trial struct {
	*definition
	runes   []rune
	offsets []int // in bytes, of each character and of the end
	origin  int
	facts   map[*compile.Expr][]bool // where the body of a lookaround matches
}

func (d *definition) on(text string) *trial {
	t := &trial{definition: d, facts: map[*compile.Expr][]bool{}}
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if d.Bytes {
			r, size = rune(text[at]), 1
		}
		t.runes, t.offsets, at = append(t.runes, r), append(t.offsets, at), at+size
	}
	t.offsets = append(t.offsets, len(text))
	return t
}

// paths calls visit for each end of a match from start, with the preferred way to it first.
func (t *trial) paths(prog *syntax.Prog, start int, visit func(slots []int)) {
	seen := map[[2]int]bool{}
	var walk func(pc uint32, at int, slots []int)
	walk = func(pc uint32, at int, slots []int) {
		if seen[[2]int{int(pc), at}] {
			return
		}
		seen[[2]int{int(pc), at}] = true
		set := func(slot int) []int { return slices.Replace(slices.Clone(slots), slot, slot+1, at) }
		switch in := &prog.Inst[pc]; in.Op {
		case syntax.InstFail:
		case syntax.InstMatch:
			visit(set(1))
		case syntax.InstNop:
			walk(in.Out, at, slots)
		case syntax.InstAlt:
			walk(in.Out, at, slots)
			walk(in.Arg, at, slots)
		case syntax.InstCapture:
			switch k := int(in.Arg/2) - t.groups; {
			case k < 0:
				walk(in.Out, at, set(int(in.Arg)))
			case t.conditions[k].Op == compile.OpKeep:
				walk(in.Out, at, set(0))
			case t.holds(t.conditions[k], at):
				walk(in.Out, at, slots)
			}
		default:
			if at < len(t.runes) && in.MatchRune(t.runes[at]) {
				walk(in.Out, at+1, slots)
			}
		}
	}
	slots := slices.Repeat([]int{-1}, 2*t.groups)
	slots[0] = start
	walk(uint32(prog.Start), start, slots)
}

func (t *trial) holds(e *compile.Expr, at int) bool {
	switch e.Op {
	case compile.OpAssert:
		return e.Look&compile.Between(t.kind(at-1), t.kind(at)) != 0
	case compile.OpSearchStart:
		return at == t.origin
	}
	if t.facts[e] == nil {
		facts := make([]bool, len(t.offsets))
		for start := range t.offsets {
			t.paths(t.bodies[e], start, func(slots []int) {
				if e.Op == compile.OpLookbehind {
					facts[slots[1]] = true
				} else {
					facts[start] = true
				}
			})
		}
		t.facts[e] = facts
	}
	return t.facts[e][at] != e.Negate
}

func (t *trial) kind(at int) compile.Kind {
	if at < 0 || at == len(t.runes) {
		return compile.Edge
	}
	if i, exact := slices.BinarySearch(t.word, t.runes[at]); exact || i%2 == 1 {
		return compile.Word
	}
	if t.runes[at] == '\n' {
		return compile.Newline
	}
	return compile.Other
}

func seesOrigin(e *compile.Expr) bool {
	return e.Op == compile.OpSearchStart || slices.ContainsFunc(e.Sub, seesOrigin)
}

// matchAt returns the match that begins at an offset, with \G at origin.
func (t *trial) matchAt(start, origin int) (best []int) {
	for e := range t.facts {
		if origin != t.origin && seesOrigin(e) {
			delete(t.facts, e)
		}
	}
	t.origin = origin
	t.paths(t.prog, start, func(slots []int) {
		if best == nil || t.Longest && slots[1] > best[1] {
			best = slots
		}
	})
	return best
}

// find returns the first match from an offset on.
func (t *trial) find(from, origin int) []int {
	for start := from; start <= len(t.runes); start++ {
		if loc := t.matchAt(start, origin); loc != nil {
			return loc
		}
	}
	return nil
}

func (t *trial) inBytes(loc []int) []int {
	return moved(loc, func(at int) int { return t.offsets[at] })
}

// all returns the successive matches, each search with \G where the last one ended.
func (t *trial) all() (matches [][]int) {
	for at, last := 0, -1; ; {
		loc := t.find(at, max(last, 0))
		if loc == nil {
			return matches
		}
		if loc[1] != last {
			matches = append(matches, t.inBytes(loc))
		}
		at = loc[1]
		if at == max(last, 0) {
			at++
		}
		last = loc[1]
	}
}

func (d *definition) answer(text string) answers {
	t := d.on(text)
	a := answers{text: text, limit: -1, matches: t.all(), from: map[int][]int{}, anchored: map[int][]int{}}
	for at := 1; at <= len(t.runes); at += 1 + len(t.runes)*2/5 {
		a.from[t.offsets[at]] = t.inBytes(t.find(at, at))
		a.anchored[t.offsets[at]] = t.inBytes(t.matchAt(at, at))
	}
	return a
}
