package backtrack

// The tree is flattened from right to left, so that each instruction can be
// given the bytes at which it and what follows it may succeed. The search tests
// those before it makes a choice, and most choices then have one way to go.

import (
	"math"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

// never is the least length of a match when there is none.
const never = 1 << 29

type builder struct {
	Program
	text        []byte   // becomes literals
	inChoice    bool     // a union or a repeat encloses the subtree
	optional    bool     // one that a match can pass without entering it
	inEmptyLoop bool     // a loop whose body can be empty
	visits      int32    // forks inside such loops so far
	longest     [2]int32 // the two longest literals that are not optional
	unsupported bool
}

// builders keep their buffers, so that a program is allocated once, at its final size.
var builders = sync.Pool{New: func() any { return new(builder) }} // any is sync.Pool's type

// maxPooled is the most instructions for which a builder is kept.
const maxPooled = 1 << 10

// Init flattens the tree into a zero program. It reports false if the tree has an
// operator that only the automata know, or more than maxVisits choices inside
// loops whose body can be empty.
func (p *Program) Init(tree *compile.Expr, rawBytes, unicodeWords bool) bool {
	b, _ := builders.Get().(*builder)
	*b = builder{Program: Program{insts: b.insts[:0], rawBytes: rawBytes, unicodeWords: unicodeWords}, text: b.text[:0]}
	b.add(inst{op: opFail})
	b.start, b.MinLen = b.build(tree, b.add(inst{op: opMatch, first: [2]uint64{math.MaxUint64, math.MaxUint64}, flags: anywhere | final}))

	if !b.unsupported {
		*p = b.Program
		p.first, p.insts, p.literals = b.insts[b.start], make([]inst, len(b.insts)), string(b.text)
		copy(p.insts, b.insts)
		p.findShortCuts(b.longest)
	}
	if len(b.insts) <= maxPooled {
		builders.Put(b)
	}
	return p.insts != nil
}

func everywhere(op op) inst {
	return inst{op: op, first: [2]uint64{math.MaxUint64, math.MaxUint64}, flags: anywhere}
}

// findShortCuts notes what lets a search pass over offsets.
func (p *Program) findShortCuts(longest [2]int32) {
	first := p.start
	for p.insts[first].op == opMark {
		first = p.insts[first].next
	}
	if in := &p.insts[first]; in.isRun() && in.max == 0 {
		p.leadingRun = first
	}
	if in := &p.insts[first]; in.isRun() && in.min > 0 {
		p.wideLeads = p.leadsOf(&p.insts[in.arg])
	} else {
		p.wideLeads = p.leadsOf(in)
	}
	// The prefix goes on through whatever reads nothing.
	for in := &p.insts[first]; len(p.prefix) < maxPrefix; in = &p.insts[first] {
		literal := first
		if in.isRun() && in.min > 0 {
			literal = in.arg + 1 // the spelling of its rune, if it has one
		}
		if p.insts[literal].op == opLiteral {
			p.prefix += p.literal(&p.insts[literal])
			if longest[0] == literal {
				longest[0], longest[1] = longest[1], 0
			}
		}
		if in.op != opLiteral && in.op != opMark && in.op != opMarkMaybe && in.op != opAssert {
			break
		}
		first = in.next
	}
	p.required = p.literal(&p.insts[longest[0]])
}

// maxPrefix is the length from which a prefix is not added to.
const maxPrefix = 32

func (in *inst) isRun() bool { return opRun <= in.op && in.op <= opLazyRun }

func (p *Program) literal(in *inst) string { return p.literals[in.arg:][:in.max] }

func (b *builder) add(in inst) int32 {
	b.insts = append(b.insts, in)
	return int32(len(b.insts) - 1)
}

// passing returns an instruction that reads nothing and leads to next.
func (b *builder) passing(op op, arg, next int32) inst {
	kept := anywhere
	if op == opMark || op == opMarkMaybe || op == opFork || op == opLeave {
		kept |= final
	}
	return inst{op: op, first: b.insts[next].first, flags: b.insts[next].flags & kept, next: next, arg: arg}
}

// orElse lets in succeed wherever other may.
func (in *inst) orElse(other *inst) {
	in.first[0] |= other.first[0]
	in.first[1] |= other.first[1]
	in.flags |= other.flags & (anywhere | final)
}

func (b *builder) fork(preferred, other int32, lazy bool) inst {
	if lazy {
		preferred, other = other, preferred
	}
	in := b.passing(opFork, other, preferred)
	in.orElse(&b.insts[other])
	return in
}

// build returns the first instruction of e followed by next, and the least
// number of runes that e matches.
func (b *builder) build(e *compile.Expr, next int32) (first, minLen int32) {
	switch e.Op {
	case compile.OpClass, compile.OpStar, compile.OpPlus, compile.OpOptional:
		if r, ok := asRun(e); ok {
			return b.run(r, next)
		}
	case compile.OpNothing:
		return 0, never
	case compile.OpEmpty:
		return next, 0
	case compile.OpLiteral:
		return b.literal(e.Runes, e.Fold, next), int32(min(len(e.Runes), never))
	case compile.OpAssert:
		return b.assert(e.Look, next), 0
	case compile.OpConcat:
		return b.concat(e.Sub, next)
	case compile.OpGroup:
		mark := opMark
		if b.inChoice {
			mark = opMarkMaybe
		}
		first, minLen = b.build(e.Sub[0], b.add(b.passing(mark, int32(2*e.Group+1), next)))
		return b.add(b.passing(mark, int32(2*e.Group), first)), minLen
	}
	inChoice, optional := b.inChoice, b.optional
	b.inChoice, b.optional = true, optional || e.Op != compile.OpPlus
	first, minLen = b.buildChoice(e, next)
	b.inChoice, b.optional = inChoice, optional
	return first, minLen
}

func (b *builder) buildChoice(e *compile.Expr, next int32) (first, minLen int32) {
	switch e.Op {
	case compile.OpUnion:
		minLen = never
		for _, sub := range slices.Backward(e.Sub) {
			branch, n := b.build(sub, next)
			if first != 0 {
				branch = b.add(b.fork(branch, first, false))
			}
			first, minLen = branch, min(minLen, n)
		}
		return b.visit(first), minLen
	case compile.OpLookahead, compile.OpLookbehind:
		return b.lookaround(e, next), 0
	case compile.OpOptional:
		first, _ = b.build(e.Sub[0], next)
		return b.visit(b.add(b.fork(first, next, e.Lazy))), 0
	case compile.OpStar, compile.OpPlus:
		return b.loop(e, next)
	default:
		b.unsupported = true
		return next, 0
	}
}

// concat makes one run of the copies that a counted repeat of a class leaves in a tree.
func (b *builder) concat(subs []*compile.Expr, next int32) (first, minLen int32) {
	for i := len(subs) - 1; i >= 0; i-- {
		var n int32
		if r, ok := asRun(subs[i]); ok {
			for ; i > 0 && subs[i-1] == r.of && max(r.min, r.max) < math.MaxUint16; i-- {
				r.prependOne()
			}
			next, n = b.run(r, next)
		} else {
			next, n = b.build(subs[i], next)
		}
		minLen = min(minLen+n, never)
	}
	return next, minLen
}

func (b *builder) assert(look compile.Look, next int32) int32 {
	in := b.passing(opAssert, int32(look), next)
	if look&^compile.BeginText == 0 {
		in.flags &^= floating
	}
	if look&^compile.EndLine == 0 {
		in.first = [2]uint64{in.first[0] & (1 << '\n'), 0}
		in.flags &^= someWide
	}
	if look&^compile.EndText == 0 {
		in.first = [2]uint64{}
	}
	return b.add(in)
}

// maxLiteral is the most runes in one instruction, whose length in bytes has 16 bits.
const maxLiteral = math.MaxUint16 / utf8.UTFMax

// literal spells the runes out as bytes. Those that have no spelling, or that
// invalid bytes also match, become classes.
func (b *builder) literal(runes []rune, fold bool, next int32) int32 {
	for len(runes) > 0 {
		i := len(runes)
		for i > 0 && len(runes)-i < maxLiteral && b.hasSpelling(runes[i-1]) {
			i--
		}
		if i == len(runes) {
			i--
			b.Positions++
			next = b.class(&compile.Expr{Op: compile.OpLiteral, Runes: runes[i:], Fold: fold}, next)
		} else {
			// What has no case is plain text, and at the start of the pattern a prefix.
			cased := i
			for cased < len(runes) && (!fold || !hasCase(runes[cased])) {
				cased++
			}
			if cased < len(runes) {
				next = b.spell(runes[cased:], true, next)
			}
			if cased > i {
				next = b.spell(runes[i:cased], false, next)
			}
			b.Positions += int32(len(runes) - i)
		}
		runes = runes[:i]
	}
	return next
}

func hasCase(r rune) bool { return unicode.SimpleFold(r) != r }

func (b *builder) hasSpelling(r rune) bool {
	return uint32(r) < utf8.RuneSelf || !b.rawBytes && r != utf8.RuneError && utf8.ValidRune(r)
}

func (b *builder) spell(runes []rune, fold bool, next int32) int32 {
	at := len(b.text)
	for _, r := range runes {
		b.text = utf8.AppendRune(b.text, r)
	}
	in := inst{op: opLiteral, flags: floating, arg: int32(at), max: uint16(len(b.text) - at), next: next}
	in.addCases(runes[0], fold)
	switch pc := int32(len(b.insts)); {
	case fold:
		in.op = opFold
	case b.optional:
	case in.max >= b.insts[b.longest[0]].max:
		b.longest = [2]int32{pc, b.longest[0]}
	case in.max >= b.insts[b.longest[1]].max:
		b.longest[1] = pc
	}
	return b.add(in)
}

func (in *inst) addCases(r rune, fold bool) {
	if r < utf8.RuneSelf && !fold {
		in.first[r>>6&1] |= 1 << (r & 63)
		return
	}
	in.addRange(r, r)
	if fold {
		for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
			in.addRange(f, f)
		}
	}
}

