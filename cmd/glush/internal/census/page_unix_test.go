//go:build unix

package census

import (
	"bytes"
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

// A read outside the slice would fault, as its page lies between two that cannot be read.
func TestKernelsBesideUnreadablePages(t *testing.T) {
	size := os.Getpagesize()
	pages, err := unix.Mmap(-1, 0, 3*size, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = unix.Munmap(pages) }() // the test has its result by then
	page := pages[size : 2*size]
	if err := unix.Mprotect(page, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	copy(page, bytes.Repeat([]byte{'\n'}, size))
	for n := range size + 1 {
		for _, b := range [][]byte{page[:n], page[size-n:]} {
			if lines, nul := Take(b); lines != n || nul {
				t.Fatalf("%d newlines: got %d, %v", n, lines, nul)
			}
			if !bytes.Equal(MaskCRs(nil, b), b) {
				t.Fatalf("masking changes %d newlines", n)
			}
		}
	}
}
