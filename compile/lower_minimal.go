package compile

// The minimization of a DFA, and the trimming of its result into a machine.

import (
	"encoding/binary"
	"slices"
	"unicode"

	"github.com/glush/glush/compile/internal/hopcroft"
	"github.com/glush/glush/compile/internal/runeset"
)

// inverse returns the indexes in next of the transitions into each state s, as
// cells[offsets[s]:offsets[s+1]].
func (d *dfa) inverse() (offsets, cells []int32) {
	offsets, cells = make([]int32, len(d.accept)+1), make([]int32, len(d.next))
	for _, to := range d.next {
		offsets[to]++
	}
	for s := range d.accept {
		offsets[s+1] += offsets[s]
	}
	for cell, to := range d.next {
		offsets[to]--
		cells[offsets[to]] = int32(cell)
	}
	return offsets, cells
}

// minimal returns the automaton with equivalent states merged. States start in
// one block for each way of accepting.
func (d *dfa) minimal() *dfa {
	p := hopcroft.New(len(d.accept))
	for after := range Kind(Kinds) {
		var accepting []int32
		for s, look := range d.accept {
			if look&beforeKind(after) != 0 {
				accepting = append(accepting, int32(s))
			}
		}
		p.Split(accepting)
	}
	offsets, cells := d.inverse()
	letters := int32(d.letters)
	p.Refine(d.letters, func(s int32, visit func(letter, from int32)) {
		for _, cell := range cells[offsets[s]:offsets[s+1]] {
			visit(cell%letters, cell/letters)
		}
	})

	m := &dfa{alphabet: d.alphabet, letters: d.letters, next: make([]int32, 0, p.Len()*d.letters)}
	for before, s := range d.start {
		m.start[before] = p.Block[s]
	}
	for b := range p.Len() {
		s := p.States(b)[0]
		m.accept = append(m.accept, d.accept[s])
		for _, to := range d.row(s) {
			m.next = append(m.next, p.Block[to])
		}
	}
	return m
}

// sink returns the one state of a minimal automaton from which nothing is
// accepted, or -1.
func (d *dfa) sink() int32 {
	for state := range int32(len(d.accept)) {
		if d.accept[state] == 0 && !slices.ContainsFunc(d.row(state), func(to int32) bool { return to != state }) {
			return state
		}
	}
	return -1
}

// A trimmer writes a minimal automaton out as a machine, without its sink.
type trimmer struct {
	*lowerer
	dfa    *dfa
	out    machine
	sink   int32
	number map[int32]int     // in the machine, of each state met so far
	queue  []int32           // those states, by number
	ranges map[string][]rune // by list of letters; edges share them, and so share a set in a program
}

func (l *lowerer) trim(d *dfa) (*machine, error) {
	t := trimmer{lowerer: l, dfa: d, sink: d.sink(), number: map[int32]int{}, ranges: map[string][]rune{}}
	// State 0 does the work of every initial state, each where it applies.
	where := map[int32]Look{}
	for before, s := range d.start {
		where[s] |= afterKind(Kind(before))
	}
	if len(where) == 1 {
		t.number[d.start[0]] = 0
	}
	t.queue, t.out.accept = []int32{d.start[0]}, []Look{0}
	for _, s := range d.start {
		if look, ok := where[s]; ok {
			t.write(0, s, look)
			delete(where, s)
		}
	}
	for from := 1; from < len(t.queue); from++ {
		t.write(from, t.queue[from], Always)
		if len(t.out.edges) > maxTreeSize/2 {
			return nil, errTooLarge
		}
		if err := l.spend(0); err != nil {
			return nil, err
		}
	}
	return new(t.out), nil
}

// write gives a state of the machine the acceptance and the edges of a state
// of the automaton, under a condition.
func (t *trimmer) write(from int, state int32, look Look) {
	t.out.accept[from] |= t.dfa.accept[state] & look
	var targets []int32
	letters := map[int32][]byte{}
	for letter, to := range t.dfa.row(state) {
		if to == t.sink {
			continue
		}
		if letters[to] == nil {
			targets = append(targets, to)
		}
		letters[to] = binary.AppendUvarint(letters[to], uint64(letter))
	}
	for _, to := range targets {
		if _, ok := t.number[to]; !ok {
			t.number[to] = len(t.queue)
			t.queue, t.out.accept = append(t.queue, to), append(t.out.accept, 0)
		}
		runes, ok := t.ranges[string(letters[to])]
		if !ok {
			runes = t.runes(state, to)
			t.ranges[string(letters[to])] = runes
		}
		t.out.edges = append(t.out.edges, edge{from: from, to: t.number[to], look: look, runes: runes})
	}
}

// runes returns the ranges of runes that lead from one state to another.
func (t *trimmer) runes(from, to int32) []rune {
	a, row := t.dfa.alphabet, t.dfa.row(from)
	var pairs runeset.Set
	for span, class := range a.classOf {
		if row[class-1] != to {
			continue
		}
		hi := unicode.MaxRune
		if span+1 < len(a.classOf) {
			hi = a.start(span+1) - 1
		}
		pairs = pairs.Append(a.start(span), hi)
	}
	t.work -= int64(len(a.classOf)/8 + 2*len(pairs))
	return pairs
}
