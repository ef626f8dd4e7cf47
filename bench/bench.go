// Package bench compares regular expression engines. It is the command
// glushbench, less its flags: see docs/glushbench.md for the method, the
// workloads and the format of saved results.
package bench

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/report"
	"github.com/glush/glush/bench/internal/results"
)

// A Lab is where measurements are made. Each engine runs in a process of its own.
type Lab struct {
	// Runner is the command that starts a built-in engine, such as
	// {"glushbench", "runner"}. It must take that command's flags.
	Runner []string

	// Dir keeps the peers, in a folder "peers", and the right answers that were
	// slow to find. If empty, it is "glushbench" in the user's cache folder.
	Dir string

	// Progress, if set, is called with a line on what is being measured, and
	// with an empty one before anything else is printed.
	Progress func(line string)
}

func (l Lab) dir(sub string) (string, error) {
	if l.Dir != "" {
		return filepath.Join(l.Dir, sub), nil
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no folder for the peers; name one with --dir: %w", err)
	}
	return filepath.Join(cache, "glushbench", sub), nil
}

func (l Lab) catalog() (measure.Catalog, error) {
	dir, err := l.dir("peers")
	return measure.Catalog{Self: l.Runner, Dir: dir}, err
}

// Setup builds the peers from the clone of glush in the current folder, and
// says on w which were built and which were skipped.
func (l Lab) Setup(ctx context.Context, w io.Writer) error {
	c, err := l.catalog()
	if err != nil {
		return err
	}
	return c.Setup(ctx, ".", w)
}

// Serve speaks rebar's runner protocol for a built-in engine, or for glush if
// none is named. With memory, it adds lines on the memory that was used.
func Serve(r io.Reader, w io.Writer, engine string, memory bool) error {
	return engines.Serve(r, w, cmp.Or(engine, engines.Glush), memory)
}

// Compare prints the changes between two saved runs, and counts the
// regressions: the answers that were lost, and the times that grew
// significantly and by more than percent.
func Compare(w io.Writer, oldFile, newFile string, percent float64) (regressions int, err error) {
	if percent < 0 || math.IsNaN(percent) {
		return 0, fmt.Errorf("the threshold is %v%%: it must be zero or more", percent)
	}
	before, err := results.ReadFile(oldFile)
	if err != nil {
		return 0, err
	}
	after, err := results.ReadFile(newFile)
	if err != nil {
		return 0, err
	}
	return report.Compare(w, before, after, percent/100)
}
