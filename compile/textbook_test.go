package compile

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// textbookShape writes a tree in prefix form.
func textbookShape(e *Expr) string {
	if e.Op == OpLiteral {
		return string(e.Runes)
	}
	name := map[Op]string{
		OpNothing: "nothing", OpEmpty: "empty", OpClass: "any", OpConcat: "cat", OpUnion: "or",
		OpStar: "star", OpPlus: "plus", OpOptional: "opt", OpIntersect: "and", OpComplement: "not",
	}[e.Op]
	if len(e.Sub) == 0 {
		return name
	}
	var operands []string
	for _, sub := range e.Sub {
		operands = append(operands, textbookShape(sub))
	}
	return name + "(" + strings.Join(operands, " ") + ")"
}

var textbookCases = []struct{ pattern, shape, letters string }{
	{"a+b|a", "or(a b a)", "ab"},
	{"b · a.c d", "cat(b a c d)", "abcd"},
	{"a+bc*", "or(a cat(b star(c)))", "abc"},
	{"a^+b?", "cat(plus(a) opt(b))", "ab"},
	{"a^++b", "or(plus(a) b)", "ab"},
	{"a^{+}b^{ * }+c", "or(cat(plus(a) star(b)) c)", "abc"},
	{"a**", "star(star(a))", "a"},
	{"(ab)^2", "cat(cat(a b) cat(a b))", "ab"},
	{"0^2 1", "cat(cat(0 0) 1)", "01"},
	{"0^{2}1", "cat(cat(0 0) 1)", "01"},
	{"a^0b^1c^*", "cat(empty b star(c))", "abc"},
	{"a+b&cd", "or(a and(b cat(c d)))", "abcd"},
	{"a-b&c-d", "and(a not(b) c not(d))", "abcd"},
	{"~a*b", "cat(not(star(a)) b)", "ab"},
	{"ε+$+∅+{ }+_+Σ", "or(empty empty nothing nothing any any)", ""},
	{"a∗∪¬b∩ϵ", "or(star(a) and(not(b) empty))", "ab"},
	{`\+\ε\ \x{41}#я`, "cat(+ ε   A # я)", " #+Aεя"},
	{"a(b+λ)∣Ø∘Λ", "or(cat(a or(b empty)) cat(nothing empty))", "ab"},
	{"b²a⁺c⁰¹", "cat(cat(b b) plus(a) c)", "abc"},
	{"0²1", "cat(cat(0 0) 1)", "01"},
	{"{a, bc,ε}*{a}", "cat(star(or(a cat(b c) empty)) a)", "abc"},
	{"1{0,1}·{2,3}", "cat(1 or(0 1) or(2 3))", "0123"},
	{`{(,),\,},\λ`, "cat(or(, ,) , λ)", ",λ"},
}

func TestParseTextbook(t *testing.T) {
	for _, c := range textbookCases {
		p, letters, err := ParseTextbook(c.pattern)
		if err != nil {
			t.Errorf("%s: %v", c.pattern, err)
		} else if shape := textbookShape(p.Tree()); shape != c.shape || string(letters) != c.letters {
			t.Errorf("%s is %s over %q, want %s over %q", c.pattern, shape, string(letters), c.shape, c.letters)
		}
	}
}

func TestParseTextbookErrors(t *testing.T) {
	for pattern, want := range map[string]string{
		"":         "column 1: an operand is missing",
		"a+":       "+ is union",
		"ε+*":      "column 3: an operand is missing before *",
		"a.":       "an operand is missing",
		"()":       "missing before )",
		"a(b":      "the ( in column 2 is not closed",
		"ab)":      "column 3: ) has no (",
		"a^b":      "^ needs + or a number",
		"a^{2":     "^ needs + or a number",
		"a^{+b}":   "^ needs + or a number",
		"a{2}":     "a repeat is written A^3",
		"[a-z]":    "'[' has no meaning",
		"²a":       "'²' has no meaning",
		"a{0,1}":   "may be a count or a set",
		"(0+1){3}": "may be a count or a set",
		"{a,}":     "missing before }",
		"{a,b)":    "the { in column 1 is not closed",
		"a}":       "} has no {",
		"a⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹": "more than 1000000",
		strings.Repeat("{", 1e5):        "nested more than 1000",
		`\d`:                            `\d has no meaning`,
		`\x{D800}`:                      `\x has no meaning`,
		`a\`:                            "a backslash needs",
		"\xff":                          "not UTF-8",
		"a^99999999999999999999":        "more than 1000000",
		"(a^1000)^1000":                 "more than 1000000",
		strings.Repeat("(", 1e5):        "nested more than 1000",
		strings.Repeat("~", 1e5):        "nested more than 1000",
		"a" + strings.Repeat("*?", 1e5): "nested more than 1000",
	} {
		if _, _, err := ParseTextbook(pattern); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: error %v, want %q", pattern, err, want)
		}
	}
}

func FuzzParseTextbook(f *testing.F) {
	for _, c := range textbookCases {
		f.Add(c.pattern)
	}
	f.Fuzz(func(t *testing.T, pattern string) {
		p, letters, err := ParseTextbook(pattern)
		if err != nil {
			return
		}
		if !slices.IsSorted(letters) {
			t.Errorf("the letters %q are out of order", letters)
		}
		wrapped, _, err := ParseTextbook(" (" + pattern + " ) ")
		if err != nil && !strings.Contains(err.Error(), "nested") || err == nil && textbookShape(wrapped.Tree()) != textbookShape(p.Tree()) {
			t.Errorf("parentheses change %q (error: %v)", pattern, err)
		}
	})
}

func ExampleParseTextbookOver() {
	for _, alphabet := range []string{"ab", "abλ"} {
		_, letters, err := ParseTextbookOver("a(b+λ)", func(r rune) bool { return strings.ContainsRune(alphabet, r) })
		fmt.Println(string(letters), err)
	}
	// Output:
	// ab <nil>
	// abλ <nil>
}

func ExampleParseTextbook() {
	_, letters, err := ParseTextbook("(a+b)*·c - ε")
	fmt.Println(string(letters), err)
	_, _, err = ParseTextbook("a(b+c")
	fmt.Println(err)
	// Output:
	// abc <nil>
	// textbook expression, column 6: the ( in column 2 is not closed
}
