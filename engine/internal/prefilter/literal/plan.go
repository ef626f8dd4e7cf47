package literal

// The planner. A few needles get one pass of probes. Many are sorted by their
// window, the length that can be hashed: those with the shortest windows go to
// probes, and the rest are cut into ranges, each with a gram filter strided by
// its shortest. The cuts are those of least estimated cost, so a few short or
// wide needles do not slow the search for the others.

import (
	"cmp"
	"math"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// Costs in nanoseconds, read from this package's benchmarks on a Zen 5.
const (
	missCost   = 6    // a mispredicted branch and the start of the work behind it
	verifyCost = 20   // leaving a filter and walking the tree
	headCost   = 4    // looking up a start's heads
	passCost   = 0.01 // per byte, for interleaving one more pass

	// Every pass starts afresh after each hit. Estimates of denser hits than
	// maxRestartRate are mostly too high, and are not believed.
	restartCost    = 20
	maxRestartRate = 0.002
)

// A machine gives the costs of an instruction set, in nanoseconds per byte.
type machine struct {
	level           simd.Level
	loop            float32 // the loop around the probes
	compare, lookup float32 // one probe
	run             float32
	sample          float32 // one gram, not one byte
	minLead         int     // fewer lead probes save nothing
}

// AVX2's sample was measured on a Zen 3, where the other figures are higher.
// NEON is taken to be AVX2 at half the width; it has not been measured.
var machines = [...]machine{
	simd.Plain:  {simd.Plain, 0.02, 0.1, 0.2, 0.3, 0.7, 1},
	simd.NEON:   {simd.NEON, 0.02, 0.012, 0.025, 0.05, 0.7, 2},
	simd.AVX2:   {simd.AVX2, 0.008, 0.006, 0.012, 0.028, 0.7, 2},
	simd.AVX512: {simd.AVX512, 0.004, 0.0035, 0.0045, 0.018, 0.4, 2},
}

const (
	needlesPerPass  = 32 // that a pass of probes takes, while there are passes to spare
	maxProbePasses  = 4
	hopelessNeedles = 1024 // so many fill every bucket, and each pass would verify every start
	rateSample      = 8    // needles of each window whose rarity is worked out, at least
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
	rate      float32              // sum of the rates of the needles, if they are short
	prefix    [maxGram + 1]float32 // sum of the rates of the prefixes of each length
}

type classes [maxWindow + 1]class

// classify sums up the needles by window. It stores each one's window in
// windows, unless that is nil.
func classify(needles []Literal, windows []uint8) (cs classes) {
	var samples [len(cs)]int
	step := 1 + len(needles)/(rateSample*len(cs))
	for i, n := range needles {
		w := n.window()
		if windows != nil {
			windows[i] = uint8(w)
		}
		if cs[w].count < rateSample || cs[w].count%step == 0 {
			cs[w].measure(n)
			samples[w]++
		}
		cs[w].count++
	}
	for w := range cs {
		if c, n := &cs[w], float32(samples[w]); n > 0 {
			c.length, c.frequency = c.length/n, c.frequency/n
			scale := float32(c.count) / n
			for k := range c.prefix {
				c.prefix[k] *= scale
			}
			c.rate *= scale
		}
	}
	return cs
}

// measure adds one needle to the sums that classify turns into estimates.
func (c *class) measure(n Literal) {
	c.length += float32(len(n))
	head := n[:min(len(n), maxGram)]
	rate, sum := float32(1), float32(0)
	for k := range head {
		p := n[k].frequency()
		sum += p
		if k > 0 {
			p = n.after(k, p)
		}
		rate *= p
		c.prefix[k+1] += rate
	}
	c.frequency += sum / float32(len(head))
	if len(n) <= maxGram {
		c.rate += rate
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
	if needles > hopelessNeedles {
		return 1
	}
	return min((needles+needlesPerPass-1)/needlesPerPass, maxProbePasses)
}

// probeCost estimates the cost of probing for cs without planning the probes.
func probeCost(cs []class, perPass float32, m *machine) float32 {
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
	return passes*(perPass+m.loop+simd.MaxLead*m.lookup) +
		min(lead*missCost, passes*simd.MaxProbes*m.lookup) + min(passes, leak)*verifyCost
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
func planGrams(c *class, window int, m *machine) (best gramPlan, least float32) {
	least = math.MaxFloat32
	for size := max(1, window-simd.MaxStride+1); size <= min(window, maxGram); size++ {
		stride := window - size + 1
		collisions := float32(c.count) / float32(int(1)<<tableBits(c.count*stride*slotsPerGram))
		passed := collisions + c.prefix[size]
		if cost := m.sample/float32(stride) + passed/(1+passed)*headCost; cost < least {
			best, least = gramPlan{size: size, stride: stride}, cost
		}
	}
	return best, least
}

// A cut is a range of windows that one gram filter takes.
type cut struct {
	gramPlan
	end  int     // the window at which the next cut begins
	cost float32 // of this cut and those after it
}

// cutWindows returns the least window that should be hashed, the cuts by the
// window at which they begin, and the cost of the whole plan.
func cutWindows(cs *classes, m *machine) (first int, cuts [len(classes{}) + 1]cut, cost float32) {
	var rate float32
	for w := range cs {
		rate += cs[w].rate
	}
	perPass := passCost + min(rate, maxRestartRate)*restartCost
	first, cost = len(cs), probeCost(cs[:], perPass, m)
	for w := len(cs) - 1; w > 0; w-- {
		if cs[w].count == 0 {
			continue
		}
		cuts[w].cost = math.MaxFloat32
		var sum class
		var falseHeads float32
		for end := w + 1; end <= len(cs); end++ {
			last := &cs[end-1]
			sum.add(last)
			falseHeads += max(0, last.prefix[headSize(end-1, w)]-last.rate)
			// Windows of a word or more are cheap enough to share a filter.
			if end < len(cs) && (cs[end].count == 0 || w >= maxGram) {
				continue
			}
			g, c := planGrams(&sum, w, m)
			if c += perPass + min(1, falseHeads)*verifyCost + cuts[end].cost; c < cuts[w].cost {
				cuts[w] = cut{g, end, c}
			}
		}
		if c := cuts[w].cost + probeCost(cs[:w], perPass, m); c < cost {
			first, cost = w, c
		}
	}
	return first, cuts, cost - perPass
}

// planMany shares the needles among passes. Its probe plans hold only their
// needles so far.
func planMany(needles []Literal, m *machine) plan {
	windows := make([]uint8, len(needles))
	cs := classify(needles, windows)
	first, cuts, cost := cutWindows(&cs, m)
	between := func(lo, hi int) []Literal {
		group := make([]Literal, 0, count(cs[lo:hi]))
		for i, w := range windows {
			if lo <= int(w) && int(w) < hi {
				group = append(group, needles[i])
			}
		}
		return group
	}
	p := plan{cost: cost}
	for w := first; w < len(cs); w = cuts[w].end {
		p.grams = append(p.grams, gramPlan{between(w, cuts[w].end), cuts[w].size, cuts[w].stride})
	}
	probed := between(0, first)
	slices.SortStableFunc(probed, func(a, b Literal) int { return cmp.Compare(len(a), len(b)) })
	for passes := probePasses(len(probed)); passes > 0; passes-- {
		n := len(probed) / passes
		p.probes, probed = append(p.probes, probePlan{needles: probed[:n]}), probed[n:]
	}
	return p
}

// choose returns the cheapest plan for more than maxBuckets needles.
func choose(needles []Literal, m *machine) plan {
	if len(needles) > needlesPerPass {
		return planMany(needles, m)
	}
	// Literals that resemble each other probe far better than planMany expects.
	probes := planProbes(needles, m)
	if probes.cost > m.sample/simd.MaxStride+passCost {
		if p := planMany(needles, m); p.cost < probes.cost && len(p.grams) > 0 {
			return p
		}
	}
	return plan{probes: []probePlan{probes}, cost: probes.cost}
}

// Cost estimates the nanoseconds per byte that a Finder for the needles spends
// on typical text, apart from the occurrences that it reports.
func Cost(needles []Literal) float64 {
	m := &machines[simd.Best()]
	switch {
	case len(needles) == 0:
		return 0
	case len(needles) <= maxBuckets:
		return float64(planProbes(needles, m).cost)
	}
	cs := classify(needles, nil)
	_, _, cost := cutWindows(&cs, m)
	return float64(cost)
}
