//go:build !amd64 || purego

package census

// Take returns the number of newlines in b, and whether it holds a NUL.
func Take(b []byte) (newlines int, hasNUL bool) { return plain(b) }

func maskRounds(_, _ []byte) int { return 0 }
