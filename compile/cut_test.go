package compile

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// cutByLetter returns the letters of the cut and of the positions before it,
// when a letter costs its place in the alphabet.
func cutByLetter(t *testing.T, pattern string) (cut, before string, ok bool) {
	t.Helper()
	parsed, err := Parse(pattern, 0)
	if err != nil {
		t.Fatal(err)
	}
	p := NewProgram(false, parsed.Tree())
	costs := make([]int64, p.Positions())
	for pos := range costs {
		costs[pos] = 1 + int64(p.Runes(int32(pos))[0]-'a')
	}
	letters := func(positions []int32) string {
		var runes []rune
		for _, pos := range positions {
			runes = append(runes, p.Runes(pos)[0])
		}
		slices.Sort(runes)
		return string(runes)
	}
	in, early, ok := p.Cut(costs)
	return letters(in), letters(early), ok
}

func TestCut(t *testing.T) {
	for _, c := range []struct {
		pattern, cut, before string
		ok                   bool
	}{
		{`xbyb`, "b", "x", true},
		{`xa?yc`, "c", "axy", true},
		{`(xa|ybz)d`, "ab", "xy", true},
		{`(xa|ycz)b`, "b", "acxyz", true},
		{`(x(ay)*c)+`, "c", "axy", true},
		{`a*`, "", "", false},
	} {
		if cut, before, ok := cutByLetter(t, c.pattern); cut != c.cut || before != c.before || ok != c.ok {
			t.Errorf("%s: got %q after %q, %v; want %q after %q, %v", c.pattern, cut, before, ok, c.cut, c.before, c.ok)
		}
	}
}

// Cut gives up rather than take more than linear time, so an answer shows that
// a wide union does not need a round for each branch.
func TestCutOfWideUnion(t *testing.T) {
	words := make([]string, 5000)
	for i := range words {
		words[i] = fmt.Sprintf("%caz", 'я'+i)
	}
	if cut, _, ok := cutByLetter(t, strings.Join(words, "|")); !ok || cut != strings.Repeat("a", len(words)) {
		t.Errorf("got a cut of %d positions, %v; want the a of each word", len(cut), ok)
	}
}
