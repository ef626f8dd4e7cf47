package printer

import "strings"

// Colors holds the terminal's SGR parameters for each part of the output.
// The zero value colours nothing.
type Colors struct {
	selectedMatch, contextMatch string
	selectedLine, contextLine   string
	file, number, offset, sep   string
	reverse                     bool // -v swaps the two line colours
	noErase                     bool // do not clear to the end of the line
}

// ParseColors returns GNU grep's colours as changed by the values of
// GREP_COLOR and GREP_COLORS. Like GNU grep, it stops at a malformed entry.
func ParseColors(match, spec string) Colors {
	if match == "" || !isSGR(match) {
		match = "01;31"
	}
	c := Colors{selectedMatch: match, contextMatch: match, file: "35", number: "32", offset: "32", sep: "36"}
	parts := map[string][]*string{
		"mt": {&c.selectedMatch, &c.contextMatch}, "ms": {&c.selectedMatch}, "mc": {&c.contextMatch},
		"sl": {&c.selectedLine}, "cx": {&c.contextLine},
		"fn": {&c.file}, "ln": {&c.number}, "bn": {&c.offset}, "se": {&c.sep},
	}
	for entry := range strings.SplitSeq(spec, ":") {
		name, value, assigned := strings.Cut(entry, "=")
		if !isSGR(value) || assigned && name == "" {
			break
		}
		c.reverse = c.reverse || name == "rv"
		c.noErase = c.noErase || name == "ne"
		if assigned {
			for _, part := range parts[name] {
				*part = value
			}
		}
	}
	return c
}

func isSGR(s string) bool { return strings.Trim(s, "0123456789;") == "" }

func (p *Printer) startColor(color string) {
	if color != "" {
		p.sgr(color)
	}
}

func (p *Printer) endColor(color string) {
	if color != "" {
		p.sgr("")
	}
}

func (p *Printer) sgr(parameters string) {
	p.buf = append(append(append(p.buf, "\x1b["...), parameters...), 'm')
	if !p.opt.Colors.noErase {
		p.buf = append(p.buf, "\x1b[K"...)
	}
}
