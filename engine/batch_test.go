package engine

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/gen"
)

// Matches that lie close together are found in batches, which may end anywhere:
// in a run, at a block of the class masks, or at the limit of a call.
func TestDenseMatches(t *testing.T) {
	for _, pattern := range []string{
		`\w+`, `\b\w+\b`, `\w{3,}\b`, `[a-z]{2,3}`, `[ab]`, `\S+`, `[^a]{2}`, `a{4}`, `(\w)+`,
		`\pL+|\d`, `\d+(\.\d+)?|[ab]+?`, `a+b|ab?|\b1`, `(?m)^.|.$`, `[^ ]*`, `.*x|\b.|.`, `a(?:(?:aa)*b)?|[^a]`,
	} {
		forSeeds(t, 6, func(t *testing.T, g gen.Gen) {
			text := ""
			for len(text) < 1500 {
				text += g.Word(g.Pick("ab1. ", "aab\n", "a", "aя世 ", " "), 0, 150) + g.Pick("", "\xff")
			}
			compare(t, pattern, Options{Bytes: g.IntN(4) == 0}, text)
			oracle, re, n := regexp.MustCompile(pattern), variants(t, pattern, Options{})[1], g.IntN(200)
			for call, pair := range map[string][2][]string{
				"FindAllString":    {re.FindAllString(text, n), oracle.FindAllString(text, n)},
				"AllString":        {slices.Collect(re.AllString(text)), oracle.FindAllString(text, -1)},
				"Split":            {re.Split(text, n), oracle.Split(text, n)},
				"SplitSeq":         {slices.Collect(re.SplitSeq(text)), oracle.Split(text, -1)},
				"ReplaceAllString": {{re.ReplaceAllString(text, "<$0>")}, {oracle.ReplaceAllString(text, "<$0>")}},
			} {
				if !slices.Equal(pair[0], pair[1]) {
					t.Errorf("%#q: %s with a limit of %d in %q:\n got %q\nwant %q", pattern, call, n, text, pair[0], pair[1])
				}
			}
		})
	}
}

func TestReplaceAllSubmatchFunc(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, g gen.Gen) {
		pattern := g.Pattern(gen.Go, 3)
		text, oracle, re := g.Text(gen.Short, pattern), regexp.MustCompile(pattern), MustCompile(pattern)
		wantGroups, k := oracle.FindAllStringSubmatch(text, -1), 0
		want := oracle.ReplaceAllStringFunc(text, func(string) string {
			k++
			return strings.Join(wantGroups[k-1], "$1")
		})
		var kept [][]string
		got := re.ReplaceAllStringSubmatchFunc(text, func(groups []string) string {
			kept = append(kept, groups)
			return strings.Join(groups, "$1")
		})
		gotBytes := re.ReplaceAllSubmatchFunc([]byte(text), func(groups [][]byte) []byte { return bytes.Join(groups, []byte("$1")) })
		if got != want || string(gotBytes) != want || !slices.EqualFunc(kept, wantGroups, slices.Equal) {
			t.Errorf("%#q in %q: got %q and %q from %q, want %q", pattern, text, got, gotBytes, kept, want)
		}
	})
}

func TestMatchAt(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		at            int
		want          []int
	}{
		{`\bif\b`, "elif if", 2, nil},
		{`\bif\b`, "elif if", 4, nil},
		{`\b(i)f\b`, "elif if", 5, []int{5, 7, 5, 6, -1}},
		{`^b`, "ab", 1, nil},
		{`x*`, "é", 1, nil},
		{`x*`, "é", 2, []int{2, 2, -1, -1, -1}},
		{`x*`, "é", 3, nil},
		{`x*`, "é", -1, nil},
	} {
		for _, v := range variants(t, c.pattern, Options{}) {
			got := matchAt(v.Regexp, c.text, c.at, 5)
			if !slices.Equal(got, c.want) || v.MatchAt([]byte(c.text), c.at, nil) != (c.want != nil) {
				t.Errorf("%s at %d of %q: got %v, want %v", v.name, c.at, c.text, got, c.want)
			}
		}
	}
}

func TestCapacityOfLongLists(t *testing.T) {
	lists, texts := make([][]int, 0, firstResults), make([]string, 0, firstResults)
	for n := 1; n <= 200_000; n++ {
		lists, texts = append(lists, nil), append(texts, "")
		if n%97 != 0 && n < cap(lists) && n < cap(texts) {
			continue
		}
		if got := [2]int{sliceGrowth.capacity(n), stringGrowth.capacity(n)}; got != [2]int{cap(lists), cap(texts)} {
			t.Fatalf("for %d matches the capacities are %v, and append gives %d and %d", n, got, cap(lists), cap(texts))
		}
	}
}
