package lookaround

// A pattern such as ^(?=.*a)(?=.*b)(?!.*c) asks several lookaheads at one offset.
// If the product of their automata is small, one pass answers them all in a short text.

import (
	"sync"

	"github.com/glush/glush/compile"
)

// A product is built whole, so it is given up at a size that takes about a millisecond.
const maxParts, maxProductCells = 6, 4096

// In more bytes than this the parts are faster by themselves, as they stay in one state for long.
const maxProductText = 64

type product struct {
	parts    []int32 // the lookaheads
	others   []int32 // the leading lookarounds that are no part
	positive int32   // the mask of the parts that have to match
	once     sync.Once

	// A row has the columns of a state. An entry is the next row if positive, and the
	// complement of a mask of the parts that match if negative. A product that
	// is too large has no cells.
	cells  []int32
	starts [compile.Kinds]int32
}

// join gives the lookaheads with which every match begins a product, if they are several.
func (a *Automata) join() {
	p := new(product)
	for _, k := range a.leading {
		t := &a.tests[k]
		if t.Behind || t.OneRune || t.Body.Relaxed() || t.bit != 0 || len(p.parts) == maxParts {
			p.others = append(p.others, k)
			continue
		}
		t.bit, p.parts = 1<<len(p.parts), append(p.parts, k)
		if !t.Negate {
			p.positive |= t.bit
		}
	}
	if len(p.parts) > 1 {
		a.product = p
	}
}

// matchesTogether reports whether a part of the product matches from an offset
// on, and how many bytes it read to find out.
func (o *Oracle) matchesTogether(t *test, at int) (matches bool, read int) {
	p := o.product
	if o.maskAt != at+1 {
		if !p.ready(o) {
			return t.direct.matchesFrom(o, at)
		}
		o.mask, read = p.run(o, at)
		o.maskAt = at + 1
	}
	return o.mask&t.bit != 0, read
}

// ready builds the product at first need, and reports false if it is too large.
func (p *product) ready(o *Oracle) bool {
	p.once.Do(func() { p.build(o) })
	return p.cells != nil
}

func (p *product) run(o *Oracle, at int) (mask int32, read int) {
	text, cells, bytes := o.Text, p.cells, &o.classes.Byte
	row := p.starts[o.classes.KindBefore(text, at)]
	for i := at; ; {
		for ; uint(i) < uint(len(text)); i++ {
			to := cells[row+bytes[text[i]]]
			if to <= 0 {
				break
			}
			row = to
		}
		class, width := o.classes.At(text, i)
		if class == compile.NoRune {
			class = int32(len(o.classes.Kinds))
		}
		row, i = cells[row+class], i+width
		if row < 0 {
			return ^row, i - at
		}
	}
}

// A tuple has the state of each part.
type tuple [maxParts]*state

func (p *product) build(o *Oracle) {
	classes := int32(len(o.classes.Kinds))
	var pending []tuple // in the order of their rows
	rows := map[tuple]int32{}
	entry := func(t tuple) int32 {
		mask, final := int32(0), true
		for n, s := range t[:len(p.parts)] {
			final = final && !s.plain
			if s == matched {
				mask |= 1 << n
			}
		}
		if final {
			return ^mask
		}
		if rows[t] == 0 {
			row := 1 + int32(len(rows))*(classes+1)
			rows[t], pending = row, append(pending, t)
		}
		return rows[t]
	}
	for kind := range compile.Kind(compile.Kinds) {
		var t tuple
		for n, k := range p.parts {
			t[n] = o.tests[k].direct.start(kind)
		}
		p.starts[kind] = entry(t)
	}
	cells := []int32{0}
	for ; len(pending) > 0; pending = pending[1:] {
		if len(cells) > maxProductCells {
			return
		}
		cells = append(cells, 0)
		for column := int32(1); column <= classes; column++ {
			cells = append(cells, entry(p.step(o, pending[0], column%classes)))
		}
	}
	p.cells = cells
}

func (p *product) step(o *Oracle, t tuple, class int32) tuple {
	for n, k := range p.parts {
		if t[n].plain {
			t[n] = o.tests[k].direct.next(o, t[n], class, 0)
		}
	}
	return t
}
