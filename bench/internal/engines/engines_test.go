package engines

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/glush/glush/bench/internal/protocol"
)

func serve(name string, task protocol.Task, memory bool) (protocol.Output, error) {
	var in, out bytes.Buffer
	task.Timed.Runs = 1
	if err := errors.Join(task.Encode(&in), Serve(&in, &out, name, memory)); err != nil {
		return protocol.Output{}, err
	}
	return protocol.ParseOutput(out.String())
}

// The adapters have loops of their own, which must follow regexp's rules for
// empty matches, groups and preference.
func TestEnginesAnswerAsRegexp(t *testing.T) {
	models := []protocol.Model{
		protocol.Count, protocol.CountSpans, protocol.CountCaptures, protocol.Grep, protocol.GrepCaptures, protocol.Compile,
		protocol.MatchStrings, protocol.Replace, protocol.Split, protocol.Rules, protocol.FirstRule, protocol.Parallel.Times(2),
	}
	for _, patterns := range [][]string{{`(a*)(b)?`}, {`\b`}, {`^(Я)|$`}, {`x`, `a`, `ab|я`}} {
		for _, model := range models {
			task := protocol.Task{Model: model, Patterns: patterns, IgnoreCase: true, LikeRegexp: true, Haystack: []byte("я aab\r\n\nbA\xff")}
			want, err := serve(Regexp, task, false)
			if err != nil {
				t.Fatal(err)
			}
			for _, name := range Names() {
				got, err := serve(name, task, false)
				if errors.Is(err, errors.ErrUnsupported) && (len(patterns) > 1 || name == NoAlloc) {
					continue
				}
				if err != nil || got.Runs[0].Answer != want.Runs[0].Answer {
					t.Errorf("%s, %s, %q: got %v, %v; want %d", name, model, patterns, got.Runs, err, want.Runs[0].Answer)
				}
			}
		}
	}
}

func TestWorkBeyondRegexp(t *testing.T) {
	for _, c := range []struct {
		model    protocol.Model
		patterns []string
		want     int64
	}{
		{protocol.Count, []string{`\b\w+\b`}, 3},
		{protocol.CountSpans, []string{`one`, `\w+`}, int64(len("oneдваthree"))},
		{protocol.Rules, []string{`x`, `three`}, 2},
		{protocol.Count, []string{`(?<= )\w+`}, 2},
		{protocol.Lex, []string{`\w+(?= )`, `(?=t)`, `\w+`}, 1 + 1 + 2 + 3},
		{protocol.LexLoop, []string{`\w+(?= )`, `(?=t)`, `\w+`}, 1 + 1 + 2 + 3},
		{protocol.Stream.Times(5000), []string{`\w+`}, 15_000},
		{protocol.StreamWhole.Times(5000), []string{`\w+`}, 15_000},
		{protocol.Unstreamed.Times(5000), []string{`\w+`}, 15_000},
	} {
		out, err := serve(Glush, protocol.Task{Model: c.model, Patterns: c.patterns, Unicode: true, Haystack: []byte("one два three\n")}, false)
		if err != nil || out.Runs[0].Answer != c.want {
			t.Errorf("%s, %q: got %v, %v; want %d", c.model, c.patterns, out.Runs, err, c.want)
		}
	}
}

func TestGlushStatesItsBudget(t *testing.T) {
	out, err := serve(Glush, protocol.Task{Model: protocol.Compile, Patterns: []string{"a+b"}}, true)
	if err != nil || out.Metrics[BudgetBytes] <= 0 {
		t.Errorf("got %v, %v", out.Metrics, err)
	}
}

func TestMemoryGrowsWithThePattern(t *testing.T) {
	weigh := func(pattern string) map[string]float64 {
		out, err := serve(Regexp, protocol.Task{Model: protocol.Count, Patterns: []string{pattern}, Haystack: []byte("aaa")}, true)
		if err != nil {
			t.Fatal(err)
		}
		return out.Metrics
	}
	small, large := weigh("a"), weigh(strings.Repeat("a+", 1000))
	if small[IdleBytes] <= 0 || large[IdleBytes] < 10*small[IdleBytes] || large[WarmBytes] < large[IdleBytes] ||
		large[PeakBytes] < large[WarmBytes] || small[Allocs] < 3 {
		t.Errorf("a small pattern takes %v, a large one %v", small, large)
	}
}
