package automata

// Labels that overlap are split into classes: the largest sets of runes that no
// label divides. The bounds of all labels cut Unicode into intervals, and each
// label in turn splits the classes of the intervals that it covers.

import "slices"

type partition struct {
	classes []Class   // in order of their first runes; runes of no label are left out
	members [][]int32 // for each label, its classes
}

func newPartition(m *meter, labels []Class) partition {
	var cuts []rune // interval i is from cuts[i] up to cuts[i+1]
	for _, c := range labels {
		for i := range c.ranges {
			cuts = append(cuts, c.ranges.Bound(i))
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	intervals := func(c Class, visit func(i int)) {
		for lo, hi := range c.Ranges() {
			first, _ := slices.BinarySearch(cuts, lo)
			i := first
			for ; cuts[i] <= hi && m.ok(); i++ {
				visit(i)
			}
			m.spend(4 * (i - first))
		}
	}

	// Intervals have the same colour while the same labels cover them.
	colour, colours := make([]int, len(cuts)), 1
	for _, c := range labels {
		inside := map[int]int{}
		intervals(c, func(i int) {
			if inside[colour[i]] == 0 {
				inside[colour[i]] = colours
				colours++
			}
			colour[i] = inside[colour[i]]
		})
	}

	p := partition{members: make([][]int32, len(labels))}
	var order numbering[int]
	class := make([]int32, len(cuts))
	for i, c := range colour {
		if c == 0 {
			continue
		}
		var isNew bool
		class[i], isNew = order.number(c)
		if isNew {
			p.classes = append(p.classes, Class{})
		}
		to := &p.classes[class[i]]
		to.ranges = to.ranges.Append(cuts[i], cuts[i+1]-1)
	}
	for l, c := range labels {
		intervals(c, func(i int) {
			if p.classes[class[i]].ranges[0] == cuts[i] {
				p.members[l] = append(p.members[l], class[i])
			}
		})
		m.keep(4 * cap(p.members[l]))
	}
	return p
}

// partition splits the whole alphabet by the labels of a.
func (a *Automaton) partition(m *meter) partition {
	return newPartition(m, append(slices.Clip(a.labels), a.alphabet))
}

// Classes splits the alphabet into the fewest classes whose letters all have
// the same edges, in order of their first letters: the columns of a table.
func (a *Automaton) Classes() ([]Class, error) {
	m := a.meter()
	classes := a.mergeEdges(m).partition(m).classes
	if !m.ok() {
		return nil, m.err
	}
	return classes, nil
}

// mergeEdges joins the edges that have the same ends, and drops unused labels.
func (a *Automaton) mergeEdges(m *meter) *Automaton {
	b := newBuilder(m, a.alphabet)
	for q := range a.edges {
		s := a.State(q)
		from := b.copyState(a, q, s.Initial, s.Final)
		for _, e := range s.Edges {
			if e.Epsilon {
				b.edge(from, epsilon, int32(e.To))
			}
			b.read(from, e.On, int32(e.To))
		}
	}
	return b.finish()
}
