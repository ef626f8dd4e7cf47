package lookaround

import "github.com/glush/glush/compile"

// matchesFrom reports whether the body matches from an offset on, in the
// automaton's direction, and how many bytes it read to find out.
func (a *automaton) matchesFrom(o *Oracle, at int) (matches bool, read int) {
	s, i := a.start(a.kindPassed(o.Text, at)), at
	for s.plain {
		if a.backward {
			s, i = runBackward(s, &o.classes.Byte, o.Text, i)
		} else {
			s, i = runForward(s, &o.classes.Byte, o.Text, i)
		}
		if s.plain {
			if o.Open && i == len(o.Text) {
				o.doubts++
			}
			class, to := a.read(o.Text, i)
			s, i = a.next(o, s, class, i), to
		}
	}
	return s == matched, max(i-at, at-i)
}

// runForward follows cached transitions on single bytes, up to a final state or
// one that it must leave to its caller. While the state stays the same, no load
// waits for the one before.
func runForward(s *state, classes *[256]int32, text string, i int) (*state, int) {
	for row := s.next; uint(i) < uint(len(text)); i++ {
		switch to := row[classes[text[i]]].Load(); {
		case to == s:
		case to == nil || to.asks:
			return s, i
		case !to.plain:
			return to, i + 1
		default:
			s, row = to, to.next
		}
	}
	return s, i
}

// runBackward is runForward from right to left.
func runBackward(s *state, classes *[256]int32, text string, i int) (*state, int) {
	for row := s.next; uint(i-1) < uint(len(text)); i-- {
		switch to := row[classes[text[i-1]]].Load(); {
		case to == s:
		case to == nil || to.asks:
			return s, i
		case !to.plain:
			return to, i - 1
		default:
			s, row = to, to.next
		}
	}
	return s, i
}

// mark reads the whole text, and returns a bit for each offset that tells
// whether the automaton accepts there. Where a step depends on text that is yet to
// come, every thread survives it if hopeful is set, and otherwise none.
func (a *automaton) mark(o *Oracle, hopeful bool) []uint64 {
	marks, i := make([]uint64, len(o.Text)/64+1), 0
	if a.backward {
		i = len(o.Text)
	}
	for s := a.start(a.kindPassed(o.Text, i)); ; {
		class, to := a.read(o.Text, i)
		doubts := o.doubts
		s = a.next(o, s, class, i)
		if o.Open && (o.doubts > doubts || i == len(o.Text)) {
			s = a.assume(class, hopeful)
		}
		if s.accepted {
			marks[uint(i)/64] |= 1 << (uint(i) % 64)
		}
		if class == compile.NoRune {
			return marks
		}
		i = to
	}
}

// read returns the class of the next rune in the automaton's direction, and the offset beyond it.
func (a *automaton) read(text string, i int) (class int32, to int) {
	if a.backward {
		class, width := a.all.classes.Before(text, 0, i)
		return class, i - width
	}
	class, width := a.all.classes.At(text, i)
	return class, i + width
}

// kindPassed returns the kind of the rune that lies behind the automaton at an offset.
func (a *automaton) kindPassed(text string, i int) compile.Kind {
	if a.backward {
		return a.all.classes.KindAt(text, i)
	}
	return a.all.classes.KindBefore(text, i)
}
