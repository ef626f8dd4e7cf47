package stream

// A RuneReader cannot be read twice, nor beyond need without risk of blocking.
// So the DFA is stepped a rune at a time until the match is decided, and the
// runes that may belong to it are kept for an ordinary search.

import (
	"io"
	"sort"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

// A tape is the runes read so far and still needed, in UTF-8. If each byte is a
// rune, the reader must give single bytes.
type tape struct {
	reader  io.RuneReader
	m       *plan.Automata
	buf     []byte
	at      int // how far the DFA has read
	ended   bool
	dropped int     // bytes that were once before buf
	drifts  []drift // ascending
}

// A drift says that from an offset in the UTF-8 on, the reader's own offsets
// are greater by so much. There is none unless it reads another encoding.
type drift struct{ from, by int }

// next returns the class of the next rune. Any error ends the text.
func (t *tape) next() int32 {
	if t.at == len(t.buf) && !t.ended {
		t.read()
	}
	class, width := t.m.Classes.At(scan.View(t.buf), t.at)
	t.at += width
	return class
}

func (t *tape) read() {
	r, size, err := t.reader.ReadRune()
	t.ended = err != nil
	if t.ended {
		return
	}
	before := len(t.buf)
	switch {
	case t.m.Bytes:
		t.buf = append(t.buf, byte(r))
	case r == utf8.RuneError && size == 1:
		t.buf = append(t.buf, 0xff)
	default:
		t.buf = utf8.AppendRune(t.buf, r)
	}
	if more := size - (len(t.buf) - before); more != 0 {
		end := t.dropped + len(t.buf)
		t.drifts = append(t.drifts, drift{end, t.offset(before) - t.dropped - before + more})
	}
}

// driftsTo returns how many drifts apply at offset i of buf.
func (t *tape) driftsTo(i int) int {
	return sort.Search(len(t.drifts), func(k int) bool { return t.drifts[k].from > t.dropped+i })
}

// offset turns an offset in buf into the reader's.
func (t *tape) offset(i int) int {
	if k := t.driftsTo(i); k > 0 {
		return t.dropped + i + t.drifts[k-1].by
	}
	return t.dropped + i
}

// keep drops what lies before offset i, but for a rune of context, and returns
// the new i.
func (t *tape) keep(i int) int {
	n := max(i-utf8.UTFMax, 0)
	if k := t.driftsTo(n); k > 1 {
		t.drifts = append(t.drifts[:0], t.drifts[k-1:]...)
	}
	t.buf, t.at, t.dropped = append(t.buf[:0], t.buf[n:]...), t.at-n, t.dropped+n
	return i - n
}

// minTape is the least length at which a tape is trimmed.
const minTape = 4096

// readToMatch reads until a match has ended, and reports whether one did. With
// whole set the tape then holds every match still possible, from the offset from.
func (t *tape) readToMatch(whole bool) (from int, ok bool) {
	m, limit := t.m, minTape
	for s := m.Stepper(false, false, "", 0); !s.Dead(); {
		at := t.at
		class := t.next()
		ok = s.Step(class)
		if ok && whole {
			from = m.FirstStart(scan.View(t.buf), from, at, scan.Anywhere)
		}
		if ok || class == compile.NoRune {
			break
		}
		if t.at >= limit {
			oldest := t.at
			if whole {
				oldest = m.FirstStart(scan.View(t.buf), from, t.at, scan.Anywhere)
			}
			from = t.keep(oldest)
			limit = max(2*t.at, minTape)
		}
	}
	return from, ok
}

// readOut goes over the tape from an offset, and reads on until the stepper dies.
func (t *tape) readOut(s dfa.Stepper, from int) {
	for t.at = from; !s.Dead(); {
		class := t.next()
		s.Step(class)
		if class == compile.NoRune {
			return
		}
	}
}

// MatchReader reports whether the reader's text holds a match.
func MatchReader(m *plan.Matcher, r io.RuneReader) bool {
	t := tape{reader: r, m: m.Automata()}
	if t.m.Program().Relaxed() {
		return t.findOpen(m, plan.Input{Earliest: true}, make([]int, 2))
	}
	_, ok := t.readToMatch(false)
	return ok
}

// FindReader is Find on the reader's text. It holds in memory the text from
// the start of the oldest match that is still possible.
func FindReader(m *plan.Matcher, r io.RuneReader, longest bool, slots []int) bool {
	b := m.Automata()
	t := tape{reader: r, m: b}
	if b.Program().Relaxed() {
		found := t.findOpen(m, plan.Input{Longest: longest}, slots)
		if found {
			t.translate(slots)
		}
		return found
	}
	from, ok := t.readToMatch(true)
	if !ok {
		return false
	}
	t.readOut(b.Stepper(true, false, scan.View(t.buf), from), from)
	if longest {
		m.Find(plan.Input{Text: scan.View(t.buf), At: from}, slots[:2])
		t.readOut(b.Stepper(false, true, scan.View(t.buf), slots[0]), slots[0])
	}
	m.Find(plan.Input{Text: scan.View(t.buf), At: from, Longest: longest}, slots)
	t.translate(slots)
	return true
}

// translate turns the offsets of a match in buf into the reader's.
func (t *tape) translate(slots []int) {
	for i, at := range slots {
		if at >= 0 {
			slots[i] = t.offset(at)
		}
	}
}
