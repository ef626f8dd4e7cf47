package engine

// Each call of a Set is held equal to the obvious loop over single patterns.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/gen"
)

// A loop has nil for each pattern that is left out.
type loop struct {
	regexps []*Regexp
	o       Options
}

const testSlots = 7 // odd, and fewer than some patterns have

type ruleMatch struct {
	rule int
	loc  string
}

func matchOf(rule int, loc []int) ruleMatch {
	if rule < 0 {
		return ruleMatch{rule: -1}
	}
	return ruleMatch{rule, fmt.Sprint(loc)}
}

func (l loop) matches(text string) (matching []int) {
	for i, re := range l.regexps {
		if re != nil && re.MatchString(text) {
			matching = append(matching, i)
		}
	}
	return matching
}

func (l loop) first(text string) ruleMatch {
	loc := make([]int, testSlots)
	i := slices.IndexFunc(l.regexps, func(re *Regexp) bool { return re != nil && re.FindStringAt(text, 0, loc) })
	return matchOf(i, loc)
}

func (l loop) matchAt(text string, at int) (rule int, loc []int) {
	rule = -1
	for i, re := range l.regexps {
		var own [testSlots]int
		if re != nil && re.MatchStringAt(text, at, own[:]) && (rule < 0 || l.o.Longest && own[1] > loc[1]) {
			rule, loc = i, slices.Clone(own[:])
		}
	}
	return rule, loc
}

func (l loop) all(text string) (tokens []SetMatch) {
	for at, lastEnd := 0, -1; at <= len(text); {
		rule, loc := l.matchAt(text, at)
		if rule >= 0 && loc[1] > lastEnd {
			tokens, lastEnd = append(tokens, SetMatch{rule, loc[0], loc[1]}), loc[1]
		}
		at = max(at+1, lastEnd)
	}
	return tokens
}

func (l loop) scan(text string) (all []ruleMatch) {
	var found [][]int
	for i, re := range l.regexps {
		if re != nil {
			for loc := range re.AllStringSubmatchIndex(text) {
				found = append(found, append(loc, i))
			}
		}
	}
	slices.SortStableFunc(found, func(a, b []int) int { return cmp.Compare(a[0], b[0]) })
	for _, loc := range found {
		all = append(all, matchOf(loc[len(loc)-1], loc[:len(loc)-1]))
	}
	return all
}

// differs names the first call on which the set is not the loop, or returns "".
func (l loop) differs(set *Set, g gen.Gen, text string) string {
	loc := make([]int, testSlots)
	if got, want := set.MatchesString(text), l.matches(text); !slices.Equal(got, want) || set.MatchString(text) != (want != nil) {
		return fmt.Sprintf("Matches or Match: got %v, want %v", got, want)
	}
	if got, want := matchOf(set.First([]byte(text), loc), loc), l.first(text); got != want || set.FirstString(text, nil) != want.rule {
		return fmt.Sprintf("First: got %v, want %v", got, want)
	}
	for range 20 {
		at := g.IntN(len(text)+3) - 1
		if got, want := matchOf(set.MatchAt([]byte(text), at, loc), loc), matchOf(l.matchAt(text, at)); got != want {
			return fmt.Sprintf("MatchAt %d: got %v, want %v", at, got, want)
		}
	}
	var scanned []ruleMatch
	for rule, loc := range set.Scan([]byte(text)) {
		scanned = append(scanned, matchOf(rule, loc))
	}
	tokens := l.all(text)
	var streamed []SetMatch
	for s := set.Stream(&cutter{text, g, 2 + len(text)>>g.IntN(8)}); s.Next(); {
		streamed = append(streamed, SetMatch{s.Match().Pattern, int(s.Match().Start), int(s.Match().End)})
	}
	return cmp.Or(
		firstDifference("Scan", scanned, l.scan(text)),
		firstDifference("All", slices.Collect(set.AllString(text)), tokens),
		firstDifference("Stream", streamed, tokens),
	)
}

func firstDifference[T comparable](call string, got, want []T) string {
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			return fmt.Sprintf("%s from match %d on: got %v, want %v", call, i, got[i:min(i+3, len(got))], want[i:min(i+3, len(want))])
		}
	}
	return ""
}

