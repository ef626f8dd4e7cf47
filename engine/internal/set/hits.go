package set

// What a tally and a cursor have in common: listing hits, searching their windows,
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

// tooDear reports whether a rule's own matcher would do better than its hits have.
func tooDear(spent int, text string) bool { return spent-spareCost > len(text) }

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

// A ledger has a T for each rule that a search has met. Resetting it takes time
// for those alone.
type ledger[T any] struct {
	entries []*T // by rule
	met     []int32
	spare   []*T
}

func (l *ledger[T]) peek(rule int32) *T {
	if l.entries == nil {
		return nil
	}
	return l.entries[rule]
}

// of returns the entry of one of so many rules, which is zero at first.
func (l *ledger[T]) of(rule int32, rules int) *T {
	if l.entries == nil {
		l.entries = make([]*T, rules)
	}
	if l.entries[rule] == nil {
		if len(l.met) == len(l.spare) {
			l.spare = append(l.spare, new(T))
		}
		l.entries[rule], l.met = l.spare[len(l.met)], append(l.met, rule)
	}
	return l.entries[rule]
}

func (l *ledger[T]) reset() {
	var zero T
	for _, rule := range l.met {
		*l.entries[rule], l.entries[rule] = zero, nil
	}
	l.met = l.met[:0]
}
