package cli

// Worked examples of classical automata theory, run through the command.

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

// textbook runs a command that must say yes, in the textbook syntax.
func textbook(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	r := run(stdin, append(args, "--syntax", "textbook")...)
	if r.status != statusYes {
		t.Fatalf("%q: %+v", args, r)
	}
	return r.stdout
}

// field returns what info prints after the name.
func field(info, name string) string {
	_, rest, _ := strings.Cut("\n"+info, "\n"+name+":")
	value, _, _ := strings.Cut(rest, "\n")
	return strings.TrimSpace(value)
}

func countStates(t *testing.T, stdin, kind, operand string) int {
	t.Helper()
	var file struct{ States []struct{} }
	if err := json.Unmarshal([]byte(textbook(t, stdin, "build", "--to", kind, "--format", "json", operand)), &file); err != nil {
		t.Fatal(err)
	}
	return len(file.States)
}

func TestGlushkovSets(t *testing.T) {
	for _, c := range []struct {
		expr, first, last string
		follow            []string
	}{
		{"a(ab)*|b*a", "1, 4, 5", "1, 3, 5", []string{"2", "3", "2", "4, 5", ""}},
		{"(a|b)*c", "1, 2, 3", "3", []string{"1, 2, 3", "1, 2, 3", ""}},
		{"((ab|(bbc)*)ab)*|(bbc)*", "1, 3, 6, 8", "7, 10", []string{"2", "6", "4", "5", "3, 6", "7", "1, 3, 6", "9", "10", "8"}},
	} {
		info := textbook(t, "", "info", c.expr)
		want := map[string]string{"positions": strconv.Itoa(len(c.follow)), "first": "{" + c.first + "}", "last": "{" + c.last + "}"}
		for i, follow := range c.follow {
			want[fmt.Sprintf("follow(%d)", i+1)] = "{" + follow + "}"
		}
		for name, value := range want {
			if got := field(info, name); got != value {
				t.Errorf("%s: %s is %s, want %s", c.expr, name, got, value)
			}
		}
	}
}

func TestLocalLanguages(t *testing.T) {
	for expr, want := range map[string][5]string{
		"a*bc*":   {"{a, b}", "{b, c}", "{aa, ab, bc, cc}", "{ac, ba, bb, ca, cb}", "yes"},
		"ba*bc*b": {"{b}", "{b}", "{aa, ab, ba, bb, bc, cb, cc}", "{ac, ca}", `no, as "b" obeys these sets and is not in the language`},
	} {
		info := textbook(t, "", "info", expr)
		for i, name := range []string{"first letters", "last letters", "factors", "forbidden", "local"} {
			if got := field(info, name); got != want[i] {
				t.Errorf("%s: %s is %s, want %s", expr, name, got, want[i])
			}
		}
	}
	textbook(t, textbook(t, "", "op", "local", "ba*bc*b"), "accepts", "@-", "b", "bcbab")
}

func TestEqualLanguages(t *testing.T) {
	for _, exprs := range [][]string{
		{"(a|b)*", "(a*b)*a*", "(b*a)*b*", "(a*b*)*", "a*(ba*)*"},
		{"(ab(bb)*a|a|b)b*", "a(bb)*bab*|(a|b)b*"},
		{"(a*b)*aa* + ε", "(b*a)*"},
		{"(ab)*", "ε + a(ba)*b"},
		{"(b+aa*bb)*aa*b", "b*a(a+bbb*a)*b"},
		{"(_*·(b|a)) & (a*·b*)", "(a*·a)|(a*·b*·b)", "(a*·b*) - $"},
	} {
		for _, other := range exprs[1:] {
			textbook(t, "", "equiv", exprs[0], other)
			if x, y := textbook(t, "", "build", "--to", "minimal", exprs[0]), textbook(t, "", "build", "--to", "minimal", other); x != y {
				t.Errorf("%s and %s have different minimal automata:\n%s\n%s", exprs[0], other, x, y)
			}
		}
	}
}

func TestDifferentLanguages(t *testing.T) {
	for _, c := range [][3]string{
		{"(ab+ba)*", "(a+b)*", `"a" is accepted only by the second`},
		{"b*ab*", "b*ab", `"a" is accepted only by the first`},
		{"(a*b)*", "(a+b)*b", `"" is accepted only by the first`},
	} {
		if r := run("", "equiv", "-s", "textbook", c[0], c[1]); r.status != statusNo || !strings.Contains(r.stdout, c[2]) {
			t.Errorf("%s and %s: %+v, want %s", c[0], c[1], r, c[2])
		}
	}
}

func TestMinimalSizes(t *testing.T) {
	for expr, want := range map[string][2]int{
		"(ab+ba)*":              {3, 4},
		"(a+b)c*":               {2, 3},
		"(a+b)*bab":             {4, 4},
		"(a|b)*(aaa|bbb)(a|b)*": {6, 6},
		"a∅":                    {1, 1},
	} {
		if got := [2]int{countStates(t, "", "minimal", expr), countStates(t, "", "complete", expr)}; got != want {
			t.Errorf("%s: %v states, want %v", expr, got, want)
		}
	}
}

func TestExpressionsOfTables(t *testing.T) {
	for _, c := range []struct {
		rows, language string
		subsets        int
	}{
		{"a b / ->0 1,3 3 / 1 - 2 / 2 3 1 / 3-> - 3", "(ab(bb)*a|a|b)b*", 0},
		{"a b / ->0 1 0 / 1-> - 1", "b*ab*", 0},
		{"a b / ->0 1 2 / 1-> 2 - / 2-> - 2", "a+(b+aa)b*", 0},
		{"a b / ->1 2 1 / 2 2 3 / 3-> - 1", "(b+aa*bb)*aa*b", 0},
		{"a b / ->1 1,2 1 / 2 3 3 / 3-> - -", "(a+b)*a(a+b)", 4},
		{"a b / ->A B A / B C B / C-> A C", "(b*ab*ab*a)*b*ab*ab*", 0},
		{"0 1 / ->A B,C - / B B A,C / C-> - C", "(00*1)*(0+00*1)1*", 5},
		{"a b ε / ->X X - Y / Y - Y Z / Z-> - - -", "a*b*", 0},
	} {
		table := strings.ReplaceAll(c.rows, " / ", "\n")
		textbook(t, table, "equiv", "@-", c.language)
		for method := range methods {
			expr := strings.TrimSuffix(textbook(t, table, "regex", "--method", method, "@-"), "\n")
			textbook(t, "", "equiv", expr, c.language)
			if utf8.RuneCountInString(expr) > 2*len(c.language) {
				t.Errorf("%s gives %s, over twice as long as %s", method, expr, c.language)
			}
		}
		if got := countStates(t, table, "dfa", "@-"); c.subsets > 0 && got != c.subsets {
			t.Errorf("%s: %d subsets, want %d", c.language, got, c.subsets)
		}
	}
}

func TestStarOfAnAutomatonThatReturnsToItsStart(t *testing.T) {
	textbook(t, textbook(t, "a b\n->A A B\nB-> - -", "op", "star", "@-"), "equiv", "@-", "(a*b)*")
}
