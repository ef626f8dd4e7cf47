package multi

// A shift-or pass has eight buckets, and passes whatever any mixture of a bucket's
// keys would. So which keys share a bucket decides how much it passes.

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// pairOdds is how much likelier a pair in a rule is than its bytes would make it.
const pairOdds = 3

// A profile has the chance that a key, or a bucket of them, accepts the pair at each place.
type profile [simd.PairReach]float64

func (p *profile) add(other *profile, times float64) {
	for k := range p {
		p[k] += times * other[k]
	}
}

// rate returns the share of starts that pass. With a stride of 2, half of them are
// tested at the even places, and half at the odd.
func (p *profile) rate(stride int) float64 {
	rates := [2]float64{1, 1}
	for k, chance := range p {
		if chance < 1 {
			rates[k&1] *= chance
		}
	}
	if stride == 2 {
		return (rates[0] + rates[1]) / 2
	}
	return rates[0] * rates[1]
}

// A member is a view as a shift-or pass sees it.
type member struct {
	symbols spread
	profile profile
	rate    float64 // of the profile
	bucket  int
}

func newMember(v *view, stride int) *member {
	m := new(member)
	var chances [len(m.symbols)]float64
	for k := range m.symbols {
		set := folded(v.before)
		if k > 0 {
			set = folded(v.prefix[k-1])
		}
		m.symbols[k], chances[k] = symbolsOf(set), frequency(set)
	}
	for k := range m.profile {
		m.profile[k] = chances[k] * chances[k+1]
		if chances[k] < 1 && chances[k+1] < 1 {
			m.profile[k] = min(pairOdds*m.profile[k], chances[k], chances[k+1])
		}
	}
	m.rate = m.profile.rate(stride)
	return m
}

// newShiftOr puts each key in the bucket whose rate it raises least, the commonest
// first. So short keys keep apart, and do not spoil the buckets of the long ones.
func newShiftOr(views []*view, stride int) *simd.ShiftOr {
	members := make([]*member, len(views))
	for i := range members {
		members[i] = newMember(views[i], stride)
	}
	slices.SortFunc(members, func(a, b *member) int { return cmp.Compare(b.rate, a.rate) })
	var buckets [simd.PairBuckets]profile
	for round := range 3 {
		for _, m := range members {
			if round > 0 {
				buckets[m.bucket].add(&m.profile, -1)
			}
			m.bucket = cheapestBucket(&buckets, &m.profile, stride)
			buckets[m.bucket].add(&m.profile, 1)
		}
	}
	accepted := new(simd.Pairs)
	for _, m := range members {
		accept(accepted, m.bucket, &m.symbols)
	}
	return simd.NewShiftOr(simd.Best(), accepted, stride)
}

// newRoughShiftOr sorts keys into buckets by their lengths and first bytes alone.
func (f *Filter) newRoughShiftOr() *simd.ShiftOr {
	buckets := f.roughBuckets()
	accepted := new(simd.Pairs)
	for i := range f.keys {
		k := &f.keys[i]
		symbols := spread{symbolsOf(folded(f.sets[k.before[0]]))}
		for n := range simd.PairReach {
			switch past := n - int(k.length); {
			case past < 0:
				symbols[n+1] = 1 << simd.Symbol(byte(k.word>>(8*n)))
			case past < afterLen:
				symbols[n+1] = symbolsOf(folded(f.sets[k.after[past]]))
			default:
				symbols[n+1] = math.MaxUint64
			}
		}
		accept(accepted, buckets[k.length][simd.Symbol(byte(k.word))], &symbols)
	}
	return simd.NewShiftOr(simd.Best(), accepted, 1)
}

// roughBuckets returns the bucket for each length and first symbol. In that order, each
// bucket gets an equal weight of keys, and a key weighs half for each byte that it has.
func (f *Filter) roughBuckets() (buckets [maxKey + 1][simd.PairSymbols]int) {
	var total, before int64
	var weights [maxKey + 1][simd.PairSymbols]int64
	for i := range f.keys {
		k := &f.keys[i]
		weight := int64(1) << (maxKey - k.length)
		weights[k.length][simd.Symbol(byte(k.word))] += weight
		total += weight
	}
	for length := range weights {
		for first, weight := range &weights[length] {
			buckets[length][first] = int(before * simd.PairBuckets / (total + 1))
			before += weight
		}
	}
	return buckets
}

// A spread has a bit for each symbol that may stand just before a key, and at each offset from it.
type spread [simd.PairReach + 1]uint64

func symbolsOf(folded literal.ByteSet) uint64 {
	return folded[0] | folded[2] | (folded[1]|folded[3])<<32
}

func accept(accepted *simd.Pairs, bucket int, symbols *spread) {
	for k := range simd.PairReach {
		for firsts := symbols[k]; firsts != 0; firsts &= firsts - 1 {
			accepted[bucket][k][bits.TrailingZeros64(firsts)] |= symbols[k+1]
		}
	}
}

func cheapestBucket(buckets *[simd.PairBuckets]profile, p *profile, stride int) (cheapest int) {
	least := 2.0
	for i, b := range buckets {
		before := b.rate(stride)
		b.add(p, 1)
		// A bucket that passes everything would take any key for nothing.
		if rise := b.rate(stride) - before + before*before; rise < least {
			least, cheapest = rise, i
		}
	}
	return cheapest
}
