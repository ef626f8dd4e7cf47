package peers

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/glush/glush/bench/internal/protocol"
)

// A fault in our loops would be blamed on the engine, so each peer must answer
// as regexp does on tasks that its engine can do.
func TestPeersAnswerAsRegexp(t *testing.T) {
	type task struct {
		model    protocol.Model
		patterns []string
	}
	everyEnd := []task{
		{protocol.Count, []string{`ab`}}, {protocol.Compile, []string{`ab`}}, {protocol.CountSpans, []string{`ab`, `я`}},
		{protocol.Count.After(1), []string{`b`}}, {protocol.Grep, []string{`b$`}}, {protocol.MatchStrings, []string{`^b`}}, {protocol.Rules, []string{`x`, `a+b`, `я`}},
	}
	noBytes := []task{{protocol.Count, []string{`a+`}}, {protocol.CountSpans, []string{`ab`, `я`}}, {protocol.MatchStrings.After(1), []string{`^b`}}}
	leftmost := append([]task{
		{protocol.Count, []string{`a*`}}, {protocol.CountCaptures, []string{`(x)?(a+)(b)?`}}, {protocol.GrepCaptures, []string{`^(a*)(b)?`}},
	}, everyEnd...)

	for peer, tasks := range map[string][]task{"re2": leftmost, "pcre2-jit": leftmost, "go-re2": everyEnd, "coregex": everyEnd, "hyperscan": everyEnd, "regexp2": noBytes} {
		t.Run(peer, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "runner.exe")
			if out, err := exec.Command("go", "build", "-o", path, "./"+peer).CombinedOutput(); err != nil {
				t.Skipf("%v: %s", err, out)
			}
			for _, c := range tasks {
				var in, want bytes.Buffer
				task := protocol.Task{
					Model: c.model, Patterns: c.patterns, Unicode: true,
					Haystack: []byte("я aab\r\n\nba ab"), Timed: protocol.Limit{Runs: 1},
				}
				if err := task.Encode(&in); err != nil {
					t.Fatal(err)
				}
				if err := protocol.Serve(bytes.NewReader(in.Bytes()), &want, protocol.LikeRegexp(regexp.Compile)); err != nil {
					t.Fatal(err)
				}
				cmd := exec.Command(path)
				cmd.Stdin = &in
				got, err := cmd.CombinedOutput()
				if err != nil || !bytes.Equal(answer(got), answer(want.Bytes())) {
					t.Errorf("%v: got %q, %v; want the answer of %q", c, got, err, &want)
				}
			}
		})
	}
}

func answer(line []byte) []byte { return line[bytes.IndexByte(line, ',')+1:] }
