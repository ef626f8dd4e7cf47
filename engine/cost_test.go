package engine

// This file has the cases that are hard for their cost. The tests check their
// answers and allocations, and the benchmarks measure them.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/gen"
)

func repeated(unit string) func(int) string {
	return func(n int) string { return strings.Repeat(unit, n) }
}

func coinFlips(n int) string { return gen.New(1).Word("ab", n, n) }

// hostile pairs make some engine or other worse than linear, or overflow a cache.
var hostile = []struct {
	name, pattern string
	text          func(n int) string
	perByte       int // matches
}{
	{"nested plus", `(a+)+b`, repeated("a"), 0},
	{"many states", `[ab]*a[ab]{20}c`, coinFlips, 0},
	{"wide states", `a[ab]{300}c`, coinFlips, 0},
	{"capitals", `.*[^A-Z]|[A-Z]`, repeated("A"), 1},
	{"overshoot", `x.*y|x`, repeated("x"), 1},
	{"overshoot with groups", `(x)(.*y)?`, repeated("x"), 1},
	{"prefix everywhere", `zz\w*\d`, repeated("z"), 0},
	{"suffix everywhere", `\d\w*zz`, repeated("z"), 0},
}

func TestHostilePairs(t *testing.T) {
	// A search that is quadratic in the long text would run into the test's timeout.
	const short, long = 500, 1 << 20
	for _, h := range hostile {
		t.Run(h.name, func(t *testing.T) {
			text := h.text(short)
			compare(t, h.pattern, Options{}, text, text+"bcy1\n"+text)
			compare(t, h.pattern, Options{Longest: true}, text)
			if testing.Short() {
				return
			}
			const budget = 256 << 10
			re, err := CompileWith(h.pattern, Options{CacheBudget: budget})
			if err != nil {
				t.Fatal(err)
			}
			if got := re.CountString(h.text(long)); got != h.perByte*long {
				t.Errorf("%d matches, want %d", got, h.perByte*long)
			}
			if e := re.Explain(); e.CacheBudget != budget || e.CacheBytes > budget {
				t.Errorf("the budget is %d bytes, but:\n%v", budget, e)
			}
		})
	}
}

func TestExplainShowsTheCache(t *testing.T) {
	const budget = 32 << 10
	re, err := CompileWith(`[ab]*a[ab]{20}c`, Options{CacheBudget: budget, Disable: NFA | Prefilter})
	if err != nil {
		t.Fatal(err)
	}
	re.MatchString(coinFlips(50_000))
	e := re.Explain()
	if e.Positions != 23 || e.Classes != 4 || e.Flushes == 0 || e.States == 0 || e.CacheBytes == 0 || e.CacheBytes > budget {
		t.Errorf("after a search that overflows %d bytes:\n%v", budget, e)
	}
	if text := e.String(); !strings.Contains(text, "positions: 23\n") || !strings.HasSuffix(text, fmt.Sprint(" ", e.Flushes)) {
		t.Errorf("%#v is written as:\n%s", e, text)
	}
}

// BenchmarkHostile should show the same speed at each size.
func BenchmarkHostile(b *testing.B) {
	for _, h := range hostile {
		for _, size := range []int{1e5, 1e6, 1e7} {
			b.Run(fmt.Sprintf("%s/%d", h.name, size), func(b *testing.B) {
				re, text := MustCompile(h.pattern), h.text(size)
				// Filling the cache is a cost paid once, whatever the size.
				re.CountString(h.text(1e5))
				b.SetBytes(int64(size))
				b.ReportAllocs()
				for b.Loop() {
					if got := re.CountString(text); got != h.perByte*size {
						b.Fatalf("%d matches, want %d", got, h.perByte*size)
					}
				}
				b.ReportMetric(float64(re.Explain().CacheBytes), "cache-bytes")
			})
		}
	}
}

type hugeCase struct {
	name, pattern, text string
	want                []int
}

