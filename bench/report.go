// The published report: its parts, how long each is measured, and where it goes.

package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/glush/glush/bench/internal/report"
	"github.com/glush/glush/bench/internal/results"
)

const (
	resultsDir   = "bench/results"
	automataPart = "automata"
)

// A part is one run of the report. The times are set so that all of them take
// under a quarter of an hour on two cores. The time-outs let regexp finish every
// workload that a summary compares it on, and cut a slow peer short.
type part struct {
	name                       string
	time, timeout, peerTimeout time.Duration
}

var parts = []part{
	{"rebar", 90 * time.Millisecond, 12 * time.Second, 5 * time.Second},
	{"builtin", 90 * time.Millisecond, 12 * time.Second, 3 * time.Second},
	{name: "lives"},
	{name: "agents"},
	{name: "lists"},
	{name: "cliffs"},
	{name: "hunt"},
	{name: "growth"},
	{"sets", 300 * time.Millisecond, 45 * time.Second, 0},
	{"lookaround", 200 * time.Millisecond, 12 * time.Second, 0},
	{"scaling", 60 * time.Millisecond, 12 * time.Second, 3 * time.Second},
	{"layers", 60 * time.Millisecond, 3 * time.Second, 0},
	{"interning", 250 * time.Millisecond, 3 * time.Second, 0},
	{"hostile", 90 * time.Millisecond, 1500 * time.Millisecond, 0},
	{"streams", 750 * time.Millisecond, 60 * time.Second, 0},
	{name: automataPart, time: 300 * time.Millisecond},
}

// ReportOptions are the flags of "glushbench report".
type ReportOptions struct {
	// Measure names the parts to measure afresh: rebar, builtin, automata, the
	// studies, or "all". The others keep their saved results.
	Measure []string

	Suite string        // the folder of rebar's suite, for the parts rebar, sets and lists
	Rules string        // the folder of rule lists; workloads that need one are skipped without it
	Time  time.Duration // for each workload and engine, in place of each part's own
}

// Report rewrites the generated tables of BENCHMARKS.md and docs/benchmarks, and
// the charts in docs/charts, from the results in bench/results, all in the
// current folder. It says on w what it has done.
func (l Lab) Report(ctx context.Context, w io.Writer, o ReportOptions) error {
	chosen, err := o.parts()
	if err != nil {
		return err
	}
	if o.Time < 0 {
		return errors.New("the time cannot be negative")
	}
	if err := report.CheckPages("."); err != nil {
		return fmt.Errorf("run this at the top of a clone of glush: %w", err)
	}
	for _, p := range chosen { // a bad suite must not show only minutes from now
		if _, err := l.partPlan(p, o); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	if slices.ContainsFunc(chosen, part.needsPeers) {
		if err := l.Setup(ctx, w); err != nil { // one runner is built from glush's own code
			return err
		}
	}
	for _, p := range chosen {
		start := time.Now()
		if err := l.measurePart(ctx, p, o); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		if _, err := fmt.Fprintf(w, "%s: measured in %v\n", p.file(), time.Since(start).Round(time.Second)); err != nil {
			return err
		}
	}
	runs := report.Runs{}
	for _, p := range parts {
		if run, err := results.ReadFile(p.file()); err == nil {
			runs[p.name] = run
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if len(runs) == 0 {
		return fmt.Errorf("%s holds no results: make some with --measure", resultsDir)
	}
	if err := report.Rewrite(".", runs); err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s: rewritten from %d of %d parts\n", report.FrontPage, len(runs), len(parts))
	return err
}

func (o ReportOptions) parts() (chosen []part, err error) {
	names := []string{"all"}
	for _, p := range parts {
		names = append(names, p.name)
		if !slices.Contains(o.Measure, p.name) && !slices.Contains(o.Measure, "all") {
			continue
		}
		if p.needsRebar() && o.Suite == "" {
			return nil, fmt.Errorf("the part %s needs rebar's suite: name its folder with --suite", p.name)
		}
		chosen = append(chosen, p)
	}
	for _, name := range o.Measure {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("no part is called %q: choose from %s", name, strings.Join(names, ", "))
		}
	}
	return chosen, nil
}

func (p part) needsRebar() bool { return p.name == "rebar" || p.name == "sets" }
func (p part) needsPeers() bool { return p.timeout > 0 }
func (p part) file() string     { return filepath.Join(filepath.FromSlash(resultsDir), p.name+".txt") }

func (p part) options(o ReportOptions) RunOptions {
	run := RunOptions{Time: cmp.Or(o.Time, p.time), Timeout: p.timeout, Rules: o.Rules, Save: p.file() + ".partial"}
	if slices.Contains(Studies(), p.name) {
		run.Study = p.name
	}
	if p.name != "builtin" {
		run.Suite = o.Suite
	}
	return run
}

func (l Lab) partPlan(p part, o ReportOptions) (plan, error) {
	run := p.options(o)
	if p.name == automataPart {
		return automataPlan{run.Time}, nil
	}
	plan, err := l.plan(run)
	if runners, ok := plan.(*runnerPlan); ok && err == nil {
		runners.PeerTimeout = p.peerTimeout
	}
	return plan, err
}

// measurePart replaces a part's saved results once the new ones are complete.
func (l Lab) measurePart(ctx context.Context, p part, o ReportOptions) error {
	if err := os.MkdirAll(filepath.Dir(p.file()), 0o755); err != nil {
		return err
	}
	plan, err := l.partPlan(p, o)
	if err != nil {
		return err
	}
	run := p.options(o)
	if err := l.execute(ctx, io.Discard, plan, run); err != nil {
		return err
	}
	return os.Rename(run.Save, p.file())
}
