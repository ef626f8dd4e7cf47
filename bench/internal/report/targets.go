// The project's goals for speed and memory.

package report

import (
	"slices"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

func over(base string) func(*results.Row) float64 {
	return func(r *results.Row) float64 { return r.Speedup(engines.Glush, base) }
}

func metric(engine, unit string) func(*results.Row) float64 {
	return func(r *results.Row) float64 { return r.Cell(engine).Metric(unit) }
}

func glushTime(r *results.Row) float64 { return r.Cell(engines.Glush).Time() }

// ratio divides one figure of an engine's cell in row a by the same in row b.
func ratio(engine string, figure func(*results.Cell) float64, a, b *results.Row) float64 {
	return unlessFailed(figure(a.Cell(engine))/figure(b.Cell(engine)), a.Cell(engine), b.Cell(engine))
}

func searchGoals(runs Runs) []goal {
	std := over(engines.Regexp)
	answeredBy := func(peer string) []*results.Row {
		return runs.rows(func(r *results.Row) bool { return isRegexpSearch(r) && r.Cell(peer).Timed() }, "rebar", "builtin")
	}
	goals := []goal{
		{"Speed-up over regexp on rebar's searches", runs.rows(isRegexpSearch, "rebar"), std, true, atLeast(40), nil},
		{"Speed-up over regexp on the built-in suite's long texts", runs.rows(has(suite.Long), "builtin"), std, true, atLeast(40), nil},
		{"Speed-up over regexp on patterns with no literal", runs.rows(has(suite.NoLiteral), "builtin"), std, false, atLeast(10), nil},
		{"Speed-up over regexp on case-insensitive literals", runs.rows(has(suite.FoldedLiteral), "builtin"), std, false, atLeast(100), nil},
		{"Speed-up over regexp on any search, 10-byte strings included", runs.rows(isRegexpSearch, "rebar", "builtin", "scaling"), std, false, atLeast(1), nil},
	}
	for _, peer := range without(measure.Peers, measure.Hyperscan) {
		goals = append(goals, goal{"Speed-up over " + peer, answeredBy(peer), over(peer), true, atLeast(2), nil})
	}
	return append(goals,
		goal{"Speed-up over hyperscan, where its answers agree", answeredBy(measure.Hyperscan), over(measure.Hyperscan), true, atLeast(1), nil},
		goal{"Speed-up over pcre2-jit on submatches", results.Where(answeredBy(measure.PCRE2), isSubmatch), over(measure.PCRE2), true, atLeast(1), nil},
	)
}

func costGoals(runs Runs) []goal {
	compiles := results.Where(runs.rows(isCompile, "rebar", "builtin"), isShared)
	slowdown := func(r *results.Row) float64 { return r.Speedup(engines.Regexp, engines.Glush) }
	weight := func(r *results.Row) float64 {
		return r.Cell(engines.Glush).Metric(engines.IdleBytes) / r.Cell(engines.Regexp).Metric(engines.IdleBytes)
	}
	model := func(models ...protocol.Model) []*results.Row {
		return runs.rows(func(r *results.Row) bool { return slices.Contains(models, r.Model) }, "builtin")
	}
	scaling := func(two *results.Row) float64 {
		return 2 * ratio(engines.Glush, (*results.Cell).Time, sibling(runs["builtin"], two, string(protocol.Parallel.Times(1))), two)
	}
	return []goal{
		{"Time to compile and search once, against regexp's", compiles, slowdown, true, atMost(2), nil},
		{"Memory of a compiled, unused pattern, against regexp's", compiles, weight, false, atMost(2), nil},
		{"Allocations in thousands of warm calls of `Match` or `MatchString`", model(protocol.Grep, protocol.MatchStrings), metric(engines.Glush, engines.Allocs), false, atMost(0), whole},
		{"Throughput of two goroutines on one pattern, against one", model(protocol.Parallel.Times(2)), scaling, false, atLeast(1.8), nil},
	}
}

func studyGoals(runs Runs) []goal {
	hostile, streams := runs["hostile"], runs["streams"]
	pairs := runs.rows(under("pair/"), "hostile")
	small := results.Where(pairs, func(r *results.Row) bool { return tenfold(hostile, r) != nil })
	growth := func(engine string) func(*results.Row) float64 {
		return func(r *results.Row) float64 { return ratio(engine, (*results.Cell).Time, tenfold(hostile, r), r) }
	}
	held := func(r *results.Row) float64 {
		return max(budgetShare(r.Cell(engines.Glush)), budgetShare(r.Cell(engines.NoPrefilter)))
	}
	huge, streamed := runs.rows(under("huge/"), "hostile"), runs.rows(isStream, "streams")
	kept := func(r *results.Row) float64 { return streamShare(streams, r) }
	swell := func(r *results.Row) float64 {
		return ratio(engines.Glush, func(c *results.Cell) float64 { return c.Metric(engines.PeakBytes) }, r, sibling(streams, r, "tenth"))
	}
	return []goal{
		{"Time for ten times the text on hostile pairs", small, growth(engines.Glush), false, atMost(15), nil},
		{"The same without prefilters", small, growth(engines.NoPrefilter), false, atMost(15), nil},
		{"Heap that a hostile search leaves held, against the cache budget", pairs, held, false, atMost(1), share},
		{"Time to compile and search a huge pattern", huge, glushTime, false, atMost(1e9), duration},
		{"Peak memory for a huge pattern", huge, peak, false, atMost(200e6), size},
		{"Speed-up of a set over a regexp loop on Nosey Parker's rules", runs.rows(under("scan/noseyparker"), "sets"), over(engines.Regexp), false, atLeast(1000), nil},
		{"Speed of a 2 GB stream, against the same text in memory", streamed, kept, false, atLeast(0.8), share},
		{"Peak memory of that stream, against a tenth of it", streamed, swell, false, atMost(1.5), nil},
	}
}

// budgetShare is what a search added to a pattern's heap, as a fraction of its cache budget.
func budgetShare(c *results.Cell) float64 {
	return (c.Metric(engines.WarmBytes) - c.Metric(engines.IdleBytes)) / c.Metric(engines.BudgetBytes)
}

func goals(runs Runs) []goal {
	all := slices.Concat(searchGoals(runs), costGoals(runs), studyGoals(runs))
	for i, g := range all {
		if g.format == nil {
			all[i].format = times
		}
	}
	return all
}

func (p *page) targets(*results.Run) {
	grid := header(nil, "Measure", "Target", "Measured", "Met")
	for _, g := range goals(p.runs) {
		target := "at least " + round(g.format(g.limit))
		if g.upper {
			target = "at most " + round(g.format(g.limit))
		}
		measured, met := g.judge()
		grid = append(grid, []string{g.measure, target, measured, met})
	}
	p.table(4, grid)
}
