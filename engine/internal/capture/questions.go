package capture

// A transition that depends on a lookaround is a tree of questions. An entry that
// asks has the lookaround in its high half, and in place of a row the index of two
// cells: the entries for no and for yes. Those cells are cut from spare rows.

import (
	"strconv"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/lookaround"
)

// answer follows an entry's questions at an offset, to a transition or to unknown.
func (in *table) answer(e entry, o *lookaround.Oracle, at int) entry {
	for e&asks != 0 {
		e = entry(in.cells[e.branch(o.Holds(int32(e>>32), at))].Load())
	}
	return e
}

func (e entry) branch(holds bool) uint32 {
	if holds {
		return e.row() + 1
	}
	return e.row()
}

// addQuestions stores the questions that lead from a cell, and returns the cell
// after the last answer, or 0 if there is no room. The table must be locked.
func (t *Table) addQuestions(cell uint32, asked []lookaround.Answer) uint32 {
	for _, a := range asked {
		e := entry(t.table.Load().cells[cell].Load())
		if e == unknown {
			if t.spare+2 > t.spareEnd {
				// No state has this key, since none has such a mode.
				_, row := t.place("?"+strconv.Itoa(len(t.rows)), 0)
				if row == 0 {
					return 0
				}
				t.spare, t.spareEnd = row, row+t.edge+1
			}
			e = flagged | asks | entry(t.spare) | entry(a.Lookaround)<<32
			t.spare += 2
			t.table.Load().cells[cell].Store(uint64(e))
		}
		cell = e.branch(a.Holds)
	}
	return cell
}

// walkFrom lists in members the positions that a thread reaches.
func (s *stepper) walkFrom(j compile.Junction, place compile.Look, o *lookaround.Oracle) {
	s.members = s.walker.WalkIf(s.members[:0], j, place, func(k int32, next compile.Junction) bool {
		return s.decider.Holds(o, k, next)
	})
}
