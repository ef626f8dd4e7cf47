// A run as a table for the terminal.

package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

// Table prints each engine's time and speed-up, the means, and why any cell has
// no time. Speed-ups are over regexp, or over the first engine without it.
func Table(w io.Writer, run *results.Run) error {
	names := run.EngineNames()
	base := engines.Regexp
	if !slices.Contains(names, base) {
		base = names[0]
	}
	grid := [][]string{append([]string{"workload"}, names...)}
	var notes []string
	for _, row := range run.Rows {
		line := []string{row.Name}
		for _, name := range names {
			c := row.Cell(name)
			text := withInterval(c)
			if name != base && c.Timed() {
				text += fmt.Sprintf(" %7s", times(row.Speedup(name, base)))
			}
			line = append(line, text)
		}
		grid = append(grid, line)
		if len(run.Rows) == 1 && row.Answer != nil {
			notes = append(notes, fmt.Sprintf("%s: the right answer is %d", row.Name, *row.Answer))
		}
		notes = append(notes, failures(row, names)...)
	}
	for _, group := range []struct {
		label string
		keep  func(*results.Row) bool
	}{{"searching", isSearch}, {"compiling", isCompile}} {
		if rows := results.Where(run.Rows, group.keep); len(rows) > 0 {
			line := []string{"geometric mean, " + group.label + " (workloads)"}
			for _, name := range names {
				line = append(line, mean(results.MeanSpeedup(rows, name, base)))
			}
			grid = append(grid, line)
		}
	}
	return printGrid(w, grid, append(notes, run.Notes...))
}

// failures explains a row's cells that have no time, once for each reason.
func failures(row *results.Row, names []string) (notes []string) {
	var reasons []string
	who := map[string][]string{}
	for _, name := range names {
		if c := row.Cell(name); c != nil && c.Status != results.OK {
			reason := fmt.Sprintf("%s: %s", c.Status, c.Detail)
			if who[reason] == nil {
				reasons = append(reasons, reason)
			}
			who[reason] = append(who[reason], name)
		}
	}
	for _, reason := range reasons {
		notes = append(notes, fmt.Sprintf("%s: %s: %s", row.Name, strings.Join(who[reason], ", "), reason))
	}
	return notes
}

// aligned sets the first column and the patterns to the left, and the others to the right.
func aligned(grid [][]string) string {
	widths := make([]int, len(grid[0]))
	for _, line := range grid {
		for i, text := range line {
			widths[i] = max(widths[i], utf8.RuneCountInString(text))
		}
	}
	var b strings.Builder
	for _, line := range grid {
		text := fmt.Sprintf("%-*s", widths[0], line[0])
		for i := 1; i < len(line); i++ {
			if grid[0][i] == patternColumn {
				widths[i] = 0
			}
			text += fmt.Sprintf("   %*s", widths[i], line[i])
		}
		b.WriteString(strings.TrimRight(plain(text), " ") + "\n")
	}
	return b.String()
}

func printGrid(w io.Writer, grid [][]string, notes []string) error {
	var b strings.Builder
	b.WriteString(aligned(grid))
	if len(notes) > 0 {
		b.WriteString("\n")
	}
	for _, note := range notes {
		b.WriteString(plain(note) + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}
