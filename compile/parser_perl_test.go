package compile

import (
	"errors"
	"fmt"
	"reflect"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
)

func ExampleParse_perl() {
	p, _ := Parse(`(?x) (?<=\$) (?'amount' \d++)  # a price`, Perl)
	fmt.Printf("%q\n", p.Names())
	_, err := Parse(`(\w+) \1`, Perl)
	fmt.Println(err)
	// Output:
	// ["" "amount"]
	// backreference \1 at offset 6 is not supported: matching runs in linear time
}

func ExampleParseBasic() {
	p, _ := ParseBasic(`\(ab\)\{2\}(c)`, Unicode)
	fmt.Println(len(p.Names())-1, "group,", NewProgram(true, p.Tree()).Positions(), "positions")
	// Output: 1 group, 7 positions
}

func TestPerlTrees(t *testing.T) {
	for pattern, want := range map[string]string{
		`a(?=b)(?<!c|de)`:          `cat(a ahead(b) !behind(or(c de)))`,
		`(?!(a))(b)`:               `cat(!ahead(cat(a)) group2(b))`,
		`(?!(a*+))`:                `!ahead(cat(cat(star(a) !ahead(a))))`,
		`\Ga\Kb\Z`:                 "cat(start() a keep() b ahead(cat(opt(\n) look:8888)))",
		`(?=(a))(?>\1|b)`:          `cat(ahead(group1(a)) atomic(or(ref1() b)))`,
		`(?!(a)\1)`:                `!ahead(cat(group1(a) ref1()))`,
		`(a)(b)\g-2\g{2}\g1\g{-1}`: `cat(group1(a) group2(b) ref1() ref2() ref1() ref2())`,
		`\k<x>(a)(?'x'b)(?P=x)`:    `cat(ref2() group1(a) group2(b) ref2())`,
		`(?>a*ab)`:                 `atomic(cat(star(a) ab))`,
	} {
		p, err := Parse(pattern, Perl|Backtracking)
		if err != nil {
			t.Errorf("%#q: %v", pattern, err)
		} else if got := outline(p.Tree()); got != want {
			t.Errorf("%#q is %s, want %s", pattern, got, want)
		}
	}
}

func TestPerlRewrites(t *testing.T) {
	for pattern, same := range map[string]string{
		`\e\cA\cz\c?\u00e9\u{1F600}\o{101}\x9`: `\x1b\x01\x1a\x7fé😀A\t`,
		`\uD83D\uDE00\uD83D\u0041\é\E`:         `😀\x{d83d}Aé`,
		`[\b\1\e\u0041-\u0043\Q]-\E]`:          `[\x08\x01\x1bA-C\]\-]`,
		`\N{2}[^\H\x{a0}-\x{3000}]`:            `.{2}[\t ]`,
		"(?x) a b + ? # c\n [ ]\\ (?-x: )":     `ab+?   `,
		`a(?#b)+(?#)c`:                         `a+c`,
		`(?n)(a)(?'x'b)`:                       `a(?P<x>b)`,
		`\p{L&}\p{Script=Greek}\P{gc=Nd}`:      `\p{LC}\p{Greek}\P{Nd}`,
		`(?>a+)`:                               `a+(?!a)`,
		`\d?+`:                                 `\d|(?!\d)`,
		`(?U)a++`:                              `a+(?!a)`,
		`(?>ab|cd)`:                            `ab|cd`,
		`(?>\w+:)`:                             `\w+:`,
		`(?>.*?ab)`:                            `(?:(?!ab).)*ab`,
	} {
		p, err := Parse(pattern, Perl)
		want, wantErr := Parse(same, Perl)
		if err != nil || wantErr != nil {
			t.Errorf("%#q: %v, %v", pattern, err, wantErr)
		} else if outline(p.Tree()) != outline(want.Tree()) || !slices.Equal(p.Names(), want.Names()) {
			t.Errorf("%#q is %s, want %s", pattern, outline(p.Tree()), outline(want.Tree()))
		}
	}
}

