package automata

// An expression is printed with the fewest parentheses, and with the shorthands
// x+, x? and x{m,n} where the syntax has them.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// String returns the expression in Go's syntax. It means the same in the
// boolean syntax.
func (e *Expression) String() string {
	p := printer{or: "|", room: maxCount, powers: newPowers(), classes: map[*Expression]string{}}
	p.print(e, inUnion)
	return p.String()
}

// Textbook returns the expression in the syntax of [compile.ParseTextbook],
// which has no classes: each is written as the union of its letters.
func (e *Expression) Textbook() string {
	p := printer{or: "+", room: unbounded, powers: newPowers(), textbook: true}
	p.print(e, inUnion)
	return p.String()
}

// A place is where an expression stands.
type place uint8

const (
	inUnion place = iota
	inConcat
)

const (
	maxCount  = 1000 // Go's limit on the n of x{n}, and on the product of nested counts
	maxPeriod = 32   // the most factors of x that are sought in xxx
	maxSpelt  = 3    // the most copies that the textbook syntax writes without ^n
)

type printer struct {
	strings.Builder
	textbook bool
	or       string
	room     int // the largest count that the enclosing ones allow
	countEnd int // where the last ^n ended
	powers   powers
	classes  map[*Expression]string // as written before
}

func (p *printer) print(e *Expression, at place) {
	switch {
	case e.kind == kindClass && p.textbook:
		p.letters(e.class, at)
	case e.kind == kindClass:
		p.WriteString(p.class(e))
	case len(e.parts) == 0:
		p.constant(e.nullable)
	case e.kind == kindConcat:
		p.sequence(p.powers.ofFactors(e.parts))
	default:
		if x := p.powers.of(e); x.least != 1 || x.most != 1 {
			p.power(x)
		} else {
			p.group(at == inConcat, func() { p.terms(e.parts) })
		}
	}
}

func (p *printer) constant(emptyWord bool) {
	switch {
	case p.textbook && emptyWord:
		p.WriteString("ε")
	case p.textbook:
		p.WriteString("∅")
	case emptyWord:
		p.WriteString("(?:)")
	default:
		p.WriteString(Class{}.String())
	}
}

func (p *printer) group(needed bool, inside func()) {
	if needed {
		p.WriteByte('(')
	}
	inside()
	if needed {
		p.WriteByte(')')
	}
}

func (p *printer) repeat(e *Expression, operator string) {
	if e.kind == kindClass {
		p.print(e, inConcat)
	} else {
		p.group(true, func() { p.print(e, inUnion) })
	}
	p.WriteString(operator)
}

func (p *printer) terms(terms []*Expression) {
	for i, t := range terms {
		if i > 0 {
			p.WriteString(p.or)
		}
		p.print(t, inUnion)
	}
}

// sequence writes a concatenation, with a count for a stretch that recurs.
func (p *printer) sequence(list []power) {
	for len(list) > 0 {
		period, copies := p.recurring(list)
		if copies == 1 {
			p.power(list[0])
		} else {
			p.counted(copies, copies, func() { p.group(true, func() { p.sequence(list[:period]) }) })
		}
		list = list[period*copies:]
	}
}

// recurring returns the start of list whose copies a count shortens the most.
func (p *printer) recurring(list []power) (period, copies int) {
	period, copies = 1, 1
	best := len("(){n}")
	for n := 2; n <= min(maxPeriod, len(list)/2); n++ {
		k := 1
		for k < p.room && (k+1)*n <= len(list) && slices.Equal(list[:n], list[k*n:(k+1)*n]) {
			k++
		}
		if k <= 2 || p.textbook && k <= maxSpelt {
			continue
		}
		width := 0
		for _, x := range list[:n] {
			width += p.width(x.unit) * min(max(x.least, 1), len("{n}"))
		}
		if saving := (k - 1) * width; saving > best {
			period, copies, best = n, k, saving
		}
	}
	return period, copies
}

// width estimates the length of the text of e.
func (p *printer) width(e *Expression) int {
	if e.kind == kindClass && !p.textbook {
		return len(p.class(e))
	}
	return e.size
}

// power writes x, in several pieces if one count may not be so large.
func (p *printer) power(x power) {
	for x.least > p.room || x.most > p.room && x.most != unbounded {
		piece := power{x.unit, min(x.least, p.room), p.room}
		p.power(piece)
		x.least -= piece.least
		if x.most != unbounded {
			x.most -= piece.most
		}
	}
	required, optional := x.least, x.most-x.least
	if x.most == unbounded {
		optional = 0
	}
	unit := func() { p.repeat(x.unit, "") }
	if !p.textbook && (optional > 1 || (required+optional-1)*p.width(x.unit) > len("{n}")) {
		p.counted(x.least, x.most, unit)
		return
	}
	loop := "*"
	switch {
	case x.most != unbounded || required == 0:
	case !p.textbook:
		loop, required = "+", required-1
	case x.unit.class.Len() != 1: // aa* reads better than a^+
		loop, required = "^+", required-1
	}
	p.copies(required, func() { p.print(x.unit, inConcat) }, unit)
	p.copies(optional, func() { p.repeat(x.unit, "?") }, func() { p.group(true, func() { p.repeat(x.unit, "?") }) })
	if x.most == unbounded {
		p.repeat(x.unit, loop)
	}
}

// copies writes n factors, or the same as an operand with ^n.
func (p *printer) copies(n int, factor, operand func()) {
	if p.textbook && n > maxSpelt {
		p.counted(n, n, operand)
		return
	}
	for range n {
		factor()
	}
}

func (p *printer) counted(least, most int, operand func()) {
	room := p.room
	if most == unbounded {
		p.room /= least
	} else {
		p.room /= most
	}
	operand()
	p.room = room
	switch {
	case p.textbook:
		fmt.Fprintf(&p.Builder, "^%d", least)
		p.countEnd = p.Len()
	case most == least:
		fmt.Fprintf(&p.Builder, "{%d}", least)
	case most == unbounded:
		fmt.Fprintf(&p.Builder, "{%d,}", least)
	default:
		fmt.Fprintf(&p.Builder, "{%d,%d}", least, most)
	}
}

func (p *printer) class(e *Expression) string {
	if p.classes[e] == "" {
		p.classes[e] = e.class.String()
	}
	return p.classes[e]
}

// letters writes a class in the textbook syntax.
func (p *printer) letters(c Class, at place) {
	p.group(at == inConcat && c.Len() > 1, func() {
		for r := range c.Runes() {
			if r != c.ranges[0] {
				p.WriteString(p.or)
			}
			if p.countEnd > 0 && p.countEnd == p.Len() {
				p.WriteByte(' ') // or a digit would join the count
			}
			switch plain := unicode.IsLetter(r) || unicode.IsDigit(r); {
			case !visible(r) || r == ' ':
				fmt.Fprintf(&p.Builder, `\x{%X}`, r)
			case plain && !strings.ContainsRune("εϵλΛØΣⁿ", r) || strings.ContainsRune(`#%,/:;<=>!`, r):
				p.WriteRune(r)
			default:
				p.WriteString(`\` + string(r))
			}
		}
	})
}
