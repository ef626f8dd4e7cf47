package format

// A name stands in a table as it is if it can, and otherwise between double
// quotes, with its own quotes doubled. A comma needs none inside brackets, so
// subsets and pairs read as they do in a worked solution: {1,3} and (A,B).

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/glush/glush/compile/automata"
)

// Names returns the names of the states of a.
func Names(a *automata.Automaton) []string {
	names := make([]string, a.Len())
	for q := range names {
		names[q] = a.State(q).Name
	}
	return names
}

// isName refuses what is likely another book's way to mark a state.
func isName(name string) bool {
	isMark := func(r rune) bool {
		return strings.ContainsRune("*<>?", r) || '←' <= r && r <= '⇿' || '⟰' <= r && r <= '⟿'
	}
	return !slices.Contains(noTarget, name) && !strings.ContainsFunc(name, isMark) && !strings.ContainsAny(name[:1], "-+'")
}

// isSpreadsheetError reports whether a cell is what remains of a formula.
func isSpreadsheetError(cell string) bool {
	return slices.Contains([]string{"#NAME?", "#ERROR!", "#VALUE!"}, cell) || strings.HasPrefix(cell, "Err:")
}

// needsQuotes reports whether name would be misread in a cell of any table.
func needsQuotes(name string) bool {
	members, balanced := splitList(name)
	return !isName(name) || !balanced || len(members) > 1 || name != strings.TrimSpace(name) ||
		strings.Contains(name, `"`) || strings.HasPrefix(name, "`") || isSpreadsheetError(name) || isRule(name+" -")
}

// needsQuotesAmongSpaces is needsQuotes where spaces separate the cells.
func needsQuotesAmongSpaces(name string) bool {
	return needsQuotes(name) || strings.ContainsFunc(name, unicode.IsSpace)
}

// needsQuotesInCSV is needsQuotes where a spreadsheet could run a cell as a formula.
func needsQuotesInCSV(name string) bool {
	return needsQuotes(name) || strings.ContainsAny(name[:1], "=@")
}

// standsBare reports whether name reads back from a plain table that quotes
// nothing. There a quote or a lone bracket is an ordinary character.
func standsBare(name string) bool {
	if inner, quoted := unquote(name); quoted && !standsBare(inner) {
		return false
	}
	isSeparator := func(r rune) bool { return r == ',' || unicode.IsSpace(r) }
	return isName(name) && !strings.ContainsFunc(name, isSeparator) && strings.HasPrefix(name, "{") == strings.HasSuffix(name, "}") &&
		!strings.HasPrefix(name, "```") && !isSpreadsheetError(name) && !isRule(name+" -")
}

// allStandBare reports whether a plain table with these names needs no quotes.
func allStandBare(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !standsBare(name) })
}

// quotedNames returns the names of a, with quotes around those that need them.
func quotedNames(a *automata.Automaton, need func(name string) bool) []string {
	names := Names(a)
	for q, name := range names {
		if need(name) {
			names[q] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return names
}

// unquote returns the name that text stands for, and whether it was quoted.
// Needless quotes are part of the name: the first release wrote such names bare.
func unquote(text string) (name string, quoted bool) {
	if len(text) < 3 || text[0] != '"' || text[len(text)-1] != '"' {
		return text, false
	}
	inner := text[1 : len(text)-1]
	name = strings.ReplaceAll(inner, `""`, `"`)
	if strings.Count(inner, `"`) != 2*strings.Count(name, `"`) || !needsQuotesAmongSpaces(name) && !needsQuotesInCSV(name) {
		return text, false
	}
	return name, true
}

// splitList cuts text at the commas outside brackets and quotes, and reports
// whether every bracket has its partner.
func splitList(text string) (members []string, balanced bool) {
	depth, start, quoted := 0, 0, false
	balanced = true
	for i, r := range text {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted:
		case strings.ContainsRune("([{⟨", r):
			depth++
		case strings.ContainsRune(")]}⟩", r):
			depth--
			balanced = balanced && depth >= 0
		case r == ',' && depth == 0:
			members = append(members, text[start:i])
			start = i + 1
		}
	}
	return append(members, text[start:]), balanced && depth == 0
}

// ParseNames reads a list of names as a cell of a table has it.
func ParseNames(list string) []string {
	names, _ := splitList(list)
	for i, name := range names {
		names[i], _ = unquote(strings.TrimSpace(name))
	}
	return names
}

// A nameSet makes names unique, for the formats that let states share one.
type nameSet map[string]bool

// unique returns name, or if that is taken, name with the state's number q.
func (taken nameSet) unique(name string, q int) string {
	for taken[name] {
		name += "_" + strconv.Itoa(q)
	}
	taken[name] = true
	return name
}
