package needle

// The planner. A few needles get one pass of probes. Many are sorted by their
// window, the length that can be hashed: those with the shortest windows go to
// probes, and the rest are cut into ranges, each with a gram filter strided by
// its shortest. The cuts are those of least estimated cost, so a few short or
// wide needles do not slow the search for the others.

import (
	"cmp"
	"math"
	"slices"

	"github.com/glush/glush/engine/internal/simd"
)

// Costs in nanoseconds, read from this package's benchmarks on a Zen 5.
const (
	missCost   = 6    // a mispredicted branch and the start of the work behind it
	verifyCost = 20   // leaving a filter and walking the tree
	headCost   = 4    // looking up a start's heads
	sampleCost = 0.45 // one gram
	passCost   = 0.01 // per byte, for interleaving one more pass
)

// A machine gives the costs of an instruction set, in nanoseconds per byte.
type machine struct {
	level           simd.Level
	loop            float32 // the loop around the probes
	compare, lookup float32 // one probe
	run             float32
	minLead         int // fewer lead probes save nothing
}

// NEON is taken to be AVX2 at half the width; it has not been measured.
var machines = [...]machine{
	simd.Plain:  {simd.Plain, 0.02, 0.1, 0.2, 0.3, 1},
	simd.NEON:   {simd.NEON, 0.02, 0.012, 0.025, 0.05, 2},
	simd.AVX2:   {simd.AVX2, 0.008, 0.006, 0.012, 0.028, 2},
	simd.AVX512: {simd.AVX512, 0.004, 0.0035, 0.0045, 0.018, 2},
}

const (
	needlesPerPass = 32 // that a pass of probes takes, while there are passes to spare
	maxProbePasses = 4
	rateSample     = 8 // needles of each window whose rarity is worked out
)

// A plan gives every needle to one pass.
type plan struct {
	probes []probePlan
	grams  []gramPlan
	cost   float32
}

// A class sums up the needles that have one window.
type class struct {
	count     int
	length    float32              // mean length
	frequency float32              // mean frequency of a set
	prefix    [maxGram + 1]float32 // sum of the rates of the prefixes of each length
}

type classes [maxWindow + 1]class

// sortByWindow returns the needles in order of window, and their classes.
func sortByWindow(needles []Needle) (sorted []Needle, cs classes) {
	windows := make([]uint8, len(needles))
	for i, n := range needles {
		windows[i] = uint8(n.window())
		cs[windows[i]].count++
	}
	var groups [len(cs)][]Needle
	sorted = make([]Needle, len(needles))
	space := sorted
	for w := range cs {
		groups[w], space = space[:0], space[cs[w].count:]
	}
	for i, n := range needles {
		groups[windows[i]] = append(groups[windows[i]], n)
	}
	for w := range cs {
		cs[w].measure(groups[w])
	}
	return sorted, cs
}

func (c *class) measure(needles []Needle) {
	samples := min(len(needles), rateSample)
	for i := range samples {
		n := needles[i*len(needles)/samples]
		c.length += float32(len(n)) / float32(samples)
		n = n[:min(len(n), maxGram)]
		rate := float32(len(needles)) / float32(samples)
		for k := range n {
			p := n[k].frequency()
			c.frequency += p / float32(len(n)*samples)
			if k > 0 {
				p = n.after(k, p)
			}
			rate *= p
			c.prefix[k+1] += rate
		}
	}
}

// add takes in the count and the rates of d.
func (c *class) add(d *class) {
	c.count += d.count
	for k := range c.prefix {
		c.prefix[k] += d.prefix[k]
	}
}

func count(cs []class) (n int) {
	for i := range cs {
		n += cs[i].count
	}
	return n
}

func probePasses(needles int) int {
	return min((needles+needlesPerPass-1)/needlesPerPass, maxProbePasses)
}

