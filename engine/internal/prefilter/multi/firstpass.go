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
	passPrice, passPriceEach = 128 << 10, 4 << 10 // bytes scanned, and for each branch
	minPassScan              = 64                 // bytes: a shorter scan does without

	maxFinderBranches  = 160
	maxShiftOrBranches = 2500 // beyond this its eight buckets pass most words
	shiftOrCost        = 0.3  // nanoseconds a byte
	sampleCost         = 0.6

	pairDiscount = 0.3 // on the chance of a pair of which both bytes are tested
)

// firstPassFor returns the first pass for a scan of n bytes.
func (f *Filter) firstPassFor(n int) *firstPass {
	if n < minPassScan || len(f.branches) > maxShiftOrBranches {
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

func (f *Filter) prospects() []prospect {
	prospects := make([]prospect, len(f.branches))
	for i, b := range f.branches {
		f.prospect(&prospects[i], b.steps[b.at:])
	}
	// A prospect with an empty set is that of a branch that cannot match.
	return slices.DeleteFunc(prospects, func(p prospect) bool { return slices.Contains(p[:], literal.ByteSet{}) })
}

func (f *Filter) newFirstPass() *firstPass {
	prospects := f.prospects()
	vector, rival := simd.Best() >= simd.AVX2, sampleCost
	if vector {
		rival = shiftOrCost
	}
	if 0 < len(prospects) && len(prospects) <= maxFinderBranches {
		if literals := literalsOf(prospects); literal.Cost(literals) < rival {
			return &firstPass{finder: literal.New(literals)}
		}
	}
	if vector {
		return &firstPass{shiftOr: newShiftOr(prospects)}
	}
	return noPass
}

func literalsOf(prospects []prospect) []literal.Literal {
	literals := make([]literal.Literal, len(prospects))
	for i := range prospects {
		literals[i] = prospects[i][:]
		if n := slices.Index(literals[i], commonSets[anyByte]); n >= 0 {
			literals[i] = literals[i][:n]
		}
	}
	return literals
}

// A profile has the chance that a key, or a bucket of them, accepts the pair at each distance.
type profile [simd.PairReach]float64

func (p *profile) add(other *profile, times float64) {
	for k := range p {
		p[k] += times * other[k]
	}
}

func (p *profile) rate() float64 {
	rate := 1.0
	for _, chance := range p {
		rate *= min(chance, 1)
	}
	return rate
}

// A member is a prospect as a shift-or pass sees it.
type member struct {
	symbols [simd.PairReach + 1]uint64
	profile profile
	bucket  int
}

func newMember(p *prospect) (m member) {
	var chances [len(m.symbols)]float64
	for k := range m.symbols {
		set := folded(p[k])
		m.symbols[k], chances[k] = set[0]|set[2]|(set[1]|set[3])<<32, frequency(set)
	}
	// Pairs overlap, so each byte is counted in two of them, and only half in each.
	for k := range m.profile {
		m.profile[k] = following(chances[k] * chances[k+1])
		if chances[k] < 1 && chances[k+1] < 1 {
			m.profile[k] *= pairDiscount
		}
	}
	return m
}

// newShiftOr puts each key in the bucket whose rate it raises least, the commonest
// first. So short keys keep apart, and do not spoil the buckets of the long ones.
func newShiftOr(prospects []prospect) *simd.ShiftOr {
	members := make([]member, len(prospects))
	for i := range members {
		members[i] = newMember(&prospects[i])
	}
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Compare(b.profile.rate(), a.profile.rate()) })
	var buckets [simd.PairBuckets]profile
	for round := range 3 {
		for i := range members {
			m := &members[i]
			if round > 0 {
				buckets[m.bucket].add(&m.profile, -1)
			}
			m.bucket = cheapestBucket(&buckets, &m.profile)
			buckets[m.bucket].add(&m.profile, 1)
		}
	}
	s := simd.NewShiftOr(simd.Best())
	var rows [simd.PairBuckets][simd.PairReach][simd.PairSymbols]uint64 // the second symbols for each first
	for _, m := range members {
		for k := range simd.PairReach {
			for firsts := m.symbols[k]; firsts != 0; firsts &= firsts - 1 {
				first := bits.TrailingZeros64(firsts)
				row := &rows[m.bucket][k][first]
				for seconds := m.symbols[k+1] &^ *row; seconds != 0; seconds &= seconds - 1 {
					s.Allow(m.bucket, k, byte(first), byte(bits.TrailingZeros64(seconds)))
				}
				*row |= m.symbols[k+1]
			}
		}
	}
	return s
}

func cheapestBucket(buckets *[simd.PairBuckets]profile, p *profile) (cheapest int) {
	least := 2.0
	for i, b := range buckets {
		before := b.rate()
		b.add(p, 1)
		// A bucket that passes everything would take any key for nothing.
		if rise := b.rate() - before + before*before; rise < least {
			least, cheapest = rise, i
		}
	}
	return cheapest
}
