package automata

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
)

var questions = []struct {
	name       string
	decide     func(a, b *Automaton) (bool, string, error)
	hasWitness bool // the answer that comes with one
	isWitness  func(inA, inB bool) bool
}{
	{"Equivalent", Equivalent, false, func(inA, inB bool) bool { return inA != inB }},
	{"Subset", Subset, false, func(inA, inB bool) bool { return inA && !inB }},
	{"Overlap", Overlap, true, func(inA, inB bool) bool { return inA && inB }},
}

func TestRegexpConfirmsWitnesses(t *testing.T) {
	words := allWords("ak \né\u212a", 3)
	rounds(t, 1000, func(r *rand.Rand) {
		x, y := randomPattern(r, 3), randomPattern(r, 3)
		y = pick(r, y, x+"|"+y, x+"("+y+")?")
		inX, inY := wholeRegexp(x).MatchString, wholeRegexp(y).MatchString
		for _, q := range questions {
			answer, witness, err := q.decide(fromGo(x), fromGo(y))
			found := must(answer, err) == q.hasWitness
			if found && !q.isWitness(inX(witness), inY(witness)) {
				t.Fatalf("%s(%s, %s): %q is no witness", q.name, x, y, witness)
			}
			for _, word := range words {
				if (!found || len([]rune(word)) < len([]rune(witness))) && q.isWitness(inX(word), inY(word)) {
					t.Fatalf("%s(%s, %s) = %v, %q misses %q", q.name, x, y, answer, witness, word)
				}
			}
		}
	})
}

func TestWitnessesComeFirst(t *testing.T) {
	words := allWords("abc", 4)
	rounds(t, 600, func(r *rand.Rand) {
		a, b := must(Concat(randomAutomaton(r), randomAutomaton(r))), randomAutomaton(r)
		for i, q := range questions {
			first := slices.IndexFunc(words, func(w string) bool { return q.isWitness(a.Accepts(w), b.Accepts(w)) })
			if first < 0 {
				continue
			}
			if _, witness, _ := q.decide(a, b); witness != words[first] {
				t.Errorf("%s: witness %q, want %q", q.name, witness, words[first])
			}
			if i == 0 {
				continue
			}
			// The search by single paths, which otherwise only a blow-up reaches.
			m := a.meter()
			s := newSearch(m, a, b, question{leftAccepts: true, rightAccepts: q.hasWitness})
			if witness, _ := s.run(m, oneByOne, groupingFor(q.hasWitness)); witness != words[first] {
				t.Errorf("%s by paths: witness %q, want %q", q.name, witness, words[first])
			}
		}
	})
}

func TestWitnessesPreferPrintable(t *testing.T) {
	for pattern, want := range map[string]string{
		`(?s:.)`:               " ",
		`\S\w`:                 "!0",
		`a\n|bb`:               "bb",
		`\n\n|\tz|z\t\t`:       "\tz",
		`\n|aa`:                "\n",
		`[^\x00-\x7f]`:         "¡",
		`[\x{D7FF}-\x{E000}]`:  "\ud7ff",
		`[\x{D800}-\x{E000}]x`: "\ue000x",
	} {
		if _, got, err := fromGo(pattern).IsEmpty(); got != want {
			t.Errorf("%s: witness %q (error: %v), want %q", pattern, got, err, want)
		}
	}
}

func TestQuestionsAreLazy(t *testing.T) {
	a, first := fromGo(blowUp), strings.Repeat("a", 41)
	if equal, witness, err := Equivalent(a, fromGo(blowUp+"|ab")); equal || witness != "ab" {
		t.Errorf("Equivalent = %v, %q, %v", equal, witness, err)
	}
	if subset, _, err := Subset(a, fromGo("[ab]{41,}")); !subset {
		t.Errorf("Subset = %v, %v", subset, err)
	}
	if _, witness, err := Overlap(a, a); witness != first {
		t.Errorf("Overlap gives %q, %v", witness, err)
	}
	for word, err := range a.Words() {
		if word != first {
			t.Errorf("Words begins with %q, %v", word, err)
		}
		break
	}
}

// Small automata never reach the search up to congruence, so it is called here.
func TestCongruenceAgreesWithThePlainSearch(t *testing.T) {
	rounds(t, 1500, func(r *rand.Rand) {
		x, y := fromGo(randomPattern(r, 4)), fromGo(randomPattern(r, 2))
		if r.IntN(2) == 0 {
			x, y = must(Concat(randomAutomaton(r), randomAutomaton(r))), randomAutomaton(r)
		}
		y = pick(r, y, must(Union(x, y)), must(x.Minimize()), must(Concat(x, must(y.Star()))))
		if r.IntN(2) == 0 {
			x, y = y, x
		}
		for _, q := range []question{{}, {leftAccepts: true}} {
			s := newSearch(x.meter(), x, y, q)
			want, differ := s.run(x.meter(), leanSubsets, leanSubsets)
			got, found, first := s.upToCongruence(x.meter())
			printable := !strings.ContainsFunc(want, func(r rune) bool { return !unicode.IsPrint(r) })
			if found != differ || first != (differ && printable) || first && got != want ||
				len([]rune(got)) != len([]rune(want)) || found && x.Accepts(got) == y.Accepts(got) {
				t.Fatalf("%+v: %q, %v, %v; want %q, %v", q, got, found, first, want, differ)
			}
		}
	})
}

