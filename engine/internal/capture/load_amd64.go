//go:build !race && !purego

package capture

import "unsafe"

// load reads a cell. Rows and columns come from the table itself and from the
// alphabet that it was laid out for, so the cell is inside it.
//
// On amd64 an atomic load is a plain one, but the compiler folds no addition
// into it, and that cycle is on the critical path of every byte.
func (w *walk) load(base unsafe.Pointer, row uint32, column int32) entry {
	return *(*entry)(unsafe.Add(unsafe.Add(base, uintptr(uint32(column))*8), uintptr(row)*8))
}