// scannerRule returns a pattern of the shapes that the prefilter has keys for.
func scannerRule(g gen.Gen) string {
	word := func() string {
		return g.Pick(g.Word("abk", 2, 5), g.Word("abks", 4, 10), g.Word("aяр_", 2, 4), "key", "(?:ab|ka|b-k)", "(?:sk|keys?)")
	}
	gap := func() string {
		return g.Pick("", "", "", `\b`, `\B`, `\s*`, `.{0,9}`, `[\w.-]{0,20}?`, `([a-k]+)`, `\d{3}`, `.*`, `(?s:.*?)`, `[^=]{2,5}`,
			`(?:=|:=|)`, `(?:a\.)*`, `(?:ab){1,3}`, `[яр]?`, `(?m:$)`, `(?m:^)`, `^`, `\x{fffd}`, `[ab]{4}`)
	}
	rule := g.Pick("", "", "(?i)") + gap() + word() + gap()
	for g.IntN(3) == 0 {
		rule += g.Pick("", "", "|") + word() + gap()
	}
	return rule
}

// randomSet returns a set, often with some rules left out, and its loop.
func randomSet(t *testing.T, g gen.Gen, patterns []string, syntax Syntax) (*Set, loop) {
	t.Helper()
	o := setWays[g.IntN(len(setWays))*g.IntN(2)]
	o.Longest, o.Unicode, o.Bytes = g.IntN(4) == 0, g.IntN(6) == 0, g.IntN(8) == 0
	o.Syntax = syntax
	l := loop{make([]*Regexp, len(patterns)), o}
	rules, mixed, some := make([]Rule, len(patterns)), g.IntN(3) == 0, g.IntN(3) == 0
	var chosen []int
	for i, pattern := range patterns {
		r := Rule{Pattern: pattern, IgnoreCase: mixed && g.IntN(4) == 0, Longest: mixed && g.IntN(2) == 0}
		re, err := CompileWith(pattern, Options{Syntax: syntax, Longest: o.Longest || r.Longest, IgnoreCase: r.IgnoreCase, Unicode: o.Unicode, Bytes: o.Bytes})
		if err != nil {
			t.Fatal(err)
		}
		rules[i] = r
		if !some || g.IntN(3) > 0 {
			l.regexps[i], chosen = re, append(chosen, i)
		}
	}
	set, err := CompileRules(rules, o)
	if err != nil {
		t.Fatal(err)
	}
	if some {
		set = set.Only(chosen...)
	}
	if g.IntN(3) == 0 {
		set.Prepare()
	}
	return set, l
}

func withoutWideFolds(text string) string {
	return strings.NewReplacer("\u017f", "s", "\u212a", "k").Replace(text)
}

func TestSetCallsAgainstLoop(t *testing.T) {
	for seed := range seeds(200) {
		g := gen.New(seed)
		patterns := randomRules(g, g.IntN(4)*g.IntN(2))
		for range []int{1, 2, 6, 20}[seed%4] {
			patterns = append(patterns, scannerRule(g))
		}
		if seed%3 == 0 {
			patterns = append(patterns, `ballast{600}`) // so that the set is not small
		}
		set, l := randomSet(t, g, patterns, GoSyntax)
		for _, size := range []int{0, gen.Short, gen.Medium, gen.Medium, g.IntN(2) * g.IntN(2) * 9000} {
			text := g.Text(size, g.Pick(patterns...), g.Pick(patterns...), g.Pick(patterns...))
			if g.IntN(4) > 0 {
				text = withoutWideFolds(text)
			}
			if fault := l.differs(set, g, text); fault != "" {
				t.Fatalf("seed %d, %+v: %+v on %q: %s", seed, l.o, set.sources, text, fault)
			}
		}
	}
}

// Here a match begins far from its key, a rule has too many hits, or searches
// overshoot or are cut off.
func TestSetOnLongStretches(t *testing.T) {
	patterns := []string{`[ab]+keyword`, `keyword[ab]*c`, `(?s)begin.*end|begin`, `abab`, `bab[ab]*`, `abab.{0,700}\d`, `я+кот`}
	for seed := range seeds(12) {
		g := gen.New(seed)
		g.Shuffle(len(patterns), func(i, j int) { patterns[i], patterns[j] = patterns[j], patterns[i] })
		set, l := randomSet(t, g, patterns[:2+g.IntN(len(patterns)-1)], GoSyntax)
		var text string
		for utf8.RuneCountInString(text) < 9000 {
			text += strings.Repeat(g.Pick("a", "ab", "я", "begin ", "b "), g.IntN(2)*g.IntN(1200)) + g.Pick("keyword", "keyword", "c", "\n", "кот", "end", "7")
		}
		if fault := l.differs(set, g, text); fault != "" {
			t.Fatalf("seed %d, %+v: %+v: %s", seed, l.o, set.sources, fault)
		}
	}
}

