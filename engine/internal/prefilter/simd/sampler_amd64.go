//go:build !purego

package simd

// gather is Sampler.Sample in AVX-512.
//
//go:noescape
func gather(s *Sampler, hits *Hits, text string, end int) int

// sampleEights is Sampler.sampleEightsPlain in AVX2, for at least eight samples.
//
//go:noescape
func sampleEights(s *Sampler, hits *Hits, text string, samples int) int
