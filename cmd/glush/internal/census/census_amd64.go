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
