package wordlist

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestAgainstRegexp(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	random := func(n int, from ...string) string {
		var s strings.Builder
		for range n {
			s.WriteString(from[rng.IntN(len(from))])
		}
		return s.String()
	}
	for range 3000 {
		opt := Options{IgnoreCase: rng.IntN(2) == 0, Longest: rng.IntN(2) == 0, WholeLines: rng.IntN(5) == 0, rowBytes: rng.IntN(200)}
		words := make([]string, 1+rng.IntN(8))
		for i := range words {
			words[i] = random(min(rng.IntN(30), 1+rng.IntN(4)), "a", "a", "b", "k", "é", "è")
		}
		expr := "(?:" + strings.Join(words, "|") + ")"
		if opt.IgnoreCase {
			expr = "(?i)" + expr
		}
		if opt.WholeLines {
			expr = "^" + expr + "$"
		}
		re, list := regexp.MustCompile(expr), New(words, opt)
		if opt.Longest {
			re.Longest()
		}
		text := random(rng.IntN(300), "a", "a", "b", "A", "k", "\u212a", "é", "É", "è", "\xc3", "\n")
		var want, got []int
		start := 0
		for line := range strings.SplitSeq(text, "\n") {
			loc := make([]int, 2)
			if !list.FindAt([]byte(line), 0, loc) {
				loc = nil
			}
			if !slices.Equal(loc, re.FindStringIndex(line)) {
				t.Fatalf("%s, %+v in %q: got %v, want %v", expr, opt, line, loc, re.FindStringIndex(line))
			}
			if loc != nil {
				want = append(want, start, start+len(line))
			}
			start += len(line) + 1
		}
		for start, end := range list.Lines([]byte(text)) {
			got = append(got, start, end)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%s in %q: lines %v, want %v", expr, text, got, want)
		}
	}
}

func TestWholeWords(t *testing.T) {
	list := New([]string{"a-b", "b", "b-c", "b-cd"}, Options{Longest: true, IsWord: func(r rune) bool { return r != '-' && r != ' ' }})
	for text, want := range map[string][]int{"xa-b": {3, 4}, "b-cde": {0, 1}, "éb b-cd": {4, 8}, "ab bé": {0, 0}} {
		got := make([]int, 2)
		if list.FindAt([]byte(text), 0, got); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
