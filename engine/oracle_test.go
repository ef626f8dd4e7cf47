package engine

// This file holds a Regexp to what package regexp says, in every configuration.

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/plan"
)

type configuration struct {
	name string
	Options
}

// configurations force each matcher in turn. None may change an answer.
var configurations = []configuration{
	{"default", Options{}},
	{"eager", Options{eager: true}},
	{"no prefilter", Options{eager: true, Disable: Prefilter}},
	{"NFA", Options{Disable: DFA | Prefilter}},
	{"NFA and prefilter", Options{eager: true, Disable: DFA}},
	{"DFA", Options{eager: true, Disable: NFA | Prefilter}},
	{"DFA and prefilter", Options{Disable: NFA}},
	{"flushing DFA", Options{eager: true, Disable: NFA | Prefilter, CacheBudget: 1}},
	{"small cache", Options{eager: true, CacheBudget: 4 << 10}},
	{"words", Options{force: plan.Words}},
	{"literals", Options{eager: true, force: plan.Literals}},
	{"guarded", Options{eager: true, force: plan.Guarded}},
	{"leading", Options{eager: true, force: plan.Leading}},
	{"cached", Options{eager: true, force: plan.Cached}},
	{"prefiltered", Options{eager: true, force: plan.Prefiltered}},
	{"interleaved", Options{eager: true, force: plan.Interleaved}},
	{"forward", Options{eager: true, force: plan.Forward}},
	{"linear", Options{eager: true, force: plan.Linear}},
	{"linear without a table", Options{eager: true, force: plan.Linear, CacheBudget: 1}},
	{"tagged", Options{eager: true, force: plan.Tagged}},
	{"tagged, small cache", Options{eager: true, force: plan.Tagged, CacheBudget: 2 << 10}},
	{"dense", Options{eager: true, force: plan.Dense}},
	{"runs", Options{eager: true, force: plan.Runs}},
	{"backward", Options{eager: true, force: plan.Backward}},
	{"backtracker", Options{price: 1 << 18}},
	{"early hand-over", Options{price: 12}},
	{"late hand-over", Options{price: 400}},
}

// A variant is a pattern compiled in one configuration.
type variant struct {
	*Regexp
	name string
}

// variants compiles the pattern in each configuration, with the meaning that o gives it.
func variants(t testing.TB, pattern string, o Options) []variant {
	t.Helper()
	all := make([]variant, len(configurations))
	for i, c := range configurations {
		o.eager, o.force, o.price, o.Disable, o.CacheBudget = c.eager, c.force, c.price, c.Disable, c.CacheBudget
		re, err := CompileWith(pattern, o)
		if err != nil {
			t.Fatalf("%#q: %v", pattern, err)
		}
		all[i] = variant{re, fmt.Sprintf("%#q, %s %+v", pattern, c.name, o)}
	}
	return all
}

// An oracle knows the right answers for a pattern and the options that affect
// its meaning. With Unicode, it is right only where that makes no difference.
type oracle struct {
	*regexp.Regexp
	later   *regexp.Regexp // any one rune, then the pattern as group 2; may be nil
	bytes   bool
	newline bool // a match may have a '\n' in it
}

func newOracle(pattern string, o Options) (*oracle, error) {
	mode, compile := syntax.Perl, regexp.Compile
	if o.Syntax == POSIXSyntax {
		mode, compile = syntax.POSIX, regexp.CompilePOSIX
	}
	if o.IgnoreCase {
		mode |= syntax.FoldCase
	}
	tree, err := syntax.Parse(pattern, mode)
	if err != nil {
		return nil, err
	}
	switch {
	case o.IgnoreCase && o.Syntax == POSIXSyntax:
		pattern, compile = tree.String(), regexp.Compile
	case o.IgnoreCase:
		pattern = "(?i)" + pattern
	}
	r := &oracle{bytes: o.Bytes, newline: readsNewline(tree)}
	r.Regexp, err = compile(pattern)
	if err != nil {
		return nil, err
	}
	r.later, _ = compile(`(.|\n)(` + pattern + `)`) // fails after an open \Q
	if o.longest() {
		r.Longest()
		if r.later != nil {
			r.later.Longest()
		}
	}
	return r, nil
}

func readsNewline(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpAnyChar:
		return true
	case syntax.OpLiteral:
		return slices.Contains(re.Rune, '\n')
	case syntax.OpCharClass:
		i, exact := slices.BinarySearch(re.Rune, '\n')
		return exact || i%2 == 1
	}
	return slices.ContainsFunc(re.Sub, readsNewline)
}

// answers are the right ones for a text.
type answers struct {
	text     string
	limit    int           // on the number of matches, or -1
	matches  [][]int       // with their groups
	from     map[int][]int // the first match from each of some offsets
	anchored map[int][]int // the match at each of those, unless from tells
	lines    bool          // the pattern is one that Lines is meant for
}

func (r *oracle) answer(text string, limit int) answers {
	if r.bytes {
		latin1 := make([]rune, len(text))
		for i, b := range []byte(text) {
			latin1[i] = rune(b)
		}
		wide := *r
		wide.bytes = false
		return wide.answer(string(latin1), limit).translate(text, func(rune) int { return 1 })
	}
	a := answers{text: text, limit: limit, matches: r.FindAllStringSubmatchIndex(text, limit), from: map[int][]int{}}
	if len(a.matches) != limit {
		a.limit, a.lines = -1, !r.newline
	}
	// Try three offsets, spread over the text.
	next := 0
	for before := range text {
		if before < next || r.later == nil {
			continue
		}
		next = before + 1 + len(text)*2/5
		_, size := utf8.DecodeRuneInString(text[before:])
		loc := r.later.FindStringSubmatchIndex(text[before:])
		if loc != nil {
			loc = moved(loc[4:], func(at int) int { return before + at })
		}
		a.from[before+size] = loc
	}
	return a
}

