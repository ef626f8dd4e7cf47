//go:build !amd64 || purego

package xz

func number(r rangeDecoder, in *inputBuffer, t *tree, limit uint32) (rangeDecoder, uint32) {
	return r.plainNumber(in, t, limit)
}
