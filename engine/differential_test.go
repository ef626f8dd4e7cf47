package engine

import (
	"flag"
	"fmt"
	"iter"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the first seed of the generated tests")
	effort    = flag.Int("effort", 1, "multiplies the number of generated cases")
)

// seeds yields n seeds, or fewer under -short.
func seeds(n int) iter.Seq[uint64] {
	n *= *effort
	if testing.Short() {
		n = (n + 7) / 8
	}
	return func(yield func(uint64) bool) {
		for seed := *firstSeed; seed < *firstSeed+uint64(n) && yield(seed); seed++ {
		}
	}
}

// forSeeds runs a subtest for each seed. It stops at the first that fails.
func forSeeds(t *testing.T, n int, test func(*testing.T, gen.Gen)) {
	for seed := range seeds(n) {
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, gen.New(seed)) }) {
			return
		}
	}
}

func textsFor(g gen.Gen, pattern string) []string {
	return []string{g.Text(6, pattern), "", g.Text(gen.Short, pattern), g.Text(gen.Medium, pattern), g.Text(gen.Short, pattern)}
}

// TestEveryLevel runs the suite with the kernels of each instruction set that this processor has.
func TestEveryLevel(t *testing.T) {
	best := simd.Best()
	for _, level := range simd.Levels {
		t.Run(level.String(), func(t *testing.T) {
			defer simd.SetLevel(level)()
			if level != best {
				// The other configurations reach no kernel that these do not.
				all := configurations
				defer func() { configurations = all }()
				configurations = slices.DeleteFunc(slices.Clone(all), func(c configuration) bool {
					return !slices.Contains([]string{"eager", "prefiltered", "tagged", "runs"}, c.name)
				})
			}
			t.Run("short", shortTexts)
			t.Run("long", longTexts)
			t.Run("alignment", everyAlignment)
		})
	}
}

func shortTexts(t *testing.T) {
	for _, kind := range gen.Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			forSeeds(t, 40, func(t *testing.T, g gen.Gen) {
				pattern := kind.Pattern(g)
				compare(t, pattern, Options{Longest: g.IntN(3) == 0}, textsFor(g, pattern)...)
			})
		})
	}
}

func longTexts(t *testing.T) {
	for _, kind := range gen.Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			forSeeds(t, 2, func(t *testing.T, g gen.Gen) {
				pattern := kind.Pattern(g)
				compareWithin(t, pattern, Options{Longest: g.IntN(4) == 0}, g.Text(gen.Long, pattern))
			})
		})
	}
}

// compareWithin is compare for a text on which regexp may be quadratic. Then
// it checks only as many matches as regexp finds in reasonable time.
func compareWithin(t *testing.T, pattern string, o Options, text string) {
	t.Helper()
	r, err := newOracle(pattern, o)
	if err != nil {
		t.Fatalf("%#q: %v", pattern, err)
	}
	limit := 8
	for start := time.Now(); time.Since(start) < 50*time.Millisecond; limit *= 8 {
		if len(r.FindAllStringIndex(text, limit)) < limit {
			break
		}
	}
	all := variants(t, pattern, o)
	if testing.Short() && len(text) >= gen.Long/2 {
		// The slower builds give each long text a quarter of the configurations, in turn.
		turn := len(pattern) + len(text)
		all = slices.DeleteFunc(all, func(variant) bool {
			turn++
			return turn%4 != 0
		})
	}
	r.answer(text, limit).check(t, all)
}

func TestOptions(t *testing.T) {
	for name, test := range map[string]struct {
		grammar gen.Grammar
		Options
	}{
		"POSIX":            {gen.POSIX, Options{Syntax: POSIXSyntax}},
		"POSIX IgnoreCase": {gen.POSIX, Options{Syntax: POSIXSyntax, IgnoreCase: true}},
		"IgnoreCase":       {gen.Go, Options{IgnoreCase: true}},
		"Bytes":            {gen.Latin1, Options{Bytes: true}},
		"Bytes Longest":    {gen.Go, Options{Bytes: true, Longest: true}},
	} {
		t.Run(name, func(t *testing.T) {
			forSeeds(t, 50, func(t *testing.T, g gen.Gen) {
				pattern := g.Pattern(test.grammar, 3)
				texts := textsFor(g, pattern)
				if test.Bytes {
					texts = append(texts, narrow(texts[2]), narrow(texts[3]))
				}
				compare(t, pattern, test.Options, texts...)
			})
		})
	}
}

// narrow writes each rune as one byte.
func narrow(text string) string {
	var b []byte
	for _, r := range text {
		b = append(b, byte(r))
	}
	return string(b)
}

