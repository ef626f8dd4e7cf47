// Package printer formats results, byte for byte as GNU grep does, or as JSON.
package printer

import (
	"bytes"
	"math"
	"strconv"

	"github.com/glush/glush/cmd/glush/internal/output"
	"github.com/glush/glush/cmd/glush/internal/pattern"
)

// spillSize is how many bytes gather before they are handed on: what a pipe holds.
const spillSize = 64 << 10

// Options say what is printed with each line.
type Options struct {
	LineNumbers   bool
	ByteOffsets   bool
	InitialTab    bool
	NullAfterName bool
	NullData      bool // lines end in NUL
	OnlyMatching  bool
	Invert        bool // the selected lines are those without a match
	LineBuffered  bool
	JSON          bool
	Separator     *string // between groups of lines; nil for none
	Replace       *Template
	Colors        Colors
}

// NeedsMatches reports whether printing a line takes the places of its matches.
func (o *Options) NeedsMatches() bool {
	return o.OnlyMatching || o.JSON || o.Replace != nil || o.Colors.selectedMatch != "" || o.Colors.contextMatch != ""
}

// A Line is a line to print.
type Line struct {
	Text     []byte // without its terminator
	Number   int64
	Offset   int64
	Selected bool            // it is not merely context
	Matches  *pattern.Cursor // nil if it has none, or they are not needed
}

// A Printer prints the results for one file after another.
type Printer struct {
	opt        *Options
	matcher    *pattern.Matcher
	terminator byte
	separator  []byte // the whole line between groups
	buf        []byte
	replaced   []byte

	slot     *output.Slot
	name     []byte
	showName bool
	width    int  // to which numbers are padded
	grouped  bool // a group of lines has begun in this file
}

// New returns a printer, for use by one goroutine at a time.
func New(opt *Options, m *pattern.Matcher) *Printer {
	p := &Printer{opt: opt, matcher: m, terminator: '\n'}
	if opt.NullData {
		p.terminator = 0
	}
	if opt.Separator != nil && !opt.JSON {
		p.colored(opt.Colors.sep, []byte(*opt.Separator))
		p.separator = append(p.buf, '\n')
	}
	p.buf = make([]byte, 0, 2*spillSize)
	return p
}

// Begin starts on a file whose results go to slot.
func (p *Printer) Begin(slot *output.Slot, name string, showName bool) {
	p.slot, p.name, p.showName = slot, append(p.name[:0], name...), showName
	p.width, p.grouped = 0, false
}

// Align makes room for the numbers of a file of some size, -1 if it is unknown.
func (p *Printer) Align(size int64) {
	if size < 0 {
		size = math.MaxInt64
	} else if p.opt.LineNumbers {
		size++
	}
	p.width = len(strconv.FormatInt(size, 10))
}

// Spill hands what has been printed to the slot.
func (p *Printer) Spill() {
	if len(p.buf) > 0 {
		p.slot.Text(p.buf)
		p.buf = p.buf[:0]
	}
}

// Flush has what has been printed written out as soon as the order allows.
func (p *Printer) Flush() {
	p.Spill()
	p.slot.Flush()
}

// Stopped reports whether further output would be dropped.
func (p *Printer) Stopped() bool { return p.slot.Stopped() }

// write copies text, unless it is long.
func (p *Printer) write(text []byte) {
	if len(p.buf)+len(text) > 2*spillSize {
		p.Spill()
		p.slot.Text(text)
		return
	}
	p.buf = append(p.buf, text...)
}

func (p *Printer) endLine(terminator byte) {
	p.buf = append(p.buf, terminator)
	if p.opt.LineBuffered {
		p.Flush()
	} else if len(p.buf) >= spillSize {
		p.Spill()
	}
}

func (p *Printer) colored(color string, text []byte) {
	p.startColor(color)
	p.write(text)
	p.endColor(color)
}

// Group starts a group of adjacent lines.
func (p *Printer) Group() {
	switch {
	case p.separator == nil:
	case p.grouped:
		p.write(p.separator)
	default: // only the queue knows whether an earlier file had a group
		p.Spill()
		p.slot.Group(p.separator)
		p.grouped = true
	}
}

// HiddenGroup counts a binary file's match as a group, as GNU grep does.
func (p *Printer) HiddenGroup() {
	p.Spill()
	p.slot.Group(nil)
}

// Name prints the file's name, for -l and -L.
func (p *Printer) Name() {
	if p.opt.JSON {
		p.beginObject("file")
		p.endObject()
		return
	}
	p.colored(p.opt.Colors.file, p.name)
	if p.opt.NullAfterName {
		p.endLine(0)
	} else {
		p.endLine('\n')
	}
}

// Count prints the number of selected lines, for -c.
func (p *Printer) Count(n int64) {
	if p.opt.JSON {
		p.beginObject("count")
		p.jsonNumber("count", n)
		p.endObject()
		return
	}
	p.namePrefix(':')
	p.buf = strconv.AppendInt(p.buf, n, 10)
	p.endLine('\n')
}

// Binary notes in JSON output that a binary file matches.
func (p *Printer) Binary() {
	if p.opt.JSON {
		p.beginObject("binary")
		p.endObject()
	}
}

func (p *Printer) mark(sep byte) {
	p.startColor(p.opt.Colors.sep)
	p.buf = append(p.buf, sep)
	p.endColor(p.opt.Colors.sep)
}

func (p *Printer) namePrefix(sep byte) {
	if !p.showName {
		return
	}
	p.colored(p.opt.Colors.file, p.name)
	if p.opt.NullAfterName {
		p.buf = append(p.buf, 0)
	} else {
		p.mark(sep)
	}
}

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
	p.namePrefix(sep)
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

// Line prints a line, or with -o its matches.
func (p *Printer) Line(l *Line) {
	if p.opt.JSON {
		p.jsonLine(l)
		return
	}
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
