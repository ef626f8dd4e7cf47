package compile

import (
	"errors"
	"strings"
	"testing"
)

func TestPOSIXTrees(t *testing.T) {
	for _, test := range []struct{ basic, extended, want string }{
		{`\(ab\|c\)\{2\}`, `(ab|c){2}`, `cat(group1(or(ab c)) group1(or(ab c)))`},
		{`*a+(b)`, `\*a\+\(b)`, `*a+(b)`},
		{`a^$b\?`, `a\^\$b{,1}`, `cat(a^$ opt(b))`},
		{`[]\[.-.]]`, `[]\[=-=]]`, `"--\\]"`},
		{`\(a*\)\1`, `(a*)\1`, `cat(group1(star(a)) ref1())`},
	} {
		basic, err1 := ParseBasic(test.basic, Backtracking)
		extended, err2 := ParseExtended(test.extended, Backtracking)
		if err := errors.Join(err1, err2); err != nil {
			t.Errorf("%#q: %v", test.basic, err)
		} else if a, b := outline(basic.Tree()), outline(extended.Tree()); a != test.want || b != test.want {
			t.Errorf("%#q is %s and %#q is %s, want %s", test.basic, a, test.extended, b, test.want)
		}
	}
}

func TestPOSIXErrors(t *testing.T) {
	for pattern, want := range map[string]string{
		`(a)\1`: `backreference \1 at offset 3 is not supported`, `(?=a)`: "lookahead (?= at offset 0", `x[^b-ac]y`: "invalid range end in [^b-ac]",
		`[[:word:]]`: "invalid character class name", `[:space:]`: "syntax is [[:space:]]", `[a`: "unmatched [", `(a`: "unmatched (",
		`a{2,1}`: "invalid count {2,1}", `a{32768}`: "above the limit", `(a{9999}){9999}`: "too large", `a\`: "trailing backslash", "\xff": "UTF-8",
	} {
		if _, err := ParseExtended(pattern, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%#q: got %v, want %s", pattern, err, want)
		}
	}
}

// FuzzPOSIX checks that any pattern gives an error or a well-formed tree. The
// command's tests hold the meaning against GNU grep and regexp.
func FuzzPOSIX(f *testing.F) {
	f.Fuzz(func(t *testing.T, pattern string, flags uint8) {
		for _, parse := range []func(string, Flags) (*Pattern, error){ParseBasic, ParseExtended} {
			if p, err := parse(pattern, Flags(flags)); err == nil {
				if _, err := Lower(NewPattern(p.tree, p.names), false, 0); err != nil && (p.regular || !errors.Is(err, errors.ErrUnsupported)) {
					t.Fatalf("%#q: %v", pattern, err)
				}
			}
		}
	})
}
