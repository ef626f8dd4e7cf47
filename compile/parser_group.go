package compile

import (
	"regexp/syntax"
	"slices"
	"strings"
)

// A mode is a set of the flags that (?i) and the like set.
type mode uint8

const (
	foldCase mode = 1 << iota
	multiLine
	dotAll
	ungreedy
	freeSpacing
	namedOnly // only named groups capture

	// The letters of the flags, in the order of the bits.
	goModes   = "imsU"
	perlModes = goModes + "xn"
)

// A group is an open parenthesis. Its items on the stack are the finished
// branches, then the finished operands of & in the current branch, and then
// the sequence that is being read.
type group struct {
	op                           Op   // what to apply at its end; OpConcat if it only groups
	outerMode                    mode // to restore at its end
	branches, operands, sequence int  // where each part begins in the stack
	firstGroup, branchGroups     int  // the next group number when it began, and when its current branch did

	opening                  int  // the offset of an atomic group
	negate                   bool // it is a negative lookaround
	inLookaround, inNegative bool // it is one, or is inside one
}

func (p *parser) open(op Op) {
	n, groups := len(p.stack), len(p.names)
	p.outer = append(p.outer, p.group)
	p.group = group{
		op: op, outerMode: p.mode, branches: n, operands: n, sequence: n, firstGroup: groups, branchGroups: groups,
		inLookaround: p.group.inLookaround, inNegative: p.group.inNegative,
	}
}

func (p *parser) openCapture(start, name string) {
	if p.group.inNegative {
		p.negated = append(p.negated, len(p.names))
	} else if p.group.inLookaround && p.flags&Backtracking == 0 {
		p.refuse("capturing group", start, "a lookaround only tests the text; write (?: for a group that does not capture")
	}
	p.open(OpGroup)
	p.names, p.captures = append(p.names, name), append(p.captures, nil)
	p.group.branchGroups++
}

// openGroup reads what follows the parenthesis at start.
func (p *parser) openGroup(start string) {
	switch {
	case p.perl() && p.perlGroup(start):
	case p.mode&namedOnly != 0 && !p.at("?"):
		p.open(OpConcat)
	case !p.accept("?"):
		p.openCapture(start, "")
	case len(p.rest) > 1 && p.accept("<"), len(p.rest) > 2 && p.accept("P<"):
		p.openCapture(start, p.groupName(start, ">"))
	default:
		p.setMode(start)
	}
}

// groupName reads a name and the delimiter that ends it.
func (p *parser) groupName(start, delimiter string) string {
	name, rest, closed := strings.Cut(p.rest, delimiter)
	p.rest = rest
	p.checkUTF8(name)
	if !closed || name == "" || strings.ContainsFunc(name, func(r rune) bool { return !asciiWord.Has(r) }) {
		p.reject(syntax.ErrInvalidNamedCapture, p.since(start))
	}
	return name
}

// setMode reads the rest of (?flags) or (?flags:, where flags are as in i-sU.
func (p *parser) setMode(start string) {
	m, clearing, complete := p.mode, false, true
	letters := goModes
	if p.perl() {
		letters = perlModes
	}
	for {
		r := p.next()
		switch i := strings.IndexRune(letters, r); {
		case r == 'x' && i >= 0 && p.accept("x"):
			p.refuse("flag", start, "spaces in brackets are always members; write (?x)")
			return
		case i >= 0 && clearing:
			m, complete = m&^(1<<i), true
		case i >= 0:
			m |= 1 << i
		case r == '-' && !clearing:
			clearing, complete = true, false
		case complete && (r == ':' || r == ')'):
			if r == ':' {
				p.open(OpConcat)
			}
			p.mode = m
			return
		default:
			p.reject(syntax.ErrInvalidPerlOp, p.since(start))
			return
		}
	}
}

// openComplement reads the opening of the group after the tilde at start.
func (p *parser) openComplement(start string) {
	depth, parenthesis := len(p.outer), p.rest
	if p.accept("(") {
		p.openGroup(parenthesis)
	}
	if len(p.outer) == depth {
		p.reject(errBareTilde, start)
	}
	p.group.op, p.irregular = OpComplement, true
}

func (p *parser) endOperand() {
	if len(p.stack) == p.group.sequence {
		p.reject(errNoOperand, p.pattern)
	}
	p.reduce(OpConcat, p.group.sequence)
	p.group.sequence, p.irregular = len(p.stack), true
}

func (p *parser) endBranch() {
	g := &p.group
	if g.operands < g.sequence {
		p.endOperand()
		p.reduce(OpIntersect, g.operands)
		p.dropGroups(g.branchGroups)
	} else {
		p.reduce(OpConcat, g.sequence)
	}
	g.operands, g.sequence, g.branchGroups = len(p.stack), len(p.stack), len(p.names)
}

// endUnion leaves one item on the stack for the body of the innermost group.
func (p *parser) endUnion() {
	p.endBranch()
	p.reduce(OpUnion, p.group.branches)
}

func (p *parser) closeGroup() {
	if len(p.outer) == 0 {
		p.reject(syntax.ErrUnexpectedParen, p.pattern)
		return
	}
	g, outer := p.group, p.outer[len(p.outer)-1]
	switch plain := g.op == OpConcat && g.operands == g.sequence; {
	case plain && g.branches == g.sequence && g.sequence < len(p.stack):
		// The items of a plain sequence simply join the sequence around it.
	case plain && g.branches == outer.operands && (p.rest == "" || p.at("|") || p.at(")")):
		// So do the branches of a union that is a whole branch of another.
		outer.operands, outer.sequence = g.operands, g.sequence
	default:
		p.endUnion()
		p.applyGroup(g)
	}
	p.group, p.outer = outer, p.outer[:len(p.outer)-1]
	p.mode, p.atom = g.outerMode, g.branches
}

// applyGroup applies the operator of a group to its body on top of the stack.
func (p *parser) applyGroup(g group) {
	switch g.op {
	case OpConcat:
		return
	case OpAtomic:
		p.wrapAtomic("atomic group", "(?>", g.opening)
		return
	}
	e := p.apply(g.op, p.top().expr)
	switch g.op {
	case OpGroup:
		e.Group, p.captures[g.firstGroup] = g.firstGroup, e
	case OpComplement:
		p.dropGroups(g.firstGroup)
	default:
		e.Negate, p.irregular = g.negate, true
	}
	p.wrap(e)
}

// dropGroups makes the groups from a number on mere parentheses, and frees their numbers.
func (p *parser) dropGroups(from int) {
	for _, e := range slices.Backward(p.captures[from:]) {
		if e != nil {
			*e = *e.Sub[0]
		}
	}
	p.names, p.captures = p.names[:from], p.captures[:from]
}
