// Package capture finds a match's bounds and groups in one walk, with a lazy
// tagged DFA.
//
// A state is a list of threads in order of preference, as in Pike's virtual
// machine, but the threads carry no offsets. A transition says for each new
// thread which old one it comes from and which group boundaries it passes. A walk
// logs the transitions that say anything, and then follows the log backward from
// the thread that accepted. Where only one thread can win, as always in a
// one-pass pattern, the boundaries are written at once and nothing is logged.
//
// Transitions are cached in one flat table of integers. When the table is full a
// walk computes each transition as it goes, with no lock and no allocation, at a
// cost linear in the program.
package capture

import (
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/scan"
)

// A Query describes a walk.
type Query struct {
	From  int
	Until int // a search gives up at the first offset from here on where it has no thread
	Limit int // no match ends after this offset

	Anchored   bool // the match must begin at From
	Longest    bool
	Earliest   bool // stop at the first acceptance, and find neither start nor groups
	MayDecline bool // give up if a transition cannot be cached

	// If Open is set, more text may follow the rune at Limit. Unless the match is
	// decided by then there is none, and Start is the least offset where one may begin.
	Open bool

	Oracle *lookaround.Oracle // for the text, if the program has lookarounds
}

// A Result is what a walk found. Its End is negative if that is no match.
type Result struct {
	Start, End int
	Reached    int // where the walk stopped
	Pattern    int32
}

// Declined is the End of a walk that gave up because the table is full.
const Declined = -2

// A walk is a search in progress.
type walk struct {
	*table        // the records refer to it, so a walk never leaves its epoch while it has any
	row    uint32 // of the present state, unless that is in scratch
	limit  int
	until  int
	halt   entry // the flags of the transitions that end the walk
	last   entry // the transition that did

	end      int   // the last acceptance, or -1
	accepted entry // its transition
	before   int   // the number of records before it, or -1 once they are compacted

	logged  int
	short   [shortLog]record
	scratch *scratch // nil until the log outgrows short, or a transition is not cached
}

// Walk runs the query and sets the slots from the third on. If failed is not nil,
// the query must be the next search after the one that it was last given to.
func (t *Table) Walk(text string, q *Query, failed *Failed, slots []int) (r Result) {
	var w walk
	w.table, w.limit, w.until, w.halt, w.end = t.table.Load(), q.Limit, q.Until, dead, -1
	if q.Earliest {
		w.halt |= accepts
	}
	clearSlots(slots)
	mode, kind := q.mode(), t.classes.KindBefore(text, q.From)
	if failed != nil && failed.at > 0 {
		t.restart(&w, failed, mode, kind, q.From)
	} else {
		w.row = w.starts[mode][kind].Load()
		if w.row == 0 {
			t.start(&w, mode, kind)
		}
	}
	i, done := q.From, false
	if w.row != 0 {
		i, done = t.run(&w, text, i, slots, q.Oracle)
	}
	if !done {
		i = t.runSlowly(&w, text, i, q, failed, slots)
	}
	r.End, r.Reached = w.end, i
	if q.Open && (w.end < 0 || w.last&w.halt == 0) {
		r.Start, r.End = w.oldest(q.From, i, slots), -1
	} else if w.end >= 0 && !q.Earliest {
		r.Start, r.Pattern = w.resolve(q.From, slots)
		if failed != nil {
			failed.note(t, &w, text)
		}
	}
	if w.scratch != nil {
		t.release(w.scratch)
	}
	return r
}

// WalkFrom is Walk for the commonest query, with less set-up: the preferred match at
// an offset, of a program without lookarounds. It returns the end, and may decline.
func (t *Table) WalkFrom(text string, from int, slots []int) (end, reached int, pattern int32) {
	var w walk
	w.table, w.limit, w.halt, w.end = t.table.Load(), len(text), dead, -1
	kind := t.classes.Kinds[compile.NoRune]
	if from > 0 {
		kind = t.classes.KindBefore(text, from)
	}
	w.row = w.starts[0][kind%compile.Kinds].Load()
	if w.row == 0 {
		t.start(&w, 0, kind)
	}
	clearSlots(slots)
	reached, done := from, false
	if w.row != 0 {
		// Most such walks are one stretch of the hot loop, after which no thread is left.
		var e entry
		reached, e = runPlain(&w, t, text[:from+min(len(text)-from, plainStretch)], from, slots, w.short[:])
		if reached == len(text) {
			e = entry(w.cells[w.row+t.column(compile.NoRune)].Load())
		}
		done = e&dead != 0
		if !done {
			reached, done = t.run(&w, text, reached, slots, nil)
		} else if e&accepts != 0 {
			w.end, w.accepted, w.before = reached, e, w.logged
		}
	}
	if !done {
		reached = t.runSlowly(&w, text, reached, &mayDecline, nil, slots)
	}
	if w.end >= 0 {
		_, pattern = w.resolve(from, slots)
	}
	if w.scratch != nil {
		t.release(w.scratch)
	}
	return w.end, reached, pattern
}

