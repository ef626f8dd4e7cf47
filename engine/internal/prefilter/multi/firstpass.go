package multi

// Looking up a gram at every offset needs almost nothing built, and serves any
// number of keys. Once a filter has scanned enough to pay for it, it puts a quicker
// pass in front if its keys are few enough, and looks up only the offsets that this leaves.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// A firstPass has at most one of its fields set.
type firstPass struct {
	finder  *literal.Finder
	shiftOr *simd.ShiftOr
}

var noPass = new(firstPass)

const (
	passPrice, passPriceEach = 128 << 10, 512 // bytes scanned, and for each branch
	minShiftOrScan           = 64             // bytes: fewer are sampled sooner

	maxFinderBranches  = 160
	maxSparseBranches  = 400  // for a shift-or that looks at every other pair
	maxShiftOrBranches = 2500 // beyond this its eight buckets pass most words
	shiftOrCost        = 0.2  // nanoseconds a byte
	sampleCost         = 0.6

	pairOdds = 3 // how much likelier a pair in a rule is than its bytes would make it
)

// firstPassFor returns the first pass for a scan of n bytes.
func (f *Filter) firstPassFor(n int) *firstPass {
	if len(f.branches) > maxShiftOrBranches {
		return noPass
	}
	if p := f.pass.Load(); p != nil {
		return p
	}
	price := int64(passPrice + passPriceEach*len(f.branches))
	if total := f.scanned.Add(int64(n)); total >= price && total-int64(n) < price {
		f.pass.Store(f.newFirstPass())
	}
	return noPass
}

// Prepare builds now what scans would build once they had paid for it.
func (f *Filter) Prepare() {
	if !f.empty() {
		f.firstPassFor(passPrice + passPriceEach*maxShiftOrBranches)
	}
}

// A view has the bytes that may stand just before a key, and then its prospect.
type view struct {
	before literal.ByteSet
	prospect
}

func (f *Filter) views() (views []*view) {
	for i := range f.branches {
		b, v := &f.branches[i], new(view)
		f.prospect(&v.prospect, b.steps[b.at:])
		v.before = f.retrospect(b, v.prospect[0])[0]
		// A prospect with an empty set is that of a branch that cannot match.
		if !slices.Contains(v.prospect[:], literal.ByteSet{}) {
			views = append(views, v)
		}
	}
	return views
}

func (f *Filter) newFirstPass() *firstPass {
	views := f.views()
	vector, rival, most := simd.Best() >= simd.AVX2, sampleCost, maxFinderBranches
	if vector {
		rival, most = shiftOrCost, maxFinderBranches/4
	}
	if 0 < len(views) && len(views) <= most {
		if literals := literalsOf(views); literal.Cost(literals) < rival {
			return &firstPass{finder: literal.New(literals)}
		}
	}
	switch {
	case !vector:
		return noPass
	case len(views) <= maxSparseBranches:
		return &firstPass{shiftOr: newShiftOr(views, 2)}
	}
	return &firstPass{shiftOr: newShiftOr(views, 1)}
}

func literalsOf(views []*view) []literal.Literal {
	literals := make([]literal.Literal, len(views))
	for i, v := range views {
		literals[i] = v.prospect[:]
		if n := slices.Index(literals[i], commonSets[anyByte]); n >= 0 {
			literals[i] = literals[i][:n]
		}
	}
	return literals
}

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
	symbols [simd.PairReach + 1]uint64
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
			set = folded(v.prospect[k-1])
		}
		m.symbols[k], chances[k] = set[0]|set[2]|(set[1]|set[3])<<32, frequency(set)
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
		for k := range simd.PairReach {
			for firsts := m.symbols[k]; firsts != 0; firsts &= firsts - 1 {
				accepted[m.bucket][k][bits.TrailingZeros64(firsts)] |= m.symbols[k+1]
			}
		}
	}
	return simd.NewShiftOr(simd.Best(), accepted, stride)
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
