package backtrack

// The operand of a lookaround is a search of its own, within the same budget.

import (
	"math"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

func (b *builder) lookaround(e *compile.Expr, next int32) int32 {
	b.hasLookaround = true
	op, end := opAhead, opAheadEnd
	if e.Op == compile.OpLookbehind {
		op, end = opBehind, opBehindEnd
	}
	body, _ := b.build(e.Sub[0], b.add(everywhere(end)))
	in := b.passing(op, body, next)
	if e.Negate {
		in.flags |= negated
	}
	if op == opBehind {
		if n := e.Sub[0].MaxLen(); n < math.MaxUint16 {
			in.max = uint16(n + 1)
		}
	} else if first := &b.insts[body]; !e.Negate {
		in.first = [2]uint64{in.first[0] & first.first[0], in.first[1] & first.first[1]}
		in.flags &= first.flags
	} else if isOneRune(e.Sub[0]) {
		// This leaves one way to go at each round of a possessive repeat.
		in.first = [2]uint64{in.first[0] &^ first.first[0], in.first[1] &^ first.first[1]}
	}
	return b.add(in)
}

// looks reports whether a lookaround holds at offset i.
func (s *Search) looks(in *inst, i, depth int) bool {
	if in.op == opAhead {
		return s.try(in.arg, i, depth, nil) != (in.flags&negated != 0)
	}
	outer, matches := s.behind, false
	s.behind = i
	for starts := 1; s.Steps >= 0; starts++ {
		matches = s.try(in.arg, i, depth, nil)
		if matches || i == 0 || starts == int(in.max) {
			break
		}
		width := 1
		if !s.rawBytes {
			_, width = utf8.DecodeLastRuneInString(s.Text[:i])
		}
		i -= width
	}
	s.behind = outer
	return matches != (in.flags&negated != 0)
}

// asPossessiveRun recognises x{0,n}+, which for n = 2 the parser gives as x(x|(?!x))|(?!x).
func asPossessiveRun(e *compile.Expr) (r run, ok bool) {
	for r.possessive = true; e.Op == compile.OpUnion && len(e.Sub) == 2 && r.max < math.MaxUint16; {
		x, rest, guard := e.Sub[0], (*compile.Expr)(nil), e.Sub[1]
		if x.Op == compile.OpConcat && len(x.Sub) == 2 {
			x, rest = x.Sub[0], x.Sub[1]
		}
		if guard.Op != compile.OpLookahead || !guard.Negate || guard.Sub[0] != x || !isOneRune(x) || r.of != nil && r.of != x {
			break
		}
		r.of, r.max, e = x, r.max+1, rest
		if rest == nil {
			return r, true
		}
	}
	return r, false
}