var mayDecline = Query{MayDecline: true}

// runSlowly goes on where run has to stop: at a full log, and at a transition
// that the table lacks. It returns where the walk ends.
func (t *Table) runSlowly(w *walk, text string, i int, q *Query, failed *Failed, slots []int) int {
	for done := false; !done; {
		if w.logged == len(w.log()) {
			t.makeRoom(w, len(slots))
		}
		if w.row != 0 {
			class, _ := t.classes.At(text, i)
			t.fill(w, class, q.Oracle, i)
		}
		switch {
		case w.row != 0:
			i, done = t.run(w, text, i, slots, q.Oracle)
		case q.MayDecline:
			w.end, done = Declined, true
		default:
			i, done = t.runUncached(w, text, i, len(slots), failed, q.Oracle)
		}
	}
	return i
}

// runUncached computes transitions until the walk ends or its log is full, and
// then tries the table again.
func (t *Table) runUncached(w *walk, text string, i, slots int, failed *Failed, o *lookaround.Oracle) (reached int, done bool) {
	s, from := w.scratch, i
	if failed != nil && w.accepted.row() != 0 {
		// The walk may come back in another epoch, where the row means nothing.
		failed.key = append(failed.key[:0], t.state(w.table, w.accepted.row()).key...)
		w.accepted -= entry(w.accepted.row())
	}
	for !done && w.logged < len(w.log()) && len(s.edges) < maxLogEdges && i-from < longLog {
		class, width := t.classes.At(text, i)
		e := s.step(scan.View(s.key), class, o, i) | inScratch
		s.key, s.next = s.next, s.key
		if e&accepts != 0 {
			w.end, w.accepted, w.before = i, e, w.logged
			if failed != nil {
				failed.key = append(failed.key[:0], s.key...)
			}
		}
		if e&logged != 0 {
			w.log()[w.logged] = newRecord(i, e)
			w.logged++
		}
		done = e&w.halt != 0 || i >= w.limit || e&idle != 0 && i+width >= w.until && i+width < len(text)
		i, w.last = i+width, e
	}
	t.Declined((i - from) * uncachedCost)
	if !done {
		if w.logged == len(w.log()) && w.logged < longLog {
			return i, false
		}
		w.compact(slots)
		w.table, w.row = t.intern(scan.View(s.key))
	}
	return i, done
}

// uncachedCost is how many bytes the backtracker reads in the time of one uncached step.
const uncachedCost = 8

// A mode is how a walk begins, and which match it wants.
type mode uint8

const (
	searching mode = 1 << iota // a thread begins at each offset
	longest
	modes = 4
)

func (q *Query) mode() (m mode) {
	if !q.Anchored {
		m |= searching
	}
	if q.Longest {
		m |= longest
	}
	return m
}

// start puts a walk in a start state that the table does not know yet.
func (t *Table) start(w *walk, m mode, kind compile.Kind) {
	s := t.scratchFor(w)
	s.key = appendHeader(s.key[:0], header{mode: m, kind: kind})
	if m&searching == 0 {
		s.key = appendThread(s.key, thread(t.prog.First()))
	}
	w.table, w.row = t.intern(scan.View(s.key))
	if w.row != 0 {
		w.starts[m][kind].Store(w.row)
	}
}

var unset = [8]int{-1, -1, -1, -1, -1, -1, -1, -1}

// clearSlots sets slots to -1, eight at a time where it can.
func clearSlots(slots []int) {
	if len(slots) < len(unset) {
		for i := range slots {
			slots[i] = -1
		}
		return
	}
	for i := 0; i < len(slots)-len(unset); i += len(unset) {
		*(*[8]int)(slots[i:]) = unset
	}
	*(*[8]int)(slots[len(slots)-len(unset):]) = unset
}
