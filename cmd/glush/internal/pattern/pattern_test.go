package pattern

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func compileOne(text string, opt Options) (*Matcher, error) {
	opt.Offsets = true
	return Compile(Query{Any: []Source{{Text: text}}}, opt)
}

func matchesIn(m *Matcher, line string) [][]int {
	var all [][]int
	c := m.Cursor()
	c.Search([]byte(line))
	for loc := c.Next(); loc != nil; loc = c.Next() {
		all = append(all, slices.Clone(loc))
	}
	return all
}

// checkLines holds a search of the whole text equal to a search of each line.
func checkLines(t *testing.T, m *Matcher, text string) {
	t.Helper()
	var got, want []int
	start := 0
	for line := range strings.Lines(text) {
		content := strings.TrimSuffix(line, "\n")
		if matchesIn(m, content) != nil {
			want = append(want, start, start+len(content))
		}
		start += len(line)
	}
	for start, end := range m.Cursor().Lines([]byte(text), new([]byte)) {
		got = append(got, start, end)
	}
	if !slices.Equal(got, want) {
		t.Errorf("lines of %q: got %v, want %v", text, got, want)
	}
}

func checkMatches(t *testing.T, m *Matcher, re *regexp.Regexp, text string) {
	t.Helper()
	for line := range strings.SplitSeq(text, "\n") {
		if got, want := matchesIn(m, line), re.FindAllStringIndex(line, -1); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s in %q: got %v, want %v", re, line, got, want)
		}
	}
}

const seedText = "ab a\r\n\r\n\naab-é\xff\nb\r"

// Any pattern gives an error or a matcher that keeps within lines.
func FuzzTranslate(f *testing.F) {
	for _, p := range []string{"", `\(a\|b\)*$`, "(a|b){,2}[^a]", `\<\w+\>`, "[[:alpha:]-]", `a\s*b`, "^$", `\B`, "~(a)&.*b", `\Qé\E[é]`, "a\nab", `[^\r]$`, "\xff"} {
		for mode := range 10 {
			f.Add(p, seedText, uint8(mode*13))
		}
	}
	f.Fuzz(func(t *testing.T, text, subject string, mode uint8) {
		opt := Options{Syntax: Syntax(mode&7) % 5, IgnoreCase: mode&8 != 0, WholeWords: mode&16 != 0, WholeLines: mode&32 != 0, Bytes: mode&64 != 0, CRLF: mode&128 == 0, MaxStates: 500}
		if len(text) > 40 || regexp.MustCompile(`\d{3}`).MatchString(text) {
			t.Skip("may be slow")
		}
		if m, err := compileOne(text, opt); err == nil {
			checkLines(t, m, subject)
		}
	})
}

// Where an extended expression means the same to regexp, both find the same,
// and so does the basic expression that spells it.
func FuzzPOSIX(f *testing.F) {
	for _, p := range []string{"a|ab", "(a|b)+a?", "^a*$", "[^a]{1,2}", "(a*)*b", "é."} {
		f.Add(p, seedText)
	}
	differs := regexp.MustCompile(`[\\\n]|\[[:.=]|\{[^1-9]|,[^1-9]|\d\d|-|\(\?|[$^][*+?{]`)
	f.Fuzz(func(t *testing.T, text, subject string) {
		re, err := regexp.CompilePOSIX(text)
		if err != nil || len(text) > 40 || differs.MatchString(text) {
			t.Skip()
		}
		m, err := compileOne(text, Options{Syntax: Extended})
		if err != nil {
			t.Fatal(err)
		}
		checkMatches(t, m, re, subject)
		if !strings.ContainsAny(text, "[{^$") {
			m, err := compileOne(regexp.MustCompile(`[()|+?]`).ReplaceAllString(text, `\$0`), Options{Syntax: Basic})
			if err != nil {
				t.Fatal(err)
			}
			checkMatches(t, m, re, subject)
		}
	})
}

// A trie finds what the plain union of its words finds.
func FuzzWords(f *testing.F) {
	f.Add("aab-\na\nab\naab\né\nè\nab", seedText, false)
	f.Add("AB\n\nÉ\nk", seedText+"\u212a", true)
	f.Fuzz(func(t *testing.T, list, subject string, fold bool) {
		if !utf8.ValidString(list) {
			t.Skip()
		}
		expr := strings.ReplaceAll(regexp.QuoteMeta(list), "\n", "|")
		if fold {
			expr = "(?i)" + expr
		}
		re := regexp.MustCompile(expr)
		m, err := compileOne(regexp.QuoteMeta(list), Options{IgnoreCase: fold})
		if err != nil {
			t.Fatal(err)
		}
		checkMatches(t, m, re, subject)
		re.Longest()
		m, err = compileOne(list, Options{Syntax: Fixed, IgnoreCase: fold})
		if err != nil {
			t.Fatal(err)
		}
		checkMatches(t, m, re, subject)
	})
}

func TestListsKeepTheirOrderOfPreference(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 6))
	random := func(n int, from ...string) (s string) {
		for range n {
			s += from[rng.IntN(len(from))]
		}
		return s
	}
	for range 1000 {
		list := make([]string, 1+rng.IntN(6))
		for i := range list {
			list[i] = random(rng.IntN(5), "a", "a", "b", "B", "é", ".", "a?", "b*?", "(a|ab)")
		}
		opt, flags := Options{IgnoreCase: rng.IntN(2) == 0}, ""
		if opt.IgnoreCase {
			flags = "(?i)"
		}
		m, err := compileOne(strings.Join(list, "\n"), opt)
		if err != nil {
			t.Fatal(err)
		}
		checkMatches(t, m, regexp.MustCompile(flags+"(?:"+strings.Join(list, ")|(?:")+")"), random(30, "a", "a", "b", "B", "é", "É"))
	}
}

func TestShortAndLongLinesHaveTheSameMatches(t *testing.T) {
	for _, expr := range []string{"a*", "é|", `\bb`, "^a|b$"} {
		m, err := compileOne(expr, Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkMatches(t, m, regexp.MustCompile(expr), "aab é b\n"+strings.Repeat("aab é b", shortLine))
	}
}
