package nfa

import (
	"regexp"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/scan"
)

// A program too large for its masks and links to be kept steps by filtering and
// by walking. The engine's tests seldom reach that size.
func TestStepsWithoutTables(t *testing.T) {
	const pattern = `(?:a?b?){400}c[ab]{70}d`
	texts := 40
	if testing.Short() {
		texts = 12
	}
	parsed, err := compile.Parse(pattern, 0)
	if err != nil {
		t.Fatal(err)
	}
	prog := compile.NewProgram(false, parsed.Tree())
	n := New(prog, scan.NewClasses(prog, false))
	n.maskBytes.Store(maxMaskBytes + 1)
	if links := n.follow(compile.Other, compile.Other).links; links[len(links)-1].walked == compile.Nowhere {
		t.Fatal("the pattern is too small to have a walked link")
	}
	oracle, matches := regexp.MustCompile(`^`+pattern), 0
	for seed := range uint64(texts) {
		g := gen.New(seed)
		text := g.Word("ab", 450, 600) + "c" + g.Word("ab", 70, 70) + "d"
		want := -1
		if oracle.MatchString(text) {
			want, matches = len(text), matches+1
		}
		p := scan.Pass{Until: len(text), Seed: scan.Anchored}
		if n.Forward(text, &p); p.End != want {
			t.Errorf("seed %d: the match ends at %d, want %d", seed, p.End, want)
		}
	}
	if matches == 0 || matches == texts {
		t.Errorf("%d of %d texts match: want some of each", matches, texts)
	}
}
