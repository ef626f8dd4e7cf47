package literal

// Sharing buckets. A bucket passes any mixture of its literals' bytes, so it pays
// to put like with like. Each literal in turn opens a ninth bucket, and the two
// buckets whose union lets the fewest extra starts through are merged. Only the
// few offsets that will probably be probed are considered.

import "math"

const (
	clusterOffsets = minProbes
	clusterPrimary = 3  // offsets that are taken to be the primary probes
	clusterSample  = 32 // literals from which the offsets are chosen
)

// A bucket is the union of some literals at the chosen offsets.
type bucket struct {
	sets   [clusterOffsets]ByteSet
	passes [clusterOffsets]float32 // the sets' frequencies
	cost   float32
}

// bucketCost estimates the time per byte lost to a bucket's candidates.
func bucketCost(passes *[clusterOffsets]float32) float32 {
	primary, rest := float32(1), float32(1)
	for _, p := range passes[:clusterPrimary] {
		primary *= p
	}
	for _, p := range passes[clusterPrimary:] {
		rest *= p
	}
	return primary * (missCost + rest*verifyCost)
}

// unionPasses returns the frequencies for the union of a and b.
func (a *bucket) unionPasses(b *bucket) (passes [clusterOffsets]float32) {
	for i := range passes {
		s, t := &a.sets[i], &b.sets[i]
		if s.within(t) || t.within(s) {
			passes[i] = max(a.passes[i], b.passes[i])
		} else {
			passes[i] = either(a.passes[i], b.passes[i])
		}
	}
	return passes
}

// mergeCost returns what the union of a and b costs beyond the two apart.
func (a *bucket) mergeCost(b *bucket) float32 {
	passes := a.unionPasses(b)
	return bucketCost(&passes) - a.cost - b.cost
}

func (a *bucket) merge(b *bucket) {
	a.passes = a.unionPasses(b)
	a.cost = bucketCost(&a.passes)
	for i := range a.sets {
		a.sets[i] = a.sets[i].Union(b.sets[i])
	}
}

func newBucket(n Literal, o *order) (b bucket) {
	for i := range b.sets {
		b.sets[i], b.passes[i] = anyByte, 1
		if k := int(o.offsets[i]); i < o.count && k < len(n) {
			b.sets[i], b.passes[i] = n[k], n[k].frequency()
		}
	}
	b.cost = bucketCost(&b.passes)
	return b
}

// likelyOrder returns the offsets to probe if no buckets were shared.
func likelyOrder(literals []Literal, length int, m *costs) order {
	var profiles [clusterSample]profile
	var alive [clusterSample]float32
	n := min(len(literals), clusterSample)
	for i := range n {
		profiles[i].fill(literals[i*len(literals)/n], length, m)
	}
	return chooseOrder(profiles[:n], alive[:n], literals, clusterOffsets, clusterOffsets)
}

// cluster returns a bucket for each of more than maxBuckets literals, the longest
// of which has the given length.
func cluster(literals []Literal, length int, m *costs) []uint8 {
	const extra = maxBuckets
	var (
		o        = likelyOrder(literals, length, m)
		bucketOf = make([]uint8, len(literals))
		buckets  [maxBuckets + 1]bucket
		costs    [maxBuckets + 1][maxBuckets + 1]float32 // of merging each pair
	)
	price := func(a, count int) {
		for b := range count {
			if b != a {
				costs[a][b] = buckets[a].mergeCost(&buckets[b])
				costs[b][a] = costs[a][b]
			}
		}
	}
	for i, n := range literals {
		last := min(i, extra)
		bucketOf[i], buckets[last] = uint8(last), newBucket(n, &o)
		price(last, last)
		if last < extra {
			continue
		}
		keep, drop, least := 0, extra, float32(math.MaxFloat32)
		for b := extra; b > 0; b-- {
			for a, cost := range costs[b][:b] {
				if cost < least {
					keep, drop, least = a, b, cost
				}
			}
		}
		buckets[keep].merge(&buckets[drop])
		bucketOf[i] = uint8(keep)
		if drop != extra {
			for j, b := range bucketOf[:i] {
				if int(b) == drop {
					bucketOf[j] = uint8(keep)
				}
			}
			bucketOf[i], buckets[drop] = uint8(drop), buckets[extra]
			price(drop, maxBuckets)
		}
		price(keep, maxBuckets)
	}
	return bucketOf
}
