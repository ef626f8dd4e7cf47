package automata

// Expressions are built only by constructors that apply the rational
// identities, each of which makes its result no longer. Equal expressions are
// one value, so comparing them costs nothing. There is no node for x+ or x?:
// they are xx* and ε+x, which factor more readily, until they are printed.

import (
	"encoding/binary"
	"slices"
)

// An Expression is a regular expression that was computed from an automaton.
type Expression struct {
	kind     kind
	class    Class
	parts    []*Expression
	id       int
	size     int  // letters, when written out
	nullable bool // matches the empty word
}

type kind uint8

const (
	kindClass  kind = iota
	kindConcat      // of no parts, it is ε
	kindUnion       // of no parts, it is ∅
	kindStar
)

// An algebra makes expressions.
type algebra struct {
	m              *meter
	made           map[string]*Expression
	empty, nothing *Expression
}

func newAlgebra(m *meter) *algebra {
	g := &algebra{m: m, made: map[string]*Expression{}}
	g.empty, g.nothing = g.node(kindConcat, nil), g.node(kindUnion, nil)
	return g
}

func (g *algebra) intern(key string, e Expression) *Expression {
	if old, ok := g.made[key]; ok {
		return old
	}
	if e.size > g.m.limit {
		g.m.fail("the expression needs more than %d letters")
	}
	g.m.keep(120 + len(key) + 8*len(e.parts))
	e.id, e.parts = len(g.made), slices.Clone(e.parts)
	g.made[key] = &e
	return &e
}

func (g *algebra) letters(c Class) *Expression {
	return g.intern(string(rune(kindClass))+c.key(), Expression{kind: kindClass, class: c, size: 1})
}

// node makes an expression just as it is given.
func (g *algebra) node(k kind, parts []*Expression) *Expression {
	if len(parts) == 1 && k != kindStar {
		return parts[0]
	}
	g.m.spend(30 + 2*len(parts))
	e := Expression{kind: k, parts: parts, nullable: k != kindUnion}
	key := []byte{byte(k)}
	for _, x := range parts {
		key = binary.AppendUvarint(key, uint64(x.id))
		e.size += min(x.size, g.m.limit+1-e.size)
		switch k {
		case kindConcat:
			e.nullable = e.nullable && x.nullable
		case kindUnion:
			e.nullable = e.nullable || x.nullable
		}
	}
	return g.intern(string(key), e)
}

// as returns the operands of e, taken as a concatenation or as a union.
func (e *Expression) as(k kind) []*Expression {
	if e.kind == k {
		return slices.Clip(e.parts)
	}
	return []*Expression{e}
}

// body returns the factors of x if e is x*, and otherwise nil.
func (e *Expression) body() []*Expression {
	if e.kind != kindStar {
		return nil
	}
	return e.parts[0].as(kindConcat)
}

// plusOf returns x* if e is xx*, x*x or, with x = uv, u(vu)*v; otherwise nil.
func (g *algebra) plusOf(e *Expression) *Expression {
	if e.kind != kindConcat {
		return nil
	}
	for i, f := range e.parts {
		if body := f.body(); body != nil && len(body) == len(e.parts)-1 {
			u, v := e.parts[:i], e.parts[i+1:]
			if slices.Equal(body, slices.Concat(v, u)) {
				return g.star(g.concat(slices.Concat(u, v)...))
			}
		}
	}
	return nil
}

func (g *algebra) concat(parts ...*Expression) *Expression {
	var factors []*Expression
	for _, part := range parts {
		if part == g.nothing {
			return part
		}
		for _, f := range part.as(kindConcat) {
			for len(factors) > 0 {
				joined := g.join(factors[len(factors)-1], f)
				if joined == nil {
					break
				}
				f, factors = joined, factors[:len(factors)-1]
			}
			factors = append(factors, f)
		}
	}
	return g.node(kindConcat, factors)
}

// join returns one star that equals xy, or nil.
func (g *algebra) join(x, y *Expression) *Expression {
	left, right := x.body(), y.body()
	switch {
	case left != nil && y.nullable && g.includes(x, y, inclusionDepth):
		return x // x*x* = x*, and the like
	case right != nil && x.nullable && g.includes(y, x, inclusionDepth):
		return y
	case left == nil || right == nil:
	case left[0] == y: // (u*v)*u* = (u+v)*
		return g.star(g.union(y.parts[0], g.concat(left[1:]...)))
	case right[len(right)-1] == x: // u*(vu*)* = (u+v)*
		return g.star(g.union(x.parts[0], g.concat(right[:len(right)-1]...)))
	}
	return nil
}

func (g *algebra) star(e *Expression) *Expression {
	e = g.underStar(e)
	if e == g.nothing {
		return g.empty
	}
	return g.node(kindStar, []*Expression{e})
}

