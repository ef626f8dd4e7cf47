// One case for each known way to make a fast engine slower than regexp.

package paired

import (
	"bufio"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing/iotest"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/sample"
	"github.com/glush/glush/bench/internal/suite"
	"github.com/glush/glush/engine"
)

const (
	megabyte = 1_000_000
	browser  = "Mozilla/5.0 (Linux; Android 13; Pixel %d Build/TQ3A.230805.001) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/116.0.0.0 Mobile Safari/537.36"
)

// Cliffs holds the inputs that defeat a prefilter, fill a cache or make a table
// cost more than it saves. A run is one compile and the calls, unless a case says otherwise.
func Cliffs(suite.Folders) (*Study, error) {
	s := &Study{Name: "cliffs"}
	english, err := s.Text("english")
	if err != nil {
		return nil, err
	}
	prose := string(english)
	random := func(alphabet string, size int) string { return string(sample.Text(sample.Rand(1), alphabet, size)) }
	add := func(name, pattern string, c call, n int, texts func() []string) {
		s.add(name, c.name, pattern, func() (*Work, error) { return c.life(pattern, n, texts()), nil })
	}
	repeated := func(unit string, n int) func() []string {
		return func() []string { return []string{strings.Repeat(unit, n)} }
	}

	add("prefilter/common-literal", `error.*2024-01`, matchString, 1, repeated("2024-01-05 ok\n", 70_000))
	add("prefilter/common-class", `a.*\d\d\d`, matchString, 1, func() []string { return []string{random("0123456789", megabyte)} })
	add("prefilter/common-byte", `x\x00{8}`, matchString, 1, repeated("\x00", megabyte))
	add("prefilter/common-digit", `a0000000`, matchString, 1, repeated("0", megabyte))
	add("prefilter/magic-number", `MZ\x00\x00\x00\x00`, matchString, 1, repeated("\x00", megabyte))
	literal := random("abcdefghijklmnopqrstuvwxyz", 40_000)
	add("prefilter/long-literal", literal, matchString, 1, repeated(strings.Repeat("-", 100)+literal, 1))

	add("dfa/subsets", `([ab]*)a([ab]{20})`, findAllSubmatch, 100, func() []string { return pieces(random("ab", megabyte), 1000) })
	add("dfa/counted-gap", `(\w+)\s(.{0,100})e`, findAllSubmatch, 100, func() []string { return pieces(prose, 1000) })
	add("dfa/lazy-gap", `the.{0,200}?of`, findAllSubmatch, 100, func() []string { return pieces(prose, 1000) })

	add("build/user-agent", `(?i); {0,2}(Acme)[ _\-]([^;/]{1,100}?)(?:/[^;/]{1,100}|)(?: Build|\) AppleWebKit)`, findSubmatch, 150,
		func() []string { return numbered(browser, 150) })
	add("build/one-call", `id=123[^0-9]`, matchString, 1, repeated("x", 200))

	add("capture/change-of-text", `(\w+)(\d)?=(.*?);x`, findSubmatch, 10_032, func() []string {
		return append(numbered("key%d=a;b;c;d;x", 32), numbered("key=value %d;x", 10_000)...)
	})
	s.add("capture/small-budget", findSubmatch.name, logLine, smallBudget)
	s.add("capture/eight-goroutines", findSubmatch.name, "", sharedGroup)

	// regexp follows every word at every byte, so these texts are short. The study
	// "growth" has longer ones.
	add("words/20000", sample.AnyOf(sample.Vocabulary(nil, 20_000)), findAll, 1, func() []string { return pieces(prose, 2000) })
	add("words/addresses", addresses(10_000), matchString, 20, func() []string { return numbered(`10.9.8.%d - - "GET / HTTP/1.1" 200`, 200) })
	s.add("words/set", "All", "", func() (*Work, error) { return wordSet(sample.Vocabulary(nil, 5000), pieces(prose, 8000)), nil })

	s.add("stream/byte-at-a-time", "Stream", quoted, func() (*Work, error) { return quotedLines(4000), nil })
	s.add("collector/pause", matchString.name, `needle\d`, func() (*Work, error) {
		w := matchString.life(`needle\d`, 1, repeated("hay ", 64<<20)())
		w.Pause, w.MaxRuns = true, rounds+1
		return w, nil
	})
	return s, nil
}

