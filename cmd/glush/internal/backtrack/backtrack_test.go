package backtrack

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
)

// A compiled also counts the groups that the parser has left out of the tree.
type compiled struct {
	*Program
	names int
}

func program(t *testing.T, pattern string, longest bool) compiled {
	t.Helper()
	p, err := compile.Parse(pattern, compile.Perl|compile.Backtracking)
	if err != nil {
		t.Fatalf("%#q: %v", pattern, err)
	}
	prog := Compile(p.Tree(), Options{Longest: longest, Word: []rune("09AZ__az")})
	return compiled{prog, len(p.Names())}
}

func find(p compiled, line string) ([]int, error) {
	var m Machine
	m.Reset([]byte(line))
	if loc := make([]int, 2*p.names); m.Find(p.Program, 0, loc) {
		return loc, nil
	}
	return nil, m.err
}

type generator struct {
	*rand.Rand
	atoms, repeats, openings []string
}

func (g generator) pick(from []string) string { return from[g.IntN(len(from))] }

func (g generator) pattern(depth int) (s string) {
	for i := range 1 + g.IntN(3) {
		if i > 0 && g.IntN(4) == 0 {
			s += "|"
		}
		if depth > 0 && g.IntN(3) == 0 {
			s += g.pick(g.openings) + g.pattern(depth-1) + ")"
		} else {
			s += g.pick(g.atoms)
		}
		if g.IntN(2) == 0 {
			s += g.pick(g.repeats)
		}
	}
	return s
}

func (g generator) line() (s string) {
	for range g.IntN(8) {
		s += g.pick([]string{"a", "a", "a", "b", "b", "c", "é", " ", "\xff"})
	}
	return s
}

// hasEmptyLoop reports whether a loop's body can be empty. There Perl's rule and regexp's differ.
func hasEmptyLoop(p compiled) bool {
	return slices.ContainsFunc(p.insts, func(in inst) bool { return in.op == opExitIfEmpty })
}

func TestAgreesWithRegexp(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(14, 1)), strings.Fields(`a b é . [^a] \b ^ $ (?i:É)`), strings.Fields(`* + ? *? +? ?? {2} {1,3}`), []string{"(", "(?:"}}
	for i := range 4000 {
		pattern := g.pattern(2)
		p, re := program(t, pattern, i%3 == 0), regexp.MustCompile(pattern)
		if hasEmptyLoop(p) {
			continue
		}
		if p.opt.Longest {
			re.Longest()
		}
		for range 10 {
			line := g.line()
			got, err := find(p, line)
			if want := re.FindStringSubmatchIndex(line); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%#q in %q: got %v, %v, want %v", pattern, line, got, err, want)
			}
		}
	}
}

// A backreference anywhere keeps the parser from rewriting atomic groups, so
// the machine can hold the rewritten ones against their definition.
func TestRewrittenAtomicGroupsKeepTheirMeaning(t *testing.T) {
	g := generator{
		rand.New(rand.NewPCG(14, 2)), strings.Fields(`a a b c ab . [^a] [ab] \b $ (?=a) (?<!b) (?:a|ab) (?:a\K)`),
		strings.Fields(`* + ? *? +? ?? {2} {1,3} {0,2}? *+ ++ ?+ {1,3}+ {2,}+`), []string{"(", "(?:", "(?>"},
	}
	rewritten := 0
	for range 10_000 {
		pattern := "(?>" + g.pattern(2) + ")" + g.pattern(0)
		if _, err := compile.Parse(pattern, compile.Perl); err != nil {
			continue
		}
		rewritten++
		p, atomic := program(t, pattern, false), program(t, "(?:"+pattern+`)()\g{-1}`, false)
		for range 12 {
			line := g.line()
			got, _ := find(p, line)
			want, _ := find(atomic, line)
			if !slices.Equal(got, want[:max(len(want)-2, 0)]) {
				t.Fatalf("%#q in %q: got %v, want %v", pattern, line, got, want)
			}
		}
	}
	if rewritten < 5000 {
		t.Errorf("only %d patterns could be rewritten", rewritten)
	}
}

func TestCaptures(t *testing.T) {
	for _, test := range []struct {
		pattern, line string
		want          []int
	}{
		{`(\w+) \1\b`, "a bc bcd bcd", []int{5, 12, 5, 8}},
		{`(?i)(k)\1`, "k\u212a", []int{0, 4, 0, 1}},
		{`(.)\1`, "\xfe\xff\xff", []int{1, 3, 1, 2}},
		{`(a)?\1b`, "b", nil},
		{`^(a\1?){3}$`, "aaaaaa", []int{0, 6, 3, 6}},
		{`(?=(a+))a`, "baaa", []int{1, 2, 1, 4}},
		{`(?<=(a|bc))d\K.`, "bcde", []int{3, 4, 0, 2}},
		{`(?!(a)\1).`, "aab", []int{1, 2, -1, -1}},
		{`(?:(?>(a))x|ab)\1?`, "ab", []int{0, 2, -1, -1}},
		{`(a*)*\1b`, "aab", []int{0, 3, 2, 2}},
	} {
		if got, err := find(program(t, test.pattern, false), test.line); err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%#q in %q: got %v, %v, want %v", test.pattern, test.line, got, err, test.want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, test := range []struct{ pattern, line, limit string }{
		{`(?!(a+)+\1b)`, strings.Repeat("a", 50), "50005000 steps"},
		{`(a)*\1b`, strings.Repeat("a", maxStack/3), "4000000 stack entries"},
	} {
		if got, err := find(program(t, test.pattern, false), test.line); !errors.Is(err, ErrLimit) || !strings.Contains(err.Error(), test.limit) {
			t.Errorf("%#q: got %v, %v, want the limit of %s", test.pattern, got, err, test.limit)
		}
	}
}
