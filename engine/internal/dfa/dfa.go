// Package dfa is the lazy DFA: the subset construction, done only for the
// transitions that a text takes, and cached.
//
// A state is a subset of positions and the kind of the last rune. An assertion
// also needs the next rune, so acceptance is seen one step late: it is a flag
// on the transition that reads the rune after the match.
//
// All goroutines share one cache. Readers take no lock. A miss takes the mutex,
// and growing or flushing publishes a new table, while the garbage collector
// keeps the old one for those who are still in it.
//
// A large cache grows, and a full one is flushed, only once enough text has been
// read to pay for the states that it has. Until then the DFA declines, and the NFA takes over.
package dfa

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

// A DFA is safe for concurrent use.
type DFA struct {
	table   atomic.Pointer[table]
	classes *scan.Classes
	layout
	pairs         atomic.Pointer[pairTable]
	several       bool // the program has more than one pattern
	bytesPerState int  // bytes that must be read for each state before a flush

	freeStates int

	_        [64]byte // what follows is written to; keep it off the readers' cache line
	declined atomic.Int64

	mu       sync.Mutex
	rule     rule
	rows     index
	states   int
	keyBytes int
	full     bool
	flushes  int
	share    scan.Share
	scratch  []byte
	arena    []byte // holds the keys
}

// A rule computes transitions.
type rule interface {
	// step appends to dst the key of the state that the class leads to from
	// the given one, and returns it with the transition's flags.
	step(dst []byte, key string, class int32) ([]byte, entry)
	// pattern returns the preferred one of those that accepted on the way to
	// the state. Unlike step, it is safe without the mutex.
	pattern(key string) int32
}

// A Config says how a DFA may use memory.
type Config struct {
	Budget       *scan.Budget
	NeverDecline bool // flush as often as it takes, and never decline
}

// NewOrdered returns a forward DFA that finds where the leftmost-first match
// ends.
func NewOrdered(prog *compile.Program, classes *scan.Classes, cfg Config) *DFA {
	return newDFA(newOrdered(prog, classes), prog, classes, cfg)
}

// NewUnordered returns the DFA that accepts wherever the NFA does, in the
// NFA's direction.
func NewUnordered(n *nfa.NFA, prog *compile.Program, classes *scan.Classes, cfg Config) *DFA {
	return newDFA(unordered{n, n.NewRun(), prog.Positions()}, prog, classes, cfg)
}

// missCost is the time of a miss in a large cache, 400 ns, in the time that the
// NFA takes for one word of a step. Each step costs it four words more.
const missCost = 512

// A cache may grow unpaid to about the size that a pattern without overlapping
// repeats needs.
const freeStates, freeStatesEach = 48, 2 // and for each position

func newDFA(r rule, prog *compile.Program, classes *scan.Classes, cfg Config) *DFA {
	d := &DFA{
		classes:    classes,
		layout:     newLayout(len(classes.Kinds)),
		several:    prog.Patterns() > 1,
		freeStates: freeStates + freeStatesEach*prog.Positions(),
		rule:       r,
		share:      scan.Share{Budget: cfg.Budget},
		scratch:    make([]byte, 0, 64),
	}
	if !cfg.NeverDecline {
		d.bytesPerState = missCost / (4 + prog.Positions()/64)
	}
	d.reset(0)
	return d
}

// Declined tells the DFA that the NFA has read n bytes in its stead.
func (d *DFA) Declined(n int) { d.declined.Add(int64(n) + 1) }

// Retire gives the cache's memory back to the budget. The DFA stays usable for
// those who are still in it.
func (d *DFA) Retire() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.share.Force(0)
	d.share = scan.Share{Budget: &scan.Budget{}}
}

// Stats returns the number of states in the cache, and of flushes so far.
func (d *DFA) Stats() (states, flushes int) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.states, d.flushes
}

// A cursor is a reader's place in the cache.
type cursor struct {
	*table     // nil once the DFA has declined
	since  int // the offset at which the reader entered this epoch
}

// begin returns the row of a start state.
func (d *DFA) begin(c *cursor, seed scan.Seed, kind compile.Kind, at int) entry {
	*c = cursor{d.table.Load(), at}
	if row := d.cachedStart(c.table, seed, kind); row != deadRow {
		return row
	}
	return d.newStart(c, seed, kind)
}

// cachedStart returns the row of a start state. If there is none yet it returns
// the dead row, whose transitions are all unknown.
func (d *DFA) cachedStart(t *table, seed scan.Seed, kind compile.Kind) entry {
	if seed == scan.Search {
		return d.idleRow(kind)
	}
	return entry(atomic.LoadUint32(&t.starts[seed][kind]))
}

func (d *DFA) newStart(c *cursor, seed scan.Seed, kind compile.Kind) entry {
	d.mu.Lock()
	defer d.mu.Unlock()
	row, ok := d.place(string(appendHeader(nil, seed, kind)), 0)
	c.table = nil
	if ok {
		c.table = d.table.Load()
		atomic.StoreUint32(&c.starts[seed][kind], uint32(row))
	}
	return row
}

// next returns the transition from a row on a class, at the given offset. It
// may move the cursor to a newer table, to which the result then belongs.
func (d *DFA) next(c *cursor, row entry, class int32, at int) entry {
	if e := c.load(row, d.column(class)); e != unknown {
		return e
	}
	return d.miss(c, row, class, at)
}

func (d *DFA) miss(c *cursor, row entry, class int32, at int) entry {
	d.mu.Lock()
	defer d.mu.Unlock()
	old, read := c.table, max(at-c.since, c.since-at)
	if t := d.table.Load(); t != old && t.epoch == old.epoch {
		if e := t.load(row, d.column(class)); e != unknown {
			c.table = t
			return e
		}
	}
	c.table = nil
	if d.full && !d.paid(read) {
		return unknown
	}
	key, flags := d.rule.step(d.scratch[:0], d.key(old, row), class)
	d.scratch = key
	// The key is only looked up, or copied, before scratch is written again.
	to, ok := d.place(unsafe.String(&key[0], len(key)), read)
	if !ok {
		return unknown
	}
	e := to | flags
	if to == deadRow {
		e |= special
	}
	c.table = d.table.Load()
	if c.epoch == old.epoch {
		c.store(row, d.column(class), e)
	} else {
		c.since = at
	}
	return e
}

// paid reports whether the cache's states have saved what they cost, given that
// the caller has read so many bytes with them.
func (d *DFA) paid(read int) bool {
	return int64(read)+d.declined.Load() >= int64(d.bytesPerState)*int64(d.states)
}

// place returns the row of the state with the given key, flushing the cache if
// that is needed and paid for.
func (d *DFA) place(key string, read int) (row entry, ok bool) {
	paid := d.paid(read)
	row, ok = d.intern(key, paid || d.states < d.freeStates)
	d.full = !ok
	if ok || !paid {
		return row, ok
	}
	d.flushes++
	d.reset(d.table.Load().epoch + 1)
	return d.intern(key, true)
}
