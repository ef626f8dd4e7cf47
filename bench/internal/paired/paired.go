// Package paired times glush beside regexp inside this process, on work that is
// too brief or too varied for a process of its own: a compile and a few calls,
// for each of thousands of cases.
//
// The two engines alternate, do the same runs on the same inputs, and must give
// the same answers. The clock is the process's CPU time, so other programs
// disturb it little, and it includes the collector, which shares one processor
// with the work. A cell keeps the median of its rounds.
package paired

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/sample"
)

const (
	rounds = 5

	// The worst of thousands of cases is mostly noise, unless each case that glush
	// does not win by closeCall gets more rounds.
	closeRounds = 15
	closeCall   = 1.15

	// A case gets no further round once it has used this many times its share.
	patience = 20

	// A round has at most this many times the runs so far, in case a coarse clock saw none of them.
	maxGrowth = 100
)

// A Study is a list of cases, and the corpus texts that they use.
type Study struct {
	Name  string
	Cases []*Case
	sample.Sources
}

// A Case is one piece of work.
type Case struct {
	Name, Pattern string
	Model         protocol.Model // the call that it makes
	Tags          []string

	// Prepare makes the inputs. They are dropped when the case has been measured.
	Prepare func() (*Work, error)
}

// Work is a case with its inputs.
type Work struct {
	// Start does what is not timed for an engine, and returns what is.
	Start func(Engine) (Run, error)

	// Want, if set, gives the right answer to each run, and regexp is not run.
	Want func(i int) int64

	Bytes   int  // searched in one run
	MaxRuns int  // before an input would be seen again; 0 if there is no such limit
	Weigh   bool // report the heap that the first run leaves held
	Threads bool // the run starts goroutines, so it gets every processor and is timed by the wall clock
	Pause   bool // time the longest garbage collection during the run, not the run
}

// A Run does the i'th run of some work. It returns a checksum of the answers, or
// the compiler's error, and what a program would still hold, which may be of any type.
type Run func(i int) (answer int64, held any, err error)

func (s *Study) add(name string, model protocol.Model, pattern string, prepare func() (*Work, error)) *Case {
	c := &Case{Name: name, Model: model, Pattern: pattern, Prepare: prepare}
	s.Cases = append(s.Cases, c)
	return c
}

// Measure times a case for about the given time on each engine. In a CPU
// profile, the timed work has the label "engine". While the profiler runs, Linux
// counts a process's time only in ticks, so the wall clock is used.
func (c *Case) Measure(ctx context.Context, share time.Duration, profiling bool) *results.Row {
	row := &results.Row{Name: c.Name, Model: c.Model, Pattern: c.Pattern, Patterns: 1, Tags: c.Tags, Cells: map[string]*results.Cell{}}
	w, err := c.Prepare()
	if err != nil {
		for _, e := range pair {
			row.Cells[e.Name] = &results.Cell{Status: results.Missing, Detail: err.Error()}
		}
		return row
	}
	row.Bytes = int64(w.Bytes)
	if !w.Threads && !w.Pause {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	}
	t := trial{Work: w, now: cpuTime}
	if w.Threads || profiling {
		t.now = wallTime
	}
	for _, e := range pair {
		if w.Want == nil || e.Name != engines.Regexp {
			t.enter(ctx, e)
		}
	}
	t.measure(ctx, share)
	for _, s := range t.sides {
		row.Cells[s.name] = &s.cell
	}
	return row
}

// A trial is the measurement of one case.
type trial struct {
	*Work
	sides []*side // regexp first, if it takes part
	next  int     // the number of the next run
	spent time.Duration
	now   func() time.Duration
}

// A side is one engine's part in a trial.
type side struct {
	name   string
	labels context.Context
	run    Run
	answer int64     // of the latest round
	times  []float64 // of one run in each round, in nanoseconds
	cell   results.Cell
}

func (t *trial) enter(ctx context.Context, e Engine) {
	s := &side{name: e.Name, labels: pprof.WithLabels(ctx, pprof.Labels("engine", e.Name))}
	t.sides = append(t.sides, s)
	s.guard(func() (err error) {
		s.run, err = t.Start(e)
		return err
	})
}

// guard calls f unless the side has failed. A failure is the engine's result,
// and must not end the study.
func (s *side) guard(f func() error) {
	if s.cell.Status != results.OK {
		return
	}
	defer func() {
		if p := recover(); p != nil {
			s.cell = results.Cell{Status: results.Crashed, Detail: fmt.Sprint(p)}
		}
	}()
	if err := f(); err != nil {
		s.cell = results.Cell{Status: results.Refused, Detail: fmt.Sprintf("%.160s", err)}
	}
}

