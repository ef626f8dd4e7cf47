//go:build !linux && !darwin

package guard

import "testing"

// Page returns ordinary memory: on this system only the answers are checked.
func Page(testing.TB) []byte { return make([]byte, 4096) }
