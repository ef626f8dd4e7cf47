package literal

// A lookup by the low nibble of each byte alone takes half the instructions of a
// full one in AVX2, and tells most letters apart. Four such primary probes often
// pass fewer blocks than three full ones.

import (
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// nibbleFrequency is the share of bytes with each low nibble, in text that is
// ASCII and in text that mostly is not.
var nibbleFrequency = func() (f [2][16]float32) {
	for b, p := range frequency {
		if b < 0x80 {
			f[0][b&15] += p
			f[1][b&15] += p * (1 - maxNonASCII)
		} else {
			f[1][b&15] += p / 2 // the model has several scripts at once
		}
	}
	return f
}()

// lowNibbles returns a bit for each low nibble that some member has.
func (s *ByteSet) lowNibbles() uint16 {
	word := s[0] | s[1] | s[2] | s[3]
	word |= word >> 32
	return uint16(word | word>>16)
}

// tryNibbles changes the primary probes to lookups by nibble, if that is cheaper.
func (p *probeLayout) tryNibbles(m *costs) {
	if m.nibble == 0 || m.text != nil || p.compare != nil || len(p.literals) == 1 {
		return
	}
	_, longest := lengths(p.literals)
	var nibbles [maxBuckets][MaxLen]uint16
	high, all := 0, 0
	for i, n := range p.literals {
		if p.bucketOf != nil {
			i = int(p.bucketOf[i])
		}
		for k := range longest {
			nibbles[i][k] |= n.at(k).lowNibbles()
		}
		for k := range n {
			all++
			if n[k].within(&highBytes) {
				high++
			}
		}
	}
	shares := &nibbleFrequency[2*high/(all+1)]
	var buckets [maxBuckets]profile
	var alive [maxBuckets]float32
	n := min(len(p.literals), maxBuckets)
	for b := range n {
		for k, set := range nibbles[b][:longest] {
			for ; set != 0; set &= set - 1 {
				buckets[b][k] += shares[bits.TrailingZeros16(set)&15]
			}
			buckets[b][k] = min(buckets[b][k], 1)
		}
	}
	o := chooseOrder(buckets[:n], alive[:n], p.literals, simd.MaxPrimary, simd.MaxPrimary)
	primary, least := 0, p.probeCost(m, &p.order, p.primary, m.lookup, p.count-p.primary)
	for count := m.minPrimary; count <= o.count; count++ {
		if cost := p.probeCost(m, &o, count, m.nibble, p.count+1); cost < least {
			primary, least = count, cost
		}
	}
	if primary == 0 {
		return
	}
	offsets := o.offsets[:primary]
	for _, k := range p.offsets[:p.count] {
		if len(offsets) < simd.MaxProbes && !slices.Contains(offsets, k) {
			offsets = append(offsets, k)
		}
	}
	p.nibbles, p.primary, p.count = true, primary, copy(p.offsets[:], offsets)
}
