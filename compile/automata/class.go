package automata

// A class is kept as sorted ranges that neither overlap nor touch, so equal
// sets have equal ranges, and a set operation is one merging pass.

import (
	"cmp"
	"encoding/binary"
	"iter"
	"slices"
	"sort"
	"sync"
	"unicode"
)

// A Class is a set of runes. The zero value is the empty set.
type Class struct {
	ranges []rune // lo, hi pairs
}

// No string holds a surrogate, so no class that a caller sees does.
const firstSurrogate, lastSurrogate = 0xd800, 0xdfff

var everyRune = Class{[]rune{0, firstSurrogate - 1, lastSurrogate + 1, unicode.MaxRune}}

// printable holds the runes of [unicode.IsPrint].
var printable = sync.OnceValue(func() Class {
	return tableClass(unicode.PrintRanges...).Union(ClassOf(" "))
})

// NewClass returns the class of the given lo, hi pairs, which may overlap and
// come in any order; a last rune without a partner stands for itself. Values
// that no string can hold, such as surrogates, are left out.
func NewClass(pairs ...rune) Class {
	var spans [][2]rune
	for pair := range slices.Chunk(pairs, 2) {
		if lo, hi := max(pair[0], 0), min(pair[len(pair)-1], unicode.MaxRune); lo <= hi {
			spans = append(spans, [2]rune{lo, hi})
		}
	}
	slices.SortFunc(spans, func(x, y [2]rune) int { return cmp.Compare(x[0], y[0]) })
	var c Class
	for _, span := range spans {
		c.extend(span[0], span[1])
	}
	return c.intersect(everyRune)
}

// ClassOf returns the class of the runes in letters.
func ClassOf(letters string) Class {
	var pairs []rune
	for _, r := range letters {
		pairs = append(pairs, r, r)
	}
	return NewClass(pairs...)
}

func tableClass(tables ...*unicode.RangeTable) Class {
	var pairs []rune
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			pairs = append(pairs, lo, hi)
			return
		}
		for r := lo; r <= hi; r += stride {
			pairs = append(pairs, r, r)
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return NewClass(pairs...)
}

// extend adds a range that starts no earlier than the last one does.
func (c *Class) extend(lo, hi rune) {
	if n := len(c.ranges); n > 0 && lo <= c.ranges[n-1]+1 {
		c.ranges[n-1] = max(c.ranges[n-1], hi)
	} else {
		c.ranges = append(c.ranges, lo, hi)
	}
}

// Ranges yields the first and last rune of each of the class's ranges, in order.
func (c Class) Ranges() iter.Seq2[rune, rune] {
	return func(yield func(lo, hi rune) bool) {
		for i := 0; i < len(c.ranges); i += 2 {
			if !yield(c.ranges[i], c.ranges[i+1]) {
				return
			}
		}
	}
}

// Runes yields the runes of the class in order.
func (c Class) Runes() iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for lo, hi := range c.Ranges() {
			for r := lo; r <= hi; r++ {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// Len returns the number of runes in the class.
func (c Class) Len() int {
	n := 0
	for lo, hi := range c.Ranges() {
		n += int(hi-lo) + 1
	}
	return n
}

// Contains reports whether r is in the class.
func (c Class) Contains(r rune) bool { return c.covers(r, r) }

func (c Class) covers(lo, hi rune) bool {
	i := 2 * sort.Search(len(c.ranges)/2, func(i int) bool { return c.ranges[2*i+1] >= lo })
	return i < len(c.ranges) && c.ranges[i] <= lo && hi <= c.ranges[i+1]
}

func (c Class) includes(d Class) bool {
	for lo, hi := range d.Ranges() {
		if !c.covers(lo, hi) {
			return false
		}
	}
	return true
}

func (c Class) empty() bool { return len(c.ranges) == 0 }

// Union returns the runes that are in c or in d.
func (c Class) Union(d Class) Class {
	switch {
	case c.empty():
		return d
	case d.empty():
		return c
	}
	return c.combine(d, func(inC, inD bool) bool { return inC || inD })
}

// Minus returns the runes that are in c and not in d.
func (c Class) Minus(d Class) Class {
	return c.combine(d, func(inC, inD bool) bool { return inC && !inD })
}

func (c Class) intersect(d Class) Class {
	return c.combine(d, func(inC, inD bool) bool { return inC && inD })
}

// combine sweeps over the bounds of both classes. Having passed an odd number
// of a class's bounds means being inside it.
func (c Class) combine(d Class, keep func(inC, inD bool) bool) Class {
	var out Class
	var from rune
	for i, j := 0, 0; i < len(c.ranges) || j < len(d.ranges); {
		to := min(c.bound(i), d.bound(j))
		if keep(i%2 == 1, j%2 == 1) {
			out.extend(from, to-1)
		}
		if c.bound(i) == to {
			i++
		}
		if d.bound(j) == to {
			j++
		}
		from = to
	}
	return out
}

// bound returns the ith rune at which membership changes.
func (c Class) bound(i int) rune {
	if i >= len(c.ranges) {
		return unicode.MaxRune + 2
	}
	return c.ranges[i] + rune(i%2)
}

// sample returns the first printable rune of the class, or else its first.
func (c Class) sample() rune {
	for lo, hi := range c.Ranges() {
		if r := max(lo, ' '); r <= min(hi, '~') {
			return r
		}
	}
	if p := c.intersect(printable()); !p.empty() {
		return p.ranges[0]
	}
	return c.ranges[0]
}

// key returns a map key that only equal classes share.
func (c Class) key() string {
	key := make([]byte, 0, 3*len(c.ranges))
	for _, r := range c.ranges {
		key = binary.AppendUvarint(key, uint64(r))
	}
	return string(key)
}
