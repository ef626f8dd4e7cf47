// Whether a run meets a goal. It does not if glush has no time for one of the
// goal's workloads: a mean that left out the failures would flatter it.
// Workloads that lack a figure for another reason are counted beside the result.

package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

type goal struct {
	measure string
	rows    []*results.Row
	value   func(*results.Row) float64 // NaN where there is none
	mean    bool                       // judge the geometric mean, not the worst workload
	bound
	format func(float64) string // times, if nil
}

// A value that draws on further cells is failure if one of them has failed.
var failure = math.Inf(1)

// unlessFailed returns v, which was computed from the cells.
func unlessFailed(v float64, cells ...*results.Cell) float64 {
	if slices.ContainsFunc(cells, (*results.Cell).Failed) {
		return failure
	}
	return v
}

type bound struct {
	limit float64
	upper bool
}

func atLeast(limit float64) bound { return bound{limit, false} }
func atMost(limit float64) bound  { return bound{limit, true} }

func (b bound) allows(v float64) bool { return v == b.limit || b.upper == (v < b.limit) }

func (g goal) judge() (measured, met string) {
	total := len(g.rows)
	g.rows = results.Where(g.rows, func(r *results.Row) bool { return !r.Cell(engines.Glush).Failed() && g.value(r) != failure })
	failed := total - len(g.rows)
	value, n := results.Mean(g.rows, g.value)
	how := fmt.Sprintf(" (geometric mean of %d)", n)
	if !g.mean {
		value, how = g.worst(n)
	}
	switch {
	case n == 0 && failed > 0:
		return fmt.Sprintf("failed on %d", failed), "**no**"
	case n == 0:
		return "not measured", none
	}
	measured, met = g.format(value)+how, "yes"
	if failed > 0 {
		measured += fmt.Sprintf("; failed on %d more", failed)
	}
	if left := len(g.rows) - n; left > 0 {
		measured += fmt.Sprintf("; no figure for %d more", left)
	}
	if failed > 0 || !g.allows(value) {
		met = "**no**"
	}
	return measured, met
}

// worst returns the worst of the goal's n values, and where it was found.
func (g goal) worst(n int) (worst float64, how string) {
	worst = math.NaN()
	var at string
	misses := 0
	for _, r := range g.rows {
		v := g.value(r)
		if math.IsNaN(v) {
			continue
		}
		if !g.allows(v) {
			misses++
		}
		if math.IsNaN(worst) || !(bound{worst, g.upper}).allows(v) {
			worst, at = v, escape(label(r))
		}
	}
	switch {
	case n < 2:
		return worst, ""
	case misses == 0:
		return worst, fmt.Sprintf(" (worst of %d)", n)
	}
	return worst, fmt.Sprintf(" (worst of %d, on %s; missed on %d)", n, at, misses)
}
