// The sections on the paired studies, and on how time grows.

package report

import (
	"fmt"
	"path"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

const worstShown = 25

func (p *page) livesSummary(run *results.Run) {
	p.table(1, livesGrid(run))
	p.paragraph(slowerPatterns(run))
}

// lives lists each pattern that loses to regexp, by its worst cell.
func (p *page) lives(run *results.Run) {
	slower := results.Where(lifeRows(run), isSlower)
	seen := map[string]bool{}
	slower = results.Where(worst(slower, len(slower)), func(r *results.Row) bool {
		first := !seen[path.Base(r.Name)]
		seen[path.Base(r.Name)] = true
		return first
	})
	p.paragraph(slowerPatterns(run))
	p.table(1, caseGrid(slower, markdown))
	p.table(1, caseGrid(results.Where(run.Rows, under("heap/")), markdown))
}

func (p *page) agentsSummary(run *results.Run) {
	head, speedups, heaps := []string{"User agents parsed, from the start"}, []string{"Speed-up over regexp"}, []string{"Heap over regexp's"}
	for _, r := range run.Rows {
		head, speedups, heaps = append(head, escape(path.Base(r.Name))), append(speedups, against(r, engines.Regexp)), append(heaps, times(heapRatio(r)))
	}
	p.table(1, [][]string{head, speedups, heaps})
}

func (p *page) worstSummary(*results.Run) {
	p.table(1, append(spreadHeader("Looking for losses to regexp"),
		spread("Known hard inputs", p.runs.rows(anyRow, "cliffs")), spread("Generated patterns and texts", p.runs.rows(anyRow, "hunt"))))
}

func (p *page) cases(run *results.Run) { p.table(1, caseGrid(run.Rows, markdown)) }

func (p *page) hunt(run *results.Run) {
	p.table(1, huntGrid(run, markdown))
	p.table(1, caseGrid(worst(run.Rows, worstShown), markdown))
}

func (p *page) growth(run *results.Run) { p.table(1, growthGrid(run, markdown)) }

// growthSummary gives the worst step of each series, and the limits of the other studies.
func (p *page) growthSummary(*results.Run) {
	grid := header(nil, "Measure", "At worst")
	add := func(label, figure string) { grid = append(grid, []string{label, figure}) }
	series := func(label, prefix string) {
		add(label, times(highest(p.runs.rows(under(prefix), "growth"), func(r *results.Row) float64 { return growth(p.runs["growth"], r) })))
	}
	series("Search time for four times the words in an alternation, up to 1,000,000", "alternation/")
	series("Time of `Set.All` for four times the words, up to 100,000", "set/")
	series("Time for ten times the line, in a stream that is read a byte at a time", "stream/")
	series("Time for ten times the text, on three hostile lookarounds", "lookaround/")

	pairs := p.runs.rows(under("pair/"), "hostile")
	add("Time for ten times the text, on other hostile patterns", times(highest(pairs, func(r *results.Row) float64 {
		return glushTime(tenfold(p.runs["hostile"], r)) / glushTime(r)
	})))
	add("Heap that a hostile search leaves held", size(highest(pairs, func(r *results.Row) float64 { return r.Cell(engines.Glush).Metric(engines.WarmBytes) })))
	huge := p.runs.rows(under("huge/"), "hostile")
	add("Time and peak memory to compile and search a huge pattern", fmt.Sprintf("%s, %s", duration(highest(huge, glushTime)), size(highest(huge, peak))))
	streams := p.runs.rows(isStream, "streams")
	slowest := -highest(streams, func(r *results.Row) float64 { return -streamShare(p.runs["streams"], r) })
	add("Speed of a 2 GB stream over the same text in memory, and its peak memory", fmt.Sprintf("%s, %s", times(slowest), size(highest(streams, peak))))
	p.table(1, grid)
}

func (p *page) automata(run *results.Run) {
	grid := header(nil, "Benchmark", "Time")
	for _, r := range run.Rows {
		grid = append(grid, []string{escape(r.Name), timeOf(r.Cell(engines.Glush))})
	}
	p.table(1, grid)
}

func (p *page) automataSummary(run *results.Run) {
	span := func(prefix string) string {
		rows := lowest(results.Where(run.Rows, under(prefix)), len(run.Rows), glushTime)
		if len(rows) == 0 {
			return none
		}
		return duration(glushTime(rows[0])) + " to " + duration(glushTime(rows[len(rows)-1]))
	}
	p.paragraph("Proving two patterns equivalent takes " + span("Equivalent/") + ", and minimising 100,000 states " + span("Minimize/") + ".")
}