func TestQuestionsWhoseSubsetsBlowUp(t *testing.T) {
	build := func(pattern string) *Automaton { return must(Thompson(goTree(pattern), Options{MaxStates: 20_000})) }
	for _, c := range []struct{ x, y, witness string }{
		{`.{1,64}@.{1,255}`, `.{1,64}@.{1,255}`, ""},
		{`.{0,100}a.{0,100}b.{0,100}`, `.{0,100}a.{0,100}b.{0,100}`, ""},
		{`.{1,64}@.{1,255}`, `.{1,64}@.{0,254}.`, ""},
		{`(a|b)*a(a|b){25}`, `(b*a)+[ab]{20}[ab]{5}`, ""},
		{`.{1,64}@.{1,255}`, `.{1,64}@.{1,254}`, " @" + strings.Repeat(" ", 255)},
		{`[ab]*a[ab]{25}`, `[ab]*a[ab]{24}a`, strings.Repeat("a", 25) + "b"},
	} {
		for _, q := range questions[:2] {
			yes, witness, err := q.decide(build(c.x), build(c.y))
			if err != nil || yes != (c.witness == "") || witness != c.witness {
				t.Errorf("%s(%s, %s) = %v, %q, %v", q.name, c.x, c.y, yes, witness, err)
			}
		}
	}
	x, y := build(`[ab]*a[ab]{25}\n`), build(`[ab]*a[ab]{25}\t`)
	if _, witness, err := Equivalent(x, y); err != nil || len(witness) != 27 || x.Accepts(witness) == y.Accepts(witness) {
		t.Errorf("an unprintable witness: %q, %v", witness, err)
	}
}

func TestWordsAndCounts(t *testing.T) {
	words := allWords("abc", 4)
	rounds(t, 500, func(r *rand.Rand) {
		a := randomAutomaton(r)
		want := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !a.Accepts(w) })
		var got []string
		for word, err := range a.Words() {
			if len(must(word, err)) > 4 {
				break
			}
			got = append(got, word)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("words %q, want %q", got, want)
		}
		// A language is infinite just if it has a word of n to 2n letters.
		finite, counts := true, must(a.Counts(2*a.Len()+4))
		for length, count := range counts {
			n := len(slices.DeleteFunc(slices.Clone(want), func(w string) bool { return len(w) != length }))
			if length <= 4 && count.Int64() != int64(n) {
				t.Errorf("%v words of length %d in %q", count, length, want)
			}
			finite = finite && (length < a.Len() || count.Sign() == 0)
		}
		if must(a.IsFinite()) != finite {
			t.Errorf("IsFinite is not %v for %v", finite, statesOf(a))
		}
	})
}

func TestLocality(t *testing.T) {
	words := allWords("abc", 4)
	has := func(factors []Factor, x, y rune) bool {
		return slices.ContainsFunc(factors, func(f Factor) bool { return f.First.Contains(x) && f.Second.Contains(y) })
	}
	rounds(t, 300, func(r *rand.Rand) {
		a := randomAutomaton(r)
		l := must(a.Locality())
		occurs := func(pattern string) bool {
			overlap, _, err := Overlap(a, fromGo(pattern))
			return must(overlap, err)
		}
		for _, x := range "abc" {
			if l.First.Contains(x) != occurs(string(x)+".*") || l.Last.Contains(x) != occurs(".*"+string(x)) {
				t.Errorf("first %v or last %v is wrong about %c", l.First, l.Last, x)
			}
			for _, y := range "abc" {
				if want := occurs(".*" + string(x) + string(y) + ".*"); has(l.Factors, x, y) != want || has(l.Forbidden, x, y) == want {
					t.Errorf("factors %v or %v are wrong about %c%c", l.Factors, l.Forbidden, x, y)
				}
			}
		}
		checkLanguage(t, "the local automaton", l.Automaton, words, func(w string) bool {
			if w == "" {
				return a.Accepts("")
			}
			for i := 1; i < len(w); i++ {
				if has(l.Forbidden, rune(w[i-1]), rune(w[i])) {
					return false
				}
			}
			return l.First.Contains(rune(w[0])) && l.Last.Contains(rune(w[len(w)-1]))
		})
		if l.Local {
			checkEquivalent(t, "a local language", l.Automaton, a)
		} else if a.Accepts(l.Witness) || !l.Automaton.Accepts(l.Witness) {
			t.Errorf("%q is no witness", l.Witness)
		}
	})
}
