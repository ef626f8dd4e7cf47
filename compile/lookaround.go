package compile

// A lookaround is a fact about an offset, as \b is, but one that takes an
// automaton to decide. In a program it is a node that asks for that fact. Whoever
// cannot answer passes the node, and so sees the relaxed pattern: the one
// without its lookarounds, which has every real match and maybe more.

import (
	"math"
	"slices"
)

// A Lookaround is a condition on an offset that a [Program] asks about.
type Lookaround struct {
	// Body has the alphabet of the program that asks, and numbers lookarounds as
	// that does. It is nil for \G, which holds where the search began.
	Body   *Program
	Behind bool // a match of Body must end at the offset, not begin there
	Negate bool // the condition is that there is no such match
	MaxLen int  // of Body, as [Expr.MaxLen] gives it

	SeesSearchStart bool // it is \G, or its Body has \G
	OneRune         bool // it looks ahead for one rune of a set, and at nothing else
}

// HoldsBefore reports whether a lookaround that has OneRune set holds before a rune of the class.
func (l *Lookaround) HoldsBefore(class int32) bool { return l.Body.Reads(0, class) != l.Negate }

// A perlForms holds what only a program with Perl's operators needs.
type perlForms struct {
	lookarounds []Lookaround
	keeps       bool
}

// Relaxed reports whether the program has a lookaround, \G or \K, so that its
// positions and assertions alone do not tell where its matches are.
func (p *Program) Relaxed() bool { return p.perl != nil }

// Keeps reports whether the program has \K, which is a mark of slot 0.
func (p *Program) Keeps() bool { return p.perl != nil && p.perl.keeps }

// Lookarounds returns the lookarounds by number, each after those nested in it.
// The caller must not change them.
func (p *Program) Lookarounds() []Lookaround {
	if p.perl == nil {
		return nil
	}
	return p.perl.lookarounds
}

// AtSearchStart reports whether every match passes \G, and so begins where the search does.
func (p *Program) AtSearchStart() bool {
	return p.perl != nil && p.mustPass(p.isSearchStart)
}

// Passes reports whether every match passes lookaround k, and whether it does
// so before it reads a rune. It takes time linear in the program.
func (p *Program) Passes(k int32) (always, first bool) {
	is := func(n node) bool { return n.op == nodeAsk && n.arg == k }
	reached := p.reach(is)
	return p.mustPass(is), !slices.ContainsFunc(p.leaves, func(j Junction) bool { return reached[j] })
}

// Guards returns the lookarounds that every match passes at its start, and those
// at its end. It reports false if there are others, or \K.
func (p *Program) Guards() (before, after []int32, ok bool) {
	asks := 0
	for _, n := range p.nodes {
		if n.op == nodeAsk {
			asks++
		}
	}
	var leading []Junction // up to the last of before
	for j, path := p.start, leading; p.nodes[j].op == nodeAsk || p.nodes[j].op == nodeAssert; j = p.nodes[j].next {
		path = append(path, j)
		if p.nodes[j].op == nodeAsk {
			before, leading = append(before, p.nodes[j].arg), path
		}
	}
	// The builder works backward, so what leads up to the acceptance comes just after it.
	first := p.leaves[p.Positions()]
	last := first
	for ; int(last+1) < len(p.nodes) && p.nodes[last+1].op == nodeAsk && p.nodes[last+1].next == last; last++ {
		after = append(after, p.nodes[last+1].arg)
	}
	bypassed := slices.ContainsFunc(p.nodes[last+1:], func(n node) bool {
		return first <= n.next && n.next < last || n.op == nodeFork && first <= Junction(n.arg) && Junction(n.arg) < last
	})
	return before, after, asks == len(before)+len(after) && !bypassed && !p.loopsInto(leading) && !p.Keeps() && p.Patterns() == 1
}

// loopsInto reports whether a repeat leads back into a path from the start, as in (?:(?=a).)+.
func (p *Program) loopsInto(path []Junction) bool {
	if len(path) == 0 {
		return false
	}
	onPath, entries := make([]bool, len(p.nodes)), 0
	for _, j := range path {
		onPath[j] = true
	}
	for _, n := range p.nodes {
		if onPath[n.next] || n.op == nodeFork && onPath[n.arg] {
			entries++
		}
	}
	return entries >= len(path)
}

func (p *Program) isSearchStart(n node) bool {
	return n.op == nodeAsk && p.perl.lookarounds[n.arg].Body == nil
}

// WalkIf is like [Walker.Walk], but passes lookaround k, on the way to next,
// only if holds says so.
func (w *Walker) WalkIf(dst []int32, j Junction, place Look, holds func(k int32, next Junction) bool) []int32 {
	dst, _ = w.walk(dst, j, place, math.MaxInt, holds)
	return dst
}

// keep adds \K.
func (b *builder) keep(next Junction) Junction {
	b.usePerl()
	b.perl.keeps = true
	return b.add(node{op: nodeMark, arg: 0, next: next})
}

// ask adds a lookaround or \G. The copies in a counted repeat share a number.
func (b *builder) ask(e *Expr, next Junction) Junction {
	b.usePerl()
	k, known := b.numbers[e]
	if !known {
		l := Lookaround{Behind: e.Op != OpLookahead, Negate: e.Negate, SeesSearchStart: true}
		if e.Op != OpSearchStart {
			l.Body, l.MaxLen = b.body(e.Sub[0]), e.Sub[0].MaxLen()
			l.SeesSearchStart = slices.ContainsFunc(l.Body.nodes, l.Body.isSearchStart)
			l.OneRune = !l.Behind && isOneRune(e.Sub[0])
		}
		k = int32(len(b.forms.lookarounds))
		b.numbers[e], b.forms.lookarounds = k, append(b.forms.lookarounds, l)
	}
	return b.add(node{op: nodeAsk, arg: k, next: next})
}

func (b *builder) usePerl() {
	if b.forms == nil {
		b.forms, b.numbers = &perlForms{}, map[*Expr]int32{}
	}
	b.perl = b.forms
}

// body builds the operand of a lookaround. The outer program gains its sets and
// assertions, so that one alphabet serves both.
func (b *builder) body(e *Expr) *Program {
	outer := b.Program
	inner := &Program{nodes: make([]node, 1, 3+countNodes(e)), sets: outer.sets}
	b.Program = inner
	accept := b.add(node{op: nodeAccept})
	inner.start, inner.minLen = b.build(e, accept)
	b.number([]Junction{accept})
	b.Program, outer.sets = outer, inner.sets
	for _, look := range inner.looks {
		if !slices.Contains(outer.looks, look) {
			outer.looks = append(outer.looks, look)
		}
	}
	return inner
}

// shareAlphabet completes the bodies once the program is built.
func (p *Program) shareAlphabet() {
	for _, l := range p.Lookarounds() {
		if l.Body != nil {
			l.Body.sets, l.Body.alphabet = p.sets, p.alphabet
		}
	}
}

// MaxLen returns a number of runes that no match of e exceeds, or -1 if it knows none.
func (e *Expr) MaxLen() int {
	switch e.Op {
	case OpLiteral:
		return len(e.Runes)
	case OpClass:
		return 1
	case OpStar, OpPlus, OpIntersect, OpComplement, OpBackref, opMachine:
		return -1
	case OpLookahead, OpLookbehind:
		return 0
	}
	most := 0
	for _, sub := range e.Sub {
		switch n := sub.MaxLen(); {
		case n < 0:
			return -1
		case e.Op == OpUnion:
			most = max(most, n)
		default:
			most += n
		}
	}
	return most
}