func TestPerlRefusals(t *testing.T) {
	for pattern, want := range map[string]string{
		`(a)\1`:            `backreference \1 at offset 3`,
		`é\k<x>`:           `backreference \k<x> at offset 2`,
		`(?P<x>a)(?P=x)b`:  `backreference (?P=x) at offset 8`,
		`\g{-1}`:           `backreference \g{-1} at offset 0`,
		`a(?R)b`:           `recursion (?R) at offset 1`,
		`(a(?-1))`:         `recursion (?-1) at offset 2`,
		`\g<x>`:            `recursion \g<x> at offset 0`,
		`(a)?(?(1)b)`:      `conditional (?( at offset 4`,
		`x(?>a*ab)`:        `atomic group (?> at offset 1`,
		`(?:a|)*+`:         `possessive repeat *+ at offset 6`,
		`(?=a(b))`:         `capturing group ( at offset 4`,
		`(?<=(?<x>a))`:     `capturing group (?<x> at offset 4`,
		`(?=a\K)`:          `reset \K at offset 4`,
		`\Gx(?=a*\G)`:      `anchor \G at offset 8`,
		`(?=\G(?!\G))`:     `anchor \G at offset 8`,
		`(?=\G)(?<=\Ga)b*`: `anchor \G at offset 10`,
		`(?>a+\Gb|a)`:      `anchor \G at offset 5`,
		`a(*SKIP)`:         `verb (*SKIP) at offset 1`,
		`(?|a)`:            `branch reset (?| at offset 0`,
		`\N{DASH}`:         `named character \N{DASH} at offset 0`,
	} {
		_, err := Parse(pattern, Perl)
		if !errors.Is(err, errors.ErrUnsupported) || !strings.HasPrefix(err.Error(), want+" is not supported: ") {
			t.Errorf("%#q: got %v, want a refusal of %s", pattern, err, want)
		}
	}
}

func TestPerlErrors(t *testing.T) {
	doubling := strings.Repeat("(?>", 40) + "a" + strings.Repeat("+|ab)", 40)
	for pattern, want := range map[string]syntax.ErrorCode{
		`a{65535}`: "", `(?:a{1000}){1000}`: "", `a{0,65535}+`: "",
		`a{65536}`: syntax.ErrInvalidRepeatSize, `(?:a{65535}){65535}`: syntax.ErrLarge, doubling: syntax.ErrLarge,
		`a*+*`: syntax.ErrInvalidRepeatOp, `(?#a`: syntax.ErrMissingParen, `(?=a`: syntax.ErrMissingParen,
		`\u12`: syntax.ErrInvalidEscape, `\cé`: syntax.ErrInvalidEscape, `\y`: syntax.ErrInvalidEscape, `[\K]`: syntax.ErrInvalidEscape,
		`(a)\2`: errNoSuchGroup, `\g{-1}(a)`: errNoSuchGroup, `(a)\k<x>`: errNoSuchGroup, `\g0`: errNoSuchGroup,
	} {
		_, err := Parse(pattern, Perl|Backtracking)
		if e, ok := errors.AsType[*syntax.Error](err); ok && e.Code != want || !ok && (err != nil || want != "") {
			t.Errorf("%.40q: got %.200v, want %q", pattern, err, want)
		}
	}
}

func TestLowerRefusesWhatIsNotLinear(t *testing.T) {
	for _, pattern := range []string{`(?=(a))`, `(?<!\Ga*)`, `(?=(?!\G))`, `(?<=\G.)a+`, `(a)\1`, `(?>a*a)`} {
		p, err := Parse(pattern, Perl|Backtracking)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := Lower(p, false, 0); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%#q: got %v", pattern, err)
		}
	}
}

// checkOperators fails on what the flags and the enclosing lookarounds rule out.
func checkOperators(t *testing.T, e *Expr, flags Flags, inLookaround bool) {
	t.Helper()
	backtracks := e.Op == OpBackref || e.Op == OpAtomic || e.Op == OpGroup && inLookaround
	if backtracks && flags&Backtracking == 0 || e.Op == OpKeep && inLookaround {
		t.Fatalf("the tree has %s", outline(e))
	}
	for _, sub := range e.Sub {
		checkOperators(t, sub, flags, inLookaround || e.Op == OpLookahead || e.Op == OpLookbehind)
	}
}

// FuzzPerl checks that any pattern gives a sound tree or a clear error, and
// that the flag Perl leaves those of Go's syntax alone.
func FuzzPerl(f *testing.F) {
	f.Fuzz(func(t *testing.T, pattern string, bits uint8) {
		flags := Flags(bits) &^ (POSIX | Perl)
		plain, plainErr := parseExtensions(pattern, flags, false)
		p, err := Parse(pattern, flags|Perl)
		if plainErr == nil && (err != nil || countNodes(p.tree) < 1000 && !reflect.DeepEqual(p, plain)) {
			t.Fatalf("%#q changes with the flag Perl: %v", pattern, err)
		}
		if _, ok := errors.AsType[*syntax.Error](err); ok || errors.Is(err, errors.ErrUnsupported) {
			return
		}
		if err != nil {
			t.Fatalf("%#q: the error %v is a %T", pattern, err, err)
		}
		checkOperators(t, p.tree, flags, false)
		if _, err := Lower(NewPattern(p.tree, p.names), false, 0); err != nil && (p.regular || !errors.Is(err, errors.ErrUnsupported)) {
			t.Fatalf("%#q: %v", pattern, err)
		}
	})
}
