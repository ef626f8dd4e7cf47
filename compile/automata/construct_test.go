package automata

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/glush/glush/compile"
)

func wholeRegexp(pattern string) *regexp.Regexp { return regexp.MustCompile(`\A(?:` + pattern + `)\z`) }

func TestPatternsAgreeWithRegexp(t *testing.T) {
	words := append(allWords("ak \né\u212a", 3), "\xff", "a\xc3")
	rounds(t, 600, func(r *rand.Rand) {
		pattern := randomPattern(r, 3)
		thompson, glushkov := fromGo(pattern), must(Glushkov(goTree(pattern), Options{}))
		want := wholeRegexp(pattern).MatchString
		for _, a := range []*Automaton{thompson, glushkov, must(thompson.Minimize())} {
			checkLanguage(t, pattern, a, words, want)
		}
	})
}

func TestBooleanTreesAgreeWithTheDefinition(t *testing.T) {
	words := allWords("a \n", 4)
	rounds(t, 1500, func(r *rand.Rand) {
		tree := randomTree(r, 4)
		o := pick(r, Options{}, over("a \n"))
		thompson := must(Thompson(tree, o))
		checkLanguage(t, "Thompson", thompson, words, func(word string) bool { return matches(tree, word, 0, len(word)) })
		checkEquivalent(t, "Glushkov", must(Glushkov(tree, o)), thompson)
	})
}

func TestConversionsKeepTheLanguage(t *testing.T) {
	words := allWords("abc", 4)
	rounds(t, 400, func(r *rand.Rand) {
		a := randomAutomaton(r)
		want := languageOf(a, words)
		results := map[string]*Automaton{
			"itself":        a,
			"RemoveEpsilon": must(a.RemoveEpsilon()),
			"Trim":          must(a.Trim()),
			"Determinize":   must(a.Determinize()),
			"Complete":      must(a.Complete()),
			"Minimize":      must(a.Minimize()),
		}
		for name, b := range results {
			checkLanguage(t, name, b, words, func(word string) bool { return want[word] })
		}
		for _, name := range []string{"Determinize", "Complete", "Minimize"} {
			if !results[name].IsDeterministic() {
				t.Errorf("%s is not deterministic: %v", name, statesOf(results[name]))
			}
		}
		for _, s := range statesOf(results["Complete"]) {
			letters := 0
			for _, e := range s.Edges {
				letters += e.On.Len()
			}
			if letters != 3 {
				t.Errorf("Complete leaves the state %v", s)
			}
		}
	})
}

func TestOperations(t *testing.T) {
	words := allWords("abc", 4)
	rounds(t, 300, func(r *rand.Rand) {
		a, b := randomAutomaton(r), randomAutomaton(r)
		inA, inB := languageOf(a, words), languageOf(b, words)
		splits := func(word string, from int, rest func(string) bool) bool {
			for i := from; i <= len(word); i++ {
				if inA[word[:i]] && rest(word[i:]) {
					return true
				}
			}
			return false
		}
		var inStar func(string) bool
		inStar = func(w string) bool { return w == "" || splits(w, 1, inStar) }

		checkLanguage(t, "Union", must(Union(a, b)), words, func(w string) bool { return inA[w] || inB[w] })
		checkLanguage(t, "Intersect", must(Intersect(a, b)), words, func(w string) bool { return inA[w] && inB[w] })
		checkLanguage(t, "Difference", must(Difference(a, b)), words, func(w string) bool { return inA[w] && !inB[w] })
		checkLanguage(t, "Complement", must(a.Complement()), words, func(w string) bool { return !inA[w] })
		checkLanguage(t, "Star", must(a.Star()), words, inStar)
		checkLanguage(t, "Concat", must(Concat(a, b)), words, func(w string) bool {
			return splits(w, 0, func(rest string) bool { return inB[rest] })
		})
		checkLanguage(t, "Reverse", must(a.Reverse()), words, func(w string) bool {
			backward := []byte(w)
			slices.Reverse(backward)
			return inA[string(backward)]
		})
	})
}

func TestDifferenceWidensTheAlphabet(t *testing.T) {
	ab, a := must(Thompson(textbookTree("a+b"), over("ab"))), must(Thompson(textbookTree("a"), over("a")))
	checkEquivalent(t, "(a+b) - a", must(Difference(ab, a)), fromGo("b"))
}