func numbered(format string, n int) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = fmt.Sprintf(format, i)
	}
	return texts
}

// addresses returns an alternation of IPv4 addresses whose dots are not escaped.
func addresses(n int) string {
	rng := sample.Rand(2)
	list := make([]string, n)
	for i := range list {
		list[i] = fmt.Sprintf("%d.%d.%d.%d", rng.IntN(224), rng.IntN(256), rng.IntN(256), rng.IntN(256))
	}
	return sample.AnyOf(list)
}

const logLine = `^(\S+) (\S+) \[([^\]]+)\] "(\w+) (\S+)" (\d+)$`

func smallBudget() (*Work, error) {
	w := findSubmatch.life(logLine, 5000, numbered(`10.0.0.1 deploy [14/Mar/2025:10:00:00 +0000] "GET /api/v1/items/%d" 200`, 5000))
	start := w.Start
	w.Start = func(e Engine) (Run, error) {
		if e.Name == engines.Glush {
			e.Compile = func(p string) (Regexp, error) { return engine.CompileWith(p, engine.Options{CacheBudget: 8 << 10}) }
		}
		return start(e)
	}
	return w, nil
}

// sharedGroup has eight goroutines ask one pattern for a group of 5,000 words.
// The words are sorted, which lets the parser factor them and regexp keep up.
func sharedGroup() (*Work, error) {
	const goroutines = 8
	words := sample.Vocabulary(nil, 5000)
	texts := make([]string, 4*len(words))
	for i := range texts {
		texts[i] = fmt.Sprintf("set %s=%d", words[i%len(words)], i)
	}
	pattern := "(" + strings.Join(slices.Sorted(slices.Values(words)), "|") + `)=(\d+)`
	return &Work{Threads: true, Bytes: totalLength(texts), Start: afterCompiling([]string{pattern}, func(compiled []Regexp) int64 {
		sums := make([]int, goroutines)
		var wg sync.WaitGroup
		for g := range sums {
			wg.Go(func() { sums[g] = int(findSubmatch.each(compiled[0], batch(texts, g, len(texts)/goroutines))) })
		}
		wg.Wait()
		return checksum(sums)
	})}, nil
}

// wordSet finds the words with a Set, where regexp needs an alternation.
func wordSet(words, texts []string) *Work {
	w := findAll.life(sample.AnyOf(words), 1, texts)
	alternation := w.Start
	w.Start = func(e Engine) (Run, error) {
		if e.Name == engines.Regexp {
			return alternation(e)
		}
		return func(i int) (int64, any, error) {
			set, err := engine.CompileSet(words)
			if err != nil {
				return 0, nil, err
			}
			return mix(0, allInSet(set, batch(texts, i, 1)[0])), set, nil
		}, nil
	}
	return w
}

// allInSet gives the checksum that findAll gives for the alternation of the rules.
func allInSet(set *engine.Set, text string) (sum int64) {
	for m := range set.AllString(text) {
		sum = mix(mix(sum, m.Start), m.End)
	}
	return sum
}

const quoted = `"[^"]*"`

// quotedLines counts the quoted strings in lines of the given length, from a
// reader that gives one byte at each read. regexp reads a few runes past a match,
// so each line ends in some that may be lost.
func quotedLines(length int) *Work {
	text := strings.Repeat(`"`+strings.Repeat("x", length)+"\" and more\n", 4)
	return &Work{Bytes: len(text), Start: func(e Engine) (Run, error) {
		return func(int) (n int64, _ any, _ error) {
			r := iotest.OneByteReader(strings.NewReader(text))
			if e.Name == engines.Regexp {
				re, runes := regexp.MustCompile(quoted), bufio.NewReader(r)
				for re.FindReaderIndex(runes) != nil {
					n++
				}
				return n, re, nil
			}
			stream := engine.MustCompile(quoted).Stream(r)
			for stream.Next() {
				n++
			}
			return n, stream, stream.Err()
		}, nil
	}}
}
