package dfa

// When a match comes every few bytes, leaving the hot loop for each costs more
// than finding it, mostly in mispredicted branches. The restarting DFA never
// leaves. Where the ordered DFA would accept and die, it notes the match and takes
// the next search's first step in the same transition, without a branch.

import (
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// NewRestarting returns the DFA for [DFA.FindDense].
func NewRestarting(prog *compile.Program, classes *scan.Classes, cfg Config) *DFA {
	return newDFA(&restarting{ordered: newOrdered(prog, classes)}, prog, classes, cfg)
}

// restarting is the ordered rule with other flags. A transition accepts only if a
// match is decided, ends just before its rune, and began when the DFA was last idle
// or last accepted. Any other end of a search leads to the dead state.
type restarting struct {
	*ordered
	idle []byte
}

func (r *restarting) step(dst []byte, key string, class int32) ([]byte, entry) {
	next, flags := r.ordered.step(dst, key, class)
	if seed, _ := header(scan.View(next)); len(next) > headerLen || seed == scan.Search {
		return next, 0
	}
	if flags&exact == 0 || len(key) == headerLen || class == compile.NoRune {
		return next, 0
	}
	_, before := header(key)
	r.idle = appendHeader(r.idle[:0], scan.Search, before)
	next, _ = r.ordered.step(next[:0], scan.View(r.idle), class)
	return next, accepts
}

// FindDense finds successive leftmost-first matches of a pattern that cannot match
// the empty text. It writes their bounds in pairs, until that is full, matches have
// become rare, or it meets one that needs an ordinary search. It returns
// how many it wrote, and the offset from which to go on.
func (d *DFA) FindDense(text string, from int, bounds []int) (matches, resume int) {
	var c cursor
	s := dense{start: from, row: d.begin(&c, scan.Search, d.classes.KindBefore(text, from), from)}
	i, found := from, 0
	for c.table != nil && i < len(text) && s.n < len(bounds)-1 {
		stop := min(len(text), i+denseStretch)
		i = s.run(d, c.table, text[:stop], i, bounds)
		if i < stop && d.classes.Byte[text[i]] == scan.Multibyte {
			i = s.runWide(d, c.table, text, i, stop, bounds)
		}
		if i >= stop && s.n-found < 2*denseMatches || s.row == deadRow {
			break
		}
		if i >= stop {
			found = s.n
		} else if s.n < len(bounds)-1 {
			class, width := d.classes.At(text, i)
			if e := d.next(&c, s.row, class, i); c.table != nil {
				s.take(e, d.idleLimit, i, bounds)
				i += width
			}
		}
	}
	if s.row != deadRow && s.row < d.idleLimit {
		s.start = i
	}
	return s.n / 2, s.start
}

// FindDense gives way to the prefilters after a stretch of so many bytes with fewer
// than so many matches.
const denseStretch, denseMatches = 256, 3

// A dense is the state of FindDense.
type dense struct {
	row   entry
	start int // of the match under way
	n     int // offsets written
}

// take takes the transition for the rune at offset i.
func (s *dense) take(e, idleLimit entry, i int, bounds []int) {
	bounds[s.n], bounds[s.n+1] = s.start, i
	if s.row < idleLimit || e&accepts != 0 {
		s.start = i
	}
	s.n, s.row = s.n+int(e&accepts/(accepts/2)), e&rowMask
}

// run is take in a loop, up to a transition that is unknown or leads to the dead state.
func (s *dense) run(d *DFA, t *table, text string, i int, bounds []int) int {
	base, bytes, idleLimit := t.base(), &d.classes.Byte, d.idleLimit
	row, start, n := s.row, s.start, s.n
	_ = bytes[0] // takes the nil check out of the loop
	for ; uint(i) < uint(len(text)) && uint(n) < uint(len(bounds)) && uint(n+1) < uint(len(bounds)); i++ {
		e := load(base, row, bytes[text[i]])
		if int32(e) <= 0 {
			break
		}
		bounds[n], bounds[n+1] = start, i
		if row < idleLimit {
			start = i
		}
		if e&accepts != 0 {
			start = i
		}
		n, row = n+int(e&accepts/(accepts/2)), e&rowMask
	}
	s.row, s.start, s.n = row, start, n
	return i
}

// runWide is run for text with runes that need decoding.
func (s *dense) runWide(d *DFA, t *table, text string, i, stop int, bounds []int) int {
	base, classes, pages := t.base(), d.classes, d.classes.Pages()
	for i < stop && i+2 < len(text) && s.n+1 < len(bounds) {
		class, width := classes.Byte[text[i]], 1
		switch {
		case class != scan.Multibyte:
		case text[i] < 0xe0:
			class, width = pages.Two(text[i], text[i+1]), 2
		default:
			class, width = pages.Three(text[i], text[i+1], text[i+2]), 3
		}
		e := load(base, s.row, class)
		if int32(e) <= 0 {
			break
		}
		s.take(e, d.idleLimit, i, bounds)
		i += width
	}
	return i
}
