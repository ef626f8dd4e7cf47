//go:build purego || !amd64

package simd

func indexEnds(text, literal string, probe int) int { return indexEndsPlain(text, literal, probe) }
