package multi

// Looking up a gram at every offset needs almost nothing built, and serves any
// number of keys. Once a filter has scanned enough to pay for it, it puts a quicker
// pass in front, and looks up only the offsets that this leaves. A long list has a rough
// one from the start, since that costs little beside reading its rules.

import (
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
	passCost, passCostEach = 128 << 10, 512 // bytes scanned, and for each branch
	roughPatience          = 16             // times as many after a rough pass, on which the exact one gains that much less
	minShiftOrScan         = 64             // bytes: fewer are sampled sooner

	maxFinderBranches  = 160
	maxSparseBranches  = 400  // for a shift-or that looks at every other pair
	minRoughKeys       = 800  // from here a rough pass adds little to the build
	maxShiftOrBranches = 2500 // for more, a rough pass does as well
	shiftOrCost        = 0.2  // nanoseconds a byte
	sampleCost         = 0.6
)

// firstPassFor returns the first pass for a scan of n bytes.
func (f *Filter) firstPassFor(n int) *firstPass {
	if p := f.pass.Load(); p != nil {
		return p
	}
	if len(f.branches) > maxShiftOrBranches {
		return f.rough
	}
	cost := int64(passCost + passCostEach*len(f.branches))
	if f.rough != noPass {
		cost *= roughPatience
	}
	total := f.scanned.Add(int64(n))
	if total >= cost && total-int64(n) < cost {
		f.pass.Store(f.newFirstPass())
	}
	return f.rough
}

// Prepare builds now what scans would build once they had paid for it.
func (f *Filter) Prepare() {
	if !f.empty() {
		f.firstPassFor(roughPatience * (passCost + passCostEach*maxShiftOrBranches))
	}
}

// A view has the bytes that may stand just before a key, and then its prefix.
type view struct {
	before literal.ByteSet
	prefix
}

func (f *Filter) views() (views []*view) {
	for i := range f.branches {
		b, v := &f.branches[i], new(view)
		f.fillPrefix(&v.prefix, b.steps[b.at:])
		v.before = f.bytesBefore(b, v.prefix[0])[0]
		// A prefix with an empty set is that of a branch that cannot match.
		if !slices.Contains(v.prefix[:], literal.ByteSet{}) {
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
		literals[i] = v.prefix[:]
		if n := slices.Index(literals[i], commonSets[anyByte]); n >= 0 {
			literals[i] = literals[i][:n]
		}
	}
	return literals
}
