package compile

// Glushkov's construction. Each occurrence of a character or class is a
// position, numbered from left to right, and every edge into a position reads
// that position's runes. What remains is to know which positions come first,
// which come last, and which follow which.
//
// Written out, follow can be quadratic in the pattern: in (w1|...|wn)* each of
// n last positions is followed by n first ones. So it is kept factored, in
// linear space. Where the construction says "first(B) follows last(A)", all of
// last(A) point to one junction, from which first(B) can be reached. Junctions
// also keep what plain sets would lose: the order of preference, assertions,
// and group boundaries.

import "github.com/glush/glush/compile/internal/runeset"

// A Junction names a set of positions within a program's follow relation.
// A [Walker] lists its members.
type Junction int32

// Nowhere is the junction of the empty set.
const Nowhere Junction = 0

type nodeOp uint8

const (
	nodeFail   nodeOp = iota
	nodeRead          // position arg, followed by next
	nodeAccept        // the end of a match, as position arg
	nodeFork          // next, or else the junction arg
	nodeAssert        // next, if look holds
	nodeMark          // next, passing the group boundary in slot arg
	nodeAsk           // next, if lookaround arg holds
)

type node struct {
	op   nodeOp
	look Look
	arg  int32
	next Junction
}

// A Program is the Glushkov automaton of one or more patterns. It is immutable.
//
// Acceptance is listed among positions, so that it has a rank in the order of
// preference: pattern k accepts by reaching position Positions()+k, which
// reads nothing. The last positions are those that it follows.
type Program struct {
	nodes    []node
	start    Junction
	leaves   []Junction // the node of each position, then of each acceptance
	setOf    []int32    // for each position, its index in sets
	sets     []runeSet
	alphabet *Alphabet
	looks    []Look // the distinct assertions
	minLen   int
	perl     *perlForms // nil if it has none
}

// NewProgram builds the automaton that matches any of the trees, preferring
// the earliest. With unicodeWords, [Word] covers all scripts, not just ASCII.
// It panics on an intersection or complement that has not been lowered, and
// on a backreference or an atomic group.
func NewProgram(unicodeWords bool, trees ...*Expr) *Program {
	p := newProgram(trees)
	b := builder{Program: p}
	p.minLen = never
	accepts := make([]Junction, len(trees))
	for k := len(trees) - 1; k >= 0; k-- {
		accepts[k] = b.add(node{op: nodeAccept})
		first, minLen := b.build(trees[k], accepts[k])
		p.start, p.minLen = b.fork(first, p.start), min(p.minLen, minLen)
	}
	b.number(accepts)
	word := asciiWord
	if unicodeWords {
		word = runeset.Word()
	}
	p.alphabet = newAlphabet(p.sets, p.looks, word)
	p.shareAlphabet()
	return p
}

// Positions returns the number of positions that read a rune.
func (p *Program) Positions() int { return len(p.setOf) }

// Patterns returns the number of patterns.
func (p *Program) Patterns() int { return len(p.leaves) - len(p.setOf) }

// Alphabet returns the classes of runes that the program can tell apart.
func (p *Program) Alphabet() *Alphabet { return p.alphabet }

// MinLen returns a number of runes that no match is shorter than.
func (p *Program) MinLen() int { return p.minLen }

// First returns the junction of the positions that can begin a match.
func (p *Program) First() Junction { return p.start }

// Follow returns the junction of the positions that can come after pos.
func (p *Program) Follow(pos int32) Junction { return p.nodes[p.leaves[pos]].next }

// Runes returns what pos reads, as sorted lo, hi pairs. The caller must not
// change them.
func (p *Program) Runes(pos int32) []rune { return p.sets[p.setOf[pos]].pairs }

// Reads reports whether pos reads the runes of the class.
func (p *Program) Reads(pos, class int32) bool {
	return class != NoRune && p.sets[p.setOf[pos]].has(p.alphabet.sample[class])
}

// Alike returns the places at which each of the program's assertions has the
// same truth as at the given one, and so first and follow are the same.
func (p *Program) Alike(place Look) Look {
	alike := Always
	for _, look := range p.looks {
		if look&place == 0 {
			look = ^look
		}
		alike &= look
	}
	return alike
}

// Requires reports whether every match passes an assertion that implies look.
// With [BeginText] or [EndText] it tells whether the program is anchored.
func (p *Program) Requires(look Look) bool {
	implies := func(l Look) bool { return l&^look == 0 }
	found := false
	for _, l := range p.looks {
		found = found || implies(l)
	}
	return found && p.mustPass(func(n node) bool { return n.op == nodeAssert && implies(n.look) })
}

// mustPass reports whether every match passes a node for which is holds.
func (p *Program) mustPass(is func(node) bool) bool {
	reached := p.reach(is)
	for _, accept := range p.leaves[p.Positions():] {
		if reached[accept] {
			return false
		}
	}
	return true
}

// reach marks the nodes that the start leads to without going past one for which stop holds.
func (p *Program) reach(stop func(node) bool) []bool {
	reached := make([]bool, len(p.nodes))
	stack := append(make([]Junction, 0, 32), p.start)
	for len(stack) > 0 {
		j := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for ; !reached[j]; j = p.nodes[j].next {
			reached[j] = true
			n := p.nodes[j]
			if stop(n) {
				break
			}
			if n.op == nodeFork {
				stack = append(stack, Junction(n.arg))
			}
		}
	}
	return reached
}
