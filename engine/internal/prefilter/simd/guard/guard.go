// Package guard gives tests memory that lies between two unreadable pages, so
// that a read outside a text placed at either end of it is a fault.
package guard

import "unsafe"

// Head copies text to the start of mem and returns the copy.
func Head(mem, text []byte) string { return view(mem[:len(text)], text) }

// Tail copies text to the end of mem and returns the copy.
func Tail(mem, text []byte) string { return view(mem[len(mem)-len(text):], text) }

// view returns a string that is valid until the next copy into the same memory.
func view(dst, text []byte) string {
	copy(dst, text)
	return unsafe.String(unsafe.SliceData(dst), len(dst))
}
