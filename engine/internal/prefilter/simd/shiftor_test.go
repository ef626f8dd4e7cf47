package simd

import (
	"math/rand/v2"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
)

type allowance struct {
	bucket, distance int
	first, second    byte
}

func passesSomeBucket(allowed map[allowance]bool, text string, start int) bool {
	for bucket := range PairBuckets {
		k := 0
		for k < PairReach && allowed[allowance{bucket, k, Symbol(byteAt(text, start+k)), Symbol(byteAt(text, start+k+1))}] {
			k++
		}
		if k == PairReach {
			return true
		}
	}
	return false
}

func TestShiftOrEqualsItsDefinition(t *testing.T) {
	const alphabet = "\x00aZ\xff"
	page := guard.Page(t)
	for _, level := range Levels {
		rng := rand.New(rand.NewPCG(4, 0))
		letter := func() byte { return alphabet[rng.IntN(len(alphabet))] }
		s, allowed := NewShiftOr(level), map[allowance]bool{}
		for range 1100 {
			a := allowance{rng.IntN(PairBuckets), rng.IntN(PairReach), Symbol(letter()), Symbol(letter())}
			s.Allow(a.bucket, a.distance, a.first, a.second)
			allowed[a] = true
		}
		for length := 1; length <= MaxStarts; length += 1 + length/256*255 {
			raw := make([]byte, length)
			for i := range raw {
				raw[i] = letter()
			}
			text, end := guard.Tail(page, raw), length-rng.IntN(length)*rng.IntN(2)
			words := s.Scan(new(Starts), text, end)
			for start := -StartsLag; start < end; start++ {
				bit := start + StartsLag
				if got := words[bit/64]>>(bit%64)&1 != 0; got != (start >= 0 && passesSomeBucket(allowed, text, start)) {
					t.Fatalf("%v, text %q, end %d: start %d passes: %v", level, text, end, start, got)
				}
			}
		}
	}
}

func BenchmarkShiftOr(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 0))
	raw := make([]byte, MaxStarts)
	for i := range raw {
		raw[i] = byte('a' + rng.IntN(26))
	}
	for _, level := range Levels {
		b.Run(level.String(), func(b *testing.B) {
			s, text, starts := NewShiftOr(level), string(raw), new(Starts)
			b.SetBytes(MaxStarts)
			for b.Loop() {
				s.Scan(starts, text, MaxStarts)
			}
		})
	}
}
