package simd

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
)

func checkClass(t *testing.T, members *[256]bool, text string, starts ...int) {
	t.Helper()
	c := NewClass(members)
	want := make([]uint64, len(text)/64+2)
	for i := range len(text) {
		if members[text[i]] {
			want[i/64] |= 1 << (i % 64)
		}
	}
	for _, words := range []int{len(want), (len(text) + 63) / 64, len(text) / 128} {
		got := slices.Repeat([]uint64{0xAAAAAAAAAAAAAAAA}, words+1)
		c.Masks(text, got[:words])
		if !slices.Equal(got[:words], want[:words]) || got[words] != 0xAAAAAAAAAAAAAAAA {
			t.Fatalf("%v: Masks of %d bytes into %d words = %x, want %x", Best(), len(text), words, got, want)
		}
	}
	for _, from := range starts {
		end := from
		for end < len(text) && members[text[end]] {
			end++
		}
		if got := c.Span(text, from); got != end {
			t.Fatalf("%v: Span of %d bytes from %d = %d, want %d", Best(), len(text), from, got, end)
		}
	}
}

// Every length meets every alignment, next to a page that cannot be read.
func TestClassEqualsItsMembers(t *testing.T) {
	page, rng := guard.Page(t), rand.New(rand.NewPCG(3, 0))
	for _, level := range Levels {
		restore := SetLevel(level)
		for round := range 200 * 40 {
			var members [256]bool
			for b := range members {
				members[b] = rng.IntN(8) <= round%8
			}
			text := make([]byte, round/40)
			for i := range text {
				text[i] = byte(rng.Uint32())
				members[text[i]] = members[text[i]] || round%3 == 0
			}
			skip := min(round%40, len(text))
			for _, placed := range []string{guard.Head(page, text)[skip:], guard.Tail(page, text)} {
				checkClass(t, &members, placed, 0, rng.IntN(len(placed)+1), len(placed))
			}
		}
		restore()
	}
}

func TestClassOnLongTexts(t *testing.T) {
	for _, n := range []int{MaxScan - 1, MaxScan, MaxScan + 1, 2*MaxScan + 40} {
		run := strings.Repeat("a", n)
		checkClass(t, &[256]bool{'a': true}, run, 0, 1)
		checkClass(t, &[256]bool{'a': true}, run+"b"+run, 0, 1)
	}
}

func BenchmarkSpan(b *testing.B) {
	c, text := NewClass(&[256]bool{'a': true}), strings.Repeat("a", 20)+strings.Repeat(" ", 20)
	for b.Loop() {
		c.Span(text, 0)
	}
}
