// Package printer formats results, byte for byte as GNU grep or ripgrep does, or as JSON.
package printer

import (
	"math"
	"path/filepath"
	"strconv"
	"strings"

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
	Heading       bool   // a file's name stands above its lines
	PathSeparator string // shown in place of the system's, unless empty

	// Ripgrep, if set, lays lines out as that program does.
	Ripgrep *RipgrepOptions
}

// NeedsMatches reports whether printing a line takes the places of its matches.
func (o *Options) NeedsMatches() bool {
	if r := o.Ripgrep; r != nil && (r.JSON || r.Column || r.PerMatch || r.Stats || r.Styles != nil && r.Styles.match != "") {
		return true
	}
	return o.OnlyMatching || o.JSON || o.Replace != nil || o.Colors.selectedMatch != "" || o.Colors.contextMatch != ""
}

// A Line is a line to print.
type Line struct {
	Text     []byte // without its terminator, which follows it in memory
	Unended  bool   // there is no terminator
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
	newline    string // what ends a line that is not the input's
	separator  []byte // the whole line between groups
	buf        []byte
	replaced   []byte

	slot     *output.Slot
	name     []byte
	showName bool
	width    int  // to which numbers are padded
	grouped  bool // a group of lines has begun in this file
	begun    bool // something has been printed for it

	tally   Tally  // of the file
	spilled int64  // bytes that have left buf
	spans   []span // of the matches in the line being printed
}

// New returns a printer, for use by one goroutine at a time.
func New(opt *Options, m *pattern.Matcher) *Printer {
	p := &Printer{opt: opt, matcher: m, terminator: '\n'}
	if opt.NullData {
		p.terminator = 0
	}
	p.newline = "\n"
	if opt.Ripgrep != nil {
		p.newline = opt.Ripgrep.LineEnd
	}
	if opt.Separator != nil && !opt.JSON {
		p.colored(opt.Colors.sep, []byte(*opt.Separator))
		p.separator = append(p.buf, p.newline...)
	}
	p.buf = make([]byte, 0, 2*spillSize)
	return p
}

// Begin starts on a file whose results go to slot.
func (p *Printer) Begin(slot *output.Slot, name string, showName bool) {
	if p.opt.PathSeparator != "" {
		name = strings.ReplaceAll(filepath.ToSlash(name), "/", p.opt.PathSeparator)
	}
	p.slot, p.name, p.showName = slot, append(p.name[:0], name...), showName
	p.width, p.grouped, p.begun = 0, false, false
	p.tally, p.spilled = Tally{}, -int64(len(p.buf))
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
		p.spilled += int64(len(p.buf))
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

// write copies even a long text, as it may lie in a mapping that only this goroutine can safely read.
func (p *Printer) write(text []byte) {
	for len(p.buf)+len(text) > 2*spillSize {
		n := min(len(text), spillSize)
		p.buf, text = append(p.buf, text[:n]...), text[n:]
		p.Spill()
	}
	p.buf = append(p.buf, text...)
}

func (p *Printer) endLine(terminator byte) {
	p.buf = append(p.buf, terminator)
	p.lineDone()
}

func (p *Printer) lineDone() {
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
	case p.opt.Heading || p.opt.Ripgrep != nil: // beginFile separates files
		p.grouped = true
	default: // only the queue knows whether an earlier file had a group
		p.Spill()
		p.slot.Group(p.separator)
		p.grouped = true
	}
}

// HiddenGroup counts a binary file's match as a group, as GNU grep does.
func (p *Printer) HiddenGroup() {
	if !p.opt.Heading {
		p.Spill()
		p.slot.Group(nil)
	}
}

// beginFile prints what goes before the first line of a file.
func (p *Printer) beginFile() {
	p.begun = true
	switch {
	case p.opt.Heading:
		p.Spill()
		p.slot.Group([]byte(p.newline))
		if p.showName {
			p.Name()
		}
	case p.opt.Ripgrep != nil && p.grouped:
		p.Spill()
		p.slot.Group(p.separator)
	}
}

func (p *Printer) fileName() {
	if r := p.opt.Ripgrep; r != nil && r.Styles != nil {
		p.styled(r.Styles.path, p.name)
		return
	}
	p.colored(p.opt.Colors.file, p.name)
}

// endOwnLine ends a line that is not the input's.
func (p *Printer) endOwnLine() {
	p.buf = append(p.buf, p.newline...)
	p.lineDone()
}

// Listed prints the name of a file that would be searched.
func (p *Printer) Listed() {
	newline := p.newline
	p.newline = "\n"
	p.Name()
	p.newline = newline
}

// Name prints the file's name, for -l and -L.
func (p *Printer) Name() {
	if p.opt.JSON {
		p.beginObject("file")
		p.endObject()
		return
	}
	p.fileName()
	if p.opt.NullAfterName {
		p.endLine(0)
	} else {
		p.endOwnLine()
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
	p.endOwnLine()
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
	p.fileName()
	if p.opt.NullAfterName {
		p.buf = append(p.buf, 0)
	} else {
		p.mark(sep)
	}
}

// Line prints a line, or with -o its matches.
func (p *Printer) Line(l *Line) {
	if p.opt.JSON {
		p.jsonLine(l)
	} else if p.opt.Ripgrep != nil {
		p.ripgrepLine(l)
	} else {
		p.gnuLine(l)
	}
}
