package ahocorasick

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func random(rng *rand.Rand, n int, from ...string) string {
	var s strings.Builder
	for range n {
		s.WriteString(from[rng.IntN(len(from))])
	}
	return s.String()
}

// Each search is made in steps of random length, as behind a prefilter.
func TestFindEqualsRegexp(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 4000 {
		opt := Options{Decode: true, Fold: rng.IntN(2) == 0, rowBytes: rng.IntN(200)}
		words := make([]string, 1+rng.IntN(8))
		for i := range words {
			words[i] = random(rng, min(rng.IntN(60), 1+rng.IntN(5)), "a", "a", "a", "b", "k", "é", "è", "\ufffd")
		}
		expr := "(?:" + strings.Join(words, "|") + ")"
		if opt.Fold {
			expr = "(?i)" + expr
		} else if !slices.Contains(words, "") && !strings.Contains(expr, "\ufffd") {
			opt.Decode = false
		}
		text := random(rng, rng.IntN(60), "a", "a", "a", "b", "A", "k", "\u212a", "é", "É", "è", "\xc3", "\n")
		q := Query{Longest: rng.IntN(2) == 0}
		if rng.IntN(4) == 0 {
			expr = "(?m)" + expr + "$"
			q.EndsAt = func(end int) bool { return end == len(text) || text[end] == '\n' }
		}
		re, a := regexp.MustCompile(expr), New(words, opt)
		if q.Longest {
			re.Longest()
		}
		var got []int
		for from := 0; got == nil && from <= len(text); {
			last := from + rng.IntN(8)
			start, end := a.Find(text, from, last, q)
			if end >= 0 {
				got = []int{start, end}
			} else if start <= min(last, len(text)) {
				t.Fatalf("%s in %q: asked for starts up to %d, and told to go on from %d", expr, text, last, start)
			}
			from = start
		}
		if want := re.FindStringIndex(text); !slices.Equal(got, want) {
			t.Fatalf("%s, %+v, longest %v in %q: got %v, want %v", expr, opt, q.Longest, text, got, want)
		}
	}
}

func TestEveryByteInTheWords(t *testing.T) {
	var words []string
	for c := range 256 {
		words = append(words, string([]byte{byte(c), byte(255 - c)}))
	}
	a := New(words, Options{})
	for _, w := range words {
		if start, end := a.Find(w[:1]+w, 0, 3, Query{}); start != 1 || end != 3 {
			t.Errorf("%q: found at %d to %d", w, start, end)
		}
	}
}

// A long near miss at every offset must not be read again from each.
func TestNearMissesAreNotReread(t *testing.T) {
	a, text := New([]string{strings.Repeat("a", 1000) + "b"}, Options{}), strings.Repeat("a", 10_000)
	if start, _ := a.Find(text, 0, 0, Query{}); start < 1000 {
		t.Errorf("after a near miss of 1000 bytes the search goes on from %d", start)
	}
}
