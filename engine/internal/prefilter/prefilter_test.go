package prefilter

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

func program(t testing.TB, expr string) *compile.Program {
	t.Helper()
	p, err := compile.Parse(expr, 0)
	if err != nil {
		t.Fatal(err)
	}
	return compile.NewProgram(false, p.Tree())
}

// describe gives where the literals lie in a match, and the literals in order.
func describe(r Required, ok bool) string {
	place := "prefix"
	switch {
	case !ok:
		return "none"
	case r.Whole:
		place = "whole"
	case len(r.Before) > 0:
		place = "inner"
	}
	var texts []string
	for _, lit := range r.Literals {
		texts = append(texts, lit.String())
	}
	slices.Sort(texts)
	return place + " " + strings.Join(texts, " | ")
}

func TestLiteralsOfTypicalPatterns(t *testing.T) {
	defer simd.SetLevel(simd.Plain)() // whose costs every processor has
	for _, c := range []struct{ expr, want string }{
		{`Sherlock Holmes`, `whole Sherlock Holmes`},
		{`(?i)error`, `whole [Ee][Rr]{2}[Oo][Rr]`},
		{`foo|quux`, `whole foo | quux`},
		{`\bfunc\b`, `prefix func`},
		{`id=\d+`, `prefix id=[0-9]`},
		{`\d{4}-\d\d`, `whole [0-9]{4}-[0-9]{2}`},
		{`\w+@example\.com`, `inner @example.com`},
		{`[a-z]+ing\b`, `inner ing`},
		{`.*Exception`, `inner Exception`},
		{`https?://\d`, `whole http://[0-9] | https://[0-9]`},
		{`Шерлок`, `whole \xD0\xA8\xD0\xB5\xD1\x80\xD0\xBB\xD0\xBE\xD0\xBA`},
		{`a*`, `none`},
		{`foo|`, `none`},
	} {
		if got := describe(Choose(program(t, c.expr), Limits{Literals: 100})); got != c.want {
			t.Errorf("%s: got %s, want %s", c.expr, got, c.want)
		}
	}
}

func TestSampleOverrulesTheModel(t *testing.T) {
	for _, c := range []struct{ expr, text, want string }{
		{`error.*2024-01`, "2024-01-05 ok\n", `prefix error`},
		{`a.*\d\d\d`, "0123456789", `prefix a`},
		{`Quixotic (?:ab|cd)+`, "Quixotic x", `prefix Quixotic ab`},
		{`Quiz.*the`, "Quiz ", `inner the`},
		{`\w+ XYZ \w+ and`, "a XYZ b ", `inner  and`},
	} {
		got := describe(Choose(program(t, c.expr), Limits{Literals: 100, Sample: strings.Repeat(c.text, 200)}))
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s on %q: got %s, want %s", c.expr, c.text, got, c.want)
		}
	}
}

func randomWords(n, shortest int) []string {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	words := make([]string, n)
	for i := range words {
		w := make([]byte, shortest+rng.IntN(7))
		for k := range w {
			w[k] = 'a' + byte(rng.IntN(26))
		}
		words[i] = string(w)
	}
	return words
}

func TestLongListsKeepTheirLiterals(t *testing.T) {
	for _, n := range []int{5000, 20_000} {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			words := randomWords(n, 5)
			r, ok := Choose(program(t, `(?:`+strings.Join(words, "|")+`)\d*`), Limits{Literals: 1 << 30})
			f := literal.New(r.Literals)
			if !ok || f.Index("no such words here", 0) >= 0 || f.Index("12 "+words[n/2], 0) != 3 {
				t.Errorf("%d literals, by %v, do not tell the words from others", len(r.Literals), f)
			}
		})
	}
}
