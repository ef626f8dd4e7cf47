package gen

import (
	"regexp"
	"testing"
)

// A differential test is only as good as its share of cases that match.
func TestTextsMatchTheirPatterns(t *testing.T) {
	const cases = 100
	for _, kind := range Kinds {
		matched := 0
		for seed := range uint64(cases) {
			g := New(seed)
			pattern := kind.Pattern(g)
			if regexp.MustCompile(pattern).MatchString(g.Text(Medium, pattern)) {
				matched++
			}
		}
		if matched < cases/4 {
			t.Errorf("%s: only %d of %d texts match", kind.Name, matched, cases)
		}
	}
}

func TestSeedDecidesTheCase(t *testing.T) {
	draw := func() string {
		g := New(7)
		pattern := g.Pattern(Go, 4)
		return pattern + g.Text(Medium, pattern)
	}
	if a, b := draw(), draw(); a != b {
		t.Errorf("one seed gave %q and %q", a, b)
	}
}
