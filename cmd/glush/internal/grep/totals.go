package grep

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/glush/glush/cmd/glush/internal/flags"
	"github.com/glush/glush/cmd/glush/internal/printer"
	"github.com/glush/glush/cmd/glush/internal/search"
)

// totals sums up the results of all workers.
type totals struct {
	files, matchingFiles, lines, bytes, errors atomic.Int64

	listed atomic.Int64 // files named by --files, or by ripgrep's --files-without-match

	mu    sync.Mutex
	tally printer.Tally
}

func (t *totals) addTally(u printer.Tally) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.tally.Add(u)
}

// finish says what is left to say after a search, and returns its status.
func (p *plan) finish(t *totals, elapsed time.Duration) int {
	cfg := p.cfg
	found := t.lines.Load() > 0
	if cfg.Files || p.ripgrep && cfg.List == flags.OtherFiles {
		found = t.listed.Load() > 0
	}
	if p.ripgrep && len(p.operands) == 0 && !cfg.Files && !p.hopeless && t.files.Load()+t.errors.Load() == 0 {
		t.errors.Add(1)
		if !cfg.NoMessages {
			p.tell("rg: no files were searched, as the filters left none: --files shows those that pass, and -uu lifts most\n")
		}
	}
	status := t.status(found, cfg.Quiet)
	switch {
	case cfg.Files || p.ripgrep && p.hopeless:
	case cfg.JSON == flags.RipgrepJSON:
		status = max(status, p.show(t.tally.Summary(elapsed)))
	case p.tallies:
		status = max(status, p.show(t.tally.Report(elapsed)))
	case cfg.Stats:
		p.tell(t.report(cfg.JSON == flags.GlushJSON, elapsed))
	}
	p.warnOfSurprises(status == statusNotFound)
	return status
}

func (t *totals) add(r *search.Result) {
	t.files.Add(1)
	t.bytes.Add(r.Bytes)
	if r.Selected > 0 {
		t.matchingFiles.Add(1)
		t.lines.Add(r.Selected)
	}
}

func (t *totals) status(found, quiet bool) int {
	switch {
	case t.errors.Load() > 0 && (!quiet || !found):
		return statusTrouble
	case found:
		return statusFound
	}
	return statusNotFound
}

func (t *totals) report(json bool, elapsed time.Duration) string {
	format := "lines selected: %d\nfiles with one: %d\nfiles searched: %d\nbytes searched: %d\nerrors:         %d\nseconds:        %.3f\n"
	if json {
		format = `{"type":"stats","lines":%d,"matching_files":%d,"files":%d,"bytes":%d,"errors":%d,"seconds":%.3f}` + "\n"
	}
	return fmt.Sprintf(format, t.lines.Load(), t.matchingFiles.Load(), t.files.Load(), t.bytes.Load(), t.errors.Load(), elapsed.Seconds())
}