// underStar drops what a star around e makes needless:
// (ε+x)* = x** = (xx*)* = x*, and (x*+y)* = (x*y*)* = (x+y)*.
func (g *algebra) underStar(e *Expression) *Expression {
	if star := g.plusOf(e); star != nil {
		e = star
	}
	if !e.nullable && e.kind != kindUnion || !g.m.ok() {
		return e
	}
	sum := g.nothing
	for _, part := range e.parts {
		sum = g.union(sum, g.underStar(part))
	}
	return sum
}

func (g *algebra) union(x, y *Expression) *Expression {
	terms := slices.Clone(x.as(kindUnion))
	for _, t := range y.as(kindUnion) {
		terms = g.add(terms, t)
	}
	// Sorting puts classes and short terms first, and makes x+y and y+x one value.
	slices.SortFunc(terms, func(a, b *Expression) int {
		if a.size != b.size {
			return a.size - b.size
		}
		return a.id - b.id
	})
	return g.node(kindUnion, terms)
}

// add adds t to the terms of a union, merging it with one of them if it can.
func (g *algebra) add(terms []*Expression, t *Expression) []*Expression {
	if !g.m.ok() || slices.ContainsFunc(terms, func(x *Expression) bool { return g.includes(x, t, inclusionDepth) }) {
		return terms
	}
	terms = slices.DeleteFunc(terms, func(x *Expression) bool { return g.includes(t, x, inclusionDepth) })
	best, saving := -1, 0
	for i, x := range terms {
		if merged := g.merge(x, t); merged != nil {
			return g.add(slices.Delete(terms, i, i+1), merged)
		}
		if before, _, _, after := commonEnds(x, t); sizeOf(before)+sizeOf(after) > saving {
			best, saving = i, sizeOf(before)+sizeOf(after)
		}
	}
	if best < 0 {
		return append(terms, t)
	}
	// uxv + uyv = u(x+y)v
	before, x, y, after := commonEnds(terms[best], t)
	middle := g.union(g.node(kindConcat, x), g.node(kindConcat, y))
	return g.add(slices.Delete(terms, best, best+1), g.concat(slices.Concat(before, []*Expression{middle}, after)...))
}

// merge returns one class or star that equals x+y, or nil.
func (g *algebra) merge(x, y *Expression) *Expression {
	switch {
	case x.kind == kindClass && y.kind == kindClass:
		return g.letters(x.class.Union(y.class))
	case x == g.empty: // ε + xx* = x*
		return g.plusOf(y)
	case y == g.empty:
		return g.plusOf(x)
	}
	return nil
}

// commonEnds splits the factors of a and b into those that both begin with,
// what is left of each, and those that both end with.
func commonEnds(a, b *Expression) (before, x, y, after []*Expression) {
	x, y = a.as(kindConcat), b.as(kindConcat)
	n := min(len(x), len(y))
	i, j := 0, 0
	for i < n && x[i] == y[i] {
		i++
	}
	for i+j < n && x[len(x)-1-j] == y[len(y)-1-j] {
		j++
	}
	return x[:i], x[i : len(x)-j], y[i : len(y)-j], x[len(x)-j:]
}

func sizeOf(parts []*Expression) int {
	size := 0
	for _, x := range parts {
		size += x.size
	}
	return size
}

// inclusionDepth is how many levels of two expressions includes compares.
const inclusionDepth = 4

// includes reports whether the shapes of the two show that big matches all that
// small does. It may miss an inclusion, but never claims a false one.
func (g *algebra) includes(big, small *Expression, depth int) bool {
	g.m.spend(3)
	inBig := func(x *Expression) bool { return g.includes(big, x, depth-1) }
	hasSmall := func(x *Expression) bool { return g.includes(x, small, depth-1) }
	switch {
	case big == small:
		return true
	case small == g.empty:
		return big.nullable
	case depth == 0 || small.nullable && !big.nullable || !g.m.ok():
		return false
	case small.kind == kindUnion:
		return all(small.parts, inBig)
	}
	switch big.kind {
	case kindClass:
		return small.kind == kindClass && big.class.includes(small.class)
	case kindUnion:
		return slices.ContainsFunc(big.parts, hasSmall)
	case kindStar:
		return hasSmall(big.parts[0]) || small.kind != kindClass && all(small.parts, inBig)
	}
	// One factor must match small, while the others match the empty word.
	i := slices.IndexFunc(big.parts, func(x *Expression) bool { return !x.nullable })
	if i < 0 {
		return slices.ContainsFunc(big.parts, hasSmall)
	}
	return all(big.parts[i+1:], func(x *Expression) bool { return x.nullable }) && hasSmall(big.parts[i])
}

func all(parts []*Expression, holds func(*Expression) bool) bool {
	return !slices.ContainsFunc(parts, func(x *Expression) bool { return !holds(x) })
}
