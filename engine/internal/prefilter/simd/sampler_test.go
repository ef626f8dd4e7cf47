package simd

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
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

func BenchmarkSample(b *testing.B) {
	text := strings.Repeat("Some text, in which no gram is in the table. ", 60)
	for _, level := range Levels {
		for _, stride := range []int{1, MaxStride} {
			b.Run(fmt.Sprintf("%v/stride-%d", level, stride), func(b *testing.B) {
				var s Sampler
				var hits Hits
				s.Init(level, 14, 1<<32-1, stride)
				for b.Loop() {
					s.Sample(&hits, text, MaxSamples*stride)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*MaxSamples), "ns/sample")
			})
		}
	}
}
