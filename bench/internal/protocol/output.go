// The caller's end: reading what a runner printed.

package protocol

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Output is what a runner reported.
type Output struct {
	Runs []Run

	// Metrics holds the lines "# value unit" that our own runner adds on request.
	Metrics map[string]float64
}

// ParseOutput parses a runner's standard output, which must hold a run.
func ParseOutput(text string) (Output, error) {
	out := Output{Metrics: map[string]float64{}}
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && !out.add(line) {
			return Output{}, fmt.Errorf("the runner printed %.60q, not nanoseconds,answer", line)
		}
	}
	if len(out.Runs) == 0 {
		return Output{}, errors.New("the runner printed no runs")
	}
	return out, nil
}

func (o *Output) add(line string) bool {
	if metric, ok := strings.CutPrefix(line, "# "); ok {
		digits, unit, ok := strings.Cut(metric, " ")
		value, err := strconv.ParseFloat(digits, 64)
		o.Metrics[unit] = value
		return ok && err == nil && !math.IsNaN(value)
	}
	left, right, _ := strings.Cut(line, ",")
	ns, err1 := strconv.ParseUint(left, 10, 63)
	answer, err2 := strconv.ParseInt(right, 10, 64)
	o.Runs = append(o.Runs, Run{max(1, time.Duration(ns)), answer})
	return err1 == nil && err2 == nil
}
