package engine

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/plan"
)

func mustCompilePerl(t testing.TB, pattern string) *Regexp {
	t.Helper()
	re, err := CompileWith(pattern, Options{Syntax: PerlSyntax})
	if err != nil {
		t.Fatal(err)
	}
	return re
}

// compareToDefinition is compare for PerlSyntax.
func compareToDefinition(t testing.TB, pattern string, o Options, texts ...string) {
	t.Helper()
	o.Syntax = PerlSyntax
	d, err := newDefinition(pattern, o)
	if err != nil {
		t.Fatalf("%#q: %v", pattern, err)
	}
	all := variants(t, pattern, o)
	for _, text := range texts {
		d.answer(text).check(t, all)
	}
}

// The definition has to be right before it can judge.
func TestDefinitionAgainstRegexp(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, g gen.Gen) {
		pattern, o := g.Pattern([]gen.Grammar{gen.Go, gen.Tiny}[g.IntN(2)], 3), Options{Longest: g.IntN(3) == 0}
		r, err := newOracle(pattern, o)
		d, err2 := newDefinition(pattern, o)
		if err := errors.Join(err, err2); err != nil {
			t.Fatal(err)
		}
		text := g.Text(gen.Short, pattern)
		if got, want := d.answer(text).matches, r.answer(text, -1).matches; !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%#q on %q: got %v, want %v", pattern, text, got, want)
		}
	})
}

func randomPerlOptions(g gen.Gen) Options {
	return Options{Syntax: PerlSyntax, Longest: g.IntN(4) == 0, Unicode: g.IntN(8) == 0, Bytes: g.IntN(6) == 0}
}

func TestLookaroundAgainstDefinition(t *testing.T) {
	forSeeds(t, 400, func(t *testing.T, g gen.Gen) {
		compareToDefinition(t, g.PerlPattern(), randomPerlOptions(g), g.PerlText(4), "", g.PerlText(12), g.PerlText(60), g.PerlText(12))
	})
}

// These stay on the ordered DFA.
func TestLookaheadsOfOneRune(t *testing.T) {
	grammar := gen.Tiny
	grammar.Atoms = strings.Fields(`a a b . [ab] \s \S é ^ $ \b (?=a) (?!a) (?![ab]) (?!\S) (?=é) (?>a+) (?:[ab]*+)`)
	forSeeds(t, 150, func(t *testing.T, g gen.Gen) {
		pattern := g.Pattern(grammar, 3) + g.Pick("", "", `|\s+(?!\S)|.`)
		compareToDefinition(t, pattern, randomPerlOptions(g), g.PerlText(4), g.PerlText(20), g.PerlText(200))
	})
}

// Long texts with few matches reach the prefilters, and long runs reach the marks.
func TestLookaroundInLongTexts(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, g gen.Gen) {
		lookaround := func() string { return g.Pick("(?=", "(?!", "(?<=", "(?<!") + g.Pattern(gen.Perl, 1) + ")" }
		pattern := g.Pick(``, `[ab]+`, `(?<=q)`, `(?<=z[ab]*)`, `a\K`) + lookaround() + g.Pick(`qz`, `(qz|zq)`, `[q-z]+`, `[ab]`) + g.Pick(lookaround(), `(?=a*z)`, `\K.`)
		var text strings.Builder
		for range 10 {
			text.WriteString(strings.Repeat(g.Pick("-", "a", "é", "-\n"), g.IntN(100)) + g.PerlText(4) + g.Pick("qz", "zq", "q") + g.PerlText(4))
		}
		compareToDefinition(t, pattern, randomPerlOptions(g), text.String())
	})
}

// The only literals of these are in a lookaround.
func TestLiteralsOfLookarounds(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, g gen.Gen) {
		rest := func() string { return g.Pick(``, ``, `\w*`, `[ab]+`, `.`, `(.*?)`, `\K`, `(?!a)`) }
		body := g.Pick(``, ``, `.`, `\b`, `a{0,2}`) + g.Pick(`q`, `qz`, `é`, `(?:q|zq)`) + g.Pick(``, ``, `a?`, `.`, `(?!b)`)
		pattern := rest() + g.Pick("(?=", "(?<=") + body + ")" + rest()
		compareToDefinition(t, pattern, randomPerlOptions(g), g.Word("aab qzé", 0, 12), g.Word("aaaabb \nqzé", 0, 80))
	})
}

