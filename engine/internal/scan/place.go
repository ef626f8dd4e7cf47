package scan

import (
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

// ByteKinds has the kind of each byte, where only ASCII has word characters.
var ByteKinds = func() (kinds [256]compile.Kind) {
	for _, b := range []byte("0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") {
		kinds[b] = compile.Word
	}
	kinds['\n'] = compile.Newline
	return kinds
}()

// PlaceAt returns the place at an offset by [ByteKinds], for a matcher that has no
// Classes. If a neighbour is beyond ASCII, Unicode's word characters may give another.
func PlaceAt(text string, i int) (place compile.Look, beyondASCII bool) {
	before, after := compile.Edge, compile.Edge
	var either byte
	if i > 0 {
		before, either = ByteKinds[text[i-1]], text[i-1]
	}
	if i < len(text) {
		after, either = ByteKinds[text[i]], either|text[i]
	}
	return compile.Between(before, after), either >= utf8.RuneSelf
}
