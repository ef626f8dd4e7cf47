//go:build purego || !amd64

package simd

// No level here has a sampler's kernel, so these are never chosen.

func gather(s *Sampler, hits *Hits, text string, end int) int { return s.sampleScalar(hits, text, end) }

func sampleEights(s *Sampler, hits *Hits, text string, samples int) int {
	return s.sampleEightsPlain(hits, text, samples)
}
