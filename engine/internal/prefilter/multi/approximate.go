package multi

// An approximation is a pattern simplified to bytes: a sequence of runs, assertions
// and choices that matches all that the pattern does, and often nothing else.

import (
	"math"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
)

type op uint8

const (
	opRun     op = iota // min to max bytes of the set arg
	opWideRun           // min to max runes whose bytes are in the set arg
	opAssert            // the compile.Look arg
	opChoice            // one of the approximations in choices[arg]
)

type step struct {
	op       op
	min, max int16
	arg      int32
}

// unbounded is the max of a run that has none, or one beyond maxReach.
const unbounded = math.MaxInt16

// Sets are numbered. The first 256 hold one byte each, and the next are these.
const (
	anyByte     = 256
	bothCases   = 257 // of 'a', and then of the other letters
	commonCount = bothCases + 26
)

var commonSets = func() (sets [commonCount]literal.ByteSet) {
	for b := range 256 {
		sets[b].Add(byte(b))
	}
	sets[anyByte].AddRange(0, 0xff)
	for i := range 26 {
		sets[bothCases+i] = sets['a'+i].Union(sets['A'+i])
	}
	return sets
}()

// These two runes fold to ASCII letters. They would make nearly every word that
// ignores case vary in length, so a narrow filter leaves them out.
const longS, kelvin = '\u017f', '\u212a'

// A tree beyond these limits gets no approximation.
const maxDepth, maxNodes = 64, 1 << 16

func (b *Builder) intern(set literal.ByteSet) int32 {
	id, ok := b.setIDs[set]
	if !ok {
		id = int32(len(b.sets))
		b.sets, b.setIDs[set] = append(b.sets, set), id
	}
	return id
}

// approximate appends the steps of e.
func (b *Builder) approximate(dst []step, e *compile.Expr, depth int) []step {
	b.nodes++
	if depth > maxDepth || b.nodes > maxNodes {
		b.facts.Opaque = true
		return dst
	}
	switch e.Op {
	case compile.OpEmpty:
	case compile.OpNothing:
		dst = append(dst, step{op: opAssert})
	case compile.OpAssert:
		b.inexact = b.inexact || b.Unicode
		dst = append(dst, step{op: opAssert, arg: int32(e.Look)})
	case compile.OpLiteral:
		for _, r := range e.Runes {
			dst = b.appendRune(dst, r, e.Fold)
		}
	case compile.OpClass:
		dst = b.appendClass(dst, e.Runes)
	case compile.OpGroup:
		dst = b.approximate(dst, e.Sub[0], depth+1)
	case compile.OpConcat:
		dst = b.appendConcat(dst, e.Sub, depth+1)
	case compile.OpUnion:
		choice := make([][]step, len(e.Sub))
		for i, sub := range e.Sub {
			choice[i] = b.apart(dst, sub, depth+1)
		}
		dst = b.appendChoice(dst, choice)
	case compile.OpOptional, compile.OpStar, compile.OpPlus:
		dst = b.appendRepeat(dst, e, depth+1)
	case compile.OpLookahead, compile.OpLookbehind:
		b.facts.LooksAround, b.inexact = true, true
	default:
		b.facts.Opaque = true
	}
	return dst
}

// apart returns the approximation of e by itself. It uses the room after scratch.
func (b *Builder) apart(scratch []step, e *compile.Expr, depth int) []step {
	return b.keep(b.approximate(scratch[len(scratch):], e, depth))
}

// keep copies steps to where they stay.
func (b *Builder) keep(steps []step) []step {
	const blockSteps = 512
	if cap(b.block)-len(b.block) < len(steps) {
		b.block = make([]step, 0, max(len(steps), min(2*cap(b.block)+16, blockSteps)))
	}
	b.block = append(b.block, steps...)
	return b.block[len(b.block)-len(steps) : len(b.block) : len(b.block)]
}

func (b *Builder) appendChoice(dst []step, choice [][]step) []step {
	b.choices, b.inexact = append(b.choices, choice), true
	return append(dst, step{op: opChoice, arg: int32(len(b.choices) - 1)})
}

// appendConcat makes one run of the copies in a counted repeat.
func (b *Builder) appendConcat(dst []step, subs []*compile.Expr, depth int) []step {
	for len(subs) > 0 {
		copies := 1
		for copies < min(len(subs), maxReach) && subs[copies] == subs[0] {
			copies++
		}
		n := len(dst)
		dst = b.approximate(dst, subs[0], depth)
		if copies > 1 && isSingleRun(dst[n:]) {
			dst[n].min, dst[n].max = int16(copies), int16(copies)
		} else {
			copies = 1
		}
		subs = subs[copies:]
	}
	return dst
}

// isSingleRun reports whether the steps read exactly one byte, or one rune.
func isSingleRun(steps []step) bool {
	return len(steps) == 1 && steps[0].op <= opWideRun && steps[0].min == 1 && steps[0].max == 1
}