func TestMinimalAutomataAreCanonical(t *testing.T) {
	rounds(t, 1500, func(r *rand.Rand) {
		a := randomAutomaton(r)
		if r.IntN(2) == 0 {
			a = must(Concat(a, randomAutomaton(r)))
		}
		minimal := must(a.Minimize())
		// Brzozowski: determinizing the reverse, twice, gives the minimal automaton.
		twice := must(must(must(must(must(a.Trim()).Reverse()).Determinize()).Reverse()).Determinize())
		if twice.Len() != minimal.Len() {
			t.Errorf("%d states, want %d, for %v", minimal.Len(), twice.Len(), statesOf(a))
		}
		for name, other := range map[string]*Automaton{
			"another automaton":  must(twice.Minimize()),
			"a double negation":  must(must(must(a.Complement()).Complement()).Minimize()),
			"Moore's algorithm":  must(a.MinimizeByRounds(func([][]int) {})),
			"its own expression": must(must(Thompson(goTree(must(a.Expression(Eliminate, nil)).String()), over("abc"))).Minimize()),
		} {
			if !reflect.DeepEqual(statesOf(other), statesOf(minimal)) {
				t.Errorf("%s gives %v, want %v", name, statesOf(other), statesOf(minimal))
			}
		}
	})
}

func TestClassesCostOneEdge(t *testing.T) {
	a := must(fromGo(`\pL{50}`).Minimize())
	if classes := must(a.Classes()); a.Len() != 51 || len(a.edges[0]) != 1 || len(classes) != 2 {
		t.Errorf("%d states, %d edges from the first, classes %v", a.Len(), len(a.edges[0]), classes)
	}
}

func TestAssertionsSplitPositions(t *testing.T) {
	g := must(Glushkov(goTree(`.\b.`), Options{}))
	var got []string
	for q, s := range statesOf(g) {
		got = append(got, s.Name+"="+string(rune('0'+g.Origin(q)[0])))
	}
	if want := "0=0 1=1 1'=1 2=2 2'=2"; strings.Join(got, " ") != want {
		t.Errorf("states %v, want %s", got, want)
	}
}

func TestBadInput(t *testing.T) {
	if _, err := New([]State{{Edges: []Edge{{To: 1}}}}, Options{}); err == nil {
		t.Error("an edge to a missing state is accepted")
	}
	if _, err := New([]State{{Edges: []Edge{{On: ClassOf("b")}}}}, over("a")); err == nil {
		t.Error("a letter outside the alphabet is accepted")
	}
	if _, err := Thompson(&compile.Expr{Op: 200}, Options{}); err == nil {
		t.Error("an unknown operator is accepted")
	}
	if _, err := fromGo("a").Expression(9, nil); err == nil {
		t.Error("an unknown method is accepted")
	}
}

const blowUp = "(a|b)*a(a|b){40}"

func TestBlowUpsEnd(t *testing.T) {
	o := Options{MaxStates: 2000}
	a := must(Thompson(goTree(blowUp), o))
	dense := must(must(Thompson(goTree("(a|b)*a(a|b){6}"), o)).Minimize())
	errorOf := func(_ any, err error) error { return err }
	_, _, equivalent := Equivalent(must(Thompson(goTree("(a{41})*|(a{43})*|(a{47})*|a*"), o)), must(Thompson(goTree("(a{53})*|(a{59})*|(a{61})*|a{0,60}(a{61})*"), o)))
	for name, err := range map[string]error{
		"Determinize":      errorOf(a.Determinize()),
		"Minimize":         errorOf(a.Minimize()),
		"MinimizeByRounds": errorOf(a.MinimizeByRounds(func([][]int) {})),
		"Complement":       errorOf(a.Complement()),
		"Difference":       errorOf(Difference(a, a)),
		"Counts":           errorOf(a.Counts(50)),
		"Expression":       errorOf(dense.Expression(Eliminate, nil)),
		"Thompson":         errorOf(Thompson(textbookTree("a^3000"), o)),
		"complement":       errorOf(Glushkov(textbookTree("~((a+b)*a(a+b)^40)"), o)),
		"Equivalent":       equivalent,
	} {
		if _, ok := errors.AsType[*LimitError](err); !ok || !strings.Contains(err.Error(), " 2000 ") {
			t.Errorf("%s: error %v, want the limit", name, err)
		}
	}
}

