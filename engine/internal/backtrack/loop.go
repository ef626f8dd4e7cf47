package backtrack

// A loop whose body can be empty may come round to the same fork at the same
// offset. Package regexp fails there, and which groups are set depends on it. So
// each fork inside such a loop notes the offset at which the present path last
// passed it. That finds the same path as a record of all visits would.

import (
	"slices"

	"github.com/glush/glush/compile"
)

// maxVisits is the most forks that can be noted.
const maxVisits = 12

func (b *builder) loop(e *compile.Expr, next int32) (first, minLen int32) {
	outer, empty := b.inEmptyLoop, nullable(e.Sub[0])
	b.inEmptyLoop = outer || empty
	// Until the body is built, anything may follow its end.
	fork := b.add(everywhere(opFork))
	again := b.visit(fork)
	first, minLen = b.build(e.Sub[0], again)
	b.insts[fork] = b.fork(first, next, e.Lazy)
	b.inEmptyLoop = outer
	switch {
	case e.Op == compile.OpPlus:
		return first, minLen
	case empty:
		// It is (x+)?, as in the Glushkov program.
		return b.visit(b.add(b.fork(first, next, e.Lazy))), 0
	}
	return again, 0
}

func nullable(e *compile.Expr) bool {
	switch e.Op {
	case compile.OpNothing, compile.OpClass:
		return false
	case compile.OpLiteral:
		return len(e.Runes) == 0
	case compile.OpUnion:
		return slices.ContainsFunc(e.Sub, nullable)
	case compile.OpConcat, compile.OpGroup, compile.OpPlus:
		return !slices.ContainsFunc(e.Sub, func(sub *compile.Expr) bool { return !nullable(sub) })
	}
	return true
}

// visit returns the instruction by which to reach a fork.
func (b *builder) visit(fork int32) int32 {
	if !b.inEmptyLoop {
		return fork
	}
	return b.add(b.passing(opVisit, b.newVisit(), fork))
}

func (b *builder) newVisit() int32 {
	b.visits++
	b.unsupported = b.unsupported || b.visits > maxVisits
	return b.visits - 1
}

// visit is try for the instruction after a fork's opVisit or opLeave.
func (s *Search) visit(in *inst, i, depth int, slots []int) bool {
	old, here := s.visited[in.arg], i+1
	if in.op == opVisit && old == here {
		return false
	}
	s.visited[in.arg] = here
	found := s.try(in.next, i, depth+1, slots)
	s.visited[in.arg] = old
	return found
}