func hugeCases() []hugeCase {
	g := gen.New(1)
	words := make([]string, 50_000)
	for i := range words {
		words[i] = g.Word("abcdefghijklmnopqrstuvwxyz", 8, 8)
	}
	return []hugeCase{
		{"optionals", `(a?){1000}a{1000}`, "b" + strings.Repeat("a", 1500), []int{1, 1501, 501, 501}},
		{"letters", `\pL{1000}`, strings.Repeat("é", 999) + " " + strings.Repeat("я", 1001), []int{1999, 3999}},
		{"words", "(" + strings.Join(words, "|") + ")*", strings.Join(words[49_000:], "") + "!", []int{0, 8000, 7992, 8000}},
	}
}

func (c hugeCase) run(t testing.TB) {
	if got := MustCompile(c.pattern).FindStringSubmatchIndex(c.text); !slices.Equal(got, c.want) {
		t.Errorf("got %v, want %v", got, c.want)
	}
}

func TestHugePatterns(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under emulation and the race detector")
	}
	for _, c := range hugeCases() {
		t.Run(c.name, func(t *testing.T) { c.run(t) })
	}
}

// BenchmarkHuge measures compiling and one search.
func BenchmarkHuge(b *testing.B) {
	for _, c := range hugeCases() {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				c.run(b)
			}
		})
	}
}

func TestNoAllocation(t *testing.T) {
	if raceDetector {
		t.Skip("under the race detector, sync.Pool drops what it is given")
	}
	hit := []byte(strings.Repeat("to be or not to be, ", 20) + "ask anne@example.org\n")
	miss := []byte(strings.Repeat("-?! ", 100))
	loc := make([]int, 6)
	for _, pattern := range []string{`anne`, `(\w+)@(\w+)`, `^(\w+) (\w+)`, `(?i)\b(a|an|ann)(\w*)\b`, `o.*!|o`, strings.Repeat(`(\w?)`, 20) + "@"} {
		re := MustCompile(pattern)
		for name, call := range map[string]func(){
			"Match":                    func() { re.Match(hit); re.Match(miss) },
			"Find":                     func() { re.Find(hit) },
			"Count":                    func() { re.Count(hit) },
			"FindAt":                   func() { re.FindAt(hit, 0, loc); re.FindAt(hit, 9, loc) },
			"MatchAt":                  func() { re.MatchAt(hit, 0, loc); re.MatchAt(hit, len(hit)-17, loc) },
			"failed FindIndex":         func() { re.FindIndex(miss) },
			"failed FindSubmatch":      func() { re.FindSubmatch(miss) },
			"failed FindSubmatchIndex": func() { re.FindSubmatchIndex(miss) },
			"failed FindAllIndex":      func() { re.FindAllIndex(miss, -1) },
			"failed ReplaceAllString":  func() { re.ReplaceAllString(view(miss), "<$1>") },
		} {
			// The automata are built once enough text has gone by.
			for range 10_000 {
				call()
			}
			if n := testing.AllocsPerRun(50, call); n != 0 {
				t.Errorf("%#q: %s allocates %v times", pattern, name, n)
			}
		}
	}
}

// BenchmarkCall measures the cost of one call on a short text, beside regexp's.
func BenchmarkCall(b *testing.B) {
	const pattern, text = `(\w+)=(\d+)`, "level=3 user=anne took=250 path=/ size=1024"
	ours, theirs := MustCompile(pattern), regexp.MustCompile(pattern)
	for _, c := range []struct {
		name          string
		glush, regexp func()
	}{
		{"Compile", func() { MustCompile(pattern) }, func() { _, _ = regexp.Compile(pattern) }},
		{"Match", func() { ours.MatchString(text) }, func() { theirs.MatchString(text) }},
		{"Submatch", func() { ours.FindStringSubmatch(text) }, func() { theirs.FindStringSubmatch(text) }},
		{"AllIndex", func() { ours.FindAllStringIndex(text, -1) }, func() { theirs.FindAllStringIndex(text, -1) }},
		{"Replace", func() { ours.ReplaceAllString(text, "$2:$1") }, func() { theirs.ReplaceAllString(text, "$2:$1") }},
		{"Split", func() { ours.Split(text, -1) }, func() { theirs.Split(text, -1) }},
	} {
		for i, call := range []func(){c.glush, c.regexp} {
			b.Run(c.name+[]string{"/glush", "/regexp"}[i], func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					call()
				}
			})
		}
	}
}