func moved(loc []int, move func(int) int) []int {
	loc = slices.Clone(loc)
	for i, at := range loc {
		if at >= 0 {
			loc[i] = move(at)
		}
	}
	return loc
}

// translate returns the answers for a text that has, for each rune of the old
// one, a character of the given size.
func (a answers) translate(text string, size func(rune) int) answers {
	offsets := make([]int, len(a.text)+1)
	end := 0
	for at, r := range a.text {
		offsets[at] = end
		end += size(r)
	}
	offsets[len(a.text)] = end
	move := func(at int) int { return offsets[at] }
	b := answers{text: text, limit: a.limit, lines: a.lines, from: map[int][]int{}}
	for _, loc := range a.matches {
		b.matches = append(b.matches, moved(loc, move))
	}
	for at, loc := range a.from {
		b.from[move(at)] = moved(loc, move)
	}
	return b
}

// matchingLines returns the lines that have a match, for a pattern that cannot match '\n'.
func (a answers) matchingLines() (lines [][]int) {
	start, rest := 0, a.matches
	for line := range strings.Lines(a.text) {
		end := start + len(strings.TrimSuffix(line, "\n"))
		if len(rest) > 0 && rest[0][1] <= end {
			lines = append(lines, []int{start, end})
		}
		for len(rest) > 0 && rest[0][1] <= end {
			rest = rest[1:]
		}
		start += len(line)
	}
	return lines
}

// differ tries each way into the matcher and describes the first wrong answer.
func (a answers) differ(re *Regexp) (problem string) {
	expect := func(call string, got, want []int) {
		if problem == "" && !slices.Equal(got, want) {
			problem = fmt.Sprintf("%s = %v, want %v", call, got, want)
		}
	}
	expectAll := func(call string, got, want [][]int) {
		for i := range max(len(got), len(want)) {
			if g, w := item(got, i), item(want, i); !slices.Equal(g, w) {
				expect(fmt.Sprintf("%s[%d]", call, i), g, w)
				return
			}
		}
	}
	var spans [][]int
	for _, loc := range a.matches {
		spans = append(spans, loc[:2])
	}
	text, first := a.text, item(a.matches, 0)
	if re.MatchString(text) != (first != nil) {
		return fmt.Sprint("MatchString = ", first == nil)
	}
	expect("FindStringIndex", re.FindStringIndex(text), item(spans, 0))
	expect("FindStringSubmatchIndex", re.FindStringSubmatchIndex(text), first)
	expectAll("FindAllStringIndex", re.FindAllStringIndex(text, a.limit), spans)
	expectAll("FindAllStringSubmatchIndex", re.FindAllStringSubmatchIndex(text, a.limit), a.matches)
	if a.limit < 0 {
		expect("CountString", []int{re.CountString(text)}, []int{len(spans)})
	}
	for at, want := range a.from {
		// Ask for all the groups, or for only some.
		got := make([]int, re.slots()-2*(at%len(re.names)))
		if want != nil {
			want = want[:len(got)]
		}
		if !re.FindStringAt(text, at, got) {
			got = nil
		}
		expect(fmt.Sprint("FindStringAt ", at), got, want)
		if want, known := a.anchored[at]; known {
			expect(fmt.Sprint("MatchStringAt ", at), matchAt(re, text, at, re.slots()), want)
			continue
		}
		if want != nil && want[0] != at {
			expect(fmt.Sprint("MatchStringAt ", want[0]), matchAt(re, text, want[0], len(want)), want)
			want = nil
		}
		expect(fmt.Sprint("MatchStringAt ", at), matchAt(re, text, at, max(len(want), 2)), want)
	}
	if a.lines {
		var got [][]int
		for start, end := range re.Lines([]byte(text)) {
			got = append(got, []int{start, end})
		}
		expectAll("Lines", got, a.matchingLines())
	}
	if problem == "" && re.MatchReader(strings.NewReader(text)) != (first != nil) {
		return fmt.Sprint("MatchReader = ", first == nil)
	}
	expect("FindReaderIndex", re.FindReaderIndex(strings.NewReader(text)), item(spans, 0))
	expect("FindReaderSubmatchIndex", re.FindReaderSubmatchIndex(strings.NewReader(text)), first)
	return problem
}

func matchAt(re *Regexp, text string, at, slots int) []int {
	loc := make([]int, slots)
	if !re.MatchStringAt(text, at, loc) {
		return nil
	}
	return loc
}

func item(list [][]int, i int) []int {
	if i < len(list) {
		return list[i]
	}
	return nil
}

// check stops the test if a variant gives a wrong answer.
func (a answers) check(t testing.TB, all []variant) {
	t.Helper()
	for _, v := range all {
		if problem := a.differ(v.Regexp); problem != "" {
			t.Fatalf("%s\ntext of %d bytes: %.500q\n%s", v.name, len(a.text), a.text, problem)
		}
	}
}

// compare checks a pattern on the texts in turn, so that later ones meet warm caches.
func compare(t testing.TB, pattern string, o Options, texts ...string) {
	t.Helper()
	r, err := newOracle(pattern, o)
	if err != nil {
		t.Fatalf("%#q: %v", pattern, err)
	}
	all := variants(t, pattern, o)
	for _, text := range texts {
		r.answer(text, -1).check(t, all)
	}
}
