package format

// Plain text, CSV and Markdown have the same cells: a header of labels and a
// row for each state. They differ in their marks and in what they must escape.

import (
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/glush/glush/compile/automata"
)

// A tableStyle is how one kind of table spells its cells.
type tableStyle struct {
	corner, arrow, noTarget string
	needsQuotes             func(name string) bool
}

// WriteTable writes a as a table of aligned columns. It quotes nothing unless
// some name cannot do without.
func WriteTable(w io.Writer, a *automata.Automaton) error {
	style := tableStyle{"", "->", "-", needsQuotesAmongSpaces}
	if allStandBare(Names(a)) {
		style.needsQuotes = func(string) bool { return false }
	}
	rows, err := style.rows(a)
	if err != nil {
		return err
	}
	return align(w, rows)
}

// WriteCSV writes a for a spreadsheet. No cell can be taken for a formula, and
// a byte-order mark tells Excel that the arrows are UTF-8.
func WriteCSV(w io.Writer, a *automata.Automaton) error {
	rows, err := tableStyle{"\ufeffstate", "→", "", needsQuotesInCSV}.rows(a)
	if err != nil {
		return err
	}
	out := csv.NewWriter(w)
	for cells := range rows {
		for i, cell := range cells {
			if len(cell) == 1 && strings.Contains("=@-'", cell) { // only a label can be one of these
				cells[i] = "[" + cell + "]"
			}
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// WriteMarkdown writes a as a table in GitHub's Markdown.
func WriteMarkdown(w io.Writer, a *automata.Automaton) error {
	rows, err := tableStyle{"state", "→", "-", needsQuotes}.rows(a)
	if err != nil {
		return err
	}
	underHeader := true
	for cells := range rows {
		for i, cell := range cells {
			cells[i] = markdownText(cell)
		}
		line := "| " + strings.Join(cells, " | ") + " |\n"
		if underHeader {
			line += strings.Repeat("|---", len(cells)) + "|\n"
			underHeader = false
		}
		if _, err := io.WriteString(w, line); err != nil {
			return err
		}
	}
	return nil
}

// markdownText puts a cell in a code span unless it is free of markup.
func markdownText(cell string) string {
	if !strings.ContainsAny(cell, "\\`*_[]<>&|~$:@.#") {
		return cell
	}
	fence := "`"
	for strings.Contains(cell, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		cell = " " + cell + " "
	}
	return fence + strings.ReplaceAll(cell, "|", `\|`) + fence
}

// rows yields the header and then the row of each state.
func (style tableStyle) rows(a *automata.Automaton) (iter.Seq[[]string], error) {
	labels, reads, err := columns(a)
	if err != nil {
		return nil, err
	}
	names := quotedNames(a, style.needsQuotes)
	return func(yield func([]string) bool) {
		more := yield(append([]string{style.corner}, labels...))
		for q := 0; q < a.Len() && more; q++ {
			s := a.State(q)
			cells := []string{names[q]}
			if s.Initial {
				cells[0] = style.arrow + cells[0]
			}
			if s.Final {
				cells[0] += style.arrow
			}
			for _, read := range reads {
				var targets []string
				for _, e := range s.Edges {
					if read == noLetter && e.Epsilon || e.On.Contains(read) {
						targets = append(targets, names[e.To])
					}
				}
				if targets == nil {
					targets = []string{style.noTarget}
				}
				cells = append(cells, strings.Join(targets, ","))
			}
			more = yield(cells)
		}
	}, nil
}

const noLetter = -1

// columns returns the labels, and a letter of each column. The columns cover
// the alphabet, so that it is read back too.
func columns(a *automata.Automaton) (labels []string, reads []rune, err error) {
	classes := Split(a.Alphabet(), a.Alphabet())
	if a.Alphabet().Len() > smallAlphabet {
		classes, err = a.Classes()
		if err != nil {
			return nil, nil, err
		}
		if classes[0].Contains(0) { // "everything else" reads best at the end
			classes = append(classes[1:], classes[0])
		}
	}
	for _, c := range classes {
		for first := range c.Runes() {
			labels, reads = append(labels, Label(c)), append(reads, first)
			break
		}
	}
	hasEpsilon := len(classes) == 0 // a header cannot be empty
	for q := 0; q < a.Len() && !hasEpsilon; q++ {
		hasEpsilon = slices.ContainsFunc(a.State(q).Edges, func(e automata.Edge) bool { return e.Epsilon })
	}
	if hasEpsilon {
		labels, reads = append(labels, epsilon), append(reads, noLetter)
	}
	return labels, reads, nil
}

// maxPadding keeps one long cell from widening every row.
const maxPadding = 40

// align writes rows in columns. It goes over them twice and keeps none.
func align(w io.Writer, rows iter.Seq[[]string]) error {
	var widths []int
	for cells := range rows {
		if widths == nil {
			widths = make([]int, len(cells))
		}
		for i, cell := range cells {
			widths[i] = max(widths[i], min(displayWidth(cell), maxPadding))
		}
	}
	for cells := range rows {
		var line strings.Builder
		for i, cell := range cells {
			line.WriteString(cell)
			line.WriteString(strings.Repeat(" ", 2+max(widths[i]-displayWidth(cell), 0)))
		}
		if _, err := fmt.Fprintln(w, strings.TrimRight(line.String(), " ")); err != nil {
			return err
		}
	}
	return nil
}

func displayWidth(text string) int {
	n := 0
	for _, r := range text {
		n++
		if r > unicode.MaxLatin1 && width.LookupRune(r).Kind() == width.EastAsianWide {
			n++
		}
	}
	return n
}
