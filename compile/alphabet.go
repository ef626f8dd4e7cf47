package compile

// The alphabet is classes of runes: two runes are in one class if no position
// and no assertion tells them apart. Unicode is cut into spans at the ends of
// all ranges, and each set of runes in turn splits the classes of the spans.

import (
	"iter"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"
)

// NoRune is the class that stands for the edge of the text.
const NoRune = 0

// An Alphabet divides all runes into classes, numbered from 1.
type Alphabet struct {
	// Span i < 128 is the ASCII rune i. Span 128+i begins at starts[i].
	starts  []rune
	classOf []int32 // by span
	sample  []rune  // by class: its least rune
	kinds   []Kind  // by class
}

// Classes returns the number of classes, counting [NoRune].
func (a *Alphabet) Classes() int { return len(a.sample) }

// Class returns the class of r, which must not be negative.
func (a *Alphabet) Class(r rune) int32 { return a.classOf[a.span(r)] }

// Kind returns the kind of the class's runes. Kinds that no assertion of the
// program singles out are reported as [Other].
func (a *Alphabet) Kind(class int32) Kind { return a.kinds[class] }

// Spans yields the first rune and the class of each of a series of ranges
// that covers all runes in order.
func (a *Alphabet) Spans() iter.Seq2[rune, int32] {
	return func(yield func(rune, int32) bool) {
		for span, class := range a.classOf {
			if !yield(a.start(span), class) {
				return
			}
		}
	}
}

func (a *Alphabet) start(span int) rune {
	if span < utf8.RuneSelf {
		return rune(span)
	}
	return a.starts[span-utf8.RuneSelf]
}

func (a *Alphabet) span(r rune) int {
	if r < utf8.RuneSelf {
		return int(r)
	}
	i, exact := slices.BinarySearch(a.starts, r)
	if !exact {
		i--
	}
	return utf8.RuneSelf + i
}

// spanFrom is span for a rune that lies in the given span or after it, most
// often just after.
func (a *Alphabet) spanFrom(span int, r rune) int {
	const near = 4
	if r >= utf8.RuneSelf {
		for i := max(span-utf8.RuneSelf, 0); i+1 < len(a.starts) && i < span-utf8.RuneSelf+near; i++ {
			if a.starts[i+1] > r {
				return utf8.RuneSelf + i
			}
		}
	}
	return a.span(r)
}

var newlineSet = newRuneSet([]rune{'\n', '\n'})

func newAlphabet(sets []runeSet, looks []Look, wordRunes []rune) *Alphabet {
	var seen [Kinds]bool
	for _, look := range looks {
		for k := range Kind(Kinds) {
			seen[k] = seen[k] || look.separates(k)
		}
	}
	var word runeSet
	if seen[Word] {
		word = newRuneSet(wordRunes)
		sets = append(slices.Clip(sets), word)
	}
	if seen[Newline] {
		sets = append(slices.Clip(sets), newlineSet)
	}

	a := &Alphabet{starts: spanStarts(sets)}
	a.classOf = make([]int32, utf8.RuneSelf+len(a.starts))
	a.sample = make([]rune, a.refine(sets))
	for span, class := range slices.Backward(a.classOf) {
		a.sample[class] = a.start(span)
	}
	a.kinds = make([]Kind, len(a.sample))
	for class, r := range a.sample {
		switch {
		case class == NoRune:
			if seen[Edge] {
				a.kinds[class] = Edge
			}
		case r == '\n' && seen[Newline]:
			a.kinds[class] = Newline
		case word.has(r):
			a.kinds[class] = Word
		}
	}
	return a
}

// bigSet is the number of range ends from which a set is merged, not sorted.
const bigSet = 64

// spanStarts returns where the spans beyond ASCII begin.
func spanStarts(sets []runeSet) []rune {
	var big, small []rune
	for _, set := range sets {
		if len(set.pairs) < bigSet {
			small = appendStarts(small, set.pairs)
		} else {
			big = merge(big, appendStarts(make([]rune, 0, len(set.pairs)), set.pairs))
		}
	}
	small = append(small, utf8.RuneSelf)
	slices.Sort(small)
	return merge(slices.Compact(small), big)
}

func appendStarts(starts, pairs []rune) []rune {
	for i, r := range pairs {
		r += rune(i % 2)
		if utf8.RuneSelf < r && r <= unicode.MaxRune && (len(starts) == 0 || r != starts[len(starts)-1]) {
			starts = append(starts, r)
		}
	}
	return starts
}

// merge returns the union of two ascending lists.
func merge(a, b []rune) []rune {
	if len(b) == 0 {
		return a
	}
	if len(a) == 0 {
		return b
	}
	union := make([]rune, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		r := min(a[0], b[0])
		union = append(union, r)
		if a[0] == r {
			a = a[1:]
		}
		if b[0] == r {
			b = b[1:]
		}
	}
	return append(append(union, a...), b...)
}

// refine fills classOf and returns the number of classes.
func (a *Alphabet) refine(sets []runeSet) int {
	type tally struct {
		size   int32 // spans in the class
		inside int32 // those of them in the current set and not yet moved
		moveTo int32 // their new class, or 0 if that is undecided
	}
	for span := range a.classOf {
		a.classOf[span] = 1
	}
	classes := append(make([]tally, 1, 64), tally{size: int32(len(a.classOf))})
	spans := make([]int32, 0, 2*utf8.RuneSelf)
	for i := range sets {
		spans = a.appendSpans(spans[:0], &sets[i])
		for _, span := range spans {
			classes[a.classOf[span]].inside++
		}
		for _, span := range spans {
			old := a.classOf[span]
			if t := classes[old]; t.moveTo == 0 {
				classes[old].moveTo = old
				if t.inside < t.size {
					classes[old].moveTo = int32(len(classes))
					classes[old].size -= t.inside
					classes = append(classes, tally{size: t.inside})
				}
			}
			t := &classes[old]
			a.classOf[span] = t.moveTo
			t.inside--
			if t.inside == 0 {
				t.moveTo = 0
			}
		}
	}
	return len(classes)
}

// appendSpans appends the spans inside the set, or for a set that has most of
// ASCII those outside it: they split the classes alike, and are fewer.
func (a *Alphabet) appendSpans(spans []int32, set *runeSet) []int32 {
	outside := bits.OnesCount64(set.ascii[0])+bits.OnesCount64(set.ascii[1]) > utf8.RuneSelf/2
	add := func(from, to int) {
		for span := from; span < to; span++ {
			spans = append(spans, int32(span))
		}
	}
	end := 0
	for i := 0; i < len(set.pairs); i += 2 {
		from := a.spanFrom(max(end-1, 0), set.pairs[i])
		to := a.spanFrom(from, set.pairs[i+1]) + 1
		if outside {
			add(end, from)
		} else {
			add(from, to)
		}
		end = to
	}
	if outside {
		add(end, len(a.classOf))
	}
	return spans
}
