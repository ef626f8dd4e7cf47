package gen

// This file grows texts from patterns.

import (
	"regexp/syntax"
	"strings"
	"unicode"
)

// Lengths of text, by the paths that they reach.
const (
	Short  = 24       // within one vector
	Medium = 400      // several vectors
	Long   = 48 << 10 // blocks that are walked side by side
)

// oddities are bits of text that decoders and assertions trip over.
var oddities = []string{
	"\n", "\n", " ", " ", "a", "b", "_", "1", "A", "é", "世", "😀", "\x00", "\r\n", "\ufffd", "K", "ſ",
	"\xff", "\x80", "\xc3", "\xe4\xb8", "\xf0\x9f\x98", "\xed\xa0\x80", "\xc0\x80", "\xf4\x90\x80\x80",
}

// Text returns about size bytes in which the patterns are likely to match, and
// to nearly match, at any alignment. They must be valid in Go's syntax.
func (g Gen) Text(size int, patterns ...string) string {
	trees := make([]*syntax.Regexp, len(patterns))
	for i, pattern := range patterns {
		tree, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			panic(err)
		}
		trees[i] = tree
	}
	sample := func() string { return string(g.sample(nil, trees[g.IntN(len(trees))])) }
	if size <= Short && g.IntN(4) == 0 {
		return sample()
	}
	// Sparse texts keep a prefilter in use, and dense ones make it give up.
	gap := max(1, size>>g.IntN(12)/2)
	filler := g.Pick(" ", "~", "%% ,\n", "the hen ate\n", "ab", "жук ель\n", "mmmmmmmmmmmmmmmmmmmmmmmmmmmmm \n")
	var text strings.Builder
	for size = size - g.IntN(size/8+2); text.Len() < size; {
		switch word := sample(); g.IntN(8) {
		case 0, 1, 2:
			text.WriteString(word)
		case 3:
			text.WriteString(g.damage(word))
		case 4:
			text.WriteString(strings.Repeat(word[:g.IntN(len(word)+1)], 1+g.IntN(3)))
		case 5:
			text.WriteString(g.Pick(oddities...))
		default:
			text.WriteString(g.Word(filler, 0, min(gap, size-text.Len())))
		}
	}
	return text.String()
}

// damage replaces up to one byte of the word, even in the middle of a rune.
func (g Gen) damage(word string) string {
	at := g.IntN(len(word) + 1)
	return word[:at] + g.Pick("", g.Pick(oddities...)) + word[min(at+g.IntN(2), len(word)):]
}

// longestSample keeps nested repeats from making huge words.
const longestSample = 600

// sample appends a word that the tree matches, assertions aside.
func (g Gen) sample(word []rune, re *syntax.Regexp) []rune {
	rounds := 1
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			for re.Flags&syntax.FoldCase != 0 && g.IntN(2) == 0 {
				r = unicode.SimpleFold(r)
			}
			word = append(word, r)
		}
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			// Early ranges come up most, as ASCII does in real text.
			pair := re.Rune[2*g.IntN(1+g.IntN(len(re.Rune)/2)):]
			inside := pair[0] + g.Int32N(min(pair[1]-pair[0], 127)+1)
			word = append(word, [...]rune{pair[0], pair[1], inside, inside}[g.IntN(4)])
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		word = append(word, []rune(g.Word("aabbAqx é世", 1, 1))...)
	case syntax.OpBeginLine, syntax.OpEndLine:
		word = append(word, []rune(g.Pick("\n", ""))...)
	case syntax.OpWordBoundary:
		word = append(word, []rune(g.Pick(" ", ""))...)
	case syntax.OpAlternate:
		return g.sample(word, re.Sub[g.IntN(len(re.Sub))])
	case syntax.OpQuest:
		rounds = g.IntN(2)
	case syntax.OpStar:
		rounds = g.few()
	case syntax.OpPlus:
		rounds = 1 + g.few()
	case syntax.OpRepeat:
		rounds = re.Min + g.few()
		if re.Max >= 0 {
			rounds = re.Min + g.IntN(re.Max-re.Min+1)
		}
	}
	for ; rounds > 0 && len(word) < longestSample; rounds-- {
		for _, sub := range re.Sub {
			word = g.sample(word, sub)
		}
	}
	return word
}

// few returns a number that is usually small and now and then spans vectors.
func (g Gen) few() int {
	if g.IntN(12) == 0 {
		return g.IntN(80)
	}
	return g.IntN(4)
}
