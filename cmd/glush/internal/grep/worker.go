package grep

// This file spreads files over workers. One goroutine walks and deals out
// batches of files, each with its slot in the output, and the workers take
// the batches in that order, so the oldest slot always has a worker.

import (
	"fmt"

	"github.com/glush/glush/cmd/glush/internal/flags"
	"github.com/glush/glush/cmd/glush/internal/input"
	"github.com/glush/glush/cmd/glush/internal/output"
	"github.com/glush/glush/cmd/glush/internal/printer"
	"github.com/glush/glush/cmd/glush/internal/search"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

const (
	// maxBatch is the most files in a batch. Waking a goroutine costs about as
	// much as searching a small file. Batches start small, for short lists of large files.
	maxBatch = 32

	// slotsPerJob is how many batches each worker may be ahead of the output.
	slotsPerJob = 8
)

type batch struct {
	entries []walk.Entry
	slot    *output.Slot
}

// run searches all the inputs. It returns an error only if the output failed.
func (p *plan) run(t *totals) error {
	if p.hopeless && (p.cfg.List != flags.OtherFiles || p.cfg.Quiet) {
		return nil
	}
	queue := output.NewQueue(p.Stdout, p.Stderr, p.jobs*slotsPerJob)
	batches := make(chan batch, p.jobs*slotsPerJob)
	var own *worker // for what needs no other goroutine
	var entries []walk.Entry
	dealt := 0
	deal := func() {
		if dealt++; dealt <= p.jobs {
			go func() {
				w := p.newWorker(t)
				for b := range batches {
					w.do(b)
				}
			}()
		}
		batches <- batch{entries, queue.Add()}
		entries = make([]walk.Entry, 0, maxBatch)
	}
	for e := range walk.All(p.operands, &p.walk) {
		if queue.Stopped() {
			break
		}
		if p.jobs == 1 || e.Named && len(p.operands) == 1 {
			if own == nil {
				own = p.newWorker(t)
			}
			own.do(batch{[]walk.Entry{e}, queue.Add()})
		} else if entries = append(entries, e); len(entries) > min(dealt/p.jobs, maxBatch-1) {
			deal()
		}
	}
	if len(entries) > 0 {
		deal()
	}
	close(batches)
	return queue.Wait()
}

// A worker searches one file at a time.
type worker struct {
	*plan
	totals   *totals
	reader   *input.Reader
	printer  *printer.Printer
	searcher *search.Searcher
	slot     *output.Slot
	doubts   doubts // about the present file
}

func (p *plan) newWorker(t *totals) *worker {
	pr := printer.New(&p.print, p.matcher)
	return &worker{plan: p, totals: t, reader: input.NewReader(&p.input), printer: pr, searcher: search.New(&p.search, p.matcher, pr)}
}

func (w *worker) do(b batch) {
	w.slot = b.slot
	for _, e := range b.entries {
		if !w.slot.Stopped() {
			w.file(e)
		}
	}
	w.printer.Spill()
	w.slot.Close()
}

func (w *worker) file(e walk.Entry) {
	name := e.Path
	if e.Named && name == walk.Stdin {
		name = w.cfg.Label
	}
	w.printer.Begin(w.slot, name, w.cfg.FileNames.Or(len(w.operands) != 1 || !e.Named))
	if e.Err == nil && !e.Regular {
		// Reading a pipe uses it up and may take long, so all before it comes first.
		w.printer.Flush()
		if w.slot.Await(); w.slot.Stopped() {
			return
		}
	}
	if e.Err == nil {
		e.Err = w.open(w.reader, e.Path, e.Regular)
	}
	if e.Err != nil {
		w.trouble(name, e.Err)
		return
	}
	defer w.reader.Close()
	if w.cfg.InitialTab {
		w.printer.Align(w.reader.Size())
	}
	job := w.job(e)
	r := w.searcher.Search(job)
	if e.Path == walk.Stdin && r.Err == nil && r.Selected == w.cfg.MaxCount && r.Selected > 0 {
		r.Err = w.reader.LeaveAt(r.Resume)
	}
	w.totals.add(&r)
	if r.Err != nil {
		w.trouble(name, r.Err)
	}
	if !r.Skipped || job.Binary != search.SkipEarly {
		w.conclude(name, &r)
	}
}

func (w *worker) job(e walk.Entry) search.Job {
	binary := search.Report
	if !e.Named && w.walk.Directories == walk.Modern {
		binary = search.SkipEarly
	}
	job := search.Job{Reader: w.reader, Binary: w.cfg.Binary.Or(binary)}
	if w.doubts = (doubts{}); e.Named && w.advises() && w.input.Encoding == nil {
		job.CheckUTF8, job.Inspect = w.matcher.NeedsUTF8(), w.inspect
	}
	return job
}

// conclude prints what is said of a file as a whole.
func (w *worker) conclude(name string, r *search.Result) {
	switch cfg := w.cfg; {
	case cfg.Quiet:
		if r.Selected > 0 {
			w.slot.Stop()
		}
	case cfg.List != flags.NoFiles:
		if (r.Selected > 0) == (cfg.List == flags.MatchingFiles) {
			w.printer.Name()
		}
	case cfg.Count:
		w.printer.Count(r.Selected)
	case r.BinaryMatch:
		w.printer.Binary()
		w.message(name, "binary file matches")
	}
	if advice := w.doubts.advice(r); advice != "" {
		w.message(name, advice)
	}
	if w.search.Eager {
		w.printer.Flush()
	}
}

func (w *worker) trouble(name string, err error) {
	w.totals.errors.Add(1)
	if !w.cfg.NoMessages {
		w.message(name, cause(err))
	}
}

func (w *worker) message(name, text string) {
	w.printer.Spill()
	w.slot.Message(fmt.Sprintf("%s: %s: %s\n", w.name(), name, text))
}
