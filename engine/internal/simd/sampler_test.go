package simd

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glush/glush/engine/internal/simd/guard"
)

func checkSampler(t *testing.T, s *Sampler, text string, end int) {
	t.Helper()
	var want []uint16
	for i := 0; i < end; i += s.stride {
		var word uint64
		for k := range 8 {
			word |= uint64(byteAt(text, i+k)) << (8 * k)
		}
		if entry := *s.entry(word); entry != 0 {
			want = append(want, uint16(i/s.stride<<8)+uint16(entry))
		}
	}
	var hits Hits
	if got := hits[:s.Sample(&hits, text, end)]; !slices.Equal(got, want) {
		t.Fatalf("stride %d, mask %#x, text %q, end %d\n got %x\nwant %x", s.stride, s.mask, text, end, got, want)
	}
}

func TestSamplersEqualTheirDefinition(t *testing.T) {
	page := guard.Page(t)
	for _, level := range Levels {
		t.Run(level.String(), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(3, 0))
			for length := 1; length < 2200; length += 1 + length/300*20 {
				for stride := 1; stride <= MaxStride; stride++ {
					var s Sampler
					s.Init(level, 4+rng.IntN(6), rng.Uint64()>>rng.IntN(60), stride)
					for range rng.IntN(200) {
						s.Add(rng.Uint64(), uint8(rng.Uint32()))
					}
					text := randomText(rng, []byte{'a', 0, 0xD0}, length)
					end := min(length, MaxSamples*stride)
					checkSampler(t, &s, guard.Head(page, text), end)
					checkSampler(t, &s, guard.Tail(page, text), end)
					checkSampler(t, &s, guard.Tail(page, text), 1+rng.IntN(end))
				}
			}
		})
	}
}
