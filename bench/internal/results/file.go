// The file format: Go's benchmark format, so that benchstat reads it.
//
//	glushbench-format: 1
//	goos: linux
//	# run {"cores":2,...}
//	# workload {"name":"literal/english",...}
//	BenchmarkRegex/literal/english/engine=glush-2 310 9120 ns/op 62192 MB/s
//	# failure {"workload":"literal/english","engine":"re2","status":"wrong",...}
//
// What differs from run to run is kept in comments, because benchstat only
// compares results whose configuration lines agree. Files of version 1 must stay
// readable: add fields and kinds of comment, which readers ignore, and never
// change one.

package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strings"

	"golang.org/x/perf/benchfmt"
	"golang.org/x/perf/benchproc"

	"github.com/glush/glush/bench/internal/textfile"
)

const (
	versionKey = "glushbench-format"
	version    = "1"
	namePrefix = "Regex/"
	timeUnit   = "ns/op"
	speedUnit  = "MB/s"
)

type failure struct {
	Workload string `json:"workload"`
	Engine   string `json:"engine"`
	Status   Status `json:"status"`
	Detail   string `json:"detail,omitempty"`
}

// WriteHeader begins a file.
func WriteHeader(w io.Writer, h *Header) error {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%s: %s\ngoos: %s\ngoarch: %s\ncpu: %s\n", versionKey, version, h.OS, h.Arch, h.CPU)
	if err := comment(&b, "run", h); err != nil {
		return err
	}
	_, err := w.Write(b.Bytes())
	return err
}

// WriteRow adds a row in one write, so an interrupted run leaves a valid file.
func WriteRow(w io.Writer, h *Header, row *Row) error {
	var b bytes.Buffer
	err := comment(&b, "workload", row)
	lines := benchfmt.NewWriter(&b)
	for _, e := range h.Engines {
		switch c := row.Cells[e.Name]; {
		case c.Timed():
			name := fmt.Sprintf("%s%s/engine=%s-%d", namePrefix, row.Name, e.Name, h.Cores)
			for i := range c.Samples {
				err = errors.Join(err, lines.Write(result(name, row.Bytes, c, i)))
			}
		case c != nil:
			err = errors.Join(err, comment(&b, "failure", failure{row.Name, e.Name, c.Status, c.Detail}))
		}
	}
	if err == nil {
		_, err = w.Write(b.Bytes())
	}
	return err
}

// result is the line of a cell's i'th sample. The first carries the metrics.
func result(name string, size int64, c *Cell, i int) *benchfmt.Result {
	s := c.Samples[i]
	r := &benchfmt.Result{Name: benchfmt.Name(name), Iters: s.Runs, Values: []benchfmt.Value{
		{Value: s.Nanoseconds, Unit: timeUnit},
		{Value: math.Round(1e6*float64(size)/s.Nanoseconds) / 1e3, Unit: speedUnit},
	}}
	if i == 0 {
		for _, unit := range slices.Sorted(maps.Keys(c.Metrics)) {
			r.Values = append(r.Values, benchfmt.Value{Value: c.Metrics[unit], Unit: unit})
		}
	}
	return r
}

func comment[T *Header | *Row | failure](b *bytes.Buffer, kind string, value T) error {
	fmt.Fprintf(b, "# %s ", kind)
	e := json.NewEncoder(b)
	e.SetEscapeHTML(false)
	return e.Encode(value)
}

