package search

// This file spreads one input over several goroutines. Each takes the next
// block, scans it, and leaves it in a line of blocks waiting to be emitted.
// Whoever finds the oldest block ready emits it, so nobody waits for a turn.

import (
	"sync"

	"github.com/glush/glush/cmd/glush/internal/input"
)

const (
	// blocksPerWorker is how far, in blocks, each goroutine may run ahead of the output.
	blocksPerWorker = 3

	// maxPipeWorkers is as many as one pipe keeps busy. More would only take memory.
	maxPipeWorkers = 4
)

type team struct {
	*Searcher
	helpers sync.WaitGroup

	reading sync.Mutex // held while the next block is set up
	drained bool       // no block is left; guarded by reading

	mu       sync.Mutex
	room     sync.Cond // a block has been emitted
	workers  int
	waiting  []*task // blocks not yet emitted, oldest first
	weight   int     // their bytes, counting none as less than a full block
	emitting bool
	done     bool
}

type task struct {
	*chunk
	weight  int
	scanned bool
}

// share searches the rest of the input with as many helpers as are free.
func (s *Searcher) share() {
	t := &team{Searcher: s, workers: 1}
	t.room.L = &t.mu
	t.work()
	t.helpers.Wait()
	s.chunks = s.chunks[:min(len(s.chunks), blocksPerWorker)]
}

func (t *team) work() {
	for job := t.take(); job != nil; job = t.take() {
		t.guardedScan(job.chunk)
		t.finish(job)
	}
}

// take returns the next block, or nil if there is no more to do.
func (t *team) take() *task {
	t.reading.Lock()
	defer t.reading.Unlock()
	if t.drained {
		return nil
	}
	t.mu.Lock()
	for t.weight >= t.workers*blocksPerWorker*input.BlockSize && !t.done {
		t.room.Wait()
	}
	if t.done {
		t.mu.Unlock()
		return nil
	}
	t.recruit()
	job := &task{chunk: t.takeChunk()}
	t.mu.Unlock()

	t.next(job.chunk)
	t.drained = job.err != nil || job.Last
	job.weight = max(len(job.Data), input.BlockSize)

	t.mu.Lock()
	defer t.mu.Unlock()
	t.waiting = append(t.waiting, job)
	t.weight += job.weight
	return job
}

// recruit starts one more helper if there is one to be had.
func (t *team) recruit() {
	if t.Reader.Slow() && t.workers == maxPipeWorkers {
		return
	}
	select {
	case t.opt.Helpers <- struct{}{}:
		t.workers++
		t.helpers.Go(func() {
			t.work()
			<-t.opt.Helpers
		})
	default:
	}
}

// finish marks a block as scanned, and emits all that are ready unless another goroutine is at it.
func (t *team) finish(job *task) {
	t.mu.Lock()
	defer t.mu.Unlock()
	job.scanned = true
	for !t.emitting && !t.done && len(t.waiting) > 0 && t.waiting[0].scanned {
		oldest := t.waiting[0]
		t.emitting = true
		t.mu.Unlock()
		more := t.guardedEmit(oldest.chunk)
		t.mu.Lock()
		t.emitting, t.done = false, !more
		t.waiting, t.weight = t.waiting[1:], t.weight-oldest.weight
		t.putChunk(oldest.chunk)
		t.room.Signal()
	}
}
