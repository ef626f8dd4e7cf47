// Comparing two runs. A change is real if the samples differ significantly and
// the medians differ by more than a threshold: with hundreds of cells, the test
// alone would flag one in twenty by chance.

package report

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/results"
)

const (
	regression  = "REGRESSION"
	improvement = "improvement"
	tooFew      = "too few samples"

	minSamples = 4 // on each side, for the test to reach p < 0.05

	// An engine that became much slower gets too few turns for the test. Such a
	// change is real if this factor parts all new samples from all old ones.
	clearGap = 2
)

// Compare prints the cells that two runs share and returns the number of
// regressions. The threshold is a fraction, such as 0.05.
func Compare(w io.Writer, before, after *results.Run, threshold float64) (regressions int, err error) {
	grid := [][]string{{"workload", "engine", "old", "new", "change", "test", ""}}
	for _, name := range after.EngineNames() {
		for _, row := range after.Rows {
			a, b := before.Row(row.Name).Cell(name), row.Cell(name)
			if a == nil || b == nil {
				continue
			}
			change, test, verdict := judge(a, b, threshold)
			if verdict == regression {
				regressions++
			}
			grid = append(grid, []string{row.Name, name, withInterval(a), withInterval(b), change, test, verdict})
		}
		ratio, n := results.Mean(after.Rows, func(r *results.Row) float64 {
			return r.Cell(name).Time() / before.Row(r.Name).Cell(name).Time()
		})
		if n > 0 {
			grid = append(grid, []string{fmt.Sprintf("geometric mean (%d)", n), name, "", "", percent(ratio)})
		}
	}
	if len(grid) == 1 {
		return 0, errors.New("the runs have no workload and engine in common")
	}
	notes := append(differences(before, after), fmt.Sprintf("regressions: %d", regressions))
	return regressions, printGrid(w, grid, notes)
}

func judge(a, b *results.Cell, threshold float64) (change, test, verdict string) {
	switch {
	case a.Timed() && b.Failed():
		return "", "", regression
	case !a.Timed() || !b.Timed():
		return "", "", ""
	}
	c, ratio := a.Compare(b), b.Time()/a.Time()
	few := min(c.N1, c.N2) < minSamples
	switch {
	case ratio <= 1+threshold && ratio >= 1/(1+threshold):
	case few && !apart(a, b) && !apart(b, a):
		verdict = tooFew
	case !few && c.P >= c.Alpha:
	case ratio > 1:
		verdict = regression
	default:
		verdict = improvement
	}
	return percent(ratio), c.String(), verdict
}

// apart reports whether every sample of slow is clearGap times every one of fast.
func apart(fast, slow *results.Cell) bool {
	byTime := func(a, b results.Sample) int { return cmp.Compare(a.Nanoseconds, b.Nanoseconds) }
	return slices.MinFunc(slow.Samples, byTime).Nanoseconds >= clearGap*slices.MaxFunc(fast.Samples, byTime).Nanoseconds
}

func percent(ratio float64) string { return fmt.Sprintf("%+.1f%%", 100*(ratio-1)) }

// differences warns of what, besides the code, could explain a change.
func differences(before, after *results.Run) (notes []string) {
	if a, b := machine(before), machine(after); a != b {
		notes = append(notes, fmt.Sprintf("the machines differ: %s, then %s", a, b))
	}
	for _, a := range before.Texts {
		for _, b := range after.Texts {
			if a.Name == b.Name && a.SHA256 != b.SHA256 {
				notes = append(notes, "the text "+a.Name+" differs")
			}
		}
	}
	for _, name := range without(before.EngineNames(), after.EngineNames()...) {
		notes = append(notes, "the engine "+name+" is only in the old run")
	}
	for _, a := range before.Rows {
		if b := after.Row(a.Name); b == nil {
			notes = append(notes, a.Name+" is only in the old run")
		} else if !sameWork(a, b) {
			notes = append(notes, a.Name+" has another pattern, model, size or right answer")
		} else if lost := without(after.EngineNames(), slices.Collect(maps.Keys(b.Cells))...); len(lost) > 0 {
			notes = append(notes, a.Name+" has no new result for "+strings.Join(lost, ", "))
		}
	}
	return notes
}

func sameWork(a, b *results.Row) bool {
	return a.Model == b.Model && a.Pattern == b.Pattern && a.Patterns == b.Patterns && a.Bytes == b.Bytes &&
		(a.Answer == nil || b.Answer == nil || *a.Answer == *b.Answer)
}

func machine(r *results.Run) string {
	cpu := r.CPU
	if r.Vectors != "" {
		cpu += " with " + r.Vectors
	}
	return fmt.Sprintf("%s, %d cores, %s/%s, %s", cpu, r.Cores, r.OS, r.Arch, r.Go)
}
