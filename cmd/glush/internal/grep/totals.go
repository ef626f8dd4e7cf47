package grep

import (
	"fmt"
	"sync/atomic"
	"time"

	"github.com/glush/glush/cmd/glush/internal/search"
)

// totals sums up the results of all workers.
type totals struct {
	files, matchingFiles, lines, bytes, errors atomic.Int64
}

func (t *totals) add(r *search.Result) {
	t.files.Add(1)
	t.bytes.Add(r.Bytes)
	if r.Selected > 0 {
		t.matchingFiles.Add(1)
		t.lines.Add(r.Selected)
	}
}

func (t *totals) status(quiet bool) int {
	found := t.lines.Load() > 0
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
