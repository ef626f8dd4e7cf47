// Running a study that times glush beside regexp in this process.

package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/paired"
	"github.com/glush/glush/bench/internal/report"
	"github.com/glush/glush/bench/internal/results"
)

const (
	defaultWorst     = 20
	maxPairedPattern = 200 // bytes that are saved
)

// A pairedPlan is a paired study, and the time for each of its cases and engines.
type pairedPlan struct {
	*paired.Study
	time      time.Duration
	worst     int
	profiling bool
}

func (o RunOptions) pairedPlan(s pairedStudy) (*pairedPlan, error) {
	if len(o.Engines) > 0 || len(o.Patterns) > 0 || o.File != "" || o.Model != "" {
		return nil, errors.New("the study " + o.Study + " has its own workloads, and compares glush with regexp alone")
	}
	study, err := s.load(o.folders())
	if err != nil {
		return nil, err
	}
	study.Cases, err = filter(o.Filter, study.Cases, func(c *paired.Case) string { return c.Name })
	return &pairedPlan{study, cmp.Or(o.Time, s.time), cmp.Or(o.Worst, defaultWorst), o.CPUProfile != ""}, err
}

func (p *pairedPlan) header(context.Context) results.Header {
	h := measure.NewHeader(p.Name, p.time, p.Texts)
	h.Engines = []results.Engine{{Name: engines.Regexp, Version: h.Go}, {Name: engines.Glush, Version: measure.Version()}}
	return h
}

func (p *pairedPlan) run(ctx context.Context, progress func(string), emit func(*results.Row) error) error {
	for i, c := range p.Cases {
		progress(fmt.Sprintf("[%d/%d] %s", i+1, len(p.Cases), c.Name))
		row := c.Measure(ctx, p.time, p.profiling)
		if len(row.Pattern) > maxPairedPattern {
			row.Pattern = fmt.Sprintf("%.40s…", row.Pattern)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := emit(row); err != nil {
			return err
		}
	}
	return nil
}

func (p *pairedPlan) print(w io.Writer, run *results.Run) error {
	return report.Paired(w, run, p.worst)
}
