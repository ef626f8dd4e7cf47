package engine

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/glush/glush/engine/internal/gen"
)

func spansOf(locs [][]int) (spans []SetMatch) {
	for _, loc := range locs {
		spans = append(spans, SetMatch{0, loc[0], loc[1]})
	}
	return spans
}

// The longest texts make the buffers drop what they have read.
func TestLookaroundInStreams(t *testing.T) {
	forSeeds(t, 300, func(t *testing.T, g gen.Gen) {
		pattern := g.Pick("", "", "", `(?<=b)cc`, `\w*cc`) + g.PerlPattern()
		all := variants(t, pattern, randomPerlOptions(g))
		for _, size := range []int{3, 20, 100, []int{0, 0, 0, 12000}[g.IntN(4)]} {
			text, v := g.PerlText(size), all[g.IntN(len(all))]
			want := spansOf(all[0].FindAllStringIndex(text, -1))
			for _, piece := range []int{1 + size/200, 7 + size/50, 1 + size} {
				s := v.Stream(&cutter{text, g, piece})
				if got := drain(t, s, text); !slices.Equal(got, want) || s.Err() != nil {
					t.Fatalf("%s on %.300q in pieces of %d: error %v\n got %v\nwant %v", v.name, text, piece, s.Err(), got, want)
				}
			}
		}
	})
}

// An eager set searches with its own cursor first, as a large one does.
func TestLookaroundInSetStreams(t *testing.T) {
	forSeeds(t, 400, func(t *testing.T, g gen.Gen) {
		rules := make([]string, 1+g.IntN(4))
		for i := range rules {
			rule := g.Pick(g.PerlPattern(), g.Pattern(gen.Tiny, 2), `a(?=.*c)`, `b(?!a*(?=b+ ))`, `(?<=a(?!.{9}c))b`)
			rules[i] = strings.NewReplacer(`\G`, `\b`, `\K`, ``).Replace(rule)
		}
		o := randomPerlOptions(g)
		o.eager = true
		set := mustCompileSet(t, rules, o)
		for _, size := range []int{3, 20, 300, []int{0, 0, 0, 12000}[g.IntN(4)]} {
			text := g.PerlText(size)
			want := slices.Collect(set.AllString(text))
			for _, piece := range []int{1 + size/200, 7 + size/50, 1 + size} {
				s := set.Stream(&cutter{text, g, piece})
				if got := drain(t, s, text); !slices.Equal(got, want) || s.Err() != nil {
					t.Fatalf("%q, %+v on %.300q in pieces of %d: error %v\n got %v\nwant %v", rules, o, text, piece, s.Err(), got, want)
				}
			}
		}
	})
}

// Reads end inside the prefix, inside the required literal, and between them.
func TestLiteralsCutByReads(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, g gen.Gen) {
		pattern := g.Pick(`ee`, `(?<=ee)`, `(?<!e)ee`, ``) + g.Pick(`[a-z]*`, `.*?`, ``) + g.Pick(`qzq(?!ee)`, `(?=qzq)`, `\Kqzq`)
		var text strings.Builder
		for range 200 {
			text.WriteString(g.Pick("ee", "e", "qzq", "qz", "eeqzq", " ", "\n", g.Word("ab", 0, 70)))
		}
		want := spansOf(mustCompilePerl(t, pattern).FindAllStringIndex(text.String(), -1))
		for _, v := range variants(t, pattern, Options{Syntax: PerlSyntax}) {
			if got := drain(t, v.Stream(&cutter{text.String(), g, 200}), text.String()); !slices.Equal(got, want) {
				t.Fatalf("%s on %q:\n got %v\nwant %v", v.name, text.String(), got, want)
			}
		}
	})
}

func TestLookbehindOutlastsDroppedText(t *testing.T) {
	filler := strings.Repeat("a", 30_000)
	text := "x" + filler + "b\n" + filler + "b\nID=" + filler + "é!"
	for _, pattern := range []string{`(?m)(?<=^a*)b`, `(?<=ID=.*)(!)`, `(?<=(?<!\n)(?<!a)a+)b`, `(?m)^a(?=.*b)`, `(?<=a{20}é)!`, `ID=a*\K.`} {
		re := mustCompilePerl(t, pattern)
		want := re.FindAllStringSubmatchIndex(text, -1)
		if got := drain(t, re.Stream(&cutter{text, gen.New(1), 500}), text); len(want) != 1 || !slices.Equal(got, spansOf(want)) {
			t.Fatalf("%#q: the stream gives %v, and the whole text %v", pattern, got, want)
		}
		if got := re.FindReaderSubmatchIndex(strings.NewReader(text)); !slices.Equal(got, want[0]) {
			t.Errorf("%#q: the reader gives %v, want %v", pattern, got, want[0])
		}
	}
}

func TestLookaroundAndPendingLimit(t *testing.T) {
	text := strings.Repeat("a line of text\n", 20_000)
	for pattern, overflows := range map[string]bool{
		`(?s)(?<=BEGIN.*)x`: true, `(?s)a(?=.*END)`: true,
		`(?<=BEGIN.*)x`: false, `a(?=.*END)`: false, `(?s)a(?=.*?x|.*END)`: false, `(?s)(?<=BEGIN).*?(?=END)`: false,
	} {
		s := mustCompilePerl(t, pattern).Stream(&cutter{text, gen.New(1), 300})
		s.SetMaxPending(1000)
		drain(t, s, text)
		if errors.Is(s.Err(), ErrPendingTooLong) != overflows {
			t.Errorf("%#q: the error is %v", pattern, s.Err())
		}
	}
}

// A reader that fails shows what had been reported without it.
func TestStreamWaitsOnlyForWhatLookaheadNeeds(t *testing.T) {
	for text, want := range map[string]int{"foo": 0, "foob": 0, "fooba": 0, "foobar": 0, "foo!": 1, "foobaz": 1, "foofoo": 1} {
		s := mustCompilePerl(t, `foo(?!bar)`).Stream(io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrClosedPipe)))
		if got := drain(t, s, text); len(got) != want || !errors.Is(s.Err(), io.ErrClosedPipe) {
			t.Errorf("%q: got %v and %v, want %d matches and the reader's error", text, got, s.Err(), want)
		}
	}
}

// Quadratic time on these would be minutes for each.
func TestLookaroundInStreamsIsLinear(t *testing.T) {
	n := 1 << 18
	if testing.Short() {
		n = 1 << 11
	}
	text := strings.Repeat("a", n) + "b"
	for _, pattern := range []string{`a(?=a*b)`, `(?<!ba*)a`, `(?=(?:(?<!ba*)a)*b)a`, `(?:(?!b).)*c|a`} {
		s := mustCompilePerl(t, pattern).Stream(iotest.OneByteReader(strings.NewReader(text + "!")))
		if got := len(drain(t, s, text)); got != n {
			t.Errorf("%#q: %d matches, want %d", pattern, got, n)
		}
	}
}
