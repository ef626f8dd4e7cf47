package hugepage

import (
	"syscall"
	"unsafe"
)

// Buffer returns n bytes that begin a huge page, if the kernel has any to give.
func Buffer(n int) []byte {
	buf := make([]byte, n+Size)
	// The address is only measured, and the heap does not move.
	skip := int(-uintptr(unsafe.Pointer(&buf[0])) % Size)
	buf = buf[skip : skip+n : skip+n]
	_ = syscall.Madvise(buf, syscall.MADV_HUGEPAGE) // small pages work too
	return buf
}
