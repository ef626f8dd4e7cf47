//go:build !amd64 || race || purego

package capture

import "unsafe"

// load reads a cell. Only the version for amd64 needs their address.
func (w *walk) load(_ unsafe.Pointer, row uint32, column int32) entry {
	return entry(w.cells[row+uint32(column)].Load())
}
