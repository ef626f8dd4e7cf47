//go:build !amd64 || purego

package input

func narrow(dst, src []byte, notASCII uint64, shift int) int {
	return plainNarrow(dst, src, notASCII, shift)
}
