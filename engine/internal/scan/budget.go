package scan

import "sync/atomic"

// A Budget is the memory that the caches of one pattern or set have between
// them. No cache may hold more than twice what it leaves free, so there is
// always some for one that comes late.
type Budget struct {
	Limit int64 // in bytes
	used  atomic.Int64
}

// Used returns the bytes that all caches hold.
func (b *Budget) Used() int { return int(b.used.Load()) }

// A Share is one cache's part of a Budget. Its cache's lock guards it.
type Share struct {
	Budget *Budget
	held   int64
}

// Reserve sets the cache's size to the given bytes, if there is room.
func (s *Share) Reserve(bytes int64) bool {
	old := s.held
	if free := s.Force(bytes); bytes > old && bytes/2 > free {
		s.Force(old)
	}
	return s.held == bytes
}

// Force sets the cache's size, room or not, and returns the bytes left free.
func (s *Share) Force(bytes int64) (free int64) {
	used := s.Budget.used.Add(bytes - s.held)
	s.held = bytes
	return s.Budget.Limit - used
}