func (in *inst) addRange(lo, hi rune) {
	// A shift by 64 or more leaves nothing.
	const all = math.MaxUint64
	in.first[0] |= uint64(all) << uint32(lo) &^ (uint64(all) << uint32(hi+1))
	in.first[1] |= uint64(all) << uint32(max(lo-64, 0)) &^ (uint64(all) << uint32(max(hi-63, 0)))
	if hi >= utf8.RuneSelf {
		in.flags |= someWide
	}
	if lo <= utf8.RuneSelf && hi >= unicode.MaxRune {
		in.flags |= allWide
	}
}

// class adds the instruction for a class, or for a literal of one rune.
func (b *builder) class(e *compile.Expr, next int32) int32 {
	in := inst{op: opClass, flags: floating, next: next}
	pairs := e.Runes
	if e.Op == compile.OpLiteral {
		in.addCases(e.Runes[0], e.Fold)
	} else {
		for i := 0; i < len(pairs) && pairs[i] <= utf8.RuneSelf; i += 2 {
			in.addRange(pairs[i], pairs[i+1])
		}
		if len(pairs) > 0 && pairs[len(pairs)-1] >= utf8.RuneSelf {
			in.flags |= someWide
		}
	}
	if in.flags&(someWide|allWide) == someWide {
		if e.Op == compile.OpLiteral {
			pairs = casePairs(e.Runes[0], e.Fold)
		} else if cap(pairs) < smallClass {
			pairs = slices.Clone(pairs) // it may lie in a node of the parse tree, and would keep that alive
		}
		in.arg, b.ranges = int32(len(b.ranges)), append(b.ranges, pairs)
	}
	return b.add(in)
}

// smallClass is more runes than regexp/syntax keeps inside a node.
const smallClass = 4

func casePairs(r rune, fold bool) []rune {
	pairs := []rune{r, r}
	for f := unicode.SimpleFold(r); fold && f != r; f = unicode.SimpleFold(f) {
		pairs = append(pairs, f, f)
	}
	slices.Sort(pairs)
	return pairs
}
