package literal

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode"
	"unicode/utf8"
)

func plain(texts ...string) []Literal {
	literals := make([]Literal, len(texts))
	for i, text := range texts {
		literals[i] = make(Literal, min(len(text), MaxLen))
		for k := range literals[i] {
			literals[i][k].Add(text[k])
		}
	}
	return literals
}

// folded is plain with the other cases that have the same length added.
func folded(texts ...string) []Literal {
	literals := plain(texts...)
	for i, n := range literals {
		for at, r := range texts[i] {
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				if bytes := string(other); len(bytes) == utf8.RuneLen(r) && at+len(bytes) <= len(n) {
					for k := range len(bytes) {
						n[at+k].Add(bytes[k])
					}
				}
			}
		}
	}
	return literals
}

// run returns n times the class whose ranges are given as pairs of bytes.
func run(ranges string, n int) Literal {
	var s ByteSet
	for i := 0; i < len(ranges); i += 2 {
		s.AddRange(ranges[i], ranges[i+1])
	}
	return slices.Repeat(Literal{s}, n)
}

// words returns n seeded words of 3 to 20 letters.
func words(n int) []string {
	const letters = "eeeetttaaooiinnsshrrdlcumwfgypbvk_"
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	list := make([]string, n)
	for i := range list {
		w := make([]byte, 3+rng.IntN(4+rng.IntN(15)))
		for k := range w {
			w[k] = letters[rng.IntN(len(letters))]
		}
		list[i] = string(w)
	}
	return list
}

func TestString(t *testing.T) {
	for want, n := range map[string]Literal{
		`a\[b\\ \x0A\xD0`:     plain("a[b\\ \n\xd0")[0],
		`[Gg][Oo]!`:           folded("go!")[0],
		`[0-9]{3}-[0-9a-f]`:   slices.Concat(run("09", 3), run("--", 1), run("09af", 1)),
		`[^\x0A]{2}`:          run("\x00\x09\x0b\xff", 2),
		`[\-\]\^][\x00-\xFF]`: slices.Concat(run("--]^", 1), run("\x00\xff", 1)),
		`[]`:                  {{}},
	} {
		if got := n.String(); got != want {
			t.Errorf("String() = %s, want %s", got, want)
		}
	}
}

func TestMasked(t *testing.T) {
	g := newGenerator(0)
	g.classes = 100
	for i := range 3000 {
		g.alphabet = string([]byte{byte(i), byte(g.Uint32())})
		s := g.set()
		mask, value, exact := s.masked()
		var hull ByteSet
		for b := range 256 {
			if byte(b)&mask == value {
				hull.Add(byte(b))
			}
		}
		if !s.within(&hull) || exact != (s == hull) {
			t.Fatalf("%v: hull %v, exact %v", s, hull, exact)
		}
	}
}

// The model does not know which words are common, so the bounds are wide.
func TestRateIsPlausible(t *testing.T) {
	for _, c := range []struct {
		lit       Literal
		low, high float64
	}{
		{plain("the")[0], 5e-4, 0.05},
		{plain("which")[0], 1e-6, 0.005},
		{plain("Sherlock Holmes")[0], 0, 1e-7},
		{plain("\xd0")[0], 0.1, 0.5},
		{plain("что")[0], 1e-5, 0.02},
		{plain("的")[0], 1e-4, 0.03},
		{run("AZaz", 8), 0.005, 0.15},
		{run("09", 4), 1e-3, 0.05},
		{run("09af", 32), 0, 1e-5},
		{run("\x00\xff", 5), 0.9, 1},
	} {
		if rate := Rate([]Literal{c.lit}); rate <= c.low || rate > c.high {
			t.Errorf("Rate(%v) = %.2g, want %g to %g", c.lit, rate, c.low, c.high)
		}
	}
}

func TestCostRisesWithDifficulty(t *testing.T) {
	last := 0.0
	for _, literals := range [][]Literal{plain("Sherlock"), folded(words(8)...), folded(words(200)...), folded(words(20000)...)} {
		cost := Cost(literals)
		if !(cost > last) {
			t.Errorf("%d literals cost %g, and fewer cost %g", len(literals), cost, last)
		}
		last = cost
	}
}
