package format

// A table's text is cut into cells at bars, tabs, semicolons, commas or spaces.
// A separator is accepted only if it gives every row as many cells as the header
// asks for, so a cell that is missing or split in two never shifts the others.

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type row struct {
	line  int
	cells []string
}

// cutCells returns the header and the other rows, all of one width. The first
// cell of the header is the corner. With quotes, a space between double quotes
// separates nothing.
func cutCells(text string, quotes bool) ([]row, error) {
	if start := strings.ToLower(text[:min(len(text), 6)]); len(start) == 6 && start[:4] == "sep=" && start[5] == '\n' {
		text = text[5:] // a spreadsheet's note of its separator
	}
	text, ruled := dropRules(text)
	header, _, _ := strings.Cut(strings.TrimLeft(text, " \n"), "\n")
	if ruled && strings.Contains(header, "|") {
		if rows, err := square(cutAtBars(text)); err == nil || strings.Count(text, "|") > strings.Count(header, "|") {
			return rows, err
		}
	}
	var first error
	for _, separator := range "\t;," {
		if !strings.ContainsRune(header, separator) {
			continue
		}
		rows, err := cutAt(text, separator)
		if err == nil {
			rows, err = square(rows)
		}
		if err == nil {
			return rows, nil
		}
		if first == nil {
			first = err
		}
	}
	rows, err := square(cutAtSpaces(text, quotes))
	if err != nil && first != nil {
		return nil, first
	}
	return rows, err
}

// dropRules empties the lines that are drawn between rows, such as |---|---|,
// and reports whether there were any.
func dropRules(text string) (_ string, ruled bool) {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if isRule(line) {
			lines[i], ruled = "", true
		}
	}
	return strings.Join(lines, "\n"), ruled
}

func isRule(line string) bool {
	return strings.Trim(line, "-=|+: \t") == "" && (strings.Contains(line, "--") || strings.Contains(line, "==") || strings.Contains(line, "|-"))
}

// cutAtBars reads a table in Markdown.
func cutAtBars(text string) []row {
	var rows []row
	for i, line := range strings.Split(text, "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		r := row{line: i + 1}
		for more := true; more; {
			var cell string
			cell, line, more = cutMarkdownCell(line)
			r.cells = append(r.cells, cell)
		}
		rows = append(rows, r)
	}
	return rows
}

// cutMarkdownCell cuts off the text before the next bar. A cell that is a code
// span stands for its content, in which \| is a bar.
func cutMarkdownCell(line string) (cell, rest string, more bool) {
	line = strings.TrimSpace(line)
	inside := strings.TrimLeft(line, "`")
	if fence := line[:len(line)-len(inside)]; fence != "" {
		code, after, closed := strings.Cut(inside, fence)
		gap, rest, more := strings.Cut(after, "|")
		if closed && strings.TrimSpace(gap) == "" {
			return strings.TrimSpace(strings.ReplaceAll(code, `\|`, "|")), rest, more
		}
	}
	cell, rest, more = strings.Cut(line, "|")
	return strings.TrimSpace(cell), rest, more
}

func cutAt(text string, separator rune) ([]row, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	var rows []row
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, &lineError{bad.Line, bad.Err}
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
			if strings.HasPrefix(cells[i], "'-") { // how a spreadsheet marks text that is no formula
				cells[i] = cells[i][1:]
			}
		}
		if strings.Join(cells, "") != "" {
			line, _ := r.FieldPos(0)
			rows = append(rows, row{line, cells})
		}
	}
}

// cutAtSpaces keeps "1, 3" and "-> A" together, except in the header.
func cutAtSpaces(text string, quotes bool) []row {
	var rows []row
	for i, line := range strings.Split(text, "\n") {
		var cells [][]string // the words of each cell
		previous := ""
		for _, word := range words(line, quotes && len(rows) > 0) {
			n := len(cells)
			inList := strings.HasSuffix(previous, ",") || word[0] == ',' || previous == "{" || word == "}"
			inName := n == 1 && (isArrow(word) || isArrow(previous) && len(cells[0]) == 1)
			if len(rows) > 0 && n > 0 && (inList || inName) {
				cells[n-1] = append(cells[n-1], word)
			} else {
				cells = append(cells, []string{word})
			}
			previous = word
		}
		r := row{line: i + 1}
		for _, cell := range cells {
			r.cells = append(r.cells, strings.Join(cell, ""))
		}
		if len(cells) > 0 {
			rows = append(rows, r)
		}
	}
	return rows
}

// words cuts line at spaces, except, with quotes, at those between double quotes.
func words(line string, quotes bool) []string {
	var words []string
	start, quoted := 0, false
	for i, r := range line + " " {
		quoted = quoted != (quotes && r == '"')
		if unicode.IsSpace(r) && (!quoted || i == len(line)) {
			if start < i {
				words = append(words, line[start:i])
			}
			start = i + utf8.RuneLen(r)
		}
	}
	return words
}

// isCorner reports whether a first cell of the header can be a title for the
// names below it, and not a letter.
func isCorner(cell string) bool {
	_, err := parseLabel(cell)
	return err != nil || slices.Contains([]string{"δ", "Δ", "Q", "q", `\`}, cell)
}

// square checks the widths of the rows, gives the header a corner if it has
// none, and drops the columns that are empty from top to bottom.
func square(rows []row) ([]row, error) {
	if len(rows) == 0 {
		return nil, errorAt(1, "the file is empty; a table has a header of letters and a row for each state")
	}
	header := &rows[0]
	if len(rows) == 1 {
		return nil, errorAt(header.line, "the table has a header and no states")
	}
	corner := header.cells[0]
	if !isCorner(corner) || len(rows[1].cells) == len(header.cells)+1 && corner != "" {
		header.cells = slices.Insert(header.cells, 0, "")
	}
	for _, r := range rows[1:] {
		if len(r.cells) != len(header.cells) {
			return nil, errorAt(r.line, "cells after the name: %d, but letters in the header (line %d): %d; write - for no target, and nothing above the header",
				len(r.cells)-1, header.line, len(header.cells)-1)
		}
	}
	dropEmptyColumns(rows)
	switch {
	case len(header.cells) == 1:
		return nil, errorAt(header.line, "the header has no letters; the table must begin with them, and have no title")
	case !isCorner(header.cells[0]):
		return nil, errorAt(header.line, "the letter %s stands above the names of the states", header.cells[0])
	case slices.Contains(header.cells[1:], ""):
		return nil, errorAt(header.line, "a column has no letter in the header, which must be the first line")
	}
	return rows, nil
}

func dropEmptyColumns(rows []row) {
	used := make([]bool, len(rows[0].cells))
	for _, r := range rows {
		for i, cell := range r.cells {
			used[i] = used[i] || cell != ""
		}
	}
	for i, r := range rows {
		rows[i].cells = r.cells[:0]
		for j, cell := range r.cells {
			if used[j] {
				rows[i].cells = append(rows[i].cells, cell)
			}
		}
	}
}
