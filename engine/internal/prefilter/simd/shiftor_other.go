//go:build purego || !amd64

package simd

func (s *ShiftOr) blocks(words []uint64, text string, carry uint64) uint64 {
	return s.blocksPlain(words, text, carry)
}
