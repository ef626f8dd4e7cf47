//go:build !purego

package input

// narrow is plainNarrow in SSE2.
//
//go:noescape
func narrow(dst, src []byte, notASCII uint64, shift int) int
