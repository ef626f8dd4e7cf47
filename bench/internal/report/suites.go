// The tables of the two suites, and of the machine that ran them.

package report

import (
	"fmt"
	"maps"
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
	p.table(1, grid)
}

// boldIfBest marks the fastest engine of a row. The allocation-free calls are
// not a second entry in that race.
func boldIfBest(r *results.Row, engine, text string) string {
	if engine == fastest(r, without(slices.Sorted(maps.Keys(r.Cells)), engines.NoAlloc)...) {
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
