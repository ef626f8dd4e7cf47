package simd

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
)

var kindNames = []string{kindCompare: "compare", kindBuckets: "buckets", kindClasses: "classes", kindRun: "run"}

// randomTable accepts most of the alphabet in each bucket, and other bytes too
// if noisy, which is more than nibbles can tell apart.
func randomTable(rng *rand.Rand, alphabet []byte, buckets uint8, noisy bool) *Table {
	t := new(Table)
	for _, b := range alphabet[1:] {
		t[b] = uint8(rng.Uint32()|rng.Uint32()|rng.Uint32()) & buckets
	}
	for i := 0; noisy && i < 40; i++ {
		t[rng.IntN(256)] = uint8(rng.Uint32()) & buckets
	}
	return t
}

func randomFilter(rng *rand.Rand, level Level, kind int, alphabet []byte) *Filter {
	s := new(Filter)
	primary := 1 + rng.IntN(MaxPrimary)
	count := primary + rng.IntN(2)*rng.IntN(MaxProbes-primary+1)
	offsets := rng.Perm(count + rng.IntN(MaxReach-count+1))[:count]
	noisy := rng.IntN(2) == 0
	switch kind {
	case kindCompare:
		var probes []Compare
		for _, offset := range offsets {
			mask := []byte{0xFF, 0xDF, byte(rng.Uint32()), 0}[rng.IntN(4)]
			probes = append(probes, Compare{offset, mask, alphabet[1+rng.IntN(8)/7] & mask})
		}
		s.InitCompare(level, probes, primary)
	case kindRun:
		s.InitRun(level, randomTable(rng, alphabet, 1, noisy), 1+rng.IntN(1+rng.IntN(MaxReach)))
	default:
		buckets := 1
		if kind == kindBuckets {
			buckets = 2 + rng.IntN(7)
		}
		var probes []Lookup
		var tables []Table
		for i, offset := range offsets {
			tables = append(tables, *randomTable(rng, alphabet, uint8(1<<buckets-1), noisy))
			probes = append(probes, Lookup{offset, i * min(1, rng.IntN(4))})
		}
		s.InitLookup(level, probes, tables, primary, buckets, rng.IntN(2) == 0)
		if rng.IntN(2) == 0 {
			s.UseLowNibbles()
		}
	}
	return s
}

// randomText has stretches of the alphabet's first byte, which few probes pass,
// of its second, which most do, and of a mixture.
func randomText(rng *rand.Rand, alphabet []byte, n int) []byte {
	var text []byte
	for len(text) < n {
		mode := rng.IntN(4)
		for range 1 + rng.IntN(n/2+40) {
			text = append(text, []byte{alphabet[0], alphabet[1], alphabet[rng.IntN(len(alphabet))], byte(rng.Uint32())}[mode])
		}
	}
	return text[:n]
}

func checkFilter(t *testing.T, s *Filter, text string, from, end int) {
	t.Helper()
	var got, want []int
	for i := from; i < end; i++ {
		if s.passes(text, i) {
			want = append(want, i)
		}
	}
	for at := from; len(got) <= len(want); {
		base, mask := s.Next(text, at, end)
		if mask == 0 {
			break
		}
		at = base + bits.Len64(mask)
		for ; mask != 0; mask &= mask - 1 {
			got = append(got, base+bits.TrailingZeros64(mask))
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("filter %+v\ntext %q, starts [%d, %d)\n got %v\nwant %v", s, text, from, end, got, want)
	}
}

// Every length meets every alignment, and each end of the text meets a page
// that cannot be read.
func TestKernelsEqualTheirDefinition(t *testing.T) {
	page := guard.Page(t)
	for _, level := range Levels {
		for kind, name := range kindNames {
			t.Run(level.String()+"/"+name, func(t *testing.T) {
				rng := rand.New(rand.NewPCG(1, uint64(kind)))
				for length := 0; length < 1200; length += 1 + length/200*30 {
					for align := range 64 {
						if testing.Short() && (length+align)%8 != 0 {
							continue
						}
						alphabet := []byte{byte(rng.Uint32()), byte(rng.Uint32()), byte(rng.Uint32()), 0}
						s := randomFilter(rng, level, kind, alphabet)
						text := randomText(rng, alphabet, align+length)
						checkFilter(t, s, guard.Head(page, text), align, len(text))
						checkFilter(t, s, guard.Tail(page, text), align, len(text))
						checkFilter(t, s, guard.Tail(page, text), 0, rng.IntN(len(text)+1))
						checkFilter(t, s, guard.Tail(page, text), align, len(text)-rng.IntN(MaxReach))
					}
				}
			})
		}
	}
}

func TestFittingOnlyWidens(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for i := range 2000 {
		buckets := []int{1, 8}[i%2]
		table := randomTable(rng, []byte{0, 'a', 'Z', byte(i)}, uint8(1<<buckets-1), i%3 == 0)
		before := *table
		var s Filter
		level := []Level{AVX2, AVX512}[i/2%2]
		s.InitLookup(level, []Lookup{{}}, []Table{before}, 1, buckets, true)
		for b := range table {
			table[b] = s.entry(&s.probes[0], byte(b))
		}
		for b, was := range before {
			if was&^table[b] != 0 {
				t.Fatalf("byte %#x had buckets %08b and now has %08b", b, was, table[b])
			}
		}
		if changed := before != *table; changed != s.Widened() {
			t.Fatalf("Widened() = %v, but the table changed: %v", s.Widened(), changed)
		}
		if level == AVX2 && buckets == 1 && i%3 != 0 && s.Widened() {
			t.Fatalf("a class of three bytes was widened: %v", before)
		}
	}
}
