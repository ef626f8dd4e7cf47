package capture

// This file keeps a walk's log of transitions, and reads the match off it.
//
// Offsets only grow, so a slot that is set twice keeps the greater offset. It
// therefore does not matter in which order boundaries are written.

import (
	"slices"

	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/scan"
)

// A record is a logged transition: its offset, and then its action.
type record uint64

const (
	actionBits = 26
	// inScratch marks an action among the scratch's edges, not the table's.
	inScratch entry = 1 << (32 + actionBits - 1)

	shortLog    = 48            // records that a walk has room for by itself
	longLog     = shortLog << 6 // and with scratch space
	maxLogEdges = 1 << 16       // uncached edges at which the log is compacted
)

func newRecord(at int, e entry) record { return record(at)<<actionBits | record(e>>32) }

func (r record) at() int { return int(r >> actionBits) }

func (r record) action() entry { return entry(r&(1<<actionBits-1)) << 32 }

// scratch is what a walk needs beyond the table's transitions and a short log.
type scratch struct {
	stepper
	key []byte   // the walk's state, while that is not in the table
	log []record // empty until the short one is full

	// Once the log has been compacted: for each thread that was alive then, its
	// slots and its start; the same for the acceptance; and that one's pattern.
	threadSlots, spare, bestSlots []int
	pattern                       int32
}

func (t *Table) scratchFor(w *walk) *scratch {
	if w.scratch == nil {
		s, ok := t.scratches.Get().(*scratch)
		if !ok {
			s = &scratch{stepper: stepper{prog: t.prog, classes: t.classes, walker: t.prog.NewWalker(), upTo: t.LongestUpTo, decider: lookaround.NewDecider(t.prog)}}
		}
		w.scratch = s
	}
	return w.scratch
}

func (t *Table) release(s *scratch) {
	s.log, s.edges, s.threadSlots = s.log[:0], s.edges[:0], s.threadSlots[:0]
	t.scratches.Put(s)
}

func (w *walk) log() []record {
	if w.scratch != nil && len(w.scratch.log) > 0 {
		return w.scratch.log
	}
	return w.short[:]
}

// makeRoom makes the log longer, or if it is long already, empties it.
func (t *Table) makeRoom(w *walk, slots int) {
	s := t.scratchFor(w)
	if len(w.log()) < longLog {
		if len(s.log) == 0 {
			s.log = append(s.log, w.short[:]...)
		}
		s.log = slices.Grow(s.log, len(s.log))[:2*len(s.log)]
		return
	}
	if w.row != 0 {
		s.key = append(s.key[:0], t.state(w.table, w.row).key...)
	}
	w.compact(slots)
}

// edgesOf returns the list that holds a transition's edges, and their index in it.
func (w *walk) edgesOf(e entry) (edges []edge, action int32) {
	if e&inScratch != 0 {
		return w.scratch.edges, int32(e &^ inScratch >> 32)
	}
	return w.edges, int32(e >> 32)
}

// apply writes the boundaries of edge k, and returns its parent.
func apply(edges []edge, k int32, at int, slots []int) (parent int32) {
	e := &edges[k]
	for parent = e.parent; ; e = &edges[k] {
		if a := uint(e.a); a < uint(len(slots)) {
			slots[a] = max(slots[a], at)
		}
		if b := uint(e.b); b < uint(len(slots)) {
			slots[b] = max(slots[b], at)
		}
		if e.more == 0 {
			return parent
		}
		k -= e.more
	}
}

// follow writes the boundaries that a thread passed in the first n records and
// before them. It returns where the thread began, or -1 if with an anchored walk.
func (w *walk) follow(thread int32, n int, slots []int) (start int) {
	log := w.log()[:n]
	for n := len(log) - 1; n >= 0; n-- {
		edges, action := w.edgesOf(log[n].action())
		// Most edges on a path only tell which thread came before.
		if e := &edges[action+thread]; e.a == noSlot {
			thread = e.parent
		} else {
			thread = apply(edges, action+thread, log[n].at(), slots)
		}
		if thread == newThread {
			return log[n].at()
		}
	}
	if w.scratch == nil || len(w.scratch.threadSlots) == 0 {
		return -1
	}
	return merge(slots, w.scratch.threadSlots[int(thread)*(len(slots)+1):])
}

// merge adds compacted slots to others, and returns the start that follows them.
func merge(slots, compacted []int) (start int) {
	for i := range slots {
		slots[i] = max(slots[i], compacted[i])
	}
	return compacted[len(slots)]
}

// resolve writes the groups of the last acceptance, for a walk that began at from.
func (w *walk) resolve(from int, slots []int) (start int, pattern int32) {
	if w.before < 0 {
		return max(from, merge(slots, w.scratch.bestSlots)), w.scratch.pattern
	}
	edges, action := w.edgesOf(w.accepted)
	if thread := apply(edges, action-1, w.end, slots); thread == newThread {
		start = w.end
	} else if w.before > 0 || w.scratch != nil {
		start = w.follow(thread, w.before, slots)
	}
	return max(from, start), edges[action-2].parent
}

// oldest returns where the first thread began, or reached if a walk has ended with none.
func (w *walk) oldest(from, reached int, slots []int) int {
	if w.last&(idle|dead) != 0 {
		return reached
	}
	return max(from, w.follow(0, w.logged, slots))
}

// compact empties the log by working out the slots of each thread of the state
// in scratch. That bounds a walk's memory, however long its match.
func (w *walk) compact(slots int) {
	s := w.scratch
	if w.end >= 0 && w.before >= 0 {
		s.bestSlots = slices.Grow(s.bestSlots[:0], slots+1)[:slots+1]
		clearSlots(s.bestSlots)
		s.bestSlots[slots], s.pattern = w.resolve(-1, s.bestSlots[:slots])
		w.before = -1
	}
	size := (threadsOf(scan.View(s.key)) - headerOf(scan.View(s.key)).failed) * (slots + 1)
	s.spare = slices.Grow(s.spare[:0], size)[:size]
	clearSlots(s.spare)
	for thread, rest := int32(0), s.spare; len(rest) > 0; thread, rest = thread+1, rest[slots+1:] {
		rest[slots] = w.follow(thread, w.logged, rest[:slots])
	}
	s.threadSlots, s.spare, s.edges, w.logged = s.spare, s.threadSlots, s.edges[:0], 0
}
