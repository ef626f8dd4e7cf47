package engine

// Boolean search is held to its definition: a formula is built at random, and
// what it matches is worked out for every part of a short text.

import (
	"errors"
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
)

// A relation has, for each start in a text of runes, a bit for each end.
type relation []uint32

// How tightly a formula's outermost operator binds.
const (
	bindsUnion = iota
	bindsIntersection
	bindsConcatenation
	bindsAtom
)

type formula struct {
	text    string
	binds   int
	matches func(text []rune) relation
}

func (f formula) within(binds int) string {
	if f.binds < binds {
		return "(?:" + f.text + ")"
	}
	return f.text
}

func relate(text []rune, ends func(start int) uint32) relation {
	r := make(relation, len(text)+1)
	for start := range r {
		r[start] = ends(start)
	}
	return r
}

// after returns the ends that r leads to from any of the starts.
func (r relation) after(starts uint32) (ends uint32) {
	for start := range r {
		if starts>>start&1 != 0 {
			ends |= r[start]
		}
	}
	return ends
}

// atom asks regexp whether one class or assertion fits at each place.
func atom(pattern string, width int) formula {
	var byContext [2][2]*regexp.Regexp
	for i, before := range []string{``, `(?s:.)`} {
		for j, after := range []string{``, `(?s:.)`} {
			byContext[i][j] = regexp.MustCompile(`\A` + before + pattern + after + `\z`)
		}
	}
	return formula{pattern, bindsAtom, func(text []rune) relation {
		return relate(text, func(start int) uint32 {
			end := start + width
			before, after := min(start, 1), min(len(text)-end, 1)
			if after < 0 || !byContext[before][after].MatchString(string(text[start-before:end+after])) {
				return 0
			}
			return 1 << end
		})
	}}
}

var atoms = []formula{
	atom(`a`, 1), atom(`a`, 1), atom(`b`, 1), atom(`[ab]`, 1), atom(`[^a]`, 1), atom(`.`, 1), atom(`(?s:.)`, 1), atom(`\w`, 1),
	atom(`\pL`, 1), atom(`é`, 1), atom(`\n`, 1), atom(`\&`, 1), atom(`(?i:A)`, 1), atom(`(?:)`, 0),
	atom(`\b`, 0), atom(`\B`, 0), atom(`^`, 0), atom(`$`, 0), atom(`(?m:^)`, 0), atom(`(?m:$)`, 0),
}

func randomFormula(g gen.Gen, depth int) formula {
	if depth <= 0 {
		return atoms[g.IntN(len(atoms))]
	}
	x, y := randomFormula(g, depth-1), randomFormula(g, depth-1-g.IntN(2))
	of := func(pattern string, binds int, ends func(x, y relation, start int) uint32) formula {
		return formula{pattern, binds, func(text []rune) relation {
			rx, ry := x.matches(text), y.matches(text)
			return relate(text, func(start int) uint32 { return ends(rx, ry, start) })
		}}
	}
	infix := func(op string, binds int, ends func(x, y relation, start int) uint32) formula {
		return of(x.within(binds)+op+y.within(binds), binds, ends)
	}
	switch g.IntN(9) {
	case 0:
		return infix("|", bindsUnion, func(x, y relation, start int) uint32 { return x[start] | y[start] })
	case 1, 2:
		return infix("&", bindsIntersection, func(x, y relation, start int) uint32 { return x[start] & y[start] })
	case 3, 4:
		return infix("", bindsConcatenation, func(x, y relation, start int) uint32 { return y.after(x[start]) })
	case 5, 6:
		return of("~("+x.text+")", bindsAtom, func(x, _ relation, start int) uint32 { return (1<<len(x) - 1<<start) &^ x[start] })
	case 7:
		return of(x.within(bindsAtom)+"{1,2}", bindsConcatenation, func(x, _ relation, start int) uint32 { return x[start] | x.after(x[start]) })
	default:
		return of(x.within(bindsAtom)+"*", bindsConcatenation, func(x, _ relation, start int) uint32 {
			ends := uint32(1) << start
			for range x {
				ends |= x.after(ends)
			}
			return ends
		})
	}
}

// answer applies the rules for successive leftmost-longest matches.
func (f formula) answer(text string) answers {
	runes := []rune(text)
	offset := func(i int) int { return len(string(runes[:i])) }
	r := f.matches(runes)
	a := answers{text: text, limit: -1, from: map[int][]int{}}
	var next []int
	for start, ends := range slices.Backward(r) {
		if ends != 0 {
			next = []int{offset(start), offset(bits.Len32(ends) - 1)}
		}
		a.from[offset(start)] = next
	}
	done := -1
	for start := range r {
		if loc := a.from[offset(start)]; loc != nil && loc[0] == offset(start) && loc[0] >= done && loc[1] > done {
			a.matches, done = append(a.matches, loc), loc[1]
		}
	}
	return a
}

