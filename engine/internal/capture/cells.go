package capture

import (
	"slices"
	"unsafe"

	"github.com/glush/glush/compile"
)

func (t *Table) start(kind compile.Kind) *move {
	if m := t.starts[kind].Load(); m != nil {
		return m
	}
	return t.newStart(kind)
}

func (t *Table) newStart(kind compile.Kind) *move {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := state{t.prog.First(), kind}
	m := &move{state: s, row: t.row(s)}
	t.starts[kind].Store(m)
	return m
}

// cellAt returns the cell for the rune at offset i, and the rune's width.
func (t *Table) cellAt(at *move, text string, i int) (*cell, int) {
	class, width := t.classes.At(text, i)
	column := int(class)
	if class == compile.NoRune {
		column = len(at.row) - 1
	}
	if c := at.row[column].Load(); c != nil {
		return c, width
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	c := t.newCell(at.state, class)
	bytes := int(unsafe.Sizeof(*c)) + cap(c.others)*int(unsafe.Sizeof(choice{})) + 4*(cap(c.acceptMarks.rest)+cap(c.first.marks.rest))
	c.kept = !t.isNoRow(at.row) && t.reserve(bytes)
	if c.kept {
		at.row[column].Store(c)
	}
	return c, width
}

// follow lists in members what can come after the state, before a rune of the kind.
func (t *Table) follow(w *compile.Walker, from state, kind compile.Kind) {
	w.Reset()
	t.members = w.Walk(t.members[:0], from.next, compile.Between(from.kind, kind))
}

func (t *Table) newCell(from state, class int32) *cell {
	kind := t.classes.Kinds[class]
	t.follow(t.walker, from, kind)
	c, moves := &cell{}, t.moves[:0]
	for _, pos := range t.members {
		if int(pos) >= t.prog.Positions() {
			c.accepts, c.acceptMarks = true, t.marks(t.walker, pos)
		} else if t.prog.Reads(pos, class) {
			moves = append(moves, pos)
			if !c.accepts {
				c.ahead++
			}
		}
	}
	t.moves = moves
	if len(moves) == 0 {
		return c
	}
	c.first, c.others = t.newMove(t.walker, moves[0], kind), make([]choice, len(moves)-1)
	for k := range c.others {
		c.others[k].pos = moves[k+1]
	}
	t.decide(c, from)
	return c
}

func (t *Table) workOut(from state, c *cell, taken *choice) *move {
	t.mu.Lock()
	defer t.mu.Unlock()
	kind := c.first.state.kind
	if t.chooser == nil {
		t.chooser = t.prog.NewWalker()
	}
	if place := compile.Between(from.kind, kind); t.chosenFrom != from.next || t.chosenAt != place {
		t.follow(t.chooser, from, kind)
		t.chosenFrom, t.chosenAt = from.next, place
	}
	m := t.newMove(t.chooser, taken.pos, kind)
	if c.kept && taken.move.Load() == nil && t.reserve(int(unsafe.Sizeof(m))+4*cap(m.marks.rest)) {
		taken.move.Store(&m)
	}
	return &m
}

// newMove returns the move to pos, which w has just listed.
func (t *Table) newMove(w *compile.Walker, pos int32, kind compile.Kind) move {
	to := state{t.prog.Follow(pos), kind}
	return move{row: t.row(to), marks: t.marks(w, pos), state: to, pos: pos}
}

// marks returns the slots on the way to pos, each once.
func (t *Table) marks(w *compile.Walker, pos int32) marks {
	t.slots = w.Marks(t.slots[:0], pos)
	slices.Sort(t.slots)
	var pair [2]int32
	slots := slices.Compact(t.slots)
	rest := slots[copy(pair[:], slots):]
	return marks{uint32(pair[0]), uint32(pair[1]), append([]int32(nil), rest...)}
}

func (t *Table) isNoRow(r row) bool { return t.noRow != nil && &r[0] == &t.noRow[0] }

// rowOverhead is the bytes that a row takes in the map of rows.
const rowOverhead = 48

// row returns the state's row. A state that finds no room for one never will,
// as a table is not flushed.
func (t *Table) row(s state) row {
	r, ok := t.rows[s]
	if ok {
		return r
	}
	columns := len(t.classes.Kinds) + 1
	if t.noRow == nil && t.reserve(8*columns+rowOverhead) {
		t.rows[s] = make(row, columns)
		return t.rows[s]
	}
	if t.noRow == nil {
		t.noRow = make(row, columns)
	}
	return t.noRow
}

func (t *Table) reserve(bytes int) bool {
	ok := t.share.Reserve(t.bytes + int64(bytes))
	if ok {
		t.bytes += int64(bytes)
	}
	return ok
}
