package input

import (
	"math/bits"
	"syscall"

	"golang.org/x/sys/unix"
)

// mapFile returns nil if the file cannot be mapped. With 32 bits, addresses are too scarce.
func mapFile(fd int, size int64) []byte {
	if bits.UintSize < 64 {
		return nil
	}
	mapped, _ := syscall.Mmap(fd, 0, int(size), syscall.PROT_READ, syscall.MAP_SHARED)
	return mapped
}

// release gives pages back. If they are read again, they come back from the file.
func release(pages []byte) { _ = syscall.Madvise(pages, syscall.MADV_DONTNEED) }

func unmap(mapped []byte) { _ = syscall.Munmap(mapped) }

// widenPipe lets a pipe hold more, so that its two ends wake each other less often.
func widenPipe(fd int) {
	_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETPIPE_SZ, 2*BlockSize) // the usual size works too
}
