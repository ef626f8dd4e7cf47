//go:build !purego

package simd

func (s *ShiftOr) blocks(words []uint64, text string, carry uint64) uint64 {
	if s.vector && len(words) > 0 {
		return shiftOrBlocks(s, words, text, carry)
	}
	return s.blocksPlain(words, text, carry)
}

// shiftOrBlocks is ShiftOr.blocksPlain in AVX2, for at least one word.
//
//go:noescape
func shiftOrBlocks(s *ShiftOr, words []uint64, text string, carry uint64) uint64
