//go:build !purego

package xz

import (
	"hash/crc64"

	"golang.org/x/sys/cpu"
)

// fold adds the start of a text to a sum, and returns what is left. Carry-less
// multiplication, which hash/crc64 does not use, shortens that start to 16 bytes with the same remainder.
func fold(sum uint64, table *crc64.Table, text []byte) (uint64, []byte) {
	var short [16]byte
	n := len(text) &^ (len(short) - 1)
	if !cpu.X86.HasPCLMULQDQ || n < 2*len(short) {
		return sum, text
	}
	foldKernel(&short, ^sum, &text[0], n)
	return crc64.Update(^uint64(0), table, short[:]), text[n:]
}

// foldKernel reads n bytes, a multiple of 16 and at least 32.
//
//go:noescape
func foldKernel(short *[16]byte, state uint64, text *byte, n int)
