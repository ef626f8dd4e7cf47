package report

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

func TestGoals(t *testing.T) {
	for _, c := range []struct {
		run           *results.Run
		mean          bool
		measured, met string
	}{
		{runOf(timed(100), timed(400)), true, "50.0× (geometric mean of 2)", "yes"},
		{runOf(timed(100), timed(400)), false, "25.0× (worst of 2, on b", "**no**"},
		{runOf(timed(100), wrong()), true, "failed on 1 more", "**no**"},
		{runOf(timed(100), &results.Cell{Status: results.Missing}), true, "no figure for 1 more", "yes"},
		{runOf(), true, "not measured", none},
	} {
		measured, met := goal{"", c.run.Rows, over(engines.Regexp), c.mean, atLeast(40), times}.judge()
		if !strings.Contains(measured, c.measured) || met != c.met {
			t.Errorf("got %q and %q, want %q and %q", measured, met, c.measured, c.met)
		}
	}
}

// suites are the real ones, with substitutes for what needs rebar's files.
var suites = sync.OnceValue(func() map[string]*suite.Suite {
	builtin := suite.Builtin()
	sets := &suite.Suite{Workloads: []*suite.Workload{{Task: protocol.Task{Name: "scan/noseyparker"}}}}
	return map[string]*suite.Suite{"rebar": builtin, "builtin": builtin, "hostile": suite.Hostile(), "sets": sets, "streams": suite.Streams()}
})

// imagined gives the suites results in which the other engines take a second
// and hold 1 kB, and glush has the given cells.
func imagined(glush func(*results.Row) *results.Cell) Runs {
	runs := Runs{}
	for name, s := range suites() {
		runs[name] = new(results.Run)
		for _, w := range s.Workloads {
			r := &results.Row{Name: w.Name, Model: w.Model, Patterns: len(w.Patterns), Tags: w.Tags, Bytes: int64(len(w.Haystack)), Cells: map[string]*results.Cell{}}
			for _, e := range append([]string{engines.Regexp}, measure.Peers...) {
				r.Cells[e] = weighed(1e9, 1000)
			}
			r.Cells[engines.Glush], r.Cells[engines.NoPrefilter] = glush(r), glush(r)
			runs[name].Rows = append(runs[name].Rows, r)
		}
	}
	return runs
}

func weighed(ns, bytes float64) *results.Cell {
	c := timed(ns)
	c.Metrics = map[string]float64{
		engines.Allocs: bytes - 1, engines.IdleBytes: bytes, engines.WarmBytes: 2 * bytes, engines.PeakBytes: bytes, engines.BudgetBytes: 1000,
	}
	return c
}

// verdicts returns the goals that are not met, and the number of goals.
func verdicts(t *testing.T, runs Runs) (missed []string, n int) {
	for _, g := range goals(runs) {
		switch measured, met := g.judge(); met {
		case none:
			t.Errorf("%s: %s", g.measure, measured)
		case "**no**":
			missed = append(missed, g.measure)
		}
		n++
	}
	return missed, n
}

func TestEveryGoalCanBeMetAndMissed(t *testing.T) {
	if missed, _ := verdicts(t, imagined(func(*results.Row) *results.Cell { return weighed(1, 1) })); missed != nil {
		t.Errorf("a perfect engine misses %q", missed)
	}
	missed, n := verdicts(t, imagined(func(r *results.Row) *results.Cell {
		if strings.HasSuffix(r.Name, "/1000000") || strings.HasSuffix(r.Name, "/reader") || isStream(r) || r.Model == protocol.Parallel.Times(2) {
			return weighed(1e12, 1e11)
		}
		return weighed(1e10, 1e9)
	}))
	if len(missed) != n {
		t.Errorf("a poor engine misses only %q", missed)
	}
}

func TestGoalFailsWithAWorkloadThatItDrawsOn(t *testing.T) {
	for workload, want := range map[string]string{
		"literal/reader": "Speed of a 2 GB stream", "classes/tenth": "Peak memory of that stream",
		"goroutines/parallel@1": "Throughput of two", "pair/wide/1000000": "Time for ten times",
	} {
		missed, _ := verdicts(t, imagined(func(r *results.Row) *results.Cell {
			if r.Name == workload {
				return wrong()
			}
			return weighed(1, 1)
		}))
		if !slices.ContainsFunc(missed, func(m string) bool { return strings.HasPrefix(m, want) }) {
			t.Errorf("a wrong answer on %s misses only %q", workload, missed)
		}
	}
}

func TestSetsDoNotCountAsRegexpsCalls(t *testing.T) {
	for _, g := range searchGoals(imagined(func(*results.Row) *results.Cell { return weighed(1, 1) })) {
		if slices.ContainsFunc(g.rows, under("rules/")) {
			t.Errorf("%s: covers a set", g.measure)
		}
	}
}
