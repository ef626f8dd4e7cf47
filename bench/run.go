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
	"github.com/glush/glush/bench/internal/paired"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/report"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/rules"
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
	Study string // one of Studies
	Rules string // a folder of real programs' rule lists; workloads that need one are skipped without it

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
	Worst      int           // how many cases the studies lives and hunt list; 20 if zero
}

func (o RunOptions) folders() suite.Folders {
	return suite.Folders{Rebar: o.Suite, Rules: rules.Dir(o.Rules)}
}

// A plan is a run that is ready to be made.
type plan interface {
	header(ctx context.Context) results.Header
	run(ctx context.Context, progress func(line string), emit func(*results.Row) error) error
	print(w io.Writer, run *results.Run) error
}

// Run measures, and prints the results to w. If ctx ends first, it prints those
// that it has. An engine's failure is a result, not an error.
func (l Lab) Run(ctx context.Context, w io.Writer, o RunOptions) (err error) {
	if !slices.Contains([]string{"", "table", "gobench"}, o.Format) {
		return fmt.Errorf("no format is called %q: choose table or gobench", o.Format)
	}
	plan, err := l.plan(o)
	if err != nil {
		return err
	}
	return l.execute(ctx, w, plan, o)
}

// execute carries out a plan, with the options that say where its results go.
func (l Lab) execute(ctx context.Context, w io.Writer, plan plan, o RunOptions) (err error) {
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
		if stop, err = profile(o.CPUProfile); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, stop()) }()
	}
	run, err := l.measure(ctx, plan, io.MultiWriter(saved...))
	if o.Format != "gobench" && len(run.Rows) > 0 {
		err = errors.Join(err, plan.print(w, run))
	}
	return err
}

func (l Lab) plan(o RunOptions) (plan, error) {
	if o.Time < 0 || o.Timeout < 0 || o.Worst < 0 {
		return nil, errors.New("the time, the time-out and the number of worst cases cannot be negative")
	}
	if err := rules.Dir(o.Rules).Check(); err != nil {
		return nil, err
	}
	if s, ok := pairedStudies[o.Study]; ok {
		return o.pairedPlan(s)
	}
	return l.runnerPlan(o)
}

// A runnerPlan gives each engine processes of its own.
type runnerPlan struct {
	measure.Plan
	notes []string
}

func (l Lab) runnerPlan(o RunOptions) (*runnerPlan, error) {
	if len(l.Runner) == 0 {
		return nil, errors.New("the lab has no Runner command")
	}
	catalog, err := l.catalog()
	if err != nil {
		return nil, err
	}
	answers, err := l.dir("answers")
	if err != nil {
		return nil, err
	}
	p := &runnerPlan{Plan: measure.Plan{
		Oracle: &measure.Oracle{Regexp: catalog.Builtin(engines.Regexp), Peers: catalog, Dir: answers},
		Time:   cmp.Or(o.Time, defaultTime), Timeout: cmp.Or(o.Timeout, defaultTimeout),
		AllEngines: len(o.Engines) > 0,
	}}
	if p.Suite, err = o.workloads(); err != nil {
		return nil, err
	}
	if len(o.Engines) == 0 {
		o.Engines = studies[o.Study].engines
	}
	if len(o.Engines) == 0 {
		o.Engines = catalog.Defaults()
	}
	p.Runners, p.notes, err = catalog.Find(o.Engines)
	for _, r := range p.Runners { // The other engines stay outside, so the profile is glush's alone.
		r.InProcess = o.CPUProfile != "" && strings.HasPrefix(r.Name, engines.Glush) && slices.Contains(engines.Names(), r.Name)
	}
	return p, err
}

func (p *runnerPlan) header(ctx context.Context) results.Header {
	h := p.Header(ctx)
	h.Notes = p.notes
	return h
}

func (p *runnerPlan) run(ctx context.Context, progress func(string), emit func(*results.Row) error) error {
	p.Progress = func(done, total int, workload, engine string) {
		progress(fmt.Sprintf("[%d/%d] %s: %s", done+1, total, workload, engine))
	}
	return p.Run(ctx, emit)
}

func (p *runnerPlan) print(w io.Writer, run *results.Run) error { return report.Table(w, run) }

func (o RunOptions) workloads() (s *suite.Suite, err error) {
	switch own := len(o.Patterns) > 0 || o.File != "" || o.Model != ""; {
	case own && (o.Suite != "" || o.Study != ""):
		err = errors.New("give a suite or study, or a pattern and a file, but not both")
	case own && (len(o.Patterns) == 0 || o.File == ""):
		err = errors.New("a workload of your own needs both a pattern and a file")
	case own:
		s, err = suite.Own(o.Patterns, o.File, cmp.Or(protocol.Model(o.Model), protocol.Count))
	case o.Study != "":
		s, err = loadStudy(o.Study, o.folders())
	case o.Suite != "":
		s, err = suite.Rebar(o.Suite)
	default:
		s = suite.Builtin(rules.Dir(o.Rules))
	}
	if err != nil {
		return nil, err
	}
	s.Workloads, err = filter(o.Filter, s.Workloads, func(w *suite.Workload) string { return w.Name })
	return s, err
}

// filter keeps the workloads whose names match a pattern. There must be some.
func filter[W *suite.Workload | *paired.Case](pattern string, all []W, name func(W) string) ([]W, error) {
	re, err := engine.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("filter: %w", err)
	}
	example := name(all[0])
	kept := slices.DeleteFunc(all, func(w W) bool { return !re.MatchString(name(w)) })
	if len(kept) == 0 {
		return nil, fmt.Errorf("the filter %q matches no workload: names look like %s", pattern, example)
	}
	return kept, nil
}

// measure runs the plan, and writes each row to saved as soon as it is known.
func (l Lab) measure(ctx context.Context, p plan, saved io.Writer) (*results.Run, error) {
	progress := l.Progress
	if progress == nil {
		progress = func(string) {}
	}
	defer progress("")
	run := &results.Run{Header: p.header(ctx)}
	if err := results.WriteHeader(saved, &run.Header); err != nil {
		return run, err
	}
	return run, p.run(ctx, progress, func(row *results.Row) error {
		progress("")
		run.Rows = append(run.Rows, row)
		return results.WriteRow(saved, &run.Header, row)
	})
}

// profile profiles this process until stop is called.
func profile(path string) (stop func() error, err error) {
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
