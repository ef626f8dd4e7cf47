package simd

// Fitting a table to an instruction set. Whatever that adds is written back to
// Buckets, which stays the definition.

import "encoding/binary"

// fold merges the entries of the bytes that differ in the top bit, and reports
// whether that added any.
func (t *Table) fold() (widened bool) {
	for i := 0; i < 128; i += 8 {
		low, high := binary.LittleEndian.Uint64(t.Buckets[i:]), binary.LittleEndian.Uint64(t.Buckets[128+i:])
		binary.LittleEndian.PutUint64(t.Buckets[i:], low|high)
		binary.LittleEndian.PutUint64(t.Buckets[128+i:], low|high)
		widened = widened || low != high
	}
	return widened
}

// AVX2 and NEON look up 16 entries at a time, so they compute a table's entry
// for byte b as lo[b&15] & hi[b>>4]. Picture the bytes as a square of 16 rows:
// each of the eight bits can then describe one rectangle.

// splitBuckets gives each bucket the least rectangle that holds its bytes, and
// reports whether that added any.
func (t *Table) splitBuckets() (widened bool) {
	for b, buckets := range &t.Buckets {
		t.lo[b&15] |= buckets
		t.hi[b>>4] |= buckets
	}
	for b, buckets := range &t.Buckets {
		t.Buckets[b] = t.lo[b&15] & t.hi[b>>4]
		widened = widened || t.Buckets[b] != buckets
	}
	return widened
}

// splitClass spends all eight bits on bucket 0, one for each distinct row, and
// reports whether that added any bytes. It does only past eight distinct rows.
func (t *Table) splitClass() (widened bool) {
	var rows [8]uint16
	for hi := range t.hi {
		var row uint16
		for lo, in := range t.Buckets[hi<<4:][:16] {
			row |= uint16(in&1) << lo
		}
		if row == 0 {
			continue
		}
		bit := 0
		for bit < len(rows)-1 && rows[bit] != 0 && rows[bit] != row {
			bit++
		}
		widened = widened || rows[bit] != 0 && rows[bit] != row
		rows[bit] |= row
		t.hi[hi] = 1 << bit
	}
	for bit, row := range rows {
		for lo := 0; row != 0; lo, row = lo+1, row>>1 {
			t.lo[lo] |= uint8(row&1) << bit
		}
	}
	if widened {
		for b := range t.Buckets {
			t.Buckets[b] = min(t.lo[b&15]&t.hi[b>>4], 1)
		}
	}
	return widened
}
