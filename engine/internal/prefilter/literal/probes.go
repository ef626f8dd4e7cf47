package literal

// Filtering by probes, a relative of Hyperscan's Teddy. The literals are shared
// among eight buckets. A probe looks at the byte at one offset from the start and
// passes the buckets in which some literal accepts it; a start is a candidate if one
// bucket passes every probe. This file chooses the offsets; package simd runs them.

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

const (
	maxBuckets = 8 // one for each bit of a table's entry
	narrowSet  = 4 // bytes: the cases of one letter
)

var anyByte = ByteSet{math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64}

// at returns the bytes that n accepts at an offset, which may lie past its end.
func (n Literal) at(offset int) *ByteSet {
	if offset >= len(n) {
		return &anyByte
	}
	return &n[offset]
}

// A profile holds, for each offset, the chance that a bucket passes it.
type profile [MaxLen]float32

// fill sets the first length entries for a bucket that holds only n.
func (p *profile) fill(n Literal, length int, m *costs) {
	for k := range length {
		switch {
		case k >= len(n):
			p[k] = 1
		case m.text != nil:
			p[k] = m.text.frequency(&n[k], k)
		case k > 0 && n[k] == n[k-1]:
			p[k] = p[k-1]
		default:
			p[k] = n.frequencyAt(k)
		}
	}
}

// An order is a list of offsets to probe, most telling first.
type order struct {
	offsets [simd.MaxProbes]uint8
	survive [simd.MaxProbes]float32 // share of starts that pass up to each probe
	count   int
}

// chooseOrder picks from least to most offsets in the literals, each time the one
// that the fewest starts pass. It uses alive, as long as buckets, as scratch.
func chooseOrder(buckets []profile, alive []float32, literals []Literal, least, most int) (o order) {
	_, length := lengths(literals)
	for b := range alive {
		alive[b] = 1
	}
	var taken uint64
	for o.count < min(most, length) && (o.count < least || o.survive[o.count-1] > tolerableRate) {
		// A byte next to one that has passed is likelier to pass too.
		beside := taken<<1 | taken>>1
		best, fewest := 0, float32(math.MaxFloat32)
		free := ^taken & (1<<length - 1)
		if o.count == 1 {
			free = cmp.Or(differing(literals, int(o.offsets[0]), length), free)
		}
		for ; free != 0; free &= free - 1 {
			k := bits.TrailingZeros64(free) % MaxLen
			near := float32(beside >> k & 1)
			var sum float32
			for b, share := range alive {
				p := buckets[b][k]
				sum += share * either(p, near*p)
			}
			if sum < fewest {
				best, fewest = k, sum
			}
		}
		for b := range alive {
			p := buckets[b][best]
			// The floor keeps the products clear of denormal numbers, which are slow.
			alive[b] = max(alive[b]*either(p, float32(beside>>best&1)*p), 1e-20)
		}
		taken |= 1 << best
		o.offsets[o.count], o.survive[o.count] = uint8(best), min(fewest, 1)
		o.count++
	}
	return o
}

// differing returns the offsets, a bit each, at which some literal has another set
// than at the given one. The second probe is one of them, so that the first two
// cannot both pass all of a text that repeats one byte.
func differing(literals []Literal, offset, length int) (offsets uint64) {
	for k := range length {
		if slices.ContainsFunc(literals, func(n Literal) bool { return k < len(n) && n[k] != *n.at(offset) }) {
			offsets |= 1 << k
		}
	}
	return offsets
}

// A probeLayout is a way to probe for some literals.
type probeLayout struct {
	order
	literals []Literal
	bucketOf []uint8 // by literal; nil if each has its own
	primary  int
	nibbles  bool    // the primary probes look at low nibbles only
	run      bool    // one literal, all of one set
	compare  Literal // if not nil, what is probed for: each probed set is a byte under a mask
	cost     float32
}

