//go:build !purego

package census

import "golang.org/x/sys/cpu"

const (
	stride  = 128         // bytes that the kernel reads in a round
	maxSpan = 63 * stride // the most for which its byte-wide counters cannot overflow
)

// Take returns the number of newlines in b, and whether it holds a NUL.
func Take(b []byte) (newlines int, hasNUL bool) {
	for cpu.X86.HasAVX2 && len(b) >= stride {
		span := min(len(b)&^(stride-1), maxSpan)
		n, nul := kernel(&b[0], span)
		newlines, hasNUL, b = newlines+n, hasNUL || nul, b[span:]
	}
	n, nul := plain(b)
	return newlines + n, hasNUL || nul
}

// kernel is plain for n bytes at p, where n is a multiple of stride from stride to maxSpan.
//
//go:noescape
func kernel(p *byte, n int) (newlines int, hasNUL bool)

// maskRounds masks the start of a text into dst, and returns how many bytes that is.
func maskRounds(dst, text []byte) int {
	n := (len(text) - 1) &^ 31 // each round looks one byte ahead
	if !cpu.X86.HasAVX2 || n <= 0 {
		return 0
	}
	maskKernel(&dst[0], &text[0], n)
	return n
}

// maskKernel masks n bytes, a positive multiple of 32, and reads one more.
//
//go:noescape
func maskKernel(dst, src *byte, n int)