func TestPerlsOperatorsAreRefused(t *testing.T) {
	for _, pattern := range []string{`a(?=b)`, `(?<!a)b`, `a\Kb`, `\Ga`, `(a)\1`, `(?>a|ab)c`} {
		tree := must(compile.Parse(pattern, compile.Perl|compile.Backtracking)).Tree()
		for _, e := range []*compile.Expr{tree, {Op: compile.OpComplement, Sub: []*compile.Expr{tree}}} {
			for _, build := range []func(*compile.Expr, Options) (*Automaton, error){Thompson, Glushkov} {
				if _, err := build(e, Options{}); !errors.Is(err, errPerl) {
					t.Errorf("%s: error %v", pattern, err)
				}
			}
		}
	}
}

// Wherever the limit strikes, the result is the right one or an error.
func TestEveryLimit(t *testing.T) {
	rounds(t, 150, func(r *rand.Rand) {
		tree := randomTree(r, 3)
		want := must(Thompson(tree, Options{}))
		for limit := 1; limit < 40; limit++ {
			a, err := Glushkov(tree, Options{MaxStates: limit})
			if err != nil {
				continue
			}
			checkEquivalent(t, "Glushkov", a, want)
			if b, err := a.MinimizeByRounds(func([][]int) {}); err == nil {
				checkEquivalent(t, "MinimizeByRounds", b, want)
			}
			if e, err := a.Expression(Arrival, nil); err == nil {
				checkEquivalent(t, "Expression", fromGo(e.String()), want)
			}
			if l, err := a.Locality(); err == nil && l.Local != must(want.Locality()).Local {
				t.Errorf("a limit of %d changes the locality", limit)
			}
		}
	})
}

func TestClassAlgebra(t *testing.T) {
	rounds(t, 500, func(r *rand.Rand) {
		random := func() (Class, func(rune) bool) {
			var pairs []rune
			for range 2 * r.IntN(5) {
				pairs = append(pairs, r.Int32N(20))
			}
			return NewClass(pairs...), func(x rune) bool {
				for pair := range slices.Chunk(pairs, 2) {
					if pair[0] <= x && x <= pair[1] {
						return true
					}
				}
				return false
			}
		}
		c, inC := random()
		d, inD := random()
		for x := range rune(21) {
			if c.Contains(x) != inC(x) || c.Union(d).Contains(x) != (inC(x) || inD(x)) || c.Minus(d).Contains(x) != (inC(x) && !inD(x)) {
				t.Fatalf("%v and %v are wrong about %d", c, d, x)
			}
		}
	})
}

func TestClassString(t *testing.T) {
	classOf := func(pattern string) Class { return must(fromGo(pattern).Locality()).First }
	for _, text := range []string{
		`a`, `\.`, `\&`, `\n`, `\x00`, `\x{301}`, `[ab]`, `[a-c]`, `[\-\]\^]`, `[^a]`, `.`, `(?s:.)`, `\d`, `\W`,
		`\pL`, `\P{Lu}`, `\p{Greek}`, `[\pL0-9]`, `[^\PLa-z]`, `[^\x00-\x{10FFFF}]`,
	} {
		if got := classOf(text).String(); got != text {
			t.Errorf("%s is written %s", text, got)
		}
	}
	for _, n := range unicodeNames() {
		if got := NewClass(goTree(n.name).Runes...); !slices.Equal(got.ranges, n.class.ranges) {
			t.Errorf("%s does not read back", n.name)
		}
	}
	rounds(t, 100, func(r *rand.Rand) {
		some := func() Class {
			lo := pick(r, r.Int32N(128), r.Int32N(0x3000), firstSurrogate-r.Int32N(3), unicode.MaxRune-r.Int32N(3))
			return pick(r, NewClass(lo, lo+r.Int32N(3000)), pick(r, unicodeNames()...).class)
		}
		c := some().Union(some()).Minus(some())
		if got := classOf(c.String()); !slices.Equal(got.ranges, c.ranges) {
			t.Errorf("%v does not read back", c)
		}
	})
}
