package simd

// Fitting a table to an instruction set, which may make it pass more.

import "encoding/binary"

const eachByte = 0x0101010101010101

// word returns the entries of the eight bytes from b on.
func (t *Table) word(b int) uint64 { return binary.LittleEndian.Uint64(t[b:]) }

func (t *Table) setWord(b int, word uint64) { binary.LittleEndian.PutUint64(t[b:], word) }

// fold merges the entries of the bytes that differ in the top bit, and reports
// whether that added any.
func (t *Table) fold() (widened bool) {
	for i := 0; i < 128; i += 8 {
		low, high := t.word(i), t.word(128+i)
		t.setWord(i, low|high)
		t.setWord(128+i, low|high)
		widened = widened || low != high
	}
	return widened
}

// A nibbleTable is for AVX2 and NEON, which look up 16 entries at a time. The entry
// for byte b is lo[b&15] & hi[b>>4]. Picture the bytes as a square of 16 rows:
// each of the eight bits can then describe one rectangle.
type nibbleTable [32]uint8 // lo, then hi

// splitBuckets gives each bucket the least rectangle that holds its bytes, and
// reports whether that added any.
func (t *Table) splitBuckets(n *nibbleTable) (widened bool) {
	var left, right uint64
	for hi := range 16 {
		l, r := t.word(16*hi), t.word(16*hi+8)
		left, right = left|l, right|r
		row := l | r
		row |= row >> 32
		row |= row >> 16
		n[16+hi] = uint8(row | row>>8)
	}
	binary.LittleEndian.PutUint64(n[:], left)
	binary.LittleEndian.PutUint64(n[8:], right)
	for hi, buckets := range n[16:] {
		l, r := left&(uint64(buckets)*eachByte), right&(uint64(buckets)*eachByte)
		widened = widened || l != t.word(16*hi) || r != t.word(16*hi+8)
	}
	return widened
}

// splitClass spends all eight bits on bucket 0, one for each distinct row, and
// reports whether that added any bytes. It does only past eight distinct rows.
func (t *Table) splitClass(n *nibbleTable) (widened bool) {
	var rows [8]uint16
	for hi := range 16 {
		const gather = 0x0102040810204080 // moves the low bit of each byte into the top byte
		row := uint16(t.word(16*hi)&eachByte*gather>>56 | t.word(16*hi+8)&eachByte*gather>>56<<8)
		if row == 0 {
			continue
		}
		bit := 0
		for bit < len(rows)-1 && rows[bit] != 0 && rows[bit] != row {
			bit++
		}
		widened = widened || rows[bit] != 0 && rows[bit] != row
		rows[bit] |= row
		n[16+hi] = 1 << bit
	}
	for bit, row := range rows {
		for lo := 0; row != 0; lo, row = lo+1, row>>1 {
			n[lo] |= uint8(row&1) << bit
		}
	}
	return widened
}
