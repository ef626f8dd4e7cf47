// Cutting haystacks and word lists from the corpus, and generating the rest.

package suite

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	kib = 1 << 10
	mib = 1 << 20
)

// head returns at most size bytes of text, and no part of a character.
func head(text []byte, size int) []byte {
	if size >= len(text) {
		return text
	}
	for size > 0 && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size]
}

func isASCII(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf })
}

// vocabulary returns n different words of six letters or more, in a seeded
// order: those of the text first, then made-up ones if it has too few.
func vocabulary(text []byte, n int) []string {
	var words []string
	for word := range strings.FieldsFuncSeq(strings.ToLower(string(text)), func(r rune) bool { return r < 'a' || r > 'z' }) {
		if len(word) >= 6 {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	words = slices.Compact(words)
	rng := rand.New(rand.NewPCG(3, 3))
	rng.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })

	seen := make(map[string]bool, n)
	for _, word := range words {
		seen[word] = true
	}
	for len(words) < n {
		if word := string(randomText(rng, "abcdefghijklmnopqrstuvwxyz", 6+rng.IntN(5))); !seen[word] {
			seen[word] = true
			words = append(words, word)
		}
	}
	return words[:n]
}

func randomText(rng *rand.Rand, alphabet string, size int) []byte {
	text := make([]byte, size)
	for i := range text {
		text[i] = alphabet[rng.IntN(len(alphabet))]
	}
	return text
}

// shortStrings returns lines that fill format with a choice and a number. They
// are too many for a branch predictor to learn.
func shortStrings(format string, choices ...string) []byte {
	const lines = 10_000
	rng := rand.New(rand.NewPCG(4, 4))
	var text []byte
	for range lines {
		text = fmt.Appendf(text, format+"\n", choices[rng.IntN(len(choices))], rng.IntN(10_000))
	}
	return text
}

// rulesOver makes a rule of each word, in the shapes that scanners use.
func rulesOver(words []string) []string {
	shapes := []string{`\b%s_[0-9a-f]{16}\b`, `(?i)%s\s*[:=]\s*["']\w+`, `%s\.[A-Z]\w+\(`, `%s(?:s|ed|ing)? +\d+`}
	rules := make([]string, len(words))
	for i, word := range words {
		rules[i] = fmt.Sprintf(shapes[i%len(shapes)], word)
	}
	return rules
}

func anyOf(words []string) string { return "(?:" + strings.Join(words, "|") + ")" }

func repeat(s string, n int) []byte { return bytes.Repeat([]byte(s), n) }
