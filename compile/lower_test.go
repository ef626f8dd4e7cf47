package compile

// That machines accept the right texts is tested by searching, in package engine.

import (
	"errors"
	"strings"
	"testing"
)

func lowerBoolean(t *testing.T, pattern string, maxStates int) (*Pattern, error) {
	t.Helper()
	p, err := ParseBoolean(pattern, 0)
	if err != nil {
		t.Fatal(err)
	}
	return Lower(p, false, maxStates)
}

func TestLowerIsMinimalAndTrim(t *testing.T) {
	for pattern, want := range map[string][2]int{ // states, edges
		`a&b`:                           {1, 0},
		`~((?s:.*))`:                    {1, 0},
		`~(a&b)`:                        {1, 1},
		`(aa)*&(aaa)*`:                  {6, 6},
		`~(~((a|b)*a(a|b){3}))`:         {16, 32},
		`~((?s:.*)\*/(?s:.*))`:          {2, 4},
		`\pL{3}&\pL*`:                   {4, 3},
		`^a&a`:                          {2, 1},
		`(a|b)*a(a|b){40}&a{41}`:        {42, 41},
		`.*a.*&.*b.*&.*c.*&.*d.*&.*e.*`: {32, 112},
	} {
		p, err := lowerBoolean(t, pattern, 0)
		if err != nil {
			t.Errorf("%#q: %v", pattern, err)
			continue
		}
		m := p.Tree().machine
		if got := [2]int{len(m.accept), len(m.edges)}; got != want {
			t.Errorf("%#q has %v states and edges, want %v", pattern, got, want)
		}
	}
}

func TestLowerLimits(t *testing.T) {
	const pattern = `~((a|b)*a(a|b){8})`
	if _, err := lowerBoolean(t, pattern, 1000); err != nil {
		t.Error(err)
	}
	if _, err := lowerBoolean(t, pattern, 100); !errors.Is(err, ErrTooManyStates) || !strings.Contains(err.Error(), "100 states") {
		t.Errorf("with a limit of 100 states: %v", err)
	}
	if _, err := lowerBoolean(t, `~((a|b)*a(a|b){40})`, 0); !errors.Is(err, ErrTooManyStates) {
		t.Errorf("with the default limit: %v", err)
	}
	if _, err := lowerBoolean(t, `~(a.*a...........){1000}`, 0); !errors.Is(err, errTooLarge) {
		t.Errorf("with a large machine repeated: %v", err)
	}
}

func TestLowerLeavesItsInputAlone(t *testing.T) {
	p, err := ParseBoolean(`x(a*&~(aa))y`, 0)
	if err != nil {
		t.Fatal(err)
	}
	before := outline(p.Tree())
	lowered, err := Lower(p, false, 0)
	if err != nil || outline(p.Tree()) != before {
		t.Fatalf("%s became %s, %v", before, outline(p.Tree()), err)
	}
	if again, err := Lower(lowered, false, 0); again != lowered || err != nil {
		t.Errorf("lowering twice gave another pattern, or the error %v", err)
	}
}

func TestLowerRefusesMalformedTrees(t *testing.T) {
	a := &Expr{Op: OpLiteral, Runes: []rune("a")}
	cycle := &Expr{Op: OpStar}
	cycle.Sub = []*Expr{cycle}
	doubled := a
	for range 60 {
		doubled = &Expr{Op: OpConcat, Sub: []*Expr{doubled, doubled}}
	}
	for _, test := range []struct {
		tree *Expr
		want string
	}{
		{nil, "no tree"},
		{&Expr{Op: OpConcat, Sub: []*Expr{a, nil}}, "nil node"},
		{&Expr{Op: 99}, "unknown Op"},
		{&Expr{Op: opMachine}, "unknown Op"},
		{&Expr{Op: OpStar}, "0 operands"},
		{&Expr{Op: OpIntersect}, "0 operands"},
		{&Expr{Op: OpComplement, Sub: []*Expr{a, a}}, "2 operands"},
		{&Expr{Op: OpGroup, Group: 1, Sub: []*Expr{a}}, "group 1"},
		{&Expr{Op: OpLiteral, Runes: []rune{-1}}, "outside Unicode"},
		{&Expr{Op: OpClass, Runes: []rune("a")}, "odd number"},
		{&Expr{Op: OpClass, Runes: []rune("za")}, "out of order"},
		{&Expr{Op: OpClass, Runes: []rune("accd")}, "overlap"},
		{cycle, "cycle"},
		{doubled, "too large"},
	} {
		if _, err := Lower(NewPattern(test.tree, nil), false, 0); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error about %q", err, test.want)
		}
	}
}

// BenchmarkBlowUp measures how long it takes to give up, with many states,
// with huge ones, and with a large alphabet.
func BenchmarkBlowUp(b *testing.B) {
	var letters strings.Builder
	for r := range rune(3000) {
		letters.WriteRune('一' + r)
	}
	for name, pattern := range map[string]string{
		"states":   `~((a|b)*a(a|b){40})`,
		"subsets":  `~([ab]*a(?:[ab]?){1000}a[ab]{40})`,
		"alphabet": `~(.*a.{40}|` + letters.String() + `)`,
	} {
		b.Run(name, func(b *testing.B) {
			p, err := ParseBoolean(pattern, 0)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Lower(p, false, 0); !errors.Is(err, ErrTooManyStates) {
					b.Fatal(err)
				}
			}
		})
	}
}
