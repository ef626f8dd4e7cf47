//go:build purego || !(amd64 || arm64)

package simd

// Levels lists the levels that this processor runs, slowest first.
var Levels = []Level{Plain}

func next(s *Filter, text string, from, end int) (base int, mask uint64) {
	return nextPlain(s, text, from, end)
}
