package multi

// A key is a few bytes at some step of an approximation. Where the rarest bytes lie in
// a choice, the approximation is split into a branch for each alternative, with a key each.

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/glush/glush/engine/internal/prefilter/literal"
)

const (
	// So many bytes are looked up at every offset: more if there are many keys, all
	// long enough, since most words of four letters then begin some key.
	gramLen, wideGramLen = 4, 6
	manyRules            = 256

	maxKey = 8

	// So many bytes around a key are tested with it.
	beforeLen, afterLen = 3, 4

	// Keys and grams are compared without this bit, which tells the case of a letter.
	caseBit  = 0x20
	foldMask = ^uint64(caseBit * 0x0101010101010101)

	maxSpellings = 16      // of one key
	maxGrams     = 12_000  // of one key; two bytes and then any two are too many
	allGrams     = 1 << 19 // of all keys, beyond which each may have only maxSpellings
	maxSplitting = 1 << 15 // steps that may be copied in splitting one rule
)

// Costs are in lookups of a gram's key, about 3 ns, for each byte of text.
const (
	confirmCost = 8
	keyCost     = 1e-6 // of having one more key
	gramCost    = 4e-6 // of having one more gram, through collisions
	lowCost     = 2e-4 // no better key is looked for
	maxCost     = 0.05 // a place in a DFA with other rules is cheaper
)

// A branch is an approximation with a key at the start of steps[at].
type branch struct {
	steps []step
	at    int32
	rule  int32
}

// folded returns the set's bytes without their case bits.
func folded(set literal.ByteSet) literal.ByteSet {
	for i, word := range set {
		set[i] = (word | word>>caseBit) & math.MaxUint32
	}
	return set
}

// keyLen returns the length of the key that a prefix gives. Only a short key is
// worth more than one spelling.
func (p *prefix) keyLen() (n int) {
	for spellings := 1; n < maxKey; n++ {
		count := folded(p[n]).Len()
		spellings *= count
		if spellings > maxSpellings || count > 1 && n >= gramLen {
			break
		}
	}
	return n
}

// frequencies has the share of text of each folded byte, and then the chance of
// it after some others. That is far higher, since rules are made of real words.
var frequencies = sync.OnceValue(func() *[256][2]float64 {
	var f [256][2]float64
	for b := range f {
		f[b][0] = literal.Rate([]literal.Literal{{commonSets[b&^caseBit].Union(commonSets[b|caseBit])}})
		f[b][1] = following(f[b][0])
	}
	return &f
})

// following raises a frequency to the power 5/8.
func following(frequency float64) float64 {
	root := math.Sqrt(frequency)
	return root * math.Sqrt(math.Sqrt(root))
}

// maxRare is the most folded bytes, of 128, that a set can have and yet rule out much.
const maxRare = 120

func frequency(folded literal.ByteSet) (sum float64) {
	if folded.Len() > maxRare {
		return 1
	}
	table := frequencies()
	for i, word := range folded {
		for ; word != 0; word &= word - 1 {
			sum += table[64*i+bits.TrailingZeros64(word)][0]
		}
	}
	return min(sum, 1)
}

// plainCost returns the cost of a key at the first step, if it begins with a gram
// of one spelling. Most rules have such a key, and finding it takes no prefix.
func (b *Builder) plainCost(steps []step) float64 {
	rate, gramRate := 1.0, math.Inf(1)
	var length int
	for n, s := range steps[:min(len(steps), maxKey)] {
		c := s.arg
		if c >= bothCases {
			c += 'a' - bothCases
		}
		if s.op != opRun || s.min != 1 || s.max != 1 || s.arg == anyByte || s.arg >= commonCount {
			break
		}
		rate *= b.frequencies[c][min(n, 1)]
		if n == gramLen-1 {
			gramRate = rate
		}
		length++
	}
	cost := gramRate + confirmCost*rate + keyCost + gramCost
	switch {
	case !b.many:
		return cost
	case length < wideGramLen:
		return cost + lowCost/2
	}
	// One short key would deny wide grams to all, so any long key is cheaper than any short one.
	return 1 / (1/cost + 2/lowCost)
}

// anyCost returns the cost of a key at the first step, of whatever shape.
func (b *Builder) anyCost(steps []step) float64 {
	if s := steps[0]; s.op != opRun || s.min == 0 || folded(b.sets[s.arg]).Len() > maxSpellings {
		return math.Inf(1)
	}
	var p prefix
	b.fillPrefix(&p, steps)
	grams, limit := 1, maxGrams
	if b.grams > allGrams {
		limit = maxSpellings
	}
	for _, set := range p[:gramLen] {
		grams *= folded(set).Len()
	}
	if grams > limit {
		return math.Inf(1)
	}
	rate, gramRate := frequency(folded(p[0])), 0.0
	for n, end := 1, p.keyLen()+afterLen; n < end; n++ {
		rate *= following(frequency(folded(p[n])))
		if n == gramLen-1 {
			gramRate = rate
		}
	}
	return gramRate + confirmCost*rate + keyCost + gramCost*float64(grams)
}

// choose appends to b.branches the cheapest branches whose keys begin in
// steps[lo:hi], and returns their cost. If that is not below the limit, it appends
// none and returns the limit. The steps of the branches may be shared with the caller's.
func (b *Builder) choose(steps []step, lo, hi int, limit float64) float64 {
	best, at := limit, -1
	for _, cost := range [...]func(*Builder, []step) float64{(*Builder).plainCost, (*Builder).anyCost} {
		for i := lo; i < hi && (at < 0 || best > lowCost || i > lo); i++ {
			if c := cost(b, steps[i:]); c < best {
				best, at = c, i
			}
		}
	}
	first := len(b.branches)
	if at >= 0 {
		b.branches = append(b.branches, branch{steps: steps, at: int32(at)})
	}
	for i := lo; i < hi && (best > lowCost || len(b.branches) == first); i++ {
		if steps[i].op != opChoice {
			continue
		}
		rivals := len(b.branches)
		if c := b.split(steps, i, best); c < best {
			best, b.branches = c, slices.Delete(b.branches, first, rivals)
		}
	}
	return best
}

// split is choose for keys that lie at least partly in the choice steps[i].
func (b *Builder) split(steps []step, i int, limit float64) (sum float64) {
	first, lo := len(b.branches), i
	for lo > max(i-gramLen, 0) && steps[lo-1].op == opRun && steps[lo-1].min == steps[lo-1].max {
		lo--
	}
	for _, alternative := range b.choices[steps[i].arg] {
		b.splitting += len(steps) + len(alternative) + b.nodes/64 // a branch may be read whole, with its choices
		room, cost := limit-sum, limit-sum
		if b.splitting <= maxSplitting {
			spliced := slices.Concat(steps[:i], alternative, steps[i+1:])
			cost = b.choose(spliced, lo, min(i+len(alternative)+1, len(spliced)), room)
		}
		if cost >= room {
			b.branches = b.branches[:first]
			return limit
		}
		sum += cost
	}
	if sum >= limit { // by rounding
		b.branches = b.branches[:first]
	}
	return min(sum, limit)
}
