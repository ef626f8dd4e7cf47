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
	pageFile   = "BENCHMARKS.md"
	resultsDir = "bench/results"
)

// A part is one run of the report. The times are set so that all of them take
// about a quarter of an hour on two cores. The time-outs let regexp finish every
// workload that a goal compares it on.
type part struct {
	name          string
	time, timeout time.Duration
}

var parts = []part{
	{"rebar", 150 * time.Millisecond, 12 * time.Second},
	{"builtin", 150 * time.Millisecond, 12 * time.Second},
	{"scaling", 120 * time.Millisecond, 12 * time.Second},
	{"layers", 120 * time.Millisecond, 3 * time.Second},
	{"interning", 500 * time.Millisecond, 3 * time.Second},
	{"hostile", 150 * time.Millisecond, 1500 * time.Millisecond},
	{"sets", 300 * time.Millisecond, 20 * time.Second},
	{"streams", 1500 * time.Millisecond, 60 * time.Second},
}

// ReportOptions are the flags of "glushbench report".
type ReportOptions struct {
	// Measure names the parts to measure afresh: rebar, builtin, the studies,
	// or "all". The others keep their saved results.
	Measure []string

	Suite string        // the folder of rebar's suite, for the parts rebar and sets
	Time  time.Duration // for each workload and engine, in place of each part's own
}

// Report rewrites the generated tables of BENCHMARKS.md and the charts in
// docs/charts from the results in bench/results, all in the current folder.
// It says on w what it has done.
func (l Lab) Report(ctx context.Context, w io.Writer, o ReportOptions) error {
	chosen, err := o.parts()
	if err != nil {
		return err
	}
	if err := report.CheckPage(pageFile); err != nil {
		return fmt.Errorf("run this at the top of a clone of glush: %w", err)
	}
	for _, p := range chosen { // a bad suite must not show only minutes from now
		if _, err := p.options(o).workloads(); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	if len(chosen) > 0 {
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
	if err := report.Rewrite(pageFile, runs); err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s: rewritten from %d of %d parts\n", pageFile, len(runs), len(parts))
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
func (p part) file() string     { return filepath.Join(filepath.FromSlash(resultsDir), p.name+".txt") }

func (p part) options(o ReportOptions) RunOptions {
	run := RunOptions{Time: cmp.Or(o.Time, p.time), Timeout: p.timeout, Save: p.file() + ".partial"}
	if _, ok := studies[p.name]; ok {
		run.Study = p.name
	}
	if p.needsRebar() {
		run.Suite = o.Suite
	}
	return run
}

// measurePart replaces a part's saved results once the new ones are complete.
func (l Lab) measurePart(ctx context.Context, p part, o ReportOptions) error {
	if err := os.MkdirAll(filepath.Dir(p.file()), 0o755); err != nil {
		return err
	}
	run := p.options(o)
	if err := l.Run(ctx, io.Discard, run); err != nil {
		return err
	}
	return os.Rename(run.Save, p.file())
}
