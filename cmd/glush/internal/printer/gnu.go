package printer

// This file lays lines out as GNU grep does.

import (
	"bytes"
	"strconv"
)

func (p *Printer) numberPrefix(color string, n int64, sep byte) {
	p.startColor(color)
	if p.width > 0 {
		var digits [20]byte
		for range p.width - len(strconv.AppendInt(digits[:0], n, 10)) {
			p.buf = append(p.buf, ' ')
		}
	}
	p.buf = strconv.AppendInt(p.buf, n, 10)
	p.endColor(color)
	p.mark(sep)
}

// prefix prints what goes before text, which is at offset in line l.
func (p *Printer) prefix(l *Line, offset int, text []byte) {
	sep := byte('-')
	if l.Selected {
		sep = ':'
	}
	if !p.opt.Heading {
		p.namePrefix(sep)
	} else if !p.begun {
		p.beginFile()
	}
	if p.opt.LineNumbers {
		p.numberPrefix(p.opt.Colors.number, l.Number, sep)
	}
	if p.opt.ByteOffsets {
		p.numberPrefix(p.opt.Colors.offset, l.Offset+int64(offset), sep)
	}
	if p.opt.InitialTab && len(text) > 0 && (p.showName || p.opt.LineNumbers || p.opt.ByteOffsets) {
		p.buf = append(p.buf, '\t')
	}
}

func (p *Printer) gnuLine(l *Line) {
	c := &p.opt.Colors
	lineColor, matchColor := c.contextLine, c.contextMatch
	if l.Selected != (p.opt.Invert && c.reverse) {
		lineColor = c.selectedLine
	}
	if l.Selected {
		matchColor = c.selectedMatch
	}
	if p.opt.OnlyMatching {
		p.onlyMatches(l, matchColor)
		return
	}
	p.prefix(l, 0, l.Text)
	rest := l.Text
	if l.Matches != nil {
		rest = p.markMatches(l, lineColor, matchColor)
	}
	if lineColor != "" {
		if tail := bytes.TrimSuffix(rest, []byte{'\r'}); len(tail) > 0 {
			p.colored(lineColor, tail)
			rest = rest[len(tail):]
		}
	}
	p.write(rest)
	p.endLine(p.terminator)
}

// shown returns what is printed for a match.
func (p *Printer) shown(line []byte, loc []int) []byte {
	if p.opt.Replace == nil {
		return line[loc[0]:loc[1]]
	}
	p.replaced = p.opt.Replace.expand(p.replaced[:0], line, loc)
	return p.replaced
}

func (p *Printer) onlyMatches(l *Line, color string) {
	if l.Matches == nil {
		return
	}
	for loc := l.Matches.Next(); loc != nil; loc = l.Matches.Next() {
		if loc[0] < loc[1] {
			text := p.shown(l.Text, loc)
			p.prefix(l, loc[0], text)
			p.colored(color, text)
			p.endLine(p.terminator)
		}
	}
}

// markMatches prints a line up to the end of its last match, and returns the rest.
func (p *Printer) markMatches(l *Line, lineColor, matchColor string) []byte {
	done := 0
	for loc := l.Matches.Next(); loc != nil; loc = l.Matches.Next() {
		if p.opt.Replace != nil || loc[0] < loc[1] && matchColor != "" {
			p.startColor(lineColor)
			p.write(l.Text[done:loc[0]])
			p.colored(matchColor, p.shown(l.Text, loc))
			done = loc[1]
		}
	}
	return l.Text[done:]
}