// probeCost estimates the cost of probing for cs without planning the probes.
func probeCost(cs []class, m *machine) float32 {
	n := count(cs)
	if n == 0 {
		return 0
	}
	passes := float32(probePasses(n))
	shared := max(1, float32(n)/(passes*maxBuckets)) // needles in a bucket
	var lead, leak float32
	for i := range cs {
		if c := &cs[i]; c.count > 0 {
			buckets, length := float32(c.count)/shared, int(c.length+0.5)
			pass := shared * c.frequency / (1 + (shared-1)*c.frequency)
			lead += buckets * power(pass, min(length, simd.MaxLead))
			leak += buckets * max(0, power(pass, min(length, simd.MaxProbes))-power(c.frequency, length))
		}
	}
	return passes*(passCost+m.loop+simd.MaxLead*m.lookup) +
		min(lead*missCost, passes*simd.MaxProbes*m.lookup) + min(1, leak)*verifyCost
}

func power(x float32, n int) float32 {
	p := float32(1)
	for range n {
		p *= x
	}
	return p
}

// planGrams returns the best gram for the needles that c sums up, whose least
// window is given, and its cost.
func planGrams(c *class, window int) (best gramPlan, least float32) {
	least = math.MaxFloat32
	for size := max(1, window-maxStride+1); size <= min(window, maxGram); size++ {
		stride := window - size + 1
		collisions := float32(c.count) / float32(int(1)<<tableBits(c.count*stride*slotsPerGram))
		passed := collisions + c.prefix[size]
		if cost := passCost + sampleCost/float32(stride) + passed/(1+passed)*headCost; cost < least {
			best, least = gramPlan{size: size, stride: stride}, cost
		}
	}
	return best, least
}

// planMany cuts the needles, sorted by window, into passes. Its probe plans
// hold only their needles so far.
func planMany(needles []Needle, m *machine) plan {
	sorted, cs := sortByWindow(needles)
	// cut[w] is the best way to hash the windows from w up.
	var cut [len(cs) + 1]struct {
		gramPlan
		end  int
		cost float32
	}
	first := len(cs) // the least window that is hashed
	p := plan{cost: probeCost(cs[:], m)}
	for w := len(cs) - 1; w > 0; w-- {
		cut[w].cost = math.MaxFloat32
		if cs[w].count == 0 {
			continue
		}
		var sum class
		for end := w + 1; end <= len(cs); end++ {
			sum.add(&cs[end-1])
			if end < len(cs) && cs[end].count == 0 {
				continue
			}
			if g, cost := planGrams(&sum, w); cost+cut[end].cost < cut[w].cost {
				cut[w].gramPlan, cut[w].end, cut[w].cost = g, end, cost+cut[end].cost
			}
		}
		if cost := cut[w].cost + probeCost(cs[:w], m); cost < p.cost {
			first, p.cost = w, cost
		}
	}
	probed, hashed := sorted[:count(cs[:first])], sorted[count(cs[:first]):]
	for w := first; w < len(cs); w = cut[w].end {
		g, n := cut[w].gramPlan, count(cs[w:cut[w].end])
		g.needles, hashed = hashed[:n], hashed[n:]
		p.grams = append(p.grams, g)
	}
	slices.SortStableFunc(probed, func(a, b Needle) int { return cmp.Compare(len(a), len(b)) })
	for passes := probePasses(len(probed)); passes > 0; passes-- {
		n := len(probed) / passes
		p.probes, probed = append(p.probes, probePlan{needles: probed[:n]}), probed[n:]
	}
	return p
}

// choose returns the cheapest plan for more than maxBuckets needles.
func choose(needles []Needle, m *machine) plan {
	if len(needles) > needlesPerPass {
		return planMany(needles, m)
	}
	// Needles that resemble each other probe far better than planMany expects.
	probes := planProbes(needles, m)
	if probes.cost > sampleCost/maxStride+passCost {
		if p := planMany(needles, m); p.cost < probes.cost && len(p.grams) > 0 {
			return p
		}
	}
	return plan{probes: []probePlan{probes}, cost: probes.cost}
}

// Cost estimates the nanoseconds per byte that a Finder for the needles spends
// on typical text, apart from the occurrences that it reports.
func Cost(needles []Needle) float64 {
	m := &machines[simd.Best()]
	switch {
	case len(needles) == 0:
		return 0
	case len(needles) <= maxBuckets:
		return float64(planProbes(needles, m).cost)
	}
	return float64(choose(needles, m).cost)
}
