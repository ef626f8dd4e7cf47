package simd

// The kernels in plain Go. The method passes is the definition of a Filter; the
// rest only skips starts that cannot pass.

import (
	"encoding/binary"
	"math/bits"
	"strings"
)

// passes reports whether the start i passes every probe.
func (s *Filter) passes(text string, i int) bool {
	if s.kind == kindRun {
		return s.runGap(text, i) < 0
	}
	buckets := uint8(0xFF)
	for k := 0; k < s.count && buckets != 0; k++ {
		p := &s.probes[k]
		b := byteAt(text, i+int(p.offset))
		if s.kind != kindCompare {
			buckets &= s.entry(p, b)
		} else if b&byte(p.mask) != byte(p.value) {
			return false
		}
	}
	return buckets != 0
}

// entry returns the buckets that a lookup passes for a byte.
func (s *Filter) entry(p *probe, b byte) uint8 {
	if !s.level.usesNibbles() {
		return s.tables[p.table+uint16(b)]
	}
	buckets := s.tables[p.table+uint16(b&15)] & s.tables[p.table+16+uint16(b>>4)]
	if s.kind != kindBuckets {
		return min(buckets, 1) // all eight bits stand for bucket 0
	}
	return buckets
}

func (s *Filter) table(p *probe) *Table { return (*Table)(s.tables[p.table:]) }

// runGap returns the offset of the last byte that breaks a run from i, or -1.
func (s *Filter) runGap(text string, i int) int {
	k := s.count - 1
	for k >= 0 && s.entry(&s.probes[0], byteAt(text, i+k)) != 0 {
		k--
	}
	return k
}

func byteAt(text string, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

// nextPlain is Filter.Next, one start at a time.
func nextPlain(s *Filter, text string, from, end int) (base int, mask uint64) {
	if s.kind == kindRun && s.count > 1 {
		for i := from; i < end; {
			gap := s.runGap(text, i)
			if gap < 0 {
				return i, 1
			}
			i += gap + 1
		}
		return 0, 0
	}
	// The skipping loops keep to starts whose probes all lie inside the text.
	inside := min(end, len(text)-s.span)
	for i := from; i < end; i++ {
		if i < inside {
			i = s.skip(text, i, inside)
		}
		if i < end && s.passes(text, i) {
			return i, 1
		}
	}
	return 0, 0
}

// skip returns a start, at least i, before which none passes the primary probes. It looks
// at starts below end, and up to seven more.
func (s *Filter) skip(text string, i, end int) int {
	p, q, r := &s.probes[0], &s.probes[min(1, s.primary-1)], &s.probes[min(2, s.primary-1)]
	switch {
	case s.kind == kindCompare && s.primary == 1 && byte(p.mask) == 0xFF:
		if j := strings.IndexByte(text[i+int(p.offset):end+int(p.offset)], byte(p.value)); j >= 0 {
			return i + j
		}
	case s.kind == kindCompare:
		return skipWords(bytesOf(text), i, end, p, q)
	case s.primary == 1:
		class, ps := s.table(p), text[i+int(p.offset):end+int(p.offset)]
		for j := range len(ps) {
			if class[ps[j]] != 0 {
				return i + j
			}
		}
	default:
		pt, qt, rt := s.table(p), s.table(q), s.table(r)
		ps := text[i+int(p.offset) : end+int(p.offset)]
		qs, rs := text[i+int(q.offset):][:len(ps)], text[i+int(r.offset):][:len(ps)]
		for j := range len(ps) {
			if pt[ps[j]]&qt[qs[j]]&rt[rs[j]] != 0 {
				return i + j
			}
		}
	}
	return end
}

// skipWords runs two compares on eight starts at a time, in one machine word.
func skipWords(text []byte, i, end int, p, q *probe) int {
	pMask, pValue := uint64(byte(p.mask))*eachByte, uint64(byte(p.value))*eachByte
	qMask, qValue := uint64(byte(q.mask))*eachByte, uint64(byte(q.value))*eachByte
	ps, qs := text[p.offset:], text[q.offset:]
	for ; i < end; i += 8 {
		differ := (binary.LittleEndian.Uint64(ps[i:i+8])&pMask ^ pValue) |
			(binary.LittleEndian.Uint64(qs[i:i+8])&qMask ^ qValue)
		if zeros := (differ - eachByte) &^ differ & (eachByte << 7); zeros != 0 {
			return i + bits.TrailingZeros64(zeros)>>3
		}
	}
	return i
}
