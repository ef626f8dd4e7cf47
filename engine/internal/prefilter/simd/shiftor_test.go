package simd

import (
	"math/rand/v2"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
)

func passesSomeBucket(accepted *Pairs, stride int, text string, start int) bool {
	for bucket := range accepted {
		passes := true
		for k, seconds := range &accepted[bucket] {
			if at := start + k - 1; at >= 0 && at%stride == 0 {
				passes = passes && seconds[Symbol(byteAt(text, at))]>>Symbol(byteAt(text, at+1))&1 != 0
			}
		}
		if passes {
			return true
		}
	}
	return false
}

func TestShiftOrEqualsItsDefinition(t *testing.T) {
	page := guard.Page(t)
	for _, level := range Levels {
		for stride := 1; stride <= 2; stride++ {
			rng := rand.New(rand.NewPCG(4, 0))
			var accepted Pairs
			for k := range PairBuckets * PairReach * PairSymbols {
				seconds := [...]uint64{rng.Uint64(), rng.Uint64(), ^uint64(0), 0}[rng.IntN(2+stride)]
				accepted[k%PairBuckets][k/PairBuckets%PairReach][k/PairBuckets/PairReach] = seconds
			}
			s := NewShiftOr(level, &accepted, stride)
			for length := 1; length <= MaxStarts; length += 1 + length/256*255 {
				raw := make([]byte, length)
				for i := range raw {
					raw[i] = byte(rng.Uint32())
				}
				text, end := guard.Tail(page, raw), length-rng.IntN(length)*rng.IntN(2)
				words := s.Scan(new(Starts), text, end)
				for start := -StartsLag; start < end; start++ {
					bit := start + StartsLag
					if got := words[bit/64]>>(bit%64)&1 != 0; got != (start >= 0 && passesSomeBucket(&accepted, stride, text, start)) {
						t.Fatalf("%v, stride %d, text %q, end %d: start %d passes: %v", level, stride, text, end, start, got)
					}
				}
			}
		}
	}
}
