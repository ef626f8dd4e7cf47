package xz

import (
	"hash/crc64"
	"testing"
)

func TestChecksumEqualsTheLibrarys(t *testing.T) {
	text := sample(300)[:300]
	for n := range text {
		var sum checksum64
		_, _ = sum.Write(text[:n/3]) // it cannot fail
		_, _ = sum.Write(text[n/3 : n])
		if want := crc64.Checksum(text[:n], crc64.MakeTable(crc64.ECMA)); uint64(sum) != want {
			t.Fatalf("%d bytes: got %x, want %x", n, sum, want)
		}
	}
}
