//go:build stdmap || mips || mips64 || ppc64 || s390x

package dfa

// An index finds a state's row by its key. This one stands in for the swiss
// table on big-endian machines, where that loses keys, and under the tag
// stdmap, so that the two can be compared.
type index map[string]entry

func newIndex(size uint32) index { return make(index, size) }

func (x index) Get(key string) (entry, bool) {
	row, ok := x[key]
	return row, ok
}

func (x index) Put(key string, row entry) { x[key] = row }
