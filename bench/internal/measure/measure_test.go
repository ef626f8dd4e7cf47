package measure

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
	"github.com/glush/glush/bench/internal/suite"
)

// Started as "TEST fake BEHAVIOUR", the test binary is a runner.
func TestMain(m *testing.M) {
	if len(os.Args) < 3 || os.Args[1] != "fake" {
		os.Exit(m.Run())
	}
	input, _ := io.ReadAll(os.Stdin)
	switch os.Args[2] {
	case "unreliable": // right at 100 ns on one workload, wrong at 1 ns on the other
		if bytes.Contains(input, []byte("name:4:easy")) {
			fmt.Println("100,3")
		} else {
			fmt.Println("1,3\n1,4\n1,3")
		}
	case "steady":
		fmt.Println("900,3\n250,3\n150,3\n100,3")
	case "refuses":
		fmt.Fprintln(os.Stderr, "no thanks")
		os.Exit(1)
	case "crashes":
		panic("oh")
	case "babbles":
		fmt.Println("hello")
	case "hangs":
		time.Sleep(time.Minute)
	}
	os.Exit(0)
}

func fake(t *testing.T, behaviour string) *Runner {
	t.Setenv("GORACE", "atexit_sleep_ms=0") // or each runner waits a second under -race
	self, err := os.Executable()
	if err != nil || exec.Command(self, "fake", "silent").Run() != nil {
		t.Skip("the test cannot start itself, as under wasm or an emulator")
	}
	return &Runner{Name: behaviour, Command: []string{self, "fake", behaviour}}
}

func workload(name, pattern string) *suite.Workload {
	return &suite.Workload{Task: protocol.Task{Name: name, Model: protocol.Count, Patterns: []string{pattern}, Haystack: []byte("banana")}}
}

func run(t *testing.T, p Plan, workloads ...*suite.Workload) (rows []*results.Row) {
	p.Suite = &suite.Suite{Workloads: workloads}
	p.Oracle = &Oracle{Regexp: &Runner{Name: engines.Regexp, InProcess: true}}
	if err := p.Run(t.Context(), func(r *results.Row) error { rows = append(rows, r); return nil }); err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestWrongAnswerIsReportedAndLeftOutOfMeans(t *testing.T) {
	var order []string
	rows := run(t, Plan{
		Runners: []*Runner{fake(t, "steady"), fake(t, "unreliable")}, Time: time.Minute, Timeout: time.Minute,
		Progress: func(_, _ int, _, engine string) { order = append(order, engine) },
	}, workload("easy", "a"), workload("hard", "a"))

	if c := rows[1].Cell("unreliable"); c.Status != results.Wrong || c.Detail != "answered 4, want 3" || c.Samples != nil {
		t.Errorf("the wrong answer gave %+v", c)
	}
	if mean, n := results.MeanSpeedup(rows, "unreliable", "steady"); n != 1 || mean < 1.999 || mean > 2.001 {
		t.Errorf("the mean is %v of %d workloads, want 2 of 1", mean, n)
	}
	if got := strings.Join(order, " "); !strings.Contains(got, strings.Repeat("steady unreliable ", turns)) {
		t.Errorf("the engines did not take turns: %s", got)
	}
}

func TestFailuresAreNamed(t *testing.T) {
	for behaviour, want := range map[string]results.Status{
		"refuses": results.Refused, "crashes": results.Crashed, "babbles": results.Crashed, "silent": results.Crashed, "hangs": results.TimedOut,
	} {
		p := Plan{Runners: []*Runner{fake(t, behaviour)}, Time: time.Millisecond, Timeout: time.Minute}
		if want == results.TimedOut {
			p.Timeout = 50 * time.Millisecond
		}
		if c := run(t, p, workload("easy", "a"))[0].Cell(behaviour); c.Status != want || c.Detail == "" {
			t.Errorf("a runner that %s gave %+v, want %s with a reason", behaviour, c, want)
		}
	}
}

func TestWorkloadsThatCannotBeJudged(t *testing.T) {
	missing := workload("missing", "a")
	missing.Missing = os.ErrNotExist
	rows := run(t, Plan{Runners: []*Runner{fake(t, "steady")}}, missing, workload("lookahead", "(?=a)"))
	if a, b := rows[0].Cell("steady").Status, rows[1].Cell("steady").Status; a != results.Missing || b != results.Unchecked {
		t.Errorf("got %q and %q", a, b)
	}
}

func TestInterruptedWorkloadIsNotReported(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	w := workload("easy", "a")
	w.Want = new(int64(3))
	p := Plan{
		Suite: &suite.Suite{Workloads: []*suite.Workload{w}}, Runners: []*Runner{fake(t, "hangs")},
		Timeout: time.Minute, Progress: func(int, int, string, string) { cancel() },
	}
	if err := p.Run(ctx, func(r *results.Row) error { t.Errorf("got %+v", r); return nil }); err == nil {
		t.Error("got no error")
	}
}

func TestFind(t *testing.T) {
	c := Catalog{Self: []string{"glushbench", "runner"}, Dir: t.TempDir()}
	runners, notes, err := c.Find(c.Defaults())
	if err != nil || len(runners) != 3 || len(notes) != 1 || !strings.Contains(notes[0], "hyperscan") {
		t.Errorf("got %d runners, notes %q and %v; want the built-in three and a note on the peers", len(runners), notes, err)
	}
	for _, name := range []string{"nonesuch", "../peers", engines.RE2} {
		if _, _, err := c.Find([]string{name}); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
