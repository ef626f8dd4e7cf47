package multi

import (
	"cmp"
	"regexp"
	"slices"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

func build(t *testing.T, narrow, eager bool, patterns ...string) (*Filter, []Facts) {
	t.Helper()
	b := NewBuilder(Options{Narrow: narrow}, manyRules*(len(patterns)%2))
	b.Eager = eager
	facts := make([]Facts, len(patterns))
	for i, pattern := range patterns {
		p, err := compile.Parse(pattern, 0)
		if err != nil {
			t.Fatal(err)
		}
		facts[i] = b.Add(i, p.Tree())
	}
	return b.Finish(), facts
}

type confirmed struct {
	Hit
	lo, hi int
}

func confirmAll(f *Filter, text string) (all []confirmed) {
	var s Scratch
	for from := 0; from < len(text); from += MaxScan {
		for _, h := range f.Scan(nil, &s, text, from, min(from+MaxScan, len(text))) {
			if w, ok := f.Confirm(text, h); ok {
				all = append(all, confirmed{h, w.Lo, w.Hi})
			}
		}
	}
	slices.SortFunc(all, func(a, b confirmed) int { return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.branch, b.branch)) })
	return all
}

// firstPasses returns one of each kind, whatever they cost.
func firstPasses(f *Filter) []*firstPass {
	passes, views := []*firstPass{noPass, {shiftOr: f.newRoughShiftOr()}}, f.views()
	if len(views) > 0 {
		passes = append(passes, &firstPass{shiftOr: newShiftOr(views, 1)}, &firstPass{shiftOr: newShiftOr(views, 2)},
			&firstPass{finder: literal.New(literalsOf(views))})
	}
	return passes
}

func TestEveryMatchLiesInAWindow(t *testing.T) {
	for seed := range uint64(120) {
		g := gen.New(seed)
		restore := simd.SetLevel(simd.Levels[g.IntN(len(simd.Levels))])
		patterns := make([]string, 1+g.IntN(6))
		for i := range patterns {
			patterns[i] = gen.Kinds[g.IntN(len(gen.Kinds))].Pattern(g)
		}
		text := g.Text([]int{gen.Short, gen.Medium, gen.Medium, MaxScan + 100}[seed%4], patterns...)
		f, facts := build(t, true, true, patterns...)
		if !f.Serves(text) {
			f, facts = build(t, false, true, patterns...)
		}
		for _, pass := range firstPasses(f) {
			f.pass.Store(pass)
			all := confirmAll(f, text)
			for rule, pattern := range patterns {
				for _, loc := range regexp.MustCompile(pattern).FindAllStringIndex(text, 50) {
					holds := func(c confirmed) bool {
						return int(c.Rule) == rule && loc[0] <= c.At && c.At < loc[1] && c.lo <= loc[0] && (c.hi >= loc[1] || c.hi == Unknown)
					}
					if facts[rule].Keyed && !slices.ContainsFunc(all, holds) {
						t.Fatalf("seed %d, %+v: no window holds the match %v of %q in %q", seed, *pass, loc, pattern, text)
					}
				}
			}
		}
		restore()
	}
}

func TestFirstPassesAgreeOnLongKeys(t *testing.T) {
	for seed := range uint64(10) {
		g := gen.New(seed)
		words := make([]string, 201)
		for i := range words {
			words[i] = g.Word("ab", 6, 9)
		}
		f, _ := build(t, true, false, words...)
		text := g.Word("ab", 2*MaxScan, 2*MaxScan+100)
		f.pass.Store(noPass)
		want := confirmAll(f, text)
		for _, pass := range firstPasses(f)[1:] {
			f.pass.Store(pass)
			if got := confirmAll(f, text); !slices.Equal(got, want) {
				t.Fatalf("seed %d, %+v: %d windows, want %d", seed, *pass, len(got), len(want))
			}
		}
	}
}

func TestNearMissesAreRefuted(t *testing.T) {
	for _, c := range []struct{ pattern, match, miss string }{
		{`(?i)secret.{0,20}\b[0-9a-z]{16}\b`, "SECRET = 0123456789abcdef;", "secret = 0123456789abcde;"},
		{`\bA(?:KIA|GPA)[A-Z]{8}`, "x AGPAABCDEFGH", "xAGPAABCDEFGH AKIAABCDEFG1"},
		{`(?:face|fb).?(?:app|client)_id=\d+`, "fb-app_id=1", "fc-app_id=1"},
		{`Chrome/\d+.{0,100} Edge/`, "Chrome/12 (x) Edge/", "Chrome/12 (x)\n Edge/"},
		{`(?i)пароль: \d`, "ПаРоль: 1", "пароль: x"},
	} {
		f, _ := build(t, true, false, c.pattern)
		if len(confirmAll(f, c.match)) == 0 || len(confirmAll(f, c.miss)) > 0 {
			t.Errorf("%q: %q has the windows %v, and %q has %v", c.pattern, c.match, confirmAll(f, c.match), c.miss, confirmAll(f, c.miss))
		}
	}
}

func TestFacts(t *testing.T) {
	for pattern, want := range map[string]Facts{
		`(?i)\btoken\b`: {Keyed: true, Exact: true, Size: 5},
		`key\d{1,3}`:    {Keyed: true, Size: 6},
		`\w+`:           {Size: 2},
		`token|\w`:      {Size: 6},
		`^/users/`:      {Anchored: true, Size: 7},
		`^.*spider`:     {Keyed: true, Anchored: true, Size: 7},
	} {
		if _, got := build(t, true, false, pattern); got[0] != want {
			t.Errorf("%q: got %+v, want %+v", pattern, got[0], want)
		}
	}
}
