package printer

// This file lays lines out as ripgrep does. A text here is a line or, for a
// match that spans lines, a run of them, and it includes its terminator.

import (
	"bytes"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

// RipgrepOptions are the further options of ripgrep's layout.
type RipgrepOptions struct {
	JSON       bool
	Stats      bool // matches are counted
	Column     bool
	PerMatch   bool // a line is printed once for each match
	Multiline  bool
	Trim       bool
	MaxColumns int // 0 for no limit
	Preview    bool
	LineEnd    string // "\n", "\r\n" or "\x00"

	MatchField, ContextField string  // what follows each prefix
	Styles                   *Styles // nil for no colour
}

// A span is a range of a text.
type span struct{ start, end int }

// A passage is a text that is being printed.
type passage struct {
	*Line
	text    []byte
	matches []span
	unlit   bool // the rest of a selected line gets no style
}

func (p *Printer) ripgrepLine(l *Line) {
	r := p.opt.Ripgrep
	text := l.Text
	if !l.Unended {
		text = text[:len(text)+1]
	}
	if r.JSON {
		p.ripgrepMessage(l, text)
		return
	}
	if !p.begun {
		p.beginFile()
	}
	t := p.passage(l, text)
	switch {
	case len(t.text) == 0 && r.Multiline && l.Selected:
	case r.Multiline && l.Selected:
		p.spanningLines(&t)
	case len(t.matches) == 0:
		p.prefixes(&t, 0, 0, -1)
		p.body(&t, span{0, len(t.text)}, nil)
	case p.opt.OnlyMatching:
		for i, m := range t.matches {
			p.prefixes(&t, 0, m.start, m.start)
			p.body(&t, m, t.matches[i:i+1])
		}
	case r.PerMatch:
		for i, m := range t.matches {
			p.prefixes(&t, 0, m.start, m.start)
			p.body(&t, span{0, len(t.text)}, t.matches[i:i+1])
		}
	default:
		p.prefixes(&t, 0, 0, t.matches[0].start)
		p.body(&t, span{0, len(t.text)}, t.matches)
	}
}

// matchesOf yields the matches in a text, and counts them. None begins at its very end.
func (p *Printer) matchesOf(l *Line, text []byte) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if l.Matches == nil {
			return
		}
		for loc := l.Matches.Next(); loc != nil; loc = l.Matches.Next() {
			if loc[0] == len(text) {
				continue
			}
			if l.Selected {
				p.tally.Matches++
			}
			yield(loc) // no caller stops early
		}
	}
}

// passage gathers the matches of a text, and makes the replacements.
func (p *Printer) passage(l *Line, text []byte) passage {
	p.spans, p.replaced = p.spans[:0], p.replaced[:0]
	done := 0
	for loc := range p.matchesOf(l, text) {
		m := span{loc[0], loc[1]}
		if p.opt.Replace != nil {
			p.replaced = append(p.replaced, text[done:loc[0]]...)
			m.start = len(p.replaced)
			p.replaced = p.opt.Replace.expand(p.replaced, text, loc)
			m.end, done = len(p.replaced), loc[1]
		}
		p.spans = append(p.spans, m)
	}
	if p.opt.Replace != nil && len(p.spans) > 0 {
		p.replaced = append(p.replaced, text[done:]...)
		text = p.replaced
	}
	return passage{Line: l, text: text, matches: p.spans}
}

// prefixes prints what goes before a line of a passage, given its place
// there as a count of lines, an offset, and a column that is negative if unknown.
func (p *Printer) prefixes(t *passage, line, offset, column int) {
	r := p.opt.Ripgrep
	field := r.ContextField
	if t.Selected {
		field = r.MatchField
	}
	if p.showName && !p.opt.Heading {
		p.fileName()
		if p.opt.NullAfterName {
			p.buf = append(p.buf, 0)
		} else {
			p.buf = append(p.buf, field...)
		}
	}
	var lineStyle, columnStyle string
	if r.Styles != nil {
		lineStyle, columnStyle = r.Styles.line, r.Styles.column
	}
	if p.opt.LineNumbers {
		p.field(lineStyle, t.Number+int64(line), field)
	}
	if r.Column && column >= 0 {
		p.field(columnStyle, int64(column)+1, field)
	}
	if p.opt.ByteOffsets {
		p.field(columnStyle, t.Offset+int64(offset), field)
	}
}

