package backtrack

// A repeat of one class is a single instruction. Its loop reads bytes and
// nothing else, and giving runes back needs no stack.

import (
	"math"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// A run is a repeat of a class or of one rune.
type run struct {
	of         *compile.Expr
	min, max   int // a max of 0 is no limit
	lazy       bool
	possessive bool
}

func (r *run) prependOne() {
	r.min++
	if r.max > 0 {
		r.max++
	}
}

func isOneRune(e *compile.Expr) bool {
	return e.Op == compile.OpClass || e.Op == compile.OpLiteral && len(e.Runes) == 1
}

// asRun recognises a class, and the trees that [compile.Repeat] makes of one.
func asRun(e *compile.Expr) (r run, ok bool) {
	switch e.Op {
	case compile.OpClass:
		return run{of: e, min: 1, max: 1}, true
	case compile.OpStar:
		return run{of: e.Sub[0], lazy: e.Lazy}, isOneRune(e.Sub[0])
	case compile.OpPlus:
		return run{of: e.Sub[0], min: 1, lazy: e.Lazy}, isOneRune(e.Sub[0])
	case compile.OpUnion:
		return asPossessiveRun(e)
	}
	// x{0,3} is (x(x(x)?)?)?.
	for r.lazy = e.Lazy; e.Op == compile.OpOptional && e.Lazy == r.lazy && r.max < math.MaxUint16; {
		x, rest := e.Sub[0], (*compile.Expr)(nil)
		if x.Op == compile.OpConcat && len(x.Sub) == 2 {
			x, rest = x.Sub[0], x.Sub[1]
		}
		if !isOneRune(x) || r.of != nil && r.of != x {
			break
		}
		r.of, r.max, e = x, r.max+1, rest
		if rest == nil {
			return r, true
		}
	}
	return r, false
}

func (b *builder) run(r run, next int32) (first, minLen int32) {
	b.Positions += int32(max(r.min, r.max, 1))
	b.hasLookaround = b.hasLookaround || r.possessive
	class := b.class(r.of, next)
	if r.min == 1 && r.max == 1 {
		return class, 1
	}
	if x := r.of; r.min > 0 && x.Op == compile.OpLiteral && b.hasSpelling(x.Runes[0]) && (!x.Fold || !hasCase(x.Runes[0])) {
		b.spell(x.Runes, false, 0) // never run, but a required literal
	}
	starFork := b.inEmptyLoop && r.min == 0 && r.max == 0
	if starFork {
		next = b.add(b.passing(opLeave, b.newVisit(), next))
	}
	in := b.passing(opRun, class, class)
	in.next, in.min, in.max = next, uint16(r.min), uint16(r.max)
	after := &b.insts[next]
	overlap := in.first[0]&after.first[0]|in.first[1]&after.first[1] != 0 || in.flags&after.flags&someWide != 0
	switch {
	case !overlap || r.possessive || r.min == r.max && r.max > 0:
		in.op = opFixedRun
	case r.lazy:
		in.op = opLazyRun
	}
	if r.min == 0 {
		in.orElse(after)
	}
	first = b.add(in)
	switch {
	case starFork:
		return b.add(b.passing(opEnter, b.insts[next].arg, first)), 0
	case r.min == 0:
		return b.visit(first), 0
	}
	return first, int32(r.min)
}

// wideAt returns the width of the rune at offset i, which is beyond ASCII, or 0
// if it is not in the class.
func (p *Program) wideAt(class *inst, text string, i int) int {
	if class.flags&someWide == 0 {
		return 0
	}
	r, width := p.decode(text, i)
	if class.flags&allWide == 0 && !inRanges(p.ranges[class.arg], r) {
		return 0
	}
	return width
}

func (p *Program) decode(text string, i int) (r rune, width int) {
	if p.rawBytes {
		return rune(text[i]), 1
	}
	return utf8.DecodeRuneInString(text[i:])
}

// span reads up to limit runes of the class from offset i. It returns where it
// stopped, and how many more it could have read.
func (p *Program) span(class *inst, text string, i, limit int) (end, left int) {
	for ; uint(i) < uint(len(text)) && limit > 0; limit-- {
		if b := text[i]; b < utf8.RuneSelf {
			if class.first[b>>6&1]>>(b&63)&1 == 0 {
				break
			}
			i++
			continue
		}
		width := p.wideAt(class, text, i)
		if width == 0 {
			break
		}
		i += width
	}
	return i, limit
}

// runBytes is how many bytes of a run cost as much as one step.
const runBytes = 4

// longest reads as much of a run as there is. It returns the least and the
// greatest offset at which the run can end, or -1 for the least.
func (s *Search) longest(in *inst, i int) (lo, hi int) {
	class, limit := &s.insts[in.arg], int(in.max)
	if limit == 0 {
		// The run is cut short only once the search has no steps left.
		limit = int(in.min) + runBytes*(min(max(s.Steps, 0), math.MaxInt32/(2*runBytes))+1)
	}
	hi, left := s.span(class, s.Text, i, limit)
	count := limit - left
	s.Steps -= count/runBytes + (hi - i - count)
	if left == 0 && in.max == 0 {
		s.Steps = -1
	}
	switch {
	case count < int(in.min):
		return -1, hi
	case count == hi-i:
		return i + int(in.min), hi
	}
	lo, _ = s.span(class, s.Text, i, int(in.min))
	return lo, hi
}

// greedy tries what follows a run at each offset from hi down to lo.
func (s *Search) greedy(next int32, lo, hi, depth int, slots []int) bool {
	text, after := s.Text, &s.insts[next]
	for i := hi; i >= lo && s.Steps >= 0; i-- {
		if after.admits(text, i) && (i == hi || s.isBoundary(lo, i)) && s.try(next, i, depth, slots) {
			return true
		}
	}
	return false
}

// isBoundary reports whether a rune begins at offset i, for a run that began at lo.
func (s *Search) isBoundary(lo, i int) bool {
	if utf8.RuneStart(s.Text[i]) || s.rawBytes {
		return true
	}
	for lead := i - 1; lead >= max(lo, i-utf8.UTFMax+1); lead-- {
		if utf8.RuneStart(s.Text[lead]) {
			_, width := utf8.DecodeRuneInString(s.Text[lead:])
			return lead+width <= i
		}
	}
	return true
}

// lazy tries what follows a run at each offset where it can end, in ascending order.
func (s *Search) lazy(in *inst, i, depth int, slots []int) bool {
	text, class, after := s.Text, &s.insts[in.arg], &s.insts[in.next]
	i, left := s.span(class, text, i, int(in.min))
	s.Steps -= int(in.min) / runBytes
	if left > 0 {
		return false
	}
	for count := int(in.min); s.Steps >= 0; count++ {
		if s.choices < 0 && in.max == 0 && s.seen(in.arg, i) {
			return false // as in unbounded, for a run that began before choices were noted
		}
		if after.admits(text, i) && s.try(in.next, i, depth, slots) {
			return true
		}
		if count == int(in.max) && count > 0 || i == len(text) || !class.has(text[i]) {
			return false
		}
		width := 1
		if text[i] >= utf8.RuneSelf {
			width = s.wideAt(class, text, i)
		}
		if width == 0 {
			return false
		}
		i, s.Steps = i+width, s.Steps-count&1
	}
	return false
}

// A Run describes a pattern that is one greedy repeat of a class of bytes.
type Run struct {
	Bytes    [256]bool
	Min, Max int  // a Max of 0 is no limit
	Whole    bool // the class is that of word characters, and \b comes before or after
}

// AsRun reports whether the whole program is a Run.
func (p *Program) AsRun() (r Run, ok bool) {
	boundaries := func(pc int32) *inst {
		for ; p.insts[pc].op == opAssert && compile.Look(p.insts[pc].arg) == compile.Boundary; pc = p.insts[pc].next {
			r.Whole = true
		}
		return &p.insts[pc]
	}
	in := boundaries(p.start)
	class := in
	switch in.op {
	case opClass:
		r.Min, r.Max = 1, 1
	case opRun, opFixedRun:
		r.Min, r.Max, class = int(in.min), int(in.max), &p.insts[in.arg]
	default:
		return r, false
	}
	ok = boundaries(in.next).op == opMatch && r.Min > 0 && (!r.Whole || r.Max == 0 && !p.unicodeWords)
	if class.flags&someWide != 0 {
		// Bytes can stand for runes only if it does not matter how many there are.
		ok = ok && class.flags&allWide != 0 && (p.rawBytes || r.Min == 1 && r.Max == 0)
	}
	for b := range r.Bytes {
		r.Bytes[b] = class.has(byte(b))
		ok = ok && (!r.Whole || r.Bytes[b] == (scan.ByteKinds[b] == compile.Word))
	}
	return r, ok
}
