//go:build !purego

package simd

// span and masks jump to their plain twins unless the class is for vectors.
// Choosing in assembly lets Class.Span be inlined, which saves a call.
//
//go:noescape
func span(c *Class, text string, from int) int

//go:noescape
func masks(c *Class, text string, dst []uint64)

// Only the assembly refers to these, which a linter cannot see.
var _, _, _ = spanPlain, masksPlain, spanLong

// spanLong finishes a span that has more than MaxScan bytes of text before it.
func spanLong(c *Class, text string, from int) int {
	for {
		end := from + min(len(text)-from, MaxScan)
		from = spanChunk(c, text[:end], from)
		if from < end || end == len(text) {
			return from
		}
	}
}

// spanChunk is kept out of line because the collector can stop a goroutine at a call.
//
//go:noinline
func spanChunk(c *Class, text string, from int) int { return span(c, text, from) }
