package xz

import (
	"encoding/binary"
	"hash/crc64"
)

// checksum64 is xz's usual check, CRC-64 with the polynomial of ECMA-182.
type checksum64 uint64

func (c *checksum64) Write(text []byte) (int, error) {
	table := crc64.MakeTable(crc64.ECMA)
	sum, rest := fold(uint64(*c), table, text)
	*c = checksum64(crc64.Update(sum, table, rest))
	return len(text), nil
}

func (c *checksum64) Sum(b []byte) []byte { return binary.BigEndian.AppendUint64(b, uint64(*c)) }

// A checker is the part of hash.Hash that a block's check needs.
type checker interface {
	Write(text []byte) (int, error)
	Sum(b []byte) []byte
}
