package cli

// What a student meets in working through a course: its notation, the names of
// its states, and its ways of doing a construction.

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestCourseNotation(t *testing.T) {
	for _, pair := range [][2]string{{"a(b+λ)", "ab+a"}, {"a∘b ∣ Ø", "ab"}, {"b²a⁺", "bbaa*"}, {"{a,b}*", "(a*b*)*"}} {
		if r := run("", "equiv", "-s", "textbook", pair[0], pair[1]); r != (result{statusYes, "equivalent\n", ""}) {
			t.Errorf("%s: %+v", pair, r)
		}
	}
	const letters = "λØ∘∣"
	if r := run("", "words", "-s", "textbook", "--alphabet", letters, letters); r != (result{statusYes, `"` + letters + "\"\n", ""}) {
		t.Errorf("listed letters: %+v", r)
	}
	if got := textbook(t, "", "regex", "--alphabet", letters, letters); got != `λØ\∘\∣`+"\n" {
		t.Errorf("the listed letters are written as %s", got)
	}
	if got := textbook(t, "", "regex", `\λ\Ø`); got != `\λ\Ø`+"\n" {
		t.Errorf("letters that are not listed are written as %s", got)
	}
	textbook(t, "", "accepts", "a*", "λ", "ϵ")
}

func TestWarnings(t *testing.T) {
	const everyLetter = "\tΣ\n→ p →\tp\n"
	transition := func(read string) string {
		return `<s><type>fa</type><state id="0"><initial/><final/></state><transition><from>0</from><to>0</to><read>` + read + "</read></transition></s>"
	}
	edge := func(label string) string {
		return `digraph { s [shape=point]; p [shape=doublecircle]; s -> p; p -> p [label="` + label + `"] }`
	}
	for _, c := range []struct {
		command, stdin string
		status         int
		warning        string
	}{
		{"accepts @- Σ", everyLetter, 0, "standard input:1: Σ is read as a letter"},
		{"accepts --alphabet aΣ @- a", everyLetter, 1, "Σ is read as a letter"},
		{"accepts --alphabet ab @- abba", everyLetter, 0, ""},
		{"accepts @- Σ", "[Σ]\n->p-> p", 0, ""},
		{"accepts --alphabet a @- a", "a λ\n->p - q\nq-> q -", 0, ""},
		{"accepts @- ∑", "∑\n->p-> p", 0, "∑ (U+2211) looks like an operator"},
		{"accepts -s textbook a∨b a", "", 1, "∨ (U+2228) looks like an operator"},
		{"equiv -s textbook a a,b", "", 1, "operand B: , (U+002C) looks like an operator"},
		{"accepts -s textbook aUb a", "", 1, "U (U+0055) looks like an operator"},
		{"accepts -s textbook a+φ a", "", 0, "φ (U+03C6) looks like an operator"},
		{`accepts -s textbook a\∨b#{a,b}\, a∨b#a,`, "", 0, ""},
		{"accepts -s textbook --alphabet ab∨ a∨b a∨b", "", 0, ""},
		{"accepts @- a", "X = a + b⊕X", 0, "standard input:1: ⊕ (U+2295) looks like an operator"},
		{"accepts @- a", "<s><type>re</type><expression>a|b</expression></s>", 1, "'|' is a letter in JFLAP's expressions"},
		{"accepts -s textbook a+eps a", "", 0, "eps is read as 3 letters"},
		{"accepts @- a", "X = a | lambda", 0, "standard input:1: lambda is read as 6 letters"},
		{"accepts -s textbook --alphabet aeps a+eps a", "", 0, ""},
		{"accepts -s textbook a+steps a", "", 0, ""},
		{"accepts @- a", transition("a+b"), 1, "+ (U+002B) looks like an operator"},
		{"accepts @- a", transition("Λ"), 1, "Λ (U+039B) looks like an operator"},
		{"accepts @- a", transition("aλ"), 1, "λ (U+03BB) looks like an operator"},
		{"accepts --alphabet a+ @- a+", transition("a+"), 0, ""},
		{"accepts @- a", edge("*"), 1, "* (U+002A) looks like an operator"},
		{"accepts @- a", edge("a, $"), 0, "$ (U+0024) looks like an operator"},
		{"accepts @- a", edge("a, ε, λ, [*]"), 0, ""},
		{"accepts @- a", edge("a, ?"), 0, "? (U+003F) looks like an operator"},
		{"accepts @- a", transition("?"), 1, "? (U+003F) looks like an operator"},
		{"accepts @- a", "_\n->p-> p", 1, "_ (U+005F) looks like an operator"},
		{"accepts @- a", "a Ε\n->p - q\nq-> q -", 1, "Ε (U+0395) looks like an operator"},
		{"accepts -s textbook 𝚺* a", "", 1, "𝚺 (U+1D6BA) looks like an operator"},
		{"accepts -s textbook a+𝝐 a", "", 0, "𝝐 (U+1D750) looks like an operator"},
		{"accepts -s textbook a+ℇ a", "", 0, "ℇ (U+2107) looks like an operator"},
		{"accepts -s textbook aǀb a", "", 1, "ǀ (U+01C0) looks like an operator"},
		{`accepts -s textbook 𝑎ϵ\ϵ 𝑎ϵ`, "", 0, ""},
		{"accepts @- b", "X = aX + b # the end", 1, "standard input:1: # is read as a letter"},
		{"accepts @- b#", `X = aX + b\#`, 0, ""},
		{"accepts --alphabet ab# @- b#", "X = aX + b#", 0, ""},
		{"accepts @- a", "<s><type>re</type><expression/></s>", 2, "the expression is empty"},
		{"accepts --alphabet Σ={a,b} . =", "", 0, "--alphabet is read character by character"},
		{"accepts --alphabet 0..9 . 5", "", 1, "--alphabet is read character by character"},
		{"accepts --alphabet {if,else} . i", "", 0, "as e f i l s;"},
		{"accepts --alphabet a,b,ε . a", "", 0, "without ε"},
		{"accepts --alphabet {a,·b} . a", "", 0, ""},
		{"accepts --alphabet [ab,ε] . a", "", 0, ""},
		{"accepts @- ab", "# X -> aX | b\nX = aX + b", 0, ""},
	} {
		r := run(c.stdin, split(c.command)...)
		if r.status != c.status || !strings.Contains(r.stderr, c.warning) || c.warning == "" && r.stderr != "" {
			t.Errorf("%s: %+v, want status %d and the warning %q", c.command, r, c.status, c.warning)
		}
	}
}

