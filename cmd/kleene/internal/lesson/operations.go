package lesson

// The steps of running a word, and of the operations that make new states out of old.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

// Run shows the states that a is in after each letter of word.
func (l *Lesson) Run(a *automata.Automaton, word string) {
	if !l.fits(a) {
		return
	}
	names, states := format.Names(a), allStates(a)
	var current []int
	for q, s := range states {
		if s.Initial {
			current = append(current, q)
		}
	}
	current = closure(states, current...)
	l.Say("The run on %q:", word)
	l.Say("  start in %s", set(names, current))
	for _, r := range word {
		if len(current) == 0 || l.err != nil {
			break
		}
		var next []int
		for _, q := range current {
			for _, e := range states[q].Edges {
				if e.On.Contains(r) {
					next = append(next, e.To)
				}
			}
		}
		current = closure(states, next...)
		l.Say("  %s leads to %s", format.Label(automata.NewClass(r)), set(names, current))
	}
	final := slices.DeleteFunc(current, func(q int) bool { return !states[q].Final })
	l.Say("  final among these: %s\n", set(names, final))
}

// Complement shows the complete deterministic automaton whose states are swapped.
func (l *Lesson) Complement(a *automata.Automaton) (*automata.Automaton, error) {
	complete, err := l.Complete(a)
	if err != nil {
		return nil, err
	}
	l.Say("For the complement, swap the final states and the others.\n")
	return complete.Complement()
}

// Intersect shows the pairs of the product.
func (l *Lesson) Intersect(a, b *automata.Automaton) (*automata.Automaton, error) {
	product, err := automata.Intersect(a, b)
	if err != nil || !l.fits(product) {
		return product, err
	}
	var names [2][]string
	for i, side := range []*automata.Automaton{a, b} {
		l.Closures(side)
		if side, err = side.RemoveEpsilon(); err != nil {
			return nil, err
		}
		names[i] = format.Names(side)
	}
	pairs := make([]string, product.Len())
	for q := range pairs {
		p := product.Origin(q)
		pairs[q] = "(" + names[0][p[0]] + "," + names[1][p[1]] + ")"
	}
	l.table("The product runs both in step, and a pair is final if both its states are:", product, pairs)
	l.number("pairs", pairs)
	return product, nil
}

// Difference shows the complement of b, and its product with a.
func (l *Lesson) Difference(a, b *automata.Automaton) (*automata.Automaton, error) {
	l.Say("The difference is the intersection of the first with the complement of the second.\n")
	complement, err := l.Complement(b)
	if err != nil {
		return nil, err
	}
	return l.Intersect(a, complement)
}

// number shows what each state of a new automaton stands for.
func (l *Lesson) number(what string, meanings []string) {
	numbers := make([]string, len(meanings))
	for q, meaning := range meanings {
		numbers[q] = fmt.Sprintf("%d = %s", q, meaning)
	}
	l.Say("Number the %s: %s.\n", what, strings.Join(numbers, ", "))
}
