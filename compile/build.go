package compile

import (
	"slices"
	"unicode"
)

// never is the least length of a match when there is none.
const never = 1 << 29

// A builder adds a tree to a program. It works from right to left, so
// that what follows a subtree is known by the time the subtree is built.
type builder struct {
	*Program
	asciiSets [2][unicode.MaxASCII + 1]int32 // by folding and rune: 1 + index in sets
	runeSets  map[foldedRune]int32
	classSets map[classID]int32
	pairs     []rune // backs the sets of literals

	forms   *perlForms      // shared with the bodies of lookarounds
	numbers map[*Expr]int32 // of the lookarounds
}

type foldedRune struct {
	r    rune
	fold bool
}

// A classID is the identity of a slice of ranges. The copies in a counted
// repeat share theirs, so \pL{1000} has one set.
type classID struct {
	first *rune
	len   int
}

// newProgram returns an empty program with room for the trees.
func newProgram(trees []*Expr) *Program {
	size := 1
	for _, tree := range trees {
		size += 2 + countNodes(tree)
	}
	const fewSets = 12
	return &Program{
		nodes:  make([]node, 1, size),
		leaves: make([]Junction, 0, size),
		setOf:  make([]int32, 0, size),
		sets:   make([]runeSet, 0, min(size, fewSets)),
	}
}

// countNodes estimates how many nodes a tree needs.
func countNodes(e *Expr) int {
	n := 1
	switch e.Op {
	case OpLiteral:
		n = len(e.Runes)
	case OpConcat:
		n = 0
	case OpUnion:
		n = len(e.Sub)
	case OpGroup, OpStar:
		n = 2
	case OpLookahead, OpLookbehind:
		return 1
	}
	for _, sub := range e.Sub {
		n += countNodes(sub)
	}
	return n
}

// build makes next follow the last positions of e. It returns the junction of
// e's first positions, which includes next if e is nullable, and the least
// number of runes that e matches.
func (b *builder) build(e *Expr, next Junction) (first Junction, minLen int) {
	switch e.Op {
	case OpNothing:
		return Nowhere, never
	case OpEmpty:
		return next, 0
	case OpLiteral:
		for _, r := range slices.Backward(e.Runes) {
			next = b.read(b.runeSet(r, e.Fold), next)
		}
		return next, len(e.Runes)
	case OpClass:
		return b.read(b.classSet(e.Runes), next), 1
	case OpAssert:
		return b.assert(e.Look, next), 0
	case OpConcat:
		for _, sub := range slices.Backward(e.Sub) {
			var n int
			next, n = b.build(sub, next)
			minLen = min(minLen+n, never)
		}
		return next, minLen
	case OpUnion:
		minLen = never
		for _, sub := range slices.Backward(e.Sub) {
			j, n := b.build(sub, next)
			first, minLen = b.fork(j, first), min(minLen, n)
		}
		return first, minLen
	case OpOptional:
		first, _ = b.build(e.Sub[0], next)
		return b.add(choice(first, next, e.Lazy)), 0
	case OpPlus, OpStar:
		return b.loop(e, next)
	case OpGroup:
		slot := int32(2 * e.Group)
		first, minLen = b.build(e.Sub[0], b.add(node{op: nodeMark, arg: slot + 1, next: next}))
		return b.add(node{op: nodeMark, arg: slot, next: first}), minLen
	case OpLookahead, OpLookbehind, OpSearchStart:
		return b.ask(e, next), 0
	case OpKeep:
		return b.keep(next), 0
	case opMachine:
		return b.embed(e.machine, next)
	default:
		panic("compile: NewProgram: the tree has an operator that must be lowered first")
	}
}

func (b *builder) loop(e *Expr, next Junction) (first Junction, minLen int) {
	again := b.add(node{})
	first, minLen = b.build(e.Sub[0], again)
	b.nodes[again] = choice(first, next, e.Lazy)
	switch {
	case e.Op == OpPlus:
		return first, minLen
	case minLen == 0:
		// A nullable x* is (x+)?. Otherwise an empty round would end at the
		// junction it entered by, and leaving the loop would lose its rank.
		return b.add(choice(first, next, e.Lazy)), 0
	default:
		return again, 0
	}
}

