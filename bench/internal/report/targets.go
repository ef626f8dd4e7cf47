// The project's goals for speed and memory, and whether a run meets them. A goal
// is not met if glush has no time for one of its workloads: a mean that left out
// the failures would flatter it.

package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

type goal struct {
	measure string
	rows    []*results.Row
	value   func(*results.Row) float64 // NaN where there is none
	mean    bool                       // judge the geometric mean, not the worst workload
	bound
	format func(float64) string // times, if nil
}

type bound struct {
	limit float64
	upper bool
}

func atLeast(limit float64) bound { return bound{limit, false} }
func atMost(limit float64) bound  { return bound{limit, true} }

func (b bound) allows(v float64) bool { return v == b.limit || b.upper == (v < b.limit) }

func over(base string) func(*results.Row) float64 {
	return func(r *results.Row) float64 { return r.Speedup(engines.Glush, base) }
}

func metric(engine, unit string) func(*results.Row) float64 {
	return func(r *results.Row) float64 { return r.Cell(engine).Metric(unit) }
}

func glushTime(r *results.Row) float64 { return r.Cell(engines.Glush).Time() }

func searchGoals(runs Runs) []goal {
	std, searches := over(engines.Regexp), runs.rows(isSearch, "rebar", "builtin")
	goals := []goal{
		{"Speed-up over regexp on rebar's searches", runs.rows(isSharedSearch, "rebar"), std, true, atLeast(40), nil},
		{"Speed-up over regexp on the built-in suite's long texts", runs.rows(has(suite.Long), "builtin"), std, true, atLeast(40), nil},
		{"Speed-up over regexp on patterns with no literal", runs.rows(has(suite.NoLiteral), "builtin"), std, false, atLeast(10), nil},
		{"Speed-up over regexp on case-insensitive literals", runs.rows(has(suite.FoldedLiteral), "builtin"), std, false, atLeast(100), nil},
		{"Speed-up over regexp on any search, 10-byte strings included", results.Where(searches, isShared), std, false, atLeast(1), nil},
	}
	for _, peer := range without(measure.Peers, measure.Hyperscan) {
		goals = append(goals, goal{"Speed-up over " + peer, searches, over(peer), true, atLeast(2), nil})
	}
	return append(goals,
		goal{"Speed-up over hyperscan, where its answers agree", searches, over(measure.Hyperscan), true, atLeast(1), nil},
		goal{"Speed-up over pcre2-jit on submatches", results.Where(searches, isSubmatch), over(measure.PCRE2), true, atLeast(1), nil},
	)
}

func costGoals(runs Runs) []goal {
	compiles := results.Where(runs.rows(isCompile, "rebar", "builtin"), isShared)
	slowdown := func(r *results.Row) float64 { return r.Speedup(engines.Regexp, engines.Glush) }
	weight := func(r *results.Row) float64 {
		return r.Cell(engines.Glush).Metric(engines.IdleBytes) / r.Cell(engines.Regexp).Metric(engines.IdleBytes)
	}
	model := func(m protocol.Model) []*results.Row {
		return runs.rows(func(r *results.Row) bool { return r.Model == m }, "builtin")
	}
	scaling := func(two *results.Row) float64 {
		return 2 * glushTime(sibling(runs["builtin"], two, string(protocol.Parallel.Times(1)))) / glushTime(two)
	}
	return []goal{
		{"Time to compile and search once, against regexp's", compiles, slowdown, true, atMost(2), nil},
		{"Memory of a compiled, unused pattern, against regexp's", compiles, weight, false, atMost(2), nil},
		{"Allocations in 10,000 warm calls of `MatchString`", model(protocol.MatchStrings), metric(engines.Glush, engines.Allocs), false, atMost(0), whole},
		{"Throughput of two goroutines on one pattern, against one", model(protocol.Parallel.Times(2)), scaling, false, atLeast(1.8), nil},
	}
}

func studyGoals(runs Runs) []goal {
	hostile, streams := runs["hostile"], runs["streams"]
	pairs := runs.rows(under("pair/"), "hostile")
	growth := func(r *results.Row) float64 { return glushTime(tenfold(hostile, r)) / glushTime(r) }
	huge, streamed := runs.rows(under("huge/"), "hostile"), runs.rows(isStream, "streams")
	kept := func(r *results.Row) float64 { return streamShare(streams, r) }
	swell := func(r *results.Row) float64 { return peak(r) / peak(sibling(streams, r, "tenth")) }
	return []goal{
		{"Time for ten times the text on hostile pairs", pairs, growth, false, atMost(15), nil},
		{"Time to compile and search a huge pattern", huge, glushTime, false, atMost(1e9), duration},
		{"Peak memory for a huge pattern", huge, peak, false, atMost(200e6), size},
		{"Speed-up of a set over a regexp loop on Nosey Parker's rules", runs.rows(under("scan/noseyparker"), "sets"), over(engines.Regexp), false, atLeast(1000), nil},
		{"Speed of a 2 GB stream, against the same text in memory", streamed, kept, false, atLeast(0.8), share},
		{"Peak memory of that stream, against a tenth of it", streamed, swell, false, atMost(1.5), nil},
	}
}

func (p *page) targets(*results.Run) {
	grid := header(nil, "Measure", "Target", "Measured", "Met")
	for _, g := range slices.Concat(searchGoals(p.runs), costGoals(p.runs), studyGoals(p.runs)) {
		if g.format == nil {
			g.format = times
		}
		target := "at least " + round(g.format(g.limit))
		if g.upper {
			target = "at most " + round(g.format(g.limit))
		}
		measured, met := g.judge()
		grid = append(grid, []string{g.measure, target, measured, met})
	}
	p.table(4, grid)
}

func (g goal) judge() (measured, met string) {
	value, n := results.Mean(g.rows, g.value)
	how := fmt.Sprintf(" (geometric mean of %d)", n)
	if !g.mean {
		value, how = g.worst(n)
	}
	failed := len(results.Where(g.rows, func(r *results.Row) bool {
		c := r.Cell(engines.Glush)
		return c != nil && !c.Timed() && c.Status != results.Missing && c.Status != results.Unchecked
	}))
	switch {
	case failed > 0 && n > 0:
		return fmt.Sprintf("%s%s; failed on %d more", g.format(value), how, failed), "**no**"
	case failed > 0:
		return fmt.Sprintf("failed on %d", failed), "**no**"
	case n == 0:
		return "not measured", none
	case g.allows(value):
		return g.format(value) + how, "yes"
	}
	return g.format(value) + how, "**no**"
}

// worst returns the worst of the goal's n values, and where it was found.
func (g goal) worst(n int) (worst float64, how string) {
	worst = math.NaN()
	var at string
	misses := 0
	for _, r := range g.rows {
		v := g.value(r)
		if math.IsNaN(v) {
			continue
		}
		if !g.allows(v) {
			misses++
		}
		if math.IsNaN(worst) || !(bound{worst, g.upper}).allows(v) {
			worst, at = v, escape(label(r))
		}
	}
	switch {
	case n < 2:
		return worst, ""
	case misses == 0:
		return worst, fmt.Sprintf(" (worst of %d)", n)
	}
	return worst, fmt.Sprintf(" (worst of %d, on %s; missed on %d)", n, at, misses)
}
