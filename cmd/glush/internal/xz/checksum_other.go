//go:build !amd64 || purego

package xz

import "hash/crc64"

func fold(sum uint64, _ *crc64.Table, text []byte) (uint64, []byte) { return sum, text }