// rows returns a table with single spaces, and a slash between its rows.
func rows(table string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(strings.TrimSpace(table), "\n", " / ")), " ")
}

func TestNames(t *testing.T) {
	const pairs = "\tb\n→ (p, q)\t(q, r)\n(q, r) →\t(p, q), (q, r)\n"
	const twins = "a\n->A B\nB-> C\nC-> B\n"
	for _, c := range [][3]string{
		{"build @-", pairs, `b / ->"(p, q)" "(q, r)" / "(q, r)"-> "(p, q)","(q, r)"`},
		{"build --to dfa @-", endsInAB, "a b / ->0 1 0 / 1 1 2 / 2-> 1 0"},
		{"build --keep-names --to dfa @-", endsInAB, "a b / ->{0} {0,1} {0} / {0,1} {0,1} {0,2} / {0,2}-> {0,1} {0}"},
		{"build --keep-names --to minimal @-", twins, "a / ->A {B,C} / {B,C}-> {B,C}"},
		{"op --keep-names intersect @- a", twins, "a / ->(A,0) (B,1) / (B,1)-> -"},
		{"op --keep-names difference @- a", twins, "a / ->(A,0) (B,1) / (B,1) (C,sink) / (C,sink)-> (B,sink) / (B,sink)-> (C,sink)"},
		{"op --keep-names --product union a ε", "", "a / ->(0,0)-> (1,sink) / (1,sink)-> (sink,sink) / (sink,sink) (sink,sink)"},
		{"op --keep-names union a a", "", "a / ->0 1 / 1-> - / ->0' 1' / 1'-> -"},
		{"op --keep-names concat @- ε", twins, "a ε / ->A B - / B C join / C B join / join - 0 / 0-> - -"},
		{"op --keep-names star @-", "a\n->start-> start", "a ε / ->start'-> - start / start start start'"},
		{"op --keep-names complement @-", twins, "a / ->A-> B / B C / C B"},
		{"op --keep-names reverse @-", "a\n->A A", "a / A-> A / ->start -"},
		{"op --keep-names local ab", "", "a b / ->start a - / a - b / b-> - -"},
	} {
		table := textbook(t, c[1], split(c[0])...)
		if rows(table) != c[2] {
			t.Errorf("%s gives %s, want %s", c[0], rows(table), c[2])
		}
		if again := textbook(t, table, "build", "@-"); again != table {
			t.Errorf("%s reads back as\n%s", c[0], again)
		}
	}
}

