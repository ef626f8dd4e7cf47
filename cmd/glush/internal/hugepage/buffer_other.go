//go:build !linux

package hugepage

// Buffer returns n bytes.
func Buffer(n int) []byte { return make([]byte, n) }
