package automata

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glush/glush/compile"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func goTree(pattern string) *compile.Expr { return must(compile.Parse(pattern, 0)).Tree() }

func fromGo(pattern string) *Automaton { return must(Thompson(goTree(pattern), Options{})) }

func textbookTree(pattern string) *compile.Expr {
	p, _, err := compile.ParseTextbook(pattern)
	return must(p, err).Tree()
}

func over(letters string) Options { return Options{Alphabet: new(ClassOf(letters))} }

func statesOf(a *Automaton) []State {
	states := make([]State, a.Len())
	for q := range states {
		states[q] = a.State(q)
	}
	return states
}

// rounds calls test with each of n seeded generators; fewer under -short.
func rounds(t *testing.T, n int, test func(r *rand.Rand)) {
	if testing.Short() {
		n /= 10
	}
	for seed := 0; seed < n && !t.Failed(); seed++ {
		test(rand.New(rand.NewPCG(uint64(seed), 7)))
	}
}

// allWords returns the words of up to n letters, shortest first and then in the letters' order.
func allWords(letters string, n int) []string {
	words := []string{""}
	for i := 0; len([]rune(words[i])) < n; i++ {
		for _, r := range letters {
			words = append(words, words[i]+string(r))
		}
	}
	return words
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomPattern returns a pattern in Go's syntax, with classes, folding and assertions.
func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 || r.IntN(8) == 0 {
		return pick(r, "a", "a", "k", "ak", " ", `\n`, "é", ".", "(?s:.)", `\w`, `\W`, "[^a]", `[a ]`, "(?i:k)", "(?:)",
			`\b`, `\B`, "^", "$", "(?m:^)", "(?m:$)")
	}
	x, y := randomPattern(r, depth-1), randomPattern(r, depth-1)
	return pick(r, x+y, x+y, x+y, "(?:"+x+"|"+y+")", "("+x+"|"+y+")", "("+x+")"+pick(r, "*", "+", "?", "*?", "{2}", "{0,2}"))
}

// randomTree returns a tree with every operator, at any depth.
func randomTree(r *rand.Rand, depth int) *compile.Expr {
	if depth == 0 || r.IntN(8) == 0 {
		if r.IntN(30) == 0 {
			return &compile.Expr{Op: compile.OpAssert, Look: compile.Look(r.Uint32())}
		}
		return goTree(pick(r, "a", "a", " ", `\n`, "[a ]", "(?s:.)", "(?s:.*)", "(?:)", `[^\s\S]`, `\b`, `\B`, "^", "$", "(?m:^)", "(?m:$)"))
	}
	e := &compile.Expr{Sub: []*compile.Expr{randomTree(r, depth-1)}}
	e.Op = pick(r, compile.OpConcat, compile.OpConcat, compile.OpConcat, compile.OpUnion, compile.OpIntersect, compile.OpComplement,
		compile.OpComplement, compile.OpStar, compile.OpPlus, compile.OpOptional, compile.OpGroup)
	if e.Op == compile.OpConcat || e.Op == compile.OpUnion || e.Op == compile.OpIntersect {
		e.Sub = append(e.Sub, randomTree(r, depth-1))
	}
	return e
}

// matches is the definition of what e matches: text[i:j], which is ASCII, within text.
func matches(e *compile.Expr, text string, i, j int) bool {
	sub := func(x *compile.Expr) bool { return matches(x, text, i, j) }
	split := func(x, y *compile.Expr, from int) bool {
		for k := from; k <= j; k++ {
			if matches(x, text, i, k) && matches(y, text, k, j) {
				return true
			}
		}
		return false
	}
	kind := func(at int) compile.Kind {
		if at < 0 || at == len(text) {
			return compile.Edge
		}
		return map[byte]compile.Kind{'a': compile.Word, '\n': compile.Newline}[text[at]]
	}
	switch e.Op {
	case compile.OpEmpty:
		return i == j
	case compile.OpLiteral:
		return text[i:j] == string(e.Runes)
	case compile.OpClass:
		return j == i+1 && NewClass(e.Runes...).Contains(rune(text[i]))
	case compile.OpAssert:
		return i == j && e.Look&compile.Between(kind(i-1), kind(i)) != 0
	case compile.OpConcat:
		return split(e.Sub[0], e.Sub[1], i)
	case compile.OpUnion, compile.OpGroup:
		return slices.ContainsFunc(e.Sub, sub)
	case compile.OpIntersect:
		return sub(e.Sub[0]) && sub(e.Sub[1])
	case compile.OpComplement:
		return !sub(e.Sub[0])
	case compile.OpOptional:
		return i == j || sub(e.Sub[0])
	case compile.OpStar:
		return i == j || split(e.Sub[0], e, i+1)
	case compile.OpPlus:
		return split(e.Sub[0], &compile.Expr{Op: compile.OpStar, Sub: e.Sub}, i)
	}
	return false
}

// randomAutomaton returns one over abc with ε-edges, useless states and any number of initial ones.
func randomAutomaton(r *rand.Rand) *Automaton {
	states := make([]State, 1+r.IntN(6))
	for q := range states {
		states[q].Initial, states[q].Final = q == 0 && r.IntN(20) > 0 || r.IntN(6) == 0, r.IntN(3) == 0
		for range r.IntN(5) {
			e := Edge{To: r.IntN(len(states)), On: ClassOf(pick(r, "a", "b", "a", "b", "c", "ab", "bc", "abc")), Epsilon: r.IntN(8) == 0}
			states[q].Edges = append(states[q].Edges, e)
		}
	}
	return must(New(states, over("abc")))
}

// hasPath is the definition of what an automaton accepts.
func hasPath(a *Automaton, word string) bool {
	states, seen := statesOf(a), map[[2]int]bool{}
	var from func(q, at int) bool
	from = func(q, at int) bool {
		if seen[[2]int{q, at}] {
			return false
		}
		seen[[2]int{q, at}] = true
		return at == len(word) && states[q].Final || slices.ContainsFunc(states[q].Edges, func(e Edge) bool {
			return e.Epsilon && from(e.To, at) || at < len(word) && e.On.Contains(rune(word[at])) && from(e.To, at+1)
		})
	}
	for q, s := range states {
		if s.Initial && from(q, 0) {
			return true
		}
	}
	return false
}

// languageOf returns the given words that a accepts, by the definition.
func languageOf(a *Automaton, words []string) map[string]bool {
	language := map[string]bool{}
	for _, word := range words {
		language[word] = hasPath(a, word)
	}
	return language
}

func checkLanguage(t *testing.T, name string, a *Automaton, words []string, want func(word string) bool) {
	t.Helper()
	for _, word := range words {
		if got := a.Accepts(word); got != want(word) {
			t.Fatalf("%s: accepts %q is %v in %v", name, word, got, statesOf(a))
		}
	}
}

func checkEquivalent(t *testing.T, name string, a, b *Automaton) {
	t.Helper()
	if equal, witness, err := Equivalent(a, b); !equal {
		t.Fatalf("%s: the languages differ at %q (error: %v)", name, witness, err)
	}
}
