// Package backtrack matches the patterns that no automaton can: those with a
// backreference, an atomic group or a group that captures inside a lookaround.
//
// It tries the choices of a pattern depth first, in order of preference, which
// can take exponential time. So each line has a limit on steps and on stack,
// and the command shows it only the lines that a wider pattern has matched.
package backtrack

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

type opcode uint8

// Each instruction goes on to the next, unless it says otherwise.
const (
	opFail        opcode = iota
	opMatch              // the end of the pattern, or of the body of an atomic group or lookaround
	opRune               // read a rune of class
	opRun                // read all the runes of class, and give them back one by one
	opAssert             // test expr.Look
	opSplit              // go to arg on failure
	opLazySplit          // go to arg, and to the next instruction on failure
	opJump               // go to arg
	opSave               // put the offset in slot
	opCapture            // set expr.Group to the text from the offset in slot
	opExitIfEmpty        // go to arg if the offset is still that in slot
	opSearchStart        // test \G
	opBackref            // read the text of expr.Group
	opNested             // run the body of expr, which follows, and go to arg
)

type inst struct {
	op        opcode
	arg, slot int
	class     *class
	expr      *compile.Expr
}

// A class is sorted lo, hi pairs, with a table for ASCII.
type class struct {
	pairs []rune
	ascii [utf8.RuneSelf]bool
}

func newClass(pairs []rune) *class {
	c := &class{pairs: pairs}
	for i := 0; i < len(pairs); i += 2 {
		for r := pairs[i]; r <= min(pairs[i+1], unicode.MaxASCII); r++ {
			c.ascii[r] = true
		}
	}
	return c
}

func (c *class) has(r rune) bool {
	if r < utf8.RuneSelf {
		return c.ascii[r]
	}
	i, exact := slices.BinarySearch(c.pairs, r)
	return exact || i%2 == 1
}

// Options say how a text is read.
type Options struct {
	Longest bool   // prefer the longest match, not the first
	Bytes   bool   // each byte is a rune, and only ASCII letters have case
	Word    []rune // the word characters, as sorted lo, hi pairs
}

// A Program is a compiled pattern. It is safe for concurrent use.
type Program struct {
	opt    Options
	insts  []inst
	word   *class
	groups int                    // counting the whole match
	slots  int                    // two for each group, and then the registers of groups and loops
	spans  map[*compile.Expr]span // of the lookbehinds' bodies, among others
}

// Compile compiles a tree that has no boolean operator.
func Compile(tree *compile.Expr, opt Options) *Program {
	groups := 1 + lastGroup(tree)
	p := &Program{opt: opt, word: newClass(opt.Word), groups: groups, slots: 3 * groups, spans: map[*compile.Expr]span{}}
	c := compiler{p, map[*compile.Expr]*class{}, map[literal]*class{}, map[*compile.Expr]int{}}
	c.emit(tree)
	c.add(inst{op: opMatch})
	return p
}

func lastGroup(e *compile.Expr) int {
	last := e.Group
	for _, sub := range e.Sub {
		last = max(last, lastGroup(sub))
	}
	return last
}

// A compiler shares classes and registers among the copies in a counted repeat.
type compiler struct {
	*Program
	classes   map[*compile.Expr]*class
	literals  map[literal]*class
	registers map[*compile.Expr]int
}

type literal struct {
	r    rune
	fold bool
}

func (c *compiler) add(in inst) int {
	c.insts = append(c.insts, in)
	return len(c.insts) - 1
}

// patch points the instructions at the one that comes next.
func (c *compiler) patch(pcs ...int) {
	for _, pc := range pcs {
		c.insts[pc].arg = len(c.insts)
	}
}

func (c *compiler) split(lazy bool) int {
	if lazy {
		return c.add(inst{op: opLazySplit})
	}
	return c.add(inst{op: opSplit})
}

