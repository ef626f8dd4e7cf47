package literal

// This file shares the literals among passes. A few get one pass of probes. Many
// are grouped by their window, the length of the prefix that can be hashed. Those
// with the shortest windows go to probes, and the other windows are divided into
// bands, each with a q-gram filter whose stride suits its shortest. Dynamic
// programming finds the cheapest bands, so a few short literals do not slow the
// search for the others. Aho-Corasick takes over when the filters would pass too much.

import (
	"cmp"
	"math"
	"slices"

	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// A list gives literals one at a time, each valid until the next is asked for.
// Written out, a million words would take a quarter of a gigabyte.
type list struct {
	len int
	at  func(i int) Literal
}

func listOf(literals []Literal) list {
	return list{len(literals), func(i int) Literal { return literals[i] }}
}

// written returns a copy of each literal.
func (l list) written() []Literal {
	literals := make([]Literal, l.len)
	for i := range literals {
		literals[i] = slices.Clone(l.at(i))
	}
	return literals
}

// A layout gives every literal to one pass.
type layout struct {
	probes []probeLayout
	grams  []gramLayout
	trie   list // for Aho-Corasick
	cost   float32

	byShape bool // one pass by shapes takes the place of all those, if the shapes are few enough
}

// A group sums up the literals that have one window.
type group struct {
	count       int
	length      float32              // mean length
	beyondASCII float32              // share that begin so
	frequency   float32              // mean frequency of a set
	rate        float32              // sum of the rates of the literals, if they are short
	prefix      [maxGram + 1]float32 // sum of the rates of the prefixes of each length
}

type groups [maxWindow + 1]group

// groupByWindow sums up the literals by window. It stores each one's window in
// windows, unless that is nil.
func groupByWindow(literals list, windows []uint8) (cs groups) {
	var samples [len(cs)]int
	step := 1 + literals.len/(rateSample*len(cs))
	for i := range literals.len {
		n := literals.at(i)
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
			c.length, c.frequency, c.beyondASCII = c.length/n, c.frequency/n, c.beyondASCII/n
			scale := float32(c.count) / n
			for k := range c.prefix {
				c.prefix[k] *= scale
			}
			c.rate *= scale
		}
	}
	return cs
}