func layOutProbes(literals []Literal, m *costs) probeLayout {
	p := probeLayout{literals: literals}
	_, longest := lengths(literals)
	if len(literals) == 1 && literals[0].isRun() && (!literals[0][0].isMasked() || longest > coverProbes) {
		p.run, p.cost = true, m.run*64/float32(65-longest)
		return p
	}
	var buckets [maxBuckets]profile
	var alive [maxBuckets]float32
	n := min(len(literals), maxBuckets)
	if len(literals) > maxBuckets {
		p.bucketOf = cluster(literals, longest, m)
		p.fillShared(&buckets, longest, m)
	} else {
		for b, lit := range literals {
			buckets[b].fill(lit, longest, m)
		}
	}
	least := minProbes
	if n == 1 && longest <= coverProbes {
		least = longest
	}
	p.order = chooseOrder(buckets[:n], alive[:n], literals, least, simd.MaxProbes)
	if n == 1 && !slices.ContainsFunc(p.offsets[:p.count], func(k uint8) bool { return !literals[0][k].isMasked() }) {
		p.compare = literals[0]
	}
	p.choosePrimary(m)
	if n > 1 || p.count < longest {
		p.cost += p.falseCost()
	}
	if p.compare != nil {
		return p
	}
	if common, ok := layOutCommon(literals, m); ok && common.cost < p.cost {
		return common
	}
	return p
}

// layOutCommon probes for literals only where they agree on a byte, as those of https?://
// and of id=\d do at first. That takes compares, which are cheaper than lookups.
func layOutCommon(literals []Literal, m *costs) (p probeLayout, ok bool) {
	shortest, _ := lengths(literals)
	if shortest < minCommon {
		return p, false
	}
	var common [MaxLen]ByteSet
	agree := 0
	for k := range shortest {
		for i := 0; i < len(literals) && common[k].Len() <= narrowSet; i++ {
			common[k] = common[k].Union(literals[i][k])
		}
		if common[k].Len() <= narrowSet && common[k].isMasked() {
			agree++
		} else {
			common[k] = anyByte
		}
	}
	if agree < minCommon {
		return p, false
	}
	p = probeLayout{literals: literals, compare: slices.Clone(common[:shortest])}
	var bucket [1]profile
	bucket[0].fill(p.compare, shortest, m)
	p.order = chooseOrder(bucket[:], make([]float32, 1), []Literal{p.compare}, minProbes, min(agree, simd.MaxProbes))
	p.choosePrimary(m)
	p.cost += p.falseCost()
	return p, true
}

// falseCost estimates the time per byte spent on verifying false candidates.
func (p *probeLayout) falseCost() float32 { return p.survive[p.count-1] * verifyCost * p.falseShare() }

// falseShare estimates the share of candidates at which no literal occurs.
func (p *probeLayout) falseShare() float32 {
	if p.survive[p.count-1] < tolerableRate {
		return 1
	}
	return max(0, 1-float32(Rate(p.literals))/p.survive[p.count-1])
}

// fillShared sets the profiles of buckets that hold several literals.
func (p *probeLayout) fillShared(buckets *[maxBuckets]profile, length int, m *costs) {
	for k := range length {
		sets := p.setsAt(k)
		for b := range sets {
			switch {
			case sets[b] == anyByte:
				buckets[b][k] = 1
			case m.text != nil:
				buckets[b][k] = m.text.frequency(&sets[b], k)
			default:
				buckets[b][k] = sets[b].frequency()
			}
		}
	}
}

// choosePrimary decides how many probes run on every block, and sets the cost.
func (p *probeLayout) choosePrimary(m *costs) {
	probe := m.lookup
	if p.compare != nil {
		probe = m.compare
	}
	p.cost = math.MaxFloat32
	least := m.minPrimary
	// One probe for a byte that the literal repeats would pass all of a run of it.
	if first := p.literals[0]; p.compare != nil && bits.OnesCount64(differing(p.literals[:1], int(p.offsets[0]), len(first))) < len(first)-2 {
		least = 2
	}
	for primary := min(least, p.count); primary <= min(simd.MaxPrimary, p.count); primary++ {
		if cost := p.probeCost(m, &p.order, primary, probe, p.count-primary); cost < p.cost {
			p.primary, p.cost = primary, cost
		}
	}
}

