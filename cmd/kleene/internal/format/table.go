package format

// A table has a header of labels and a row for each state. An arrow before a
// name marks it initial, and one after it final.

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/glush/glush/compile/automata"
)

var (
	arrows   = []string{"->", "→", "–>", "—>", "⟶"} // word processors turn the first into the others
	noTarget = []string{"-", "", "–", "—", "−", "∅", "Ø", "{}", "{ }"}
)

func isArrow(word string) bool { return slices.Contains(arrows, word) }

func parseTable(text string) (*File, error) {
	rows, err := cutCells(text)
	if err != nil {
		return nil, err
	}
	header, rows := rows[0], rows[1:]
	var d draft
	labels, err := parseHeader(header.cells[1:])
	if err != nil {
		return nil, &lineError{header.line, err}
	}
	for _, label := range labels {
		d.Alphabet = d.Alphabet.Union(label.On)
	}
	for _, r := range rows {
		s, err := parseName(r.cells[0])
		if err == nil {
			err = d.add(s.Name, s)
		}
		if err != nil {
			return nil, &lineError{r.line, err}
		}
	}
	for q, r := range rows {
		for i, cell := range r.cells[1:] {
			for _, target := range d.targets(cell) {
				if err := d.link(q, labels[i], strings.TrimSpace(target)); err != nil {
					return nil, errorAt(r.line, "under %s: %w; each state needs a row", header.cells[i+1], err)
				}
			}
		}
	}
	return d.finish(rows[0].line, "put -> before a name")
}

func parseHeader(cells []string) ([]automata.Edge, error) {
	labels := make([]automata.Edge, len(cells))
	seen := map[string]bool{}
	for i, cell := range cells {
		var err error
		if labels[i], err = parseLabel(cell); err != nil {
			return nil, fmt.Errorf("in the header, %w", err)
		}
		switch {
		case seen[cell]:
			return nil, fmt.Errorf("the header has %s twice", cell)
		case cell == "λ" || cell == "Λ" || cell == "$":
			return nil, fmt.Errorf("%s in the header may be the empty word; write ε or eps for that, or [%[1]s] for the letter", cell)
		case cell == "?" || cell == "\ufffd":
			return nil, fmt.Errorf("%s in the header may be an ε that was lost in saving; write eps for ε, or [%[1]s] for the letter", cell)
		}
		seen[cell] = true
	}
	return labels, nil
}

func parseName(cell string) (automata.State, error) {
	var s automata.State
	if slices.Contains([]string{"#NAME?", "#ERROR!", "#VALUE!"}, cell) || strings.HasPrefix(cell, "Err:") {
		return s, fmt.Errorf("%s is a spreadsheet's error, as it takes -> for a formula; write → there, or format the cells as text", cell)
	}
	for _, arrow := range arrows {
		var initial, final bool
		cell, initial = strings.CutPrefix(cell, arrow)
		cell, final = strings.CutSuffix(cell, arrow)
		s.Initial, s.Final = s.Initial || initial, s.Final || final
	}
	s.Name = strings.TrimSpace(cell)
	if s.Name != "" && !isName(s.Name) {
		return s, fmt.Errorf("%q cannot name a state; the only marks are -> before an initial state and -> after a final one", s.Name)
	}
	return s, nil
}

// isName refuses what is likely another book's way to mark a state.
func isName(name string) bool {
	isMark := func(r rune) bool {
		return strings.ContainsRune("*<>?", r) || '←' <= r && r <= '⇿' || '⟰' <= r && r <= '⟿'
	}
	return !slices.Contains(noTarget, name) && !strings.ContainsFunc(name, isMark) && name[0] != '-' && name[0] != '+' && name[0] != '\''
}

// targets splits a cell, unless all of it is one name, as {1,2} may be.
func (d *draft) targets(cell string) []string {
	if _, ok := d.numbers[cell]; ok {
		return []string{cell}
	}
	if slices.Contains(noTarget, cell) {
		return nil
	}
	if strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}") {
		cell = cell[1 : len(cell)-1]
	}
	return strings.Split(cell, ",")
}

// WriteTable writes a as a table. If a name would not read back, all states go
// by their numbers.
func WriteTable(w io.Writer, a *automata.Automaton) error {
	names := Names(a)
	if slices.ContainsFunc(names, func(name string) bool {
		return !isName(name) || strings.ContainsRune(name, ',') || strings.ContainsFunc(name, unicode.IsSpace)
	}) {
		for q := range names {
			names[q] = strconv.Itoa(q)
		}
	}
	return WriteNamedTable(w, a, names)
}

// Names returns the names of the states of a.
func Names(a *automata.Automaton) []string {
	names := make([]string, a.Len())
	for q := range names {
		names[q] = a.State(q).Name
	}
	return names
}

// WriteNamedTable writes a as a table, with the given names for its states.
func WriteNamedTable(w io.Writer, a *automata.Automaton, names []string) error {
	header, reads, err := columns(a)
	if err != nil {
		return err
	}
	return align(w, func(yield func([]string) bool) {
		for q, more := 0, yield(header); q < a.Len() && more; q++ {
			s := a.State(q)
			cells := []string{names[q]}
			if s.Initial {
				cells[0] = "->" + cells[0]
			}
			if s.Final {
				cells[0] += "->"
			}
			for _, read := range reads {
				var targets []string
				for _, e := range s.Edges {
					if read == noLetter && e.Epsilon || e.On.Contains(read) {
						targets = append(targets, names[e.To])
					}
				}
				if targets == nil {
					targets = noTarget[:1]
				}
				cells = append(cells, strings.Join(targets, ","))
			}
			more = yield(cells)
		}
	})
}

const noLetter = -1

// columns returns the header, and a letter of each column. The columns cover
// the alphabet, so that it is read back too.
func columns(a *automata.Automaton) (header []string, reads []rune, err error) {
	classes := Split(a.Alphabet(), a.Alphabet())
	if a.Alphabet().Len() > smallAlphabet {
		if classes, err = a.Classes(); err != nil {
			return nil, nil, err
		}
		if classes[0].Contains(0) { // "everything else" reads best at the end
			classes = append(classes[1:], classes[0])
		}
	}
	header = []string{""}
	for _, c := range classes {
		for first := range c.Runes() {
			header, reads = append(header, Label(c)), append(reads, first)
			break
		}
	}
	hasEpsilon := len(classes) == 0 // a header cannot be empty
	for q := 0; q < a.Len() && !hasEpsilon; q++ {
		hasEpsilon = slices.ContainsFunc(a.State(q).Edges, func(e automata.Edge) bool { return e.Epsilon })
	}
	if hasEpsilon {
		header, reads = append(header, epsilon), append(reads, noLetter)
	}
	return header, reads, nil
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
		if n++; r > unicode.MaxLatin1 && width.LookupRune(r).Kind() == width.EastAsianWide {
			n++
		}
	}
	return n
}
