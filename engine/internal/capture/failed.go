package capture

// A search may have to read far beyond its match to be sure of it, and so may the
// next: all matches of .*[^A-Z]|[A-Z] in capitals take quadratic time. But the
// threads that outlived a match have been seen to fail. The next search carries
// them along, and drops any thread of its own that joins them. So no thread is
// followed to its failure twice, and all matches take linear time (Reps,
// "Maximal-munch" tokenization in linear time, 1998).

import (
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// Failed holds the threads that outlived the last match. Its zero value has none.
type Failed struct {
	at    int // the offset at which they are alive, or 0
	table *table
	row   uint32 // their state in the table, or 0 if it is in key
	key   []byte
}

// note keeps the state after a walk's last acceptance.
func (f *Failed) note(t *Table, w *walk, text string) {
	f.at = w.end + 1
	if w.end < len(text) && t.classes.Byte[text[w.end]] == scan.Multibyte {
		_, width := t.classes.At(text, w.end)
		f.at = w.end + width
	}
	f.table, f.row = w.table, w.accepted.row()
}

// restart puts a walk in the start state that has the failed threads.
func (t *Table) restart(w *walk, f *Failed, m mode, kind compile.Kind, from int) {
	h, link, key := header{mode: m, kind: kind}, compile.Kinds, scan.View(f.key)
	if from < f.at {
		h.phase, link = ahead, int(kind)
	}
	var old *state
	if f.row != 0 {
		old = t.state(f.table, f.row)
		key, w.row = old.key, old.restarts[link].Load()
		// The row may be newer than the table that the walk has loaded.
		w.table = t.table.Load()
		if w.row != 0 && f.table.epoch == w.epoch {
			return
		}
	}
	h.failed = threadsOf(key)
	s := t.scratchFor(w)
	s.key = append(appendHeader(s.key[:0], h), key[headerLen:]...)
	w.table, w.row = t.intern(scan.View(s.key))
	if old != nil && f.table.epoch == w.epoch {
		old.restarts[link].Store(w.row)
	}
}

// WalkAdjacent finds leftmost-first matches for as long as each begins where the last
// ended, with the least work for each. The program must have no lookarounds, and the last
// walk must have ended with a match up to from. It writes the bounds in pairs, and returns
// how many it found.
func (t *Table) WalkAdjacent(text string, from int, f *Failed, bounds []int) (matches int) {
	var w walk
	w.table = t.table.Load()
	for ; 2*matches+1 < len(bounds) && f.row != 0 && f.at == from+1 && f.table.epoch == w.epoch; matches++ {
		kind := t.classes.KindBefore(text, from)
		w.row = t.state(f.table, f.row).adjacent[kind].Load()
		if w.row == 0 || int(w.row) >= len(w.cells) {
			t.restartAdjacent(&w, f, kind)
		}
		end, row := t.endOfMatch(&w, text, from)
		if end <= from {
			break
		}
		bounds[2*matches], bounds[2*matches+1] = from, end
		from, f.at, f.row = end, end+1, row
		if f.table != w.table {
			f.table = w.table // seldom, which spares the write barrier
		}
	}
	if w.scratch != nil {
		t.release(w.scratch)
	}
	return matches
}

func (t *Table) restartAdjacent(w *walk, f *Failed, kind compile.Kind) {
	old, s := t.state(f.table, f.row), t.scratchFor(w)
	s.key = appendHeader(s.key[:0], header{kind: kind, phase: ahead, failed: threadsOf(old.key)})
	s.key = appendThread(append(s.key, old.key[headerLen:]...), thread(t.prog.First()))
	w.table, w.row = t.intern(scan.View(s.key))
	if w.epoch != f.table.epoch {
		w.row = 0
	}
	old.adjacent[kind].Store(w.row)
}

// endOfMatch walks without a log, and returns the last acceptance with the row after it.
// It returns -1 if there is none, or if the walk needs more than bytes and the table.
func (t *Table) endOfMatch(w *walk, text string, i int) (end int, row uint32) {
	for end = -1; w.row != 0 && uint(i) < uint(len(text)); {
		class := t.bytes[text[i]]
		e := entry(w.cells[w.row+uint32(class)].Load())
		if e == unknown {
			if class == scan.Multibyte {
				break
			}
			t.fill(w, class, nil, i)
			continue
		}
		if e&accepts != 0 {
			end, row = i, e.row()
		}
		if e&dead != 0 {
			return end, row
		}
		i, w.row = i+1, e.row()
	}
	return -1, 0
}
