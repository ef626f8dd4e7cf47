// Package census counts a block's newlines and looks for a NUL in one pass.
// Next to a vector search for a literal, two passes would cost more than the search.
package census

import "bytes"

// plain defines what [Take] returns.
func plain(b []byte) (newlines int, hasNUL bool) {
	return bytes.Count(b, []byte{'\n'}), bytes.IndexByte(b, 0) >= 0
}
