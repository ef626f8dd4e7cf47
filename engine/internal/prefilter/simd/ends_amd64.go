//go:build !purego

package simd

// indexEnds jumps to its plain twin without AVX2, and for a short text that ends a page.
//
//go:noescape
func indexEnds(text, literal string, probe int) int

// Only the assembly refers to this, which a linter cannot see.
var _ = indexEndsPlain
