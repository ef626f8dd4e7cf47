package needle

import (
	"encoding/binary"
	"unsafe"
)

// load returns the first eight bytes of text, little-endian, with zeros for any
// that are missing.
func load(text string) uint64 {
	if len(text) < 8 {
		return loadShort(text)
	}
	return loadInside(text, 0)
}

func loadShort(text string) (w uint64) {
	for i := len(text) - 1; i >= 0; i-- {
		w = w<<8 | uint64(text[i])
	}
	return w
}

// loadInside is load(text[i:]) without bounds checks. It is safe because its
// callers have checked that 0 <= i <= len(text)-8.
func loadInside(text string, i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(text)), i))[:])
}

// slot is table[i] without a bounds check. It is safe because its callers make
// i by shifting a word down to the table's size.
func slot(table []uint8, i uint64) uint8 {
	return *(*uint8)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(table)), i))
}
