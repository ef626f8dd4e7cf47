// The life of a pattern in an ordinary program: one compile, and some calls on
// short strings.

package paired

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/sample"
	"github.com/glush/glush/bench/internal/suite"
	"github.com/glush/glush/corpus"
)

const (
	warmUpCalls = 10_000
	warmCalls   = 250 // in one run
	lifeInputs  = warmUpCalls + (closeRounds+1)*warmCalls
)

// Lives runs each pattern of the Go toolchain's source through three calls, at
// five ages. A case is named "CALL/CALLS/PATTERN'S NUMBER". Those under "heap/"
// hold all the patterns at once, as one pattern is too small to weigh.
func Lives(suite.Folders) (*Study, error) {
	s := &Study{Name: "lives"}
	patterns, err := corpus.Patterns()
	if err != nil {
		return nil, err
	}
	lines, err := s.lines("english", "source")
	if err != nil {
		return nil, err
	}
	calls := []call{matchString, findSubmatch, replaceAll}

	// The cases of one pattern follow each other, so only its inputs are kept. A
	// larger heap would make collections rarer than they are in a small program.
	var latest struct {
		pattern string
		texts   []string
	}
	for id, pattern := range patterns {
		texts := func() []string {
			if latest.pattern != pattern {
				latest.pattern, latest.texts = pattern, inputs(pattern, id, lines, lifeInputs)
			}
			return latest.texts
		}
		for _, c := range calls {
			for _, n := range []int{1, 10, 100, 1000} {
				s.add(fmt.Sprintf("%s/%d/%03d", c.name, n, id), c.name, pattern, func() (*Work, error) {
					return c.life(pattern, n, texts()), nil
				})
			}
			s.add(fmt.Sprintf("%s/warm/%03d", c.name, id), c.name, pattern, func() (*Work, error) {
				return c.warm(pattern, texts()[:warmUpCalls], warmCalls, texts()[warmUpCalls:]), nil
			})
		}
	}
	for _, c := range calls {
		for _, n := range []int{10, 1000} {
			s.add(fmt.Sprintf("heap/%s/%d", c.name, n), c.name, "", func() (*Work, error) {
				return c.allLives(patterns, n, lines), nil
			})
		}
	}
	return s, nil
}

// lines returns the lines of corpus texts that are not blank.
func (s *Study) lines(names ...string) (lines []string, err error) {
	for _, name := range names {
		data, err := s.Text(name)
		if err != nil {
			return nil, err
		}
		lines = slices.AppendSeq(lines, strings.SplitSeq(string(data), "\n"))
	}
	return slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" }), nil
}

// inputs returns n strings. Of each two, one is from the pattern's language and
// one is a line of text, in random order. No line is used twice.
func inputs(pattern string, seed int, lines []string, n int) []string {
	language, _ := sample.LanguageOf(pattern) // The corpus holds only patterns that parse.
	rng := sample.Rand(seed)
	stride := max(1, 2*len(lines)/n)
	var texts []string
	for _, i := range rng.Perm((n + 1) / 2) {
		// Cloning puts the strings side by side, as if they had just been read.
		two := []string{language.Draw(rng), strings.Clone(lines[(i*stride+rng.IntN(stride))%len(lines)])}
		first := rng.IntN(2)
		texts = append(texts, two[first], two[1-first])
	}
	return texts[:n]
}

func (c call) allLives(patterns []string, n int, lines []string) *Work {
	w := &Work{Weigh: true, MaxRuns: 1}
	texts := make([][]string, len(patterns))
	for id, pattern := range patterns {
		texts[id] = inputs(pattern, id, lines, n)
		w.Bytes += totalLength(texts[id])
	}
	w.Start = afterCompiling(patterns, func(compiled []Regexp) (sum int64) {
		for id, re := range compiled {
			sum = mix(sum, c.each(re, texts[id]))
		}
		return sum
	})
	return w
}

// afterCompiling is the Start of work that compiles a list of patterns in each run.
func afterCompiling(patterns []string, use func([]Regexp) int64) func(Engine) (Run, error) {
	return func(e Engine) (Run, error) {
		return func(int) (_ int64, _ any, err error) {
			compiled := make([]Regexp, len(patterns))
			for i, pattern := range patterns {
				if compiled[i], err = e.Compile(pattern); err != nil {
					return 0, nil, err
				}
			}
			return use(compiled), compiled, nil
		}, nil
	}
}

// Agents is a user-agent parser from its start: it compiles its rules, and tries
// them in order on each agent, up to the first that matches.
func Agents(f suite.Folders) (*Study, error) {
	s := &Study{Name: "agents"}
	for _, size := range []struct {
		name string
		n    int
	}{{"1", 1}, {"100", 100}, {"500", 500}, {"all", 1 << 30}} {
		s.add("browsers/"+size.name, "FindStringSubmatchIndex", "", func() (*Work, error) {
			patterns, err := f.List("browsers")
			if err != nil {
				return nil, err
			}
			agents, err := f.Rules.Lines("agents.txt")
			agents = agents[:min(size.n, len(agents))]
			parse := func(compiled []Regexp) (sum int64) {
				for _, agent := range agents {
					sum = mix(sum, firstMatch(compiled, agent))
				}
				return sum
			}
			return &Work{Weigh: true, Bytes: totalLength(agents), Start: afterCompiling(patterns, parse)}, err
		})
	}
	return s, nil
}

func firstMatch(compiled []Regexp, text string) int64 {
	for i, re := range compiled {
		if loc := re.FindStringSubmatchIndex(text); loc != nil {
			return mix(checksum(loc), i)
		}
	}
	return 0
}
