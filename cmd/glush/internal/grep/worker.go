package grep

// This file spreads files over workers. One goroutine walks and deals out
// batches of files, each with its slot in the output, and the workers take
// the batches in that order, so the oldest slot always has a worker.

import (
	"errors"
	"fmt"
	"time"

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
	if p.hopeless && (p.cfg.List != flags.OtherFiles || p.cfg.Quiet || p.ripgrep) {
		return nil
	}
	queue := output.NewQueue(p.Stdout, p.Stderr, p.jobs*slotsPerJob)
	batches := make(chan batch, p.jobs*slotsPerJob)
	var own *worker // for what needs no other goroutine
	var entries []walk.Entry
	dealt := 0
	deal := func() {
		dealt++
		if dealt <= p.jobs {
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
		if p.jobs == 1 || p.cfg.Files || e.Named && len(p.operands) == 1 {
			if own == nil {
				own = p.newWorker(t)
			}
			own.do(batch{[]walk.Entry{e}, queue.Add()})
			continue
		}
		entries = append(entries, e)
		if len(entries) > min(dealt/p.jobs, maxBatch-1) {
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
	w.printer.Begin(w.slot, name, w.cfg.FileNames.Or(len(w.operands) != 1 || !e.Named || w.cfg.Vimgrep))
	switch {
	case e.Warning:
		if !w.cfg.NoMessages && !w.cfg.NoIgnoreMessages {
			w.message(name, cause(e.Err))
		}
	case w.cfg.Files && e.Err == nil:
		w.list()
	default:
		w.searchFile(e, name)
	}
}

// list names a file for --files.
func (w *worker) list() {
	w.totals.listed.Add(1)
	if w.cfg.Quiet {
		w.slot.Stop()
		return
	}
	w.printer.Listed()
}

func (w *worker) searchFile(e walk.Entry, name string) {
	if e.Err == nil && !e.Regular {
		// Reading a pipe uses it up and may take long, so all before it comes first.
		w.printer.Flush()
		w.slot.Await()
		if w.slot.Stopped() {
			return
		}
	}
	if e.Err == nil {
		e.Err = w.open(w.reader, e.Path, e.Regular)
	}
	if w.ripgrep && errors.Is(e.Err, input.ErrIsOutput) && !e.Named {
		return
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
	var start time.Time
	if w.tallies {
		start = time.Now()
	}
	r := w.searcher.Search(job)
	if e.Path == walk.Stdin && r.Err == nil && r.Selected == w.cfg.MaxCount && r.Selected > 0 {
		r.Err = w.reader.LeaveAt(r.Resume)
	}
	if r.Skipped && w.search.Goal == search.CountLines && !w.tallies {
		r.Selected = 0
	}
	w.totals.add(&r)
	if r.Err != nil {
		w.trouble(name, r.Err)
	}
	if !r.Skipped || job.Binary != search.SkipEarly {
		w.conclude(name, &r)
	}
	if w.tallies {
		w.tally(&r, time.Since(start))
	}
	if w.search.Eager {
		w.printer.Flush()
	}
}

func (w *worker) job(e walk.Entry) search.Job {
	binary := search.Report
	switch {
	case e.Named || w.walk.Directories != walk.Modern || w.cfg.SearchBinary:
	case w.ripgrep:
		binary = search.Quit
	default:
		binary = search.SkipEarly
	}
	job := search.Job{Reader: w.reader, Binary: w.cfg.Binary.Or(binary), Sampled: w.sampled && (e.Regular || w.search.Multiline)}
	w.doubts = doubts{}
	if e.Named && w.advises() && w.input.Encoding == nil {
		job.CheckUTF8, job.Inspect = w.matcher.NeedsUTF8(), w.inspect
	}
	return job
}

// conclude prints what is said of a file as a whole.
func (w *worker) conclude(name string, r *search.Result) {
	cfg := w.cfg
	passedOver := w.ripgrep && r.Skipped
	switch {
	case cfg.Quiet:
		// For ripgrep, the goal of --files-without-match is such a file.
		if reached := r.Selected > 0 != (w.ripgrep && cfg.List == flags.OtherFiles); reached {
			w.totals.listed.Add(1)
			if !w.tallies {
				w.slot.Stop()
			}
		}
	case cfg.List != flags.NoFiles:
		if (r.Selected > 0) == (cfg.List == flags.MatchingFiles) {
			w.totals.listed.Add(1)
			if !passedOver {
				w.printer.Name()
			}
		}
	case w.counts:
		w.count(r, passedOver)
	case !r.BinaryMatch || w.ripgrep && cfg.JSON == flags.RipgrepJSON:
	case w.ripgrep:
		w.printer.BinaryNotice(r.NULAt, r.Skipped)
	default:
		w.printer.Binary()
		w.message(name, "binary file matches")
	}
	if advice := w.doubts.advice(r); advice != "" {
		w.message(name, advice)
	}
}

func (w *worker) count(r *search.Result, passedOver bool) {
	n := r.Selected
	if w.countsMatches && n > 0 {
		n = r.Matches
	}
	if !passedOver && (r.Selected > 0 || w.cfg.IncludeZero.Or(!w.ripgrep && !w.cfg.CountMatches)) {
		w.printer.Count(n)
	}
}

// tally adds a file to ripgrep's statistics, and ends the JSON messages about it.
func (w *worker) tally(r *search.Result, elapsed time.Duration) {
	t := w.printer.Tally()
	if w.search.Goal != search.PrintLines {
		t = printer.Tally{Matches: r.Matches}
	}
	t.Elapsed, t.Searched, t.Lines = elapsed, r.Bytes, r.Selected+r.Lines
	t.Files, t.MatchingFiles = 1, min(r.Selected, 1)
	w.totals.addTally(t)
	if w.cfg.JSON == flags.RipgrepJSON {
		w.printer.EndMessages(t, r.NULAt, r.HasNUL)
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
