// The front page's sections on the two suites: the means, and the losses.

package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

const lossesShown = 8

var bothSuites = []string{"rebar", "builtin"}

// peers lists the engines of the two suites that are not built in.
func (r Runs) peers() []string {
	run := cmp.Or(r["rebar"], r["builtin"], new(results.Run))
	return without(run.EngineNames(), engines.Names()...)
}

func (p *page) summary(*results.Run) {
	rebar, builtin := p.runs.rows(isSharedSearch, "rebar"), p.runs.rows(isSearch, "builtin")
	searches := p.runs.rows(isSearch, bothSuites...)
	bars := []bar{{"regexp, on rebar's suite", engines.Regexp, rebar}, {"regexp, on the built-in suite", engines.Regexp, builtin}}
	for _, peer := range p.runs.peers() {
		bars = append(bars, bar{peer + ", on both", peer, searches})
	}
	p.chart("summary", meansChart(bars))

	grid := header(nil, "Speed-up over regexp", "Mean (workloads)", "Lowest")
	for _, g := range []struct {
		label string
		rows  []*results.Row
	}{
		{"rebar's searches", rebar},
		{"Built-in searches", builtin},
		{"Of those, long texts", p.runs.rows(has(suite.Long), "builtin")},
		{"Of those, short strings", p.runs.rows(has(suite.Short), "builtin")},
		{"Of those, `\\w+` on English", p.runs.rows(under("class/every-word"), "builtin")},
		{"Compile and first search, both suites", results.Where(p.runs.rows(isCompile, bothSuites...), isShared)},
	} {
		grid = append(grid, append([]string{g.label}, meanAndLowest(g.rows, over(engines.Glush, engines.Regexp))...))
	}
	p.table(1, grid)

	grid = header(nil, "Peer, on the searches of both suites", "glush's speed-up (workloads)", "glush is slower on", "Only the peer answers", "Only glush answers", "Of those, the peer is wrong")
	for _, peer := range p.runs.peers() {
		count := func(keep func(*results.Row) bool) string { return fmt.Sprint(len(results.Where(searches, keep))) }
		onlyGlush := func(r *results.Row) bool { return r.Cell(peer).Failed() && r.Cell(engines.Glush).Timed() }
		grid = append(grid, []string{
			escape(peer), mean(results.MeanSpeedup(searches, engines.Glush, peer)),
			count(func(r *results.Row) bool { return r.Speedup(engines.Glush, peer) < 1 }),
			count(func(r *results.Row) bool { return r.Cell(peer).Timed() && r.Cell(engines.Glush).Failed() }),
			count(onlyGlush), count(func(r *results.Row) bool { return onlyGlush(r) && r.Cell(peer).Status == results.Wrong }),
		})
	}
	p.table(1, grid)
	p.sharing()
}

// sharing gives what a second goroutine adds, and what a warm test allocates.
func (p *page) sharing() {
	run := p.runs["builtin"]
	if run == nil {
		return
	}
	parallel := func(n int) float64 { return glushTime(run.Row("goroutines/" + string(protocol.Parallel.Times(n)))) }
	tests := results.Where(run.Rows, func(r *results.Row) bool { return r.Model == protocol.Grep || r.Model == protocol.MatchStrings })
	allocs := highest(tests, func(r *results.Row) float64 { return r.Cell(engines.Glush).Metric(engines.Allocs) })
	p.paragraph(fmt.Sprintf("Two goroutines on one pattern have %s the throughput of one. Thousands of warm calls of `Match` or `MatchString` make at most %s allocations in all.",
		times(2*parallel(1)/parallel(2)), digits(allocs)))
}

// meanAndLowest gives two cells: the geometric mean of a ratio, and its lowest value with the workload.
func meanAndLowest(rows []*results.Row, ratio func(*results.Row) float64) []string {
	low := none
	for _, r := range lowest(rows, 1, ratio) {
		low = times(ratio(r)) + ", " + escape(label(r))
	}
	if len(rows) == 1 {
		low = ""
	}
	return []string{mean(results.Mean(rows, ratio)), low}
}

func (p *page) submatches(*results.Run) {
	rows := p.runs.rows(func(r *results.Row) bool { return isSubmatch(r) && r.Patterns <= 1 }, bothSuites...)
	p.table(1, append(header(nil, "Submatches: speed-up over PCRE2's JIT", "Mean (workloads)", "Lowest"),
		append([]string{"Through `regexp`'s calls"}, meanAndLowest(rows, over(engines.Glush, engines.PCRE2))...),
		append([]string{"Through calls that do not allocate"}, meanAndLowest(rows, over(engines.NoAlloc, engines.PCRE2))...),
	))
}

// fastest returns the engine among names with the least time on a row, or "".
func fastest(r *results.Row, names ...string) (best string) {
	least := math.Inf(1)
	for _, name := range names {
		if t := r.Cell(name).Time(); t < least {
			best, least = name, t
		}
	}
	return best
}

func (p *page) losses(*results.Run) {
	peers := p.runs.peers()
	rows := p.runs.rows(func(r *results.Row) bool { return isSearch(r) && !isSubmatch(r) }, bothSuites...)
	ratio := func(r *results.Row) float64 { return r.Speedup(engines.NoAlloc, fastest(r, peers...)) }
	compared := lowest(rows, len(rows), ratio)
	behind := results.Where(compared, func(r *results.Row) bool { return ratio(r) < 1 })
	p.paragraph(fmt.Sprintf("Through calls that do not allocate, glush is behind the fastest peer on %d of the %d searches without submatches.", len(behind), len(compared)))
	grid := header(nil, "Furthest behind", "Fastest peer", "Its time", "glush's time", "glush's speed over it")
	for _, r := range behind[:min(lossesShown, len(behind))] {
		peer := fastest(r, peers...)
		grid = append(grid, []string{escape(label(r)), escape(peer), timeOf(r.Cell(peer)), timeOf(r.Cell(engines.NoAlloc)), times(ratio(r))})
	}
	p.table(2, grid)

	// A mean leaves out the workloads that glush fails, so they are all named here.
	var failed []string
	for _, r := range p.runs.rows(func(r *results.Row) bool { return r.Cell(engines.Glush).Failed() }, slices.Sorted(maps.Keys(p.runs))...) {
		failed = append(failed, fmt.Sprintf("%s (%s)", escape(label(r)), r.Cell(engines.Glush).Status))
	}
	p.paragraph("Workloads of any part that glush does not answer: " + cmp.Or(strings.Join(failed, ", "), "none") + ".")
}

// hardware names each machine on which some part was measured.
func (p *page) hardware(*results.Run) {
	var machines []string
	for _, run := range p.runs {
		machines = append(machines, escape(machine(run)))
	}
	slices.Sort(machines)
	p.paragraph("Measured on " + strings.Join(slices.Compact(machines), "; and on ") + ".")
}
