//go:build !linux

package input

func hugeBuffer(n int) []byte { return make([]byte, n) }
