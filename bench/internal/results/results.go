// Package results holds what a run measured, its statistics, and its file format.
package results

import (
	"math"
	"slices"
	"strings"

	"golang.org/x/perf/benchmath"

	"github.com/glush/glush/bench/internal/protocol"
)

const confidence = 0.95

// A Run is the result of running some engines on one suite.
type Run struct {
	Header
	Rows []*Row
}

// A Header says where and how a run was made.
type Header struct {
	OS      string   `json:"-"`
	Arch    string   `json:"-"`
	CPU     string   `json:"-"`
	Vectors string   `json:"vectors,omitempty"`
	Cores   int      `json:"cores"`
	Go      string   `json:"go"`
	Date    string   `json:"date"`
	Suite   string   `json:"suite"`
	Time    string   `json:"time"` // spent on each pair of workload and engine
	Engines []Engine `json:"engines"`
	Texts   []Text   `json:"texts,omitempty"`
	Notes   []string `json:"notes,omitempty"`
}

// An Engine is a column of a run.
type Engine struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

// A Text identifies a corpus text that a run used.
type Text struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	Bytes  int    `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// A Row is one workload, with a cell for each engine.
type Row struct {
	Name     string           `json:"name"`
	Model    protocol.Model   `json:"model"`
	Pattern  string           `json:"pattern,omitempty"` // left out if long, or one of many
	Patterns int              `json:"patterns"`
	Bytes    int64            `json:"bytes"`            // searched in one run
	Answer   *int64           `json:"answer,omitempty"` // the right one, if known
	Tags     []string         `json:"tags,omitempty"`
	Cells    map[string]*Cell `json:"-"`
}

// A Status says why a cell has no time.
type Status string

// The statuses. All but OK keep a cell out of every mean.
const (
	OK        Status = ""
	Wrong     Status = "wrong"
	Refused   Status = "refused"
	TimedOut  Status = "time-out"
	Crashed   Status = "crashed"
	Missing   Status = "no haystack"
	Invalid   Status = "invalid"   // the workload's definition is at fault
	Unchecked Status = "unchecked" // the right answer is not known
)

// A Cell is one engine's result on one workload.
type Cell struct {
	Status  Status
	Detail  string
	Samples []Sample
	Metrics map[string]float64 // by unit
}

// A Sample is the median time of the runs in one turn.
type Sample struct {
	Runs        int
	Nanoseconds float64
}

// EngineNames lists the run's engines.
func (r *Run) EngineNames() (names []string) {
	for _, e := range r.Engines {
		names = append(names, e.Name)
	}
	return names
}

// Row returns the row of that name, or nil.
func (r *Run) Row(name string) *Row {
	for _, row := range r.Rows {
		if row.Name == name {
			return row
		}
	}
	return nil
}

// Has reports whether the workload has the tag.
func (r *Row) Has(tag string) bool { return slices.Contains(r.Tags, tag) }

// Under reports whether the workload's name begins with prefix.
func (r *Row) Under(prefix string) bool { return strings.HasPrefix(r.Name, prefix) }

// Cell returns an engine's cell, or nil. The row may be nil.
func (r *Row) Cell(engine string) *Cell {
	if r == nil {
		return nil
	}
	return r.Cells[engine]
}

// Speedup is how many times faster engine is than base, or NaN if either has no time.
func (r *Row) Speedup(engine, base string) float64 {
	return r.Cell(base).Time() / r.Cell(engine).Time()
}

// Timed reports whether the cell, which may be nil, has a time that counts.
func (c *Cell) Timed() bool { return c != nil && c.Status == OK && len(c.Samples) > 0 }

// Failed reports whether the cell, which may be nil, lacks a time through the
// engine's own fault.
func (c *Cell) Failed() bool {
	return c != nil && !c.Timed() && c.Status != Missing && c.Status != Invalid && c.Status != Unchecked
}

// Time is the median in nanoseconds, or NaN if the cell has no time.
func (c *Cell) Time() float64 {
	if !c.Timed() {
		return math.NaN()
	}
	return c.Summary().Center
}

// Metric returns a metric's value, or NaN.
func (c *Cell) Metric(unit string) float64 {
	if c.Timed() {
		if value, ok := c.Metrics[unit]; ok {
			return value
		}
	}
	return math.NaN()
}

// Summary gives the median of a timed cell and its 95% interval, which is
// infinite with fewer than six samples.
func (c *Cell) Summary() benchmath.Summary {
	return benchmath.AssumeNothing.Summary(c.sample(), confidence)
}

// Compare tests whether two timed cells differ, by the Mann-Whitney U test.
func (c *Cell) Compare(other *Cell) benchmath.Comparison {
	return benchmath.AssumeNothing.Compare(c.sample(), other.sample())
}

func (c *Cell) sample() *benchmath.Sample {
	values := make([]float64, len(c.Samples))
	for i, s := range c.Samples {
		values[i] = s.Nanoseconds
	}
	return benchmath.NewSample(values, &benchmath.DefaultThresholds)
}

// Where returns the rows that satisfy keep.
func Where(rows []*Row, keep func(*Row) bool) []*Row {
	return slices.DeleteFunc(slices.Clone(rows), func(r *Row) bool { return !keep(r) })
}

// Mean returns the geometric mean of the values that are not NaN, and their
// number. With none it is NaN.
func Mean(rows []*Row, value func(*Row) float64) (mean float64, n int) {
	sum := 0.0
	for _, r := range rows {
		if v := value(r); !math.IsNaN(v) {
			sum += math.Log(v)
			n++
		}
	}
	return math.Exp(sum / float64(n)), n
}

// MeanSpeedup is the mean speed-up over the workloads that both engines got right.
func MeanSpeedup(rows []*Row, engine, base string) (mean float64, n int) {
	return Mean(rows, func(r *Row) float64 { return r.Speedup(engine, base) })
}
