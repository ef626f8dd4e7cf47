package engine

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/plan"
)

// setWays are the configurations that sets and streams are tested in.
var setWays = []Options{
	{},
	{eager: true},
	{Disable: Prefilter},
	{Disable: DFA, eager: true},
	{Disable: NFA, CacheBudget: 1, eager: true},
	{CacheBudget: 1},
	{CacheBudget: 16 << 10, eager: true},
	{price: 300},
	{eager: true, force: plan.Linear},
	{eager: true, force: plan.Tagged},
}

func randomRules(g gen.Gen, n int) []string {
	rules := make([]string, n)
	for i := range rules {
		rules[i] = gen.Kinds[g.IntN(len(gen.Kinds))].Pattern(g)
	}
	return rules
}

func mustCompileSet(t testing.TB, rules []string, o Options) *Set {
	t.Helper()
	set, err := CompileSetWith(rules, o)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// loopOverRegexp returns what Set.Matches is to replace.
func loopOverRegexp(rules []string) func(text string) []int {
	var compiled []*regexp.Regexp
	for _, rule := range rules {
		compiled = append(compiled, regexp.MustCompile(rule))
	}
	return func(text string) (matching []int) {
		for i, re := range compiled {
			if re.MatchString(text) {
				matching = append(matching, i)
			}
		}
		return matching
	}
}

// lexWithRegexp does the work of Set.All with one group for each rule.
func lexWithRegexp(rules []string, longest bool, text string) (tokens []SetMatch) {
	groups := []int{1}
	for _, rule := range rules {
		groups = append(groups, groups[len(groups)-1]+1+regexp.MustCompile(rule).NumSubexp())
	}
	re := regexp.MustCompile("(" + strings.Join(rules, ")|(") + ")")
	if longest {
		re.Longest()
	}
	for _, loc := range re.FindAllStringSubmatchIndex(text, -1) {
		rule := slices.IndexFunc(groups, func(group int) bool { return loc[2*group] >= 0 })
		tokens = append(tokens, SetMatch{rule, loc[0], loc[1]})
	}
	return tokens
}

func TestSetAgainstLoop(t *testing.T) {
	for seed := range seeds(60) {
		g := gen.New(seed)
		rules := randomRules(g, []int{1, 2, 5, 20, 70}[seed%5])
		oracle := loopOverRegexp(rules)
		var sets []*Set
		for _, o := range setWays {
			sets = append(sets, mustCompileSet(t, rules, o))
		}
		for _, size := range []int{0, gen.Short, gen.Short, gen.Medium, gen.Medium, 3000} {
			text := g.Text(size, g.Pick(rules...), g.Pick(rules...), g.Pick(rules...))
			want := oracle(text)
			for i, set := range sets {
				got := set.MatchesString(text)
				if !slices.Equal(got, want) || (got == nil) != (want == nil) || set.Match([]byte(text)) != (want != nil) {
					t.Fatalf("seed %d, %+v: %q on %q: got %v, want %v", seed, setWays[i], rules, text, got, want)
				}
			}
		}
	}
}

func TestSetAsLexer(t *testing.T) {
	for seed := range seeds(120) {
		g := gen.New(seed)
		rules, longest := randomRules(g, 1+g.IntN(5)), seed%3 == 0
		for _, size := range []int{gen.Short, gen.Medium, 1500} {
			text := g.Text(size, rules...)
			want := lexWithRegexp(rules, longest, text)
			for _, o := range setWays {
				o.Longest = longest
				if got := slices.Collect(mustCompileSet(t, rules, o).All([]byte(text))); !slices.Equal(got, want) {
					t.Fatalf("seed %d, %+v: %q on %q:\n got %v\nwant %v", seed, o, rules, text, got, want)
				}
			}
		}
	}
}

func TestSetFromManyGoroutines(t *testing.T) {
	g := gen.New(1)
	rules := append(randomRules(g, 30), `[ab]*a[ab]{14}[cd]`)
	oracle := loopOverRegexp(rules)
	texts := make([]string, 12)
	wants := make([][]int, len(texts))
	for i := range texts {
		texts[i] = g.Text(gen.Medium, g.Pick(rules...)) + g.Word("ab", 100, 300)
		wants[i] = oracle(texts[i])
	}
	set := mustCompileSet(t, rules, Options{CacheBudget: 64 << 10})
	var wg sync.WaitGroup
	for first := range 8 {
		wg.Go(func() {
			for n := range 3 * len(texts) {
				i := (first + n) % len(texts)
				if got := set.MatchesString(texts[i]); !slices.Equal(got, wants[i]) {
					t.Errorf("text %d: got %v, want %v", i, got, wants[i])
				}
			}
		})
	}
	wg.Wait()
}

func TestSetErrorGivesIndex(t *testing.T) {
	_, err := CompileSet([]string{`ok`, `fine`, `a(b`, `[`})
	var bad *SetError
	var cause *syntax.Error
	if !errors.As(err, &bad) || bad.Pattern != 2 || !errors.As(err, &cause) || cause.Code != syntax.ErrMissingParen {
		t.Fatalf("got %v, want a missing parenthesis in pattern 2", err)
	}
	if !strings.HasPrefix(err.Error(), "pattern 2: ") {
		t.Errorf("the message %q does not begin with the index", err)
	}
}

func TestEmptySetMatchesNothing(t *testing.T) {
	set := mustCompileSet(t, nil, Options{})
	for _, text := range []string{"", "a", strings.Repeat("a", 10_000)} {
		if set.Len() != 0 || set.MatchString(text) || set.MatchesString(text) != nil ||
			slices.Collect(set.AllString(text)) != nil || set.Stream(strings.NewReader(text)).Next() {
			t.Errorf("an empty set matches %d bytes", len(text))
		}
	}
}

func TestSetOptions(t *testing.T) {
	for _, c := range []struct {
		o     Options
		rules []string
		text  string
		want  []int
	}{
		{Options{IgnoreCase: true}, []string{`token`, `(?-i)token`}, "TOKEN", []int{0}},
		{Options{Unicode: true}, []string{`^\w+$`, `\bот\b`, `\d`}, "кот", []int{0}},
		{Options{Bytes: true}, []string{`\xff\xfe`, `\x{fffd}`}, "\xff\xfe", []int{0}},
		{Options{Syntax: BooleanSyntax}, []string{`\b(\w+&~(cat))\b`, `\b(\w+&c.*)\b`}, "cat", []int{1}},
	} {
		if got := mustCompileSet(t, c.rules, c.o).MatchesString(c.text); !slices.Equal(got, c.want) {
			t.Errorf("%+v: %q on %q: got %v, want %v", c.o, c.rules, c.text, got, c.want)
		}
	}
}
