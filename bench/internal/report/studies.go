// The tables of the studies of scale, layers, hostile patterns and streams.

package report

import (
	"path"
	"strings"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

func (p *page) scaling(run *results.Run) {
	names := run.EngineNames()
	for _, s := range []struct {
		prefix, title, axis string
		format              func(float64) string
	}{
		{"text/folded-literal/", "A case-insensitive literal, by size of text", "Size of text", roundSize},
		{"text/classes/", "Words of 12 letters or more, by size of text", "Size of text", roundSize},
		{"pattern/words/", "An alternation of n words", "Words", whole},
		{"pattern/repeat/", "The bounded repeat [A-Z][^#]{n}[0-9]", "n", whole},
	} {
		rows := results.Where(run.Rows, under(s.prefix))
		p.chart(strings.ReplaceAll(path.Clean(s.prefix), "/", "-"), lineChart(s.title, s.axis, s.format, rows, names))
		grid := header(names, s.axis)
		for _, r := range rows {
			grid = append(grid, cells(names, func(e string) string { return boldIfBest(r, e, speedOf(r, e)) }, s.format(number(r))))
		}
		p.table(1, grid)
	}
}

func (p *page) layers(run *results.Run) {
	names := run.EngineNames()
	p.chart("layers", dotChart("What each layer adds: speed-up over regexp", run.Rows, without(names, engines.Regexp)))
	grid := header(names, "Workload")
	for _, r := range run.Rows {
		grid = append(grid, cells(names, func(e string) string { return speedOf(r, e) }, escape(label(r))))
	}
	means := func(e string) string { return mean(results.MeanSpeedup(run.Rows, e, engines.Regexp)) }
	p.table(1, append(grid, cells(names, means, "Speed-up over regexp, geometric mean")))
}

func (p *page) interning(run *results.Run) {
	grid := header(nil, "Workload", "swiss", "Built-in map", "Speed-up from swiss")
	for _, r := range run.Rows {
		swiss, std := r.Cell(engines.DFA), r.Cell(engines.StdMap)
		speedup := times(r.Speedup(engines.DFA, engines.StdMap))
		if swiss.Timed() && std.Timed() {
			if c := swiss.Compare(std); min(c.N1, c.N2) < minSamples {
				speedup += ", " + tooFew
			} else if c.P >= c.Alpha {
				speedup += ", not significant"
			}
		}
		grid = append(grid, []string{escape(r.Name), withInterval(swiss), withInterval(std), speedup})
	}
	p.table(1, grid)
}

func (p *page) hostile(run *results.Run) {
	grid := header(nil, "Pattern", "Engine", "Time, 1× text", "Time, 10× text", "Growth", "Heap held, 1×", "Heap held, 10×", "Process peak, 10×")
	for _, small := range run.Rows {
		large := tenfold(run, small)
		if large == nil {
			continue
		}
		pattern := code(small.Pattern)
		for _, e := range run.EngineNames() {
			a, b := small.Cell(e), large.Cell(e)
			grid = append(grid, []string{
				pattern, escape(e), timeOf(a), timeOf(b), times(b.Time() / a.Time()),
				size(a.Metric(engines.WarmBytes)), size(b.Metric(engines.WarmBytes)), size(b.Metric(engines.PeakBytes)),
			})
			pattern = ""
		}
	}
	p.table(2, grid)
	if budget := run.Rows[0].Cell(engines.Glush).Metric(engines.BudgetBytes); budget > 0 {
		p.paragraph("The cache budget is glush's default, " + size(budget) + ".")
	}
}

func (p *page) huge(run *results.Run) {
	pair := []string{engines.Regexp, engines.Glush}
	grid := header(nil, "Pattern", "Text", "regexp's time", "glush's time", "regexp's peak memory", "glush's peak memory")
	for _, r := range results.Where(run.Rows, under("huge/")) {
		name := code(r.Pattern)
		if name == "" {
			name = escape(strings.ReplaceAll(path.Base(r.Name), "-", " "))
		}
		line := cells(pair, func(e string) string { return timeOf(r.Cell(e)) }, name, size(float64(r.Bytes)))
		grid = append(grid, cells(pair, func(e string) string { return size(r.Cell(e).Metric(engines.PeakBytes)) }, line...))
	}
	p.table(1, grid)
}

// streamShare is a stream's speed as a fraction of the speed in memory.
func streamShare(run *results.Run, r *results.Row) float64 {
	return glushTime(sibling(run, r, "memory")) / glushTime(sibling(run, r, "reader"))
}

func peak(r *results.Row) float64 { return r.Cell(engines.Glush).Metric(engines.PeakBytes) }

func (p *page) streams(run *results.Run) {
	grid := header(nil, "Pattern", "Text", "In memory", "Through a reader", "Share", "Process peak, a tenth streamed", "Process peak, all streamed")
	for _, r := range results.Where(run.Rows, isStream) {
		if inMemory, reader := sibling(run, r, "memory"), sibling(run, r, "reader"); inMemory != nil && reader != nil {
			grid = append(grid, []string{
				code(r.Pattern), size(float64(r.Bytes)), speedOf(inMemory, engines.Glush), speedOf(reader, engines.Glush),
				share(streamShare(run, r)), size(peak(sibling(run, r, "tenth"))), size(peak(r)),
			})
		}
	}
	p.table(1, grid)
}
