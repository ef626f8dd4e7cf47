//go:build !linux

package input

// Mapping has been measured to pay only on Linux.
func mapFile(int, int64) []byte { return nil }
func release([]byte)            {}
func unmap([]byte)              {}

func widenPipe(int) {}
