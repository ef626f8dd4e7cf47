// Package runeset holds sets of runes, and the named classes of the syntaxes.
package runeset

import (
	"cmp"
	"slices"
	"unicode"
)

// A Set is sorted lo, hi pairs that neither overlap nor touch. So equal sets
// have equal pairs, and a set operation is one merging pass.
type Set []rune

// All is the set of every rune.
var All = Set{0, unicode.MaxRune}

// New returns the set of lo, hi pairs that may overlap and come in any order.
func New(pairs ...rune) Set {
	ranges := make([][2]rune, 0, 16)
	for i := 0; i < len(pairs); i += 2 {
		ranges = append(ranges, [2]rune(pairs[i:]))
	}
	slices.SortFunc(ranges, func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) })
	s := make(Set, 0, len(pairs))
	for _, r := range ranges {
		s = s.Append(r[0], r[1])
	}
	return s
}

// FromTables returns the union of the tables.
func FromTables(tables ...*unicode.RangeTable) Set {
	var pairs []rune
	add := func(lo, hi, stride rune) {
		for ; stride > 1 && lo < hi; lo += stride {
			pairs = append(pairs, lo, lo)
		}
		pairs = append(pairs, lo, hi)
	}
	for _, t := range tables {
		for _, r := range t.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range t.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return New(pairs...)
}

// Append adds a range that begins no earlier than the last one does. Like the
// built-in append, and unlike the other methods, it may change s.
func (s Set) Append(lo, hi rune) Set {
	if n := len(s); n > 0 && lo <= s[n-1]+1 {
		s[n-1] = max(s[n-1], hi)
		return s
	}
	return append(s, lo, hi)
}

// Has reports whether r is in s.
func (s Set) Has(r rune) bool {
	i, exact := slices.BinarySearch(s, r)
	return exact || i%2 == 1
}

// Union returns the runes that are in s or in t. If that is one of the two, it
// shares its pairs, so that the copies in a counted repeat take no memory.
func (s Set) Union(t Set) Set {
	switch {
	case s.Includes(t):
		return s
	case t.Includes(s):
		return t
	}
	return s.combine(t, func(inS, inT bool) bool { return inS || inT })
}

// Includes reports whether all of t is in s.
func (s Set) Includes(t Set) bool {
	if len(s) > 0 && len(s) == len(t) && &s[0] == &t[0] {
		return true
	}
	for j := 0; j < len(t); j += 2 {
		i, _ := slices.BinarySearch(s, t[j])
		s = s[i&^1:]
		if len(s) == 0 || t[j] < s[0] || s[1] < t[j+1] {
			return false
		}
	}
	return true
}

// Intersect returns the runes that are in both s and t.
func (s Set) Intersect(t Set) Set {
	return s.combine(t, func(inS, inT bool) bool { return inS && inT })
}

// Minus returns the runes that are in s and not in t.
func (s Set) Minus(t Set) Set { return s.combine(t, func(inS, inT bool) bool { return inS && !inT }) }

// Negated returns the runes that are not in s.
func (s Set) Negated() Set { return All.Minus(s) }

// combine sweeps over the bounds of both sets. Having passed an odd number of
// a set's bounds means being inside it.
func (s Set) combine(t Set, keep func(inS, inT bool) bool) Set {
	var out Set
	var from rune
	for i, j := 0, 0; i < len(s) || j < len(t); {
		to := min(s.Bound(i), t.Bound(j))
		if from < to && keep(i%2 == 1, j%2 == 1) {
			out = out.Append(from, to-1)
		}
		if s.Bound(i) == to {
			i++
		}
		if t.Bound(j) == to {
			j++
		}
		from = to
	}
	return out
}

// Bound returns the ith rune at which membership changes.
func (s Set) Bound(i int) rune {
	if i >= len(s) {
		return unicode.MaxRune + 2
	}
	return s[i] + rune(i%2)
}

// Folded adds the other cases of each rune. Runes above limit have no case.
func (s Set) Folded(limit rune) Set {
	limit = min(limit, rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi))
	var others []rune
	for i := 0; i < len(s) && (s[i] > 'A' || s[i+1] < limit); i += 2 {
		for r := s[i]; r <= min(s[i+1], limit); r++ {
			for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
				if f <= limit && !s.Has(f) {
					others = append(others, f, f)
				}
			}
		}
	}
	return s.Union(New(others...))
}
