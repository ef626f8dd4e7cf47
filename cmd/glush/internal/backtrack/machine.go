package backtrack

import (
	"errors"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

// The limits for one line. A step is an instruction, or a byte that a run
// or a character that a backreference reads. The stack holds the choices still open and the
// changes to undo, in 24 bytes each.
const (
	baseSteps    = 50_000_000
	stepsPerByte = 100
	maxStack     = 4_000_000
)

// ErrLimit is wrapped by the error for a line that passes a limit.
var ErrLimit = errors.New("backtracking passed its limit")

// A frame is an entry of the stack.
type frame struct {
	pc   int // where to go on, or ^slot for a change to undo
	at   int // the offset at which to go on, or the slot's old value
	stop int // if below at, a run may also give back runes as far as here
}

// A Machine runs programs on one line after another, for one goroutine. Its zero value is ready.
type Machine struct {
	*Program
	line   []byte
	steps  int64 // left for this line
	err    error
	origin int // where the search began
	start  int // where the match being tried begins
	slots  []int
	stack  []frame
}

// Reset turns the machine to a line, and renews its limits.
func (m *Machine) Reset(line []byte) {
	m.line, m.steps, m.err = line, stepLimit(line), nil
}

func stepLimit(line []byte) int64 { return baseSteps + stepsPerByte*int64(len(line)) }

// Err returns the limit that has been passed since Reset, if any, and where the
// match that was being tried began. No search matches after that.
func (m *Machine) Err() (start int, err error) { return m.start, m.err }

// Find looks for the leftmost match that begins at an offset or after it. It
// fills loc with the bounds of the match and of as many groups as there is
// room for. Without a loc, any match will do.
func (m *Machine) Find(p *Program, from int, loc []int) bool {
	m.Program, m.origin, m.stack = p, from, m.stack[:0]
	m.slots = slices.Grow(m.slots[:0], p.slots)[:p.slots]
	for i := range m.slots {
		m.slots[i] = -1
	}
	for start := from; start <= len(m.line) && m.err == nil; start = m.nextStart(start) {
		found := false
		m.start, m.slots[0] = start, start
		m.run(0, start, func(end int) bool {
			if len(loc) > 0 && (!found || end > loc[1]) {
				m.slots[1] = end
				for i := copy(loc, m.slots[:2*p.groups]); i < len(loc); i++ {
					loc[i] = -1
				}
			}
			found = true
			return !p.opt.Longest || len(loc) == 0 || end == len(m.line)
		})
		if found {
			return m.err == nil
		}
	}
	return false
}

// nextStart returns where to try after a failure at start. A run with which
// the pattern begins has already tried all that a later start inside it would.
func (m *Machine) nextStart(start int) int {
	if first := &m.insts[0]; first.op == opRun {
		start = m.skip(first.class, start)
	}
	_, n := m.runeAt(start)
	return start + max(n, 1)
}

// run executes from an instruction, and offers the end of each match to
// accept until that takes one. Then it leaves its frames on the stack.
func (m *Machine) run(pc, at int, accept func(end int) bool) (end int, ok bool) {
	base := len(m.stack)
	for m.withinLimits() {
		in := &m.insts[pc]
		pc, ok = pc+1, true
		switch in.op {
		case opFail:
			ok = false
		case opMatch:
			if accept(at) {
				return at, true
			}
			ok = false
		case opRune:
			at, ok = m.read(in.class, at)
		case opRun:
			at = m.readRun(in.class, pc, at)
		case opAssert:
			ok = in.expr.Look&compile.Between(m.kind(m.runeBefore(at)), m.kind(m.runeAt(at))) != 0
		case opSplit:
			m.stack = append(m.stack, frame{in.arg, at, at})
		case opLazySplit:
			m.stack, pc = append(m.stack, frame{pc, at, at}), in.arg
		case opJump:
			pc = in.arg
		case opSave:
			m.set(in.slot, at)
		case opCapture:
			m.set(2*in.expr.Group, m.slots[in.slot])
			m.set(2*in.expr.Group+1, at)
		case opExitIfEmpty:
			if m.slots[in.slot] == at {
				pc = in.arg
			}
		case opSearchStart:
			ok = at == m.origin
		case opBackref:
			at, ok = m.readGroup(in.expr, at)
		case opNested:
			at, ok = m.nested(in.expr, pc, at)
			pc = in.arg
		}
		if !ok {
			pc, at, ok = m.backtrack(base)
		}
		if !ok {
			break
		}
	}
	return 0, false
}

func (m *Machine) withinLimits() bool {
	m.steps--
	if m.steps < 0 || len(m.stack) > maxStack {
		m.exceed()
		return false
	}
	return true
}

func (m *Machine) exceed() {
	switch {
	case m.err != nil:
	case m.steps < 0:
		m.err = fmt.Errorf("%w of %d steps for this line", ErrLimit, stepLimit(m.line))
	default:
		m.err = fmt.Errorf("%w of %d stack entries for this line", ErrLimit, maxStack)
	}
	m.steps = 0
}

// backtrack undoes changes as far as the last open choice above base, and returns that.
func (m *Machine) backtrack(base int) (pc, at int, ok bool) {
	for len(m.stack) > base {
		top := &m.stack[len(m.stack)-1]
		pc, at = top.pc, top.at
		if pc >= 0 && top.stop < at {
			at = m.giveBack(top)
		}
		if pc >= 0 && top.stop < at {
			_, n := m.runeBefore(at)
			top.at = at - n
			return pc, at, true
		}
		m.stack = m.stack[:len(m.stack)-1]
		if pc >= 0 {
			return pc, at, true
		}
		m.slots[^pc] = at
	}
	return 0, 0, false
}

// giveBack shortens a run past the ASCII characters with which what follows it
// cannot begin, and returns where it then ends.
func (m *Machine) giveBack(run *frame) int {
	at, next := run.at, &m.insts[run.pc]
	for pc := run.pc + 1; next.op == opCapture; pc++ {
		next = &m.insts[pc]
	}
	switch {
	case next.op == opRune:
		for at > run.stop && m.line[at]|m.line[at-1] < utf8.RuneSelf && !next.class.ascii[m.line[at]] {
			at--
		}
	case next.op == opBackref && next == &m.insts[run.pc]: // no capture in between changes the group
		from, to := m.slots[2*next.expr.Group], m.slots[2*next.expr.Group+1]
		const caseBit = 0x20
		for from < to && at > run.stop && m.line[at]|m.line[at-1]|m.line[from] < utf8.RuneSelf && (m.line[at]^m.line[from])&^caseBit != 0 {
			at--
		}
	}
	m.steps -= int64(run.at - at)
	return at
}

func (m *Machine) set(slot, value int) {
	m.stack = append(m.stack, frame{pc: ^slot, at: m.slots[slot]})
	m.slots[slot] = value
}

// readRun reads all the runes of a class, and leaves one frame for all the shorter runs.
func (m *Machine) readRun(c *class, next, at int) int {
	end := m.skip(c, at)
	if end > at {
		_, n := m.runeBefore(end)
		m.stack = append(m.stack, frame{next, end - n, at})
	}
	return end
}

func (m *Machine) skip(c *class, at int) int {
	start := at
	for more := true; more; at, more = m.read(c, at) {
		for at < len(m.line) && m.line[at] < utf8.RuneSelf && c.ascii[m.line[at]] {
			at++
		}
	}
	m.steps -= int64(at - start)
	return at
}

// read returns the offset after a rune of the class, or else at.
func (m *Machine) read(c *class, at int) (int, bool) {
	if at < len(m.line) && m.line[at] < utf8.RuneSelf {
		if c.ascii[m.line[at]] {
			return at + 1, true
		}
	} else if r, n := m.runeAt(at); n > 0 && c.has(r) {
		return at + n, true
	}
	return at, false
}

// readGroup matches a backreference. One to a group that has not captured fails.
func (m *Machine) readGroup(ref *compile.Expr, at int) (int, bool) {
	from, to := m.slots[2*ref.Group], m.slots[2*ref.Group+1]
	for from < to {
		want, size := m.runeAt(from)
		got, n := m.runeAt(at)
		// Invalid bytes all decode alike, so they are compared as bytes.
		same := got == want && n == size && m.line[at] == m.line[from]
		if !same && (n == 0 || !ref.Fold || !m.otherCase(want, got)) {
			return at, false
		}
		from, at = from+size, at+n
		m.steps--
	}
	return at, to >= 0
}

func (m *Machine) otherCase(a, b rune) bool {
	for f := unicode.SimpleFold(a); f != a; f = unicode.SimpleFold(f) {
		if f == b {
			return !m.opt.Bytes || a <= unicode.MaxASCII
		}
	}
	return false
}

// nested runs an atomic group or a lookaround, whose body is at pc. Once the
// body has matched, its choices are dropped and its captures stay. If that
// makes a negative lookaround fail, backtracking undoes them like any others.
func (m *Machine) nested(e *compile.Expr, pc, at int) (end int, ok bool) {
	base := len(m.stack)
	if e.Op == compile.OpLookbehind {
		ok = m.endsAt(m.spans[e.Sub[0]], pc, at)
	} else {
		end, ok = m.run(pc, at, func(int) bool { return true })
	}
	m.steps -= int64(len(m.stack) - base)
	changes := slices.DeleteFunc(m.stack[base:], func(f frame) bool { return f.pc >= 0 })
	m.stack = m.stack[:base+len(changes)]
	if e.Op == compile.OpAtomic {
		return end, ok
	}
	return at, ok != e.Negate
}

// endsAt reports whether the body at pc has a match that ends at an offset. It tries the nearest start first.
func (m *Machine) endsAt(length span, pc, at int) bool {
	for start, runes := at, 0; runes <= length.most && m.withinLimits(); runes++ {
		if runes >= length.least {
			if _, ok := m.run(pc, start, func(end int) bool { return end == at }); ok {
				return true
			}
		}
		_, n := m.runeBefore(start)
		if n == 0 {
			break
		}
		start -= n
	}
	return false
}

// runeAt returns a rune and its width, which is 0 at the end of the line.
func (m *Machine) runeAt(at int) (r rune, width int) {
	if at < len(m.line) && (m.line[at] < utf8.RuneSelf || m.opt.Bytes) {
		return rune(m.line[at]), 1
	}
	return utf8.DecodeRune(m.line[at:])
}

func (m *Machine) runeBefore(at int) (r rune, width int) {
	if at > 0 && (m.line[at-1] < utf8.RuneSelf || m.opt.Bytes) {
		return rune(m.line[at-1]), 1
	}
	return utf8.DecodeLastRune(m.line[:at])
}

func (m *Machine) kind(r rune, width int) compile.Kind {
	switch {
	case width == 0:
		return compile.Edge
	case r == '\n':
		return compile.Newline
	case m.word.has(r):
		return compile.Word
	}
	return compile.Other
}