func TestLookaroundsBesideLiterals(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, g gen.Gen) {
		guards := func() string {
			return g.Pick(``, `(?!q)`, `(?<!\w)`, `(?<=q)(?!.*z)`, `(?=.a)`, `(?!a)?`, `(?:(?=a)|)`, `(?:(?=a)|(?=b))`, `(?!\G)`, `\K`, `()`)
		}
		pattern := guards() + g.Pick(`q`, `qq`, `é`, `(?:qz|z)`, `(q)`, `q(?!a)|z`, `(?:z|(?<!a)q)`, `q(?=z).`) + guards()
		compareToDefinition(t, pattern, randomPerlOptions(g), g.Word("ab qqzé", 0, 12), g.Word("aab \nqqqzé", 0, 80))
	})
}

// The backtracker runs these as one instruction.
func TestCountedPossessiveRepeats(t *testing.T) {
	grammar := gen.Tiny
	grammar.Atoms = strings.Fields(`a b . $ \b (?:a?+) (?:a{0,3}+) (?:[ab]{2,4}+) (?:.{1,2}+) (?:é{1,3}+) (?<=a{1,2}+) (?!a{0,2}+a)`)
	forSeeds(t, 100, func(t *testing.T, g gen.Gen) {
		compareToDefinition(t, g.Pattern(grammar, 2), randomPerlOptions(g), g.PerlText(4), g.Word("aaabé ", 0, 30))
	})
	for _, pattern := range []string{`a?+a`, `\d{1,3}+\d`, `(?>b{1,2})b`, `^(?!a?+a)`} {
		compareToDefinition(t, pattern, Options{}, "a 12 bb"+strings.Repeat(" ", 300))
	}
	re, text := mustCompilePerl(t, `a{1,65535}+`), strings.Repeat("a", 200_000)
	for _, tier := range []string{"backtracker", "automata"} {
		if got := re.CountString(text); got != 4 {
			t.Errorf("%s: %d matches, want 4", tier, got)
		}
		re.matcher.Automata()
	}
}

func TestSeveralLookaheadsAtOnce(t *testing.T) {
	forSeeds(t, 30, func(t *testing.T, g gen.Gen) {
		pattern := g.Pick(``, `^`, `(?m)^`, `\b`)
		for range 2 + g.IntN(6) {
			pattern += g.Pick(`(?=`, `(?=`, `(?!`) + g.Pick(`.*`, `.*`, `\w*`, ``, `.*a.{6}`) + g.Pick(`a`, `b\b`, `é`, `$`, `\s`, `[ab]{2}`, `(?!a)`) + ")"
		}
		compareToDefinition(t, pattern+g.Pick(``, `.`, `(\w+)`), randomPerlOptions(g), g.PerlText(6), g.PerlText(12), g.PerlText(80))
	})
}

// A lookaround at the start is asked only there, unless a repeat comes back to it.
func TestLeadingLookarounds(t *testing.T) {
	for _, pattern := range strings.Fields(`^(?:(?=a).)+$ (?:^(?!b).|(?=b)..)+$ ^(?=.*a)(?:(?!.*b).)+$ ^(?=.*a)(?!.*b)(?<!c)(?=a)\G.{2} ^(?!ab)a*$ ^(?=.*b)(?:(?=a).)*b`) {
		compareToDefinition(t, pattern, Options{}, "", "a", "aa", "ab", "ac", "ba", "aab", "acb", strings.Repeat("a", 70), strings.Repeat("a", 70)+"b")
	}
}

func TestPerlMatches(t *testing.T) {
	for _, test := range []struct{ pattern, text, want string }{
		{`foo(?!bar)\w*`, "foobar foobaz foo", "foobaz,foo"},
		{`(?<=\$)\d+`, "$12 34 $5", "12,5"},
		{`(?<=^ID=).+`, "ID=a b", "a b"},
		{`(?<!"[^"]*)\d`, `1"2"3`, "1"},
		{`\w(?=(?<!a)b)`, "ab cb", "c"},
		{`\s+(?!\S)|\s+`, "a   b  ", "  , ,  "},
		{`inet \K[\d.]+`, "inet 10.0.0.1 inet6 ::1", "10.0.0.1"},
		{`a\K`, "aaa", ",,"},
		{`\Ga`, "aaba", "a,a"},
		{`\Ga*`, "aab a", "aa"},
		{`(?:\G(?!^)|<)\K\w`, "ab<cd ef", "c,d"},
		{`.(?<=\G...)`, "abcdefgh", "c,f"},
		{`\w+\Z`, "a\nb\n", "b"},
		{`a++a|b`, "aab", "b"},
		{`\R`, "\r\n\r", "\r\n,\r"},
	} {
		if got := strings.Join(mustCompilePerl(t, test.pattern).FindAllString(test.text, -1), ","); got != test.want {
			t.Errorf("%#q on %q: got %q, want %q", test.pattern, test.text, got, test.want)
		}
		compareToDefinition(t, test.pattern, Options{}, test.text)
	}
}

