package dfa

import (
	"sync/atomic"
	"unsafe"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// An entry is a transition: the byte offset of the next state's row, and flags.
// Read as a signed number, a plain entry is positive and no other is, so a hot
// loop needs one comparison.
type entry uint32

const (
	unknown entry = 0 // not computed yet; a new table needs no filling
	deadRow entry = 0

	special entry = 1 << 31 // the entry accepts, or leads to the dead state
	accepts entry = 1 << 30 // a match ends before the rune read
	exact   entry = 1 << 29 // and it began when the DFA was last idle
	rowMask       = exact - 1
)

const entrySize = 4

// A layout says where things are in a table. Row 0 is the dead state, and then
// come the idle states, one for each kind. A row has a column for each class,
// except that column 0, where undecoded bytes look, always stays unknown. Then
// it has the four columns named here.
type layout struct {
	stride    entry // bytes in a row
	idleLimit entry // rows below this are dead or idle
	edge      int32 // the transition at the edge of the text
	number    int32 // the state's index in keys
	stay      int32 // the row itself, for the first byte of a rune that is read in two
	accel     int32 // whether the state is accelerated, and by which entry of accels
}

const (
	fixedStates = 1 + compile.Kinds
	minStates   = fixedStates + 3 // a cache holds these whatever its budget
	firstStates = 16              // the size of a new table
)

func newLayout(classes int) layout {
	n := int32(classes)
	stride := entry(n+4) * entrySize
	return layout{stride: stride, idleLimit: fixedStates * stride, edge: n, number: n + 1, stay: n + 2, accel: n + 3}
}

func (l *layout) idleRow(kind compile.Kind) entry { return entry(1+kind) * l.stride }

func (l *layout) column(class int32) int32 {
	if class == compile.NoRune {
		return l.edge
	}
	return class
}

func (l *layout) key(t *table, row entry) string { return t.keys[t.load(row, l.number)] }

// A table never changes size. Its cells are each written once, under the
// mutex, and after whatever they refer to.
type table struct {
	cells  []uint32
	keys   []string
	starts [scan.Seeds][compile.Kinds]uint32
	accels *[maxAccels]*accel // nil until a state has one
	epoch  int                // tables of one epoch agree on rows
}

// base returns the address of the cells, for load.
func (t *table) base() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(t.cells)) }

func (t *table) load(row entry, column int32) entry { return load(t.base(), row, column) }

func (t *table) store(row entry, column int32, e entry) {
	atomic.StoreUint32(&t.cells[int32(row/entrySize)+column], uint32(e))
}

// fill makes state n of the table, and returns its row.
func (l *layout) fill(t *table, n int, key string) entry {
	row := entry(n) * l.stride
	t.keys[n] = key
	t.store(row, l.number, entry(n))
	t.store(row, l.stay, row)
	return row
}

// fixedKeys are the keys of the dead and idle states.
var fixedKeys = func() (keys [fixedStates]string) {
	keys[0] = string(appendHeader(nil, scan.Unseeded, compile.Other))
	for kind := range compile.Kind(compile.Kinds) {
		keys[1+kind] = string(appendHeader(nil, scan.Search, kind))
	}
	return keys
}()

// reset empties the cache.
func (d *DFA) reset(epoch int) {
	d.rows, d.states, d.keyBytes, d.full = newIndex(firstStates-fixedStates), fixedStates, 0, false
	d.declined.Store(0)
	capacity := firstStates
	if !d.fits(capacity, 0) {
		capacity = minStates
		d.share.Force(d.size(capacity, 0))
	}
	t := &table{cells: make([]uint32, capacity*int(d.stride/entrySize)), keys: make([]string, capacity), epoch: epoch}
	for n, key := range fixedKeys {
		d.fill(t, n, key)
	}
	d.table.Store(t)
}

// stateOverhead is the bytes that a state takes in keys and in the index.
const stateOverhead = 16 + 48

func (d *DFA) size(capacity, keyBytes int) int64 {
	return int64(capacity)*(int64(d.stride)+stateOverhead) + int64(keyBytes)
}

// fits reserves the memory for a cache of the given size, if there is room.
func (d *DFA) fits(capacity, keyBytes int) bool {
	return int64(capacity)*int64(d.stride) <= int64(rowMask) && d.share.Reserve(d.size(capacity, keyBytes))
}

// intern returns the row of a state, adding it if there is room. It keeps no
// reference to key.
func (d *DFA) intern(key string, mayGrow bool) (row entry, ok bool) {
	if seed, kind := header(key); len(key) == headerLen && seed == scan.Unseeded {
		return deadRow, true
	} else if len(key) == headerLen && seed == scan.Search {
		return d.idleRow(kind), true
	}
	row, ok = d.rows.Get(key)
	if ok {
		return row, true
	}
	t, keyBytes := d.table.Load(), d.keyBytes+len(key)
	switch capacity := len(t.keys); {
	case d.states < capacity && d.fits(capacity, keyBytes):
	case d.states < minStates:
		d.share.Force(d.size(capacity, keyBytes))
	case d.states < capacity || !mayGrow:
		return unknown, false
	case d.fits(2*capacity, keyBytes):
		t = d.grow(t, 2*capacity)
	case d.fits(capacity+capacity/4, keyBytes):
		t = d.grow(t, capacity+capacity/4)
	default:
		return unknown, false
	}
	key = d.keep(key)
	row = d.fill(t, d.states, key)
	d.rows.Put(key, row)
	d.states, d.keyBytes = d.states+1, keyBytes
	return row, true
}

// keep copies a key into the arena, whose bytes never change once written.
func (d *DFA) keep(key string) string {
	const firstArena, maxArena = 192, 4096
	if cap(d.arena)-len(d.arena) < len(key) {
		d.arena = make([]byte, 0, max(len(key), firstArena, min(2*cap(d.arena), maxArena)))
	}
	d.arena = append(d.arena, key...)
	return unsafe.String(&d.arena[len(d.arena)-len(key)], len(key))
}

func (d *DFA) grow(old *table, capacity int) *table {
	t := *old
	t.cells, t.keys = make([]uint32, capacity*int(d.stride/entrySize)), make([]string, capacity)
	copy(t.cells, old.cells)
	copy(t.keys, old.keys)
	d.table.Store(&t)
	return &t
}
