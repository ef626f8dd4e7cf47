package format

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

func read(text string) (*automata.Automaton, error) {
	f, err := Read("file", strings.NewReader(text), nil)
	if err != nil {
		return nil, err
	}
	if f.Tree != nil {
		return automata.Thompson(f.Tree, automata.Options{Alphabet: &f.Alphabet})
	}
	return automata.New(f.States, automata.Options{Alphabet: &f.Alphabet})
}

func checkLanguage(t *testing.T, text, pattern string) *automata.Automaton {
	t.Helper()
	got, err := read(text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	p, err := compile.Parse(pattern, 0)
	if err != nil {
		t.Fatal(err)
	}
	want, err := automata.Thompson(p.Tree(), automata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if equal, witness, err := automata.Equivalent(got, want); !equal {
		t.Errorf("%q differs from %s at %q (error: %v)", text, pattern, witness, err)
	}
	return got
}

func fixture(t testing.TB, name string) string {
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Users keep such files, so these two must never be changed to suit the reader.
func TestVersion1StaysReadable(t *testing.T) {
	for _, name := range []string{"version1.json", "version1.txt"} {
		a := checkLanguage(t, fixture(t, name), `(a*\d*[bε])?`)
		if got := a.Alphabet().String() + " " + strings.Join(Names(a), " "); got != "[0-9a-cε] start digits end" {
			t.Errorf("%s has the alphabet and states %s", name, got)
		}
	}
}

func TestJFLAP(t *testing.T) { checkLanguage(t, fixture(t, "machine.jff"), `(abc)*\d<*`) }

func inUTF16(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

var spellings = map[string]string{
	"spaces":           "     a    b\n->0  0,1  -\n1->  -    1\n",
	"loose spaces":     "\n a b\n\n-> 0  0, 1  ∅\n1 →\u00a0 – 1",
	"tabs":             "\ta\tb\n→0\t0,1\t\n1→\t\t1\n",
	"tabs, no corner":  "a\tb\n->0\t0,1\t-\n1->\t-\t1\n",
	"aligning tabs":    "\t\ta\tb\n->0\t0,1\t\t-\n1->\t\t-\t1\n",
	"CSV":              "\ufeff,a,b\r\n->0,\"0,1\",\r\n1->,-,1\r\n,,\r\n",
	"CSV with margins": ",,,,\n,state,a,b,\n,->0,\"0, 1\",-,\n,1->,-,1,\n",
	"semicolons":       "sep=;\rδ;a;b\r->0;0,1;-\r1->;-;1\r",
	"UTF-16":           inUTF16("\ta\tb\r\n→0\t0,1\t-\r\n1→\t-\t1\r\n"),
	"Markdown":         "| | a | b |\n|---|:-:|---|\n| ->0 | 0, 1 | |\n| 1-> | - | 1 |\n",
	"bars inside":      "q | a | b\n--+---+--\n->0 | 0,1 | -\n1-> | - | 1\n",
	"fenced":           "```csv\n,a,b\n->0,\"0,1\",-\n1->,-,1\n```\n",
	"ruled":            "    a b\n=======\n–>0 { 0, 1 } Ø\n1⟶ { } 1\n-------\n",
	"CSV marked text":  "q,a,b\n'->0,\"0,1\",'-\n1->,'-,1\n",
	"sets":             "Q a b\n->p {p, q} {}\nq-> {} {q}\n",
	"sets as names":    "a b\n->{0} {0,1} -\n{0,1}-> {0,1} {1}\n{1}-> - {1}\n",
	"epsilon":          "a b eps\n->0 0,1 - -\n1 - - 2\n2-> - 2 -\n",
}

func TestSpellingsOfATable(t *testing.T) {
	for name, text := range spellings {
		t.Run(name, func(t *testing.T) { checkLanguage(t, text, "a+b*") })
	}
	checkLanguage(t, "Q δ\n->0-> 0 -\n", "Q*")
	checkLanguage(t, "p q [λ] \\$\n->0-> 0 0 0 0\n", "[pqλ$]*")
	checkLanguage(t, "q |\n-----\n->0-> 0 0\n", "[q|]*")
	checkLanguage(t, "< { ,\n->0-> 0 0 0\n", "[<{,]*")
}

var faults = map[string]string{
	"":                              "1: the file is empty",
	"a b\n":                         "1: the table has a header and no states",
	"a b\n->0 0\n":                  "2: cells after the name",
	"a b\n\n->0 0 0\n1 0 0 0":       "4: cells after the name: 3, but letters in the header (line 1): 2",
	",a,b\n->0,0,1,\n1,-,1\n":       "2: cells after the name",
	"a,b,\n->0,0,\n":                "2: cells after the name",
	",a,\n->0,0,0\n":                "1: a column has no letter",
	",a\n->0,\"0\n":                 `2: extraneous or missing " in quoted-field`,
	"a bc\n->0 0 0":                 `1: in the header, "bc" is not one letter`,
	"a a\n->0 0 0":                  "1: the header has a twice",
	"a λ\n->0 0 0":                  "1: λ in the header may be the empty word",
	"a $\n->0 0 0":                  "1: $ in the header may be the empty word",
	",a\n#NAME?,0":                  "2: #NAME? is a spreadsheet's error",
	"||a|b|\n|-|-|-|\n|->0|0|":      "3: cells after the name",
	"a ?\n->0 0 0":                  "1: ? in the header may be an ε",
	"a\n->0 0\n0-> 0":               `3: state "0" is defined twice`,
	"a\n->0 0,,0":                   `2: under a: there is no state ""`,
	"a\n0-> 0":                      "2: no state is initial",
	"a\n->0 0\n*1 0":                `3: "*1" cannot name a state`,
	"a\n->0 0\n←1 0":                `3: "←1" cannot name a state`,
	"a\n->0 0\n\u200b1 0":           "3: the name \"\\u200b1\" has an invisible",
	"a\n->0 0\n\xe9 0":              "3: the byte 0xe9 is not UTF-8",
	`{"states":[]}`:                 `1: the JSON has no "version"`,
	`{"version":2,"x":1}`:           "1: the JSON has format version 2",
	"{\"version\":1,\n\"states\":[": "2: unexpected end",
	`{"version":1,"states":{}}`:     `1: "states" is not an array`,
	`{"version":1,"version":1}`:     `1: "version" is there twice`,

	"{\"version\":1,\"states\":[\n{\"name\":\"p\"},\n{\"finale\":true}]}":                     `3: json: unknown field "finale"`,
	"{\"version\":1,\"states\":[\n{\"name\":0}]}":                                             "2: the value name cannot be a JSON number",
	"{\"version\":1,\"states\":[\n{\"name\":\"p\",\"edges\":[{\"on\":\"a\",\"to\":\"q\"}]}]}": `2: there is no state "q"`,
	`{"version":1,"alphabet":"b","states":[{"name":"p","edges":[{"on":"a","to":"p"}]}]}`:      "1: a is not in the alphabet",

	"<structure>\n<type>pda</type></structure>": `2: the JFLAP file has the type "pda"`,
	"<structure>\n<type>fa</type>":              "2: bad XML",
	"<html></html>":                             "1: the XML has no <type>",

	"<s><type>fa</type><state id='0'/>\n<transition><from>0</from><to>0</to><read>a,b</read></transition></s>": `2: a transition reads "a,b"`,
}

func TestFaultsHaveALineAndACause(t *testing.T) {
	for text, want := range faults {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), "file:"+want) {
			t.Errorf("%q: error %v, want %s", text, err, want)
		}
	}
}

func TestDOTKeepsTextAsText(t *testing.T) {
	a := checkLanguage(t, `{"version":1,"states":[{"name":"\\N\"&lt;","initial":true,"final":true,"edges":[{"on":"[\"\\\\]","to":"\\N\"&lt;"}]}]}`, `["\\]*`)
	var dot strings.Builder
	if err := WriteDOT(&dot, a); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`q0 [label="\\N\"&amp;lt;", shape=doublecircle];`, `q0 -> q0 [label="\", \\"];`} {
		if !strings.Contains(dot.String(), want) {
			t.Errorf("no %s in\n%s", want, &dot)
		}
	}
}

var errorStart = regexp.MustCompile(`^file:[1-9]\d*: `)

// checkRoundTrip holds that text gives an error with a line, or an automaton
// that the lossless formats write and read back.
func checkRoundTrip(t *testing.T, text string) {
	a, err := read(text)
	if err != nil {
		if _, tooLarge := errors.AsType[*automata.LimitError](err); !tooLarge && !errorStart.MatchString(err.Error()) {
			t.Fatalf("an error without a line: %v", err)
		}
		return
	}
	for _, write := range []func(io.Writer, *automata.Automaton) error{WriteTable, WriteCSV, WriteMarkdown, WriteJSON} {
		var written strings.Builder
		if err := write(&written, a); err != nil {
			t.Fatal(err)
		}
		b, err := read(written.String())
		if err != nil {
			t.Fatalf("%v in\n%s", err, &written)
		}
		equal, witness, err := automata.Equivalent(a, b)
		if err == nil && !equal || !slices.Equal(Names(a), Names(b)) || a.Alphabet().String() != b.Alphabet().String() {
			t.Fatalf("it reads back differently (at %q) from\n%s", witness, &written)
		}
	}
}

func TestEveryLetterReadsBack(t *testing.T) {
	letters := []rune("εϵδΔ∅→\u0085\u00a0\u0301\ufeff\ufffd")
	for r := range rune(128) {
		letters = append(letters, r)
	}
	for _, r := range letters {
		text := fmt.Sprintf("\\x{%X} ж\n->0-> 0 -", r)
		if a, err := read(text); err != nil || !a.Accepts(string(r)) {
			t.Errorf("%q is misread (error: %v)", text, err)
		}
		checkRoundTrip(t, text)
		checkRoundTrip(t, strings.Replace(strings.TrimSuffix(text, " -"), " ж", "", 1))
	}
}

func FuzzTable(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text)
	}
	f.Fuzz(checkRoundTrip)
}

func FuzzJSON(f *testing.F) {
	f.Add(fixture(f, "version1.json"))
	f.Fuzz(checkRoundTrip)
}

func FuzzJFLAP(f *testing.F) {
	for _, name := range []string{"machine.jff", "machine8.jflap", "expression.jff"} {
		f.Add(fixture(f, name))
	}
	f.Fuzz(checkRoundTrip)
}
