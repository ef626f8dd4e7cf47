package cli

import (
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type result struct {
	status         int
	stdout, stderr string
}

func run(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	status := Run(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{status, stdout.String(), stderr.String()}
}

// split cuts a command at spaces; · stands for a space inside an argument.
func split(command string) []string {
	args := strings.Fields(command)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "·", " ")
	}
	return args
}

const endsInAB = "a b\n->0 0,1 0\n1 - 2\n2-> - -\n"

func TestAnswers(t *testing.T) {
	for _, c := range []struct {
		command, stdin string
		status         int
		stdout         string
	}{
		{`equiv \d+ [0-9]\d*`, "", 0, "equivalent\n"},
		{`equiv . (?s).`, "", 1, `not equivalent: "\n" is accepted only by the second, (?s).` + "\n"},
		{`equiv .{1,64}@.{1,255} .{1,64}@.{1,255}`, "", 0, "equivalent\n"},
		{`equiv -- -\b1 -1`, "", 0, "equivalent\n"},
		{`equiv @- [ab]*ab`, endsInAB, 0, "equivalent\n"},
		{`equiv -s boolean \w+&~(.*\d.*) [A-Za-z_]+`, "", 0, "equivalent\n"},
		{`equiv -s textbook ~a ε+aaa*`, "", 0, "equivalent\n"},
		{`equiv -s textbook --alphabet {a,·b} ~a ε+aaa*`, "", 1, `not equivalent: "b" is accepted only by the first, ~a` + "\n"},
		{`equiv -s textbook _* (a+b)*`, "", 0, "equivalent\n"},
		{`equiv --alphabet [a-c] . a|b|c`, "", 0, "equivalent\n"},
		{`subset a+ \w*`, "", 0, "subset\n"},
		{`subset \pL \w`, "", 1, `not a subset: "ª" is accepted only by the first, \pL` + "\n"},
		{`overlap if \w+`, "", 0, `overlap: "if" is accepted by both` + "\n"},
		{`overlap a\Bb a\bb`, "", 1, "no overlap\n"},
		{`collisions -`, "if\r\n\r\n\\d+\r\n[a-z]+\r\n", 0, `lines 1 and 4: "if" is accepted by both if and [a-z]+` + "\n"},
		{`collisions -`, "a\nb\n", 1, "no collisions\n"},
		{`accepts a*b b aab`, "", 0, "\"b\": accepted\n\"aab\": accepted\n"},
		{`accepts -s textbook a? ε aa b`, "", 1, "\"\": accepted\n\"aa\": rejected\n\"b\": rejected, as b is not in the alphabet\n"},
		{`words b?a?`, "", 0, "\"\"\n\"a\"\n\"b\"\n\"ba\"\n"},
		{`words -n 2 .+`, "", 0, "\" \"\n\"!\"\n"},
		{`words -n 0 --max-length 2 a+`, "", 0, "\"a\"\n\"aa\"\n"},
		{`words --count --max-length 2 \d*`, "", 0, "0\t1\n1\t10\n2\t100\n"},
		{`regex -s boolean /\*~((?s:.*)\*/(?s:.*))\*/`, "", 0, `/\*([^*]|\*+[^*/])*\*+/` + "\n"},
		{`regex -s textbook (a*b)*a*`, "", 0, "(a+b)*\n"},
		{`regex (a|b)*a(a|b){40}`, "", 0, "[ab]*a[ab]{40}\n"},
		{`regex [@]a`, "", 0, `\@a` + "\n"},
		{`build --to minimal \pL\d*`, "", 0, "     \\d  \\pL  [^\\pL0-9]\n->0  -   1    -\n1->  1   -    -\n"},
		{`build -s textbook ε`, "", 0, "       ε\n->0->  -\n"},
		{`op complete @-`, "a\n->p q\nq-> -", 0, "      a\n->p   q\nq->   sink\nsink  sink\n"},
	} {
		if r := run(c.stdin, split(c.command)...); r.status != c.status || r.stdout != c.stdout {
			t.Errorf("%s: %+v, want status %d and %q", c.command, r, c.status, c.stdout)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][3]string{
		{`equiv a`, "", "usage: kleene equiv A B"},
		{`equiv a b(`, "", "operand B: error parsing regexp: missing closing )"},
		{`equiv -x a`, "", "put -- before"},
		{`frob`, "", "unknown command"},
		{`info -s perl a`, "", "--syntax is go, boolean or textbook"},
		{`info @no-such-file`, "", `is written \@`},
		{`info @-`, "a\n->0 1", `standard input:2: under a: there is no state "1"`},
		{`info --max-states 0 a`, "", "at least 1"},
		{`info -s textbook --alphabet a ab`, "", "ab uses b, which is not in --alphabet"},
		{`info --alphabet a-z a`, "", "write a range as [a-z]"},
		{`collisions -`, "a\n(", "standard input:2: error parsing"},
		{`words -n -1 a`, "", "cannot be negative"},
		{`build --to pda a`, "", "--to is one of complete, dfa, glushkov, minimal, nfa, thompson"},
		{`build -f gif a`, "", "--format is one of"},
		{`build --to thompson @-`, endsInAB, "needs a pattern"},
		{`build --to dfa --max-states 500 (a|b)*a(a|b){40}`, "", "more than 500 states; --max-states raises the limit"},
		{`build --to dfa --steps (a|b)*a(a|b){10}`, "", "leave out --steps"},
		{`op union a`, "", "union takes two operands"},
		{`op star a b`, "", "star takes one operand"},
		{`op shuffle a b`, "", "the operation is one of"},
		{`op star --product a`, "", "--product is for union"},
		{`regex --order 3 @-`, endsInAB, `there is no state "3"; the states are 0, 1, 2`},
		{`regex --order 1,1 @-`, endsInAB, "has 1 twice"},
		{`build -f jff .`, "", "JFLAP needs a transition for each"},
		{`build -f jff \x01`, "", "which XML cannot hold"},
		{`build -f tikz a{100}`, "", "a TikZ picture holds 100"},
		{`regex -m guess a`, "", "--method is one of"},
		{`regex -s textbook @-`, "\\pL\n->0-> 0", "has no classes"},
	} {
		if r := run(c[1], split(c[0])...); r.status != statusError || r.stdout != "" || !strings.Contains(r.stderr, c[2]) {
			t.Errorf("%s: %+v, want the error %q", c[0], r, c[2])
		}
	}
}

func TestAStrayRowIsNoted(t *testing.T) {
	r := run("a\n->1-> 1\nTotal 1", "accepts", "@-", "a")
	if r.status != statusYes || r.stderr != "kleene: standard input: no edge leads to Total\n" {
		t.Errorf("%+v", r)
	}
}

func TestAFileWithoutFinalStatesIsNoted(t *testing.T) {
	if r := run("a\n->1 1", "accepts", "@-", "a"); r.status != statusNo || !strings.Contains(r.stderr, "no state is final") {
		t.Errorf("%+v", r)
	}
}

func TestAnExpressionThatCannotBeReadBackIsNoted(t *testing.T) {
	table := "a b\n->"
	for q := range 1500 { // the prefixes of a word, which nest
		table += fmt.Sprintf([]string{"%d-> %d -\n", "%d-> - %d\n"}[bits.OnesCount(uint(q))%2], q, q+1)
	}
	if r := run(table+"1500-> - -", "regex", "@-"); r.status != statusYes || r.stdout == "" || !strings.Contains(r.stderr, "too large or too deep") {
		t.Errorf("status %d and the note %q", r.status, r.stderr)
	}
}

func TestFactorsOfClassesAreJoined(t *testing.T) {
	if r := run("", "info", `[a-z]+@(foo|bar)`); !strings.Contains(r.stdout, " {@[bf], [a-z][@a-z]}\n") {
		t.Errorf("%+v", r)
	}
}

func TestEveryKindReadsBack(t *testing.T) {
	for _, pattern := range []string{`(ab|c)*\b.?`, `[ ,;"]ε\pL-\?\\`, `[^\s\S]`, ``, `λΛ\$q\|`} {
		for _, kind := range []string{"glushkov", "thompson", "nfa", "dfa", "complete", "minimal"} {
			for _, format := range []string{"table", "csv", "markdown", "json", "dot"} {
				built := run("", "build", "--to", kind, "--format", format, pattern)
				if r := run(built.stdout, "equiv", "@-", pattern); r.status != statusYes {
					t.Errorf("%s as a %s in %s: %+v from %+v", pattern, kind, format, r, built)
				}
			}
		}
	}
}

func TestOperations(t *testing.T) {
	for command, language := range map[string]string{
		"union ab b":            "a?b",
		"intersect a*b ab*":     "ab",
		"difference a* (aa)*":   "a(aa)*",
		"concat a+b a --to nfa": "aa+ba",
		"complement a_*+b∅":     "ε+b_*",
		"reverse ab* --to dfa":  "b*a",
		"trim a+b∅":             "a",
	} {
		textbook(t, textbook(t, "", split("op "+command)...), "equiv", "@-", language)
	}
}

func TestSteps(t *testing.T) {
	for command, lines := range map[string][]string{
		"build (a+b)*c^2":                {"linearised:  (a₁+b₂)*c₃c₄", "follow(3):   {4}"},
		"build --to dfa @-":              {"  {0,1}    {0,1}  {0,2}", "Number the subsets: 0 = {0}, 1 = {0,1}, 2 = {0,2}."},
		"build --to minimal (ab+ba)*":    {"  round 0: {0,2,4} {1,3,sink}", "  round 1: {0,2,4} {1} {3} {sink}"},
		"op star a --to nfa":             {"  2: {0,1,2}"},
		"build --to complete ab+bb":      {"Drop the block {sink}, from which no word is accepted.", "Number the blocks: 0 = {0}, 1 = {1,3}, 2 = {2,4}.", "Add state 3 as the sink."},
		"accepts @- aab":                 {"  start in {0}", "  b leads to {0,2}", "  final among these: {2}"},
		"op intersect a*b ab*":           {"Number the pairs: 0 = (0,0), 1 = (1,1), 2 = (2,2)."},
		"op intersect a a --to minimal":  {"Drop the block {2}, from which no word is accepted."},
		"op difference _*b @-":           {"For the complement, swap the final states and the others."},
		"op complement a+ab":             {"Complete it, with the last state as the sink:"},
		"regex (a+b)*ab":                 {"  1 -> 1:  a + b·a  =  b?a"},
		"regex @-":                       {"Remove state 0, which has the loop a+b:", "  (start) -> (end):  (a+b)*ab"},
		"regex --method departure @-":    {"  X(0) = (a+b) X(0) + a X(1)", "  X(0) = (a+b)*ab"},
		"regex --method arrival @-":      {"  X(0) = X(0) (a+b) + ε", "  X(0) = (a+b)*", "  L = (a+b)*ab"},
		"equiv @- (a+b)*ab":              {"The minimal automaton of (a+b)*ab:", "equivalent"},
		"build --to glushkov (a+b)*-a*b": {"positions:   none, as the expression has an intersection or a complement"},
	} {
		got := "\n" + textbook(t, endsInAB, split(command+" --steps")...)
		for _, line := range lines {
			if !strings.Contains(got, "\n"+line+"\n") {
				t.Errorf("%s lacks the line %q:%s", command, line, got)
			}
		}
		if plain := textbook(t, endsInAB, split(command)...); !strings.HasSuffix(got, "\n"+plain) {
			t.Errorf("%s: the steps lead to another answer than %s", command, plain)
		}
	}
	if r := run("", "build", "--steps", "-f", "json", "a"); !strings.HasPrefix(r.stdout, "{") || !strings.Contains(r.stderr, "a₁") {
		t.Errorf("steps with JSON: %+v", r)
	}
}

func TestOutputFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.json")
	run("", "build", "-o", path, "ab*")
	if r := run("", "build", "-o", path, "-f", "svg", "a{1000}"); r.status != statusError {
		t.Errorf("a picture of 1001 states: %+v", r)
	}
	if text, err := os.ReadFile(path); err != nil || !strings.Contains(string(text), `"version"`) {
		t.Errorf("the file has %q (error: %v)", text, err)
	}
	if r := run("", "equiv", "@"+path, "ab*"); r.status != statusYes {
		t.Errorf("reading it back: %+v", r)
	}
}
