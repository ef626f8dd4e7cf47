package format

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/compile/automata"
)

// The first release wrote these files, so they must never be changed to suit the reader.
func TestReleasedFilesKeepTheirMeaning(t *testing.T) {
	for name, pattern := range map[string]string{
		"thompson": `(a|bc)*\d?`,
		"classes":  `\pL[ ,;"]\b.?`,
		"notation": `λ[ΣØ]*∘∣ε[,=]`,
		"names":    `b|a+b=?`,
	} {
		inJSON := checkLanguage(t, fixture(t, "released/"+name+".json"), pattern)
		inTable := checkLanguage(t, fixture(t, "released/"+name+".txt"), pattern)
		inDOT := checkLanguage(t, fixture(t, "released/"+name+".dot"), pattern)
		if !slices.Equal(Names(inTable), Names(inJSON)) || !slices.Equal(Names(inDOT), Names(inJSON)) {
			t.Errorf("%s has the states %q, %q and %q", name, Names(inJSON), Names(inTable), Names(inDOT))
		}
		if x, y := inTable.Alphabet().String(), inJSON.Alphabet().String(); x != y {
			t.Errorf("%s has the alphabets %s and %s", name, x, y)
		}
	}
	checkLanguage(t, fixture(t, "released/table-in.jff"), "ab*") // it wrote a table under any extension
}

