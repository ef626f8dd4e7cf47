package compile

import (
	"iter"
	"math"
)

// A Walker lists the positions of junctions in order of preference. Between
// two calls of Reset it enters each junction once, so it lists no position
// twice and all its walks together take time linear in the program. A Walker
// is not safe for concurrent use.
type Walker struct {
	prog   *Program
	visits []visit // by node
	round  uint32
	stack  []branch
	steps  int
}

type visit struct {
	round uint32
	mark  Junction // the last group boundary passed on the way here
}

type branch struct{ to, mark Junction }

// NewWalker returns a walker for the program.
func (p *Program) NewWalker() *Walker {
	return &Walker{prog: p, visits: make([]visit, len(p.nodes)), round: 1, stack: make([]branch, 0, 8)}
}

// Reset forgets the junctions entered so far.
func (w *Walker) Reset() {
	w.steps = 0
	w.round++
	if w.round == 0 {
		clear(w.visits)
		w.round = 1
	}
}

// Walk appends to dst the positions of j that it has not yet listed. It passes
// the assertions that hold somewhere in place, which is [Between] two kinds,
// or [Always] to pass them all. It passes every lookaround.
func (w *Walker) Walk(dst []int32, j Junction, place Look) []int32 {
	dst, _ = w.walk(dst, j, place, math.MaxInt, nil)
	return dst
}

// Steps returns the number of junctions entered since Reset.
func (w *Walker) Steps() int { return w.steps }

// WalkWithin is like Walk, but gives up and reports false once Steps would
// pass the limit.
func (w *Walker) WalkWithin(dst []int32, j Junction, place Look, limit int) ([]int32, bool) {
	return w.walk(dst, j, place, limit, nil)
}

func (w *Walker) walk(dst []int32, j Junction, place Look, limit int, holds func(int32, Junction) bool) ([]int32, bool) {
	nodes, stack := w.prog.nodes, w.stack[:0]
	mark := Nowhere
	for {
		if j == Nowhere || w.visits[j].round == w.round {
			if len(stack) == 0 {
				w.stack = stack
				return dst, true
			}
			top := stack[len(stack)-1]
			j, mark, stack = top.to, top.mark, stack[:len(stack)-1]
			continue
		}
		if w.steps >= limit {
			return dst, false
		}
		w.steps++
		w.visits[j] = visit{w.round, mark}
		n := &nodes[j]
		next := n.next
		switch n.op {
		case nodeRead, nodeAccept:
			dst, next = append(dst, n.arg), Nowhere
		case nodeFork:
			stack = append(stack, branch{Junction(n.arg), mark})
		case nodeAssert:
			if n.look&place == 0 {
				next = Nowhere
			}
		case nodeMark:
			mark = j
		case nodeAsk:
			if holds != nil && !holds(n.arg, next) {
				next = Nowhere
			}
		}
		j = next
	}
}

// Marks appends the group boundaries passed on the way to pos, which must have
// been listed since Reset. Group g opens in slot 2g and closes in slot 2g+1.
func (w *Walker) Marks(dst []int32, pos int32) []int32 {
	for _, slot := range w.Boundaries(pos) {
		dst = append(dst, slot)
	}
	return dst
}

// Boundaries yields what [Walker.Marks] appends, each slot with its junction. Two
// positions whose ways meet at a junction have all further ones in common.
func (w *Walker) Boundaries(pos int32) iter.Seq2[Junction, int32] {
	return func(yield func(Junction, int32) bool) {
		for j := w.visits[w.prog.leaves[pos]].mark; j != Nowhere && yield(j, w.prog.nodes[j].arg); {
			j = w.visits[j].mark
		}
	}
}

// Split takes from follow(pos) the two edges that a bit-parallel matcher has
// cheaply: to pos itself and to pos+1. With rest they make up follow(pos) at
// the given place. Many positions share a rest: it is what comes after the
// subexpression that they are last in.
func (p *Program) Split(pos int32, place Look) (self, next bool, rest Junction) {
	// near takes j out of the follow set if that is possible.
	near := func(j Junction) bool {
		n := p.nodes[p.skipEmpty(j, place)]
		leaf := n.op == nodeRead || n.op == nodeAccept
		self = self || leaf && n.arg == pos
		next = next || leaf && n.arg == pos+1
		return n.op == nodeFail || leaf && (n.arg == pos || n.arg == pos+1)
	}
	rest = p.Follow(pos)
	for range splitDepth {
		rest = p.skipEmpty(rest, place)
		switch n := p.nodes[rest]; {
		case near(rest):
			return self, next, Nowhere
		case n.op == nodeFork && near(n.next):
			rest = Junction(n.arg)
		case n.op == nodeFork && near(Junction(n.arg)):
			rest = n.next
		default:
			return self, next, rest
		}
	}
	return self, next, rest
}

// splitDepth bounds the forks and the other nodes that Split looks through,
// which keeps its cost constant. Looking less far only leaves more in rest.
const splitDepth = 6

// skipEmpty follows the assertions, lookarounds and group boundaries from j, up
// to the next fork or position.
func (p *Program) skipEmpty(j Junction, place Look) Junction {
	for range splitDepth {
		n := p.nodes[j]
		if n.op == nodeAssert && n.look&place == 0 {
			return Nowhere
		}
		if n.op != nodeAssert && n.op != nodeMark && n.op != nodeAsk {
			break
		}
		j = n.next
	}
	return j
}
