package literal

// Filtering by probes. The needles are shared among eight buckets. A probe looks
// at the byte at one offset from the start and passes the buckets in which some
// needle accepts it; a start survives if one bucket passes every probe. This
// file chooses the buckets and the offsets, and package simd runs the probes.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

const (
	maxBuckets = 8
	narrowSet  = 4 // bytes: the cases of one letter

	// minProbes are used however rare the lead looks, since the model can be
	// wrong (for DNA, say). A needle of up to coverProbes sets is probed in full,
	// which spares its verification. Further probes are added while more than
	// leakRate of all starts survive.
	minProbes   = 6
	coverProbes = 8
	leakRate    = 1e-4

	// doubt multiplies the model's survival rates when the lead is chosen: one
	// probe too many costs less than one too few.
	doubt = 3

	// refineFactor is the cost of a probe that has to be fetched, over one in the lead.
	refineFactor = 2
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
func (p *profile) fill(n Literal, length int) {
	for k := range length {
		switch {
		case k >= len(n):
			p[k] = 1
		case k > 0 && n[k] == n[k-1]:
			p[k] = p[k-1]
		default:
			p[k] = n[k].frequency()
		}
	}
}

// An order is a list of offsets to probe, most telling first.
type order struct {
	offsets [simd.MaxProbes]uint8
	survive [simd.MaxProbes]float32 // share of starts that pass up to each probe
	count   int
}

// chooseOrder picks from least to most offsets below length, each time the one
// that the fewest starts survive. It uses alive, as long as buckets, as scratch.
func chooseOrder(buckets []profile, alive []float32, length, least, most int) (o order) {
	for b := range alive {
		alive[b] = 1
	}
	var taken uint64
	for o.count < min(most, length) && (o.count < least || o.survive[o.count-1] > leakRate) {
		// A byte next to one that has passed is likelier to pass too.
		beside := taken<<1 | taken>>1
		best, fewest := 0, float32(math.MaxFloat32)
		for free := ^taken & (1<<length - 1); free != 0; free &= free - 1 {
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

// A probePlan is a way to probe for some needles.
type probePlan struct {
	order
	needles  []Literal
	bucketOf []uint8 // by needle; nil if each has its own
	lead     int
	run      bool    // one needle, all of one set
	compare  Literal // if not nil, what is probed for: each probed set is a byte under a mask
	cost     float32
}

func planProbes(needles []Literal, m *machine) probePlan {
	p := probePlan{needles: needles}
	_, longest := lengths(needles)
	if len(needles) == 1 && needles[0].isRun() {
		if p.run = !needles[0][0].isCube() || longest > coverProbes; p.run {
			p.cost = m.run * 64 / float32(65-longest)
			return p
		}
	}
	var buckets [maxBuckets]profile
	var alive [maxBuckets]float32
	n := min(len(needles), maxBuckets)
	if len(needles) > maxBuckets {
		p.bucketOf = cluster(needles, longest)
		p.fillShared(&buckets, longest)
	} else {
		for b, needle := range needles {
			buckets[b].fill(needle, longest)
		}
	}
	least := minProbes
	if n == 1 && longest <= coverProbes {
		least = longest
	}
	p.order = chooseOrder(buckets[:n], alive[:n], longest, least, simd.MaxProbes)
	if n == 1 && !slices.ContainsFunc(p.offsets[:p.count], func(k uint8) bool { return !needles[0][k].isCube() }) {
		p.compare = needles[0]
	}
	p.chooseLead(m)
	if n > 1 || p.count < longest {
		p.cost += p.leakCost()
	}
	if alike, ok := planAlike(needles, m); ok && alike.cost < p.cost {
		return alike
	}
	return p
}

// minAlike is the fewest offsets at which needles must agree to be probed as one.
const minAlike = 4

// planAlike probes for several needles only where they agree, as those of https?://
// do at first. That takes compares, which are cheaper than lookups.
func planAlike(needles []Literal, m *machine) (p probePlan, ok bool) {
	shortest, _ := lengths(needles)
	if len(needles) == 1 || shortest < minAlike {
		return p, false
	}
	var common [MaxLen]ByteSet
	agree := 0
	for k := range shortest {
		for i := 0; i < len(needles) && common[k].Len() <= narrowSet; i++ {
			common[k] = common[k].Union(needles[i][k])
		}
		if common[k].Len() <= narrowSet && common[k].isCube() {
			agree++
		} else {
			common[k] = anyByte
		}
	}
	if agree < minAlike {
		return p, false
	}
	p = probePlan{needles: needles, compare: slices.Clone(common[:shortest])}
	var bucket [1]profile
	bucket[0].fill(p.compare, shortest)
	p.order = chooseOrder(bucket[:], make([]float32, 1), shortest, minProbes, min(agree, simd.MaxProbes))
	p.chooseLead(m)
	p.cost += p.leakCost()
	return p, true
}

// leakCost estimates the time per byte spent on verifying false survivors.
func (p *probePlan) leakCost() float32 { return p.survive[p.count-1] * verifyCost * p.falseShare() }

// falseShare estimates the share of survivors at which no needle occurs.
func (p *probePlan) falseShare() float32 {
	if p.survive[p.count-1] < leakRate {
		return 1
	}
	return max(0, 1-float32(Rate(p.needles))/p.survive[p.count-1])
}

// fillShared sets the profiles of buckets that hold several needles.
func (p *probePlan) fillShared(buckets *[maxBuckets]profile, length int) {
	for k := range length {
		sets := p.setsAt(k)
		for b := range sets {
			buckets[b][k] = 1
			if sets[b] != anyByte {
				buckets[b][k] = sets[b].frequency()
			}
		}
	}
}

// chooseLead decides how many probes run on every block, and sets the cost.
func (p *probePlan) chooseLead(m *machine) {
	probe := m.lookup
	if p.compare != nil {
		probe = m.compare
	}
	p.cost = math.MaxFloat32
	for lead := min(m.minLead, p.count); lead <= min(simd.MaxLead, p.count); lead++ {
		cost := m.loop + float32(lead)*probe
		if lead < p.count {
			width := float32(m.level.Width())
			x := doubt * p.survive[lead-1] * width
			blocks := x / (1 + x) // the share that survive
			cost += blocks * ((1-blocks)*missCost/width + float32(p.count-lead)*probe*refineFactor)
		}
		if cost < p.cost {
			p.lead, p.cost = lead, cost
		}
	}
}

// build sets up s, and returns the number of its tables and whether every
// survivor is an occurrence.
func (p *probePlan) build(s *simd.Sieve, level simd.Level) (tables int, exact bool) {
	first := p.needles[0]
	shortest, longest := lengths(p.needles)
	covered := p.bucketOf == nil && shortest == longest && p.count == longest
	switch {
	case p.run:
		t := new(simd.Table)
		mark(t, &first[0], 1)
		s.InitRun(level, t, len(first))
		return 1, !s.Widened()
	case p.compare != nil:
		covered = covered && len(p.needles) == 1
		var probes [simd.MaxProbes]simd.Compare
		for i, k := range p.offsets[:p.count] {
			mask, value, _ := p.compare[k].cube()
			probes[i] = simd.Compare{Offset: int(k), Mask: mask, Value: value}
		}
		s.InitCompare(level, probes[:p.count], p.lead)
	default:
		var probes [simd.MaxProbes]simd.Lookup
		space := make([]simd.Table, p.count)
		for i, k := range p.offsets[:p.count] {
			p.fillTable(&space[i], int(k))
			probes[i] = simd.Lookup{Offset: int(k), Table: &space[i]}
		}
		s.InitLookup(level, probes[:p.count], p.lead, min(len(p.needles), maxBuckets), !covered && p.narrow())
		tables = p.count
	}
	return tables, covered && !s.Widened()
}

// narrow reports whether the probed sets are so small that the sieve may confuse
// ASCII with other bytes. Wide ones would then pass much of some texts.
func (p *probePlan) narrow() bool {
	for _, n := range p.needles {
		for _, k := range p.offsets[:p.count] {
			if int(k) < len(n) && n[k].Len() > narrowSet {
				return false
			}
		}
	}
	return true
}

// setsAt returns the bytes that each bucket accepts at an offset.
func (p *probePlan) setsAt(offset int) (sets [maxBuckets]ByteSet) {
	for i, n := range p.needles {
		if p.bucketOf != nil {
			i = int(p.bucketOf[i])
		}
		sets[i] = sets[i].Union(*n.at(offset))
	}
	return sets
}

func (p *probePlan) fillTable(t *simd.Table, offset int) {
	var open uint8 // buckets that accept every byte
	sets := p.setsAt(offset)
	for b := range min(len(p.needles), maxBuckets) {
		if sets[b] == anyByte {
			open |= 1 << b
		} else {
			mark(t, &sets[b], 1<<b)
		}
	}
	if open != 0 {
		for b := range &t.Buckets {
			t.Buckets[b] |= open
		}
	}
}

func mark(t *simd.Table, s *ByteSet, buckets uint8) {
	for b := range s.all() {
		t.Buckets[b] |= buckets
	}
}

func lengths(needles []Literal) (shortest, longest int) {
	shortest = MaxLen
	for _, n := range needles {
		shortest, longest = min(shortest, len(n)), max(longest, len(n))
	}
	return shortest, longest
}
