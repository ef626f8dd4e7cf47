// Choosing rows and engines, and finding the rows that belong together.

package report

import (
	"path"
	"slices"
	"strconv"

	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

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

// isRegexpSearch reports whether glush does the search by calls that regexp has too.
func isRegexpSearch(r *results.Row) bool { return isSharedSearch(r) && r.Patterns <= 1 }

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
