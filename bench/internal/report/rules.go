// The sections on rule sets and on lookaround.

package report

import (
	"strings"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

// twin returns the row of another series that has the same rules as r.
func twin(run *results.Run, r *results.Row, series string) *results.Row {
	_, rules, _ := strings.Cut(r.Name, "/")
	return run.Row(series + "/" + rules)
}

// ruleList gives the two cells that name a row's rules.
func ruleList(r *results.Row) []string {
	_, rest, _ := strings.Cut(r.Name, "/")
	name, _, _ := strings.Cut(rest, "/")
	return []string{escape(name), thousands(int64(r.Patterns))}
}

func (p *page) setsSummary(run *results.Run) {
	grid := header(nil, "Which rules match each 4 KiB of Go source", "Rules", "glush", "Over a regexp loop", "Over RE2", "Over Hyperscan")
	for _, r := range results.Where(run.Rows, under("scan/")) {
		grid = append(grid, append(ruleList(r), speedOf(r, engines.Glush),
			times(speed(r, engines.Glush)/speed(twin(run, r, "loop"), engines.Regexp)), against(r, engines.RE2), against(r, engines.Hyperscan)))
	}
	p.table(1, grid)

	grid = header(nil, "Parsers and lexers", "Against a loop of", "Speed-up", "Heap over the loop's")
	for _, r := range results.Where(run.Rows, under("first/")) {
		grid = append(grid, []string{"`FirstString` with groups, after 2,000 user agents", engines.Regexp, against(r, engines.Regexp), times(heapRatio(r))})
	}
	for _, r := range results.Where(run.Rows, under("lex/")) {
		grid = append(grid, []string{"`MatchAt`, root rules of " + ruleList(r)[0], engines.Regexp2, against(r, engines.Regexp2), none})
	}
	p.table(2, grid)
}

// against gives glush's speed-up over an engine, or why one of the two has no time.
func against(r *results.Row, engine string) string {
	if c := r.Cell(engines.Glush); !c.Timed() {
		return "glush: " + timeOf(c)
	}
	return orStatus(r.Cell(engine), times(r.Speedup(engines.Glush, engine)))
}

func (p *page) listsSummary(run *results.Run) {
	var ratios []string
	for _, r := range run.Rows {
		ratios = append(ratios, orStatus(r.Cell(engines.Glush), times(1/overRegexp(r)))+" for "+ruleList(r)[0])
	}
	p.paragraph("`CompileSet` and the first call, over the time that `regexp` takes only to compile the list: " + strings.Join(ratios, ", ") + ".")
}

func (p *page) sets(run *results.Run) {
	scanners := []string{engines.Glush, engines.NoAlloc, engines.RE2, engines.Hyperscan}
	builders := []string{engines.Regexp, engines.Glush, engines.RE2, engines.Hyperscan}
	p.chart("sets", lineChart("Which of n generated rules match each 4 KiB piece", "Rules", whole,
		results.Where(run.Rows, under("scan/generated/")), without(scanners, engines.NoAlloc)))
	scan, build := header(scanners, "Scanning", "Rules", "regexp loop"), header(builders, "Compile and one short text", "Rules")
	memory := header(nil, "Memory", "Rules", "regexp, unused", "glush, unused", "glush, after the scan")
	for _, r := range results.Where(run.Rows, under("scan/")) {
		built := twin(run, r, "build")
		scan = append(scan, cells(scanners, func(e string) string { return boldIfBest(r, e, speedOf(r, e)) },
			append(ruleList(r), speedOf(twin(run, r, "loop"), engines.Regexp))...))
		build = append(build, cells(builders, func(e string) string { return timeOf(built.Cell(e)) }, ruleList(r)...))
		memory = append(memory, append(ruleList(r), size(built.Cell(engines.Regexp).Metric(engines.IdleBytes)),
			size(built.Cell(engines.Glush).Metric(engines.IdleBytes)), size(r.Cell(engines.Glush).Metric(engines.WarmBytes))))
	}
	p.table(1, scan)
	p.table(1, build)
	p.table(1, memory)
	p.speeds(results.Where(run.Rows, func(r *results.Row) bool { return r.Under("first/") || r.Under("lex/") }),
		[]string{engines.Regexp, engines.Regexp2, engines.Glush})
}

// speeds writes each engine's throughput on each row.
func (p *page) speeds(rows []*results.Row, names []string) {
	grid := header(names, "Workload")
	for _, r := range rows {
		grid = append(grid, cells(names, func(e string) string { return boldIfBest(r, e, speedOf(r, e)) }, escape(label(r))))
	}
	p.table(1, grid)
}

func (p *page) lookaround(run *results.Run) { p.speeds(run.Rows, run.EngineNames()) }

func (p *page) lookaroundSummary(run *results.Run) {
	grid := header(nil, "Speed-up", "Over regexp2", "Over PCRE2's JIT", "The same, without allocating")
	for _, g := range [][2]string{
		{"tokenize/", "Three LLM tokenizers on prose and code, mean"},
		{"lex/python", "A loop of `MatchAt`, root rules of python"},
		{"lex/javascript", "A loop of `MatchAt`, root rules of javascript"},
		{"search/price", code(`(?<=\$)\d+`)},
		{"search/not-followed", code(`foo(?!bar)`)},
		{"short/password", "A password rule of four lookaheads"},
	} {
		rows := results.Where(run.Rows, under(g[0]))
		speedup := func(engine, base string) string {
			ratio, n := results.MeanSpeedup(rows, engine, base)
			if len(rows) > 1 {
				return mean(ratio, n)
			}
			return times(ratio)
		}
		grid = append(grid, []string{g[1], speedup(engines.Glush, engines.Regexp2), speedup(engines.Glush, engines.PCRE2), speedup(engines.NoAlloc, engines.PCRE2)})
	}
	p.table(1, grid)
}
