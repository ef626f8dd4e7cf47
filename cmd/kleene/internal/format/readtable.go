package format

// A table has a header of labels and a row for each state. An arrow before a
// name marks it initial, and one after it final.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glush/glush/compile/automata"
)

var (
	arrows   = []string{"->", "→", "–>", "—>", "⟶"} // word processors turn the first into the others
	emptySet = []string{"∅", "Ø", "{}", "{ }"}
	noTarget = append([]string{"-", "", "–", "—", "−"}, emptySet...)
)

func isArrow(word string) bool { return slices.Contains(arrows, word) }

type tableReader struct {
	draft
	quotes bool // whether double quotes enclose a name
	titled bool // whether the corner has a title, as in CSV and Markdown

	// emptySubset is the name of the row that a subset construction gives to ∅,
	// if there is one. A cell with ∅ then leads to it.
	emptySubset string
}

// parseTable takes quotes for part of the names if the table is one that
// [WriteTable] writes without quoting, or if it can be read in no other way.
func parseTable(text string, given *automata.Class) (*File, error) {
	quoting := tableReader{draft: draft{given: given}, quotes: true}
	if !strings.Contains(text, `"`) {
		return quoting.table(text)
	}
	bare := tableReader{draft: draft{given: given}}
	bareFile, bareErr := bare.table(text)
	if bareErr == nil && !bare.titled && allStandBare(slices.Collect(maps.Keys(bare.numbers))) {
		return bareFile, nil
	}
	f, err := quoting.table(text)
	if err != nil && bareErr == nil {
		return bareFile, nil
	}
	return f, err
}

func (r *tableReader) table(text string) (*File, error) {
	rows, err := cutCells(text, r.quotes)
	if err != nil {
		return nil, err
	}
	header, rows := rows[0], rows[1:]
	r.titled = header.cells[0] != ""
	labels, err := r.header(header)
	if err != nil {
		return nil, &lineError{header.line, err}
	}
	for _, row := range rows {
		if err := r.state(row.cells[0]); err != nil {
			return nil, &lineError{row.line, err}
		}
	}
	for q, row := range rows {
		for i, cell := range row.cells[1:] {
			for _, target := range r.targets(cell) {
				if err := r.link(q, labels[i], target); err != nil {
					return nil, errorAt(row.line, "under %s: %w; each state needs a row", header.cells[i+1], err)
				}
			}
		}
	}
	return r.finish(rows[0].line, "put -> before a name")
}

// header returns the label of each column, as an edge without a target.
func (r *tableReader) header(header row) ([]automata.Edge, error) {
	var labels []automata.Edge
	seen := map[string]bool{}
	for _, cell := range header.cells[1:] {
		label, err := parseLabel(cell)
		mayBeEmptyWord := cell == "λ" || cell == "Λ" || cell == "$"
		switch {
		case err != nil:
			return nil, fmt.Errorf("in the header, %w", err)
		case seen[cell]:
			return nil, fmt.Errorf("the header has %s twice", cell)
		case cell == sigma:
			label.On = r.sigma(header.line)
		case r.lists([]rune(cell)[0]):
		case mayBeEmptyWord && r.given != nil:
			label = automata.Edge{Epsilon: true}
		case mayBeEmptyWord:
			return nil, fmt.Errorf("%s in the header may be the empty word; write ε or eps for that, or [%[1]s] for the letter", cell)
		case cell == "?" || cell == "\ufffd":
			return nil, fmt.Errorf("%s in the header may be an ε that was lost in saving; write eps for ε, or [%[1]s] for the letter", cell)
		default:
			r.checkLetter(cell, header.line)
		}
		seen[cell] = true
		labels = append(labels, label)
		r.Alphabet = r.Alphabet.Union(label.On)
	}
	return labels, nil
}

// state adds the state that the first cell of a row describes.
func (r *tableReader) state(cell string) error {
	if isSpreadsheetError(cell) {
		return fmt.Errorf("%s is a spreadsheet's error, as it takes -> for a formula; write → there, or format the cells as text", cell)
	}
	var s automata.State
	for _, arrow := range arrows {
		var initial, final bool
		cell, initial = strings.CutPrefix(cell, arrow)
		cell, final = strings.CutSuffix(cell, arrow)
		s.Initial, s.Final = s.Initial || initial, s.Final || final
	}
	s.Name = strings.TrimSpace(cell)
	switch name, quoted := unquote(s.Name); {
	case quoted && r.quotes:
		s.Name = name
	case slices.Contains(emptySet, s.Name) && r.emptySubset != "":
		return fmt.Errorf("the empty set has a second row, as %s", s.Name)
	case slices.Contains(emptySet, s.Name):
		r.emptySubset = s.Name
	case s.Name != "" && !isName(s.Name):
		return fmt.Errorf("%q cannot name a state; the only marks are -> before an initial state and -> after a final one", s.Name)
	}
	return r.add(s.Name, s)
}

// targets returns the names in a cell. Since {1,2} may be one name or two, it
// takes the first reading in which every name has a row.
func (r *tableReader) targets(cell string) []string {
	if r.emptySubset != "" && slices.Contains(emptySet, cell) {
		return []string{r.emptySubset}
	}
	if slices.Contains(noTarget, cell) {
		return nil
	}
	members := cell
	if strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}") {
		members = cell[1 : len(cell)-1]
	}
	plain := strings.Split(members, ",")
	for i := range plain {
		plain[i] = strings.TrimSpace(plain[i])
	}
	braced := strings.Split(cell, ",") // as in {p},{q}
	readings := [][]string{{cell}, plain, braced}
	if r.quotes {
		readings = [][]string{ParseNames(cell), {cell}, plain, braced, ParseNames(members)}
	}
	isUnknown := func(name string) bool { _, err := r.number(name); return err != nil }
	for _, names := range readings {
		if !slices.ContainsFunc(names, isUnknown) {
			return names
		}
	}
	return readings[len(readings)-1]
}