// embed gives each edge of the machine a position and each state a junction.
func (b *builder) embed(m *machine, next Junction) (first Junction, minLen int) {
	if len(m.accept) == 0 {
		return Nowhere, never
	}
	first = Junction(len(b.nodes))
	for range m.accept {
		b.add(node{op: nodeFork})
	}
	for state, look := range m.accept {
		exit := b.assert(look, next)
		b.nodes[first+Junction(state)].arg = int32(exit)
	}
	for _, e := range slices.Backward(m.edges) {
		from := first + Junction(e.from)
		j := b.assert(e.look, b.read(b.classSet(e.runes), first+Junction(e.to)))
		j = b.fork(j, b.nodes[from].next)
		b.nodes[from].next = j
	}
	if m.accept[0] == 0 {
		minLen = 1
	}
	return first, minLen
}

func choice(more, done Junction, lazy bool) node {
	if lazy {
		more, done = done, more
	}
	return node{op: nodeFork, next: more, arg: int32(done)}
}

func (p *Program) add(n node) Junction {
	p.nodes = append(p.nodes, n)
	return Junction(len(p.nodes) - 1)
}

func (p *Program) fork(preferred, other Junction) Junction {
	if preferred == Nowhere || other == Nowhere {
		return max(preferred, other)
	}
	return p.add(node{op: nodeFork, next: preferred, arg: int32(other)})
}

func (p *Program) assert(look Look, next Junction) Junction {
	switch look {
	case 0:
		return Nowhere
	case Always:
		return next
	}
	if !slices.Contains(p.looks, look) {
		p.looks = append(p.looks, look)
	}
	return p.add(node{op: nodeAssert, look: look, next: next})
}

func (b *builder) read(set int32, next Junction) Junction {
	j := b.add(node{op: nodeRead, next: next})
	b.leaves, b.setOf = append(b.leaves, j), append(b.setOf, set)
	return j
}

// number puts the positions in left-to-right order, with the acceptances last.
func (b *builder) number(accepts []Junction) {
	slices.Reverse(b.leaves)
	slices.Reverse(b.setOf)
	b.leaves = append(b.leaves, accepts...)
	for pos, j := range b.leaves {
		b.nodes[j].arg = int32(pos)
	}
}

func (b *builder) runeSet(r rune, fold bool) int32 {
	if uint32(r) <= unicode.MaxASCII {
		known := &b.asciiSets[0][r]
		if fold {
			known = &b.asciiSets[1][r]
		}
		if *known == 0 {
			*known = 1 + b.addSet(b.cases(r, fold))
		}
		return *known - 1
	}
	set, ok := b.runeSets[foldedRune{r, fold}]
	if !ok {
		if b.runeSets == nil {
			b.runeSets = map[foldedRune]int32{}
		}
		set = b.addSet(b.cases(r, fold))
		b.runeSets[foldedRune{r, fold}] = set
	}
	return set
}

// cases returns r, with its other cases if fold is set, as sorted pairs.
func (b *builder) cases(r rune, fold bool) []rune {
	if b.pairs == nil {
		b.pairs = make([]rune, 0, 2*cap(b.sets))
	}
	at := len(b.pairs)
	b.pairs = append(b.pairs, r, r)
	if fold {
		for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
			b.pairs = append(b.pairs, f, f)
		}
		slices.Sort(b.pairs[at:])
	}
	return slices.Clip(b.pairs[at:])
}

func (b *builder) classSet(pairs []rune) int32 {
	// A pattern has few classes as a rule, and often writes one of them twice.
	const recent = 8
	for i := len(b.sets) - 1; i >= max(len(b.sets)-recent, 0); i-- {
		if known := b.sets[i].pairs; len(known) == len(pairs) && (len(pairs) == 0 || &known[0] == &pairs[0] || slices.Equal(known, pairs)) {
			return int32(i)
		}
	}
	if len(b.sets) < recent {
		return b.addSet(pairs)
	}
	var id classID
	if len(pairs) > 0 {
		id = classID{&pairs[0], len(pairs)}
	}
	set, ok := b.classSets[id]
	if !ok {
		if b.classSets == nil {
			b.classSets = map[classID]int32{}
		}
		set = b.addSet(pairs)
		b.classSets[id] = set
	}
	return set
}

func (b *builder) addSet(pairs []rune) int32 {
	b.sets = append(b.sets, newRuneSet(pairs))
	return int32(len(b.sets) - 1)
}
