package runeset

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode"
)

func TestOperationsAgreeWithMembership(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 1))
	random := func() Set {
		var pairs []rune
		for range rng.IntN(5) {
			lo := rng.Int32N(130)
			pairs = append(pairs, lo, lo+rng.Int32N(20))
		}
		return New(pairs...)
	}
	for range 500 {
		a, b := random(), random()
		for name, test := range map[string]struct {
			got  Set
			want func(rune) bool
		}{
			"Union":     {a.Union(b), func(r rune) bool { return a.Has(r) || b.Has(r) }},
			"Intersect": {a.Intersect(b), func(r rune) bool { return a.Has(r) && b.Has(r) }},
			"Minus":     {a.Minus(b), func(r rune) bool { return a.Has(r) && !b.Has(r) }},
			"Negated":   {a.Negated().Intersect(Set{0, 159}), func(r rune) bool { return !a.Has(r) }},
			"Folded":    {a.Folded(unicode.MaxASCII), func(r rune) bool { return a.Has(r) || ASCII["alpha"].Has(r) && a.Has(r^0x20) }},
		} {
			var want Set
			for r := range rune(160) {
				if test.want(r) {
					want = want.Append(r, r)
				}
			}
			if !slices.Equal(test.got, want) {
				t.Fatalf("%s of %v and %v is %v, want %v", name, a, b, test.got, want)
			}
		}
	}
}
