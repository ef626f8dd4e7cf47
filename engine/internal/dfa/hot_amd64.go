//go:build !race && !purego

package dfa

import "unsafe"

// load reads a cell. Rows and columns come from the table itself and from the
// alphabet that it was laid out for, so the cell is inside it.
//
// On amd64 an atomic load is a plain one, but the compiler folds no addition
// into it, and that cycle is on the critical path of every byte.
func load(base unsafe.Pointer, row entry, column int32) entry {
	return *(*entry)(unsafe.Add(unsafe.Add(base, uintptr(uint32(column))*entrySize), row))
}

// The interleaved loops are in assembly because the compiler runs out of registers in
// them. They check no bounds: a Window's blocks lie inside its text.

//go:noescape
func stepBytes(base unsafe.Pointer, bytes *[256]int32, text string, part int, rows *[walks]entry) int

//go:noescape
func stepPairs(base unsafe.Pointer, p *pairTable, text string, part int, rows *[walks]entry) int
