package automata

// An assertion is first an edge that reads nothing. It is resolved by pairing
// each state with the kind of the rune before and the kinds that may come next.
//
// An operand of an intersection or a complement cannot be resolved that way, as
// it may look past its own ends. Its context is spelt out instead: it becomes a
// language of marked words, each a mark for the kind before, the text, and a
// mark for the kind after. Those are plain languages, to which the plain
// operations apply, and in the result the marks turn back into assertions.

import (
	"slices"

	"github.com/glush/glush/compile"
)

// The marks are surrogates, which no text holds. The mark for a kind is one of
// these two bases plus the number of the kind.
const (
	beforeMark = firstSurrogate
	afterMark  = beforeMark + compile.Kinds
)

var (
	beforeMarks = Class{[]rune{beforeMark, afterMark - 1}}
	afterMarks  = Class{[]rune{afterMark, afterMark + compile.Kinds - 1}}
	allMarks    = beforeMarks.Union(afterMarks)

	runesOfKind = [compile.Kinds]Class{
		compile.Other:   everyRune.Minus(wordRunes).Minus(ClassOf("\n")),
		compile.Word:    wordRunes,
		compile.Newline: ClassOf("\n"),
	}
)

// places returns the assertion that the kind before is k, and the assertion
// that the kind after is k.
func places(k compile.Kind) (before, after compile.Look) {
	for other := range compile.Kind(compile.Kinds) {
		before |= compile.Between(k, other)
		after |= compile.Between(other, k)
	}
	return before, after
}

func (t *thompson) assert(from int32, look compile.Look, to int32) {
	if look == compile.Always {
		t.edge(from, epsilon, to)
		return
	}
	t.looks[look] = true
	t.edge(from, epsilon-1-int32(look), to)
}

// lookOf returns the assertion of an edge that reads nothing.
func lookOf(label int32) compile.Look {
	if label == epsilon {
		return compile.Always
	}
	return compile.Look(epsilon - 1 - label)
}

// alike reports whether no assertion sees a difference between a rune of kind
// k before it and one of kind Other.
func alike(looks map[compile.Look]bool, k compile.Kind) bool {
	for look := range looks {
		for after := range compile.Kind(compile.Kinds) {
			if (look&compile.Between(k, after) == 0) != (look&compile.Between(compile.Other, after) == 0) {
				return false
			}
		}
	}
	return true
}

// resolve returns an automaton without assertions for the whole strings that a
// accepts, or for its marked words, and the state of a behind each new state.
func resolve(m *meter, a *Automaton, looks map[compile.Look]bool, marked bool) (*Automaton, []int32) {
	// A new state is an old one with the contexts that are still possible there.
	// They differ only in the kind of the next rune, as the last one is known.
	type context struct {
		state    int32
		possible compile.Look
	}
	var past, next [compile.Kinds]compile.Look // the places just past a kind, and just ahead of it
	for k := range compile.Kind(compile.Kinds) {
		past[k], next[k] = places(k)
		if alike(looks, k) {
			past[k] = past[compile.Other]
		}
	}

	b := newBuilder(m, a.alphabet)
	var seen numbering[context]
	reach := func(c context) int32 {
		q, isNew := seen.number(c)
		if isNew {
			b.state(q == 0, !marked && a.final[c.state] && c.possible&next[compile.Edge] != 0)
		}
		return q
	}
	var end int32
	if marked {
		// These two have no possible place, so the search finds no edge for them.
		b.alphabet = a.alphabet.Union(allMarks)
		start := reach(context{state: 0})
		end, _ = seen.number(context{state: -1})
		b.state(false, true)
		for k := range rune(compile.Kinds) {
			b.read(start, Class{[]rune{beforeMark + k, beforeMark + k}}, reach(context{0, past[k]}))
		}
	} else {
		reach(context{0, past[compile.Edge]})
	}

	parts := make([][compile.Kinds]int32, len(a.labels)) // the runes of each kind in each label
	for l, c := range a.labels {
		for k, runes := range runesOfKind {
			parts[l][k] = b.label(c.intersect(runes))
		}
	}
	for from := int32(0); int(from) < len(seen.values) && m.ok(); from++ {
		c := seen.values[from]
		if c.possible == 0 {
			continue
		}
		for _, e := range a.edges[c.state] {
			if e.label < 0 {
				if still := c.possible & lookOf(e.label); still != 0 {
					b.edge(from, epsilon, reach(context{e.to, still}))
				}
				continue
			}
			for k, part := range parts[e.label] {
				if c.possible&next[k] != 0 && !b.labels[part].empty() {
					b.edge(from, part, reach(context{e.to, past[k]}))
				}
			}
		}
		for k := range rune(compile.Kinds) {
			if marked && a.final[c.state] && c.possible&next[k] != 0 {
				b.read(from, Class{[]rune{afterMark + k, afterMark + k}}, end)
			}
		}
	}
	source := make([]int32, len(seen.values))
	for q, c := range seen.values {
		source[q] = c.state
	}
	return b.finish(), source
}

// boolean returns the automaton of an intersection or a complement: of its
// marked words, if there is an assertion in it.
func (t *thompson) boolean(e *compile.Expr) *Automaton {
	if a, ok := t.pieces[e]; ok {
		return a
	}
	m := t.m
	operands := make([]*Automaton, len(e.Sub))
	looks := make([]map[compile.Look]bool, len(e.Sub))
	for i, sub := range e.Sub {
		inner := newThompson(m, t.alphabet, t.pieces)
		operands[i], looks[i] = inner.build(sub), inner.looks
	}
	marked := slices.ContainsFunc(looks, func(l map[compile.Look]bool) bool { return len(l) > 0 })
	a := everyWord(m, t.alphabet, marked)
	for i, operand := range operands {
		if marked {
			operand, _ = resolve(m, operand, looks[i], true)
		}
		if e.Op == compile.OpComplement {
			operand = operand.minimize(m).complement(m)
		}
		a = product(m, a, operand.shrink(m)).shrink(m)
	}
	a = a.mergeEdges(m)
	t.pieces[e] = a
	return a
}

// everyWord returns the automaton of all words, or of all marked words.
func everyWord(m *meter, alphabet Class, marked bool) *Automaton {
	b := newBuilder(m, alphabet)
	text := b.state(!marked, !marked)
	b.read(text, alphabet, text)
	if marked {
		b.read(b.state(true, false), beforeMarks, text)
		b.read(text, afterMarks, b.state(false, true))
	}
	return b.finish()
}

// insert adds a copy of a, which has no ε-edge, after state from, and returns
// its last state. Edges that read marks become assertions.
func (t *thompson) insert(a *Automaton, from int32) int32 {
	letters := make([]int32, len(a.labels)) // a label has letters or marks, never both
	looks := make([]compile.Look, len(a.labels))
	for l, c := range a.labels {
		letters[l] = t.label(c.Minus(allMarks))
		for k := range compile.Kind(compile.Kinds) {
			before, after := places(k)
			if c.Contains(beforeMark + rune(k)) {
				looks[l] |= before
			}
			if c.Contains(afterMark + rune(k)) {
				looks[l] |= after
			}
		}
	}
	base := int32(t.Len())
	var finals []int32
	for q, edges := range a.edges {
		here := t.state(false, false)
		for _, e := range edges {
			if looks[e.label] != 0 {
				t.assert(here, looks[e.label], base+e.to)
			} else {
				t.edge(here, letters[e.label], base+e.to)
			}
		}
		if a.final[q] {
			finals = append(finals, here)
		}
	}
	for _, q := range a.initial {
		t.edge(from, epsilon, base+q)
	}
	return t.after(finals...)
}