// measure adds one literal to the sums that groupByWindow turns into estimates.
func (c *group) measure(n Literal) {
	c.length += float32(len(n))
	if n[0].within(&highBytes) {
		c.beyondASCII++
	}
	head := n[:min(len(n), maxGram)]
	rate, sum := float32(1), float32(0)
	for k := range head {
		p := n.frequencyAt(k)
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
func (c *group) add(d *group) {
	c.count += d.count
	for k := range c.prefix {
		c.prefix[k] += d.prefix[k]
	}
}

func count(cs []group) (n int) {
	for i := range cs {
		n += cs[i].count
	}
	return n
}

func probePasses(literals int) int {
	if literals > saturatingLiterals {
		return 1
	}
	return min((literals+literalsPerPass-1)/literalsPerPass, maxProbePasses)
}

// probeCost estimates the cost of probing for cs without laying out the probes.
func probeCost(cs []group, perPass float32, m *costs) float32 {
	n := count(cs)
	if n == 0 {
		return 0
	}
	passes := float32(probePasses(n))
	shared := max(1, float32(n)/(passes*maxBuckets)) // literals in a bucket
	var primary, falseRate float32
	for i := range cs {
		if c := &cs[i]; c.count > 0 {
			buckets, length := float32(c.count)/shared, int(c.length+0.5)
			pass := shared * c.frequency / (1 + (shared-1)*c.frequency)
			primary += buckets * power(pass, min(length, simd.MaxPrimary))
			falseRate += buckets * max(0, power(pass, min(length, simd.MaxProbes))-power(c.frequency, length))
		}
	}
	return passes*(perPass+m.loop+simd.MaxPrimary*m.lookup) +
		min(primary*missCost, passes*simd.MaxProbes*m.lookup) + min(passes, falseRate)*verifyCost
}

func power(x float32, n int) float32 {
	p := float32(1)
	for range n {
		p *= x
	}
	return p
}

// layOutGrams returns the best gram for the literals that c sums up, whose least
// window is given, and its cost.
func layOutGrams(c *group, window int, m *costs) (best gramLayout, least float32) {
	least = math.MaxFloat32
	for size := max(1, window-simd.MaxStride+1); size <= min(window, maxGram); size++ {
		stride := window - size + 1
		slots := float32(int(1) << tableBits(c.count*stride*slotsPerGram))
		collisions := float32(c.count) / slots
		passed := collisions + c.prefix[size]
		if cost := (m.sample+slots*uncachedCost)/float32(stride) + passed/(1+passed)*(headCost+slots*uncachedCost); cost < least {
			best, least = gramLayout{size: size, stride: stride}, cost
		}
	}
	return best, least
}

// A band is a range of windows that one gram filter takes.
type band struct {
	gramLayout
	end  int     // the window at which the next band begins
	cost float32 // of this band and those after it
}

// chooseBands returns the least window that should be hashed, the bands by the
// window at which they begin, and the cost of the whole layout.
func chooseBands(cs *groups, m *costs) (first int, bands [len(groups{}) + 1]band, cost float32) {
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
		bands[w].cost = math.MaxFloat32
		var sum group
		var falseHeads float32
		for end := w + 1; end <= len(cs); end++ {
			last := &cs[end-1]
			sum.add(last)
			falseHeads += max(0, last.prefix[headSize(end-1, w)]-last.rate)
			// Windows of a word or more are cheap enough to share a filter.
			if end < len(cs) && (cs[end].count == 0 || w >= maxGram) {
				continue
			}
			g, c := layOutGrams(&sum, w, m)
			c += perPass + min(1, falseHeads)*verifyCost + bands[end].cost
			if c < bands[w].cost {
				bands[w] = band{g, end, c}
			}
		}
		if c := bands[w].cost + probeCost(cs[:w], perPass, m); c < cost {
			first, cost = w, c
		}
	}
	// A band of no stride stands for the trie, which takes every window from w on.
	for w := 1; w < len(cs) && count(cs[w:]) > saturatingLiterals; w++ {
		if c := perPass + trieCost + probeCost(cs[:w], perPass, m); c < cost {
			first, cost, bands[w] = w, c, band{end: len(cs)}
		}
	}
	return first, bands, cost - perPass
}

// costOfShapes estimates the nanoseconds per byte of one pass by shapes. Beyond
// ASCII its probes pass every rune, and its eight bytes hold few of them.
func costOfShapes(cs *groups) float32 {
	var beyondASCII float32
	for w := range cs {
		beyondASCII += cs[w].beyondASCII * float32(cs[w].count)
	}
	return shapeCost + trieCost*beyondASCII/float32(count(cs[:]))
}

// layOutMany shares the literals among passes. Its probe layouts hold only their
// literals so far.
func layOutMany(literals list, m *costs) layout {
	windows := make([]uint8, literals.len)
	cs := groupByWindow(literals, windows)
	first, bands, cost := chooseBands(&cs, m)
	between := func(lo, hi int) list {
		members := make([]int32, 0, count(cs[lo:hi]))
		for i, w := range windows {
			if lo <= int(w) && int(w) < hi {
				members = append(members, int32(i))
			}
		}
		return list{len(members), func(i int) Literal { return literals.at(int(members[i])) }}
	}
	p := layout{cost: cost, byShape: literals.len > saturatingLiterals && cost > costOfShapes(&cs)}
	for w := first; w < len(cs); w = bands[w].end {
		if b := bands[w]; b.stride == 0 {
			p.trie = between(w, b.end)
		} else {
			p.grams = append(p.grams, gramLayout{between(w, b.end), b.size, b.stride})
		}
	}
	probed := between(0, first).written()
	slices.SortStableFunc(probed, func(a, b Literal) int { return cmp.Compare(len(a), len(b)) })
	for passes := probePasses(len(probed)); passes > 0; passes-- {
		n := len(probed) / passes
		p.probes, probed = append(p.probes, probeLayout{literals: probed[:n]}), probed[n:]
	}
	return p
}

// choose returns the cheapest layout for more than maxBuckets literals.
func choose(literals []Literal, m *costs) layout {
	if len(literals) > literalsPerPass {
		return layOutMany(listOf(literals), m)
	}
	// Literals that resemble each other probe far better than layOutMany expects.
	probes := layOutProbes(literals, m)
	if probes.cost > m.sample/simd.MaxStride+passCost {
		if p := layOutMany(listOf(literals), m); p.cost < probes.cost && len(p.grams) > 0 {
			return p
		}
	}
	return layout{probes: []probeLayout{probes}, cost: probes.cost}
}

// Cost estimates the nanoseconds per byte that a Finder for the literals spends
// on typical text, apart from the occurrences that it reports.
func Cost(literals []Literal) float64 {
	m := &levelCosts[simd.Best()]
	switch {
	case len(literals) == 0:
		return 0
	case len(literals) <= maxBuckets:
		return float64(layOutProbes(literals, m).cost)
	}
	cs := groupByWindow(listOf(literals), nil)
	_, _, cost := chooseBands(&cs, m)
	return float64(cost)
}
