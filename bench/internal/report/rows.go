// Choosing rows and engines, and finding the rows that belong together.

package report

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

func anyRow(*results.Row) bool           { return true }
func isCompile(r *results.Row) bool      { return r.Model.Compiles() }
func isSearch(r *results.Row) bool       { return !r.Model.Compiles() }
func isShared(r *results.Row) bool       { return !r.Has(suite.BeyondRegexp) }
func isSharedSearch(r *results.Row) bool { return isSearch(r) && isShared(r) }

func without(names []string, drop ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(drop, name) })
}

func has(tag string) func(*results.Row) bool {
	return func(r *results.Row) bool { return r.Has(tag) }
}

func under(prefix string) func(*results.Row) bool {
	return func(r *results.Row) bool { return r.Under(prefix) }
}

func isSubmatch(r *results.Row) bool { return r.Model.Captures() }

// number is a row's place in its series: the last part of its name.
func number(r *results.Row) float64 {
	n, _ := strconv.ParseFloat(path.Base(r.Name), 64) // a row outside any series gets 0, and is not drawn
	return n
}

// sibling returns the row of a run whose name differs from r's in its last part.
func sibling(run *results.Run, r *results.Row, base string) *results.Row {
	return run.Row(path.Join(path.Dir(r.Name), base))
}

// tenfold returns the hostile pair of r with ten times the text, if there is one.
func tenfold(run *results.Run, r *results.Row) *results.Row {
	if !r.Under("pair/") {
		return nil
	}
	return sibling(run, r, strconv.FormatInt(10*r.Bytes, 10))
}

func isStream(r *results.Row) bool { return path.Base(r.Name) == "stream" }

// lowest returns the n rows with the lowest values, leaving out those that have none.
func lowest(rows []*results.Row, n int, value func(*results.Row) float64) []*results.Row {
	values := map[*results.Row]float64{}
	rows = results.Where(rows, func(r *results.Row) bool {
		values[r] = value(r)
		return !math.IsNaN(values[r])
	})
	slices.SortStableFunc(rows, func(a, b *results.Row) int { return cmp.Compare(values[a], values[b]) })
	return rows[:min(n, len(rows))]
}

// highest returns the highest value of any row, or NaN if none has one.
func highest(rows []*results.Row, value func(*results.Row) float64) float64 {
	rows = lowest(rows, len(rows), value)
	if len(rows) == 0 {
		return math.NaN()
	}
	return value(rows[len(rows)-1])
}

func over(engine, base string) func(*results.Row) float64 {
	return func(r *results.Row) float64 { return r.Speedup(engine, base) }
}

func glushTime(r *results.Row) float64 { return r.Cell(engines.Glush).Time() }
