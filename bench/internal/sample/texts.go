// Random texts and words.

package sample

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// Rand returns a generator with the given seed.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), uint64(seed))) }

// Text returns size bytes, each drawn from the alphabet.
func Text(rng *rand.Rand, alphabet string, size int) []byte {
	text := make([]byte, size)
	for i := range text {
		text[i] = alphabet[rng.IntN(len(alphabet))]
	}
	return text
}

// Vocabulary returns n different words of six letters or more, in a seeded
// order: those of the text first, then made-up ones if it has too few.
func Vocabulary(text []byte, n int) []string {
	var words []string
	for word := range strings.FieldsFuncSeq(strings.ToLower(string(text)), func(r rune) bool { return r < 'a' || r > 'z' }) {
		if len(word) >= 6 {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	words = slices.Compact(words)
	rng := Rand(3)
	rng.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })

	seen := make(map[string]bool, n)
	for _, word := range words {
		seen[word] = true
	}
	for len(words) < n {
		if word := string(Text(rng, "abcdefghijklmnopqrstuvwxyz", 6+rng.IntN(5))); !seen[word] {
			seen[word] = true
			words = append(words, word)
		}
	}
	return words[:n]
}

// AnyOf returns the alternation of the words, as a group that does not capture.
func AnyOf(words []string) string { return "(?:" + strings.Join(words, "|") + ")" }

// Chinese returns about size bytes of common ideographs and punctuation, in which
// a few characters are far more frequent than the rest.
func Chinese(rng *rand.Rand, size int) []byte {
	var b strings.Builder
	for b.Len() < size {
		switch n := rng.IntN(100); {
		case n < 2:
			b.WriteString("。\n")
		case n < 9:
			b.WriteString("，")
		default:
			b.WriteRune(0x4E00 + 7*rng.Int32N(1+rng.Int32N(1+rng.Int32N(2900))))
		}
	}
	return []byte(b.String())
}

// Binary returns size bytes like an executable's: noise, runs of zeros and small numbers.
func Binary(rng *rand.Rand, size int) []byte {
	var text []byte
	for len(text) < size {
		limit := []int{1, 16, 256, 256}[rng.IntN(4)]
		for range 1 + rng.IntN(64) {
			text = append(text, byte(rng.IntN(limit)))
		}
	}
	return text[:size]
}