func TestPerlReplaceAndSplit(t *testing.T) {
	if got := mustCompilePerl(t, `(?<=\d)(?=(?:\d{3})+\b)`).ReplaceAllString("1234567 890", ","); got != "1,234,567 890" {
		t.Errorf("ReplaceAllString = %q", got)
	}
	if got := mustCompilePerl(t, `(\w)=\K\d*`).ReplaceAllString("a=1 b= c=23", "<$1>"); got != "a=<a> b=<b> c=<c>" {
		t.Errorf("ReplaceAllString = %q", got)
	}
	if got := mustCompilePerl(t, `(?<=[a-z])(?=[A-Z])`).Split("camelCaseName", -1); !slices.Equal(got, []string{"camel", "Case", "Name"}) {
		t.Errorf("Split = %q", got)
	}
}

// Lines gives the lines in which a match ends, so it agrees with a search of each line.
func TestLinesWithLookaround(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, g gen.Gen) {
		inLine := gen.Perl
		inLine.Atoms = strings.Fields(`a b c . \w \b (?m:^) (?m:$) (?=.*c) (?<!b) (?<=a.*)`)
		pattern, text := g.Pattern(inLine, 3), g.Word("aabbc \n", 0, 200)+"a"
		for _, v := range variants(t, pattern, Options{Syntax: PerlSyntax}) {
			var got []string
			for start, end := range v.Lines([]byte(text)) {
				got = append(got, text[start:end])
			}
			want := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return !v.MatchString(line) })
			if !slices.Equal(got, want) {
				t.Fatalf("%s on %q: got %q, want %q", v.name, text, got, want)
			}
		}
	})
}

func TestPerlRefusals(t *testing.T) {
	for pattern, want := range map[string]string{
		`(a)\1`: "backreference", `(?=(a))`: "lookaround", `(?>a*a)`: "atomic", `(?<=\Ga*)b`: `\G`, `(?<=\G.)a+`: `\G`,
	} {
		_, err := CompileWith(pattern, Options{Syntax: PerlSyntax})
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), want) {
			t.Errorf("%#q: got %v, want a refusal that names %s", pattern, err, want)
		}
		p, err := compile.Parse(pattern, compile.Perl|compile.Backtracking)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := CompileTree(p, Options{}); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%#q as a tree: got %v, want a refusal", pattern, err)
		}
	}
	if _, err := Compile(`a(?=b)`); err == nil {
		t.Error("Compile takes a lookahead")
	}
	if text, err := mustCompilePerl(t, `a(?=b)`).MarshalText(); err == nil {
		t.Errorf("MarshalText = %q, which UnmarshalText would refuse", text)
	}
}

func TestLookaroundSharedByGoroutines(t *testing.T) {
	forSeeds(t, 10, func(t *testing.T, g gen.Gen) {
		pattern, o := g.PerlPattern(), Options{Syntax: PerlSyntax}
		d, err := newDefinition(pattern, o)
		if err != nil {
			t.Fatal(err)
		}
		all, start := variants(t, pattern, o), make(chan struct{})
		var wg sync.WaitGroup
		for range 6 {
			a := d.answer(g.PerlText(60))
			wg.Go(func() {
				<-start
				for _, v := range all {
					if problem := a.differ(v.Regexp); problem != "" {
						t.Errorf("%s\ntext: %q\n%s", v.name, a.text, problem)
					}
				}
			})
		}
		close(start)
		wg.Wait()
	})
}

// Marks would be allocated, so this also shows that a lexer's step does not read the whole text.
func TestLookaroundDoesNotAllocate(t *testing.T) {
	if raceDetector {
		t.Skip("under the race detector, sync.Pool drops what it is given")
	}
	text, loc := strings.Repeat("call (x) $12 ", 1000), make([]int, 4)
	for _, pattern := range []string{`(\w+)(?=\s*\()`, `(?<=\$)\d+`, `call(?! \()`, `\s+(?!\S)|\w\K\w+`} {
		re, err := CompileWith(pattern, Options{Syntax: PerlSyntax, eager: true, force: plan.Prefiltered})
		if err != nil {
			t.Fatal(err)
		}
		calls := func() { re.MatchStringAt(text, 13, loc); re.MatchString(text); re.CountString(text) }
		for range 10 {
			calls()
		}
		if n := testing.AllocsPerRun(10, calls); n != 0 {
			t.Errorf("%#q allocates %v times", pattern, n)
		}
	}
}

