//go:build !purego

package simd

// endsStretch is the bytes over which indexEnds compares all three, which takes half
// as long again as comparing one.
const endsStretch = 4096

// indexEnds jumps to its plain twin without AVX2, and for a short text that ends a page.
//
//go:noescape
func indexEnds(text, literal string, probe int) int

// Only the assembly refers to these, which a linter cannot see.
var _, _ = indexEndsPlain, endsStretch
