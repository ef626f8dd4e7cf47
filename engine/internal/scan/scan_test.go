package scan

import (
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
)

// Forward and backward, by binary search and then by pages, text is read as range reads it.
func TestClassesReadAsRangeDoes(t *testing.T) {
	p, err := compile.Parse(`\pL\x{fffd}[я世]😀`, 0)
	if err != nil {
		t.Fatal(err)
	}
	prog := compile.NewProgram(false, p.Tree())
	classes, g, text := NewClasses(prog, false), gen.New(1), ""
	for range 4 * pagesAfter {
		text += g.Pick("a", " ", "я", "ж", "世", "界", "😀", "\xff", "\xd1", "\x8f", "\xe4\xb8", "\xed\xa0\x80", "\xc0\x80")
	}
	for i, r := range text {
		class, width := classes.At(text, i)
		back, backWidth := classes.Before(text, 0, i+width)
		if want := prog.Alphabet().Class(r); class != want || back != want || backWidth != width || classes.Align(text, 0, i+width-1) != i {
			t.Fatalf("%q at %d: class %d forward and %d backward, of widths %d and %d; want %d", r, i, class, back, width, backWidth, want)
		}
	}
	if classes.Pages() == noPages {
		t.Error("no pages were built")
	}
}

func TestBudgetWithinAnother(t *testing.T) {
	outer := NewBudget(900, nil)
	first, second := Share{Budget: NewBudget(10_000, outer)}, Share{Budget: NewBudget(10_000, outer)}
	if !first.Reserve(600) || first.Reserve(700) || second.Reserve(250) || !second.Reserve(200) || outer.Used() != 800 {
		t.Fatalf("a cache may hold twice what it leaves free, but they hold %d and %d of 900", first.held, second.held)
	}
	first.Budget.Detach()
	if !first.Reserve(5000) || outer.Used() != 200 {
		t.Errorf("after the first is detached, it holds %d and the outer budget counts %d", first.held, outer.Used())
	}
}
