package protocol

import (
	"bytes"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

func serve(t *Task, e Engine) (Output, error) {
	var in, out bytes.Buffer
	if err := t.Encode(&in); err != nil {
		return Output{}, err
	}
	if err := Serve(&in, &out, e); err != nil {
		return Output{}, err
	}
	return ParseOutput(out.String())
}

func TestModels(t *testing.T) {
	const text = "ab a\r\nb\n\naab"
	for model, want := range map[Model]int64{
		Count: 3, Compile: 3, CountSpans: 6, CountCaptures: 8, Grep: 2, GrepCaptures: 8, MatchStrings: 2,
		Parallel.Times(3): 6, Replace: int64(len("<a> <a>\r\nb\n\n<aa>")), Split: 4, Rules: 1, CompileRules: 1,
		FirstRule: 8, Count.After(2): 1, FirstRule.After(1): 4, Count.After(9): 0,
	} {
		task := &Task{Model: model, Patterns: []string{`(A+)(b)?`}, IgnoreCase: true, Haystack: []byte(text), Timed: Limit{Runs: 1}}
		out, err := serve(task, LikeRegexp(regexp.Compile))
		if err != nil || len(out.Runs) != 1 || out.Runs[0].Answer != want {
			t.Errorf("%s: got %v, %v; want one run with the answer %d", model, out.Runs, err, want)
		}
	}
}

func TestNoPatternsMatchNothing(t *testing.T) {
	for model, want := range map[Model]int64{Count: 0, GrepCaptures: 0, Rules: 0, Compile: 0, RegexRedux: int64(len("gg-tt"))} {
		task := &Task{Model: model, Haystack: []byte(">ONE\nggtHa\nNcc\n>TWO\nBYtt\n"), Timed: Limit{Runs: 1}}
		if out, err := serve(task, LikeRegexp(regexp.Compile)); err != nil || out.Runs[0].Answer != want {
			t.Errorf("%s: got %v, %v; want the answer %d", model, out.Runs, err, want)
		}
	}
}

// A recorder notes each text that it is given.
type recorder struct{ texts []string }

func (r *recorder) Run(j *Job) int64 {
	r.texts = append(r.texts, string(j.Haystack))
	return 0
}

func TestTextAfterTheWarmUpIsSeenOnce(t *testing.T) {
	task := &Task{Model: Count.After(1), Haystack: []byte("a\nbc"), Warmup: Limit{1, time.Hour}, Timed: Limit{2, time.Hour}}
	var r recorder
	learner := func(*Job) (Matcher, error) { return &r, nil }
	if _, err := serve(task, learner); err != nil || !slices.Equal(r.texts, []string{"a\n", "bc"}) || task.TimedBytes() != 2 {
		t.Errorf("the engine saw %q, of which %d bytes count; error %v", r.texts, task.TimedBytes(), err)
	}
	r.texts = nil
	if _, err := serve(task, Stateless(learner)); err != nil || len(r.texts) < 2 || slices.Contains(r.texts, "a\n") {
		t.Errorf("a stateless engine saw %q; error %v", r.texts, err)
	}
}

type scripted struct{ answers []int64 }

func (s *scripted) Run(*Job) int64 {
	answer := s.answers[0]
	s.answers = s.answers[1:]
	return answer
}

func TestEveryAnswerIsSeen(t *testing.T) {
	for odd := range 20 {
		answers := make([]int64, 20)
		answers[odd] = 1
		task := &Task{Model: Count, Patterns: []string{""}, Warmup: Limit{5, time.Hour}, Timed: Limit{15, time.Hour}}
		out, err := serve(task, func(*Job) (Matcher, error) { return &scripted{answers}, nil })
		if !slices.ContainsFunc(out.Runs, func(r Run) bool { return r.Answer == 1 }) {
			t.Errorf("a different answer in run %d went unreported: %v, %v", odd, out.Runs, err)
		}
	}
}

func TestSlowFirstSearchIsOnlyAWarmup(t *testing.T) {
	for model, want := range map[Model]bool{Count: false, Rules: false, Compile: true} {
		if got := (&Job{Task: &Task{Model: model}}).standsAlone(2 * time.Second); got != want {
			t.Errorf("%s: got %v", model, got)
		}
	}
}

func TestBadTasks(t *testing.T) {
	for input, want := range map[string]string{
		"":                                   "needs a model",
		"model:9:count\n":                    "key:length:value",
		"model:-1:\n":                        "key:length:value",
		"colour:3:red\n":                     "unknown key",
		"max-iters:2:-1\n":                   "max-iters",
		"model:3:fly\npattern:1:a\n":         "unknown model",
		"model:10:parallel@0\npattern:1:a\n": "unknown model",
		"model:9:compile@2\npattern:1:a\n":   "unknown model",
		"model:5:count\npattern:1:(\n":       "missing closing",
		"model:8:stream@2\npattern:1:a\n":    "unsupported",
		"model:4:grep\npattern:2:\\w\nunicode:4:true\n": "Unicode",
	} {
		err := Serve(strings.NewReader(input), new(bytes.Buffer), LikeRegexp(regexp.Compile))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", input, err, want)
		}
	}
}

func TestNeedsUnicodeClasses(t *testing.T) {
	for pattern, want := range map[string]bool{`\w`: true, `a\B`: true, `\\w`: false, `\pL`: false, `\`: false} {
		if got := (&Task{Patterns: []string{pattern}, Unicode: true}).NeedsUnicodeClasses(); got != want {
			t.Errorf("%s: got %v", pattern, got)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("model:5:count\npattern:3:a:\n\npattern:0:\nhaystack:2:\xff\n\nunicode:4:true\nmax-time:2:10\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		task, err := Decode(data)
		if err != nil {
			return
		}
		var b bytes.Buffer
		if err := task.Encode(&b); err != nil {
			t.Fatal(err)
		}
		if task.Haystack == nil {
			task.Haystack = []byte{}
		}
		if again, err := Decode(b.Bytes()); err != nil || !reflect.DeepEqual(task, again) {
			t.Errorf("%+v came back as %+v, %v", task, again, err)
		}
	})
}

func FuzzParseOutput(f *testing.F) {
	f.Add("12,3\n0,3\n# 5 idle-B\n")
	f.Add("-1,x\n")
	f.Fuzz(func(t *testing.T, text string) {
		out, err := ParseOutput(text)
		if err == nil && (len(out.Runs) == 0 || out.Runs[0].Time <= 0) {
			t.Errorf("accepted %q as %+v", text, out)
		}
	})
}
