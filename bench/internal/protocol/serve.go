// The runner's end: warm up, time runs, print them. Every runner that we build
// shares this loop, so all engines are timed the same way.

package protocol

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"time"
)

const (
	// Reading the clock costs about 40 ns, as much as a short search. Runs are
	// timed in batches at least this long, and a line gives a batch's mean.
	minBatch = 50 * time.Microsecond

	// A warm-up run this long is reported as the only timed run, which halves
	// the wait for the slowest engines. A search gets longer: a lazy engine can
	// take a second over the first, and microseconds over the next.
	longCompile   = time.Second
	longSearch    = 5 * time.Second
	longStateless = 250 * time.Millisecond

	// Go's heap grows to 4 MB or more before its pages are used again.
	youngHeap = 8 << 20 // bytes
	pageSize  = 4 << 10
)

// A Run is one line of a runner's output.
type Run struct {
	Time   time.Duration
	Answer int64
}

// ReadJob reads the task that a runner is given, and prepares it.
func ReadJob(r io.Reader) (*Job, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	t, err := Decode(data)
	if err != nil {
		return nil, err
	}
	return NewJob(t)
}

// Serve times work within the job's limits, and prints and returns the runs. If
// the answers differ, in the warm-up or within a batch, so do the printed ones.
func (j *Job) Serve(w io.Writer, work func() (int64, error)) ([]Run, error) {
	if j.runsOnce() {
		j.Warmup.Runs, j.Timed.Runs = 0, min(1, j.Timed.Runs)
	}
	if j.Warmup.Runs > 0 {
		touchHeap()
	}
	t := timer{work: work}
	runs, err := t.series(j.Warmup)
	if err == nil && (len(runs) == 0 || !j.standsAlone(runs[0].Time)) {
		runs, err = t.series(j.Timed)
	}
	if err != nil {
		return nil, err
	}
	if len(t.answers) > 1 && len(runs) > 0 {
		runs = []Run{{runs[0].Time, t.answers[0]}, {runs[0].Time, t.answers[1]}}
	}
	b := bufio.NewWriter(w)
	for _, r := range runs {
		_, _ = fmt.Fprintf(b, "%d,%d\n", r.Time, r.Answer) // Flush reports
	}
	return runs, b.Flush()
}

// standsAlone reports whether a first run that took so long needs no second.
// One of rules always does, as building a large set may take any time.
func (j *Job) standsAlone(first time.Duration) bool {
	if j.stateless {
		return first >= longStateless
	}
	if j.Model.Compiles() {
		return first >= longCompile
	}
	return first >= longSearch && j.Model != Rules
}

// touchHeap takes the page faults that a long-running program has behind it. In
// a fresh process they made regexp.Compile look three times as slow.
func touchHeap() {
	junk := make([]byte, youngHeap)
	for i := 0; i < len(junk); i += pageSize {
		junk[i] = 1
	}
	runtime.KeepAlive(junk)
	runtime.GC()
}

// A timer repeats one piece of work.
type timer struct {
	work    func() (int64, error)
	answers []int64 // the first, and the first that differs from it
}

func (t *timer) series(limit Limit) ([]Run, error) {
	var runs []Run
	begin := time.Now()
	for size, left := int64(1), limit.Runs; left > 0; {
		size = min(size, left)
		left -= size
		start := time.Now()
		err := t.batch(size)
		took := time.Since(start)
		if err != nil {
			return nil, err
		}
		runs = append(runs, Run{max(1, took/time.Duration(size)), t.answers[0]})
		if time.Since(begin) >= limit.Time {
			break
		}
		if took < minBatch {
			size *= 2
		}
	}
	return runs, nil
}

func (t *timer) batch(n int64) error {
	for range n {
		got, err := t.work()
		switch {
		case err != nil:
			return err
		case got < 0:
			return errors.New("the engine gave up during the search")
		case len(t.answers) == 0 || got != t.answers[0] && len(t.answers) == 1:
			t.answers = append(t.answers, got)
		}
	}
	return nil
}

// Main is the whole of a peer's main function. A refusal exits with status 1.
func Main(version func() string, e Engine) {
	if len(os.Args) > 1 && os.Args[1] == "--version" {
		fmt.Println(version())
		return
	}
	if err := Serve(os.Stdin, os.Stdout, e); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// Serve reads a task from r, runs it on e and prints the runs to w.
func Serve(r io.Reader, w io.Writer, e Engine) error {
	j, err := ReadJob(r)
	if err != nil {
		return err
	}
	work, err := j.Bind(e)
	if err != nil {
		return err
	}
	_, err = j.Serve(w, work)
	return err
}
