package compile

// An atomic group keeps only the first way in which its body matches. Often a
// negative lookahead can rule out the other ways, which leaves a regular
// expression. With A(x) for (?>x):
//
//	A(x|y)    is  A(x) | (?!x)A(y)
//	A(x*)     is  A(x)*(?!x)       if x is not nullable
//	A(xy)     is  A(x)A(y)         if y matches everywhere
//	A(xy)     is  xA(y)            if x can end in only one place where y begins
//	A(x*?y)   is  ((?!y)x)*A(y)    if x is not nullable and can end in only one place
//
// Several ways that end in one place are as good as one: what follows cannot
// tell them apart without a backreference, so the first is taken anyway.

import (
	"regexp/syntax"
	"slices"

	"github.com/glush/glush/compile/internal/runeset"
)

// An atomic is an atomic group or a possessive repeat, and where it stands.
type atomic struct {
	expr       *Expr
	form, text string
	offset     int
}

func (p *parser) wrapAtomic(form, text string, offset int) {
	e := p.apply(OpAtomic, p.top().expr)
	p.atomics, p.irregular = append(p.atomics, atomic{e, form, text, offset}), true
	p.wrap(e)
}

// rewriteAtomics replaces each OpAtomic in place, innermost first.
func (p *parser) rewriteAtomics() {
	limit := maxExpansion + 2*min(len(p.pattern), maxTreeSize)
	r := rewriter{slab: &p.slab, limit: limit, facts: map[*Expr]facts{}, first: map[*Expr]*Expr{}, tests: map[*Expr]*Expr{}, guards: map[*Expr]*Expr{}}
	for _, a := range p.atomics {
		if e := r.atomic(a.expr.Sub[0]); e != nil {
			f := r.factsOf(a.expr)
			f.size = r.factsOf(e).size
			*a.expr, r.facts[a.expr] = *e, f
		} else if p.flags&Backtracking == 0 && r.spent <= limit {
			p.fail(&unsupportedError{a.form, a.text, a.offset, linearTime + ", and this one cannot be rewritten with lookaheads"})
			return
		}
	}
	if r.spent > limit || r.factsOf(p.stack[0].expr).size > limit {
		p.reject(syntax.ErrLarge, p.pattern)
	}
}

// A rewriter remembers its results by node, so shared subtrees stay shared.
type rewriter struct {
	*slab
	facts                map[*Expr]facts
	first, tests, guards map[*Expr]*Expr // the results of atomic, test and not
	spent, limit         int             // nodes copied into lookaheads
}

// The facts of an expression err on the side that forbids a rewrite.
type facts struct {
	length   int  // of every match, in runes, or -1
	oneEnd   bool // all matches from one place end in one place
	nullable bool // it may match the empty text
	total    bool // it matches at every place
	size     int  // with shared subtrees written out, saturating far above any limit

	leading, runes runeset.Set // that a match may begin with, and may hold
}

var emptyFacts = facts{oneEnd: true, nullable: true, total: true}

// then returns the facts of a concatenation.
func (x facts) then(y facts) facts {
	f := facts{
		length: -1, oneEnd: x.oneEnd && y.oneEnd, nullable: x.nullable && y.nullable, total: x.total && y.total,
		size: addSizes(x.size, y.size), leading: x.leading, runes: x.runes.Union(y.runes),
	}
	if x.length >= 0 && y.length >= 0 {
		f.length = x.length + y.length
	}
	if x.nullable {
		f.leading = x.leading.Union(y.leading)
	}
	return f
}

// or returns the facts of a union.
func (x facts) or(y facts) facts {
	f := facts{
		length: -1, nullable: x.nullable || y.nullable, total: x.total || y.total,
		size: addSizes(x.size, y.size), leading: x.leading.Union(y.leading), runes: x.runes.Union(y.runes),
	}
	if x.length == y.length {
		f.length = x.length
	}
	f.oneEnd = f.length >= 0 || x.oneEnd && y.oneEnd && x.excludes(y)
	return f
}

// excludes reports whether the two never match at one place.
func (x facts) excludes(y facts) bool { return !x.nullable && y.cannotBeginWith(x.leading) }

func (x facts) cannotBeginWith(runes runeset.Set) bool {
	return !x.nullable && len(x.leading.Intersect(runes)) == 0
}

func addSizes(a, b int) int { return min(a+b, 1<<29) }

