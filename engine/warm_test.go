package engine

// Most short calls are answered from cached transitions alone, by loops that
// give up at the first one that is missing. A wrong turn in them shows only if
// some earlier text has cached it, so these tests run many texts that are alike.

import (
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/gen"
)

// compareWarm checks a pattern on the texts, and again once all have been seen.
func compareWarm(t *testing.T, pattern string, o Options, texts []string) {
	t.Helper()
	r, err := newOracle(pattern, o)
	if err != nil {
		t.Fatalf("%#q: %v", pattern, err)
	}
	// The first has a plan only once it is warm, and the second at once.
	all := variants(t, pattern, o)[:2]
	right := make([]answers, len(texts))
	for i, text := range texts {
		right[i] = r.answer(text, -1)
		right[i].check(t, all)
	}
	all[0].MatchString(strings.Repeat(" ", gen.Long))
	for _, a := range right {
		a.check(t, all)
	}
}

// cuts returns every prefix and suffix of the text, even those that split a rune.
func cuts(text string) (parts []string) {
	for i := range len(text) + 1 {
		parts = append(parts, text[:i], text[i:])
	}
	return parts
}

func TestWarmCalls(t *testing.T) {
	for _, kind := range gen.Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			forSeeds(t, 8, func(t *testing.T, g gen.Gen) {
				pattern := kind.Pattern(g)
				o := Options{Longest: g.IntN(6) == 0, Bytes: g.IntN(6) == 0}
				text := g.Text(gen.Short, pattern)
				compareWarm(t, pattern, o, cuts(text[:min(len(text), 2*gen.Short)]))
			})
		})
	}
}

// A search of cached transitions may begin at a literal, and may end at the end of the text.
func TestWarmEnds(t *testing.T) {
	for _, c := range []struct{ name, pattern, text string }{
		{"the match begins before the literal", `\w+@@\d`, "ab@@1"},
		{"the literal begins inside a rune", `\x{fffd}quiz\d*`, "équiz1"},
		{"an assertion looks before the literal", `\bquiz\d`, "aquiz1"},
		{"literals are probed as one", `quiz|QUIZ`, "quIZ QUIZ"},
		{"an empty match at the end", `(?m)$`, "ab"},
		{"a match decided at the limit of a cached search", `a+$|b`, strings.Repeat("a", 140) + "b"},
	} {
		t.Run(c.name, func(t *testing.T) { compareWarm(t, c.pattern, Options{}, cuts(c.text)) })
	}
}

// The capture walk passes over a field eight bytes at a time, and has to stop at
// whatever would take it elsewhere.
func TestWarmFields(t *testing.T) {
	filler := strings.Repeat("x", 10)
	for _, pattern := range []string{
		`([^;]*);(.*)`, `^([^;]*)(;?)`, `(\S+)\s(.*)`, `^([^;,]*)(.?)`, `([^é]*)(.*)`, `([^;é]*)(.*)`, `((?i)[^k]*)(.*)`,
		`([^\x{fffd}]*)(.*)`, `^(.*?);`, `^((?s).*?)(;|$)`, `^((?s).*);(.*);`, `^(x*?)`, `^(?:(;)|(?s).)*`,
		`(?m)^((?s).*?)$`, `^((?s).*?)\b(;?)`, `^(?s)(?:.(?m:^())?)*`,
	} {
		var texts []string
		for _, stop := range []string{";", ",", " ", "\n", "\x00", "é", "世", "\u212a", "\xb8", "\xe4\xb8"} {
			for before := range 9 {
				texts = append(texts, filler[:before+1]+stop+filler+";"+filler+stop+filler[before:])
			}
		}
		for _, o := range []Options{{}, {Longest: true}, {Bytes: true}} {
			compareWarm(t, pattern, o, texts)
		}
	}
}
