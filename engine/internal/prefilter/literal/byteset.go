package literal

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"
)

// A ByteSet is a set of byte values, one bit each. The zero value is empty.
type ByteSet [4]uint64

// Add puts b in the set.
func (s *ByteSet) Add(b byte) { s[b>>6] |= 1 << (b & 63) }

// AddRange puts the bytes from lo to hi, inclusive, in the set.
func (s *ByteSet) AddRange(lo, hi byte) {
	for i := lo >> 6; lo <= hi && i <= hi>>6; i++ {
		word := ^uint64(0)
		if i == lo>>6 {
			word <<= lo & 63
		}
		if i == hi>>6 {
			word &= ^uint64(0) >> (63 - hi&63)
		}
		s[i] |= word
	}
}

// Has reports whether b is in the set.
func (s ByteSet) Has(b byte) bool { return s.has(b) }

// has is Has without the copy, for inner loops.
func (s *ByteSet) has(b byte) bool { return s[b>>6]>>(b&63)&1 != 0 }

// Len returns the number of bytes in the set.
func (s ByteSet) Len() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2]) + bits.OnesCount64(s[3])
}

// Union returns the bytes that are in s or in t.
func (s ByteSet) Union(t ByteSet) ByteSet {
	return ByteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

// all yields the members in ascending order.
func (s *ByteSet) all() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(byte(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// String writes a single byte as itself and any other set as a bracketed
// class, negated if that is shorter. Bytes outside printable ASCII are in hex.
func (s ByteSet) String() string {
	var sb strings.Builder
	n := s.Len()
	if n == 1 {
		for b := range s.all() {
			writeByte(&sb, b, `\[`)
		}
		return sb.String()
	}
	sb.WriteByte('[')
	if n > 128 && n < 256 {
		sb.WriteByte('^')
		s = ByteSet{^s[0], ^s[1], ^s[2], ^s[3]}
	}
	const special = `\[]^-`
	for lo := 0; lo < 256; lo++ {
		if !s.has(byte(lo)) {
			continue
		}
		hi := lo
		for hi < 255 && s.has(byte(hi+1)) {
			hi++
		}
		writeByte(&sb, byte(lo), special)
		if hi > lo+1 {
			sb.WriteByte('-')
		}
		if hi > lo {
			writeByte(&sb, byte(hi), special)
		}
		lo = hi
	}
	sb.WriteByte(']')
	return sb.String()
}

func writeByte(sb *strings.Builder, b byte, special string) {
	if b < ' ' || b > '~' {
		fmt.Fprintf(sb, `\x%02X`, b)
		return
	}
	if strings.IndexByte(special, b) >= 0 {
		sb.WriteByte('\\')
	}
	sb.WriteByte(b)
}

// masked returns the bits on which all members agree, and their values. The set
// is exact if it has every byte b with b&mask == value, as a single byte or the
// two cases of an ASCII letter do.
func (s *ByteSet) masked() (mask, value byte, exact bool) {
	var first, differ byte
	n := s.Len()
	for i, word := range s {
		if word != 0 {
			first = byte(i<<6 + bits.TrailingZeros64(word))
			break
		}
	}
	if n == 1 {
		return 0xFF, first, true
	}
	// Bit k of a byte is zero at the places in a word that zeroAt[k] marks.
	zeroAt := [...]uint64{
		0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F,
		0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF,
	}
	places := s[0] | s[1] | s[2] | s[3]
	for k, zero := range &zeroAt {
		if places&zero != 0 && places&^zero != 0 {
			differ |= 1 << k
		}
	}
	if s[0]|s[2] != 0 && s[1]|s[3] != 0 {
		differ |= 1 << 6
	}
	if s[0]|s[1] != 0 && s[2]|s[3] != 0 {
		differ |= 1 << 7
	}
	return ^differ, first &^ differ, n == 1<<bits.OnesCount8(differ)
}

// caseBit tells the cases of a letter apart, in ASCII and in half of Cyrillic.
const caseBit = 0x20

// caseBlind returns the members with caseBit cleared.
func (s *ByteSet) caseBlind() ByteSet {
	blind := func(word uint64) uint64 { return uint64(uint32(word | word>>caseBit)) }
	return ByteSet{blind(s[0]), blind(s[1]), blind(s[2]), blind(s[3])}
}

// caseBlindLen is caseBlind().Len(), in two counts instead of four.
func (s *ByteSet) caseBlindLen() int {
	const low = 1<<caseBit - 1
	return bits.OnesCount64((s[0]|s[0]>>caseBit)&low|(s[1]|s[1]<<caseBit)&^low) +
		bits.OnesCount64((s[2]|s[2]>>caseBit)&low|(s[3]|s[3]<<caseBit)&^low)
}

// within reports whether every member of s is in t.
func (s *ByteSet) within(t *ByteSet) bool {
	return s[0]&^t[0]|s[1]&^t[1]|s[2]&^t[2]|s[3]&^t[3] == 0
}

// isMasked reports whether the set is exactly the bytes that equal a value under a mask.
func (s *ByteSet) isMasked() bool {
	_, _, exact := s.masked()
	return exact
}
