// Rewriting a Markdown page. Each generated section lies between the lines
// <!-- NAME:begin --> and <!-- NAME:end -->; all else is left as it is.

package report

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/glush/glush/bench/internal/results"
)

const chartDir = "docs/charts" // relative to the page

// Runs holds the report's parts by name. A part that was not measured is absent.
type Runs map[string]*results.Run

// rows returns the rows of some parts that satisfy keep.
func (r Runs) rows(keep func(*results.Row) bool, parts ...string) (rows []*results.Row) {
	for _, name := range parts {
		if run := r[name]; run != nil {
			rows = append(rows, results.Where(run.Rows, keep)...)
		}
	}
	return rows
}

// A page collects one section's text at a time, and the charts of all of them.
type page struct {
	strings.Builder
	runs   Runs
	charts map[string]chart
}

var sections = []struct {
	name  string
	part  string // that it cannot do without
	write func(*page, *results.Run)
}{
	{"targets", "", (*page).targets},
	{"summary", "", (*page).summary},
	{"machine", "", (*page).machine},
	{"rebar", "rebar", (*page).suite},
	{"builtin", "builtin", (*page).suite},
	{"scaling", "scaling", (*page).scaling},
	{"layers", "layers", (*page).layers},
	{"interning", "interning", (*page).interning},
	{"hostile", "hostile", (*page).hostile},
	{"huge", "hostile", (*page).huge},
	{"sets", "sets", (*page).sets},
	{"streams", "streams", (*page).streams},
}

// CheckPage reports whether the page at path has the markers of every section.
func CheckPage(path string) error {
	_, _, err := render(path, nil)
	return err
}

// Rewrite regenerates the page's sections and their charts.
func Rewrite(path string, runs Runs) error {
	text, charts, err := render(path, runs)
	if err != nil {
		return err
	}
	dir := filepath.Join(filepath.Dir(path), filepath.FromSlash(chartDir))
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for name, c := range charts {
		if err := c.save(filepath.Join(dir, name+".svg")); err != nil {
			return fmt.Errorf("chart %s: %w", name, err)
		}
	}
	// The page's prose exists nowhere else, so a failed write must not cut it short.
	if err := os.WriteFile(path+".new", []byte(text), 0o644); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}

func render(path string, runs Runs) (text string, charts map[string]chart, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", nil, err
	}
	text = string(data)
	p := &page{runs: runs, charts: map[string]chart{}}
	for _, s := range sections {
		p.Reset()
		if run := runs[s.part]; len(runs) == 0 || s.part != "" && (run == nil || len(run.Rows) == 0) {
			p.paragraph("Not measured.")
		} else {
			s.write(p, run)
		}
		begin, end := "<!-- "+s.name+":begin -->", "<!-- "+s.name+":end -->"
		before, rest, _ := strings.Cut(text, begin)
		_, after, ok := strings.Cut(rest, end)
		if !ok {
			return "", nil, fmt.Errorf("%s lacks the lines %s and %s", path, begin, end)
		}
		text = before + begin + "\n\n" + p.String() + end + after
	}
	return text, p.charts, nil
}

func (p *page) paragraph(text string) { p.WriteString(text + "\n\n") }

// table writes a table whose first left columns are text, and the others figures.
func (p *page) table(left int, grid [][]string) {
	if len(grid) < 2 {
		return
	}
	for i, line := range grid {
		p.WriteString("| " + strings.Join(line, " | ") + " |\n")
		if i == 0 {
			p.WriteString("|" + strings.Repeat("---|", left) + strings.Repeat("--:|", len(line)-left) + "\n")
		}
	}
	p.WriteString("\n")
}

// chart shows a chart, unless it has nothing to draw.
func (p *page) chart(name string, c chart) {
	if c.plot != nil {
		p.charts[name] = c
		p.paragraph(fmt.Sprintf("![%s](%s/%s.svg)", escape(c.plot.Title.Text), chartDir, name))
	}
}

var escape = func() func(string) string {
	var pairs []string
	for _, c := range "\\`*_[]<>|&~$" {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	r := strings.NewReplacer(pairs...)
	return func(text string) string { return r.Replace(plain(text)) }
}()

// code sets a pattern as code in a table's cell.
func code(pattern string) string {
	if pattern == "" || strings.Contains(pattern, "`") || strings.Contains(pattern, "<!--") {
		return escape(pattern)
	}
	return "`" + strings.ReplaceAll(plain(pattern), "|", `\|`) + "`"
}

func header(names []string, first ...string) [][]string {
	for _, name := range names {
		first = append(first, escape(name))
	}
	return [][]string{first}
}

// cells returns first, followed by one text for each engine.
func cells(names []string, text func(engine string) string, first ...string) []string {
	for _, name := range names {
		first = append(first, text(name))
	}
	return first
}
