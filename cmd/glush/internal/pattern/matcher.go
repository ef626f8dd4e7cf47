package pattern

// The engine knows one line end, the newline. CRLF costs other files next to
// nothing: a line that matches and ends in CR is tried again without it, and
// only a pattern with $ makes us look for CRs beforehand.

import (
	"bytes"
	"iter"

	"github.com/glush/glush/cmd/glush/internal/census"
)

// A filter is an --and or a --not.
type filter struct {
	*finder
	wanted bool
}

// A Matcher finds the lines that a [Query] selects. It is safe for concurrent use.
type Matcher struct {
	main     *finder // of Query.Any
	filters  []filter
	shown    *finder  // whose matches are printed: main, and the wanted filters
	names    []string // of shown's groups
	cr       crUse
	mark     markUse
	crlf     bool
	nullData bool
	bytes    bool
	unicode  bool // some pattern goes beyond ASCII
	spans    bool // a match may span lines
	trimsCR  bool // a match may end in a CR that only $ has passed over
	standsIn bool // U+FFFD in the text must be replaced

	splitsRunes bool // as for ripgrep, an empty match may lie inside a rune
	namesNUL    bool // some pattern in Rust's syntax asks for a NUL
	searchStart bool // some pattern has \G
	offsets     bool // the caller will ask where the matches are
}

// NeedsUTF8 reports whether some pattern has a character that legacy encodings spell otherwise.
func (m *Matcher) NeedsUTF8() bool { return m.unicode && !m.bytes }

// NamesNUL reports whether a pattern in Rust's syntax, other than plain text, asks for a NUL.
func (m *Matcher) NamesNUL() bool { return m.namesNUL }

// Names returns the names of the groups by number, "" for those without one.
// Groups are numbered through all the patterns, and 0 is the whole match.
func (m *Matcher) Names() []string { return m.names }

// Explain describes how the search runs.
func (m *Matcher) Explain() string {
	report := m.main.Explain().String()
	if m.Backtracks() {
		report = "A wider pattern picks candidate lines, and a backtracker confirms them.\n" + report
	}
	return report
}

// Content returns a line without the CR of its CRLF.
func (m *Matcher) Content(line []byte) []byte {
	if n := len(line); m.crlf && n > 0 && line[n-1] == '\r' {
		return line[:n-1]
	}
	return line
}

// Lines yields the start and the end, before the terminator, of each matching
// line in a block of whole lines. It may use and replace *scratch. It ends
// early at a line that sets [Cursor.Err].
func (c *Cursor) Lines(block []byte, scratch *[]byte) iter.Seq2[int, int] {
	m := c.m
	block = m.view(block)
	if m.nullData {
		return c.records(block)
	}
	return func(yield func(int, int) bool) {
		if m.main.framed != nil && len(block) >= minFramed {
			if re, err := m.main.framed.compiled(); err == nil { // the newlines may have taken it over a limit
				m.framedLines(re, block, func(start, end int) bool {
					return (!c.passes(m.Content(block[start:end]), start) || yield(start, end)) && c.err == nil
				})
				return
			}
		}
		text := block
		masked := m.crlf && m.cr.hides && bytes.IndexByte(block, '\r') >= 0
		if masked {
			*scratch = census.MaskCRs((*scratch)[:0], block)
			text = *scratch
		}
		for start, end := range m.main.Lines(text) {
			if start == len(block) || masked && start > 0 && block[start-1] == '\r' {
				continue // not a line of the block
			}
			if masked && end < len(block) && block[end] == '\r' {
				end++
			}
			line := m.Content(block[start:end])
			if !masked && m.cr.adds && len(line) < end-start && !m.main.Match(line) {
				continue
			}
			if c.passes(line, start) && !yield(start, end) || c.err != nil {
				return
			}
		}
	}
}

// records is Lines for NUL-terminated lines. The engine's anchors cannot see
// a NUL, so each is a text of its own.
func (c *Cursor) records(block []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for start := 0; start < len(block); {
			record, _, _ := bytes.Cut(block[start:], []byte{0})
			if c.m.main.Match(record) && c.passes(record, start) && !yield(start, start+len(record)) || c.err != nil {
				return
			}
			start += len(record) + 1
		}
	}
}

// Selects reports whether one line, given without its terminator, matches.
func (m *Matcher) Selects(line []byte) bool {
	line = m.view(m.Content(line))
	return m.main.Match(line) && m.Cursor().passes(line, 0)
}

// passes reports whether the query selects a line, at an offset, that the main Regexp has matched.
func (c *Cursor) passes(line []byte, offset int) bool {
	return c.m.main.parts == nil && c.m.filters == nil || c.confirmLine(line, offset)
}
