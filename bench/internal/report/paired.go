// The studies that time glush beside regexp in one process, as grids for the
// terminal and for the pages.

package report

import (
	"fmt"
	"io"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

// Paired prints a paired study: its summary, its n worst cases, and every failure.
func Paired(w io.Writer, run *results.Run, n int) error {
	var grids [][][]string
	var notes []string
	switch run.Suite {
	case "lives":
		grids = append(grids, livesGrid(run), caseGrid(results.Where(run.Rows, under("heap/")), terminal), caseGrid(worst(lifeRows(run), n), terminal))
		notes = append(notes, slowerPatterns(run))
	case "hunt":
		grids = append(grids, huntGrid(run, terminal), caseGrid(worst(run.Rows, n), terminal))
	case "growth":
		grids = append(grids, growthGrid(run, terminal))
	default:
		grids = append(grids, caseGrid(run.Rows, terminal))
	}
	var b strings.Builder
	for _, grid := range grids {
		if len(grid) > 1 {
			b.WriteString(aligned(grid) + "\n")
		}
	}
	for _, row := range run.Rows {
		notes = append(notes, failures(row, run.EngineNames())...)
	}
	for _, note := range notes {
		b.WriteString(plain(note) + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// overRegexp is glush's speed-up, which is zero where only regexp has an answer.
func overRegexp(r *results.Row) float64 {
	if r.Cell(engines.Glush).Failed() && r.Cell(engines.Regexp).Timed() {
		return 0
	}
	return r.Speedup(engines.Glush, engines.Regexp)
}

func isSlower(r *results.Row) bool { return overRegexp(r) < 1 }

func heapRatio(r *results.Row) float64 {
	return r.Cell(engines.Glush).Metric(engines.WarmBytes) / r.Cell(engines.Regexp).Metric(engines.WarmBytes)
}

func worst(rows []*results.Row, n int) []*results.Row { return lowest(rows, n, overRegexp) }

// A style sets names and patterns for one kind of output.
type style struct{ text, pattern func(string) string }

var terminal, markdown = style{plain, plain}, style{escape, code}

// caseGrid has a line for each row. It has columns for the heap and the pattern
// if any row needs them.
func caseGrid(rows []*results.Row, s style) [][]string {
	weighed := slices.ContainsFunc(rows, func(r *results.Row) bool { return heapRatio(r) > 0 })
	grid := header(nil, "Case", "regexp", "glush", "Speed-up")
	if weighed {
		grid[0] = append(grid[0], "regexp's heap", "glush's heap", "Heap ratio")
	} else {
		grid[0] = append(grid[0], patternColumn)
	}
	for _, r := range rows {
		std, glush := r.Cell(engines.Regexp), r.Cell(engines.Glush)
		line := []string{s.text(r.Name), timeOf(std), timeOf(glush), times(overRegexp(r))}
		if weighed {
			line = append(line, size(std.Metric(engines.WarmBytes)), size(glush.Metric(engines.WarmBytes)), times(heapRatio(r)))
		} else {
			line = append(line, s.pattern(r.Pattern))
		}
		grid = append(grid, line)
	}
	return grid
}

const patternColumn = "Pattern"

var (
	lifeCalls = []string{"MatchString", "FindStringSubmatch", "ReplaceAllString"}
	lifeAges  = []string{"1", "10", "100", "1000", "warm"}
)

func lifeRows(run *results.Run) []*results.Row {
	return results.Where(run.Rows, func(r *results.Row) bool { return !r.Under("heap/") })
}

func livesGrid(run *results.Run) [][]string {
	grid := header(nil, "Speed-up over regexp (patterns slower)", "1 call", "10", "100", "1,000", "Warm", "Heap after 10", "After 1,000")
	for _, call := range lifeCalls {
		line := cells(lifeAges, func(age string) string {
			rows := results.Where(run.Rows, under(call+"/"+age+"/"))
			ratio, n := results.Mean(rows, overRegexp)
			if n == 0 {
				return none
			}
			return fmt.Sprintf("%s (%d)", times(ratio), len(results.Where(rows, isSlower)))
		}, call)
		grid = append(grid, cells([]string{"10", "1000"}, func(age string) string { return times(heapRatio(run.Row("heap/" + call + "/" + age))) }, line...))
	}
	return grid
}

// slowerPatterns counts the patterns that lose to regexp in any cell.
func slowerPatterns(run *results.Run) string {
	all, slower := map[string]bool{}, map[string]bool{}
	for _, r := range lifeRows(run) {
		all[path.Base(r.Name)] = true
		if isSlower(r) {
			slower[path.Base(r.Name)] = true
		}
	}
	return fmt.Sprintf("Slower than regexp in at least one cell: %d of %d patterns (%s).",
		len(slower), len(all), share(float64(len(slower))/float64(len(all))))
}

// spread sums up many rows in the columns of spreadHeader.
func spread(label string, rows []*results.Row) []string {
	ratio, n := results.Mean(rows, overRegexp)
	least := math.NaN()
	for _, r := range worst(rows, 1) {
		least = overRegexp(r)
	}
	return []string{label, whole(float64(n)), times(ratio), times(least), whole(float64(len(results.Where(rows, isSlower))))}
}

func spreadHeader(label string) [][]string {
	return header(nil, label, "Cases", "Mean speed-up", "Worst", "Slower than regexp")
}

func huntGrid(run *results.Run, s style) [][]string {
	grid := spreadHeader("Text")
	for _, kind := range series(run.Rows, func(r *results.Row) string { return strings.Split(r.Name, "/")[0] }) {
		grid = append(grid, spread(s.text(kind), results.Where(run.Rows, under(kind+"/"))))
	}
	return append(grid, spread("all", run.Rows))
}

// series lists the keys of the rows, in order of first appearance.
func series(rows []*results.Row, key func(*results.Row) string) (keys []string) {
	for _, r := range rows {
		if !slices.Contains(keys, key(r)) {
			keys = append(keys, key(r))
		}
	}
	return keys
}

// growth is glush's time on a row over its time on the row before it in the same series.
func growth(run *results.Run, r *results.Row) float64 {
	i := slices.Index(run.Rows, r)
	if i < 1 || path.Dir(run.Rows[i-1].Name) != path.Dir(r.Name) {
		return math.NaN()
	}
	return r.Cell(engines.Glush).Time() / run.Rows[i-1].Cell(engines.Glush).Time()
}

func growthGrid(run *results.Run, s style) [][]string {
	grid := header(nil, "Series", "Size", "Time", "Speed", "Time over the last size's")
	for _, r := range run.Rows {
		grid = append(grid, []string{s.text(path.Dir(r.Name)), whole(number(r)), timeOf(r.Cell(engines.Glush)), speedOf(r, engines.Glush), times(growth(run, r))})
	}
	return grid
}
