package compile

import "slices"

// A slab allocates the nodes of a tree and their lists of operands from two
// arrays, which costs far less than allocating each alone.
type slab struct {
	nodes []Expr
	subs  []*Expr
}

// A room is the number of nodes and of operands in a tree.
type room struct{ nodes, subs int }

// maxChunk bounds the arrays with which a slab grows beyond its first room.
const maxChunk = 1024

func newSlab(r room) slab { return slab{make([]Expr, 0, r.nodes), make([]*Expr, 0, r.subs)} }

// node returns a new node with room for n operands.
func (s *slab) node(op Op, n int) *Expr {
	if len(s.nodes) == cap(s.nodes) {
		s.nodes = make([]Expr, 0, min(cap(s.nodes)+8, maxChunk))
	}
	s.nodes = s.nodes[:len(s.nodes)+1]
	e := &s.nodes[len(s.nodes)-1]
	e.Op = op
	if n > cap(s.subs)-len(s.subs) {
		s.subs = make([]*Expr, 0, max(n, min(cap(s.subs)+8, maxChunk)))
	}
	if n > 0 {
		s.subs = s.subs[:len(s.subs)+n]
		e.Sub = slices.Clip(s.subs[len(s.subs)-n:])
	}
	return e
}

func (s *slab) apply(op Op, operands ...*Expr) *Expr {
	e := s.node(op, len(operands))
	copy(e.Sub, operands)
	return e
}

// join is apply for the operators that leave one operand as it is.
func (s *slab) join(op Op, operands ...*Expr) *Expr {
	switch len(operands) {
	case 0:
		return emptyExpr
	case 1:
		return operands[0]
	}
	return s.apply(op, operands...)
}

// leaf returns a literal or a class.
func (s *slab) leaf(op Op, runes []rune, fold bool) *Expr {
	e := s.node(op, 0)
	e.Runes, e.Fold = slices.Clip(runes), fold
	return e
}

func (s *slab) assert(look Look) *Expr {
	e := s.node(OpAssert, 0)
	e.Look = look
	return e
}

// Repeat returns the tree for x{lo,hi}, where a negative hi means no upper
// bound. It has the shape that regexp gives the same repeat, x{2,4} being
// xx(x(x)?)?, because the shape decides what groups capture.
func Repeat(x *Expr, lo, hi int, lazy bool) *Expr {
	s := newSlab(repeatRoom(lo, hi))
	return s.repeat(x, lo, hi, lazy)
}

// repeatRoom returns enough room for the nodes that repeat adds.
func repeatRoom(lo, hi int) room {
	nested := max(hi-lo-1, 0)
	return room{2 + 2*nested, 2 + lo + 3*nested}
}

func (s *slab) repeat(x *Expr, lo, hi int, lazy bool) *Expr {
	tail := x
	switch {
	case hi == 0:
		return s.node(OpEmpty, 0)
	case hi < 0 && lo == 0:
		return s.loop(OpStar, x, lazy)
	case hi < 0:
		tail = s.loop(OpPlus, x, lazy)
		lo--
	case hi > lo:
		tail = s.loop(OpOptional, x, lazy)
		for range hi - lo - 1 {
			tail = s.loop(OpOptional, s.apply(OpConcat, x, tail), lazy)
		}
	default:
		lo--
	}
	if lo == 0 {
		return tail
	}
	e := s.node(OpConcat, lo+1)
	for i := range lo {
		e.Sub[i] = x
	}
	e.Sub[lo] = tail
	return e
}

// loop applies a star, plus or optional to x, unless that would change nothing.
func (s *slab) loop(op Op, x *Expr, lazy bool) *Expr {
	if x.Op == OpEmpty || x.Op == op && x.Lazy == lazy {
		return x
	}
	e := s.apply(op, x)
	e.Lazy = lazy
	return e
}
