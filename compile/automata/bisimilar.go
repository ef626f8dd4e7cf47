package automata

// Two states are bisimilar if both or neither accept the empty word and each
// letter leads them to the same kinds of state. They then have one language.
// Where two patterns end alike, this pairs their states in polynomial time, and
// the search up to congruence can start from those pairs as known.

import (
	"encoding/binary"
	"slices"
)

// A behaviour is what a state does, with its ε-closure.
type behaviour struct {
	state int32
	final bool
	edges []edge // labelled with classes
}

// bisimilar returns the groups of bisimilar states, numbered as in a [visit],
// or nil if m runs out.
func (s *search) bisimilar(m *meter) [][]int32 {
	s.begin(m, leanSubsets, leanSubsets)
	states := slices.Concat(s.left.behaviours(0), s.right.behaviours(int32(s.a.Len())))
	block := make([]int32, s.a.Len()+s.b.Len())
	var signature []byte
	var targets []int64
	// As in Moore's algorithm, each round splits the blocks by where their edges lead.
	for count := 1; m.ok(); {
		var signatures numbering[string]
		next := make([]int32, len(block))
		m.spend(len(block) / 4)
		for _, b := range states {
			targets = targets[:0]
			for _, e := range b.edges {
				targets = append(targets, int64(e.label)<<32|int64(block[e.to]))
			}
			slices.Sort(targets)
			signature = append(signature[:0], 0)
			if b.final {
				signature[0] = 1
			}
			for _, target := range slices.Compact(targets) {
				signature = binary.AppendVarint(signature, target)
			}
			next[b.state], _ = signatures.number(string(signature))
			m.spend(20 + 4*len(b.edges))
		}
		block = next
		if len(signatures.values) <= count && m.ok() {
			groups := make([][]int32, len(signatures.values))
			for _, b := range states {
				groups[block[b.state]] = append(groups[block[b.state]], b.state)
			}
			return groups
		}
		count = len(signatures.values)
	}
	return nil
}

// behaviours describes the states that subsets hold, with base added to their numbers.
func (s *subsets) behaviours(base int32) []behaviour {
	var all []behaviour
	for q := int32(0); int(q) < s.a.Len() && s.m.ok(); q++ {
		if !s.matters[q] {
			continue
		}
		n := s.number(q)
		b := behaviour{state: base + q, final: s.accepts(n)}
		for _, e := range s.edges(n) {
			for _, to := range s.statesOf(e.to) {
				b.edges = append(b.edges, edge{e.label, base + to})
			}
		}
		s.m.keep(8 * cap(b.edges))
		all = append(all, b)
	}
	return all
}