func (p *Printer) field(style string, n int64, end string) {
	if p.opt.Ripgrep.Styles == nil {
		p.buf = append(strconv.AppendInt(p.buf, n, 10), end...)
		return
	}
	p.setStyle(style)
	p.buf = strconv.AppendInt(p.buf, n, 10)
	p.setStyle("")
	p.buf = append(p.buf, end...)
}

// body prints a part of a passage as one line, with some matches marked.
func (p *Printer) body(t *passage, line span, marked []span) {
	whole := line
	line = p.trimmed(t.text, line)
	styled := len(marked) > 0 && p.matchStyle() != ""
	switch {
	case styled && p.tooLong(whole):
		p.longLine(t, line, marked)
	case styled:
		p.marked(t, line, marked)
		p.endOwnLine()
	case p.tooLong(line):
		// Ripgrep cuts the line out here, but not its matches' offsets.
		p.longLine(&passage{t.Line, t.text[line.start:line.end], t.matches, false}, span{0, line.end - line.start}, t.matches)
	default:
		text := t.text[line.start:line.end]
		p.write(text)
		if len(text) == 0 || text[len(text)-1] != p.terminator {
			p.buf = append(p.buf, p.newline...)
		}
		p.lineDone()
	}
}

// matchStyle returns "" if matches are not marked.
func (p *Printer) matchStyle() string {
	if s := p.opt.Ripgrep.Styles; s != nil {
		return s.match
	}
	return ""
}

func (p *Printer) tooLong(line span) bool {
	limit := p.opt.Ripgrep.MaxColumns
	return limit > 0 && line.end-line.start > limit
}

// trimmed drops the white space that begins a line, if that is asked for.
func (p *Printer) trimmed(text []byte, line span) span {
	for p.opt.Ripgrep.Trim && line.start < line.end {
		c := text[line.start]
		if strings.IndexByte(" \t\n\v\f\r", c) < 0 || strings.IndexByte(p.newline, c) >= 0 {
			break
		}
		line.start++
	}
	return line
}

// unended drops the terminator of a line.
func (p *Printer) unended(text []byte, line span) span {
	if line.start < line.end && text[line.end-1] == p.terminator {
		line.end--
		if len(p.newline) > 1 && line.start < line.end && text[line.end-1] == '\r' {
			line.end--
		}
	}
	return line
}

// marked prints a line without its terminator, and with its matches in their style.
func (p *Printer) marked(t *passage, line span, matches []span) {
	line = p.unended(t.text, line)
	styles := p.opt.Ripgrep.Styles
	if styles == nil || len(matches) == 0 {
		p.write(t.text[line.start:line.end])
		return
	}
	highlight := ""
	if t.Selected && !t.unlit && styles.highlight != "" {
		highlight = styles.highlight
		p.setStyle(highlight)
	}
	for len(matches) > 0 && matches[0].start < line.end {
		m := matches[0]
		// Matches that touch are marked as one.
		for matches = matches[1:]; len(matches) > 0 && matches[0].start == m.end; matches = matches[1:] {
			m.end = matches[0].end
		}
		m = span{max(m.start, line.start), min(m.end, line.end)}
		if m.start < m.end {
			p.write(t.text[line.start:m.start])
			p.setStyle(styles.match)
			p.write(t.text[m.start:m.end])
			p.setStyle(highlight)
			line.start = m.end
		}
	}
	p.write(t.text[line.start:line.end])
	if highlight != "" {
		p.setStyle("")
	}
}

