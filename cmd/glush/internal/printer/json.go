package printer

// This file writes results as JSON Lines. A text that is not UTF-8 goes in
// base64, under its key with _base64 added, so that no byte is lost.

import (
	"encoding/base64"
	"strconv"
	"strings"
	"unicode/utf8"
)

// beginObject opens the object for one result about the present file.
func (p *Printer) beginObject(kind string) {
	p.buf = append(append(append(p.buf, `{"type":"`...), kind...), '"')
	p.jsonText("file", p.name)
}

func (p *Printer) endObject() {
	p.buf = append(p.buf, '}')
	p.endLine('\n')
}

// key writes a member's name, after a comma unless it is the first.
func (p *Printer) key(name, suffix string) {
	if n := len(p.buf); n == 0 || p.buf[n-1] != '{' {
		p.buf = append(p.buf, ',')
	}
	p.buf = append(append(append(append(p.buf, '"'), name...), suffix...), `":`...)
}

func (p *Printer) jsonNumber(name string, n int64) {
	p.key(name, "")
	p.buf = strconv.AppendInt(p.buf, n, 10)
}

func (p *Printer) jsonText(name string, text []byte) {
	if !utf8.Valid(text) {
		p.key(name, "_base64")
		p.buf = append(base64.StdEncoding.AppendEncode(append(p.buf, '"'), text), '"')
		return
	}
	p.key(name, "")
	p.jsonString(text, "\t")
}

// jsonString quotes UTF-8. Of the controls, those in brief are written with a letter.
func (p *Printer) jsonString(text []byte, brief string) {
	p.buf = append(p.buf, '"')
	start := 0
	for i, c := range text {
		if c >= ' ' && c != '"' && c != '\\' {
			continue
		}
		p.write(text[start:i])
		start = i + 1
		switch {
		case c >= ' ':
			p.buf = append(p.buf, '\\', c)
		case strings.IndexByte(brief, c) >= 0:
			p.buf = append(p.buf, '\\', "btnvfr"[c-'\b'])
		default:
			const hex = "0123456789abcdef"
			p.buf = append(p.buf, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		}
	}
	p.write(text[start:])
	p.buf = append(p.buf, '"')
}

func (p *Printer) jsonLine(l *Line) {
	if l.Selected {
		p.beginObject("match")
	} else {
		p.beginObject("context")
	}
	p.jsonNumber("line", l.Number)
	p.jsonNumber("offset", l.Offset)
	p.jsonText("text", p.matcher.Content(l.Text))
	p.buf = append(p.buf, `,"matches":[`...)
	for n := 0; l.Matches != nil; n++ {
		loc := l.Matches.Next()
		if loc == nil {
			break
		}
		if n > 0 {
			p.buf = append(p.buf, ',')
		}
		p.jsonMatch(l.Text, loc)
	}
	p.buf = append(p.buf, ']')
	p.endObject()
}

func (p *Printer) jsonMatch(line []byte, loc []int) {
	p.beginSpan(line, loc)
	if p.opt.Replace != nil {
		p.jsonText("replacement", p.shown(line, loc))
	}
	p.buf = append(p.buf, `,"groups":[`...)
	for i, name := range p.matcher.Names()[1:] {
		if i > 0 {
			p.buf = append(p.buf, ',')
		}
		if loc = loc[2:]; loc[0] < 0 {
			p.buf = append(p.buf, "null"...)
			continue
		}
		p.beginSpan(line, loc)
		if name != "" {
			p.jsonText("name", []byte(name))
		}
		p.buf = append(p.buf, '}')
	}
	p.buf = append(p.buf, "]}"...)
}

func (p *Printer) beginSpan(line []byte, loc []int) {
	p.buf = append(p.buf, '{')
	p.jsonNumber("start", int64(loc[0]))
	p.jsonNumber("end", int64(loc[1]))
	p.jsonText("text", line[loc[0]:loc[1]])
}
