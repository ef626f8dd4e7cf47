package capture

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/scan"
)

func newTable(t *testing.T, pattern string, budget int) *Table {
	t.Helper()
	p, err := compile.Parse(pattern, 0)
	if err != nil {
		t.Fatal(err)
	}
	prog := compile.NewProgram(false, p.Tree())
	return New(prog, scan.NewClasses(prog, false), scan.NewBudget(budget, nil))
}

// findAll returns what regexp's FindAllStringSubmatchIndex does, and the bytes read for it.
func findAll(t *Table, text string, slots int, longest bool) (all [][]int, read int) {
	var failed Failed
	for at, last := 0, -1; at <= len(text); {
		loc := make([]int, slots)
		r := t.Walk(text, &Query{From: at, Until: len(text), Limit: len(text), Longest: longest}, &failed, loc)
		read += r.Reached - at
		if r.End < 0 {
			break
		}
		loc[0], loc[1] = r.Start, r.End
		if r.End != last {
			all = append(all, loc)
		}
		at, last = r.End, r.End
		if r.Start == r.End {
			_, width := utf8.DecodeRuneInString(text[at:])
			at += max(width, 1)
		}
	}
	return all, read
}

// The matches are long enough for the log to be compacted, and the budgets leave
// no table, one that is flushed in the middle of a walk, and one that is not.
func TestLongWalks(t *testing.T) {
	g, n := gen.New(1), 3*longLog
	if testing.Short() {
		n = longLog + 100
	}
	text := g.Word("ab", n, n) + "c" + g.Word("abя ", n, n)
	for _, pattern := range []string{
		`(?:(a)|(b))*(c)(.*)`, `([ab]*)a([ab]{5})(c?)`, `(a)(?:(?:(a)|(b))*(d))?`, `(?:(((a)))?(((b)))?c?)*(я)`, `(.*?)(c)((\S*) )*`,
	} {
		for _, longest := range []bool{false, true} {
			oracle := regexp.MustCompile(pattern)
			if longest {
				oracle.Longest()
			}
			want := oracle.FindAllStringSubmatchIndex(text, 20)
			for _, budget := range []int{0, 2 << 10, 1 << 20} {
				got, _ := findAll(newTable(t, pattern, budget), text, len(want[0]), longest)
				if !slices.EqualFunc(got[:min(len(got), 20)], want, slices.Equal) {
					t.Errorf("%#q, longest %v, budget %d: got %.20v, want %v", pattern, longest, budget, got, want)
				}
			}
		}
	}
}

func TestFailedThreadsAreNotFollowedAgain(t *testing.T) {
	const n = 3000
	for _, pattern := range []string{`.*[^A-Z]|[A-Z]`, `A(?:(?:AAA)*b)?`, `A(?:A*b|A*c)??`, `(?:A*b)?`} {
		for _, budget := range []int{0, 1 << 20} {
			all, read := findAll(newTable(t, pattern, budget), strings.Repeat("A", n), 2, false)
			if len(all) < n || read > 12*n {
				t.Errorf("%#q, budget %d: %d matches in %d bytes, after reading %d", pattern, budget, len(all), n, read)
			}
		}
	}
}

func TestFullTableIsFlushedOncePaidFor(t *testing.T) {
	const budget = 8 << 10
	table, text := newTable(t, `([ab]*)a([ab]{12})`, budget), gen.New(1).Word("ab", 200, 200)
	q := Query{Limit: len(text), Anchored: true, MayDecline: true}
	for flushes := 0; flushes < 2; _, flushes = table.Stats() {
		if r := table.Walk(text, &q, nil, nil); r.End != Declined {
			t.Fatalf("200 states fit in %d bytes: %+v", budget, r)
		}
		if used := table.share.Budget.Used(); used > budget {
			t.Fatalf("the table holds %d bytes", used)
		}
		table.Declined(1 << 20)
	}
}

// How a run is read changes once some have been measured, and again if they grow.
func TestRunsOfChangingLength(t *testing.T) {
	const pattern = `^([^;]*);(\S*) (.*?)$`
	table, oracle := newTable(t, pattern, 1<<20), regexp.MustCompile(pattern)
	g := gen.New(1)
	for _, length := range []int{3, 40, 2, 2 * plainStretch, 40} {
		for range 3 * measuredRuns {
			text := g.Word("abcé ", 0, length) + ";" + g.Word("xyz;я", 0, length) + " " + g.Word("ab; ", 0, length)
			got := make([]int, 8)
			r := table.Walk(text, &Query{Limit: len(text), Anchored: true}, nil, got)
			got[0], got[1] = r.Start, r.End
			if want := oracle.FindStringSubmatchIndex(text); !slices.Equal(got, want) {
				t.Fatalf("%q: got %v, want %v", text, got, want)
			}
		}
	}
}
