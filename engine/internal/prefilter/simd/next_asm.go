//go:build !purego && (amd64 || arm64)

package simd

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Levels lists the levels that this processor runs, slowest first.
var Levels = detect()

func detect() []Level {
	x := &cpu.X86
	switch {
	case runtime.GOARCH == "arm64":
		return []Level{Plain, NEON}
	case !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2:
		return []Level{Plain}
	case !x.HasAVX512F || !x.HasAVX512BW || !x.HasAVX512DQ || !x.HasAVX512VL || !x.HasAVX512VBMI:
		return []Level{Plain, AVX2}
	}
	return []Level{Plain, AVX2, AVX512}
}

// next jumps to the kernel for the filter's level and kind, or to nextPlain.
// Choosing in assembly lets Filter.Next be inlined, which saves a call.
//
//go:noescape
func next(s *Filter, text string, from, end int) (base int, mask uint64)

// Only the assembly refers to these, which a linter cannot see.
var _, _ = nextPlain, nextPadded

// nextPadded finishes a search for the kernels that have no masked loads. They
// jump here with less than one block's reading left, and get a padded copy of it.
func nextPadded(s *Filter, text string, from, end int) (base int, mask uint64) {
	var padded [2 * runBlock]byte
	copy(padded[:], text[from:])
	// The string is dead before the array is, and nothing writes to either.
	base, mask = next(s, unsafe.String(&padded[0], len(padded)), 0, end-from)
	return from + base, mask
}
