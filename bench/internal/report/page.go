// Rewriting the Markdown pages. Each generated section lies between the lines
// <!-- NAME:begin --> and <!-- NAME:end -->; all else is left as it is.

package report

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/results"
)

// FrontPage holds the summary. Like the folders, it is relative to the top of a clone.
const FrontPage = "BENCHMARKS.md"

const (
	pageDir  = "docs/benchmarks/"
	chartDir = "docs/charts"
)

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
	path   string // of the page that is being written
	runs   Runs
	charts map[string]chart
}

type section struct {
	name  string
	part  string // that it cannot do without
	write func(*page, *results.Run)
}

var pages = map[string][]section{
	FrontPage: {
		{"summary", "", (*page).summary},
		{"submatches", "", (*page).submatches},
		{"losses", "", (*page).losses},
		{"lives", "lives", (*page).livesSummary},
		{"agents", "agents", (*page).agentsSummary},
		{"worst", "", (*page).worstSummary},
		{"lookaround", "lookaround", (*page).lookaroundSummary},
		{"sets", "sets", (*page).setsSummary},
		{"lists", "lists", (*page).listsSummary},
		{"growth", "", (*page).growthSummary},
		{"automata", "automata", (*page).automataSummary},
		{"hardware", "", (*page).hardware},
	},
	pageDir + "rebar.md":   {{"rebar", "rebar", (*page).suite}},
	pageDir + "builtin.md": {{"builtin", "builtin", (*page).suite}},
	pageDir + "first-calls.md": {
		{"lives", "lives", (*page).lives}, {"agents", "agents", (*page).cases}, {"cliffs", "cliffs", (*page).cases}, {"hunt", "hunt", (*page).hunt},
	},
	pageDir + "lookaround.md": {{"lookaround", "lookaround", (*page).lookaround}},
	pageDir + "sets.md":       {{"sets", "sets", (*page).sets}, {"lists", "lists", (*page).cases}, {"streams", "streams", (*page).streams}},
	pageDir + "scaling.md": {
		{"scaling", "scaling", (*page).scaling}, {"growth", "growth", (*page).growth}, {"hostile", "hostile", (*page).hostile}, {"huge", "hostile", (*page).huge},
	},
	pageDir + "layers.md":   {{"layers", "layers", (*page).layers}, {"interning", "interning", (*page).interning}},
	pageDir + "automata.md": {{"automata", "automata", (*page).automata}},
	pageDir + "setup.md":    {{"machine", "", (*page).machine}},
}

// CheckPages reports whether the pages of the clone at root have the markers of every section.
func CheckPages(root string) error {
	_, _, err := render(root, nil)
	return err
}

// Rewrite regenerates the sections and charts of the clone at root.
func Rewrite(root string, runs Runs) error {
	texts, charts, err := render(root, runs)
	if err != nil {
		return err
	}
	dir := filepath.Join(root, chartDir)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for name, c := range charts {
		if err := c.save(filepath.Join(dir, name+".svg")); err != nil {
			return fmt.Errorf("chart %s: %w", name, err)
		}
	}
	for path, text := range texts {
		// A page's prose exists nowhere else, so a failed write must not cut it short.
		if err := os.WriteFile(path+".new", []byte(text), 0o644); err != nil {
			return err
		}
		if err := os.Rename(path+".new", path); err != nil {
			return err
		}
	}
	return nil
}

// render returns each page's new text by its path, and the charts by their names.
func render(root string, runs Runs) (texts map[string]string, charts map[string]chart, err error) {
	texts, charts = map[string]string{}, map[string]chart{}
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		path := filepath.Join(root, name)
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		p := &page{path: name, runs: runs, charts: charts}
		if texts[path], err = p.fill(string(data)); err != nil {
			return nil, nil, err
		}
	}
	return texts, charts, nil
}

func (p *page) fill(text string) (string, error) {
	for _, s := range pages[p.path] {
		p.Reset()
		if run := p.runs[s.part]; len(p.runs) == 0 || s.part != "" && (run == nil || len(run.Rows) == 0) {
			p.paragraph("Not measured.")
		} else {
			s.write(p, run)
		}
		begin, end := "<!-- "+s.name+":begin -->", "<!-- "+s.name+":end -->"
		before, rest, _ := strings.Cut(text, begin)
		_, after, ok := strings.Cut(rest, end)
		if !ok {
			return "", fmt.Errorf("%s lacks the lines %s and %s", p.path, begin, end)
		}
		text = before + begin + "\n" + p.String() + end + after
	}
	return text, nil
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
			p.WriteString(rule(line, left))
		}
	}
	p.WriteString("\n")
}

// rule is the line under a table's header.
func rule(header []string, left int) string {
	text := "|"
	for i, name := range header {
		if i < left || name == patternColumn {
			text += "---|"
		} else {
			text += "--:|"
		}
	}
	return text + "\n"
}

// chart shows a chart, unless it has nothing to draw.
func (p *page) chart(name string, c chart) {
	if c.plot != nil {
		p.charts[name] = c
		p.paragraph(fmt.Sprintf("![%s](%s%s/%s.svg)", escape(c.plot.Title.Text), strings.Repeat("../", strings.Count(p.path, "/")), chartDir, name))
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