// longLine prints what stands for a line that is too long.
func (p *Printer) longLine(t *passage, line span, matches []span) {
	switch {
	case p.opt.Ripgrep.Preview:
		p.preview(t, line, matches)
	case len(t.matches) > 0 && !p.opt.OnlyMatching:
		p.buf = fmt.Appendf(p.buf, "[Omitted long line with %d matches]", len(t.matches))
	case t.Selected:
		p.buf = append(p.buf, "[Omitted long matching line]"...)
	default:
		p.buf = append(p.buf, "[Omitted long context line]"...)
	}
	p.endOwnLine()
}

// preview prints as many characters, as a reader counts them, as a line may have bytes.
func (p *Printer) preview(t *passage, line span, matches []span) {
	rest, state := t.text[line.start:line.end], -1
	for n := 0; n < p.opt.Ripgrep.MaxColumns && len(rest) > 0; n++ {
		_, rest, _, state = uniseg.FirstGraphemeCluster(rest, state)
	}
	cut := line.end - len(rest)
	p.marked(t, span{line.start, cut}, matches)
	more := 0
	for _, m := range matches {
		if cut <= m.start && m.start < line.end {
			more++
		}
	}
	switch {
	case len(matches) == 0:
		p.buf = append(p.buf, " [... omitted end of long line]"...)
	case more == 1:
		p.buf = append(p.buf, " [... 1 more match]"...)
	default:
		p.buf = fmt.Appendf(p.buf, " [... %d more matches]", more)
	}
}

// spanningLines prints a passage whose matches may span lines.
func (p *Printer) spanningLines(t *passage) {
	t.unlit = p.opt.OnlyMatching || p.opt.Ripgrep.PerMatch
	ahead := t.matches // those that do not end before the line
	for n, start := 0, 0; start < len(t.text); n++ {
		line := span{start, len(t.text)}
		if i := bytes.IndexByte(t.text[start:], p.terminator); i >= 0 {
			line.end = start + i + 1
		}
		for len(ahead) > 1 && ahead[0].end <= start && ahead[0].start < start {
			ahead = ahead[1:]
		}
		p.spanningLine(t, n, line, ahead)
		start = line.end
	}
}

// spanningLine prints the line of a passage that has n before it.
func (p *Printer) spanningLine(t *passage, n int, line span, ahead []span) {
	switch {
	case len(t.matches) == 0:
		p.prefixes(t, n, line.start, -1)
		p.body(t, line, nil)
	case p.opt.OnlyMatching:
		line = p.trimmed(t.text, p.unended(t.text, line))
		for i := 0; i < len(ahead) && ahead[i].start < line.end; i++ {
			m := ahead[i]
			if part := (span{max(m.start, line.start), min(m.end, line.end)}); part.start < part.end {
				p.prefixes(t, n, m.start, m.start)
				p.markedOrLong(t, part, ahead[i:i+1])
			}
		}
	case p.opt.Ripgrep.PerMatch:
		for i := 0; i < len(ahead) && ahead[i].start < line.end; i++ {
			if m := ahead[i]; m.start >= line.start && m.end > line.start {
				p.prefixes(t, n, line.start, m.start-line.start)
				p.markedOrLong(t, p.trimmed(t.text, p.unended(t.text, line)), ahead[i:i+1])
			}
		}
	default:
		p.prefixes(t, n, line.start, t.matches[0].start)
		p.markedOrLong(t, p.trimmed(t.text, line), ahead)
	}
}

func (p *Printer) markedOrLong(t *passage, line span, matches []span) {
	if p.tooLong(line) {
		p.longLine(t, line, matches)
		return
	}
	p.marked(t, line, matches)
	p.endOwnLine()
}

// BinaryNotice says, on standard output as ripgrep does, that a file with a match is binary.
func (p *Printer) BinaryNotice(nulAt int64, stopped bool) {
	p.Spill()
	p.slot.Group(nil)
	if p.showName {
		p.fileName()
		p.buf = append(p.buf, ": "...)
	}
	what := "binary file matches"
	if stopped {
		what = "WARNING: stopped searching binary file after match"
	}
	p.buf = fmt.Appendf(p.buf, `%s (found "\0" byte around offset %d)`, what, nulAt)
	p.endLine('\n')
}
