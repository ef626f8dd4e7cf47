package capture

// All goroutines share one table, and readers take no lock. Growing or flushing
// publishes a new table, while the old one stays whole for those still in it.

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/prefilter/simd"
	"github.com/glush/glush/engine/internal/scan"
)

// An entry is a transition. Its low half has the index of the next state's row,
// and flags. Its high half is the action if it is logged or accepts. Otherwise
// that has 16 bits for the action of a packed entry, or 0, and 8 for each of two
// slots to set. Read as a signed number, the low half is positive only if it has no
// flag, so the hot loop needs one comparison.
type entry uint64

const (
	unknown entry = 0

	flagged     entry = 1 << 31
	logged      entry = 1 << 30
	accepts     entry = 1 << 29 // a match ends before the rune read
	dead        entry = 1 << 28 // no thread is left, and none will begin
	idle        entry = 1 << 27 // no thread is left, but more will begin
	loops       entry = 1 << 26 // it leads to its own state, and sets and logs nothing
	asks        entry = 1 << 25 // it depends on a lookaround: see questions.go
	accelerated entry = 1 << 24 // it loops, and the state has an accel for it

	maxCells       = 1 << 24
	noMarks  entry = noSlot<<48 | noSlot<<56
)

func (e entry) row() uint32 { return uint32(e) % maxCells }

// A Table is the tagged DFA of a program. It is safe for concurrent use.
type Table struct {
	// LongestUpTo, if set before the first walk, makes the earliest pattern win in a
	// search for the longest match, and only then length. It has for each pattern the
	// number of positions up to its end, or 0 if that one wants its preferred match.
	LongestUpTo []int32

	table     atomic.Pointer[table]
	prog      *compile.Program
	classes   *scan.Classes
	bytes     *[256]int32 // those of classes
	scratches sync.Pool

	// A row has a column for each class, except that column 0, where undecoded
	// bytes look, stays unknown. Then come the edge of the text, the state's number, and
	// the class of its accel as the assembly reads it, which spares that four loads.
	edge, stride uint32
	vector       bool // the hot loop can use that class

	owed atomic.Int64 // bytes to be read some other way before the table may change

	mu       sync.Mutex
	rows     map[string]uint32
	edges    int // how many are in use
	keyBytes int
	asked    bool // owed has been set for the next growth or flush
	flushes  int
	share    scan.Share

	spare, spareEnd uint32 // cells that questions may take
}

// A table never changes size. Its cells are written under the mutex, and
// after whatever they refer to. No state has row 0.
type table struct {
	cells  []atomic.Uint64
	edges  []edge
	states []*state
	starts [modes][compile.Kinds]atomic.Uint32
	epoch  int // tables of one epoch agree on rows and actions
}

type state struct {
	key            string
	accel          atomic.Pointer[accel]
	runs, runBytes atomic.Int32                     // measured so far
	restarts       [compile.Kinds + 1]atomic.Uint32 // the rows that carry its threads as failed ones
	adjacent       [compile.Kinds]atomic.Uint32     // the same, for a match that begins at once
}

// New returns an empty table.
func New(prog *compile.Program, classes *scan.Classes, budget *scan.Budget) *Table {
	t := &Table{prog: prog, classes: classes, bytes: &classes.Byte, share: scan.Share{Budget: budget}}
	t.edge, t.stride, t.vector = uint32(len(classes.Kinds)), uint32(len(classes.Kinds)+2+classCells), simd.Best() >= simd.AVX2
	t.reset(0)
	return t
}

// Declined tells the table that n bytes were read some other way because it was full.
func (t *Table) Declined(n int) {
	if t.Full() {
		t.owed.Add(-int64(n) - 1)
	}
}

// Full reports whether the table takes no more transitions for now.
func (t *Table) Full() bool { return t.owed.Load() > 0 }

// Stats returns the number of states in the cache, and of flushes so far.
func (t *Table) Stats() (states, flushes int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.rows), t.flushes
}

func (t *Table) column(class int32) uint32 {
	if class == compile.NoRune {
		return t.edge
	}
	return uint32(class)
}

func (t *Table) state(in *table, row uint32) *state {
	return in.states[in.cells[row+t.edge+1].Load()]
}

// fill caches the transition of a walk on a class. If it cannot, it moves the
// walk's state to its scratch space.
func (t *Table) fill(w *walk, class int32, o *lookaround.Oracle, at int) {
	if newest := t.table.Load(); newest.epoch == w.epoch {
		w.table = newest
	}
	if w.answer(entry(w.cells[w.row+t.column(class)].Load()), o, at) != unknown {
		return
	}
	s, key := t.scratchFor(w), t.state(w.table, w.row).key
	if t.Full() || !t.add(w, s, s.step(key, class, o, at), class) {
		s.key, w.row = append(s.key[:0], key...), 0
	}
	s.edges = s.edges[:0]
}

