package automata

// An expression is printed with the fewest parentheses, and with the shorthands
// x+, x? and x{n} where the syntax has them.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// String returns the expression in Go's syntax. It means the same in the
// boolean syntax.
func (e *Expression) String() string {
	p := printer{or: "|", classes: map[*Expression]string{}}
	p.print(e, inUnion)
	return p.String()
}

// Textbook returns the expression in the syntax of [compile.ParseTextbook],
// which has no classes: each is written as the union of its letters.
func (e *Expression) Textbook() string {
	p := printer{or: "+", textbook: true}
	p.print(e, inUnion)
	return p.String()
}

// A place is where an expression stands.
type place uint8

const (
	inUnion place = iota
	inConcat
)

// maxCount is the largest n of x{n} in Go's syntax.
const maxCount = 1000

type printer struct {
	strings.Builder
	textbook bool
	or       string
	classes  map[*Expression]string // as written before
}

func (p *printer) print(e *Expression, at place) {
	switch {
	case e.kind == kindClass && p.textbook:
		p.letters(e.class, at)
	case e.kind == kindClass:
		p.WriteString(p.class(e))
	case e.kind == kindStar:
		p.repeat(e.parts[0], "*")
	case len(e.parts) == 0:
		p.constant(e.nullable)
	case e.kind == kindConcat:
		p.factors(e.parts)
	case e.parts[0].size > 0:
		p.group(at == inConcat, func() { p.terms(e.parts) })
	case len(e.parts) == 2: // ε comes first in a union
		p.repeat(e.parts[1], "?")
	default:
		p.group(true, func() { p.terms(e.parts[1:]) })
		p.WriteByte('?')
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

// factors writes a concatenation, in which xx* and x*x become a plus.
func (p *printer) factors(factors []*Expression) {
	done := 0
	for i := 0; i < len(factors); i++ {
		body := factors[i].body()
		n := len(body)
		if n == 0 || p.textbook && n == 1 && body[0].class.Len() == 1 { // aa* reads better than a^+
			continue
		}
		star := factors[i]
		switch {
		case i-n >= done && slices.Equal(factors[i-n:i], body):
			p.runs(factors[done : i-n])
		case i+n < len(factors) && slices.Equal(factors[i+1:i+1+n], body):
			p.runs(factors[done:i])
			i += n
		default:
			continue
		}
		if p.textbook {
			p.repeat(star.parts[0], "^+")
		} else {
			p.repeat(star.parts[0], "+")
		}
		done = i + 1
	}
	p.runs(factors[done:])
}

// runs writes factors, with a count for a run of one class where that is shorter.
func (p *printer) runs(factors []*Expression) {
	for len(factors) > 0 {
		f, n := factors[0], 1
		if f.kind == kindClass && !p.textbook {
			for n < min(len(factors), maxCount) && factors[n] == f {
				n++
			}
			if (n-1)*len(p.class(f)) <= len("{n}") {
				n = 1
			}
		}
		p.print(f, inConcat)
		if n > 1 {
			fmt.Fprintf(&p.Builder, "{%d}", n)
		}
		factors = factors[n:]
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
			switch plain := unicode.IsLetter(r) || unicode.IsDigit(r); {
			case !visible(r) || r == ' ':
				fmt.Fprintf(&p.Builder, `\x{%X}`, r)
			case plain && !strings.ContainsRune("εϵΣⁿ", r) || strings.ContainsRune(`#%,/:;<=>!`, r):
				p.WriteRune(r)
			default:
				p.WriteString(`\` + string(r))
			}
		}
	})
}
