package capture

import (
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
	c, bytes := t.newCell(at.state, class)
	if _, kept := t.rows[at.state]; kept && t.reserve(bytes) {
		at.row[column].Store(c)
	}
	return c, width
}

func (t *Table) newCell(from state, class int32) (c *cell, bytes int) {
	kind := t.classes.Kinds[class]
	t.walker.Reset()
	t.members = t.walker.Walk(t.members[:0], from.next, compile.Between(from.kind, kind))
	c, bytes = &cell{}, int(unsafe.Sizeof(cell{}))
	for _, pos := range t.members {
		switch {
		case int(pos) >= t.prog.Positions():
			c.accepts, c.acceptFirst, c.acceptMarks = true, len(c.moves) == 0, t.walker.Marks(nil, pos)
			bytes += 4 * cap(c.acceptMarks)
		case t.prog.Reads(pos, class):
			to := state{t.prog.Follow(pos), kind}
			m := move{row: t.row(to), marks: t.walker.Marks(nil, pos), state: to, pos: pos}
			c.moves = append(c.moves, m)
			bytes += 4 * cap(m.marks)
		}
	}
	if len(c.moves) > 0 {
		c.first = c.moves[0]
		if c.first.state == from && len(c.first.marks) == 0 && !c.acceptFirst {
			if c.stay = staysFirst; len(c.moves) == 1 {
				c.stay = staysAlways
			}
		}
	}
	return c, bytes + cap(c.moves)*int(unsafe.Sizeof(move{}))
}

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
