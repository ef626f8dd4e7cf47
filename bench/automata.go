// The timings of the automata, which are Go benchmarks in their own packages.

package bench

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os/exec"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/report"
	"github.com/glush/glush/bench/internal/results"
)

// An automataPlan runs them in the clone in the current folder, for that long each.
type automataPlan struct{ time time.Duration }

func (p automataPlan) header(context.Context) results.Header {
	h := measure.NewHeader(automataPart, p.time, nil)
	h.Engines = []results.Engine{{Name: engines.Glush, Version: measure.Version()}}
	return h
}

func (p automataPlan) run(ctx context.Context, progress func(string), emit func(*results.Row) error) error {
	const count = 3
	progress("go test -bench")
	out, err := exec.CommandContext(ctx, "go", "test", "-p", "1", "-run", "^$", "-bench", "^Benchmark(Equivalent|Minimize|Boolean)$",
		"-count", fmt.Sprint(count), "-benchtime", (p.time / count).String(), "./compile/automata", "./engine").CombinedOutput()
	if err != nil {
		return fmt.Errorf("go test: %w\n%s", err, out)
	}
	rows, err := results.FromGoTest(bytes.NewReader(out), engines.Glush)
	if err != nil {
		return err
	}
	for _, row := range rows {
		if err := emit(row); err != nil {
			return err
		}
	}
	return nil
}

func (automataPlan) print(w io.Writer, run *results.Run) error { return report.Table(w, run) }
