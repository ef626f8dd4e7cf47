//go:build !windows

package grep

import "io"

// enableColor reports whether a terminal takes escape sequences.
func enableColor(io.Writer) bool { return true }
