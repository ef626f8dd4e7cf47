// Cutting haystacks and word lists from the corpus, and generating the rest.

package suite

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/glush/glush/bench/internal/sample"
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

// shortStrings returns lines that fill format with a choice and a number. They
// are too many for a branch predictor to learn.
func shortStrings(format string, choices ...string) []byte {
	const lines = 10_000
	rng := sample.Rand(4)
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

func repeat(s string, n int) []byte { return bytes.Repeat([]byte(s), n) }
