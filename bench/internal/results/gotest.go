// Reading the output of ordinary Go benchmarks.

package results

import (
	"io"
	"strings"

	"golang.org/x/perf/benchfmt"
)

// FromGoTest makes a row of each benchmark that "go test" printed, with one engine's cell.
func FromGoTest(output io.Reader, engine string) ([]*Row, error) {
	var run Run
	lines := benchfmt.NewReader(output, "go test")
	for lines.Scan() {
		res, ok := lines.Result().(*benchfmt.Result)
		if !ok {
			continue
		}
		base, parts := res.Name.Parts()
		name := string(base)
		for _, part := range parts {
			if strings.HasPrefix(string(part), "/") { // The other kind of part is the number of processors.
				name += string(part)
			}
		}
		if run.Row(name) == nil {
			run.Rows = append(run.Rows, &Row{Name: name, Cells: map[string]*Cell{}})
		}
		c, err := run.cell(name, engine)
		if err == nil {
			err = c.add(res)
		}
		if err != nil {
			return nil, err
		}
	}
	return run.Rows, lines.Err()
}