func TestBooleanAgainstDefinition(t *testing.T) {
	forSeeds(t, 400, func(t *testing.T, g gen.Gen) {
		f := randomFormula(g, 1+g.IntN(4))
		all := variants(t, f.text, Options{Syntax: BooleanSyntax})
		for _, length := range []int{1, 3, 6, 12} {
			f.answer(g.Word("aaabb é&\n", 0, length)).check(t, all)
		}
	})
}

// On long texts, a pattern is the measure of itself in boolean disguise.
func TestBooleanIdentities(t *testing.T) {
	plain := gen.Grammar{Atoms: gen.Go.Atoms, Repeats: []string{"*", "+", "?", "{2}"}, Groups: []string{"(?:", "(?i:"}}
	forSeeds(t, 40, func(t *testing.T, g gen.Gen) {
		pattern := strings.ReplaceAll(g.Pattern(plain, 3), "()", "(?:)")
		r, err := newOracle(pattern, Options{Longest: true})
		if err != nil {
			t.Fatal(err)
		}
		disguised := strings.ReplaceAll(g.Pick(`~(~(P))`, `(P)&(P|x)`, `~(~(P)|~((?s).*))`), "P", pattern)
		r.answer(g.Text(gen.Medium, pattern), -1).check(t, variants(t, disguised, Options{Syntax: BooleanSyntax}))
	})
}

func TestBooleanExamples(t *testing.T) {
	for _, test := range []struct {
		pattern string
		Options
		text string
		want []string
	}{
		{`/\*~((?s:.*)\*/(?s:.*))\*/`, Options{}, "a /* b\n**/ c */", []string{"/* b\n**/"}},
		{`\b(\w{8,}&.*\d.*&.*[A-Z].*)\b`, Options{}, "password1 Password Passw0rds", []string{"Passw0rds", "Passw0rds"}},
		{`(?P<key>\w+&~((if|for)))=(\d)`, Options{}, "if=1", []string{"f=1", "f", "1"}},
		{`(~(a*b))(b*)`, Options{}, "aab", []string{"aab", "aa", "b"}},
		{`[a-z]+&~(.*k.*)`, Options{IgnoreCase: true}, "OAKS", []string{"OA"}},
		{`\pL+&~(.*\B)`, Options{Unicode: true}, "éa世 b", []string{"éa世"}},
		{`\pL+&~(.*\B)`, Options{}, "éa世 b", []string{"éa"}},
		{`.+&~(.*\xa9.*)`, Options{Bytes: true}, "aé", []string{"a\xc3"}},
	} {
		test.Syntax = BooleanSyntax
		for _, v := range variants(t, test.pattern, test.Options) {
			if got := v.FindStringSubmatch(test.text); !slices.Equal(got, test.want) {
				t.Errorf("%s on %q: got %q, want %q", v.name, test.text, got, test.want)
			}
		}
	}
}

func TestBooleanLimit(t *testing.T) {
	if _, err := CompileWith(`~(.*a.{8})`, Options{Syntax: BooleanSyntax, MaxStates: 100}); !errors.Is(err, compile.ErrTooManyStates) {
		t.Errorf("got %v, want too many states", err)
	}
}

func TestBooleanTreeIsLongest(t *testing.T) {
	p, err := compile.ParseBoolean(`a|(?:a+&.*)`, 0)
	if err != nil {
		t.Fatal(err)
	}
	re, err := CompileTree(p, Options{})
	if err != nil || re.FindString("aaa") != "aaa" {
		t.Errorf("got the error %v, or not the longest match", err)
	}
}

// BenchmarkBoolean sets boolean patterns beside plain ones with the same
// matches. Prefilters are off, so that both walk the DFA over all the text.
func BenchmarkBoolean(b *testing.B) {
	g := gen.New(1)
	var text []byte
	for len(text) < 1<<20 {
		text = append(text, g.Word("abcdefghijklmnopqrstuvwxyz    \n", 0, 2000)+g.Pick(" /* a ** note */ ", " passw0rds ")...)
	}
	for _, pair := range []struct{ name, boolean, plain string }{
		{"comment", `/\*~((?s:.*)\*/(?s:.*))\*/`, `/\*(?:[^*]|\*+[^*/])*\*+/`},
		{"word", `\b(?:\w+&.*\d.*)\b`, `\b\w*\d\w*\b`},
	} {
		boolean, err1 := CompileWith(pair.boolean, Options{Syntax: BooleanSyntax, Disable: Prefilter})
		plain, err2 := CompileWith(pair.plain, Options{Longest: true, Disable: Prefilter})
		if err := errors.Join(err1, err2); err != nil {
			b.Fatal(err)
		}
		want := regexp.MustCompile(pair.plain).FindAllIndex(text, -1)
		for _, v := range []variant{{boolean, "boolean"}, {plain, "plain"}} {
			b.Run(pair.name+"/"+v.name, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					if n := v.Count(text); n != len(want) {
						b.Fatalf("%d matches, want %d", n, len(want))
					}
				}
			})
		}
	}
}