func TestTheEmptySubsetMayHaveARow(t *testing.T) {
	for _, table := range []string{
		"a b\n->{p}-> {p,q} ∅\n{p,q} ∅ ∅\n∅-> ∅ ∅",
		"a b\n->{p}-> {p,q} { }\n{p,q} Ø ∅\n{}-> {} {}",
	} {
		textbook(t, table, "equiv", "@-", "~a")
		textbook(t, textbook(t, table, "build", "@-"), "equiv", "@-", "~a")
	}
	// A quoted ∅ is a name like any other, so the bare one is still no target.
	textbook(t, "a b\n->p \"∅\" ∅\n\"∅\"-> - -", "equiv", "@-", "a")
	if r := run("a\n->p ∅\n∅-> ∅\n{} {}", "build", "@-"); !strings.Contains(r.stderr, "4: the empty set has a second row") {
		t.Errorf("%+v", r)
	}
}

func TestUnionAsAProduct(t *testing.T) {
	for _, other := range []string{"b*", "(a+b)*a(a+b)", "∅", "c"} {
		union := textbook(t, endsInAB, "op", "union", "--product", "@-", other)
		textbook(t, union, "equiv", "@-", "(a+b)*ab+"+other)
		if field(textbook(t, union, "info", "@-"), "deterministic") != "yes" {
			t.Errorf("the union with %s is not deterministic", other)
		}
	}
}

func TestStepsInOrder(t *testing.T) {
	const system = "X = abX + cY\nY = (a+b)*cY + ε\n"
	for _, c := range []struct {
		command, stdin string
		lines          []string
	}{
		{"build -s textbook --to thompson (a+b)*", "", []string{
			"a  (letter) leads from 2 to 3:  2 -a-> 3",
			"b  (letter) leads from 4 to 5:  4 -b-> 5",
			"a+b  (union) leads from 1 to 6:  1 -ε-> 2, 1 -ε-> 4, 3 -ε-> 6, 5 -ε-> 6",
			"(a+b)*  (star) leads from 0 to 7:  0 -ε-> 1, 0 -ε-> 7, 6 -ε-> 1, 6 -ε-> 7",
			"State 0 is initial and state 7 is final.",
		}},
		{`build --to thompson a\b`, "", []string{`\b  (assertion) leads from 1 to 2:  1 -\b-> 2`, `a\b  (concatenation) leads from 0 to 2, with no new edge`}},
		{"regex -s textbook --order 1,0 @-", endsInAB, []string{"Remove state 1:", "Remove state 0, which has the loop a+b:", "Remove state 2:"}},
		{"regex -s textbook --order 2,·1,·0 -m arrival @-", endsInAB, []string{"Substitute X(2):", "Substitute X(1):", "Substitute X(0):"}},
		{"regex -s textbook --order X,Y @-", system, []string{"The system:", "  X = ab X + c Y", "  Y = (a+b)*c Y + ε", "Substitute X:", "Substitute Y:"}},
		{"regex -s textbook --order Y @-", system, []string{"Substitute Y:", "Substitute X:"}},
		{"regex -s textbook @-", "L = X\nX = Xab + c", []string{"  L = X", "  X = X ab + c", "  X = c(ab)*", "c(ab)*"}},
	} {
		r := run(c.stdin, split(c.command+" --steps")...)
		rest := "\n" + r.stdout
		for _, line := range c.lines {
			at := strings.Index(rest, "\n"+line+"\n")
			if at < 0 {
				t.Fatalf("%s lacks the line %q in its place:\n%s%s", c.command, line, r.stdout, r.stderr)
			}
			rest = rest[at+1:]
		}
	}
}