func TestReleasedTablesAreWrittenAsTheyWere(t *testing.T) {
	for _, text := range []string{
		fixture(t, "released/names.txt"),
		"        a\n->\"=A\"  B\nB->     \"=A\"\n",
		"      a\n->(A  (A,`b\n`b->  -\n",
	} {
		a, err := read(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := written(t, WriteTable, a); got != text {
			t.Errorf("\n%sis written as\n%s", text, got)
		}
	}
}

// One name decides whether the others are quoted, so every pair is tried.
func TestPairsOfNamesReadBack(t *testing.T) {
	names := append([]string{`"-"`, `"=A"`, `"("`, `"p`, `q"`, `"""a"""`, "{p}", "{q}", "{1", "3}", "```"}, awkwardNames...)
	on := automata.ClassOf("a")
	for i, first := range names {
		for _, second := range slices.Delete(slices.Clone(names), i, i+1) {
			states := []automata.State{{Name: first, Initial: true, Edges: []automata.Edge{{On: on}, {On: on, To: 1}}}, {Name: second}}
			a, err := automata.New(states, automata.Options{Alphabet: &on})
			if err != nil {
				t.Fatal(err)
			}
			for _, write := range []func(io.Writer, *automata.Automaton) error{WriteTable, WriteCSV, WriteMarkdown} {
				text := written(t, write, a)
				if b, err := read(text); err != nil || fmt.Sprint(States(b)) != fmt.Sprint(States(a)) {
					t.Errorf("%q and %q do not read back (%v) from\n%s", first, second, err, text)
				}
			}
		}
	}
}

func TestJFLAP8(t *testing.T) {
	a := checkLanguage(t, fixture(t, "machine8.jflap"), "(ab)*c*")
	if got := a.Alphabet().String() + " " + strings.Join(Names(a)[:2], " "); got != "[a-d] home out" {
		t.Errorf("the alphabet and states are %s", got)
	}
}

func jflapExpression(text string) string {
	return "<structure><type>re</type><expression>" + text + "</expression></structure>"
}

func TestJFLAPExpressions(t *testing.T) {
	checkLanguage(t, fixture(t, "expression.jff"), "0?(10)*1?")
	checkLanguage(t, jflapExpression("a|b?.+ø+ε"), `a\|b\?\.|`)
	checkLanguage(t, `<structure mode="Default mode" type="regex"><structure type="exp"><exp>a*(b+!)</exp></structure></structure>`, "a*b?")
}

func TestDOT(t *testing.T) {
	a := checkLanguage(t, fixture(t, "drawn.dot"), "[ab]*ab|c")
	if got := strings.Join(Names(a), " "); got != "end lone any q1 x y z" {
		t.Errorf("the states are %s", got)
	}
	for label, pattern := range map[string]string{
		`"0, 1"`: "[01]", `"0\n1"`: "[01]", `","`: ",", `",, a"`: "[,a]", `"[a-c],d"`: "[a-d]", `"\\d"`: `\d`,
		`"λ"`: "", `"[λ]"`: "λ", `"a" + ",b"`: "[ab]", `<&lt;>`: "<", `"\""`: `"`, `"eps, 0"`: "0?",
	} {
		checkLanguage(t, "digraph { s [style=invis]; s -> p -> p [style=invis]; q [peripheries=2]; p -> q [label="+label+"] }", pattern)
	}
}

var systems = map[string]string{
	"X = aX + b":                             "a*b",
	"X1 = 0X1 + 1X10\nX10 = ε":               "0*1",
	"L = X(1)\nX(1) = b X(2)\nX(2) = λ":      "b",
	"L = A + B\nA = aA + ε\nB = bB + b":      "a*|b+",
	"K = aL\nL = bK + ε":                     "a(ba)*",
	"S = (a+b)*ab S + c(S + T) + d\nT = e":   "([ab]*ab|c)*(ce|d)",
	"q₀ = ε + q₁b\nq₁ = q₀a + q₁c\nL = q₁":   "a(c|ba)*",
	"X = Xab + c\nL = Xd + e":                "c(ab)*d|e",
	"X = a*X + b":                            "a*b",
	"X = X":                                  `[^\s\S]`,
	`X = \x{41}\=X + {a,b}²`:                 "(A=)*[ab]{2}",
	"// a comment\n\nX=aY∣∅\r\nY = b∘X + ε ": "a(ba)*",
}

func TestATableMayBeginAsDOTDoes(t *testing.T) {
	checkLanguage(t, "graph a {\n->0 0 1\n1-> 1 1\n", `a*\{[a{]*`)
}

func TestEveryFormatMayBeFenced(t *testing.T) {
	a := checkLanguage(t, "```\nX = aX + b\n```\n", "a*b")
	for _, write := range []func(io.Writer, *automata.Automaton) error{WriteJSON, WriteJFLAP, WriteDOT} {
		checkLanguage(t, "```text\n"+written(t, write, a)+"```\n", "a*b")
	}
}

func TestTikZBendsAnEdgeRoundAState(t *testing.T) {
	text := written(t, WriteTikZ, checkLanguage(t, "a\n->0-> 1\n1 2\n2 0", "(aaa)*"))
	if !strings.Contains(text, "(q0) edge node") || !strings.Contains(text, "(q2) edge[bend left=35] node") {
		t.Errorf("the picture is\n%s", text)
	}
}

func TestSystems(t *testing.T) {
	checkLanguage(t, fixture(t, "system.txt"), "b*a(b|ab*a)*c")
	for text, pattern := range systems {
		checkLanguage(t, text, pattern)
	}
	if a := checkLanguage(t, "L = X + Y\nX = aX + (b+c)Y\nY = ε", "(a*[bc])?"); !slices.Equal(Names(a), []string{"X", "Y"}) {
		t.Errorf("the states are %q, and not just the unknowns", Names(a))
	}
	checkLanguage(t, "x = y\n->0-> 0 0 0", "[x=y]*")
}

func TestFaultsOfJFLAPDOTAndSystems(t *testing.T) {
	const start = "digraph { s [shape=point]; s -> p\n"
	machine := fixture(t, "machine8.jflap")
	for text, want := range map[string]string{
		strings.Replace(machine, `"fsa"`, `"pda"`, 1):             `3: the JFLAP file has the type "pda"`,
		strings.Replace(machine, "<symbol>d", "<symbol>do", 1):    `22: the alphabet has the symbol "do"`,
		strings.Replace(machine, "<input>c", "<input>[a-c]", 1):   `15: a transition reads "[a-c]"`,
		strings.Replace(machine, "3</id></sta", "7</id></sta", 1): `21: there is no state "7"`,
		machine + machine[strings.Index(machine, "<structure"):]:  "a second JFLAP structure",

		jflapExpression("a+"):                                        "1: in a+: textbook expression",
		"<structure><type>re</type></structure>":                     "1: the JFLAP file has no expression",
		"graph { a -- b }":                                           "1: the graph is undirected",
		"digraph { p -> p [label=a] }":                               "1: no state is initial",
		start + "p -> q }":                                           "2: the edge from p to q: it has no label",
		start + "p -> q [label=ab] }":                                `2: the edge from p to q: "ab" is not one letter`,
		start + "p -> q [label=a, dir=back] }":                       "2: the edge from p to q: dir=back",
		start + `p -> q [label="a] }`:                                "2: a string is not closed",
		start + "p -> q [label=a]":                                   "2: the DOT graph ends where",
		start + "}\ndigraph {}":                                      "3: there is more after the end",
		start + strings.Repeat("{", 1e5):                             "2: subgraphs are nested",
		"strict " + start + "p->p->p [label=a] }":                    "2: a strict graph draws one edge",
		start + `p->p [label="[` + strings.Repeat("a", 58) + `…"] }`: "2: the edge from p to p: its label was cut short",

		"X = aY":                     "1: column 6: Y looks like an unknown that has no equation",
		"x1 = ax2":                   "1: column 7: x looks like an unknown",
		"X = aXb + ε":                "1: the system is not linear",
		"X = aY\nY = Xb":             "2: the system is not linear",
		"X = (aX)*":                  "1: the system is not linear",
		"X = Xa + ε":                 "1: an arrival system needs an equation for the language",
		"X = a\nX = b":               `2: state "X" is defined twice`,
		"X = a\nb":                   "2: the line has no =",
		"X = a; Y = b":               "1: the line has a second =",
		"X = a\nLong = (aX":          "2: textbook expression, column 11: the ( in column 8",
		"X = (~a)X":                  "1: an equation cannot have an intersection",
		"X = ΣX + a":                 "1: in an equation, Σ and _ need --alphabet",
		"X = a^20000":                "1: a term is too large",
		"X = a^600000\nY = a^600000": "2: the system has more than 1000000",
		"X = \U00020000 + X":         "1: U+20000 cannot be a letter",
	} {
		if _, err := read(text); err == nil || !errorStart.MatchString(err.Error()) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: error %v, want %s", text, err, want)
		}
	}
}

