package compile

// Intersection and complement have no Glushkov construction, so each is
// replaced, innermost first, by the minimal deterministic automaton of its
// language. That machine stands in the tree like any other subexpression, and
// the matchers need know nothing of boolean operators. The price is paid at
// compile time, where it can be exponential, and so it has limits.

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"unicode"
)

// DefaultMaxStates is the limit on states that [Lower] applies if given none.
const DefaultMaxStates = 100_000

const (
	maxTreeSize  = 1 << 23 // nodes, literal runes and machine edges, with shared subtrees written out
	maxTreeDepth = 200_000 // keeps recursion well inside a goroutine's stack

	// workPerState bounds the time and memory that few but huge states take.
	// A unit is about 20 ns or 4 bytes.
	workPerState = 1000
)

// ErrTooManyStates is wrapped by the error of [Lower] when a limit on states
// is passed.
var ErrTooManyStates = errors.New("boolean pattern too complex")

// Lower returns a pattern that [NewProgram] can take, with each intersection
// and complement replaced by an automaton. If there is none it returns p
// itself. UnicodeWords must be what NewProgram will be given.
//
// It is an error if an automaton needs more than maxStates states before it is
// minimized, or if all together take far more work than that many states
// usually do. Zero means [DefaultMaxStates]. It is also an error if a tree
// given to [NewPattern] is malformed, cyclic or has millions of nodes, or if it has
// a form that no automaton runs in linear time: [OpBackref], [OpAtomic], a group
// or \K inside a lookaround, \G inside one that is nested or of unbounded
// length or inside a lookbehind in a pattern of unbounded length, or any of
// Perl's operators inside an intersection or a complement. Those errors wrap [errors.ErrUnsupported].
func Lower(p *Pattern, unicodeWords bool, maxStates int) (*Pattern, error) {
	switch {
	case p == nil || p.tree == nil && p.parsed == nil && p.words == nil:
		return nil, errors.New("compile: the pattern has no tree")
	case maxStates < 0:
		return nil, fmt.Errorf("compile: the limit on states is %d: want a positive number, or 0 for the default", maxStates)
	case p.regular:
		return p, nil
	case maxStates == 0:
		maxStates = DefaultMaxStates
	}
	l := lowerer{
		unicodeWords: unicodeWords,
		groups:       len(p.names),
		maxStates:    maxStates,
		work:         workPerState * int64(min(max(maxStates, DefaultMaxStates), math.MaxInt32/workPerState)),
		done:         map[*Expr]lowered{},
	}
	root, err := l.lower(p.tree, 0)
	if err != nil {
		return nil, err
	}
	if err := root.forms.inPattern(root.expr); err != nil {
		return nil, l.locate(err, p.tree)
	}
	if root.expr == p.tree {
		return p, nil
	}
	return NewPattern(root.expr, p.names), nil
}

type lowerer struct {
	unicodeWords bool
	groups       int
	maxStates    int
	work         int64 // units left, for the whole pattern
	done         map[*Expr]lowered
}

// A lowered is a subtree without boolean operators, and its measures.
type lowered struct {
	expr                    *Expr
	size, positions, height int
	forms                   formSet
}

var (
	errTooLarge = fmt.Errorf("pattern too large: over %d parts once its repeats and boolean operators are written out", maxTreeSize)
	errTooDeep  = fmt.Errorf("compile: the tree has a cycle or is over %d levels deep", maxTreeDepth)
)

