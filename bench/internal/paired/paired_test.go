package paired

import (
	"errors"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/sample"
	"github.com/glush/glush/bench/internal/suite"
)

// scripted measures work in which regexp answers 1 and glush does the given run.
func scripted(t *testing.T, w Work, glush Run) *results.Row {
	w.Start = func(e Engine) (Run, error) {
		if e.Name == engines.Glush {
			return glush, nil
		}
		return func(int) (int64, any, error) { return 1, nil, nil }, nil
	}
	return (&Case{Prepare: func() (*Work, error) { return &w, nil }}).Measure(t.Context(), time.Second, false)
}

func TestFailuresAreResults(t *testing.T) {
	for want, run := range map[results.Status]Run{
		results.OK:      func(int) (int64, any, error) { return 1, nil, nil },
		results.Wrong:   func(i int) (int64, any, error) { return 1 + int64(i/3), nil, nil },
		results.Refused: func(int) (int64, any, error) { return 0, nil, errors.New("no") },
		results.Crashed: func(int) (int64, any, error) { panic("oh") },
	} {
		for _, w := range []Work{{MaxRuns: 6}, {MaxRuns: 6, Want: func(int) int64 { return 1 }}} {
			row := scripted(t, w, run)
			if c := row.Cell(engines.Glush); c.Status != want || c.Timed() != (want == results.OK) {
				t.Errorf("got %+v, want the status %q", c, want)
			}
			if row.Cell(engines.Regexp).Timed() != (w.Want == nil) {
				t.Errorf("%q: regexp has the cell %+v", want, row.Cell(engines.Regexp))
			}
		}
	}
}

func TestNoRunIsRepeated(t *testing.T) {
	for _, limit := range []int{1, 2, 16, 100} {
		var seen []int
		scripted(t, Work{MaxRuns: limit}, func(i int) (int64, any, error) {
			seen = append(seen, i)
			return 1, nil, nil
		})
		if n := len(seen); n > limit || seen[n-1] != n-1 || !slices.IsSorted(seen) {
			t.Errorf("with at most %d runs, got %v", limit, seen)
		}
	}
}

func TestHeldMemoryIsWeighedAndGarbageIsNot(t *testing.T) {
	row := scripted(t, Work{Weigh: true, MaxRuns: 1}, func(int) (int64, any, error) {
		garbage := make([]byte, 8*megabyte)
		runtime.KeepAlive(garbage)
		return 1, make([]byte, megabyte), nil
	})
	if got := row.Cell(engines.Glush).Metric(engines.WarmBytes); got < 0.9*megabyte || got > 1.1*megabyte {
		t.Errorf("holding a megabyte weighs %v bytes", got)
	}
}

func TestInputsAreHalfMatchesAndHalfNewLines(t *testing.T) {
	const pattern = `^(?i:v)\d+\.[^.\s]{2,}(-rc|é)?$`
	texts := inputs(pattern, 1, numbered("line %d", 300), 200)
	lines := slices.DeleteFunc(texts, regexp.MustCompile(pattern).MatchString)
	slices.Sort(lines)
	if lines = slices.Compact(lines); len(lines) != 100 || !strings.HasPrefix(lines[0], "line") || !strings.HasPrefix(lines[99], "line") {
		t.Errorf("the inputs that do not match are %q, want 100 different lines", lines)
	}
}

func TestLookUpWordsAnswersAsRegexp(t *testing.T) {
	words := []string{"aba", "ab", "abab", "bb", "c"}
	rank := map[string]int{}
	for i, word := range words {
		rank[word] = i
	}
	text := string(sample.Text(sample.Rand(1), "aabbc ", 2000))
	if got, want := lookUpWords(rank, 4, text), findAll.on(regexp.MustCompile(sample.AnyOf(words)), text); got != want {
		t.Errorf("got the checksum %d, want %d", got, want)
	}
}

// A fault in a case's own code would be blamed on glush, so a quick case of each
// kind must come out right.
func TestCasesOfEachKindRun(t *testing.T) {
	quick := regexp.MustCompile(`/007$|/00[0-2]\d$|^heap/Match.*/10$|^build/|^stream/|/(61|97)$|^lookaround/.*/10000$`)
	for _, load := range []func(suite.Folders) (*Study, error){Lives, Hunt, Cliffs, Growth} {
		s, err := load(suite.Folders{})
		if err != nil {
			t.Skip(err)
		}
		cases := slices.DeleteFunc(s.Cases, func(c *Case) bool { return !quick.MatchString(c.Name) })
		if len(cases) == 0 {
			t.Errorf("%s has no quick case", s.Name)
		}
		for _, c := range cases {
			for name, cell := range c.Measure(t.Context(), time.Microsecond, false).Cells {
				if !cell.Timed() {
					t.Errorf("%s: %s: %s: %+v", s.Name, c.Name, name, cell)
				}
			}
		}
	}
}
