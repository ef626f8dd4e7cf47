package format

// JFLAP and TikZ need a place for each state. A state's column is its distance
// from an initial state, so most edges lead one column to the right.

import "github.com/glush/glush/compile/automata"

type place struct{ column, row int }

// States returns the states of a.
func States(a *automata.Automaton) []automata.State {
	states := make([]automata.State, a.Len())
	for q := range states {
		states[q] = a.State(q)
	}
	return states
}

// layOut gives each state a place of its own. A state that cannot be reached
// starts a new search from the first column.
func layOut(states []automata.State) []place {
	places := make([]place, len(states))
	placed := make([]bool, len(states))
	heights := make([]int, len(states)+1)
	var queue []int
	put := func(q, column int) {
		if !placed[q] {
			places[q], placed[q] = place{column, heights[column]}, true
			heights[column]++
			queue = append(queue, q)
		}
	}
	for q, s := range states {
		if s.Initial {
			put(q, 0)
		}
	}
	for q := range states {
		for ; len(queue) > 0; queue = queue[1:] {
			for _, e := range states[queue[0]].Edges {
				put(e.To, places[queue[0]].column+1)
			}
		}
		put(q, 0)
	}
	return places
}
