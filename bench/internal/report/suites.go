// The page's sections on the two suites, and on the machine that ran them.

package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

// label names a row in a table or chart.
func label(r *results.Row) string {
	name := strings.TrimPrefix(r.Name, "curated/")
	if r.Has(suite.StandIn) {
		name += " †"
	}
	return name
}

func (p *page) summary(*results.Run) {
	run := cmp.Or(p.runs["rebar"], p.runs["builtin"])
	if run == nil {
		p.paragraph("Not measured.")
		return
	}
	names := without(run.EngineNames(), engines.Regexp)
	p.chart("summary", meansChart(p.runs.rows(isSharedSearch, run.Suite), run.Suite, without(names, engines.NoAlloc)))

	grid := header(names, "Speed-up over regexp")
	both := []string{"rebar", "builtin"}
	for _, g := range []struct {
		label string
		rows  []*results.Row
	}{
		{"rebar, searching", p.runs.rows(isSharedSearch, "rebar")},
		{"built-in, searching", p.runs.rows(isSearch, "builtin")},
		{"built-in, long texts", p.runs.rows(has(suite.Long), "builtin")},
		{"built-in, short strings", p.runs.rows(has(suite.Short), "builtin")},
		{"both, submatches", p.runs.rows(isSubmatch, both...)},
		{"both, compile and first search", p.runs.rows(isCompile, both...)},
	} {
		grid = append(grid, cells(names, func(e string) string { return mean(results.MeanSpeedup(g.rows, e, engines.Regexp)) }, g.label))
	}
	p.table(1, grid)

	rows, names := p.runs.rows(isSearch, both...), without(names, engines.Glush, engines.NoAlloc)
	names = append([]string{engines.Regexp}, names...)
	count := func(keep func(r *results.Row, e string) bool) func(string) string {
		return func(e string) string {
			return fmt.Sprint(len(results.Where(rows, func(r *results.Row) bool { return keep(r, e) })))
		}
	}
	onlyGlush := func(r *results.Row, e string) bool {
		tried := e != engines.Regexp || isShared(r)
		return tried && r.Cell(e).Failed() && r.Cell(engines.Glush).Timed()
	}
	lead := func(rows []*results.Row) func(string) string {
		return func(e string) string { return mean(results.MeanSpeedup(rows, engines.Glush, e)) }
	}
	p.table(1, append(header(names, "Searches of both suites, sets included"),
		cells(names, lead(rows), "glush's speed-up over it"),
		cells(names, lead(p.runs.rows(isSearch, "rebar")), "The same on rebar's suite alone"),
		cells(names, lead(p.runs.rows(isSearch, "builtin")), "The same on the built-in suite alone"),
		cells(names, count(func(r *results.Row, e string) bool { return r.Speedup(engines.Glush, e) < 1 }), "Workloads on which glush is slower"),
		cells(names, count(func(r *results.Row, e string) bool { return r.Cell(e).Timed() && r.Cell(engines.Glush).Failed() }), "Workloads that it answers and glush does not"),
		cells(names, count(onlyGlush), "Workloads that glush answers and it does not"),
		cells(names, count(func(r *results.Row, e string) bool { return onlyGlush(r, e) && r.Cell(e).Status == results.Wrong }), "Of those, with another answer"),
	))
}

func (p *page) suite(run *results.Run) {
	names := without(run.EngineNames(), engines.Regexp)
	searches := results.Where(run.Rows, isSharedSearch)
	p.chart(run.Suite, dotChart("Speed-up over regexp, workload by workload", searches, without(names, engines.NoAlloc)))
	p.speedups("Search", searches, names)

	compiles := results.Where(run.Rows, func(r *results.Row) bool { return isCompile(r) && isShared(r) })
	p.speedups("Compile and first search", compiles, names)

	grid := header(names, "Beyond regexp")
	for _, r := range results.Where(run.Rows, has(suite.BeyondRegexp)) {
		grid = append(grid, cells(names, func(e string) string { return boldIfBest(r, e, timeOf(r.Cell(e))) }, escape(label(r))))
	}
	p.table(1, grid)

	grid = header(nil, "Memory of one pattern", "regexp, unused", "glush, unused", "regexp, after a search", "glush, after a search")
	for _, r := range compiles {
		weight := func(unit string) func(string) string {
			return func(e string) string { return orStatus(r.Cell(e), size(r.Cell(e).Metric(unit))) }
		}
		pair := []string{engines.Regexp, engines.Glush}
		grid = append(grid, cells(pair, weight(engines.WarmBytes), cells(pair, weight(engines.IdleBytes), escape(label(r)))...))
	}
	p.table(1, grid)
}

func (p *page) speedups(title string, rows []*results.Row, names []string) {
	if len(rows) == 0 {
		return
	}
	grid := header(names, title, "regexp's time", "glush's time")
	for _, r := range rows {
		speedup := func(e string) string {
			if !r.Cell(engines.Regexp).Timed() {
				return boldIfBest(r, e, timeOf(r.Cell(e)))
			}
			return boldIfBest(r, e, orStatus(r.Cell(e), times(r.Speedup(e, engines.Regexp))))
		}
		grid = append(grid, cells(names, speedup, escape(label(r)),
			boldIfBest(r, engines.Regexp, withInterval(r.Cell(engines.Regexp))), withInterval(r.Cell(engines.Glush))))
	}
	means := func(e string) string { return mean(results.MeanSpeedup(rows, e, engines.Regexp)) }
	p.table(1, append(grid, cells(names, means, "Geometric mean (workloads)", "", "")))
}

// boldIfBest marks the fastest engine of a row. The allocation-free calls are
// not a second entry in that race.
func boldIfBest(r *results.Row, engine, text string) string {
	best := math.Inf(1)
	for name, c := range r.Cells {
		if name != engines.NoAlloc && c.Timed() {
			best = min(best, c.Time())
		}
	}
	if engine != engines.NoAlloc && r.Cell(engine).Time() == best {
		return "**" + text + "**"
	}
	return text
}

func (p *page) machine(*results.Run) {
	parts := header(nil, "Part", "Date", "Machine", "Time for each workload and engine")
	versions, texts := header(nil, "Engine", "Version"), header(nil, "Text", "Source", "SHA-256 begins", "Size")
	var notes []string
	addOnce := func(grid [][]string, line ...string) [][]string {
		if slices.ContainsFunc(grid, func(have []string) bool { return slices.Equal(have, line) }) {
			return grid
		}
		return append(grid, line)
	}
	for _, name := range slices.Sorted(maps.Keys(p.runs)) {
		run := p.runs[name]
		parts = append(parts, []string{name, escape(run.Date), escape(machine(run)), escape(run.Time)})
		for _, e := range run.Engines {
			if !strings.HasPrefix(e.Name, engines.Glush) {
				versions = addOnce(versions, escape(e.Name), escape(e.Version))
			}
		}
		for _, t := range run.Texts {
			texts = addOnce(texts, escape(t.Name), escape(t.Source), code(fmt.Sprintf("%.16s", t.SHA256)), size(float64(t.Bytes)))
		}
		for _, note := range run.Notes {
			notes = append(notes, "In "+name+", "+escape(note)+".")
		}
	}
	p.table(3, parts)
	p.table(2, versions)
	p.table(3, texts)
	if notes != nil {
		p.paragraph(strings.Join(notes, "\n"))
	}
}
