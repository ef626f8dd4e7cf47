package lesson

// The steps of running a word, and of the operations that make new states out of old.

import (
	"slices"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

// Run shows the states that a is in after each letter of word.
func (l *Lesson) Run(a *automata.Automaton, word string) {
	if !l.shows(a) {
		return
	}
	names, states := format.Names(a), format.States(a)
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
	if !l.ByHand() {
		return automata.Intersect(a, b)
	}
	return l.product(a, b, false)
}

// ProductUnion shows the union as a product. Both sides are made complete, so
// that neither stops the other from reading on.
func (l *Lesson) ProductUnion(a, b *automata.Automaton) (*automata.Automaton, error) {
	a, err := l.Complete(a)
	if err != nil {
		return nil, err
	}
	b, err = l.Complete(b)
	if err != nil {
		return nil, err
	}
	return l.product(a, b, true)
}

// product runs a and b in step. For a union, one final state makes a pair final.
func (l *Lesson) product(a, b *automata.Automaton, union bool) (*automata.Automaton, error) {
	pairs, err := automata.Intersect(a, b)
	if err != nil {
		return nil, err
	}
	var sides [2][]automata.State
	for i, side := range []*automata.Automaton{a, b} {
		l.Closures(side)
		closed, err := side.RemoveEpsilon()
		if err != nil {
			return nil, err
		}
		sides[i] = format.States(closed)
	}
	pair := func(q int) (x, y automata.State) { return sides[0][pairs.Origin(q)[0]], sides[1][pairs.Origin(q)[1]] }
	product, rule := pairs, "both its states are"
	if union {
		states := format.States(pairs)
		for q := range states {
			x, y := pair(q)
			states[q].Final = x.Final || y.Final
		}
		rule = "either of its states is"
		product, err = l.rebuild(pairs, states)
		if err != nil {
			return nil, err
		}
	}
	return l.present("The product runs both in step, and a pair is final if "+rule+":", "pairs", product, func(q int) string {
		x, y := pair(q)
		return "(" + x.Name + "," + y.Name + ")"
	})
}

// Difference shows the complement of b, and its product with a.
func (l *Lesson) Difference(a, b *automata.Automaton) (*automata.Automaton, error) {
	if !l.ByHand() {
		return automata.Difference(a, b)
	}
	l.Say("The difference is the intersection of the first with the complement of the second.\n")
	complement, err := l.Complement(b)
	if err != nil {
		return nil, err
	}
	return l.Intersect(a, complement)
}

// Union sets a and b side by side.
func (l *Lesson) Union(a, b *automata.Automaton) (*automata.Automaton, error) {
	if l.KeepNames {
		l.Say("Set the two side by side.\n")
	} else {
		l.Say("Set the two side by side, and number the states of the second after those of the first.\n")
	}
	union, err := automata.Union(a, b)
	if err != nil || !l.KeepNames {
		return union, err
	}
	first, second := apart(a, b)
	return l.rename(union, slices.Concat(first, second))
}

// Concat joins a to b through a new state.
func (l *Lesson) Concat(a, b *automata.Automaton) (*automata.Automaton, error) {
	l.Say("Add ε-edges from the final states of the first, through a new state, to the initial states of the second.\n")
	concat, err := automata.Concat(a, b)
	if err != nil || !l.KeepNames {
		return concat, err
	}
	first, second := apart(a, b)
	return l.rename(concat, slices.Concat(first, fresh("join", first, second), second))
}

// Star adds a state that a's words begin and end in.
func (l *Lesson) Star(a *automata.Automaton) (*automata.Automaton, error) {
	names, start := format.Names(a), []string{"0"}
	if l.KeepNames {
		start = fresh("start", names)
	}
	l.Say("Add a state %s, initial and final, with ε-edges to the old initial states and from the old final ones.\n", start[0])
	star, err := a.Star()
	if err != nil || !l.KeepNames {
		return star, err
	}
	return l.rename(star, slices.Concat(start, names))
}

// Reverse turns the edges of a round.
func (l *Lesson) Reverse(a *automata.Automaton) (*automata.Automaton, error) {
	l.Say("Turn each edge round, and swap the initial states with the final ones.\n")
	reverse, err := a.Reverse()
	if err != nil || !l.KeepNames || reverse.Len() == a.Len() {
		return reverse, err
	}
	// No state was final, so the reversal has a new initial one.
	names := format.Names(a)
	return l.rename(reverse, slices.Concat(names, fresh("start", names)))
}

// Trim removes the useless states of a.
func (l *Lesson) Trim(a *automata.Automaton) (*automata.Automaton, error) {
	l.Say("Keep the states that lie on a path from an initial state to a final one.\n")
	return a.Trim()
}

// Local builds the local automaton of a's first letters, last letters and factors.
func (l *Lesson) Local(a *automata.Automaton) (*automata.Automaton, error) {
	l.Say("Make a start state and a state for each letter, with an edge for each first letter and each factor.\n")
	locality, err := a.Locality()
	if err != nil {
		return nil, err
	}
	local := locality.Automaton
	if !l.KeepNames {
		return local, nil
	}
	names := slices.Repeat([]string{"start"}, local.Len())
	for _, s := range format.States(local) {
		for _, e := range s.Edges {
			names[e.To] = format.Label(e.On)
		}
	}
	return l.rename(local, names)
}
