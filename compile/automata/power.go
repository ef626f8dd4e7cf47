package automata

// An expression has only stars and unions with ε, so x{2,4} arrives as
// xx(ε+x(ε+x)), or in another such shape. For printing, each is recognised as a
// power: a unit, and the least and the most copies of it.

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
)

const unbounded = math.MaxInt

type power struct {
	unit        *Expression
	least, most int
}

// times returns the concatenation of two powers of one unit.
func (x power) times(y power) power {
	return power{x.unit, x.least + y.least, x.most + min(y.most, unbounded-x.most)}
}

// powers remembers what it finds, as subexpressions are shared.
type powers struct {
	found map[*Expression]power
	sums  map[string]*Expression // by the ids of their terms
}

func newPowers() powers { return powers{map[*Expression]power{}, map[string]*Expression{}} }

// of returns e, which is neither ε nor ∅, as a power; at worst, as one copy of itself.
func (ps powers) of(e *Expression) power {
	x, ok := ps.found[e]
	if ok {
		return x
	}
	x = power{e, 1, 1}
	switch e.kind {
	case kindStar:
		x = power{ps.sum(e.parts[0].as(kindUnion)), 0, unbounded}
	case kindUnion:
		x = ps.ofUnion(e.parts)
	case kindConcat:
		if factors := ps.ofFactors(e.parts); len(factors) == 1 {
			x = factors[0]
		}
	}
	ps.found[e] = x
	return x
}

// sum returns one value for each list of terms, so that x+y and ε+x+y share a unit.
func (ps powers) sum(terms []*Expression) *Expression {
	if len(terms) == 1 {
		return terms[0]
	}
	var key []byte
	for _, t := range terms {
		key = binary.AppendUvarint(key, uint64(t.id))
	}
	if ps.sums[string(key)] == nil {
		ps.sums[string(key)] = &Expression{kind: kindUnion, parts: terms, size: sizeOf(terms)}
	}
	return ps.sums[string(key)]
}

// ofUnion joins terms that are powers of one unit and leave no gap.
func (ps powers) ofUnion(terms []*Expression) power {
	least := 1
	if terms[0].size == 0 { // ε comes first
		least, terms = 0, terms[1:]
	}
	whole := power{ps.sum(terms), least, 1}
	var ranges []power
	for _, t := range terms {
		ranges = append(ranges, ps.of(t))
	}
	if least == 0 {
		ranges = append(ranges, power{unit: ranges[0].unit})
	}
	slices.SortFunc(ranges, func(x, y power) int { return cmp.Compare(x.least, y.least) })
	joined := ranges[0]
	for _, x := range ranges[1:] {
		if x.unit != joined.unit || x.least-1 > joined.most {
			return whole
		}
		joined.most = max(joined.most, x.most)
	}
	return joined
}

// ofFactors returns a concatenation as a list of powers. A power takes in the
// copies of its unit that are spelt out on either side of it.
func (ps powers) ofFactors(factors []*Expression) []power {
	var list []power
	add := func(x power) {
		if n := len(list) - 1; n >= 0 && list[n].unit == x.unit {
			list[n] = list[n].times(x)
		} else {
			list = append(list, x)
		}
	}
	done := 0
	addUpTo := func(end int) {
		for ; done < end; done++ {
			add(ps.of(factors[done]))
		}
	}
	for i := 0; i < len(factors); i++ {
		x := ps.of(factors[i])
		if x.unit.kind != kindConcat {
			continue
		}
		start, spelt, n := i, x.unit.parts, len(x.unit.parts)
		for ; start-n >= done && slices.Equal(factors[start-n:start], spelt); start -= n {
			x = x.times(power{x.unit, 1, 1})
		}
		for ; i+n < len(factors) && slices.Equal(factors[i+1:i+1+n], spelt); i += n {
			x = x.times(power{x.unit, 1, 1})
		}
		addUpTo(start)
		add(x)
		done = i + 1
	}
	addUpTo(len(factors))
	return list
}
