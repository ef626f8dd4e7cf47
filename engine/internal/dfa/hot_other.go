//go:build !amd64 || race || purego

package dfa

import (
	"sync/atomic"
	"unsafe"
)

// load reads a cell. Rows and columns come from the table itself and from the
// alphabet that it was laid out for, so the cell is inside it.
func load(base unsafe.Pointer, row entry, column int32) entry {
	return entry(atomic.LoadUint32((*uint32)(unsafe.Add(base, uintptr(uint32(column))*entrySize+uintptr(row)))))
}

func stepBytes(base unsafe.Pointer, bytes *[256]int32, text string, part int, rows *[walks]entry) int {
	return stepBytesPlain(base, bytes, text, part, rows)
}

func stepPairs(base unsafe.Pointer, p *pairTable, text string, part int, rows *[walks]entry) int {
	return stepPairsPlain(base, p, text, part, rows)
}
