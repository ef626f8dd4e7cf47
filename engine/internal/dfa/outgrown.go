package dfa

// Outgrown reports whether the cache is full or has been flushed.
func (d *DFA) Outgrown() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.full || d.flushes > 0
}