var awkwardNames = []string{
	"(A, B)", "{1,3}", "1", "3", "1,3", "{", "}", "(", "a b", " a", `"`, `"a"`, `say "a, b"`, "*", "->", "q→", "-", "∅", "{}", "'",
	"=1+1", "@x", "+", "a|b", "`", "``a`", `\`, `\|`, "<b>&amp;", "[x](y)", "#NAME?", "==", ";", `\N`, "%", strings.Repeat("long ", 20),
}

// awkward returns an automaton in which each name stands alone and in a list.
func awkward(t *testing.T) *automata.Automaton {
	letters := []rune("=@-'+|`\\,\" _*<&λεΣ%{é中")
	states := make([]automata.State, len(awkwardNames))
	for q, name := range awkwardNames {
		on := automata.NewClass(letters[q%len(letters)])
		states[q] = automata.State{Name: name, Initial: q == 0, Final: q%3 == 0, Edges: []automata.Edge{
			{To: (q + 1) % len(states), On: automata.ClassOf("a")}, {To: q, On: on}, {To: (q + 1) % len(states), On: on},
		}}
	}
	a, err := automata.New(states, automata.Options{Alphabet: new(automata.ClassOf("a" + string(letters)))})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func written(t *testing.T, write func(io.Writer, *automata.Automaton) error, a *automata.Automaton) string {
	var text strings.Builder
	if err := write(&text, a); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestNamesAndLettersReadBack(t *testing.T) {
	a := awkward(t)
	for _, write := range []func(io.Writer, *automata.Automaton) error{WriteTable, WriteCSV, WriteMarkdown, WriteJSON, WriteJFLAP, WriteDOT} {
		text := written(t, write, a)
		b, err := read(text)
		if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		if got, want := fmt.Sprint(States(b)), fmt.Sprint(States(a)); got != want {
			t.Errorf("%s\nreads back as\n%s\nand not as\n%s", text, got, want)
		}
	}
}

func TestCSVHasNoFormula(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(written(t, WriteCSV, awkward(t)))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+-@'") == 0 {
			t.Errorf("a cell is %s", cell)
		}
	}
}

func TestMarkdownAndTikZKeepTextAsText(t *testing.T) {
	a := awkward(t)
	for text, wants := range map[string][]string{
		written(t, WriteMarkdown, a): {"\n| →(A, B)→ | ", "\n| `a\\|b` | ", "\n| `\"<b>&amp;\"` | ", "| `` \"`\" `` |"},
		written(t, WriteTikZ, a):     {`{{\char60}b{\char62}{\char38}amp;}`, `{{\char92}N}`, `{{\char37}}`, `[$\lambda$]`, `{\char92}x{\char123}4E2D{\char125}`},
	} {
		for _, want := range wants {
			if !strings.Contains(text, want) {
				t.Errorf("no %q in\n%s", want, text)
			}
		}
	}
}

func TestJFLAPGetsOneInitialState(t *testing.T) {
	text := written(t, WriteJFLAP, checkLanguage(t, "a b\n->start-> start -\n->q-> - q", "a*|b*"))
	checkLanguage(t, text, "a*|b*")
	if strings.Count(text, "<initial/>") != 1 {
		t.Errorf("not one initial state in\n%s", text)
	}
}

func FuzzDOT(f *testing.F) {
	f.Add(fixture(f, "drawn.dot"))
	f.Add(fixture(f, "released/names.dot"))
	f.Fuzz(checkRoundTrip)
}

func FuzzSystem(f *testing.F) {
	for text := range systems {
		f.Add(text)
	}
	f.Fuzz(checkRoundTrip)
}
