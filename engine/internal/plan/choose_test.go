package plan

import (
	"strconv"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
)

func newMatcher(t testing.TB, pattern string, cfg Config) *Matcher {
	t.Helper()
	p, err := compile.Parse(pattern, compile.Perl)
	if err != nil {
		t.Fatal(err)
	}
	return New(cfg, p)
}

// numbers returns an alternation of n numbers.
func numbers(n int) string {
	list := make([]string, n)
	for i := range list {
		list[i] = strconv.Itoa(10_000 + i*7919%100_003)
	}
	return strings.Join(list, "|")
}

// TestChoices holds typical patterns to the strategy that a long text gets, and
// to a part of the required literal. It fails if a prefilter stops being chosen.
func TestChoices(t *testing.T) {
	for _, c := range []struct {
		pattern  string
		strategy Strategy
		literal  string
	}{
		{`Sherlock Holmes`, Literals, "Sherlock"},
		{`Шерлок`, Literals, ""},
		{`(?i)holm`, Literals, "[Hh]"},
		{`GET|POST|DELETE`, Literals, "POST"},
		{`[0-9a-f]{32}`, Literals, ""},
		{`\d{3}-\d{4}`, Literals, "-"},
		{strings.Repeat("long ", 10), Words, ""},
		{`(?i)\b(` + numbers(1000) + `)\b`, Words, ""},
		{`x(?:` + numbers(1000) + `)\d+`, Prefiltered, ""},
		{`^\d+$`, Anchored, ""},
		{`^GET /`, Anchored, ""},
		{`\A\s*#`, Anchored, ""},
		{`^(\w+)@(\w+)\.com$`, Anchored, ""},
		{`^a|^b`, Anchored, ""},
		{`\.go$`, Backward, ".go"},
		{`\s+$`, Backward, ""},
		{`(\d+)\z`, Backward, ""},
		{`\.(jpe?g|png|gif)$`, Backward, ""},
		{`error: .*`, Prefiltered, "error: "},
		{`\bfunc\b`, Prefiltered, "func"},
		{`(?i)\bselect\b.*\bfrom\b`, Prefiltered, ""},
		{`\w+@\w+\.com`, Prefiltered, ""},
		{`[a-z]+ing\b`, Prefiltered, "ing"},
		{`https?://\S+`, Prefiltered, "http"},
		{`"[^"]*"`, Prefiltered, `"`},
		{`(?m)^import `, Prefiltered, "import "},
		{`(?m);$`, Prefiltered, ";"},
		{`\d+\.\d+\.\d+\.\d+`, Prefiltered, "."},
		{`AKIA[0-9A-Z]{16}\b`, Prefiltered, "AKIA"},
		{`(?s)/\*.*?\*/`, Prefiltered, "*"},
		{`<(\w+)[^>]*>`, Prefiltered, ""},
		{`(TODO|FIXME)\(\w+\)`, Prefiltered, ""},
		{`Holmes.{0,25}Watson|Watson.{0,25}Holmes`, Prefiltered, "prefix"},
		{`\b[A-Za-z]{12,}\b`, Prefiltered, ""},
		{`(\w+)=(\d+)`, Prefiltered, "="},
		{`(?<!\w)foo(?!\w)`, Guarded, "foo"},
		{`Holmes(?! said)`, Guarded, "Holmes"},
		{`(?<=price: )\d+`, Lookbehind, "lookbehind"},
		{`^(?=.*\d)(?=.*[a-z]).{8,}`, Lookaround, ""},
		{`\G\w+,`, Lookaround, ""},
		{`\w+(?=\.com)`, Prefiltered, ".com"},
		{`\w+`, Runs, ""},
		{`[ \t]+`, Runs, ""},
		{`\b\w+\b`, Runs, ""},
		{`[a-z]+\b`, Interleaved, ""},
		{`\S+\s+\S+`, Interleaved, ""},
		{`\pL+`, Interleaved, ""},
		{`a*`, Interleaved, ""},
		{`.*`, Interleaved, ""},
		{`(?m)^`, Interleaved, ""},
		{`\b`, Interleaved, ""},
	} {
		m := newMatcher(t, c.pattern, Config{})
		got, report := m.Strategy(), m.Report()
		if got != c.strategy || !strings.Contains(report.Prefilter, c.literal) {
			t.Errorf("%#.80q: got %q with %s, want %q with %q", c.pattern, descriptions[got], report.Prefilter, descriptions[c.strategy], c.literal)
		}
	}
}

func TestNoPrefilterReadsEverything(t *testing.T) {
	if got := newMatcher(t, `Holmes`, Config{NoPrefilter: true}).Strategy(); got != Forward {
		t.Errorf("got %q, want %q", descriptions[got], descriptions[Forward])
	}
}
