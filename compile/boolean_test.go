package compile

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
)

// outline writes a tree in prefix form.
func outline(e *Expr) string {
	switch e.Op {
	case OpLiteral:
		if e.Fold {
			return "fold:" + strings.ToLower(string(e.Runes))
		}
		return string(e.Runes)
	case OpClass:
		return fmt.Sprintf("%+q", string(e.Runes))
	case OpAssert:
		return fmt.Sprintf("look:%x", e.Look)
	}
	name := [...]string{OpNothing: "nothing", OpEmpty: "empty", OpConcat: "cat", OpUnion: "or", OpStar: "star", OpPlus: "plus",
		OpOptional: "opt", OpGroup: fmt.Sprint("group", e.Group), OpIntersect: "and", OpComplement: "not",
		OpLookahead: "ahead", OpLookbehind: "behind", OpKeep: "keep", OpSearchStart: "start", OpBackref: fmt.Sprint("ref", e.Group), OpAtomic: "atomic"}[e.Op]
	if e.Negate {
		name = "!" + name
	}
	var subs []string
	for _, sub := range e.Sub {
		subs = append(subs, outline(sub))
	}
	return name + "(" + strings.Join(subs, " ") + ")"
}

func TestParseBoolean(t *testing.T) {
	for pattern, want := range map[string]string{
		`ab&cd&e`:         `and(ab cd e)`,
		`ab&c|ad`:         `or(and(ab c) ad)`,
		`a|b&c*d`:         `or(a and(b cat(star(c) d)))`,
		`x(a&b)y`:         `cat(x group1(and(a b)) y)`,
		`~(a)*`:           `star(not(a))`,
		`~(a&b){2}`:       `cat(not(and(a b)) not(and(a b)))`,
		`a~(~(b))&~()`:    `and(cat(a not(not(b))) not(empty()))`,
		`~(?i:a)b`:        `cat(not(fold:a) b)`,
		`a(?i)b&c|d`:      `or(and(cat(a fold:b) fold:c) fold:d)`,
		`(?:(?i)a&b)c`:    `cat(and(fold:a fold:b) c)`,
		`~((?i)a)b`:       `cat(not(fold:a) b)`,
		`(?U)a*?&b`:       `and(star(a) b)`,
		`a&(?:)`:          `and(a empty())`,
		`\&\~`:            `&~`,
		`\Q&~(\E&\Q)&`:    `and(&~( )&)`,
		`[&~]`:            `"&&~~"`,
		`[]&]&a`:          `and("&&]]" a)`,
		`[[:digit:]&]`:    `"&&09"`,
		`[Z-[:a:]&b]`:     `and("::Z[aa" b])`,
		`[\d-[:digit:]&]`: `"&&--09"`,
		`(a)((b)&c)(d)`:   `cat(group1(a) group2(and(b c)) group3(d))`,
		`(?P<and>a)`:      `group1(a)`,
	} {
		p, err := ParseBoolean(pattern, 0)
		if err != nil {
			t.Errorf("%#q: %v", pattern, err)
		} else if got := outline(p.Tree()); got != want {
			t.Errorf("%#q is %s, want %s", pattern, got, want)
		}
	}
}

func TestParseBooleanNames(t *testing.T) {
	p, err := ParseBoolean(`(?P<not>a)~(?P<x>b)(?<_y>(?P<z>c)&d)(e){0}`, 0)
	if want := []string{"", "not", "_y", ""}; err != nil || !slices.Equal(p.Names(), want) {
		t.Errorf("got %v, %v, want the names %q", p, err, want)
	}
}

func TestParseBooleanErrors(t *testing.T) {
	deep := strings.Repeat("~(", 1001) + strings.Repeat(")", 1001)
	half := strings.Repeat("~(a", 600) + strings.Repeat(")", 600)
	for pattern, want := range map[string]syntax.Error{
		`a~b`:       {Code: errBareTilde, Expr: `~b`},
		`~`:         {Code: errBareTilde, Expr: `~`},
		`~(?i)a`:    {Code: errBareTilde, Expr: `~(?i)a`},
		`&`:         {Code: errNoOperand, Expr: `&`},
		`a&`:        {Code: errNoOperand, Expr: `a&`},
		`a&&b`:      {Code: errNoOperand, Expr: `a&&b`},
		`(&a)`:      {Code: errNoOperand, Expr: `(&a)`},
		`a&*b`:      {Code: errNoOperand, Expr: `a&*b`},
		`a&+b&c`:    {Code: errNoOperand, Expr: `a&+b&c`},
		`a*?`:       {Code: errLazy, Expr: `*?`},
		`~((a+?))`:  {Code: errLazy, Expr: `+?`},
		`a{2,3}?&b`: {Code: errLazy, Expr: `{2,3}?`},
		`(?U)a?`:    {Code: errLazy, Expr: `??`},
		`~(a&b`:     {Code: syntax.ErrMissingParen, Expr: `~(a&b`},
		`a&\1`:      {Code: syntax.ErrInvalidEscape, Expr: `\1`},
		deep:        {Code: syntax.ErrNestingDepth, Expr: deep},
		half:        {Code: syntax.ErrNestingDepth, Expr: half},
	} {
		_, err := ParseBoolean(pattern, 0)
		if got, ok := errors.AsType[*syntax.Error](err); !ok || *got != want {
			t.Errorf("%.40q: got %.200v, want %.200v", pattern, err, &want)
		}
	}
	if _, err := ParseBoolean("a", POSIX); err == nil {
		t.Error("the POSIX flag was accepted")
	}
}

// FuzzParseBoolean checks that any pattern gives a tree that lowers or a clear
// error, and that one without operators means what it does in Go.
func FuzzParseBoolean(f *testing.F) {
	for _, seed := range []string{`/\*~((?s:.*)\*/(?s:.*))\*/`, `\b(\w{8,}&.*\d.*)\b`, `(?i)a&[]&-~]|\Q&`, `~(?P<n>[\x{26}-[:a:]&\pL){2}`, `[\046-\x7e[:^alpha:]]`} {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, pattern string, bits uint8) {
		flags := Flags(bits) & (IgnoreCase | Unicode)
		plain, plainErr := parseExtensions(pattern, flags, false) // which FuzzParser holds equal to Go's
		p, err := ParseBoolean(pattern, flags)
		if err != nil {
			if _, ok := errors.AsType[*syntax.Error](err); !ok {
				t.Fatalf("%#q: the error %v is a %T", pattern, err, err)
			}
			return
		}
		if plainErr != nil {
			t.Fatalf("%#q was accepted in spite of %v", pattern, plainErr)
		}
		if len(pattern) > 100 || strings.Count(pattern, "{") > 2 {
			return // too slow to write out
		}
		lowered, err := Lower(p, flags&Unicode != 0, 200)
		if err != nil {
			if !errors.Is(err, ErrTooManyStates) && !errors.Is(err, errTooLarge) {
				t.Fatalf("%#q: %v", pattern, err)
			}
			return
		}
		NewProgram(flags&Unicode != 0, lowered.Tree())
		if !strings.ContainsAny(pattern, "&~") && (outline(p.Tree()) != outline(plain.Tree()) || !slices.Equal(p.Names(), plain.Names())) {
			t.Fatalf("%#q is %s, but in Go's syntax %s", pattern, outline(p.Tree()), outline(plain.Tree()))
		}
	})
}