func TestEveryOrderGivesTheLanguage(t *testing.T) {
	for _, order := range []string{"0,1,2", "0,2,1", "1,0,2", "1,2,0", "2,0,1", "2,1,0"} {
		for method := range methods {
			expr := textbook(t, "a b\n->0 1 2\n1-> 2 0\n2 0 2", "regex", "--order", order, "--method", method, "@-")
			textbook(t, "", "equiv", strings.TrimSpace(expr), "(ab+(b+aa)b*a)*a")
		}
	}
}

func TestExtensions(t *testing.T) {
	dir := t.TempDir()
	for name, start := range map[string]string{
		"a.JFF": "<?xml", "a.tex": `\documentclass`, "a.tikz": "% Needs", "a.md": "| state |", "a.csv": "\ufeffstate,",
		"a.gv": "digraph", "a.txt": "  ", "a": "  ", "a.pdf": "  ",
	} {
		path := filepath.Join(dir, name)
		r := run("", "build", "-s", "textbook", "-o", path, "ab*")
		if text, err := os.ReadFile(path); err != nil || !strings.HasPrefix(string(text), start) {
			t.Errorf("%s has %q (error: %v)", name, text, err)
		}
		if warned := strings.Contains(r.stderr, "names no format"); warned != (name == "a.pdf") {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

func TestAWitnessShowsItsDoubtfulLetters(t *testing.T) {
	for command, want := range map[string]string{
		`equiv (?i)k [kK]`:           "\"\u212a\" (U+212A) is accepted",
		`overlap \x{430}b\x{430} .*`: "\"\u0430b\u0430\" (U+0430) is accepted",
		`subset e\x{301} é`:          "\"e\u0301\" (U+0301) is accepted",
		`info \x{3164}`:              "shortest word:  \"\u3164\" (U+3164)\n",
		`subset \x{200B} a`:          `"\u200b" is accepted`,
		`subset é中я a`:               `"é中я" is accepted`,
	} {
		if r := run("", split(command)...); !strings.Contains(r.stdout, want) {
			t.Errorf("%s: %+v, want %s", command, r, want)
		}
	}
}

func TestLookaroundIsRefusedByName(t *testing.T) {
	for _, pattern := range []string{`a(?=b)`, `(?!a).`, `(?<=a)b`, `(?<!a)b>`, `a\Kb`, `\Ga`, `(a)\1`, `a++`} {
		for _, command := range []string{"equiv a", "subset a", "overlap -s boolean a", "build", "collisions -"} {
			args := split(command)
			if command != "collisions -" {
				args = append(args, pattern)
			}
			if r := run(pattern, args...); r.status != statusError || !strings.Contains(r.stderr, "does not take lookaround") {
				t.Errorf("%s %s: %+v", command, pattern, r)
			}
		}
	}
}

func TestVersion(t *testing.T) {
	if r := run("", "--version"); r.status != statusYes || !strings.HasPrefix(r.stdout, "kleene ") || !strings.Contains(r.stdout, runtime.Version()) {
		t.Errorf("%+v", r)
	}
}
