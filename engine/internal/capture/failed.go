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
