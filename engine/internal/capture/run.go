package capture

// The hot loop of a walk. What it does at a cell is decided beforehand, for each
// kind of walk, so it asks no questions and makes no calls.

import (
	"encoding/binary"
	"math/bits"
)

// A mode is a kind of walk.
type mode uint8

const (
	toEnd  mode = iota // first moves, up to a known end
	open               // first moves, until acceptance is preferred
	guided             // live moves, up to a known end
	modes
)

// An act is what the hot loop does at a cell.
type act struct {
	verb verb
	exit byte
}

type verb uint8

const (
	leave verb = iota // the walk may end here, or has a choice
	take              // take the first move
	stay              // which marks nothing and keeps the state
	seek              // and so does that of every rune but exit, as in [^;]*
)

// run walks from offset i until the end of the span, or a cell that it must leave
// to its caller.
func (t *Table) run(at *move, span string, i int, how mode, slots []int) (*move, int) {
	bytes, cells := &t.classes.Byte, at.row
	for uint(i) < uint(len(span)) && how < modes {
		c := cells[bytes[span[i]]].Load()
		if c == nil {
			break
		}
		switch a := c.acts[how]; a.verb {
		case stay:
			i++
		case take:
			at, cells = &c.first, c.first.row
			at.marks.set(slots, i)
			i++
		case seek:
			i = skipWords(span, i+1, a.exit)
		default:
			return at, i
		}
	}
	return at, i
}

// skipWords advances i over bytes other than b, eight at a time. Fields are
// short, and a call of strings.IndexByte costs as much as 80 bytes of this.
func skipWords(span string, i int, b byte) int {
	const ones = 0x0101010101010101
	for ; i+8 <= len(span); i += 8 {
		x := binary.LittleEndian.Uint64([]byte(span[i:i+8])) ^ ones*uint64(b)
		if x = (x - ones) &^ x & (ones << 7); x != 0 {
			return i + bits.TrailingZeros64(x)/8
		}
	}
	return i
}

// decide sets the acts of a cell with a move, while members is its follow set.
func (t *Table) decide(c *cell, from state) {
	stays := c.first.state == from && c.first.marks.a == 0
	for how, sure := range [modes]bool{toEnd: true, open: c.ahead > 0, guided: len(c.others) == 0} {
		switch a := &c.acts[how]; {
		case !sure:
		case !stays:
			a.verb = take
		default:
			var one bool
			a.verb = stay
			if a.exit, one = t.onlyExit(c, from, mode(how)); one {
				a.verb = seek
			}
		}
	}
}

// maxExitWork bounds the classes times the members that onlyExit looks at.
const maxExitWork = 512

// onlyExit returns the one rune at which a walk would not stay as it does at c,
// if there is just one and that is ASCII.
func (t *Table) onlyExit(c *cell, from state, how mode) (b byte, ok bool) {
	if len(t.classes.Kinds)*len(t.members) > maxExitWork {
		return 0, false
	}
	var exit int32
	for class := int32(1); int(class) < len(t.classes.Kinds); class++ {
		if t.classes.Kinds[class] == from.kind && t.isSure(c.first.pos, class, how) {
			continue
		}
		if exit != 0 {
			return 0, false
		}
		exit = class
	}
	if exit == 0 {
		return 0, false
	}
	return t.classes.OnlyByte(exit)
}

// isSure reports whether a walk moves to pos on the class without question.
func (t *Table) isSure(pos, class int32, how mode) (sure bool) {
	for _, member := range t.members {
		switch {
		case int(member) >= t.prog.Positions():
			if how == open && !sure {
				return false
			}
		case !t.prog.Reads(member, class):
		case member == pos:
			sure = true
		case !sure || how == guided:
			return false
		}
	}
	return sure
}
