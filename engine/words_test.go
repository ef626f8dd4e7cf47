package engine

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/prefilter/ahocorasick"
)

// Case folding changes the length of some of these letters, and U+FFFD matches an invalid byte.
var listAlphabets = []string{"ab", "abcdefgh", "aAbksé", "kKſsåÅßωΩ", "втоД-", "ab\uFFFD", "ab -\n1"}

func randomList(g gen.Gen, alphabet string) []string {
	words := make([]string, []int{1, 5, 70, 300}[g.IntN(4)])
	shortest := g.IntN(1 + g.IntN(40))
	for i := range words {
		words[i] = g.Word(alphabet, shortest, shortest+4)
	}
	if g.IntN(2) == 0 {
		slices.Sort(words)
	}
	return words
}

// listText strings together words, in any case and with pieces missing.
func listText(g gen.Gen, words []string) string {
	otherForms := strings.NewReplacer("k", "\u212a", "s", "ſ", "å", "\u212b", "ω", "\u2126", "т", "\u1c84", "\uFFFD", "\xff")
	var text strings.Builder
	for range g.IntN(12) {
		w := words[g.IntN(len(words))]
		text.WriteString(g.Pick(w, w, strings.ToUpper(w), otherForms.Replace(w), w[:g.IntN(len(w)+1)]))
		text.WriteString(g.Pick("", "", " ", "\n", "\x80", strings.Repeat("~", g.IntN(100))))
	}
	return text.String()
}

// Lists of plain words are searched for without a program, and others are left-factored.
func TestLongAlternations(t *testing.T) {
	forSeeds(t, 160, func(t *testing.T, g gen.Gen) {
		words := randomList(g, g.Pick(listAlphabets...))
		texts := []string{listText(g, words), listText(g, words), words[0]}
		for range g.IntN(2) * g.IntN(len(words)) {
			i := g.IntN(len(words))
			runes := []rune(words[i])
			if at := g.IntN(len(runes) + 1); !strings.ContainsAny(words[i], `()[\`) {
				words[i] = string(runes[:at]) + g.Pick(`(?:.)`, `[ab]`, `(?i:a)`, `(b?)`, `\b`, `(?:a|)`) + string(runes[at:])
			}
		}
		pattern := g.Pick("", "(?i)") + strings.Replace(g.Pick(`X`, `X`, `(X)`, `\b(?:X)\b`, `(?m)^(X)$`, `^(?:X)`, `(?:X)$`, `(?:X)a?`), "X", strings.Join(words, "|"), 1)
		compare(t, pattern, Options{Longest: g.IntN(3) == 0, Bytes: g.IntN(5) == 0}, texts...)
	})
}

// So long a list has a filter that verifies nothing, and its short words pause that.
func TestHugeWordList(t *testing.T) {
	forSeeds(t, 8, func(t *testing.T, g gen.Gen) {
		alphabet, shortest := g.Pick("abcdefghijks", "втоДабжks"), 1+g.IntN(12)
		list := compile.WordList{Fold: g.IntN(2) == 0, Before: compile.Always, After: compile.Always}
		for range 17_000 {
			list.Words = append(list.Words, g.Word(alphabet, shortest, shortest+9))
		}
		re, err := CompileTree(list.Pattern(), Options{eager: true})
		if err != nil {
			t.Fatal(err)
		}
		text := listText(g, list.Words) + listText(g, list.Words) + g.Word(alphabet, 50, 100)
		var present []string // the others cannot change an answer, and would slow regexp
		folded := strings.Map(ahocorasick.Fold, text)
		for _, w := range list.Words {
			if strings.Contains(folded, strings.Map(ahocorasick.Fold, w)) {
				present = append(present, w)
			}
		}
		pattern := strings.Join(append(present, "#"), "|")
		if list.Fold {
			pattern = "(?i)" + pattern
		}
		if got, want := re.FindAllStringIndex(text, -1), regexp.MustCompile(pattern).FindAllStringIndex(text, -1); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%#q in %q: got %v, want %v", pattern, text, got, want)
		}
	})
}

func TestWordListEqualsItsTree(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, g gen.Gen) {
		looks := []compile.Look{compile.Always, compile.Always, compile.BeginLine, compile.EndLine, ^compile.AfterWord, ^compile.BeforeWord}
		list := compile.WordList{
			Words: randomList(g, g.Pick(listAlphabets...)), Fold: g.IntN(2) == 0,
			Before: looks[g.IntN(len(looks))], After: looks[g.IntN(len(looks))],
		}
		o := Options{eager: g.IntN(4) > 0, Unicode: g.IntN(2) == 0, Bytes: g.IntN(4) == 0}
		re, err := CompileTree(list.Pattern(), o)
		o.Disable = Prefilter
		automaton, errAutomaton := CompileTree(list.Pattern(), o)
		if err != nil || errAutomaton != nil {
			t.Fatal(err, errAutomaton)
		}
		text := listText(g, list.Words)
		if got, want := re.FindAllStringIndex(text, -1), automaton.FindAllStringIndex(text, -1); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%+v in %q: got %v, want %v", list, text, got, want)
		}
		for at := range text {
			got, want := make([]int, 2), make([]int, 2)
			if found := re.MatchStringAt(text, at, got); found != automaton.MatchStringAt(text, at, want) || found && !slices.Equal(got, want) {
				t.Fatalf("%+v in %q at %d: got %v, want %v", list, text, at, got, want)
			}
		}
	})
}
