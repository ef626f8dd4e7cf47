package census

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

// The bytes around each slice would change the answer if they were read.
func TestTakeEqualsPlain(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for n := 0; n < 20_000; n += 1 + n/300*61 {
		for offset := range 33 {
			b := bytes.Repeat([]byte{0, '\n'}, n+128)[offset : offset+n]
			for i := range b {
				b[i] = "\n\x8a\xffa"[rng.IntN(1+offset%4)]
			}
			if n > 0 && offset%3 == 0 {
				b[rng.IntN(n)] = 0
			}
			lines, nul := Take(b)
			if wantLines, wantNUL := plain(b); lines != wantLines || nul != wantNUL {
				t.Fatalf("%d bytes at %d: got %d, %v; want %d, %v", n, offset, lines, nul, wantLines, wantNUL)
			}
		}
	}
}

func BenchmarkBlock(b *testing.B) {
	block := bytes.Repeat([]byte("a line of thirty-two characters\n"), 8<<10)
	for name, take := range map[string]func([]byte) (int, bool){"take": Take, "plain": plain} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(block)))
			for b.Loop() {
				take(block)
			}
		})
	}
}

func TestMaskCRsEqualsPlain(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for n := range 200 {
		for offset := range 33 {
			around := make([]byte, n+66)
			for i := range around {
				around[i] = "\r\na\x8d"[rng.IntN(4)]
			}
			text := around[offset : offset+n]
			if got, want := MaskCRs([]byte("x"), text), plainMask([]byte("x"), text); !bytes.Equal(got, want) {
				t.Fatalf("%q: got %q, want %q", text, got, want)
			}
		}
	}
}