func TestUnicodeClasses(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, g gen.Gen) {
		pattern, o := g.Pattern(gen.Words, 3), Options{Unicode: true, Longest: g.IntN(3) == 0}
		r, err := newOracle(pattern, o)
		if err != nil {
			t.Fatal(err)
		}
		all := variants(t, gen.Widen(pattern), o)
		for _, size := range []int{4, gen.Short, gen.Medium} {
			text := g.Word(gen.WordsAlphabet, 0, size)
			r.answer(text, -1).translate(gen.Widen(text), func(r rune) int { return len(gen.Widen(string(r))) }).check(t, all)
		}
	})
}

// everyAlignment slides one match across the blocks of a vector kernel, up
// to the very end of a text that lies inside a longer one.
func everyAlignment(t *testing.T) {
	for pattern, word := range map[string]string{
		`q`: "q", `quiz`: "quiz", `(?i)kiosk`: "KIOſK", `\bjazz\b`: "jazz", `jinx|quay|zeta`: "quay",
		`\d{3}-\d{4}`: "555-0199", `[0-9a-f]{32}`: strings.Repeat("0f", 16), `"[^"]*"`: `"` + strings.Repeat("é", 20) + `"`,
	} {
		var texts []string
		for before := range 70 {
			text := strings.Repeat(" ", before) + word + strings.Repeat(" ", 70)
			texts = append(texts, text, text[:before+len(word)], text[:before+len(word)-1])
		}
		compare(t, pattern, Options{}, texts...)
	}
}

// utf16Reader gives each rune the width that it has in UTF-16.
type utf16Reader struct{ *strings.Reader }

func (r utf16Reader) ReadRune() (rune, int, error) {
	c, _, err := r.Reader.ReadRune()
	return c, 2 * utf16.RuneLen(c), err
}

// A reader's offsets are sums of the widths that it reports, however much
// text has been dropped before the match.
func TestReaderInAnotherEncoding(t *testing.T) {
	forSeeds(t, 30, func(t *testing.T, g gen.Gen) {
		pattern := g.Pick(`@`, `(é*)@`, `\b(.{3})@`, `([^@]*)@`) + "(?:" + g.Pattern(gen.Go, 2) + ")"
		text := g.Word("aé世😀 \n", 0, 8000) + g.Text(gen.Medium, pattern)
		want := regexp.MustCompile(pattern).FindReaderSubmatchIndex(utf16Reader{strings.NewReader(text)})
		if got := MustCompile(pattern).FindReaderSubmatchIndex(utf16Reader{strings.NewReader(text)}); !slices.Equal(got, want) {
			t.Errorf("%#q: got %v, want %v", pattern, got, want)
		}
	})
}

// A dictionary of Chinese words has more classes than fit in a byte.
func TestLargeAlphabet(t *testing.T) {
	const count = 2000
	g := gen.New(*firstSeed)
	words := make([]string, count)
	for i := range words {
		words[i] = string([]rune{'一' + rune(i), '一' + g.Int32N(count)})
	}
	g.Shuffle(count, func(i, j int) { words[i], words[j] = words[j], words[i] })
	var want [][]int
	for i := range 1000 {
		want = append(want, []int{7 * i, 7*i + 6})
	}
	text := strings.Join(words[:len(want)], " ")
	all := variants(t, strings.Join(words, "|"), Options{})
	for _, v := range []variant{all[0], all[3]} {
		if got := v.FindAllStringIndex(text, -1); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: the %d matches are not the %d words", v.Explain().Matcher, len(got), len(want))
		}
	}
}

// Where many positions are first, the ordered DFA keeps them by the class that
// they read, until it has no more room.
func TestManyFirstPositions(t *testing.T) {
	const letters = "abcdefghijklmnopqrstuvwxyzабвгдежзиклмнопрстуф0123456789"
	for _, form := range []string{`%s`, `(?:%s)?`, `(?:%s)+;`, `\b(?:%s)*\b`, `(?m)(?:%s|$)`} {
		for seed := range seeds(2) {
			g := gen.New(seed)
			words := make([]string, 48)
			for i := range words {
				words[i] = g.Word(letters, 2, 2)
			}
			pattern := fmt.Sprintf(form, strings.Join(words, "|"))
			compare(t, pattern, Options{}, g.Text(gen.Medium, pattern), g.Word(letters+" \n", gen.Medium, gen.Medium), g.Text(gen.Medium, pattern))
		}
	}
}