// Quadratic time on these would be many minutes each, so the test's own limit catches it.
func TestLookaroundIsLinear(t *testing.T) {
	n := 1 << 19
	if testing.Short() {
		n = 1 << 14
	}
	text := strings.Repeat("a", n)
	for pattern, want := range map[string]int{
		`a(?=a*b)`: 0, `(?<!ba*)a`: n, `(?!a*b)(?=a*$)(?!.*c)a`: n, `(?=(?:a+)+b)a`: 0, `(?=(?:(?<!ba*)a)*$)a`: n, `(?:(?!b).)*c|a`: n, `\G(?:.*c|a)`: n, `a\K(?:.*c)?`: n,
		`(?=a{0,9}(?=a{0,9}(?=a{0,9}(?=a{0,9}(?=a{0,9}(?=a{0,9}(?=a{0,9}b)))))))a`: 0,
	} {
		if got := mustCompilePerl(t, pattern).CountString(text); got != want {
			t.Errorf("%#q: %d matches, want %d", pattern, got, want)
		}
	}
}

// FuzzAgainstDefinition compares the answers of PerlSyntax with the definition's, in every configuration.
func FuzzAgainstDefinition(f *testing.F) {
	for seed := range uint64(8) {
		g := gen.New(seed)
		f.Add(g.PerlPattern(), g.PerlText(12), uint8(1<<(seed%5)))
	}
	f.Fuzz(func(t *testing.T, pattern, text string, mode uint8) {
		o := Options{Syntax: PerlSyntax, Longest: mode&fuzzLongest != 0, IgnoreCase: mode&fuzzIgnoreCase != 0, Bytes: mode&fuzzBytes != 0, Unicode: mode&fuzzUnicode != 0}
		if _, err := CompileWith(pattern, o); err != nil {
			return
		}
		p, err := o.parse(pattern)
		if err != nil || treeSize(p.Tree()) > 500 {
			t.Skip("too slow by brute force")
		}
		compareToDefinition(t, pattern, o, text[:min(len(text), 64)])
	})
}

func treeSize(e *compile.Expr) int {
	size := 1
	if e.Op == compile.OpLiteral {
		size = len(e.Runes)
	}
	for _, sub := range e.Sub {
		size += treeSize(sub)
	}
	return size
}

// The loop tries each offset in turn, and so would put \G there.
func TestLookaroundInSets(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, g gen.Gen) {
		patterns := make([]string, 1+g.IntN(4))
		for i := range patterns {
			rule := g.Pick(g.PerlPattern(), "(?:"+g.Pattern(gen.Perl, 2)+")abab(?:"+g.Pattern(gen.Perl, 1)+")", g.Pattern(gen.Tiny, 2))
			patterns[i] = strings.ReplaceAll(rule, `\G`, `\b`)
		}
		set, l := randomSet(t, g, patterns, PerlSyntax)
		for _, size := range []int{0, 8, 40, 600} {
			text := g.PerlText(size)
			if fault := l.differs(set, g, text); fault != "" {
				t.Fatalf("%+v: %+v on %q: %s", l.o, set.sources, text, fault)
			}
		}
	})
}

func TestSearchStartInSets(t *testing.T) {
	set, text := mustCompileSet(t, []string{`\G\d`, `#`}, Options{Syntax: PerlSyntax}), "1 2#34 5"
	want := []SetMatch{{0, 0, 1}, {1, 3, 4}, {0, 4, 5}, {0, 5, 6}}
	if got := slices.Collect(set.AllString(text)); !slices.Equal(got, want) {
		t.Errorf("All = %v, want %v", got, want)
	}
	if got := drain(t, set.Stream(&cutter{text, gen.New(1), 2}), text); !slices.Equal(got, want) {
		t.Errorf("Stream = %v, want %v", got, want)
	}
	var scanned []SetMatch
	for rule, loc := range set.ScanString(text) {
		scanned = append(scanned, SetMatch{rule, loc[0], loc[1]})
	}
	if !slices.Equal(scanned, want[:2]) {
		t.Errorf("Scan = %v, want %v", scanned, want[:2])
	}
}
