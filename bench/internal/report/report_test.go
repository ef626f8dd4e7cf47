package report

import (
	"encoding/xml"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

// timed is a cell of six samples that lie within 0.5% of ns.
func timed(ns float64) *results.Cell {
	c := new(results.Cell)
	for i := range 6 {
		c.Samples = append(c.Samples, results.Sample{Runs: 1, Nanoseconds: ns * (1 + (float64(i)-2.5)/1000)})
	}
	return c
}

func wrong() *results.Cell { return &results.Cell{Status: results.Wrong, Detail: "answered 1, want 2"} }

// runOf has a workload for each of glush's cells, on which regexp takes 10 µs.
func runOf(cells ...*results.Cell) *results.Run {
	run := &results.Run{Header: results.Header{Suite: "rebar", Engines: []results.Engine{{Name: engines.Regexp}, {Name: engines.Glush}}}}
	for i, c := range cells {
		run.Rows = append(run.Rows, &results.Row{
			Name: string(rune('a'+i)) + "|<b>", Model: "count", Bytes: 1000,
			Cells: map[string]*results.Cell{engines.Regexp: timed(10_000), engines.Glush: c},
		})
	}
	return run
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestTable(t *testing.T) {
	var b strings.Builder
	if err := Table(&b, runOf(timed(5000), timed(1250), wrong())); err != nil {
		t.Fatal(err)
	}
	wantAll(t, b.String(), "5.00 µs ±0%   2.00×", "4.00× (2)", "c|<b>: glush: wrong: answered 1, want 2")
}

func TestCompare(t *testing.T) {
	noisy, single := timed(100), timed(150)
	for i := 2; i < 6; i++ {
		noisy.Samples[i].Nanoseconds = 150
	}
	noisy.Samples[0].Nanoseconds, noisy.Samples[1].Nanoseconds = 50, 60
	single.Samples = single.Samples[:1]
	for name, c := range map[string]struct {
		after *results.Cell
		want  string
	}{
		"same": {timed(100), ""}, "slower": {timed(110), regression}, "faster": {timed(50), improvement},
		"under the threshold": {timed(103), ""}, "noisy": {noisy, ""}, "one sample": {single, tooFew},
		"one far slower sample": {&results.Cell{Samples: timed(5000).Samples[:1]}, regression},
		"now wrong":             {wrong(), regression}, "text absent": {&results.Cell{Status: results.Missing}, ""},
	} {
		if _, _, got := judge(timed(100), c.after, 0.05); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
		n, err := Compare(new(strings.Builder), runOf(timed(100)), runOf(c.after), 0.05)
		if err != nil || (n == 1) != (c.want == regression) {
			t.Errorf("%s: %d regressions, %v", name, n, err)
		}
	}
	if _, err := Compare(new(strings.Builder), runOf(), runOf(timed(1)), 0.05); err == nil {
		t.Error("runs with nothing in common gave no error")
	}
}

func TestCompareSaysWhatElseDiffers(t *testing.T) {
	before, after := runOf(timed(1), timed(1), timed(1)), runOf(timed(1), timed(1))
	before.Engines = append(before.Engines, results.Engine{Name: "other"})
	after.Rows[0].Pattern = "new"
	delete(after.Rows[1].Cells, engines.Glush)
	var b strings.Builder
	if _, err := Compare(&b, before, after, 0.05); err != nil {
		t.Fatal(err)
	}
	wantAll(t, b.String(), "other is only in the old", "a|<b> has another pattern", "b|<b> has no new result for glush", "c|<b> is only in the old")
}

func TestRewrite(t *testing.T) {
	root := t.TempDir()
	if err := os.MkdirAll(filepath.Join(root, pageDir), 0o755); err != nil {
		t.Fatal(err)
	}
	const others = "prose\n<!-- grep:begin -->\ntheirs\n<!-- grep:end -->\n"
	runs := Runs{}
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(root, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for name, sections := range pages {
		text := others
		for _, s := range sections {
			text += "<!-- " + s.name + ":begin -->\nstale\n<!-- " + s.name + ":end -->\n"
			if s.part != "" && s.part != "streams" {
				runs[s.part] = runOf(timed(100), wrong())
			}
		}
		write(name, text)
	}
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	rewrite := func() (text string, err error) {
		err = Rewrite(root, runs)
		for _, name := range slices.Sorted(maps.Keys(pages)) {
			text += read(filepath.Join(root, name))
		}
		return text, err
	}

	first, err := rewrite()
	if err != nil || strings.Contains(first, "stale") || strings.Contains(first, "<b>") {
		t.Fatalf("got %v and:\n%s", err, first)
	}
	wantAll(t, first, others, `| a\|\<b\> |`, "**100×**", "| wrong |", "Not measured.", "(docs/charts/summary.svg)", "(../../docs/charts/rebar.svg)")
	if second, err := rewrite(); err != nil || second != first {
		t.Errorf("a second rewrite gave %v and:\n%s", err, second)
	}
	svg := read(filepath.Join(root, chartDir, "rebar.svg"))
	if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil || !strings.Contains(svg, "a|&lt;b&gt;") {
		t.Errorf("the chart is not XML with the workload's name as text: %v", err)
	}
	write(FrontPage, others)
	if after, err := rewrite(); err == nil || read(filepath.Join(root, FrontPage)) != others {
		t.Errorf("a page without markers gave %v and became:\n%s", err, after)
	}
}

func TestInterningSaysWhenItCannotTell(t *testing.T) {
	run, p := runOf(nil), new(page)
	run.Rows[0].Cells = map[string]*results.Cell{engines.DFA: timed(100), engines.StdMap: {Samples: timed(150).Samples[:1]}}
	p.interning(run)
	wantAll(t, p.String(), tooFew)
}

// withPeer adds a peer that has the given cells.
func withPeer(run *results.Run, name string, cells ...*results.Cell) *page {
	run.Engines = append(run.Engines, results.Engine{Name: name})
	for i, c := range cells {
		run.Rows[i].Cells[name] = c
	}
	return &page{runs: Runs{"rebar": run}, charts: map[string]chart{}}
}

func TestSummaryCountsFailuresOnBothSides(t *testing.T) {
	p := withPeer(runOf(wrong(), timed(1), timed(1), timed(100), timed(100)), "peer",
		timed(1), wrong(), &results.Cell{Status: results.Refused}, timed(50), timed(800))
	p.summary(nil)
	p.losses(nil)
	wantAll(t, p.String(), "| peer | 2.00× (2) | 1 | 1 | 2 | 1 |", `does not answer: a\|\<b\> (wrong).`)
}

func TestLossesAreToTheFastestPeerThatIsRight(t *testing.T) {
	run := runOf(timed(900), timed(900), timed(900))
	withPeer(run, engines.NoAlloc, timed(100), timed(100), timed(100))
	withPeer(run, "one", timed(80), wrong(), timed(200))
	p := withPeer(run, "two", timed(50), timed(25), timed(300))
	p.losses(nil)
	wantAll(t, p.String(), "on 2 of the 3", "| two | 25.0 ns | 100 ns | 0.25× |\n| a", "| two | 50.0 ns | 100 ns | 0.50× |")
}

func TestLivesCountAWrongAnswerAsALoss(t *testing.T) {
	run := runOf(timed(5000), timed(20_000), timed(1250), wrong(), timed(1))
	run.Suite = "lives"
	for i, name := range []string{"MatchString/1/000", "MatchString/10/000", "MatchString/1/001", "MatchString/warm/002", "MatchString/100/003"} {
		run.Rows[i].Name = name
	}
	var b strings.Builder
	if err := Paired(&b, run, 1); err != nil {
		t.Fatal(err)
	}
	wantAll(t, b.String(), "4.00× (0)   0.50× (1)", "2 of 4 patterns (50%)", "MatchString/warm/002: glush: wrong")
}

func TestFormats(t *testing.T) {
	for got, want := range map[string]string{
		duration(999.7): "1.00 µs", duration(12_340_000): "12.3 ms", size(0): "0 B", times(1234567): "1,234,567×",
		withInterval(&results.Cell{Samples: timed(100_000).Samples[:5]}): "100 µs",
		times(0.002): "0.0020×", code("a|b"): "`a\\|b`", code("`"): "\\`",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
