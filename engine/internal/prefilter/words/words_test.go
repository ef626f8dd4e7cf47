package words

import (
	"fmt"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
)

func parse(t *testing.T, expr string) *compile.Expr {
	t.Helper()
	p, err := compile.Parse(expr, 0)
	if err != nil {
		t.Fatal(err)
	}
	return p.Tree()
}

func describe(tree *compile.Expr) string {
	size := Size(tree)
	if size < 0 {
		return "not finite"
	}
	l, ok := FromTree(tree, size, false)
	if !ok {
		return "no list"
	}
	text := fmt.Sprint(l.Words, l.Groups)
	if l.Fold {
		text += " folded"
	}
	if l.Before == compile.Boundary && l.After == compile.Boundary {
		text += " as words"
	}
	return text
}

func TestListsReadOffTrees(t *testing.T) {
	for expr, want := range map[string]string{
		`foo|bar|fob`:         "[foo bar fob] []",
		`ab[cd]|x`:            "[abc abd x] []",
		`colou?r`:             "[colour color] []",
		`ab??`:                "[a ab] []",
		`(?i)ab|ac|1`:         "[AB AC 1] [] folded",
		`ab|aB`:               "[aB ab] []",
		`\b((foo|bar))\b`:     "[foo bar] [1 2] as words",
		`\bfoo\b|\bbar\b`:     "[foo bar] [] as words",
		`\bfoo|bar`:           "no list",
		`foo\bbar`:            "no list",
		`(foo)|bar`:           "no list",
		`[a-z]{3}`:            "no list",
		`a{1,1000}`:           "no list",
		`1.2`:                 "no list",
		`foo|ba+r`:            "not finite",
		`\x{D800}a|b|\x{E9}c`: "[b éc] []",
	} {
		if got := describe(parse(t, expr)); got != want {
			t.Errorf("%s: got %s, want %s", expr, got, want)
		}
	}
}

func TestLeftFactorSharesBeginnings(t *testing.T) {
	var list []string
	for i := range 1000 {
		list = append(list, fmt.Sprintf("%c%03d", "aAb"[i%3], i*7%1000))
	}
	list[500] = `x\d+`
	prog := compile.NewProgram(false, LeftFactor(parse(t, strings.Join(list, "|"))))
	if first := prog.NewWalker().Walk(nil, prog.First(), compile.Always); len(first) != 4 {
		t.Errorf("%d first positions, want one for each of a, A, b and x", len(first))
	}
}