func (c *compiler) emit(e *compile.Expr) {
	switch e.Op {
	case compile.OpEmpty, compile.OpConcat:
		for _, sub := range e.Sub {
			c.emit(sub)
		}
	case compile.OpLiteral:
		for _, r := range e.Runes {
			c.add(inst{op: opRune, class: c.literalClass(literal{r, e.Fold})})
		}
	case compile.OpClass:
		c.add(inst{op: opRune, class: c.class(e)})
	case compile.OpAssert:
		c.add(inst{op: opAssert, expr: e})
	case compile.OpUnion:
		c.union(e.Sub)
	case compile.OpOptional:
		skip := c.split(e.Lazy)
		c.emit(e.Sub[0])
		c.patch(skip)
	case compile.OpStar, compile.OpPlus:
		c.loop(e)
	case compile.OpGroup:
		// The start waits in a register, so that inside the group a
		// backreference still sees the whole of the last capture.
		register := 2*c.groups + e.Group
		c.add(inst{op: opSave, slot: register})
		c.emit(e.Sub[0])
		c.add(inst{op: opCapture, slot: register, expr: e})
	case compile.OpLookahead, compile.OpLookbehind, compile.OpAtomic:
		c.spanOf(e.Sub[0])
		nested := c.add(inst{op: opNested, expr: e})
		c.emit(e.Sub[0])
		c.add(inst{op: opMatch})
		c.patch(nested)
	case compile.OpKeep:
		c.add(inst{op: opSave, slot: 0})
	case compile.OpSearchStart:
		c.add(inst{op: opSearchStart})
	case compile.OpBackref:
		c.add(inst{op: opBackref, expr: e})
	default:
		c.add(inst{op: opFail})
	}
}

func (c *compiler) union(branches []*compile.Expr) {
	var exits []int
	for _, branch := range branches[:len(branches)-1] {
		next := c.split(false)
		c.emit(branch)
		exits = append(exits, c.add(inst{op: opJump}))
		c.patch(next)
	}
	c.emit(branches[len(branches)-1])
	c.patch(exits...)
}

// loop emits a star or a plus. As in Perl, a round that reads nothing is the last.
func (c *compiler) loop(e *compile.Expr) {
	body := e.Sub[0]
	if body.Op == compile.OpClass && !e.Lazy {
		if e.Op == compile.OpPlus {
			c.emit(body)
		}
		c.add(inst{op: opRun, class: c.class(body)})
		return
	}
	var exits []int
	if e.Op == compile.OpStar {
		exits = append(exits, c.split(e.Lazy))
	}
	top := len(c.insts)
	if c.spanOf(body).least == 0 {
		c.add(inst{op: opSave, slot: c.register(e)})
		c.emit(body)
		exits = append(exits, c.add(inst{op: opExitIfEmpty, slot: c.register(e)}))
	} else {
		c.emit(body)
	}
	again := c.split(!e.Lazy)
	c.insts[again].arg = top
	c.patch(exits...)
}

func (c *compiler) register(loop *compile.Expr) int {
	if c.registers[loop] == 0 {
		c.registers[loop] = c.slots
		c.slots++
	}
	return c.registers[loop]
}

func (c *compiler) class(e *compile.Expr) *class {
	if c.classes[e] == nil {
		c.classes[e] = newClass(e.Runes)
	}
	return c.classes[e]
}

func (c *compiler) literalClass(l literal) *class {
	if c.literals[l] == nil {
		pairs := []rune{l.r, l.r}
		for f := unicode.SimpleFold(l.r); l.fold && f != l.r; f = unicode.SimpleFold(f) {
			pairs = append(pairs, f, f)
		}
		slices.Sort(pairs)
		c.literals[l] = newClass(pairs)
	}
	return c.literals[l]
}

// A span bounds the number of runes in a match.
type span struct{ least, most int }

const unbounded = 1 << 29

func (p *Program) spanOf(e *compile.Expr) span {
	s, known := p.spans[e]
	if known {
		return s
	}
	for i, sub := range e.Sub {
		if t := p.spanOf(sub); e.Op == compile.OpUnion && i > 0 {
			s = span{min(s.least, t.least), max(s.most, t.most)}
		} else {
			s = span{s.least + t.least, min(s.most+t.most, unbounded)}
		}
	}
	switch e.Op {
	case compile.OpLiteral:
		s = span{len(e.Runes), len(e.Runes)}
	case compile.OpClass:
		s = span{1, 1}
	case compile.OpOptional:
		s.least = 0
	case compile.OpPlus:
		s.most = unbounded
	case compile.OpStar, compile.OpBackref:
		s = span{0, unbounded}
	case compile.OpLookahead, compile.OpLookbehind:
		s = span{}
	}
	p.spans[e] = s
	return s
}
