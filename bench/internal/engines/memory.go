// Measuring memory, from inside a Go runner and outside its timed runs.

package engines

import (
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"time"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

// The units of the memory metrics.
const (
	Allocs      = "allocs/op" // allocations in one warm run
	IdleBytes   = "idle-B"    // heap held by the compiled pattern before any search
	WarmBytes   = "warm-B"    // heap held by it after a search
	PeakBytes   = "peak-B"    // memory that the process took from the system, haystack included
	BudgetBytes = "budget-B"  // the most that glush's cache of states may take
)

// The heap's size is known to a few hundred bytes, so small patterns are
// weighed many at a time.
const (
	maxCopies = 100
	copyTime  = 20 * time.Millisecond
)

// A longer run is not repeated to weigh what it leaves behind.
const quickRun = time.Second

func serveWithMemory(w io.Writer, j *protocol.Job, e protocol.Engine) error {
	base := SettledHeap()
	work, err := j.Bind(e)
	if err != nil {
		return err
	}
	runs, err := j.Serve(w, work)
	if err != nil || len(runs) == 0 {
		return err
	}
	metrics := map[string]int64{PeakBytes: int64(memStats().Sys)}
	if j.Before != nil { // The one pass is all that the patterns may see.
		metrics[WarmBytes] = max(0, LiveHeap()-base)
		runtime.KeepAlive(work)
	} else if err := weigh(metrics, j, e, runs[0].Time < quickRun); err != nil {
		return err
	}
	for _, unit := range slices.Sorted(maps.Keys(metrics)) {
		if _, err := fmt.Fprintf(w, "# %d %s\n", metrics[unit], unit); err != nil {
			return err
		}
	}
	return nil
}

// weigh compiles the job afresh and, if that is quick, runs it three more times.
// Tables that an engine builds once for all patterns exist by now, and are not
// counted.
func weigh(metrics map[string]int64, j *protocol.Job, e protocol.Engine, quick bool) error {
	copies := make([]protocol.Matcher, 0, maxCopies)
	defer runtime.KeepAlive(copies)
	base := SettledHeap()
	for start := time.Now(); len(copies) == 0 || len(copies) < maxCopies && time.Since(start) < copyTime; {
		m, err := e(j)
		if err != nil {
			return err
		}
		copies = append(copies, m)
	}
	runtime.GC()
	compiled := LiveHeap()
	metrics[IdleBytes] = max(0, compiled-base) / int64(len(copies))
	m := copies[0]
	if c, ok := m.(protocol.Calls); ok {
		if re, ok := c.Regexp.(*engine.Regexp); ok {
			defer func() { metrics[BudgetBytes] = int64(re.Explain().CacheBudget) }() // last, as it may allocate
		}
	}
	if !quick {
		return nil
	}

	m.Run(j)
	metrics[WarmBytes] = metrics[IdleBytes] + max(0, LiveHeap()-compiled)

	m.Run(j) // refills the pools that the collection has drained
	before := memStats().Mallocs
	m.Run(j)
	metrics[Allocs] = int64(memStats().Mallocs - before)
	return nil
}

// SettledHeap returns the size of the heap once collections have stopped
// shrinking it. A sync.Pool takes two to empty, and an object with a cleanup more.
func SettledHeap() int64 {
	size := LiveHeap()
	for steady := 0; steady < 2; {
		runtime.Gosched() // Cleanups run on a goroutine of their own.
		next := LiveHeap()
		steady++
		if next < size-1024 {
			steady = 0
		}
		size = next
	}
	return size
}

// LiveHeap collects garbage, and returns the bytes that are left.
func LiveHeap() int64 {
	runtime.GC()
	return int64(memStats().HeapAlloc)
}

func memStats() (m runtime.MemStats) {
	runtime.ReadMemStats(&m)
	return m
}
