package lookaround

import (
	"slices"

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
	behinds  []int32        // the lookbehinds that a Past tells of
	known    map[int32]bool // Asked, by lookaround

	past  Past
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
	d := newDecider(prog, false)
	for k, l := range prog.Lookarounds() {
		if l.Behind && l.Body != nil && !l.Body.Relaxed() && len(d.behinds) < inPast {
			d.behinds = append(d.behinds, int32(k))
		}
	}
	return d
}

func newDecider(prog *compile.Program, backward bool) *Decider {
	return &Decider{prog: prog, backward: backward, walker: prog.NewWalker(), known: map[int32]bool{}}
}

// A Past tells of the first few lookbehinds whether the last rune settles them, and
// how. A DFA that keeps it in its states asks only after runes that do not. The
// zero Past settles none.
type Past uint8

const (
	pastBits = 2 // for each lookbehind
	inPast   = 8 / pastBits

	settled, holding Past = 1, 2
)

// PastOf returns the Past after a rune of the class.
func (d *Decider) PastOf(o *Oracle, class int32) (past Past) {
	for n, k := range d.behinds {
		t := &o.tests[k]
		end := t.direct.next(o, t.direct.start(compile.Other), class, 0)
		for after := range compile.Kind(compile.Kinds) {
			if end.plain || t.direct.next(o, t.direct.start(after), class, 0) != end {
				end = nil
				break
			}
		}
		switch {
		case end == nil:
		case end == matched != t.Negate:
			past |= (settled | holding) << (pastBits * n)
		default:
			past |= settled << (pastBits * n)
		}
	}
	return past
}

// Begin starts on the transition at an offset, which reads the class after a rune of the kind.
func (d *Decider) Begin(at int, kind compile.Kind, past Past, class int32) {
	d.at, d.kind, d.past, d.class, d.Asked = at, kind, past, class, d.Asked[:0]
	clear(d.known)
}

// Holds reports whether a thread passes lookaround k on its way to next. It may
// say no for a thread that would die anyway. A forward DFA needs no oracle for a
// lookahead of one rune.
func (d *Decider) Holds(o *Oracle, k int32, next compile.Junction) bool {
	if l := &d.prog.Lookarounds()[k]; l.OneRune && !d.backward {
		return l.HoldsBefore(d.class)
	}
	if n := slices.Index(d.behinds, k); n >= 0 && d.past>>(pastBits*n)&settled != 0 {
		return d.past>>(pastBits*n)&holding != 0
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
