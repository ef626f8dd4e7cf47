package printer

// This file writes ripgrep's JSON messages, and its totals.

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"time"
	"unicode/utf8"
)

// A Tally is ripgrep's statistics, of one file or of all.
type Tally struct {
	Elapsed              time.Duration
	Files, MatchingFiles int64
	Searched, Printed    int64 // bytes
	Lines, Matches       int64
}

// Tally returns what the printer knows of the present file: the matches and bytes that it has printed.
func (p *Printer) Tally() Tally {
	t := p.tally
	t.Printed = p.spilled + int64(len(p.buf))
	return t
}

// Add adds another tally.
func (t *Tally) Add(u Tally) {
	*t = Tally{t.Elapsed + u.Elapsed, t.Files + u.Files, t.MatchingFiles + u.MatchingFiles,
		t.Searched + u.Searched, t.Printed + u.Printed, t.Lines + u.Lines, t.Matches + u.Matches}
}

// Report returns what ripgrep's --stats prints.
func (t *Tally) Report(total time.Duration) string {
	return fmt.Sprintf("\n%d matches\n%d matched lines\n%d files contained matches\n%d files searched\n%d bytes printed\n%d bytes searched\n"+
		"%.6f seconds spent searching\n%.6f seconds total\n",
		t.Matches, t.Lines, t.MatchingFiles, t.Files, t.Printed, t.Searched, t.Elapsed.Seconds(), total.Seconds())
}

// Summary returns the last of ripgrep's JSON messages.
func (t *Tally) Summary(total time.Duration) string {
	duration := func(d time.Duration) string {
		return fmt.Sprintf(`{"human":"%.6fs","nanos":%d,"secs":%d}`, d.Seconds(), d%time.Second, d/time.Second)
	}
	return fmt.Sprintf(`{"data":{"elapsed_total":%s,"stats":{"bytes_printed":%d,"bytes_searched":%d,"elapsed":%s,`+
		`"matched_lines":%d,"matches":%d,"searches":%d,"searches_with_match":%d}},"type":"summary"}`+"\n",
		duration(total), t.Printed, t.Searched, duration(t.Elapsed), t.Lines, t.Matches, t.Files, t.MatchingFiles)
}

func (p *Printer) beginMessage(kind string) {
	p.buf = append(append(append(p.buf, `{"type":"`...), kind...), `","data":{`...)
	p.data("path", p.name)
}

func (p *Printer) endMessage() {
	p.buf = append(p.buf, "}}"...)
	p.endLine('\n')
}

// data writes a member whose value is a text, in base64 if it is not UTF-8.
func (p *Printer) data(name string, text []byte) {
	p.key(name, "")
	if utf8.Valid(text) {
		p.buf = append(p.buf, `{"text":`...)
		p.jsonString(text, "\b\t\n\f\r")
	} else {
		p.buf = append(base64.StdEncoding.AppendEncode(append(p.buf, `{"bytes":"`...), text), '"')
	}
	p.buf = append(p.buf, '}')
}

// numberOrNull writes a member that is a number if it is known.
func (p *Printer) numberOrNull(name string, n int64, known bool) {
	p.key(name, "")
	if known {
		p.buf = strconv.AppendInt(p.buf, n, 10)
	} else {
		p.buf = append(p.buf, "null"...)
	}
}

func (p *Printer) ripgrepMessage(l *Line, text []byte) {
	if !p.begun {
		p.begun = true
		p.beginMessage("begin")
		p.endMessage()
	}
	if l.Selected {
		p.beginMessage("match")
	} else {
		p.beginMessage("context")
	}
	p.data("lines", text)
	p.numberOrNull("line_number", l.Number, p.opt.LineNumbers)
	p.jsonNumber("absolute_offset", l.Offset)
	p.buf = append(p.buf, `,"submatches":[`...)
	opening := "{"
	for loc := range p.matchesOf(l, text) {
		p.buf, opening = append(p.buf, opening...), ",{"
		p.data("match", text[loc[0]:loc[1]])
		if p.opt.Replace != nil {
			p.data("replacement", p.shown(text, loc))
		}
		p.jsonNumber("start", int64(loc[0]))
		p.jsonNumber("end", int64(loc[1]))
		p.buf = append(p.buf, '}')
	}
	p.buf = append(p.buf, ']')
	p.endMessage()
}

// EndMessages closes the JSON messages about a file, if there were any.
func (p *Printer) EndMessages(t Tally, nulAt int64, hasNUL bool) {
	if !p.begun {
		return
	}
	p.beginMessage("end")
	p.numberOrNull("binary_offset", nulAt, hasNUL)
	p.buf = fmt.Appendf(p.buf, `,"stats":{"elapsed":{"secs":%d,"nanos":%d,"human":"%.6fs"},"searches":%d,"searches_with_match":%d,`+
		`"bytes_searched":%d,"bytes_printed":%d,"matched_lines":%d,"matches":%d}`,
		t.Elapsed/time.Second, t.Elapsed%time.Second, t.Elapsed.Seconds(), t.Files, t.MatchingFiles, t.Searched, t.Printed, t.Lines, t.Matches)
	p.endMessage()
}
