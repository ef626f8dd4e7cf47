// Package capture finds submatches by walking the one path that the preferred
// match takes through the Glushkov automaton, noting group boundaries.
//
// At each rune the moves are the members of follow that read it, in order of
// preference. A walk that always takes the first move and reaches the end has
// found the preferred path in one pass. That never fails in a deterministic
// program, and seldom in most others. When it does, a second walk takes the
// first move that a backward pass has shown to be live.
//
// Moves are cached as they are met, within a budget; beyond it they are worked
// out each time, at a cost linear in the program.
package capture

import (
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// A Table is safe for concurrent use.
type Table struct {
	prog    *compile.Program
	classes *scan.Classes
	starts  [compile.Kinds]atomic.Pointer[move]

	mu      sync.Mutex
	walker  *compile.Walker
	members []int32
	moves   []int32
	slots   []int32
	rows    map[state]row
	noRow   row // stands for the rows that the budget has no room for
	share   scan.Share
	bytes   int64

	// The choices of a wide union are worked out one by one from the same walk.
	chooser    *compile.Walker
	chosenFrom compile.Junction
	chosenAt   compile.Look
}

// A state is all that a walk remembers.
type state struct {
	next compile.Junction
	kind compile.Kind
}

// A row has a state's cells by class, except that column 0 stays empty for
// undecoded bytes, and the last is for the edge of the text.
type row []atomic.Pointer[cell]

// A cell is what a walk can do in one state before one class of rune.
type cell struct {
	acts        [modes]act
	kept        bool // the cell is in a row
	accepts     bool
	ahead       int32 // how many moves are preferred to acceptance, if it accepts; else all
	first       move
	others      []choice // in order of preference
	acceptMarks marks
}

// A choice is a move that is worked out only if it is taken: its marks can be
// as many as the program is long, and so can the choices.
type choice struct {
	pos  int32
	move atomic.Pointer[move]
}

type move struct {
	row   row
	marks marks
	state state
	pos   int32
}

// marks are the slots that a move sets. Few moves set more than two, and those
// take no branch: a and b are 0 where unused, and slot 0 is filled last.
type marks struct {
	a, b uint32
	rest []int32
}

func (m *marks) setPair(slots []int, at int) {
	if a := uint(m.a); a < uint(len(slots)) {
		slots[a] = at
	}
	if b := uint(m.b); b < uint(len(slots)) {
		slots[b] = at
	}
}

func (m *marks) set(slots []int, at int) {
	m.setPair(slots, at)
	for _, slot := range m.rest {
		if uint(slot) < uint(len(slots)) {
			slots[slot] = at
		}
	}
}

// A Liveness knows from which positions a match can still finish.
type Liveness interface {
	// Live is asked for offsets in ascending order.
	Live(i int, pos int32) bool
}

// Open stands for an end that is not known yet.
const Open = -1

// New returns an empty table for a program of one pattern.
func New(prog *compile.Program, classes *scan.Classes, budget *scan.Budget) *Table {
	return &Table{
		prog: prog, classes: classes, walker: prog.NewWalker(),
		rows: map[state]row{}, share: scan.Share{Budget: budget},
	}
}

// Walk fills slots for the preferred match from start to end. Without liveness
// it takes first moves, and may fail where a match exists; the end may then be
// Open, for the leftmost-first match. With liveness it fails only if none does.
func (t *Table) Walk(text string, start, end int, live Liveness, slots []int) bool {
	for i := range slots {
		slots[i] = -1
	}
	stop, how := end, toEnd
	if end == Open {
		stop, how = len(text), open
	} else if live != nil {
		how = byLiveness
	}
	at := t.start(t.classes.KindBefore(text, start))
	for i := start; ; {
		at, i = t.run(at, text[:stop], i, how, slots)
		c, width := t.cellAt(at, text, i)
		if i == stop || c.ahead == 0 && end == Open {
			c.acceptMarks.set(slots, i)
			slots[0], slots[1] = start, i
			return c.accepts
		}
		if live != nil && len(c.others) > 0 && !live.Live(i, c.first.pos) {
			at = t.choose(at.state, c, live, i)
		} else if at = &c.first; at.row == nil {
			return false
		}
		at.marks.set(slots, i)
		i += width
	}
}

// Find returns the leftmost-first match from an offset on, or a start of -1. The
// live must let matches end anywhere. No rune beyond the match is read but one.
func (t *Table) Find(text string, from int, live Liveness) (start, end int) {
	at := t.start(t.classes.KindBefore(text, from))
	for start, end = from, from; ; {
		c, width := t.cellAt(at, text, end)
		switch next := t.liveMove(at.state, c, live, end); {
		case next != nil:
			at, end = next, end+width
		case c.accepts:
			return start, end
		case width == 0:
			return -1, -1
		default: // only at a start: a live move always leads on
			start, end = end+width, end+width
			at = t.start(t.classes.KindBefore(text, start))
		}
	}
}

// liveMove returns the first live move of those preferred to acceptance, or nil.
func (t *Table) liveMove(from state, c *cell, live Liveness, i int) *move {
	if c.ahead > 0 && live.Live(i, c.first.pos) {
		return &c.first
	}
	for k := range c.ahead - 1 {
		if live.Live(i, c.others[k].pos) {
			return t.other(from, c, int(k))
		}
	}
	return nil
}

// choose returns the first live one of the cell's other moves. The last needs
// no asking: if it is not live either, the walk will fail later.
func (t *Table) choose(from state, c *cell, live Liveness, i int) *move {
	k := 0
	for k < len(c.others)-1 && !live.Live(i, c.others[k].pos) {
		k++
	}
	return t.other(from, c, k)
}

func (t *Table) other(from state, c *cell, k int) *move {
	if m := c.others[k].move.Load(); m != nil {
		return m
	}
	return t.workOut(from, c, &c.others[k])
}
