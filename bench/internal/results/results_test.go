package results

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// format1 returns a file as the first release wrote it. Never edit that file.
func format1(t testing.TB) string {
	data, err := os.ReadFile("testdata/format1.txt")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func mustParse(t *testing.T, text string) *Run {
	t.Helper()
	run, err := Parse("file", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestFormat1StaysReadable(t *testing.T) {
	run := mustParse(t, format1(t))
	first, second := run.Row("repeat/size-10"), run.Row("goroutines/parallel@2")
	if run.CPU != "Example CPU" || run.Texts[0].SHA256 != "00ff" || !first.Has("long") {
		t.Errorf("header %+v, first row %+v", run.Header, first)
	}
	if c := first.Cell("regexp"); c.Time() != 5000 || c.Metric("idle-B") != 640 {
		t.Errorf("regexp's cell is %+v", c)
	}
	if c := second.Cell("other-2"); c.Status != Wrong || c.Timed() {
		t.Errorf("the failed cell is %+v", c)
	}
	if mean, n := MeanSpeedup(run.Rows, "other-2", "regexp"); n != 1 || mean < 9.999 || mean > 10.001 {
		t.Errorf("mean %v of %d, want 10 of 1", mean, n)
	}
}

func TestFormat1IsWhatWeWrite(t *testing.T) {
	run := mustParse(t, format1(t))
	var b bytes.Buffer
	if err := WriteHeader(&b, &run.Header); err != nil {
		t.Fatal(err)
	}
	for _, row := range run.Rows {
		if err := WriteRow(&b, &run.Header, row); err != nil {
			t.Fatal(err)
		}
	}
	if b.String() != format1(t) {
		t.Errorf("wrote:\n%s", &b)
	}
}

func TestAdditionsAreIgnored(t *testing.T) {
	text := strings.ReplaceAll(format1(t), `"patterns":1`, `"patterns":1,"later":[1]`) + "# later {}\n"
	if run := mustParse(t, text); len(run.Rows) != 2 {
		t.Errorf("%d rows, want 2", len(run.Rows))
	}
}

func TestFileFromPowerShell(t *testing.T) {
	data, path := []byte("\xff\xfe"), filepath.Join(t.TempDir(), "file")
	for _, b := range []byte(strings.ReplaceAll(format1(t), "\n", "\r\n")) {
		data = append(data, b, 0)
	}
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
	if run, err := ReadFile(path); err != nil || !reflect.DeepEqual(run, mustParse(t, format1(t))) {
		t.Errorf("got %+v, %v", run, err)
	}
}

func TestJoinedFilesPoolSamples(t *testing.T) {
	run := mustParse(t, format1(t)+format1(t))
	if len(run.Rows) != 2 || len(run.Engines) != 2 || len(run.Rows[0].Cell("regexp").Samples) != 6 {
		t.Errorf("got %+v with the cell %+v", run, run.Rows[0].Cell("regexp"))
	}
}

func TestBadFiles(t *testing.T) {
	const head = "glushbench-format: 1\n"
	for text, want := range map[string]string{
		"":                          "file:1: no \"glushbench-format\" line",
		"glushbench-format: 2\n":    "needs a newer glushbench",
		head:                        "names the engines",
		head + "# failure {}\n":     "file:2: the line is damaged: a failure needs a status",
		head + "# workload {\n":     "file:2: ",
		head + "BenchmarkX 1 x y\n": "file:2: ",
		head + "BenchmarkRegex/a/engine=b-2 1 1 ns/op\n":                              "file:2: workload \"a\" has no",
		head + "# workload {\"name\":\"a\"}\nBenchmarkRegex/a/engine=b-2 1 0 ns/op\n": "file:3: a result needs a time",
	} {
		if _, err := Parse("file", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(format1(f))
	f.Fuzz(func(t *testing.T, text string) {
		run, err := Parse("file", []byte(text))
		if err != nil {
			return
		}
		for _, row := range run.Rows {
			for _, c := range row.Cells {
				if c.Timed() && !(c.Time() > 0) {
					t.Errorf("%s has the time %v", row.Name, c.Time())
				}
			}
		}
	})
}

// The first release wrote this file, with failures and memory metrics.
func TestReleasedFileLoadsWhole(t *testing.T) {
	const path = "testdata/released-sets.txt"
	run, err := ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var again bytes.Buffer
	err = WriteHeader(&again, &run.Header)
	for _, row := range run.Rows {
		err = errors.Join(err, WriteRow(&again, &run.Header, row))
	}
	want, readErr := os.ReadFile(path)
	if err := errors.Join(err, readErr); err != nil || !bytes.Equal(again.Bytes(), want) {
		t.Errorf("writing what was read gave %v and:\n%s", err, &again)
	}
}
