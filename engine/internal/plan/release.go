package plan

// A matcher that has gone unused for some garbage collections loses its automata,
// and begins to pay for them again. The list of those that have any holds them
// weakly, and is swept after each collection.

import (
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/glush/glush/engine/internal/scan"
)

type registration struct {
	matcher weak.Pointer[Matcher]
	budget  *scan.Budget
	unused  int // collections in a row
}

var registry struct {
	sync.Mutex
	list  []registration
	armed bool // a sweep will follow the next collection
}

// touch notes that the automata are in use. It writes only once after each
// sweep, so that goroutines do not contend.
func (a *Automata) touch() {
	if !a.used.Load() {
		a.used.Store(true)
	}
}

// touch keeps the automata through the collections that a long list of matches causes.
func (c *Cursor) touch() {
	if c.automata != nil {
		c.automata.touch()
	}
}

// publish lets searches use a filter without touching its automata, until the next sweep.
func (m *Matcher) publish(f *filter) {
	if m.mu.TryLock() {
		if m.automata.Load() == f.automata {
			m.ready.Store(f)
		}
		m.mu.Unlock()
	}
}

func (m *Matcher) register(a *Automata) {
	r := registration{matcher: weak.Make(m), budget: a.budget}
	registry.Lock()
	defer registry.Unlock()
	registry.list = append(registry.list, r)
	arm()
}

// arm asks for a sweep after the next collection. The registry must be locked.
func arm() {
	if !registry.armed && len(registry.list) > 0 {
		registry.armed = true
		// An object with a pointer gets a block to itself, and so is freed promptly.
		runtime.AddCleanup(new(*Matcher), afterCollection, struct{}{})
	}
}

func afterCollection(struct{}) {
	registry.Lock()
	defer registry.Unlock()
	sweep(false)
	registry.armed = false
	arm()
}

// sweep releases the automata that are due, or all. The registry must be locked.
func sweep(all bool) {
	kept := registry.list[:0]
	for _, r := range registry.list {
		if m := r.matcher.Value(); m == nil || m.release(&r, all) {
			r.budget.Detach()
		} else {
			kept = append(kept, r)
		}
	}
	clear(registry.list[len(kept):])
	registry.list = kept
	if len(kept) < cap(kept)/4 {
		registry.list = slices.Clone(kept)
	}
}

// release drops the matcher's automata if they are due, and reports whether it did.
func (m *Matcher) release(r *registration, now bool) bool {
	// Whoever holds the lock is building, and may be waiting for the registry.
	if !m.mu.TryLock() {
		return false
	}
	defer m.mu.Unlock()
	r.unused++
	m.ready.Store(nil)
	// A long search touches its automata only at its matches, but may still be filling them.
	a := m.automata.Load()
	used, changed := a.used.Swap(false), r.budget.Changed()
	if used || changed || a.choosing.Load() > 0 {
		r.unused = 0
	}
	if r.unused < releaseAfter<<m.releases && !now {
		return false
	}
	m.releases = min(m.releases+1, maxDoublings)
	m.credit.Store(m.price())
	m.automata.Store(nil)
	return true
}

// SetProcessLimit sets the limit for all caches, and returns the old one. If they
// hold more than that, they are all released.
func SetProcessLimit(bytes int) (old int) {
	old = scan.Process.SetLimit(bytes)
	if scan.Process.Used() > bytes {
		registry.Lock()
		defer registry.Unlock()
		sweep(true)
	}
	return old
}
