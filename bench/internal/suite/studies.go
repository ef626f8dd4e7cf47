// Studies: suites that vary one thing, or that test one promise. A workload
// that belongs to a series is named "series/number".

package suite

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/sample"
)

// Scaling varies the size of the text, then of the pattern.
func Scaling() *Suite {
	s := &Suite{Name: "scaling"}
	english, err := s.Text("english")
	for _, p := range [][2]string{{"folded-literal", `(?i)refracting telescope`}, {"classes", `\b\w{12,}\b`}} {
		for size := 10; size <= 10_000_000; size *= 10 {
			text := bytes.Repeat(english, size/max(1, len(english))+1)
			s.add(fmt.Sprintf("text/%s/%d", p[0], size), protocol.Count, head(text, size), p[1]).Missing = err
		}
	}
	words := sample.Vocabulary(english, 4096)
	for n := 1; n <= len(words); n *= 8 {
		s.addOn(fmt.Sprintf("pattern/words/%d", n), protocol.Count, "english", 32*kib, `\b`+sample.AnyOf(words[:n])+`\b`)
	}
	for _, n := range []int{4, 16, 64, 256, 1000} {
		s.addOn(fmt.Sprintf("pattern/repeat/%d", n), protocol.Count, "english", 128*kib, fmt.Sprintf(`[A-Z][^#]{%d}[0-9]`, n)).Unicode = true
	}
	return s
}

// Layers is a sample of the built-in suite, for running without some layers.
func Layers() *Suite {
	s := Builtin("")
	s.Name = "layers"
	s.Only(func(name string) bool {
		return slices.Contains([]string{
			"literal/english", "fold/english", "fold/russian", "alternation/english", "words/100",
			"inner/email", "class/capitalised", "class/long-words", "repeat/hash", "repeat/near",
			"blowup/dna", "submatch/access-log", "short/label-hit",
		}, name)
	})
	return s
}

// Interning compiles afresh for each search, so that the time goes into
// building states and looking them up.
func Interning() *Suite {
	s := &Suite{Name: "interning"}
	english, _ := s.Text("english")
	s.addOn("cold/words", protocol.Compile, "english", 32*kib, `\b`+sample.AnyOf(sample.Vocabulary(english, 2000))+`\b`)
	s.addOn("cold/blowup-english", protocol.Compile, "english", 128*kib, `[a-q][^u-z]{13}x`)
	s.addOn("cold/blowup-dna", protocol.Compile, "dna", 128*kib, `[ac][acgt]{20}[gt]{6}`)
	for _, w := range s.Workloads {
		w.Weigh = false
	}
	return s
}

// Hostile holds the pairs of pattern and text that make other engines
// exponential, quadratic or hungry, each at two sizes, and three huge patterns.
// Each run compiles afresh: a warm DFA would have learnt the smaller text by heart.
func Hostile() *Suite {
	s := &Suite{Name: "hostile"}
	as := func(n int) []byte { return repeat("a", n) }
	// The text ends in a match, so that no engine can stop for want of a "c".
	random := func(gap int) func(int) []byte {
		return func(n int) []byte {
			text := sample.Text(sample.Rand(5), "ab", n)
			text[n-gap-2], text[n-1] = 'a', 'c'
			return text
		}
	}
	for _, p := range []struct {
		name, pattern string
		text          func(n int) []byte
		eachByte      bool // every byte is a match, which regexp takes too long to confirm
	}{
		{"nested", `(a+)+b`, as, false},
		{"subsets", `[ab]*a[ab]{20}c`, random(20), false},
		{"wide", `a[ab]{300}c`, random(300), false},
		{"quadratic-capitals", `.*[^A-Z]|[A-Z]`, func(n int) []byte { return repeat("A", n) }, true},
		{"quadratic-x", `x.*y|x`, func(n int) []byte { return repeat("x", n) }, true},
		{"literal-everywhere", `\baaaa\b`, as, false},
		{"suffix-everywhere", `[^a].*aaaa`, as, false},
	} {
		for _, size := range []int{100_000, 1_000_000} {
			w := s.add(fmt.Sprintf("pair/%s/%d", p.name, size), protocol.Compile, p.text(size), p.pattern)
			if p.eachByte {
				w.Want = new(int64(size))
			}
		}
	}
	words := sample.Vocabulary(nil, 50_000)
	s.add("huge/optional", protocol.Compile, as(2000), `(a?){1000}a{1000}`)
	s.add("huge/letters", protocol.Compile, repeat("aя字", 1000), `\pL{1000}`)
	s.add("huge/50000-words", protocol.Compile, []byte(strings.Join(words[len(words)-200:], "")), sample.AnyOf(words)+"*")
	return s
}

// Streams searches one 2 GB slice of logs directly and through a reader, so both
// pay for reading main memory. Whether a stream's memory depends on its length
// shows with a reader that holds only 4 MiB, on all of the text and on a tenth.
func Streams() *Suite {
	const copies = 480 // of 4 MiB
	s := &Suite{Name: "streams"}
	for _, p := range [][2]string{{"literal", injection}, {"classes", `[0-9a-f]{32}`}} {
		add := func(name string, model protocol.Model) *Workload {
			return s.addOn(p[0]+"/"+name, model, "logs", 4*mib, p[1])
		}
		add("memory", protocol.Unstreamed.Times(copies))
		add("reader", protocol.StreamWhole.Times(copies))
		add("stream", protocol.Stream.Times(copies)).Weigh = true
		add("tenth", protocol.Stream.Times(copies/10)).Weigh = true
	}
	return s
}
