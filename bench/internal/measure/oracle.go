// Where a suite gives no answer, the right one is regexp's, or that of a peer
// which the workload names. Some take half a minute, so they are kept on disk
// under a hash of the whole task.

package measure

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/suite"
)

const (
	oracleTimeout = 5 * time.Minute
	worthKeeping  = 100 * time.Millisecond
)

// An Oracle supplies right answers.
type Oracle struct {
	Regexp *Runner
	Peers  Catalog
	Dir    string // for answers that were slow to find; none are kept if empty
}

func (o *Oracle) answer(ctx context.Context, w *suite.Workload) (int64, error) {
	if w.Want != nil {
		return *w.Want, nil
	}
	task, copies := w.Task, 1
	task.Name, task.Timed = "", protocol.Limit{Runs: 1}
	if w.Has(suite.StandIn) {
		task.Unicode = false // the suite has made the haystack ASCII where that matters
	}
	if _, n := task.Model.Factor(); task.Model.CountsCopies() {
		task.Model, copies = protocol.Count, n // no match may span two copies
	}
	judge := o.Regexp
	if w.Judge != "" {
		judge = o.Peers.peer(w.Judge)
	}
	if judge == nil {
		return 0, fmt.Errorf("the right answer is that of %s, which is not set up (run glushbench setup)", w.Judge)
	}
	answer, err := o.ask(ctx, judge, &task)
	if err != nil {
		return 0, fmt.Errorf("%s cannot supply the right answer: %w", judge.Name, err)
	}
	return answer * int64(copies), nil
}

func (o *Oracle) ask(ctx context.Context, judge *Runner, t *protocol.Task) (int64, error) {
	hash := sha256.New()
	if err := t.Encode(hash); err != nil {
		return 0, err
	}
	if judge != o.Regexp {
		hash.Write([]byte(judge.Name))
	}
	path := filepath.Join(o.Dir, fmt.Sprintf("%x-%x", hash.Sum(nil), runtime.Version()))
	if o.Dir != "" {
		kept, _ := os.ReadFile(path) // an absent or unfinished file lacks the newline
		if digits, whole := strings.CutSuffix(string(kept), "\n"); whole {
			if answer, err := strconv.ParseInt(digits, 10, 64); err == nil {
				return answer, nil
			}
		}
	}
	out, err := judge.run(ctx, t, false, oracleTimeout)
	if err != nil {
		return 0, err
	}
	run := out.Runs[0]
	if o.Dir != "" && run.Time > worthKeeping && os.MkdirAll(o.Dir, 0o755) == nil {
		_ = os.WriteFile(path, fmt.Appendln(nil, run.Answer), 0o644) // failing only costs the next run time
	}
	return run.Answer, nil
}
