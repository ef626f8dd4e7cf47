package multi

// A hit is confirmed by following its branch's approximation away from the key, in both
// directions. The offsets that the steps so far may reach are kept as one range,
// so there is no backtracking, and what passes is a superset of the matches.

import (
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

// maxReach is the most bytes that are read on either side of a hit.
const maxReach = 1024

// Unknown stands for a bound that lies too far from its hit to be found.
const Unknown = -1

// A Window holds every match that has its key at some hit.
type Window struct {
	Lo, Hi int // either may be Unknown; Lo is never inside a rune
	Cost   int // about how many bytes were read
}

// Bounded reports whether both bounds are known.
func (w Window) Bounded() bool { return w.Lo != Unknown && w.Hi != Unknown }

// Confirm reports whether a match may have its key at the hit, and where it then lies.
// It looks first at the side that refuted the branch's last hit.
func (f *Filter) Confirm(text string, h Hit) (w Window, ok bool) {
	b, backFirst := &f.branches[h.branch], &f.backFirst[h.branch]
	r := reader{Filter: f, text: text}
	backward := backFirst.Load()
	if !r.side(b, h.At, backward, &w) {
		return w, false
	}
	if !r.side(b, h.At, !backward, &w) {
		backFirst.Store(!backward)
		return w, false
	}
	return w, true
}

// side follows the steps on one side of a key, and sets that bound of the window.
func (r *reader) side(b *branch, at int, backward bool, w *Window) bool {
	steps, bound := b.steps[b.at:], &w.Hi
	r.origin, r.direction, r.room, r.clipped = at, 1, len(r.text)-at, false
	if backward {
		steps, bound = b.steps[:b.at], &w.Lo
		r.origin, r.direction, r.room = at-1, -1, at
	}
	_, furthest, ok := r.follow(steps, 0, 0)
	w.Cost = r.cost
	switch {
	case r.clipped:
		*bound = Unknown
	case backward && ok:
		*bound = r.runeStart(r.text, at-furthest)
	default:
		*bound = at + furthest
	}
	return ok || r.clipped
}

func has(set *literal.ByteSet, b byte) bool { return set[b>>6]>>(b&63)&1 != 0 }

// runeStart returns an offset that is not inside a rune, at most 3 before i.
func (f *Filter) runeStart(text string, i int) int {
	for k := i; k >= 0 && k > i-utf8.UTFMax && !f.RawBytes; k-- {
		if utf8.RuneStart(text[k]) {
			return k
		}
	}
	return i
}

// A reader sees the text from a hit in one direction. Its offsets count from there.
type reader struct {
	*Filter
	text      string
	origin    int // where the byte at offset 0 is
	direction int
	room      int  // how many bytes there are
	clipped   bool // it wanted to read beyond maxReach, so its results are void
	cost      int
}

func (r *reader) at(i int) byte { return r.text[r.origin+r.direction*i] }

// follow takes the range of offsets at which the steps may begin to the range at
// which they may end.
func (r *reader) follow(steps []step, lo, hi int) (_, _ int, ok bool) {
	for k := range steps {
		s := &steps[k]
		if r.direction < 0 {
			s = &steps[len(steps)-1-k]
		}
		switch {
		case s.op == opRun && s.max == 1 && s.min == 1 && lo == hi && hi < maxReach:
			ok = lo < r.room && has(&r.sets[s.arg], r.at(lo))
			lo, hi = lo+1, hi+1
		case s.op == opAssert:
			lo, hi, ok = r.assert(compile.Look(s.arg), lo, hi)
		case s.op == opChoice:
			lo, hi, ok = r.choice(r.choices[s.arg], lo, hi)
		default:
			lo, hi, ok = r.run(s, lo, hi)
		}
		r.cost += 1 + max(hi-lo, 0)
		if !ok || r.clipped {
			return 0, 0, false
		}
	}
	return lo, hi, true
}

func (r *reader) choice(alternatives [][]step, lo, hi int) (least, most int, ok bool) {
	least = maxReach
	for _, steps := range alternatives {
		if from, to, passes := r.follow(steps, lo, hi); passes {
			least, most, ok = min(least, from), max(most, to), true
		}
	}
	return least, most, ok
}

func (r *reader) run(s *step, lo, hi int) (_, _ int, ok bool) {
	set, least := &r.sets[s.arg], int(s.min)
	if hi+least > maxReach {
		r.clipped = r.room > maxReach
	}
	// The first and the last start that has enough bytes of the set.
	hi = min(hi, r.room-least, maxReach-least)
	for lo <= hi {
		n := r.span(set, lo, least)
		if n == least {
			break
		}
		lo += n + 1
	}
	if lo > hi {
		return lo, hi, false
	}
	for hi > lo {
		n := r.span(set, hi, least)
		if n == least {
			break
		}
		hi += n - least
	}
	r.cost += least
	return lo + least, r.extend(s, hi), true
}

// span counts the bytes of the set from offset i, up to a number that the text has.
func (r *reader) span(set *literal.ByteSet, i, most int) (n int) {
	for at := r.origin + r.direction*i; n < most && has(set, r.text[at]); at += r.direction {
		n++
	}
	return n
}

// extend returns the furthest end of a run that begins at i. In a wide run a byte
// beyond ASCII counts as a quarter of a rune.
func (r *reader) extend(s *step, i int) int {
	set, end := &r.sets[s.arg], min(r.room, maxReach)
	if s.op == opRun {
		i += r.span(set, i, min(int(s.max), end-i))
	}
	for left := s.maxBytes(); s.op == opWideRun && left > 0 && i < end && has(set, r.at(i)); i++ {
		left--
		if r.at(i) < utf8.RuneSelf {
			left -= utf8.UTFMax - 1
		}
	}
	r.clipped = r.clipped || i == maxReach && r.room > maxReach
	return i
}

func (r *reader) assert(look compile.Look, lo, hi int) (_, _ int, ok bool) {
	for lo <= hi && !r.mayHold(look, lo) {
		lo++
	}
	for hi > lo && !r.mayHold(look, hi) {
		hi--
	}
	return lo, hi, lo <= hi
}

func (r *reader) mayHold(look compile.Look, i int) bool {
	at := r.origin + i
	if r.direction < 0 {
		at = r.origin + 1 - i
	}
	place, beyondASCII := scan.PlaceAt(r.text, at)
	return look&place != 0 || r.Unicode && beyondASCII
}

var wordBytes = func() (word literal.ByteSet) {
	for b, kind := range scan.ByteKinds {
		if kind == compile.Word {
			word.Add(byte(b))
		}
	}
	return word
}()
