package capture

// The hot loop of a walk. What it does at a cell is decided beforehand, for each
// kind of walk, so it asks no questions and makes no calls.

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// A mode is a kind of walk.
type mode uint8

const (
	toEnd      mode = iota // first moves, up to a known end
	open                   // first moves, until acceptance is preferred
	byLiveness             // live moves, up to a known end
	modes
)

// An act is what the hot loop does at a cell.
type act struct {
	verb  verb
	exits exits
}

// exits are one byte, and all those below a bound. That takes in what ends a
// [^;]*, a \S+ or a .*?" and is quick to test. Each is repeated to fill a word.
type exits struct{ one, below uint64 }

const ones = 0x0101010101010101

type verb uint8

const (
	leave verb = iota // the walk may end here, or has a choice or many marks
	take              // take the first move
	stay              // which marks nothing and keeps the state
	seek              // and so does that of every rune but the exits
)

// run walks from offset i until the end of the span, or a cell that it must leave
// to its caller.
func (t *Table) run(at *move, span string, i int, how mode, slots []int) (*move, int) {
	bytes, cells := &t.classes.Byte, at.row
	for uint(i) < uint(len(span)) {
		c := cells[bytes[span[i]]].Load()
		if c == nil {
			break
		}
		switch a := &c.acts[how]; a.verb {
		case stay:
			i++
		case take:
			at, cells = &c.first, c.first.row
			at.marks.setPair(slots, i)
			i++
		case seek:
			i = a.exits.skip(span, i+1)
		default:
			return at, i
		}
	}
	return at, i
}

// skip advances i over bytes that are no exits, eight at a time. Fields are too
// short to repay the call of a vector search.
func (e *exits) skip(span string, i int) int {
	for ; i+8 <= len(span); i += 8 {
		w := binary.LittleEndian.Uint64([]byte(span[i : i+8]))
		w = (((w ^ e.one) - ones) | (w - e.below)) &^ w & (ones << 7)
		if w != 0 {
			return i + bits.TrailingZeros64(w)/8
		}
	}
	return i
}

// decide sets the acts of a cell with a move, while members is its follow set.
func (t *Table) decide(c *cell, from state) {
	stays := c.first.state == from && c.first.marks.a == 0
	for how, sure := range [modes]bool{toEnd: true, open: c.ahead > 0, byLiveness: len(c.others) == 0} {
		switch a := &c.acts[how]; {
		case !sure || len(c.first.marks.rest) > 0:
		case !stays:
			a.verb = take
		default:
			var few bool
			a.verb = stay
			a.exits, few = t.findExits(c, from, mode(how))
			if few {
				a.verb = seek
			}
		}
	}
}

// maxExitWork bounds the classes times the members that findExits looks at.
const maxExitWork = 512

// findExits returns exits that include each rune at which a walk would not stay
// as it does at c, if there are such.
func (t *Table) findExits(c *cell, from state, how mode) (e exits, ok bool) {
	if len(t.classes.Kinds)*len(t.members) > maxExitWork {
		return e, false
	}
	for class := int32(1); int(class) < len(t.classes.Kinds); class++ {
		if t.classes.Kinds[class] == from.kind && t.isSure(c.first.pos, class, how) {
			continue
		}
		if t.classes.IsWide(class) {
			return e, false
		}
		for b := range byte(utf8.RuneSelf) {
			switch {
			case t.classes.Byte[b] != class:
			case b <= ' ':
				e.below = max(e.below, ones*uint64(b+1))
			case e.one == 0:
				e.one = ones * uint64(b)
			default:
				return e, false
			}
		}
	}
	return e, true
}

// isSure reports whether a walk moves to pos on the class without question.
func (t *Table) isSure(pos, class int32, how mode) (sure bool) {
	for _, member := range t.members {
		switch {
		case int(member) >= t.prog.Positions() || !t.prog.Reads(member, class):
		case member == pos:
			sure = true
		case !sure || how == byLiveness:
			return false
		}
	}
	return sure
}
