// One run: choose the workloads and engines, measure, print and save.

package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/report"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
	"github.com/glush/glush/engine"
)

const (
	defaultTime    = 400 * time.Millisecond
	defaultTimeout = 12 * time.Second
)

// RunOptions are the flags of "glushbench run". The zero value runs the built-in
// suite on glush, regexp and the peers that are set up, and prints a table.
type RunOptions struct {
	Suite string // a folder in rebar's format
	Study string // scaling, layers, interning, hostile, sets or streams

	// One workload of your own.
	Patterns []string
	File     string
	Model    string // "count" if empty

	Filter     string        // a pattern that the workloads' names must match
	Engines    []string      // names of built-in engines and peers
	Time       time.Duration // for each workload and engine
	Timeout    time.Duration // for one turn
	Format     string        // "table" or "gobench"
	Save       string        // a file for the results, in Go's benchmark format
	CPUProfile string        // a file for a profile of the glush engines
}

// Run measures, and prints the results to w. If ctx ends first, it prints those
// that it has. An engine's failure is a result, not an error.
func (l Lab) Run(ctx context.Context, w io.Writer, o RunOptions) (err error) {
	if !slices.Contains([]string{"", "table", "gobench"}, o.Format) {
		return fmt.Errorf("no format is called %q: choose table or gobench", o.Format)
	}
	plan, notes, err := l.plan(o)
	if err != nil {
		return err
	}
	var saved []io.Writer
	if o.Format == "gobench" {
		saved = append(saved, w)
	}
	if o.Save != "" {
		var f *os.File
		if f, err = os.Create(o.Save); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, f.Close()) }()
		saved = append(saved, f)
	}
	if o.CPUProfile != "" {
		var stop func() error
		if stop, err = profile(plan, o.CPUProfile); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, stop()) }()
	}
	run, err := l.measure(ctx, plan, notes, io.MultiWriter(saved...))
	if o.Format != "gobench" && len(run.Rows) > 0 {
		err = errors.Join(err, report.Table(w, run))
	}
	return err
}

func (l Lab) plan(o RunOptions) (plan *measure.Plan, notes []string, err error) {
	if len(l.Runner) == 0 {
		return nil, nil, errors.New("the lab has no Runner command")
	}
	if o.Time < 0 || o.Timeout < 0 {
		return nil, nil, errors.New("the time and the time-out cannot be negative")
	}
	catalog, err := l.catalog()
	if err != nil {
		return nil, nil, err
	}
	answers, err := l.dir("answers")
	if err != nil {
		return nil, nil, err
	}
	plan = &measure.Plan{
		Oracle: &measure.Oracle{Regexp: catalog.Builtin(engines.Regexp), Dir: answers},
		Time:   cmp.Or(o.Time, defaultTime), Timeout: cmp.Or(o.Timeout, defaultTimeout),
	}
	if plan.Suite, err = o.workloads(); err != nil {
		return nil, nil, err
	}
	if len(o.Engines) == 0 {
		o.Engines = studies[o.Study].engines
	}
	if len(o.Engines) == 0 {
		o.Engines = catalog.Defaults()
	}
	plan.Runners, notes, err = catalog.Find(o.Engines)
	return plan, notes, err
}

func (o RunOptions) workloads() (s *suite.Suite, err error) {
	filter, err := engine.Compile(o.Filter)
	if err != nil {
		return nil, fmt.Errorf("filter: %w", err)
	}
	switch own := len(o.Patterns) > 0 || o.File != "" || o.Model != ""; {
	case own && (o.Suite != "" || o.Study != ""):
		err = errors.New("give a suite or study, or a pattern and a file, but not both")
	case own && (len(o.Patterns) == 0 || o.File == ""):
		err = errors.New("a workload of your own needs both a pattern and a file")
	case own:
		s, err = suite.Own(o.Patterns, o.File, cmp.Or(protocol.Model(o.Model), protocol.Count))
	case o.Study != "":
		s, err = loadStudy(o.Study, o.Suite)
	case o.Suite != "":
		s, err = suite.Rebar(o.Suite)
	default:
		s = suite.Builtin()
	}
	if err != nil {
		return nil, err
	}
	example := s.Workloads[0].Name
	if s.Only(filter.MatchString); len(s.Workloads) == 0 {
		return nil, fmt.Errorf("the filter %q matches no workload: names look like %s", o.Filter, example)
	}
	return s, nil
}

// measure runs the plan, and writes each row to saved as soon as it is known.
func (l Lab) measure(ctx context.Context, plan *measure.Plan, notes []string, saved io.Writer) (*results.Run, error) {
	progress := l.Progress
	if progress == nil {
		progress = func(string) {}
	}
	defer progress("")
	plan.Progress = func(done, total int, workload, engine string) {
		progress(fmt.Sprintf("[%d/%d] %s: %s", done+1, total, workload, engine))
	}
	run := &results.Run{Header: plan.Header(ctx)}
	run.Notes = notes
	if err := results.WriteHeader(saved, &run.Header); err != nil {
		return run, err
	}
	return run, plan.Run(ctx, func(row *results.Row) error {
		progress("")
		run.Rows = append(run.Rows, row)
		return results.WriteRow(saved, &run.Header, row)
	})
}

// profile moves the glush engines into this process and profiles it. The other
// engines stay outside, so the profile is glush's alone.
func profile(plan *measure.Plan, path string) (stop func() error, err error) {
	for _, r := range plan.Runners {
		r.InProcess = strings.HasPrefix(r.Name, engines.Glush) && slices.Contains(engines.Names(), r.Name)
	}
	f, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	if err := pprof.StartCPUProfile(f); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return func() error {
		pprof.StopCPUProfile()
		return f.Close()
	}, nil
}
