// Measuring memory, from inside a Go runner and outside its timed runs.

package engines

import (
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/glush/glush/bench/internal/protocol"
)

// The units of the memory metrics.
const (
	Allocs    = "allocs/op" // allocations in one warm run
	IdleBytes = "idle-B"    // heap held by the compiled pattern before any search
	WarmBytes = "warm-B"    // heap held by it after a search
	PeakBytes = "peak-B"    // memory that the process took from the system, haystack included
)

// The heap's size is known to a few hundred bytes, so small patterns are
// weighed many at a time.
const (
	maxCopies = 100
	copyTime  = 20 * time.Millisecond
)

func serveWithMemory(w io.Writer, j *protocol.Job, e protocol.Engine) error {
	work, err := j.Bind(e)
	if err != nil {
		return err
	}
	if err := j.Serve(w, work); err != nil {
		return err
	}
	peak := memStats().Sys
	idle, warm, allocs, err := weigh(j, e)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "# %d %s\n# %d %s\n# %d %s\n# %d %s\n",
		allocs, Allocs, idle, IdleBytes, warm, WarmBytes, peak, PeakBytes)
	return err
}

// weigh compiles the job afresh. Tables that an engine builds once for all
// patterns exist by now, and are not counted.
func weigh(j *protocol.Job, e protocol.Engine) (idle, warm, allocs int64, err error) {
	copies := make([]protocol.Matcher, 0, maxCopies)
	runtime.GC() // a sync.Pool is emptied by two collections
	base := liveHeap()
	for start := time.Now(); len(copies) == 0 || len(copies) < maxCopies && time.Since(start) < copyTime; {
		m, err := e(j)
		if err != nil {
			return 0, 0, 0, err
		}
		copies = append(copies, m)
	}
	runtime.GC()
	compiled := liveHeap()
	idle = max(0, compiled-base) / int64(len(copies))

	m := copies[0]
	m.Run(j)
	warm = idle + max(0, liveHeap()-compiled)

	m.Run(j) // refills the pools that the collection has drained
	before := memStats().Mallocs
	m.Run(j)
	allocs = int64(memStats().Mallocs - before)
	runtime.KeepAlive(copies)
	return idle, warm, allocs, nil
}

func liveHeap() int64 {
	runtime.GC()
	return int64(memStats().HeapAlloc)
}

func memStats() (m runtime.MemStats) {
	runtime.ReadMemStats(&m)
	return m
}