func (b *Builder) appendRepeat(dst []step, e *compile.Expr, depth int) []step {
	b.inexact = true
	body, most := e.Sub[0], unbounded
	if e.Op == compile.OpOptional {
		body, most = optionalCopies(e)
	}
	n := len(dst)
	dst = b.approximate(dst, body, depth)
	steps := dst[n:]
	switch {
	case isSingleRun(steps):
		steps[0].max = unbounded
		if most <= maxReach {
			steps[0].max = int16(most)
		}
		if e.Op != compile.OpPlus {
			steps[0].min = 0
		}
		return dst
	case most == 1:
		return b.appendChoice(dst[:n], [][]step{b.keep(steps), nil})
	}
	// Later rounds of a longer body are known only by their bytes.
	rounds := step{op: opRun, max: unbounded, arg: b.intern(b.bytesOf(steps))}
	if e.Op != compile.OpPlus {
		if length := b.maxLen(steps); length <= maxReach/most {
			rounds.max = int16(length * most)
		}
		dst = dst[:n]
	}
	return append(dst, rounds)
}

// optionalCopies reads x(x(x)?)? back as x{0,3}.
func optionalCopies(e *compile.Expr) (x *compile.Expr, copies int) {
	for inner, n := e.Sub[0], 1; ; n++ {
		switch {
		case inner == x:
			return x, n
		case inner.Op != compile.OpConcat || len(inner.Sub) != 2 || inner.Sub[1].Op != compile.OpOptional || n > 1 && inner.Sub[0] != x:
			return e.Sub[0], 1
		}
		x, inner = inner.Sub[0], inner.Sub[1].Sub[0]
	}
}

func (b *Builder) appendRune(dst []step, r rune, fold bool) []step {
	lower := r | 0x20
	switch {
	case r < utf8.RuneSelf && (!fold || lower < 'a' || lower > 'z'):
		return append(dst, step{opRun, 1, 1, r})
	case r < utf8.RuneSelf && (b.Narrow || lower != 'k' && lower != 's'):
		b.narrowed = b.narrowed || lower == 'k' || lower == 's'
		return append(dst, step{opRun, 1, 1, bothCases + lower - 'a'})
	}
	pairs := append(make([]rune, 0, 8), r, r)
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		pairs = append(pairs, other, other)
	}
	return b.appendClass(dst, pairs)
}

// maxSpelled is the most runes beyond ASCII whose bytes are told apart in a class.
const maxSpelled = 8

// appendClass takes the lo, hi pairs in any order.
func (b *Builder) appendClass(dst []step, pairs []rune) []step {
	var single literal.ByteSet
	limit := rune(utf8.RuneSelf - 1)
	if b.RawBytes {
		limit = 0xff
	}
	wide := make([]rune, 0, maxSpelled+1)
	for i := 0; i < len(pairs); i += 2 {
		lo, hi := pairs[i], pairs[i+1]
		if lo <= limit {
			single.AddRange(byte(lo), byte(min(hi, limit)))
		}
		if b.Narrow && lo == hi && (lo == longS || lo == kelvin) {
			b.narrowed = true
			continue
		}
		for r := max(lo, limit+1); r <= hi && len(wide) <= maxSpelled && !b.RawBytes; r++ {
			wide = append(wide, r)
		}
	}
	if len(wide) == 0 {
		return append(dst, step{opRun, 1, 1, b.intern(single)})
	}
	b.inexact = b.inexact || len(wide) > 1
	if single == (literal.ByteSet{}) && len(wide) <= maxSpelled {
		if spelled, ok := b.appendSpelled(dst, wide); ok {
			return spelled
		}
	}
	b.inexact = true
	single.AddRange(utf8.RuneSelf, 0xff)
	return append(dst, step{opWideRun, 1, 1, b.intern(single)})
}

// appendSpelled appends a step for each byte of the runes, if they are of one
// length. U+FFFD is not, since it also stands for an invalid byte.
func (b *Builder) appendSpelled(dst []step, runes []rune) (_ []step, ok bool) {
	var sets [utf8.UTFMax]literal.ByteSet
	var buf [utf8.UTFMax]byte
	length := utf8.RuneLen(runes[0])
	for _, r := range runes {
		if r == utf8.RuneError || utf8.EncodeRune(buf[:], r) != length {
			return dst, false
		}
		for i := range length {
			sets[i].Add(buf[i])
		}
	}
	for _, set := range sets[:length] {
		dst = append(dst, step{opRun, 1, 1, b.intern(set)})
	}
	return dst, true
}

// bytesOf returns all the bytes that the steps can read.
func (f *Filter) bytesOf(steps []step) (all literal.ByteSet) {
	for _, s := range steps {
		switch s.op {
		case opRun, opWideRun:
			all = all.Union(f.sets[s.arg])
		case opChoice:
			for _, alternative := range f.choices[s.arg] {
				all = all.Union(f.bytesOf(alternative))
			}
		case opAssert:
		}
	}
	return all
}

// maxLen returns the most bytes that the steps can read, if that is up to
// maxReach, and otherwise some greater number.
func (f *Filter) maxLen(steps []step) (n int) {
	for _, s := range steps {
		longest := s.maxBytes()
		if s.op == opChoice {
			for _, alternative := range f.choices[s.arg] {
				longest = max(longest, f.maxLen(alternative))
			}
		}
		n = min(n+longest, unbounded)
	}
	return n
}

func (s step) maxBytes() int {
	if s.op == opWideRun {
		return utf8.UTFMax * int(s.max)
	}
	return int(s.max)
}
