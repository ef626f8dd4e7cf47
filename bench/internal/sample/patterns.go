// Random patterns of the kind that people write.

package sample

import (
	"fmt"
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

func pick(rng *rand.Rand, choices ...string) string { return choices[rng.IntN(len(choices))] }

// Pattern returns a few literals, classes, gaps and alternatives in a row, some
// in groups. Half of its literals are cut from text, so that they are common there.
func Pattern(rng *rand.Rand, text string) string {
	pattern := pick(rng, "", "", "", "", "", "(?i)", "(?s)", "^", "(?m)^", `\b`)
	for range 1 + rng.IntN(5) {
		pattern += fmt.Sprintf(pick(rng, "%s", "%s", "%s", "%s", "%s", "(%s)", "(%s)", "(%s)?", "(?:%s)+"), term(rng, text))
	}
	return pattern + pick(rng, "", "", "", "", "", "", "$", "(?m:$)", `\b`)
}

func term(rng *rand.Rand, text string) string {
	switch n := rng.IntN(20); {
	case n < 8:
		return literal(rng, text)
	case n < 15:
		return pick(rng, `\d`, `\d`, `\w`, `\w`, `\s`, `\S`, `[a-z]`, `[A-Z]`, `[0-9a-f]`, `[^ ]`, `[^"]`, `[^,\n]`, `[\w.-]`, `\pL`, `\p{Han}`, `[\x00-\x1f]`) +
			pick(rng, "", "+", "+", "+", "*", "?", "+?", "{2}", "{4}", "{8}", "{1,3}", "{3,}", "{2,20}", "{32}")
	case n < 18:
		return pick(rng, ".", ".*", ".*", ".+", ".*?", ".+?", ".{0,20}", ".{0,100}", ".{1,60}?")
	}
	words := make([]string, 2+rng.IntN(5))
	for i := range words {
		words[i] = literal(rng, text)
	}
	return AnyOf(words)
}

func literal(rng *rand.Rand, text string) string {
	word := pick(rng, "error", "id=", "http://", "x", "a", "e", "the", "MZ", "0", "00", "2024-", ":", " ", ",", `"`, "@", ".", "/", "\x00", "用户", "é")
	if rng.IntN(2) == 0 {
		at := rng.IntN(len(text))
		cut := strings.ToValidUTF8(text[at:min(len(text), at+1+rng.IntN(10))], "")
		if cut != "" && !strings.ContainsRune(cut, utf8.RuneError) {
			word = cut
		}
	}
	return (&syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(word)}).String()
}