func TestSetCallsFromManyGoroutines(t *testing.T) {
	for seed := range seeds(4) {
		g := gen.New(seed)
		patterns := append(randomRules(g, 3), scannerRule(g), scannerRule(g), scannerRule(g), `[ab]*a[ab]{14}[cd]`)
		set, l := randomSet(t, g, patterns, GoSyntax)
		var wg sync.WaitGroup
		for n := range uint64(6) {
			wg.Go(func() {
				g := gen.New(seed<<8 + n)
				for range 5 {
					text := g.Text(gen.Medium, g.Pick(patterns...)) + g.Word("ab", 100, 300)
					if fault := l.differs(set, g, text); fault != "" {
						t.Errorf("seed %d: %q on %q: %s", seed, patterns, text, fault)
					}
				}
			})
		}
		wg.Wait()
	}
}

// Were a rule's search repeated for each match that cuts it off, these would take hours.
func TestSetAllIsLinear(t *testing.T) {
	const n = 150_000
	for _, rules := range [][]Rule{
		{{Pattern: `key=`}, {Pattern: `ey=k.*`}},
		{{Pattern: `key=.*;|key=`}},
		{{Pattern: `none`}, {Pattern: `key=|key=.*;`, Longest: true}},
	} {
		set, err := CompileRules(rules, Options{eager: true}) // which keeps a small set from its union
		if err != nil {
			t.Fatal(err)
		}
		if got := len(slices.Collect(set.AllString(strings.Repeat("key=", n)))); got != n {
			t.Errorf("%+v: got %d matches, want %d", rules, got, n)
		}
	}
}

// Lists this long have wide grams, and their unions are too large to try. The longest
// has a Bloom filter too.
func TestSetOfManyWords(t *testing.T) {
	for seed := range seeds(3) {
		g := gen.New(seed)
		patterns := make([]string, []int{850, 850, 2500}[seed%3])
		for i := range patterns {
			patterns[i] = g.Word("abkя", 5+int(seed%3), 9) + g.Pick("", "", `\b`, `(\d?)`)
		}
		set, l := randomSet(t, g, patterns, GoSyntax)
		if fault := l.differs(set, g, g.Text(1500, patterns[:50]...)); fault != "" {
			t.Fatalf("seed %d, %+v: %s", seed, l.o, fault)
		}
	}
}

func TestSetOfRulesThatShareAKey(t *testing.T) {
	g := gen.New(1)
	patterns := make([]string, 300)
	for i := range patterns {
		patterns[i] = fmt.Sprintf(`password[^=]*=[a-z]{%d}\b`, i%30)
	}
	set, l := randomSet(t, g, patterns, GoSyntax)
	if fault := l.differs(set, g, g.Text(2000, patterns[:30]...)); fault != "" {
		t.Fatalf("%+v: %s", l.o, fault)
	}
}

func TestSetCallsDoNotAllocate(t *testing.T) {
	if raceDetector {
		t.Skip("the race detector empties pools at random")
	}
	set := mustCompileSet(t, []string{`key=(\w+)`, `\bAKIA\d{4}`, `\d+`, `[a-z]+`}, Options{eager: true})
	text, dst, loc := []byte(strings.Repeat("key=AKIA1234 and more ", 20)), make([]int, 0, 4), make([]int, 4)
	for name, call := range map[string]func(){
		"AppendMatches": func() { set.AppendMatches(dst, text) },
		"First":         func() { set.First(text, loc) },
		"MatchAt":       func() { set.MatchAt(text, 0, loc) },
	} {
		if n := testing.AllocsPerRun(50, call); n > 0 {
			t.Errorf("%s allocates %v times", name, n)
		}
	}
}

func TestSetRegexp(t *testing.T) {
	set, err := CompileRules([]Rule{{Pattern: `id=(?P<n>\d+)`}, {Pattern: `a|ab`, Syntax: POSIXSyntax, IgnoreCase: true}}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	re := set.Only(1).Regexp(0)
	if prefix, _ := re.LiteralPrefix(); re != set.Regexp(0) || re.String() != `id=(?P<n>\d+)` || re.SubexpIndex("n") != 1 || prefix != "id=" {
		t.Errorf("pattern 0 is %q, with the groups %q and the prefix %q", re, re.SubexpNames(), prefix)
	}
	if got := set.Regexp(1).FindString("AB"); got != "AB" {
		t.Errorf("pattern 1 finds %q, want %q", got, "AB")
	}
}
