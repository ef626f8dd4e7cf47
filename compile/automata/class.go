package automata

import (
	"encoding/binary"
	"iter"
	"slices"
	"sync"
	"unicode"

	"github.com/glush/glush/compile/internal/runeset"
)

// A Class is a set of runes. The zero value is the empty set.
type Class struct {
	ranges runeset.Set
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
	var valid []rune
	for pair := range slices.Chunk(pairs, 2) {
		if lo, hi := max(pair[0], 0), min(pair[len(pair)-1], unicode.MaxRune); lo <= hi {
			valid = append(valid, lo, hi)
		}
	}
	return Class{runeset.New(valid...)}.intersect(everyRune)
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
	return NewClass(runeset.FromTables(tables...)...)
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
func (c Class) Contains(r rune) bool { return c.ranges.Has(r) }

func (c Class) includes(d Class) bool { return c.ranges.Includes(d.ranges) }

func (c Class) empty() bool { return len(c.ranges) == 0 }

// Union returns the runes that are in c or in d.
func (c Class) Union(d Class) Class { return Class{c.ranges.Union(d.ranges)} }

// Minus returns the runes that are in c and not in d.
func (c Class) Minus(d Class) Class { return Class{c.ranges.Minus(d.ranges)} }

func (c Class) intersect(d Class) Class { return Class{c.ranges.Intersect(d.ranges)} }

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
