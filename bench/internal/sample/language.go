// Package sample draws patterns, words and texts at random. The caller seeds the
// generator, so a study measures the same things on every run.
package sample

import (
	"math/rand/v2"
	"regexp/syntax"
	"unicode"
	"unicode/utf8"
)

// An unbounded repeat is taken up to this many more times than it must be.
const extraRepeats = 8

// A Language draws the strings that a pattern describes. It ignores assertions,
// so a few of them do not match.
type Language struct{ tree *syntax.Regexp }

// LanguageOf returns the language of a pattern in Go's syntax.
func LanguageOf(pattern string) (Language, error) {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	return Language{tree}, err
}

// Draw returns one string.
func (l Language) Draw(rng *rand.Rand) string { return string(appendDrawn(nil, rng, l.tree)) }

func appendDrawn(text []byte, rng *rand.Rand, re *syntax.Regexp) []byte {
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			if re.Flags&syntax.FoldCase != 0 && rng.IntN(4) > 0 {
				r = unicode.ToLower(r)
			}
			text = utf8.AppendRune(text, r)
		}
	case syntax.OpCharClass:
		text = utf8.AppendRune(text, drawRune(rng, re.Rune))
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		text = append(text, common[rng.IntN(len(common))])
	case syntax.OpAlternate:
		text = appendDrawn(text, rng, re.Sub[rng.IntN(len(re.Sub))])
	default:
		for range drawCount(rng, re) {
			for _, sub := range re.Sub {
				text = appendDrawn(text, rng, sub)
			}
		}
	}
	return text
}

// drawCount returns how many times a node's operands appear.
func drawCount(rng *rand.Rand, re *syntax.Regexp) int {
	switch {
	case re.Op == syntax.OpQuest:
		return rng.IntN(2)
	case re.Op == syntax.OpStar:
		return rng.IntN(extraRepeats + 1)
	case re.Op == syntax.OpPlus:
		return 1 + rng.IntN(extraRepeats+1)
	case re.Op != syntax.OpRepeat:
		return 1
	case re.Max < 0:
		return re.Min + rng.IntN(extraRepeats+1)
	}
	return re.Min + rng.IntN(min(re.Max-re.Min, extraRepeats)+1)
}

// common holds the characters of ordinary text, roughly in proportion.
const common = "eeettaaooiinnssrrhldcumfpgwybvkxjqz    ETAOINSR0123456789._-/:,=()"

// drawRune prefers ordinary characters, since [^"] in a real pattern seldom
// meets anything else.
func drawRune(rng *rand.Rand, ranges []rune) rune {
	if len(ranges) == 0 {
		return utf8.RuneError
	}
	for range 8 {
		r := rune(common[rng.IntN(len(common))])
		for i := 0; i < len(ranges) && ranges[i] <= r; i += 2 {
			if r <= ranges[i+1] {
				return r
			}
		}
	}
	i := 2 * rng.IntN(len(ranges)/2)
	return ranges[i] + rng.Int32N(min(ranges[i+1]-ranges[i], 127)+1)
}