// probeCost returns the time per byte of the first probes of an order, at a given
// price each, and of some secondary probes on the blocks that they pass.
func (p *probeLayout) probeCost(m *costs, o *order, primary int, price float32, secondary int) float32 {
	cost := m.loop + float32(primary)*price
	if secondary == 0 {
		return cost
	}
	if p.compare == nil {
		price = m.lookup
	}
	width := float32(m.level.Width())
	x := pessimism * o.survive[primary-1] * width
	blocks := x / (1 + x) // the share that pass
	return cost + blocks*((1-blocks)*missCost/width+float32(secondary)*price*secondaryFactor)
}

// build sets up s, and reports whether every candidate is an occurrence.
func (p *probeLayout) build(s *simd.Filter, level simd.Level) (exact bool) {
	first := p.literals[0]
	shortest, longest := lengths(p.literals)
	covered := p.bucketOf == nil && shortest == longest && p.count == longest
	switch {
	case p.run:
		var t simd.Table
		mark(&t, &first[0], 1)
		s.InitRun(level, &t, len(first))
		covered = true
	case p.compare != nil:
		covered = covered && len(p.literals) == 1
		var probes [simd.MaxProbes]simd.Compare
		for i, k := range p.offsets[:p.count] {
			mask, value, _ := p.compare[k].masked()
			probes[i] = simd.Compare{Offset: int(k), Mask: mask, Value: value}
		}
		s.InitCompare(level, probes[:p.count], p.primary)
	default:
		p.buildLookups(s, level, !covered && p.narrow())
	}
	return covered && !s.Widened()
}

func (p *probeLayout) buildLookups(s *simd.Filter, level simd.Level, fold bool) {
	var probes [simd.MaxProbes]simd.Lookup
	var tables [simd.MaxProbes]simd.Table
	used := 0
	for i, k := range p.offsets[:p.count] {
		// Offsets with the same sets share a table.
		twin := slices.IndexFunc(p.offsets[:i], func(j uint8) bool {
			return !slices.ContainsFunc(p.literals, func(n Literal) bool { return *n.at(int(j)) != *n.at(int(k)) })
		})
		probes[i] = simd.Lookup{Offset: int(k), Table: used}
		if twin >= 0 {
			probes[i].Table = probes[twin].Table
			continue
		}
		p.fillTable(&tables[used], int(k))
		used++
	}
	s.InitLookup(level, probes[:p.count], tables[:used], p.primary, min(len(p.literals), maxBuckets), fold)
	if p.nibbles {
		s.UseLowNibbles()
	}
}

// narrow reports whether the probed sets are so small that the filter may confuse
// ASCII with other bytes. Wide ones would then pass much of some texts.
func (p *probeLayout) narrow() bool {
	for _, n := range p.literals {
		for _, k := range p.offsets[:p.count] {
			if int(k) < len(n) && n[k].Len() > narrowSet {
				return false
			}
		}
	}
	return true
}

// setsAt returns the bytes that each bucket accepts at an offset.
func (p *probeLayout) setsAt(offset int) (sets [maxBuckets]ByteSet) {
	for i, n := range p.literals {
		if p.bucketOf != nil {
			i = int(p.bucketOf[i])
		}
		sets[i] = sets[i].Union(*n.at(offset))
	}
	return sets
}

func (p *probeLayout) fillTable(t *simd.Table, offset int) {
	var open uint8 // buckets that accept every byte
	sets := p.setsAt(offset)
	for b := range min(len(p.literals), maxBuckets) {
		if sets[b] == anyByte {
			open |= 1 << b
		} else {
			mark(t, &sets[b], 1<<b)
		}
	}
	if open != 0 {
		t.Accept(open)
	}
}

func mark(t *simd.Table, s *ByteSet, buckets uint8) {
	for b := range s.all() {
		t[b] |= buckets
	}
}

func lengths(literals []Literal) (shortest, longest int) {
	shortest = MaxLen
	for _, n := range literals {
		shortest, longest = min(shortest, len(n)), max(longest, len(n))
	}
	return shortest, longest
}
