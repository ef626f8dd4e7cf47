// How glush's time grows with the size of the work, at sizes that regexp cannot reach.

package paired

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/glush/glush/bench/internal/sample"
	"github.com/glush/glush/bench/internal/suite"
	"github.com/glush/glush/engine"
)

const (
	realWords  = 16 // of each list occur in the text, so that all lists have about the same matches
	growthText = 100_000
	warmPieces = 8
	maxWarmUp  = 2 * time.Second // A list that thrashes its cache must not hold up the study.
)

// Growth holds series of cases named "SERIES/SIZE". Searches of word lists are
// timed after the compile and a warm-up, on prose that the list has not seen.
func Growth(suite.Folders) (*Study, error) {
	s := &Study{Name: "growth"}
	english, err := s.Text("english")
	if err != nil {
		return nil, err
	}
	list := func(n int) []string {
		return slices.Concat(sample.Vocabulary(english, realWords), sample.Vocabulary(nil, n-realWords))
	}
	for _, n := range quadrupling(1_000_000) {
		s.add(fmt.Sprintf("alternation/%d", n), findAll.name, "", func() (*Work, error) {
			return searchWords(list(n), english, func(words []string) (func(string) int64, error) {
				re, err := engine.Compile(strings.Join(words, "|"))
				return func(text string) int64 { return findAll.on(re, text) }, err
			}), nil
		})
	}
	for _, n := range quadrupling(100_000) {
		s.add(fmt.Sprintf("set/%d", n), "All", "", func() (*Work, error) {
			return searchWords(list(n), english, func(words []string) (func(string) int64, error) {
				set, err := engine.CompileSet(words)
				return func(text string) int64 { return allInSet(set, text) }, err
			}), nil
		})
	}
	for _, n := range []int{1000, 10_000} {
		s.add(fmt.Sprintf("stream/%d", n), "Stream", quoted, func() (*Work, error) {
			w := quotedLines(n)
			w.Want = func(int) int64 { return 4 }
			return w, nil
		})
	}
	for _, c := range [][2]string{{"ahead", `a(?=a*b)`}, {"behind", `(?<!ba*)a`}, {"nested", `(?=(?:a+)+b)a`}} {
		for _, n := range []int{10_000, 100_000} {
			s.add(fmt.Sprintf("lookaround/%s/%d", c[0], n), findAll.name, c[1], func() (*Work, error) { return twoRuns(c[1], n), nil })
		}
	}
	return s, nil
}

// twoRuns searches two runs of n letters "a" with a "b" between them. The pattern
// must match each letter of the first run and none of the second.
func twoRuns(pattern string, n int) *Work {
	run := strings.Repeat("a", n)
	text := run + "b" + run
	var want int64
	for at := range n {
		want = mix(mix(want, at), at+1)
	}
	return &Work{Bytes: len(text), Want: func(int) int64 { return want }, Start: func(Engine) (Run, error) {
		return func(int) (int64, any, error) {
			re, err := engine.CompileWith(pattern, engine.Options{Syntax: engine.PerlSyntax})
			if err != nil {
				return 0, nil, err
			}
			return findAll.on(re, text), re, nil
		}, nil
	}}
}

// quadrupling returns sizes up to last, each four times the one before.
func quadrupling(last int) (sizes []int) {
	for n := last; n >= 3*realWords; n /= 4 {
		sizes = append(sizes, n)
	}
	slices.Reverse(sizes)
	return sizes
}

func searchWords(words []string, english []byte, compile func([]string) (func(text string) int64, error)) *Work {
	texts := pieces(shuffledWords(english, (warmPieces+closeRounds+1)*growthText), growthText)
	warmUp, texts := texts[:warmPieces], texts[warmPieces:]
	rank := make(map[string]int, len(words))
	longest := 0
	for i, word := range slices.Backward(words) {
		rank[word], longest = i, max(longest, len(word))
	}
	return &Work{
		Bytes: growthText, MaxRuns: len(texts),
		Want: func(i int) int64 { return lookUpWords(rank, longest, texts[i]) },
		Start: func(Engine) (Run, error) {
			search, err := compile(words)
			if err != nil {
				return nil, err
			}
			for i, start := 0, cpuTime(); i < len(warmUp) && cpuTime()-start < maxWarmUp; i++ {
				search(warmUp[i])
			}
			return func(i int) (int64, any, error) { return search(texts[i]), nil, nil }, nil
		},
	}
}

// shuffledWords stretches a text to the given size, by drawing its words at random.
func shuffledWords(text []byte, size int) string {
	words, rng := strings.Fields(string(text)), sample.Rand(6)
	var b strings.Builder
	for b.Len() < size {
		b.WriteString(words[rng.IntN(len(words))] + " ")
	}
	return b.String()
}

// lookUpWords gives findAll's checksum for an alternation of lower-case words,
// from the definition: at each offset, the word of lowest rank that begins there.
func lookUpWords(rank map[string]int, longest int, text string) (sum int64) {
	for at := 0; at < len(text); at++ {
		best, bestEnd := 0, -1
		for end := at + 1; end <= min(len(text), at+longest) && 'a' <= text[end-1] && text[end-1] <= 'z'; end++ {
			if r, ok := rank[text[at:end]]; ok && (bestEnd < 0 || r < best) {
				best, bestEnd = r, end
			}
		}
		if bestEnd >= 0 {
			sum, at = mix(mix(sum, at), bestEnd), bestEnd-1
		}
	}
	return sum
}
