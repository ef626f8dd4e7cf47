// Package measure runs engines on workloads and checks their answers.
//
// Engines take turns on each workload, so that a slow spell of the machine falls
// on all of them. A turn is a fresh process, which can be stopped at a time-out
// and shares no heap with the others, and it yields one sample. The spread of
// the samples therefore includes what varies from process to process.
package measure

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
	"github.com/glush/glush/corpus"
)

const (
	turns = 6 // the fewest samples that give a median a 95% interval

	// An engine gets no further turn once it has used this many times its share.
	patience = 4

	maxSavedPattern = 100 // bytes
)

// A Plan says what to measure, and for how long.
type Plan struct {
	Suite   *suite.Suite
	Runners []*Runner
	Oracle  *Oracle
	Time    time.Duration // of timed runs, for each workload and engine
	Timeout time.Duration // by which a turn may overrun

	// PeerTimeout, if set, takes the place of Timeout for the peers.
	PeerTimeout time.Duration

	// AllEngines runs every runner, even on a workload that lists its own engines.
	AllEngines bool

	// Progress, if set, is called before each turn.
	Progress func(done, total int, workload, engine string)
}

// NewHeader describes a run that starts now on this machine, less its engines.
func NewHeader(suite string, share time.Duration, texts []corpus.Text) results.Header {
	h := results.Header{
		OS: runtime.GOOS, Arch: runtime.GOARCH, CPU: cpuName(), Vectors: vectors(), Cores: runtime.GOMAXPROCS(0),
		Go: runtime.Version(), Date: time.Now().UTC().Format(time.DateOnly),
		Suite: suite, Time: share.String(),
	}
	for _, t := range texts {
		h.Texts = append(h.Texts, results.Text{Name: t.Name, Source: t.Source, Bytes: len(t.Data), SHA256: t.Checksum()})
	}
	return h
}

// Header describes the run that the plan will make.
func (p *Plan) Header(ctx context.Context) results.Header {
	h := NewHeader(p.Suite.Name, p.Time, p.Suite.Texts)
	for _, r := range p.Runners {
		h.Engines = append(h.Engines, results.Engine{Name: r.Name, Version: r.version(ctx)})
	}
	return h
}

// Run measures the workloads in order, and hands each finished row to emit.
func (p *Plan) Run(ctx context.Context, emit func(*results.Row) error) error {
	for i, w := range p.Suite.Workloads {
		row := p.measure(ctx, w, func(engine string) {
			if p.Progress != nil {
				p.Progress(i, len(p.Suite.Workloads), w.Name, engine)
			}
		})
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := emit(row); err != nil {
			return err
		}
	}
	return nil
}

func (p *Plan) measure(ctx context.Context, w *suite.Workload, progress func(engine string)) *results.Row {
	row := p.newRow(w)
	failAll := func(status results.Status, err error) *results.Row {
		for _, c := range row.Cells {
			c.Status, c.Detail = status, err.Error()
		}
		return row
	}
	if w.Invalid != nil {
		return failAll(results.Invalid, w.Invalid)
	}
	if w.Missing != nil {
		return failAll(results.Missing, w.Missing)
	}
	progress("finding the right answer")
	want, err := p.Oracle.answer(ctx, w)
	if err != nil {
		return failAll(results.Unchecked, err)
	}
	row.Answer = &want
	if c := row.Cells[engines.Regexp]; c != nil && w.Has(suite.BeyondRegexp) {
		c.Status, c.Detail = results.Refused, "the suite leaves it out, or the workload needs Unicode classes"
	}

	task := w.Task
	task.LikeRegexp = w.Want == nil || !w.Has(suite.BeyondRegexp)
	task.Timed = protocol.Limit{Runs: math.MaxInt64, Time: p.Time / turns}
	task.Warmup = protocol.Limit{Runs: math.MaxInt64, Time: task.Timed.Time / 4}
	spent := make([]time.Duration, len(p.Runners))
	for turn := range turns {
		for i, r := range p.Runners {
			c := row.Cells[r.Name]
			if c == nil || c.Status != results.OK || spent[i] > patience*p.Time || ctx.Err() != nil {
				continue
			}
			progress(r.Name)
			start := time.Now()
			out, err := r.run(ctx, &task, w.Weigh && turn == 0, p.timeout(r))
			spent[i] += time.Since(start)
			record(c, out, err, want)
		}
	}
	return row
}

func (p *Plan) timeout(r *Runner) time.Duration {
	if r.Builtin || p.PeerTimeout == 0 {
		return p.Timeout
	}
	return p.PeerTimeout
}

func (p *Plan) newRow(w *suite.Workload) *results.Row {
	row := &results.Row{
		Name: w.Name, Model: w.Model, Patterns: len(w.Patterns), Tags: w.Tags,
		Bytes: w.TimedBytes(), Cells: map[string]*results.Cell{},
	}
	if len(w.Patterns) == 1 && len(w.Patterns[0]) <= maxSavedPattern {
		row.Pattern = w.Patterns[0]
	}
	for _, r := range p.Runners {
		if w.Engines == nil || p.AllEngines || slices.Contains(w.Engines, r.Name) {
			row.Cells[r.Name] = new(results.Cell)
		}
	}
	return row
}

// record adds a turn to its cell. One bad turn voids the cell's earlier ones.
func record(c *results.Cell, out protocol.Output, err error, want int64) {
	times := make([]time.Duration, len(out.Runs))
	for i, run := range out.Runs {
		if times[i] = run.Time; run.Answer != want {
			err = &failure{results.Wrong, fmt.Sprintf("answered %d, want %d", run.Answer, want)}
		}
	}
	if err != nil {
		*c = results.Cell{Status: results.Crashed, Detail: err.Error()}
		if f, ok := errors.AsType[*failure](err); ok {
			c.Status = f.status
		}
		return
	}
	slices.Sort(times)
	median := (float64(times[(len(times)-1)/2]) + float64(times[len(times)/2])) / 2
	c.Samples = append(c.Samples, results.Sample{Runs: len(times), Nanoseconds: median})
	if len(out.Metrics) > 0 {
		c.Metrics = out.Metrics
	}
}
