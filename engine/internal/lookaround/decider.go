package lookaround

import (
	"github.com/glush/glush/compile"
)

// A Decider answers for the lookarounds that a DFA meets while it computes one
// transition, and notes the answers that the state and the class do not settle.
// The transition may be cached under those: the same state and class always lead
// to the same first question, and the same answers to the same next one.
type Decider struct {
	Asked []Answer // in order, and no lookaround twice

	prog     *compile.Program
	backward bool
	walker   *compile.Walker
	members  []int32
	known    map[int32]bool // Asked, by lookaround

	at    int
	kind  compile.Kind
	class int32
}

// An Answer is what an oracle said.
type Answer struct {
	Lookaround int32
	Holds      bool
}

// NewDecider returns a decider for a forward DFA of the program, or nil if that has no lookaround.
func NewDecider(prog *compile.Program) *Decider {
	if len(prog.Lookarounds()) == 0 {
		return nil
	}
	return &Decider{prog: prog, walker: prog.NewWalker(), known: map[int32]bool{}}
}

// Begin starts on the transition at an offset, which reads the class after a rune of the kind.
func (d *Decider) Begin(at int, kind compile.Kind, class int32) {
	d.at, d.kind, d.class, d.Asked = at, kind, class, d.Asked[:0]
	clear(d.known)
}

// Holds reports whether a thread passes lookaround k on its way to next. It may
// say no for a thread that would die anyway. A forward DFA needs no oracle for a
// lookahead of one rune.
func (d *Decider) Holds(o *Oracle, k int32, next compile.Junction) bool {
	if l := &d.prog.Lookarounds()[k]; l.OneRune && !d.backward {
		return l.HoldsBefore(d.class)
	}
	if !d.survives(next) {
		return false
	}
	holds, ok := d.known[k]
	if ok {
		return holds
	}
	if t := &o.tests[k]; t.Body != nil && t.Behind == d.backward && !t.Body.Relaxed() {
		// The lookaround reads the same rune first, which often settles it.
		switch t.direct.next(o, t.direct.start(d.kind), d.class, d.at) {
		case matched:
			return !t.Negate
		case failed:
			return t.Negate
		}
	}
	holds = o.Holds(k, d.at)
	d.known[k], d.Asked = holds, append(d.Asked, Answer{k, holds})
	return holds
}

// maxReach bounds the junctions that survives enters, which keeps a transition linear in the program.
const maxReach = 64

// survives reports whether a thread at the junction may accept or read the class.
func (d *Decider) survives(j compile.Junction) bool {
	d.walker.Reset()
	members, whole := d.walker.WalkWithin(d.members[:0], j, compile.Always, maxReach)
	d.members = members
	for _, pos := range members {
		if int(pos) >= d.prog.Positions() || d.prog.Reads(pos, d.class) {
			return true
		}
	}
	return !whole
}
