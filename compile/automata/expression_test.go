package automata

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
)

var allMethods = []Method{Eliminate, Departure, Arrival}

func TestExpressionsOfAutomata(t *testing.T) {
	rounds(t, 1500, func(r *rand.Rand) {
		a := randomAutomaton(r)
		for _, method := range allMethods {
			e := must(a.Expression(method, nil))
			checkEquivalent(t, e.String(), fromGo(e.String()), a)
			checkEquivalent(t, e.Textbook(), must(Thompson(textbookTree(e.Textbook()), Options{})), a)
		}
	})
}

func TestPatternsComeBack(t *testing.T) {
	rounds(t, 700, func(r *rand.Rand) {
		pattern := randomPattern(r, 4)
		if r.IntN(2) == 0 { // few letters and many stars, for the identities
			pattern = strings.NewReplacer(`\b`, "a*", `\B`, "k*", "(?m:^)", "(a*k)*", "(?m:$)", "(ka*)*", `\W`, "(ak)*", "é", "a").Replace(pattern)
		}
		a := pick(r, fromGo(pattern), must(Glushkov(goTree(pattern), Options{})))
		for _, method := range allMethods {
			text := must(a.Expression(method, nil)).String()
			checkEquivalent(t, pattern+" as "+text, fromGo(text), a)
		}
	})
}

func TestExpressionsAreSimplified(t *testing.T) {
	for pattern, want := range map[string]string{
		"∅":              `[^\x00-\x{10FFFF}]`,
		"ε+∅a":           "(?:)",
		"a+a+b":          "[ab]",
		"ε+a":            "a?",
		"ε+aa*":          "a*",
		"a*a*":           "a*",
		"ε+a(ba)*b":      "(ab)*",
		"ab(ab)*":        "(ab)+",
		"abc+abd":        "ab[cd]",
		"a+a*":           "a*",
		"(a+b)^5":        "[ab]{5}",
		`\&\~\.\ε\+\(\|`: `\&\~\.ε\+\(\|`,
	} {
		if got := must(must(Thompson(textbookTree(pattern), Options{})).Expression(Eliminate, nil)).String(); got != want {
			t.Errorf("%s comes back as %s, want %s", pattern, got, want)
		}
	}
}

func TestIdentitiesOfStars(t *testing.T) {
	g := newAlgebra(newMeter(0))
	a, b := g.letters(ClassOf("a")), g.letters(ClassOf("b"))
	for name, e := range map[string]*Expression{
		"(a*b*)*":    g.star(g.concat(g.star(a), g.star(b))),
		"(a*b)*a*":   g.concat(g.star(g.concat(g.star(a), b)), g.star(a)),
		"a*(ba*)*":   g.concat(g.star(a), g.star(g.concat(b, g.star(a)))),
		"(aa*+b+ε)*": g.star(g.union(g.union(g.concat(a, g.star(a)), b), g.empty)),
	} {
		if got := e.Textbook(); got != "(a+b)*" {
			t.Errorf("%s is %s, want (a+b)*", name, got)
		}
	}
}

func TestEveryLetterReadsBack(t *testing.T) {
	letters := []rune("εϵΣ∅·∪∩−¬⋅∗∑⁺ⁿ²\u0301\u00a0\ufffd")
	for r := range rune(128) {
		letters = append(letters, r)
	}
	for _, r := range letters {
		a := must(Thompson(&compile.Expr{Op: compile.OpLiteral, Runes: []rune{'x', r, '2', '}'}}, Options{}))
		e := must(a.Expression(Eliminate, nil))
		checkEquivalent(t, e.String(), must(Thompson(must(compile.ParseBoolean(e.String(), 0)).Tree(), Options{})), a)
		checkEquivalent(t, e.Textbook(), must(Thompson(textbookTree(e.Textbook()), Options{})), a)
	}
}

// FuzzRoundTrip takes a textbook expression to an automaton and back.
func FuzzRoundTrip(f *testing.F) {
	for _, seed := range []string{"(a*b)*aa* + ε", "(_*·(b|a)) & (a*·b*)", "~(ab^3)-b^+"} {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, pattern string, method uint8) {
		p, letters, err := compile.ParseTextbook(pattern)
		if err != nil {
			return
		}
		o := over(string(letters))
		o.MaxStates = 300
		a, err := Glushkov(p.Tree(), o)
		if err != nil {
			return
		}
		minimal, err := a.Minimize()
		if err != nil {
			return
		}
		if e, err := a.Expression(Method(method%3), nil); err == nil {
			checkEquivalent(t, e.Textbook(), must(Thompson(textbookTree(e.Textbook()), Options{})), minimal)
		}
	})
}

func TestRepeatsComeBackAsCounts(t *testing.T) {
	for _, pattern := range []string{
		`\w{3,16}`, `.{0,1000}`, `\w{8,}`, `(ab){50}`, `x(ab){2,9}y`, `(\d{1,3}\.){3}\d{1,3}`,
		`[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}`, `a{1000}a{200,300}`, `www\d\d`, `[\w.]@[^\s/]`,
	} {
		for _, method := range allMethods {
			if got := must(must(fromGo(pattern).Minimize()).Expression(method, nil)).String(); got != pattern {
				t.Errorf("%s comes back as %s by method %d", pattern, got, method)
			}
		}
	}
	if got := must(fromGo(`0{7}1[ab]{0,5}`).Expression(Eliminate, nil)).Textbook(); got != "0^7 1((a+b)?)^5" {
		t.Errorf("in the textbook syntax: %s", got)
	}
}

func TestCountsKeepTheLanguage(t *testing.T) {
	check := func(pattern string) {
		for _, a := range []*Automaton{must(Glushkov(goTree(pattern), Options{})), fromGo(pattern)} {
			for _, method := range allMethods {
				e := must(a.Expression(method, nil))
				checkEquivalent(t, pattern+" as "+e.String(), fromGo(e.String()), a)
				checkEquivalent(t, pattern+" as "+e.Textbook(), must(Thompson(textbookTree(e.Textbook()), Options{})), a)
			}
		}
	}
	check(strings.Repeat("a{400}b", 3)) // Go limits the product of nested counts
	rounds(t, 200, func(r *rand.Rand) {
		piece := func(unit string) string {
			return "(" + unit + ")" + pick(r, "", "*", "+", "?", "{2}", "{5}", "{3,}", "{0,3}", "{2,4}")
		}
		unit := func() string { return pick(r, "1", "a", "a1", "aa", "a|11", "[1a]") }
		check(piece(unit()) + piece(piece(unit())+unit()) + pick(r, "", "|") + piece(unit()))
	})
}
