//go:build !purego

package simd

// gather is Sampler.Sample in AVX-512.
//
//go:noescape
func gather(s *Sampler, hits *Hits, text string, end int) int
