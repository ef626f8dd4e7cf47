package engine

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/gen"
)

// The backward passes keep one block and checkpoints, so a match or a hostile
// text of many blocks takes paths that short ones do not.
func TestMatchesOfManyBlocks(t *testing.T) {
	g, n := gen.New(1), 10_000
	if testing.Short() {
		n = 2_500
	}
	text := g.Word("abя世😀\ufffd", 3*n, 3*n) + "a\xb8c" + g.Word("abя世", n, n)
	for _, c := range []struct{ pattern, text string }{
		{`^(.*?)(я世)(.*)(a.)(c)(.*)(b)`, text},
		{`(?:(a)|(ab)|(.))*(c)(?:(я|b)|.)*?$`, text},
		{`(x.*y|x)|(я)`, strings.Repeat("x", 60) + text},
	} {
		for _, longest := range []bool{false, true} {
			oracle := regexp.MustCompile(c.pattern)
			if longest {
				oracle.Longest()
			}
			want := oracle.FindAllStringSubmatchIndex(c.text, -1)
			if want == nil {
				t.Fatalf("%q does not match", c.pattern)
			}
			for _, o := range setWays {
				o.Longest = longest
				re, err := CompileWith(c.pattern, o)
				if err != nil {
					t.Fatal(err)
				}
				if got := re.FindAllStringSubmatchIndex(c.text, -1); !reflect.DeepEqual(got, want) {
					t.Errorf("%q with %+v: %d matches from %v, want %d from %v", c.pattern, o, len(got), got[:min(len(got), 1)], len(want), want[0])
				}
			}
		}
	}
}

// The four walks read two-byte runes through a table of their own, and anything
// else beyond ASCII by decoding, wherever in a block it falls.
func TestLongTextsOfTwoByteRunes(t *testing.T) {
	patterns := []string{
		`\p{Lu}\p{Ll}{9,}`, `[Яя].{3}[Жж]\PL`, `\pL{12}`, `[^я]{14}`, `\x{fffd}[аб]|[аб]\x{fffd}{2}`,
		`\bq[^q]{2}\b`, `(?m)^.{0,3}$`, `[世😀].\pL[^ ]`, `,\pL{2}`, `[аб]\pL{4}\s`,
	}
	rare := []string{"\xd0", "\xb0", "\xd0\xd0", "\xc1\x81", "世", "\xe4\xb8", "😀", "q", "\n", "Я", "Ж"}
	for seed := range seeds(32) {
		g := gen.New(seed)
		var text strings.Builder
		for text.Len() < 12_000 {
			text.WriteString(g.Word("абвяж  ,", 0, 20<<(seed%4)) + g.Pick("", "ЯabcЖ ", "Яабвабвабв") + g.Pick(rare...))
		}
		for _, pattern := range patterns {
			want := regexp.MustCompile(pattern).FindAllStringIndex(text.String(), -1)
			re := MustCompile(pattern)
			for round := range 3 {
				if got := re.FindAllStringIndex(text.String(), -1); !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d, round %d: %q: got %d matches, want %d", seed, round, pattern, len(got), len(want))
				}
			}
		}
	}
}
