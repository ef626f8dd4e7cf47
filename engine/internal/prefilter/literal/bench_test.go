package literal

import (
	gobuild "go/build"
	"index/suffixarray"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// rebar is a folder in rebar's format. Without one the benchmarks are skipped.
var rebar = os.Getenv("REBAR_SUITE") + "/"

func read(b *testing.B, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		b.Skip(err)
	}
	return string(data)
}

type workload struct {
	name, text string
	literals   []Literal
}

func workloads(b *testing.B) []workload {
	var (
		en   = read(b, rebar+"haystacks/opensubtitles/en-sampled.txt")
		ru   = read(b, rebar+"haystacks/opensubtitles/ru-sampled.txt")
		zh   = read(b, rebar+"haystacks/opensubtitles/zh-sampled.txt")
		long = strings.Fields(read(b, rebar+"regexes/dictionary/english/length-15.txt"))
		code = read(b, filepath.Join(gobuild.Default.GOROOT, "src/net/http/server.go"))

		namesEn = []string{"Sherlock Holmes", "John Watson", "Irene Adler", "Inspector Lestrade", "Professor Moriarty"}
		namesRu = []string{"Шерлок Холмс", "Джон Уотсон", "Ирен Адлер", "инспектор Лестрейд", "профессор Мориарти"}
		namesZh = []string{"夏洛克·福尔摩斯", "约翰华生", "阿德勒", "雷斯垂德", "莫里亚蒂教授"}
	)
	variants := func(texts ...string) []Literal {
		literals := folded(texts...)
		for _, text := range texts {
			for i, r := range text {
				if other, ok := map[rune]string{'s': "ſ", 'k': "\u212A"}[r|caseBit]; ok {
					literals = append(literals, slices.Concat(folded(text[:i])[0], plain(other)[0]))
				}
			}
		}
		return literals
	}
	// A scanner's keywords are seldom in the text.
	lower := suffixarray.New([]byte(strings.ToLower(code[:32<<10])))
	rules := func(n int) []Literal {
		absent := slices.DeleteFunc(words(n+n/8), func(w string) bool { return lower.Lookup([]byte(w), 1) != nil })
		return append(folded(absent[:n-2]...), run("09af", 32), run("09", 12))
	}
	vocabulary := strings.FieldsFunc(read(b, filepath.Join(gobuild.Default.GOROOT, "src/testdata/Isaac.Newton-Opticks.txt")),
		func(r rune) bool { return r < 'a' || r > 'z' })
	slices.Sort(vocabulary)
	vocabulary = slices.DeleteFunc(slices.Compact(vocabulary), func(w string) bool { return len(w) < 5 })
	longer := slices.DeleteFunc(words(100000), func(w string) bool { return len(w) < 7 })
	return []workload{
		{"literal-en", en, plain(namesEn[0])},
		{"literal-ru", ru, plain(namesRu[0])},
		{"literal-zh", zh, plain(namesZh[0])},
		{"literal-code", code, plain("context.Context")},
		{"folded-en", en, folded(namesEn[0])},
		{"folded-variants", en, variants(namesEn[0])},
		{"folded-ru", ru, folded(namesRu[0])},
		{"five-en", en, plain(namesEn...)},
		{"five-ru", ru, plain(namesRu...)},
		{"five-zh", zh, plain(namesZh...)},
		{"five-folded-en", en, folded(namesEn...)},
		{"five-variants", en, variants(namesEn...)},
		{"five-folded-ru", ru, folded(namesRu...)},
		{"letters-8", en, []Literal{run("AZaz", 8)}},
		{"letters-14", en, []Literal{run("AZaz", 14)}},
		{"hex-32", code, []Literal{run("09af", 32)}},
		{"phone", code, []Literal{slices.Concat(run("09", 3), run("--", 1), run("09", 4))}},
		{"quote", code, []Literal{run("\"\"\\\\\n\n", 1)}},
		{"words-10", en, plain(words(10)...)},
		{"words-30", en, plain(words(30)...)},
		{"words-100", en, plain(words(100)...)},
		{"words-long", en, plain(long...)},
		{"words-common", en, plain(vocabulary...)},
		{"words-50000", en, plain(longer[:50000]...)},
		{"rules-100", code[:32<<10], rules(100)},
		{"rules-1000", code[:32<<10], rules(1000)},
		{"rules-10000", code[:32<<10], rules(10000)},
	}
}

// BenchmarkIndex finds every occurrence, and sets the model beside the truth.
func BenchmarkIndex(b *testing.B) {
	for _, w := range workloads(b) {
		for _, level := range simd.Levels {
			b.Run(w.name+"/"+level.String(), func(b *testing.B) {
				f, hits := newFinder(w.literals, &levelCosts[level]), 0
				b.SetBytes(int64(len(w.text)))
				for b.Loop() {
					hits = 0
					for i := f.Index(w.text, 0); i >= 0; i = f.Index(w.text, i+1) {
						hits++
					}
				}
				b.ReportMetric(float64(hits), "hits")
				b.ReportMetric(Rate(w.literals)*float64(len(w.text)), "expected-hits")
				if level == simd.Best() {
					b.ReportMetric(1000/Cost(w.literals), "expected-MB/s")
				}
				if testing.Verbose() {
					b.Log(f)
				}
			})
		}
	}
}

// BenchmarkCall measures one call on a line of text with no occurrence.
func BenchmarkCall(b *testing.B) {
	const line = "It is a line of some seventy bytes, more or less, and has no hit in it."
	for _, w := range workloads(b) {
		for _, level := range simd.Levels {
			b.Run(w.name+"/"+level.String(), func(b *testing.B) {
				f := newFinder(w.literals, &levelCosts[level])
				for b.Loop() {
					f.Index(line, 0)
				}
			})
		}
	}
}

func BenchmarkNew(b *testing.B) {
	for _, w := range workloads(b) {
		b.Run(w.name, func(b *testing.B) {
			var f *Finder
			for b.Loop() {
				f = New(w.literals)
			}
			b.ReportMetric(float64(f.Size()), "B-held")
		})
	}
}

func BenchmarkCost(b *testing.B) {
	for _, w := range workloads(b) {
		b.Run(w.name, func(b *testing.B) {
			for b.Loop() {
				Cost(w.literals)
			}
		})
	}
}