func (l *lowerer) lower(e *Expr, depth int) (lowered, error) {
	out, seen := l.done[e]
	if depth+out.height > maxTreeDepth {
		return lowered{}, errTooDeep
	}
	if seen {
		return out, nil
	}
	if err := l.check(e); err != nil {
		return lowered{}, err
	}
	out = measure(e)
	subs := make([]lowered, len(e.Sub))
	for i, sub := range e.Sub {
		s, err := l.lower(sub, depth+1)
		if err != nil {
			return lowered{}, err
		}
		if s.expr != sub {
			if out.expr == e {
				out.expr = new(*e)
				out.expr.Sub = slices.Clone(e.Sub)
			}
			out.expr.Sub[i] = s.expr
		}
		subs[i], out.forms = s, out.forms|s.forms
		out.size, out.positions, out.height = out.size+s.size, out.positions+s.positions, max(out.height, s.height+1)
		if out.size > maxTreeSize {
			return lowered{}, errTooLarge
		}
	}
	forms, err := out.forms.under(e)
	if err != nil {
		return lowered{}, l.locate(err, e)
	}
	out.forms = forms
	if e.Op == OpIntersect || e.Op == OpComplement {
		l.work -= int64(out.size)
		m, err := l.machine(subs, e.Op == OpComplement)
		if err != nil {
			return lowered{}, err
		}
		out = measure(&Expr{Op: opMachine, machine: m})
	}
	if out.size > maxTreeSize {
		return lowered{}, errTooLarge
	}
	l.done[e] = out
	return out, nil
}

// measure takes the measures of one node, leaving out its subtrees.
func measure(e *Expr) lowered {
	out := lowered{expr: e, size: 1}
	switch e.Op {
	case OpLiteral:
		out.positions = len(e.Runes)
		out.size = max(1, out.positions)
	case OpClass:
		out.positions = 1
	case opMachine:
		out.positions = len(e.machine.edges)
		out.size += 2*out.positions + len(e.machine.accept)
	}
	return out
}

// check tells what is wrong with one node, if anything is.
func (l *lowerer) check(e *Expr) error {
	if e == nil {
		return errors.New("compile: the tree has a nil node")
	}
	least, most := 0, 0
	switch e.Op {
	case OpNothing, OpEmpty, OpLiteral, OpClass, OpAssert, OpKeep, OpSearchStart, OpBackref:
	case OpConcat, OpUnion:
		most = math.MaxInt
	case OpIntersect:
		least, most = 1, math.MaxInt
	case OpStar, OpPlus, OpOptional, OpGroup, OpComplement, OpLookahead, OpLookbehind, OpAtomic:
		least, most = 1, 1
	default:
		if e.Op != opMachine || e.machine == nil {
			return fmt.Errorf("compile: the tree has a node with the unknown Op %d", e.Op)
		}
	}
	if len(e.Sub) < least || len(e.Sub) > most {
		return fmt.Errorf("compile: the tree has a node with Op %d and %d operands, which is the wrong number", e.Op, len(e.Sub))
	}
	if e.Op == OpGroup && (e.Group < 1 || e.Group >= l.groups) {
		return fmt.Errorf("compile: the tree has group %d, but its names allow for %d groups, numbered from 1", e.Group, l.groups-1)
	}
	if e.Op == OpClass && len(e.Runes)%2 != 0 {
		return errors.New("compile: the tree has a class with an odd number of runes: want lo, hi pairs")
	}
	for i, r := range e.Runes {
		if r < 0 || r > unicode.MaxRune {
			return fmt.Errorf("compile: the tree has the rune %#x, which is outside Unicode", r)
		}
		if e.Op == OpClass && i > 0 && (r < e.Runes[i-1] || r == e.Runes[i-1] && i%2 == 0) {
			return fmt.Errorf("compile: the tree has a class whose ranges overlap or are out of order at %#U", r)
		}
	}
	return nil
}

// machine returns the automaton of what all the operands match, or of what
// they do not.
func (l *lowerer) machine(operands []lowered, complement bool) (*machine, error) {
	d, err := l.determinize(operands)
	if err != nil {
		return nil, err
	}
	if complement {
		for state, look := range d.accept {
			d.accept[state] = ^look
		}
	}
	return l.trim(d.minimal())
}

// spend takes units from the work that is left, and fails if that runs out.
func (l *lowerer) spend(units int) error {
	l.work -= int64(units)
	if l.work < 0 {
		return fmt.Errorf("%w: its automata take more work than the limit of %d states allows; simplify the operands of & and ~, or raise the limit",
			ErrTooManyStates, max(l.maxStates, DefaultMaxStates))
	}
	return nil
}