// ReadFile reads a saved run.
func ReadFile(path string) (*Run, error) {
	data, err := textfile.Decode(os.ReadFile(path))
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse reads a saved run. Several runs in one file pool their samples.
func Parse(path string, data []byte) (*Run, error) {
	first, _, _ := bytes.Cut(bytes.TrimSpace(data), []byte("\n"))
	switch key, value, _ := strings.Cut(strings.TrimSpace(string(first)), ": "); {
	case key != versionKey:
		return nil, fmt.Errorf("%s:1: no %q line: save results with glushbench run --save", path, versionKey)
	case value != version:
		return nil, fmt.Errorf("%s:1: format %.20q needs a newer glushbench: this one reads format %s", path, value, version)
	}
	r := new(Run)
	n := 0
	for line := range bytes.Lines(data) {
		n++
		if err := r.readComment(line); err != nil {
			return nil, fmt.Errorf("%s:%d: the line is damaged: %w", path, n, err)
		}
	}
	if err := r.readSamples(benchfmt.NewReader(bytes.NewReader(data), path)); err != nil {
		return nil, err
	}
	if len(r.Engines) == 0 {
		return nil, fmt.Errorf("%s: no \"# run\" line names the engines: the file is damaged", path)
	}
	return r, nil
}

func (r *Run) readComment(line []byte) error {
	if value, ok := bytes.CutPrefix(line, []byte("# run ")); ok {
		var h Header
		err := json.Unmarshal(value, &h)
		later := slices.DeleteFunc(h.Engines, func(e Engine) bool { return slices.Contains(r.EngineNames(), e.Name) })
		h.Engines = append(r.Engines, later...)
		r.Header = h
		return err
	}
	if value, ok := bytes.CutPrefix(line, []byte("# workload ")); ok {
		row := &Row{Cells: map[string]*Cell{}}
		err := json.Unmarshal(value, row)
		if r.Row(row.Name) == nil {
			r.Rows = append(r.Rows, row)
		}
		return err
	}
	if value, ok := bytes.CutPrefix(line, []byte("# failure ")); ok {
		var f failure
		if err := json.Unmarshal(value, &f); err != nil {
			return err
		}
		if f.Status == OK {
			return errors.New("a failure needs a status")
		}
		c, err := r.cell(f.Workload, f.Engine)
		if err == nil {
			c.Status, c.Detail = f.Status, f.Detail
		}
		return err
	}
	return nil
}

func (r *Run) readSamples(lines *benchfmt.Reader) error {
	var parser benchproc.ProjectionParser
	keys, err := parser.Parse(".fullname,/engine,/gomaxprocs", nil)
	if err != nil {
		return err
	}
	fields := keys.Fields()
	for lines.Scan() {
		switch res := lines.Result().(type) {
		case *benchfmt.SyntaxError:
			return res
		case *benchfmt.Result:
			r.OS, r.Arch, r.CPU = res.GetConfig("goos"), res.GetConfig("goarch"), res.GetConfig("cpu")
			key := keys.Project(res)
			c, err := r.cell(strings.TrimPrefix(key.Get(fields[0]), namePrefix), key.Get(fields[1]))
			if err == nil {
				err = c.add(res)
			}
			if err != nil {
				path, line := res.Pos()
				return fmt.Errorf("%s:%d: %w", path, line, err)
			}
		}
	}
	return lines.Err()
}

// cell finds or makes a cell of a workload that the file has declared.
func (r *Run) cell(workload, engine string) (*Cell, error) {
	row := r.Row(workload)
	if row == nil {
		return nil, fmt.Errorf("workload %q has no \"# workload\" line", workload)
	}
	if row.Cells[engine] == nil {
		row.Cells[engine] = &Cell{Metrics: map[string]float64{}}
	}
	return row.Cells[engine], nil
}

func (c *Cell) add(res *benchfmt.Result) error {
	s := Sample{Runs: res.Iters}
	for _, v := range res.Values {
		if v.OrigUnit != "" { // the reader has converted it to seconds
			v.Value, v.Unit = v.OrigValue, v.OrigUnit
		}
		switch v.Unit {
		case timeUnit:
			s.Nanoseconds = v.Value
		case speedUnit:
		default:
			c.Metrics[v.Unit] = v.Value
		}
	}
	if !(s.Nanoseconds > 0) || math.IsInf(s.Nanoseconds, 0) {
		return fmt.Errorf("a result needs a time above zero, in %s", timeUnit)
	}
	c.Samples = append(c.Samples, s)
	return nil
}
