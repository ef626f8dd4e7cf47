package simd

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
)

func firstAgreement(text, literal string, probe int) int {
	last := len(literal) - 1
	for at := 0; at+last < len(text); at++ {
		if text[at] == literal[0] && text[at+probe] == literal[probe] && text[at+last] == literal[last] {
			return at
		}
	}
	return -1
}

// Every length meets every alignment, next to a page that cannot be read.
func TestIndexEndsEqualsItsDefinition(t *testing.T) {
	page, rng := guard.Page(t), rand.New(rand.NewPCG(5, 0))
	for _, level := range Levels {
		restore := SetLevel(level)
		for round := range 250 * 40 {
			alphabet := []byte("\x00\x01\x80a\xffb")[:2+round%5]
			text, literal := randomText(rng, alphabet, round/40), string(randomText(rng, alphabet, 1+rng.IntN(1+round%48)))
			probe, skip := rng.IntN(len(literal)), min(round%40, len(text))
			tail := guard.Tail(page, text)
			for _, placed := range []string{tail, tail[:len(tail)-skip], guard.Head(page, text)[skip:]} {
				if got, want := IndexEnds(placed, literal, probe), firstAgreement(placed, literal, probe); got != want {
					t.Fatalf("%v: IndexEnds(%q, %q, %d) = %d, want %d", level, placed, literal, probe, got, want)
				}
			}
		}
		restore()
	}
}

// Here the first byte is rare, so that the search changes between its two loops.
func TestIndexEndsInLongTexts(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 0))
	for _, level := range Levels {
		restore := SetLevel(level)
		for range 1000 {
			text := bytes.Repeat([]byte("b"), 4000+rng.IntN(12000))
			for range rng.IntN(4) {
				copy(text[len(text)-1-rng.IntN(1+rng.IntN(len(text))):], []string{"a", "abc"}[rng.IntN(2)])
			}
			if got, want := IndexEnds(string(text), "abc", 1), bytes.Index(text, []byte("abc")); got != want {
				t.Fatalf("%v: got %d in %d bytes, want %d", level, got, len(text), want)
			}
		}
		restore()
	}
}
