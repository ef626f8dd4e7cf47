package set

// What a collector and a cursor have in common: listing hits, searching their windows,
// and keeping count of what that costs.

import (
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/prefilter/multi"
)

// Costs are in bytes read.
const (
	freeCost   = 32   // a hit that costs no more is not counted
	windowCost = 64   // of calling a matcher
	spareCost  = 4096 // what a rule's hits may cost beyond the length of the text
)

// tooCostly reports whether a rule's own matcher would do better than its hits have.
func tooCostly(spent int, text string) bool { return spent-spareCost > len(text) }

type scanner struct {
	scratch multi.Scratch
	hits    []multi.Hit
}

// scan returns the hits in the chunk at an offset. They are valid until the next call.
func (s *scanner) scan(l *layout, text string, at int) []multi.Hit {
	s.hits = l.Scan(s.hits[:0], &s.scratch, text, at, at+min(l.Chunk, len(text)-at))
	return s.hits
}

// searchWindow returns -1 if the rule has no match within text[lo:hi], and
// otherwise the end of one. An end beyond hi proves nothing, since assertions
// there may have seen where the text was cut.
func (l *list) searchWindow(rule int32, text string, lo, hi int) (end int) {
	var bounds [2]int
	in := plan.Input{Text: text[:hi+min(utf8.UTFMax, len(text)-hi)], At: lo, Earliest: true}
	return l.Matcher(int(rule)).Search(in, bounds[:]).End
}

// A sparseMap has a T for each rule that a search has met. Resetting it takes time
// for those alone.
type sparseMap[T any] struct {
	entries []*T // by rule
	met     []int32
	spare   []*T
}

func (m *sparseMap[T]) peek(rule int32) *T {
	if m.entries == nil {
		return nil
	}
	return m.entries[rule]
}

// of returns the entry of one of so many rules, which is zero at first.
func (m *sparseMap[T]) of(rule int32, rules int) *T {
	if m.entries == nil {
		m.entries = make([]*T, rules)
	}
	if m.entries[rule] == nil {
		if len(m.met) == len(m.spare) {
			m.spare = append(m.spare, new(T))
		}
		m.entries[rule], m.met = m.spare[len(m.met)], append(m.met, rule)
	}
	return m.entries[rule]
}

func (m *sparseMap[T]) reset() {
	var zero T
	for _, rule := range m.met {
		*m.entries[rule], m.entries[rule] = zero, nil
	}
	m.met = m.met[:0]
}