func (t *trial) measure(ctx context.Context, share time.Duration) {
	// The first run counts only if there is no time for another.
	t.round(1, t.Weigh)
	for n := 0; t.goesOn(n, share) && ctx.Err() == nil; n++ {
		t.round(t.runsIn(share/rounds), false)
	}
	for _, s := range t.sides {
		if s.cell.Status == results.OK {
			s.cell.Samples = []results.Sample{{Runs: t.next, Nanoseconds: s.median()}}
		}
	}
}

// runsIn returns how many runs give each engine about that time, going by the latest round.
func (t *trial) runsIn(span time.Duration) int {
	one := 1.0
	for _, s := range t.sides {
		one += s.times[len(s.times)-1] / float64(len(t.sides))
	}
	runs := int(min(float64(span)/one, maxGrowth*float64(t.next)))
	if t.MaxRuns > 0 {
		runs = min(runs, t.MaxRuns/(closeRounds+1))
	}
	return max(1, runs)
}

// goesOn reports whether another round follows the n that are done.
func (t *trial) goesOn(n int, share time.Duration) bool {
	glush := t.sides[len(t.sides)-1]
	switch {
	case glush.cell.Status != results.OK || t.sides[0].cell.Status != results.OK:
		return false
	case t.MaxRuns > 0 && t.next >= t.MaxRuns:
		return false
	case t.spent > max(patience*share, minPatience):
		return false
	case n < rounds:
		return true
	}
	return n < closeRounds && t.sides[0].median() < closeCall*glush.median()
}

// minPatience gives a slow case its rounds in a study of many quick ones.
const minPatience = 300 * time.Millisecond

func (s *side) median() float64 {
	times := slices.Sorted(slices.Values(s.times[min(1, len(s.times)-1):]))
	return max(1, (times[(len(times)-1)/2]+times[len(times)/2])/2)
}

// round does the next runs on each engine, and compares the answers. The engines
// take turns to go first, since the second finds the inputs in the processor's cache.
func (t *trial) round(runs int, weigh bool) {
	order := slices.Clone(t.sides)
	if len(order[0].times)%2 == 1 {
		slices.Reverse(order)
	}
	for _, s := range order {
		s.guard(func() error { return t.turn(s, runs, weigh) })
	}
	want, glush := t.sides[0].answer, t.sides[len(t.sides)-1]
	if t.Want != nil {
		want = 0
		for i := range runs {
			want = mix(want, t.Want(t.next+i))
		}
	}
	if glush.answer != want && glush.cell.Status == results.OK && t.sides[0].cell.Status == results.OK {
		glush.cell = results.Cell{Status: results.Wrong, Detail: fmt.Sprintf("another answer in runs %d to %d", t.next, t.next+runs-1)}
	}
	t.next += runs
}

func (t *trial) turn(s *side, runs int, weigh bool) (err error) {
	var base int64
	if weigh {
		// A collection during the run could release caches, and hide their size.
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
		base = engines.SettledHeap()
	}
	var held any
	s.answer = 0
	pprof.SetGoroutineLabels(s.labels)
	took := t.time(func() {
		for i := 0; i < runs && err == nil; i++ {
			var answer int64
			answer, held, err = s.run(t.next + i)
			s.answer = mix(s.answer, answer)
		}
	})
	pprof.SetGoroutineLabels(context.Background())
	t.spent += took
	s.times = append(s.times, float64(took)/float64(runs))
	if weigh {
		s.cell.Metrics = map[string]float64{engines.WarmBytes: float64(max(0, engines.LiveHeap()-base))}
	}
	runtime.KeepAlive(held)
	return err
}

func (t *trial) time(f func()) time.Duration {
	if t.Pause {
		return longestCollection(f)
	}
	start := t.now()
	f()
	return t.now() - start
}

// longestCollection collects garbage for as long as f runs.
func longestCollection(f func()) time.Duration {
	stop, result := make(chan struct{}), make(chan time.Duration, 1)
	go func() {
		for longest := time.Duration(0); ; {
			start := time.Now()
			runtime.GC()
			longest = max(longest, time.Since(start))
			select {
			case <-stop:
				result <- longest
				return
			default:
			}
		}
	}()
	func() {
		defer close(stop)
		f()
	}()
	return <-result
}

var epoch = time.Now()

func wallTime() time.Duration { return time.Since(epoch) }

// mix adds a number to a checksum that depends on the order.
func mix[N int | int64](sum int64, n N) int64 { return sum*31 + int64(n) + 1 }
