// Package report turns results into tables, comparisons, charts and the
// generated parts of BENCHMARKS.md and docs/benchmarks.
package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/glush/glush/bench/internal/results"
)

const none = "-" // stands for a figure that was not measured

// digits prints about three significant digits, without an exponent.
func digits(v float64) string {
	switch {
	case math.IsNaN(v):
		return none
	case v == 0 || v >= 99.95:
		return thousands(int64(math.Round(v)))
	case v >= 9.995:
		return strconv.FormatFloat(v, 'f', 1, 64)
	case v >= 0.01:
		return strconv.FormatFloat(v, 'f', 2, 64)
	}
	return strconv.FormatFloat(v, 'f', 4, 64)
}

func thousands(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", thousands(n/1000), n%1000)
}

// scaled prints v in the largest of the units, each 1000 of the last, that fits.
func scaled(v float64, units ...string) string {
	if math.IsNaN(v) {
		return none
	}
	for v >= 999.5 && len(units) > 1 {
		v, units = v/1000, units[1:]
	}
	return digits(v) + " " + units[0]
}

func duration(ns float64) string { return scaled(ns, "ns", "µs", "ms", "s") }
func size(bytes float64) string  { return scaled(bytes, "B", "kB", "MB", "GB") }

func times(ratio float64) string {
	if math.IsNaN(ratio) {
		return none
	}
	return digits(ratio) + "×"
}

// speed is an engine's throughput in bytes a second.
func speed(r *results.Row, engine string) float64 {
	if r == nil {
		return math.NaN()
	}
	return 1e9 * float64(r.Bytes) / r.Cell(engine).Time()
}

// orStatus returns text if the cell has a time, and otherwise the reason.
func orStatus(c *results.Cell, text string) string {
	switch {
	case c.Timed():
		return text
	case c == nil:
		return none
	}
	return string(c.Status)
}

func timeOf(c *results.Cell) string { return orStatus(c, duration(c.Time())) }

func speedOf(r *results.Row, engine string) string {
	return orStatus(r.Cell(engine), size(speed(r, engine))+"/s")
}

// withInterval adds the 95% interval to a cell's time, if there are enough samples.
func withInterval(c *results.Cell) string {
	if !c.Timed() {
		return timeOf(c)
	}
	if s := c.Summary(); !math.IsInf(s.Hi-s.Lo, 0) {
		return timeOf(c) + " ±" + s.PctRangeString()
	}
	return timeOf(c)
}

// mean prints a geometric mean and the number of workloads that it covers.
func mean(ratio float64, n int) string {
	if n == 0 {
		return none
	}
	return fmt.Sprintf("%s (%d)", times(ratio), n)
}

// plain makes text from a file or a runner safe to print on one line.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		if strconv.IsPrint(r) {
			return r
		}
		return ' '
	}, text)
}

func whole(v float64) string { return thousands(int64(math.Round(v))) }

func share(fraction float64) string {
	if math.IsNaN(fraction) {
		return none
	}
	return fmt.Sprintf("%.0f%%", 100*fraction)
}

// round drops the zeros that would make a round number look like a measurement.
var round = strings.NewReplacer(".00 ", " ", ".0 ", " ").Replace

func roundSize(bytes float64) string { return round(size(bytes)) }
