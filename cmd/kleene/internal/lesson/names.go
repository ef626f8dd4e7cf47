package lesson

// The library numbers the states that it makes. With KeepNames they are named
// for what they stand for, so that a result can be laid beside a worked solution.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

// rebuild returns an automaton like a that has the given states.
func (l *Lesson) rebuild(a *automata.Automaton, states []automata.State) (*automata.Automaton, error) {
	return automata.New(states, automata.Options{Alphabet: new(a.Alphabet()), MaxStates: l.MaxStates})
}

// rename gives the states of a new names. A name that is taken gains primes.
func (l *Lesson) rename(a *automata.Automaton, names []string) (*automata.Automaton, error) {
	states, taken := format.States(a), map[string]bool{}
	for q, name := range names {
		for taken[name] {
			name += "'"
		}
		states[q].Name, taken[name] = name, true
	}
	return l.rebuild(a, states)
}

// maxNameBytes bounds the names of one automaton, as a subset's can be long.
const maxNameBytes = 64 << 20

// meanings returns what each state of a stands for.
func meanings(a *automata.Automaton, meaning func(q int) string) ([]string, error) {
	names, size := make([]string, a.Len()), 0
	for q := range names {
		names[q] = meaning(q)
		size += len(names[q])
		if size > maxNameBytes {
			return nil, fmt.Errorf("the names of the states take over %d MiB; leave out --keep-names", maxNameBytes>>20)
		}
	}
	return names, nil
}

// present returns a new automaton, whose states have the given meanings: as
// their names, or else as a line of the steps. An empty title shows no table.
func (l *Lesson) present(title, what string, a *automata.Automaton, meaning func(q int) string) (*automata.Automaton, error) {
	if !l.KeepNames && !l.shows(a) {
		return a, nil
	}
	names, err := meanings(a, meaning)
	if err != nil {
		return nil, err
	}
	named, err := l.rename(a, names)
	if err != nil {
		return nil, err
	}
	if title != "" {
		l.Table(title, named)
	}
	if l.KeepNames {
		return named, nil
	}
	for q, name := range names {
		names[q] = fmt.Sprintf("%d = %s", q, name)
	}
	l.Say("Number the %s: %s.\n", what, strings.Join(names, ", "))
	return a, nil
}

// apart returns the names of the states of a and of b. If any are the same, all
// of b's gain a prime, so that a name still tells which automaton it is from.
func apart(a, b *automata.Automaton) (first, second []string) {
	first, second = format.Names(a), format.Names(b)
	taken := map[string]bool{}
	for _, name := range first {
		taken[name] = true
	}
	for slices.ContainsFunc(second, func(name string) bool { return taken[name] }) {
		for q := range second {
			second[q] += "'"
		}
	}
	return first, second
}

// fresh returns name, with primes if one of the lists has it.
func fresh(name string, lists ...[]string) []string {
	for taken := slices.Concat(lists...); slices.Contains(taken, name); {
		name += "'"
	}
	return []string{name}
}
