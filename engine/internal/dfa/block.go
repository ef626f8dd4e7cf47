package dfa

// The hot loops of the interleaved scan. Each takes all four walks over one block, with
// walk k's block at k*part in the text. An unknown transition leads to the dead state and
// stays there, so one test at the end finds it. The result has bit k set if walk k
// accepted, or is stuck. These define the versions in block_amd64.s.

import "unsafe"

// stuck says that some transition was unknown, and the rows are as they were.
const stuck = -1

// stepBytesPlain looks up each byte's class.
func stepBytesPlain(base unsafe.Pointer, bytes *[256]int32, text string, part int, rows *[walks]entry) int {
	t0, t1, t2, t3 := text[:BlockLen], text[part:][:BlockLen], text[2*part:][:BlockLen], text[3*part:][:BlockLen]
	r0, r1, r2, r3 := rows[0], rows[1], rows[2], rows[3]
	var seen entry
	for i := range BlockLen {
		r0, r1 = load(base, r0, bytes[t0[i]]), load(base, r1, bytes[t1[i]])
		r2, r3 = load(base, r2, bytes[t2[i]]), load(base, r3, bytes[t3[i]])
		if (r0|r1|r2|r3)&special != 0 {
			seen |= r0>>31 | r1>>31<<1 | r2>>31<<2 | r3>>31<<3
			r0, r1, r2, r3 = r0&rowMask, r1&rowMask, r2&rowMask, r3&rowMask
		}
	}
	return commit(rows, r0, r1, r2, r3, seen)
}

// stepPairsPlain looks up each byte with the one before, at which the text begins.
func stepPairsPlain(base unsafe.Pointer, p *pairTable, text string, part int, rows *[walks]entry) int {
	const n = BlockLen + 1
	t0, t1, t2, t3 := text[:n], text[part:][:n], text[2*part:][:n], text[3*part:][:n]
	r0, r1, r2, r3 := rows[0], rows[1], rows[2], rows[3]
	var seen entry
	for i := range BlockLen {
		r0, r1 = load(base, r0, p.at(t0, i)), load(base, r1, p.at(t1, i))
		r2, r3 = load(base, r2, p.at(t2, i)), load(base, r3, p.at(t3, i))
		if (r0|r1|r2|r3)&special != 0 {
			seen |= r0>>31 | r1>>31<<1 | r2>>31<<2 | r3>>31<<3
			r0, r1, r2, r3 = r0&rowMask, r1&rowMask, r2&rowMask, r3&rowMask
		}
	}
	return commit(rows, r0, r1, r2, r3, seen)
}

func commit(rows *[walks]entry, r0, r1, r2, r3, seen entry) int {
	if min(r0, r1, r2, r3) == deadRow {
		return stuck
	}
	rows[0], rows[1], rows[2], rows[3] = r0, r1, r2, r3
	return int(seen)
}
