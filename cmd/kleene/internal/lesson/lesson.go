// Package lesson shows the work of a construction as a teacher would.
package lesson

import (
	"bytes"
	"fmt"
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

// A Lesson collects the text of the steps. Its methods do the constructions.
type Lesson struct {
	Textbook bool // the syntax of expressions

	text bytes.Buffer
	err  error
}

// Text returns what has been shown.
func (l *Lesson) Text() (string, error) { return l.text.String(), l.err }

// Say adds a line.
func (l *Lesson) Say(format string, args ...any) {
	if l.text.Len() > maxBytes {
		l.err = ErrTooLong
	}
	if l.err == nil {
		fmt.Fprintf(&l.text, format+"\n", args...)
	}
}

// fits reports whether a can be shown.
func (l *Lesson) fits(a *automata.Automaton) bool {
	if a.Len() > maxStates {
		l.err = ErrTooLong
	}
	return l.err == nil
}

// Table shows an automaton under a title.
func (l *Lesson) Table(title string, a *automata.Automaton) {
	if l.fits(a) {
		l.table(title, a, format.Names(a))
	}
}

func (l *Lesson) table(title string, a *automata.Automaton, names []string) {
	var table strings.Builder
	if l.err == nil {
		l.err = format.WriteNamedTable(&table, a, names)
	}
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

// Closures shows the ε-closure of each state that has an ε-edge.
func (l *Lesson) Closures(a *automata.Automaton) {
	if !l.fits(a) {
		return
	}
	names, shown := format.Names(a), false
	for q := range a.Len() {
		closure, seen := []int{q}, map[int]bool{q: true}
		for i := 0; i < len(closure); i++ {
			for _, e := range a.State(closure[i]).Edges {
				if e.Epsilon && !seen[e.To] {
					closure, seen[e.To] = append(closure, e.To), true
				}
			}
		}
		if len(closure) > 1 {
			if !shown {
				l.Say("ε-closures, the states that each reaches without reading:")
			}
			l.Say("  %s: %s", names[q], set(names, closure))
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
	if err != nil || !l.fits(a) || !l.fits(d) {
		return d, err
	}
	l.Closures(a)
	names := format.Names(a)
	subsets := make([]string, d.Len())
	numbers := make([]string, d.Len())
	for q := range subsets {
		subsets[q] = set(names, d.Origin(q))
		numbers[q] = fmt.Sprintf("%d = %s", q, subsets[q])
	}
	l.table("Subset construction:", d, subsets)
	l.Say("Number the subsets: %s.\n", strings.Join(numbers, ", "))
	return d, nil
}

// Minimize shows the subsets if a needs them, and then Moore's partitions.
func (l *Lesson) Minimize(a *automata.Automaton) (_ *automata.Automaton, err error) {
	if !a.IsDeterministic() {
		if a, err = l.Determinize(a); err != nil {
			return nil, err
		}
	}
	complete, err := a.Complete()
	if err != nil {
		return nil, err
	}
	if !l.fits(complete) {
		return nil, l.err
	}
	names := format.Names(complete)
	if complete.Len() > a.Len() {
		l.Table("Complete it, with the last state as the sink:", complete)
	}
	l.Say("Moore's partitions. Round 0 parts the final states from the others; each later")
	l.Say("round parts the states that some letter leads into different blocks:")
	round := 0
	minimal, err := complete.MinimizeByRounds(func(blocks [][]int) {
		sets := make([]string, len(blocks))
		for i, block := range blocks {
			sets[i] = set(names, block)
		}
		l.Say("  round %d: %s", round, strings.Join(sets, " "))
		round++
	})
	l.Say("Round %d parts nothing. Each block becomes a state, except one that cannot accept.\n", round)
	return minimal, err
}
