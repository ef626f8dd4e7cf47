// Package lesson shows the work of a construction as a teacher would.
package lesson

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

// A lesson is for reading, and its text can grow with the cube of the states.
const (
	maxStates = 1000
	maxBytes  = 16 << 20
)

// ErrTooLong says that the work is too long to show.
var ErrTooLong = fmt.Errorf("the work is too long to show, with over %d states or %d MiB of text; leave out --steps", maxStates, maxBytes>>20)

// A Lesson does constructions, and collects the text of their steps.
type Lesson struct {
	Show      bool // whether to collect any
	KeepNames bool // whether new states are named for what they stand for
	Textbook  bool // the syntax of expressions
	MaxStates int

	text bytes.Buffer
	err  error
}

// Text returns what has been shown since the last Reset.
func (l *Lesson) Text() (string, error) { return l.text.String(), l.err }

// Reset forgets what has been shown.
func (l *Lesson) Reset() {
	l.text.Reset()
	l.err = nil
}

// ByHand reports whether constructions go as they do on paper. Otherwise only
// the result matters, and they take the fastest way to it.
func (l *Lesson) ByHand() bool { return l.Show || l.KeepNames }

// Say adds a line.
func (l *Lesson) Say(format string, args ...any) {
	if l.text.Len() > maxBytes {
		l.err = ErrTooLong
	}
	if l.Show && l.err == nil {
		fmt.Fprintf(&l.text, format+"\n", args...)
	}
}

// shows reports whether a is to be shown, and can be.
func (l *Lesson) shows(a *automata.Automaton) bool {
	if l.Show && a.Len() > maxStates {
		l.err = ErrTooLong
	}
	return l.Show && l.err == nil
}

// Table shows an automaton under a title.
func (l *Lesson) Table(title string, a *automata.Automaton) {
	if !l.shows(a) {
		return
	}
	var table strings.Builder
	l.err = format.WriteTable(&table, a)
	l.Say("%s", title)
	for line := range strings.Lines(table.String()) {
		l.Say("  %s", strings.TrimSuffix(line, "\n"))
	}
	l.Say("")
}

// set writes the states with the given numbers as a set.
func set(names []string, states []int) string {
	members := make([]string, len(states))
	for i, q := range states {
		members[i] = names[q]
	}
	return "{" + strings.Join(members, ",") + "}"
}

// closure returns, in order, the states that ε-edges reach from those given.
func closure(states []automata.State, from ...int) []int {
	var reached []int
	seen := make([]bool, len(states))
	for pending := slices.Clone(from); len(pending) > 0; pending = pending[1:] {
		q := pending[0]
		if seen[q] {
			continue
		}
		reached, seen[q] = append(reached, q), true
		for _, e := range states[q].Edges {
			if e.Epsilon {
				pending = append(pending, e.To)
			}
		}
	}
	slices.Sort(reached)
	return reached
}

// Closures shows the ε-closure of each state that has an ε-edge.
func (l *Lesson) Closures(a *automata.Automaton) {
	if !l.shows(a) {
		return
	}
	names, states, shown := format.Names(a), format.States(a), false
	for q := range states {
		if reached := closure(states, q); len(reached) > 1 {
			if !shown {
				l.Say("ε-closures, the states that each reaches without reading:")
			}
			l.Say("  %s: %s", names[q], set(names, reached))
			shown = true
		}
	}
	if shown {
		l.Say("")
	}
}

// Determinize shows the subset table.
func (l *Lesson) Determinize(a *automata.Automaton) (*automata.Automaton, error) {
	d, err := a.Determinize()
	if err != nil || !l.ByHand() {
		return d, err
	}
	l.Closures(a)
	names := format.Names(a)
	return l.present("Subset construction:", "subsets", d, func(q int) string { return set(names, d.Origin(q)) })
}

// Complete shows the subsets and the sink, if a needs them.
func (l *Lesson) Complete(a *automata.Automaton) (_ *automata.Automaton, err error) {
	if !a.IsDeterministic() {
		a, err = l.Determinize(a)
		if err != nil {
			return nil, err
		}
	}
	complete, err := a.Complete()
	if err == nil && complete.Len() > a.Len() {
		l.Table("Complete it, with the last state as the sink:", complete)
	}
	return complete, err
}

// Minimize shows the completion of a, and then Moore's partitions.
func (l *Lesson) Minimize(a *automata.Automaton) (*automata.Automaton, error) {
	if !l.ByHand() {
		return a.Minimize()
	}
	complete, err := l.Complete(a)
	if err != nil {
		return nil, err
	}
	if l.Show && !l.shows(complete) {
		return nil, l.err
	}
	l.Say("Moore's partitions. Round 0 separates the final states from the others; each later")
	l.Say("round separates the states that some letter leads into different blocks:")
	names, round := format.Names(complete), 0
	blockOf := make([]string, complete.Len())
	alone := make([]bool, complete.Len())
	minimal, err := complete.MinimizeByRounds(func(blocks [][]int) {
		sets := make([]string, len(blocks))
		for i, block := range blocks {
			sets[i] = set(names, block)
			for _, q := range block {
				blockOf[q], alone[q] = sets[i], len(block) == 1
			}
		}
		l.Say("  round %d: %s", round, strings.Join(sets, " "))
		round++
	})
	if err != nil {
		return nil, err
	}
	l.Say("Round %d changes nothing.", round)
	old := counterparts(minimal, complete)
	kept := map[string]bool{}
	for _, q := range old {
		kept[blockOf[q]] = true
	}
	if dead := slices.IndexFunc(blockOf, func(block string) bool { return !kept[block] }); dead >= 0 {
		l.Say("Drop the block %s, from which no word is accepted.", blockOf[dead])
	}
	if l.KeepNames {
		l.Say("")
	}
	return l.present("", "blocks", minimal, func(q int) string {
		if l.KeepNames && alone[old[q]] {
			return names[old[q]]
		}
		return blockOf[old[q]]
	})
}

// counterparts returns, for each state of a minimal automaton, a state that the
// same word reaches in a complete one of the same language.
func counterparts(minimal, complete *automata.Automaton) []int {
	states := format.States(complete)
	same := make([]int, minimal.Len())
	same[0] = slices.IndexFunc(states, func(s automata.State) bool { return s.Initial })
	for q := range same { // numbered breadth first, so same[q] is known by now
		for _, e := range minimal.State(q).Edges {
			for letter := range e.On.Runes() {
				edges := states[same[q]].Edges
				same[e.To] = edges[slices.IndexFunc(edges, func(x automata.Edge) bool { return x.On.Contains(letter) })].To
				break
			}
		}
	}
	return same
}
