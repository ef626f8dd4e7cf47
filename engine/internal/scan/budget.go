package scan

import (
	"sync"
	"sync/atomic"
)

// A Budget is memory that caches have between them: those of a pattern, of a
// set or of the process. No cache may hold more than twice what it leaves free,
// so there is always some for one that comes late.
type Budget struct {
	limit, used atomic.Int64
	changed     atomic.Bool

	mu     sync.Mutex
	parent *Budget // what is used here is used there too
}

// DefaultProcessLimit is the limit, in bytes, that Process begins with.
const DefaultProcessLimit = 256 << 20

// Process is the budget that all others are part of.
var Process = NewBudget(DefaultProcessLimit, nil)

// NewBudget returns a budget of so many bytes, within another or none.
func NewBudget(limit int, parent *Budget) *Budget {
	b := &Budget{parent: parent}
	b.SetLimit(limit)
	return b
}

// Limit returns the most bytes that the caches may hold.
func (b *Budget) Limit() int { return int(b.limit.Load()) }

// SetLimit changes the limit, and returns the old one. It shrinks no cache.
func (b *Budget) SetLimit(bytes int) (old int) { return int(b.limit.Swap(int64(bytes))) }

// Used returns the bytes that the caches hold.
func (b *Budget) Used() int { return int(b.used.Load()) }

// Changed reports whether any cache has grown or shrunk since it was last called.
func (b *Budget) Changed() bool { return b.changed.Swap(false) }

// Detach takes the budget out of its parent, for caches that are garbage or will
// be once the searches in them end.
func (b *Budget) Detach() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.parent != nil {
		b.parent.add(-b.used.Load())
		b.parent = nil
	}
}

// add counts more bytes as used, and returns the least that is left at any level.
func (b *Budget) add(bytes int64) (free int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.changed.Store(true)
	free = b.limit.Load() - b.used.Add(bytes)
	if b.parent != nil {
		free = min(free, b.parent.add(bytes))
	}
	return free
}

// A Share is one cache's part of a Budget. Its cache's lock guards it.
type Share struct {
	Budget *Budget
	held   int64
}

// Reserve sets the cache's size to the given bytes, if there is room.
func (s *Share) Reserve(bytes int64) bool {
	old := s.held
	if bytes == old {
		return true
	}
	free := s.Force(bytes)
	if bytes > old && free < bytes/2 {
		s.Force(old)
	}
	return s.held == bytes
}

// Force sets the cache's size, room or not, and returns the bytes left free.
func (s *Share) Force(bytes int64) (free int64) {
	free = s.Budget.add(bytes - s.held)
	s.held = bytes
	return free
}
