//go:build purego || !amd64

package simd

func gather(s *Sampler, hits *Hits, text string, end int) int { return s.samplePlain(hits, text, end) }
