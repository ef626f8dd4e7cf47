package backtrack

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
)

func flatten(t *testing.T, pattern string) (p *Program, ok bool) {
	t.Helper()
	parsed, err := compile.Parse(pattern, 0)
	if err != nil {
		t.Fatal(err)
	}
	p = new(Program)
	return p, p.Init(parsed.Tree(), false, false)
}

// With any budget a search is right, or gives up at an offset before the match.
func TestEveryBudget(t *testing.T) {
	answered := 0
	for seed := range uint64(600) {
		g := gen.New(seed)
		pattern := gen.Kinds[int(seed)%len(gen.Kinds)].Pattern(g)
		p, ok := flatten(t, pattern)
		if !ok {
			continue
		}
		oracle, text, longest := regexp.MustCompile(pattern), g.Text(gen.Short<<(seed%3), pattern), seed%5 == 0
		if longest {
			oracle.Longest()
		}
		want := oracle.FindStringSubmatchIndex(text)
		for steps := 0; steps < 1<<16; steps += 1 + steps/2 {
			s, got := Search{Text: text, Longest: longest, Steps: steps}, make([]int, 2+2*oracle.NumSubexp())
			found := p.Find(&s, got)
			got[0], got[1] = s.Start, s.End
			if s.Steps < 0 && !found && (want == nil || s.Start <= want[0]) {
				continue
			}
			if found != (want != nil) || found && !slices.Equal(got, want) {
				t.Fatalf("%#q on %q, longest %v, with %d steps: %v at %v, want %v", pattern, text, longest, steps, found, got, want)
			}
			answered++
			break
		}
	}
	if answered < 500 {
		t.Errorf("only %d searches were answered", answered)
	}
}

// Which groups such a loop sets depends on where regexp stops going round.
func TestLoopsWithEmptyBodies(t *testing.T) {
	bodies := []string{`a*`, `a*?`, `a?`, `a??`, `|a`, `a|`, `(a*)(b*)`, `(a*?)(b?)`, `a{0,2}`, `\b|a`, `(a|)(|b)`, `(ab)*|b`, `(a*)+?`}
	texts := []string{"", "a", "b", "aa", "ab", "ba", "aab", "abab", "abba c", "aaabc"}
	for _, body := range bodies {
		for _, form := range []string{`(%)*`, `(%)+`, `(%)*?c`, `(%)+b`, `((%)*)*$`, `(?:(%)(%))+`, `(?:(%)|(b))*`} {
			pattern := strings.ReplaceAll(form, "%", body)
			p, ok := flatten(t, pattern)
			if !ok {
				t.Fatalf("%#q is not taken", pattern)
			}
			oracle := regexp.MustCompile(pattern)
			for _, text := range texts {
				s, got := Search{Text: text, Steps: 1 << 24}, make([]int, 2+2*oracle.NumSubexp())
				found := p.Find(&s, got)
				got[0], got[1] = s.Start, s.End
				if want := oracle.FindStringSubmatchIndex(text); found != (want != nil) || found && !slices.Equal(got, want) {
					t.Errorf("%#q on %q: %v at %v, want %v", pattern, text, found, got, want)
				}
			}
		}
	}
}

func TestGivesUp(t *testing.T) {
	long := strings.Repeat("a", 4000)
	for _, c := range []struct{ why, pattern, text string }{
		{"exponential time beyond the memo", `^x*(a+)+b`, strings.Repeat("x", maxMemoBits/4) + strings.Repeat("a", 60) + " b"},
		{"a deep stack", `(?:(a)|b)*`, strings.Repeat("ab", 2*maxDepth)},
		{"a literal that fails late", `[ab]` + long + `b|c`, strings.Repeat(long, 10)},
		{"the same in any case", `(?i)` + long + `b`, strings.Repeat(long, 2)},
	} {
		p, _ := flatten(t, c.pattern)
		s := Search{Text: c.text, Steps: 1 << 20}
		if p.Find(&s, make([]int, 4)) || s.Steps >= 0 {
			t.Errorf("%s: %#q has %d steps left", c.why, c.pattern, s.Steps)
		}
	}
}

func TestManyChoicesAreMadeOnce(t *testing.T) {
	text := strings.Repeat("a", 300) + " b"
	for _, pattern := range []string{`(a+)+b`, `(a+?)+b`, `(?:a|aa)+b`, `(a*)*b`, `(?:a{1,3})+b`, `aa*a*a*b`, `(?:aaa)+b`} {
		p, _ := flatten(t, pattern)
		s := Search{Text: text, Steps: 100 * len(text)}
		p.Find(&s, make([]int, 2))
		if s.Steps < 0 {
			t.Errorf("%#q takes more than 100 steps a byte", pattern)
		}
	}
}

func TestLiterals(t *testing.T) {
	for pattern, want := range map[string][2]string{
		`error.*2024-01`: {"error", "2024-01"}, `(")(\b20)24`: {`"2024`, ""}, `\w+@(ex)+`: {"", "ex"},
		`é+x?`: {"é", ""}, `(?i)12ab`: {"12", ""}, `(?:ab)?c|d`: {"", ""},
	} {
		if p, _ := flatten(t, pattern); [2]string{p.prefix, p.required} != want {
			t.Errorf("%#q: the prefix and the required literal are %q and %q, want %q", pattern, p.prefix, p.required, want)
		}
	}
}