func TestSharedByGoroutines(t *testing.T) {
	forSeeds(t, len(gen.Kinds), func(t *testing.T, g gen.Gen) {
		pattern := gen.Kinds[g.IntN(len(gen.Kinds))].Pattern(g) + "|" + g.Pick(`[ab]*a([ab]{6})c`, `(\w+)@`, `q`)
		r, err := newOracle(pattern, Options{})
		if err != nil {
			t.Fatal(err)
		}
		all := variants(t, pattern, Options{})
		start := make(chan struct{})
		var wg sync.WaitGroup
		for range 8 {
			a := r.answer(g.Text(gen.Medium, pattern), -1)
			wg.Go(func() {
				<-start
				for _, v := range all {
					if problem := a.differ(v.Regexp); problem != "" {
						t.Errorf("%s\ntext: %q\n%s", v.name, a.text, problem)
					}
					v.Explain()
					v.LiteralPrefix()
				}
			})
		}
		close(start)
		wg.Wait()
	})
}

// The bits of FuzzAgainstRegexp's mode.
const (
	fuzzLongest = 1 << iota
	fuzzPOSIX
	fuzzIgnoreCase
	fuzzBytes
	fuzzUnicode
	fuzzGenerate // ignore the pattern, and draw one from the seed
	fuzzGrow     // add text grown from the pattern
	fuzzLong     // with fuzzGrow, now and then add tens of kilobytes
)

// FuzzAgainstRegexp compares errors and answers with regexp's, in every configuration.
func FuzzAgainstRegexp(f *testing.F) {
	for i, kind := range gen.Kinds {
		g := gen.New(uint64(i))
		pattern := kind.Pattern(g)
		f.Add(pattern, g.Text(gen.Short, pattern), uint8(1<<(i%5)&^fuzzPOSIX), uint64(i))
		f.Add(pattern, "", uint8(fuzzGrow|fuzzGenerate), uint64(i))
	}
	f.Add(`(a|ab)(c|bcd)*$`, "abcd\nabc", uint8(fuzzPOSIX), uint64(0))
	f.Add(`0**`, "0", uint8(fuzzPOSIX|fuzzGrow), uint64(0))
	f.Add(`\w+@(\w+)`, "me@here ", uint8(fuzzGrow|fuzzLong), uint64(0))
	f.Fuzz(func(t *testing.T, pattern, text string, mode uint8, seed uint64) {
		g := gen.New(seed)
		o := Options{Longest: mode&fuzzLongest != 0, IgnoreCase: mode&fuzzIgnoreCase != 0, Bytes: mode&fuzzBytes != 0, Unicode: mode&fuzzUnicode != 0}
		if mode&fuzzGenerate != 0 {
			pattern = gen.Kinds[g.IntN(len(gen.Kinds))].Pattern(g)
		} else if mode&fuzzPOSIX != 0 {
			o.Syntax = POSIXSyntax
		}
		r, want := newOracle(pattern, o)
		re, err := CompileWith(pattern, o)
		if want != nil && err != nil && err.Error() == want.Error() {
			return
		}
		size := programSize(pattern, o)
		if size > 2000 || len(pattern) > 2000 {
			t.Skip("too slow in so many configurations")
		}
		if err != nil || want != nil {
			t.Fatalf("%#q: the error is %v, want %v", pattern, err, want)
		}
		if !o.Bytes && !o.Unicode && (!o.IgnoreCase || o.Syntax == GoSyntax) {
			comparePrefix(t, re, r.Regexp)
		}
		// The generator reads Go's syntax, which has no a** as POSIX does.
		if _, err := syntax.Parse(r.String(), syntax.Perl); err == nil && mode&fuzzGrow != 0 {
			length := g.IntN(gen.Medium)
			if mode&fuzzLong != 0 && seed%8 == 0 {
				length = gen.Long
			}
			text += g.Text(length, r.String()) + text
		}
		text = text[:min(len(text), 2_000_000/size)]
		if o.Unicode {
			text = asciiOnly(text)
		}
		compareWithin(t, pattern, o, text)
	})
}

// programSize returns the number of instructions that regexp runs, or 1 after an error.
func programSize(pattern string, o Options) int {
	mode := syntax.Perl
	if o.Syntax == POSIXSyntax {
		mode = syntax.POSIX
	}
	tree, err := syntax.Parse(pattern, mode)
	if err != nil {
		return 1
	}
	prog, _ := syntax.Compile(tree.Simplify())
	return len(prog.Inst)
}

// asciiOnly drops what the Unicode classes treat differently from Go's.
func asciiOnly(text string) string {
	return strings.Map(func(r rune) rune {
		if r > 0x7f || r == '\v' {
			return -1
		}
		return r
	}, text)
}
