//go:build !purego

package xz

// number is plainNumber with conditional moves, which the compiler does not make
// of it. The limit is a power of two from 2 to 256.
func number(r rangeDecoder, in *inputBuffer, t *tree, limit uint32) (rangeDecoder, uint32) {
	r.width, r.code, r.at, limit = numberKernel(r.width, r.code, r.at, limit, in, t)
	return r, limit
}

//go:noescape
func numberKernel(width, code, at, limit uint32, in *inputBuffer, t *tree) (newWidth, newCode, newAt, value uint32)