// add stores the transition that s has just computed for the walk.
func (t *Table) add(w *walk, s *scratch, e entry, class int32) bool {
	if marks, ok := s.direct(); ok && e&accepts == 0 {
		e, s.edges = e&(dead|idle)|marks, s.edges[:0]
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.table.Load().epoch != w.epoch {
		return false
	}
	cell := w.row + t.column(class)
	if s.decider != nil {
		cell = t.addQuestions(cell, s.decider.Asked)
	}
	if cell == 0 {
		return false
	}
	in, row := t.place(scan.View(s.next), len(s.edges))
	if row == 0 || in.epoch != w.epoch {
		return false
	}
	e |= entry(row)
	if e.isLoop(w.row) {
		e |= loops
	}
	if uint32(e) != row {
		e |= flagged
	}
	if len(s.edges) > 0 {
		e = t.addEdges(in, w.row, e, s.edges).pack()
	}
	w.table = in
	in.cells[cell].Store(uint64(e))
	return true
}

// addEdges returns an entry for the edges in the table. Most classes of a row
// behave as some other does, and those get the same entry, so that a run of them
// can be told by comparing entries.
func (t *Table) addEdges(in *table, row uint32, e entry, edges []edge) entry {
	const recent = 256 // columns; this keeps a large alphabet from costing quadratic time
	for column := range min(t.edge+1, recent) {
		other := entry(in.cells[row+column].Load()).unpack()
		if base := int(other>>32) - int(e>>32); uint32(other) == uint32(e) && base >= 0 &&
			slices.Equal(in.edges[base:min(base+len(edges), t.edges)], edges) {
			return other
		}
	}
	e += entry(t.edges) << 32
	t.edges += copy(in.edges[t.edges:], edges)
	return e
}

// intern returns the newest table and the row of a state in it, or 0.
func (t *Table) intern(key string) (*table, uint32) {
	if t.Full() {
		return t.table.Load(), 0
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.place(key, 0)
}

// place returns the newest table and the row of a state in it, with room for so
// many more edges. The row is 0 if there is no room.
func (t *Table) place(key string, edges int) (*table, uint32) {
	row, known := t.rows[key]
	states, keyBytes := len(t.rows), t.keyBytes
	if !known {
		states, keyBytes = states+1, keyBytes+len(key)
	}
	if !t.reserve(states, t.edges+edges, keyBytes) {
		return t.table.Load(), 0
	}
	in := t.table.Load()
	if !known {
		n := len(t.rows)
		row, in.states[n] = 1+uint32(n)*t.stride, &state{key: strings.Clone(key)}
		in.cells[row+t.edge+1].Store(uint64(n))
		t.rows[in.states[n].key], t.keyBytes = row, keyBytes
	}
	return in, row
}

const (
	stateOverhead = 8 + 48 + 40 // bytes that a state takes in states, itself, and in rows
	edgeSize      = 16

	// A table grows freely while it has no more states than a one-pass program
	// would. Beyond that, and to be flushed, other matchers must first have read
	// bytesPerByte bytes for each that it holds: its states then took about a
	// tenth of that time.
	freeStates, freeStatesEach = 16, 2 // and for each position
	bytesPerByte               = 8
)

// reserve makes room for so many states, edges and bytes of keys. If there is
// none it reports false, and may have flushed the table.
func (t *Table) reserve(states, edges, keyBytes int) bool {
	old := t.table.Load()
	states, edges = capacity(len(old.states), states), capacity(len(old.edges), edges)
	grows := states > len(old.states) || edges > len(old.edges)
	size := int64(states)*(8*int64(t.stride)+stateOverhead) + int64(edges)*edgeSize + int64(keyBytes)
	positions := t.prog.Positions()
	free := !grows || len(t.rows) < freeStates+freeStatesEach*positions && t.edges < 16*(freeStates+positions)
	paid := t.asked && !t.Full()
	fits := (free || paid) && int64(states)*int64(t.stride) < maxCells && edges < int(inScratch>>32) && t.share.Reserve(size)
	switch {
	case fits && grows:
		t.grow(old, states, edges)
		t.asked = t.asked && free
	case fits:
	case paid:
		t.flushes++
		t.reset(old.epoch + 1)
	case !t.asked:
		t.asked = true
		t.owed.Store(bytesPerByte * size)
	}
	return fits
}

// capacity returns room for n things, given room for some.
func capacity(have, n int) int {
	if n <= have {
		return have
	}
	return max(n, have+have/2, 4)
}

func (t *Table) grow(old *table, states, edges int) {
	in := &table{cells: make([]atomic.Uint64, 1+states*int(t.stride)), edges: old.edges, states: make([]*state, states), epoch: old.epoch}
	for i := range old.cells {
		in.cells[i].Store(old.cells[i].Load())
	}
	for m := range old.starts {
		for kind := range old.starts[m] {
			in.starts[m][kind].Store(old.starts[m][kind].Load())
		}
	}
	copy(in.states, old.states)
	if edges > len(old.edges) {
		in.edges = append(make([]edge, 0, edges), old.edges...)[:edges]
	}
	t.table.Store(in)
}

// reset empties the cache.
func (t *Table) reset(epoch int) {
	t.rows, t.edges, t.keyBytes, t.asked = map[string]uint32{}, 0, 0, false
	t.spare, t.spareEnd = 0, 0
	t.share.Force(0)
	t.table.Store(&table{epoch: epoch})
}
