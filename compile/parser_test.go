package compile

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/glush/glush/compile/internal/runeset"
)

// submatches runs Pike's algorithm from the start of text, and returns the
// slots of the preferred match.
func submatches(prog *Program, groups int, text []rune) (best []int) {
	type thread struct {
		at    Junction
		slots []int
	}
	threads, w, before := []thread{{prog.First(), slices.Repeat([]int{-1}, 2*groups)}}, prog.NewWalker(), prog.alphabet.Kind(NoRune)
	for i := 0; len(threads) > 0; i++ {
		class, next := int32(NoRune), []thread(nil)
		if i < len(text) {
			class = prog.alphabet.Class(text[i])
		}
		w.Reset()
	step:
		for _, t := range threads {
			for _, pos := range w.Walk(nil, t.at, Between(before, prog.alphabet.Kind(class))) {
				slots := slices.Clone(t.slots)
				for _, slot := range w.Marks([]int32{1}, pos) {
					slots[slot] = i
				}
				if int(pos) >= prog.Positions() {
					best = slots
					break step
				} else if prog.Reads(pos, class) {
					next = append(next, thread{prog.Follow(pos), slots})
				}
			}
		}
		threads, before = next, prog.alphabet.Kind(class)
	}
	return best
}

// checkParser holds our parser equal to regexp/syntax, short of their limits on size.
func checkParser(t *testing.T, pattern string, flags Flags) {
	t.Helper()
	want, wantErr := Parse(pattern, flags)
	got, err := parseExtensions(pattern, flags, false)
	if e, ok := errors.AsType[*syntax.Error](wantErr); ok && (e.Code == syntax.ErrLarge || e.Code == syntax.ErrNestingDepth) {
		return
	}
	if !reflect.DeepEqual(err, wantErr) || err == nil && !slices.Equal(got.Names(), want.Names()) {
		t.Fatalf("%q: got %v, %v, want %v, %v", pattern, got, err, want, wantErr)
	}
	if err != nil || countNodes(want.Tree()) > 500 {
		return
	}
	if perl, err := Parse(pattern, flags|Perl|Backtracking); err != nil || !reflect.DeepEqual(perl, got) {
		t.Fatalf("%q changes with the flag Perl: %v", pattern, err)
	}
	a, b := NewProgram(false, got.Tree()), NewProgram(false, want.Tree())
	letters, rng := slices.Concat(a.alphabet.sample, b.alphabet.sample), rand.New(rand.NewPCG(1, 2))
	for range 60 {
		text := make([]rune, rng.IntN(6))
		for i := range text {
			text[i] = letters[rng.IntN(len(letters))]
		}
		if x, y := submatches(a, len(got.names), text), submatches(b, len(got.names), text); !slices.Equal(x, y) {
			t.Fatalf("%q on %q: got %v, want %v", pattern, string(text), x, y)
		}
	}
}

func TestParserAgreesWithRegexpSyntax(t *testing.T) {
	common := strings.Fields(`a a ab b A k | | | (a|ab) (?:a|) (b*) (?:ab) * + ? *? {2} {0,2} {1,}? {0} . ^ $ \b [ab] \w (?i) (?:a|b|ab) (?:(?:a|b)|)`)
	rare := append(strings.Fields(`( ) ( ) (?: (?i: (?-i) (?sm) (?U) (?- (? (?P<n> (?<n (?P [ ] [ ] [^ - - [:alpha:] [:^upper:] [: :] \ \Q \E \d \W \S \B \A \z \C
		\pL \P{Lu} \p{^greek} \p{ \p \p{Zl} \x \x4 \x{ \x{10ffff} \0 \1 \18 \777 \_ \n \e 0 1 { } , {01} {999} {1001} {2,1} é ſ [Aa] [^\n] &`), "\xff", "\ufffd")
	rng := rand.New(rand.NewPCG(11, 3))
	for i := range 20_000 {
		var pattern string
		for range 1 + rng.IntN(8) {
			from := [][]string{common, common, rare, rare}[rng.IntN(2+i%3)]
			pattern += from[rng.IntN(len(from))]
		}
		checkParser(t, []string{pattern, "(?:" + pattern + ")*", "[" + pattern + "]"}[i%5%3], Flags(i)&IgnoreCase)
	}
}

func FuzzParser(f *testing.F) {
	f.Fuzz(func(t *testing.T, pattern string, flags uint8) { checkParser(t, pattern, Flags(flags)&IgnoreCase) })
}

func TestUnicodeClasses(t *testing.T) {
	for pattern, text := range map[string]string{`[A-[:x:]\d`: "A5", `[A-[:x:]\d$`: "x٥", `[^\W\d]\s\Q\d`: "é\u2003\\d", `(?i)\w\W`: "ſ-"} {
		p, err := Parse(pattern, Unicode)
		if err != nil || submatches(NewProgram(true, p.Tree()), 1, []rune(text)) == nil {
			t.Errorf("%#q does not match %q: %v", pattern, text, err)
		}
	}
	if word := runeset.Word(); !slices.Equal(word, word.Folded(unicode.MaxRune)) {
		t.Error(`\w is not closed under case folding`)
	}
}