func (r *rewriter) factsOf(e *Expr) facts {
	f, known := r.facts[e]
	if known {
		return f
	}
	f = emptyFacts
	for i, sub := range e.Sub {
		if e.Op == OpUnion && i > 0 {
			f = f.or(r.factsOf(sub))
		} else {
			f = f.then(r.factsOf(sub))
		}
	}
	switch e.Op {
	case OpClass:
		f = facts{length: 1, oneEnd: true, leading: e.Runes, runes: e.Runes}
	case OpLiteral:
		for i := range e.Runes {
			set := classOf(&Expr{Op: OpLiteral, Runes: e.Runes[i:], Fold: e.Fold})
			f = f.then(facts{length: 1, oneEnd: true, size: 1, leading: set, runes: set})
		}
	case OpStar, OpOptional:
		f.length, f.oneEnd, f.nullable, f.total = -1, false, true, true
	case OpPlus:
		f.length, f.oneEnd = -1, false
	case OpAtomic:
		f.oneEnd = true
	case OpAssert, OpLookahead, OpLookbehind, OpSearchStart:
		f = facts{oneEnd: true, nullable: true, size: f.size}
	}
	f.size++
	r.facts[e] = f
	return f
}

// atomic returns an expression for (?>e), or nil if the rules give none.
func (r *rewriter) atomic(e *Expr) *Expr {
	if r.factsOf(e).oneEnd {
		return e
	}
	if _, known := r.first[e]; !known {
		r.first[e] = r.rewrite(e)
	}
	return r.first[e]
}

func (r *rewriter) rewrite(e *Expr) *Expr {
	switch {
	case e.Op == OpConcat:
		return r.sequence(e.Sub)
	case e.Op == OpUnion:
		return r.branches(e.Sub)
	case e.Lazy && e.Op != OpPlus:
		return emptyExpr
	}
	x := e.Sub[0]
	first := r.atomic(x)
	switch {
	case first == nil || e.Lazy:
		return first
	case e.Op == OpGroup:
		group := r.apply(OpGroup, first)
		group.Group = e.Group
		return group
	case e.Op == OpOptional:
		return r.apply(OpUnion, first, r.not(x))
	case r.factsOf(x).nullable:
		return nil
	}
	return r.apply(OpConcat, r.apply(e.Op, first), r.not(x))
}

func (r *rewriter) sequence(parts []*Expr) *Expr {
	out, rest := r.node(OpConcat, len(parts)), emptyFacts
	for i, x := range slices.Backward(parts) {
		switch f := r.factsOf(x); {
		case f.oneEnd || rest.cannotBeginWith(f.runes):
			out.Sub[i] = x
		case rest.total:
			out.Sub[i] = r.atomic(x)
		case r.spent <= r.limit:
			r.spent += rest.size
			out.Sub[i] = r.lazyUntil(x, r.join(OpConcat, parts[i+1:]...))
		}
		if out.Sub[i] == nil {
			return nil
		}
		rest = r.factsOf(x).then(rest)
	}
	return out
}

// lazyUntil rewrites a lazy loop to stop at the first place where next matches.
func (r *rewriter) lazyUntil(loop, next *Expr) *Expr {
	if !loop.Lazy || loop.Op == OpOptional {
		return nil
	}
	x := loop.Sub[0]
	if f := r.factsOf(x); f.nullable || !f.oneEnd {
		return nil
	}
	more := r.apply(OpStar, r.apply(OpConcat, r.not(next), x))
	if loop.Op == OpPlus {
		return r.apply(OpConcat, x, more)
	}
	return more
}

func (r *rewriter) branches(branches []*Expr) *Expr {
	last := len(branches) - 1
	out, rest := r.atomic(branches[last]), r.factsOf(branches[last])
	for _, x := range slices.Backward(branches[:last]) {
		first, f := r.atomic(x), r.factsOf(x)
		if first == nil || out == nil || len(branches) > maxHeight { // each branch adds to the height
			return nil
		}
		if !f.excludes(rest) {
			out = r.apply(OpConcat, r.not(x), out)
		}
		out, rest = r.apply(OpUnion, first, out), f.or(rest)
	}
	return out
}

// not returns (?!e).
func (r *rewriter) not(e *Expr) *Expr {
	// Only whether a match begins here counts, so an end that cannot fail goes.
	for e.Op == OpPlus || e.Op == OpGroup || e.Op == OpConcat && len(e.Sub) == 2 && r.factsOf(e.Sub[1]).total {
		e = e.Sub[0]
	}
	if r.guards[e] == nil {
		guard := r.apply(OpLookahead, r.test(e))
		guard.Negate, r.guards[e] = true, guard
	}
	return r.guards[e]
}

// test returns e without its groups and \K, which cannot stand in a lookahead.
func (r *rewriter) test(e *Expr) *Expr {
	switch {
	case e.Op == OpKeep:
		return emptyExpr
	case e.Op == OpGroup:
		return r.test(e.Sub[0])
	case len(e.Sub) == 0:
		return e
	case r.tests[e] == nil:
		bare := *e
		bare.Sub = slices.Clone(e.Sub)
		for i, sub := range e.Sub {
			bare.Sub[i] = r.test(sub)
		}
		r.tests[e] = e
		if !slices.Equal(bare.Sub, e.Sub) {
			r.tests[e] = &bare
		}
	}
	return r.tests[e]
}
