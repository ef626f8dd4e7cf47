package suite

import (
	"errors"
	"io/fs"
	"os"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func folder(definition string) fs.FS {
	return fstest.MapFS{
		"definitions/a/b.toml": {Data: []byte("[[bench]]\nname = 'c d'\nmodel = 'count'\n" + definition)},
		"regexes/words.txt":    {Data: []byte("\ufeffa.b\r\nc\n")},
		"regexes/latin1.txt":   {Data: []byte("a\ncaf\xe9\n")},
		"regexes/cr.txt":       {Data: []byte("a\rb\r")},
		"haystacks/lines.txt":  {Data: []byte(" 0\n1\n2\n3 \xe2\x82!\xff\xff\n")},
	}
}

var definitions = []struct {
	toml     string
	patterns []string
	haystack string
	want     int64
}{
	{"regex = 'a'\nhaystack = 'aa'\ncount = 2", []string{"a"}, "aa", 2},
	{"regex = ['a', 'b']\nhaystack = {contents = 'x', repeat = 2, prepend = '<', append = '>'}\ncount = 0", []string{"a", "b"}, "<xx>", 0},
	{
		"regex = {path = 'words.txt', per-line = 'alternate', literal = true, append = '$'}\n" +
			"haystack = {path = 'lines.txt', line-start = 1, line-end = 3}\n" +
			"count = [{engine = 'go', count = 1}, {engine = 'x|go/.*', count = 2}, {engine = '.*', count = 3}]",
		[]string{`(?:a\.b$)|(?:c$)`}, "1\n2\n", 2,
	},
	{
		"regex = {path = 'words.txt', per-line = 'pattern'}\nhaystack = {path = 'lines.txt', utf8-lossy = true, trim = true}\n" +
			"engines = ['rust/regex']\ncount = [{engine = 'go/regexp', count = 1}, {engine = '.*', count = 3}]",
		[]string{"a.b", "c"}, "0\n1\n2\n3 \ufffd!\ufffd\ufffd", 3,
	},
	{"regex = []\nhaystack = 'ab'\ncount = 0", nil, "ab", 0},
	{"regex = {patterns = 'a', prepend = '^'}\nhaystack = ''\ncount = 0", []string{"^a"}, "", 0},
}

func TestRebarFormat(t *testing.T) {
	for _, d := range definitions {
		s, err := rebar(folder(d.toml))
		if err != nil {
			t.Errorf("%s: %v", d.toml, err)
			continue
		}
		w := s.Workloads[0]
		if w.Name != "a/b/c_d" || !slices.Equal(w.Patterns, d.patterns) || string(w.Haystack) != d.haystack || *w.Want != d.want {
			t.Errorf("%s:\ngot %s, %q, %q, %d", d.toml, w.Name, w.Patterns, w.Haystack, *w.Want)
		}
	}
}

func TestBadDefinitions(t *testing.T) {
	for toml, want := range map[string]string{
		"regex = ":       "definitions/a/b.toml",
		"haystack = 'a'": `workload "c d": regex: the key is missing`,
		"regex = {path = 'latin1.txt'}\nhaystack = 'a'":                     "latin1.txt:2: the line is not UTF-8",
		"regex = {path = 'cr.txt'}\nhaystack = 'a'":                         "cr.txt:1: a lone CR",
		"case_insensitive = true":                                           "unknown key bench.case_insensitive",
		"haystack = {contents = 'a', repaet = 2}":                           "unknown key bench.haystack.repaet",
		"count = [{engine = '.*', cont = 2}]":                               "unknown key bench.count.cont",
		"regex = 'a'":                                                       "haystack: the key is missing",
		"regex = 1\nhaystack = 'a'":                                         "regex:",
		"regex = {}\nhaystack = 'a'":                                        "needs patterns",
		"regex = 'a'\nhaystack = {}":                                        "needs contents or a path",
		"regex = {path = 'x'}\nhaystack = 'a'":                              "regexes/x",
		"regex = {path = 'words.txt', per-line = 'x'}\nhaystack = 'a'":      "per-line",
		"regex = 'a'\nhaystack = {contents = 'ab', repeat = 1_000_000_000}": "repeat",
		"regex = 'a'\nhaystack = {contents = 'a', line-start = -1}":         "negative",
		"regex = 'a'\nhaystack = 'a'\ncount = 'x'":                          "count:",
	} {
		if _, err := rebar(folder(toml)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", toml, err, want)
		}
	}
}

func TestABadWorkloadLeavesTheOthers(t *testing.T) {
	const good = "regex = 'a'\nhaystack = 'a'\n"
	for fault, want := range map[string]string{
		"name = 'e'\nregex = {path = 'absent'}\nhaystack = 'a'": "regexes/absent",
		"name = 'e'\nunicode = 'yes'\n" + good:                  "unicode",
		"name = 'e'\ncuont = 1\n" + good:                        "unknown key bench.cuont",
		"name = 'c d'\n" + good:                                 "used twice",
	} {
		s, err := rebar(folder(good + "[[bench]]\nmodel = 'count'\n" + fault + "\n[[bench]]\nname = 'f'\nmodel = 'count'\n" + good))
		if err != nil {
			t.Fatalf("%s: %v", fault, err)
		}
		w := s.Workloads
		if w[0].Invalid != nil || w[2].Invalid != nil || w[1].Invalid == nil || !strings.Contains(w[1].Invalid.Error(), want) || w[1].Name == w[0].Name {
			t.Errorf("%s: got %v, %v and %v; want only the second, with %q", fault, w[0].Invalid, w[1].Invalid, w[2].Invalid, want)
		}
	}
}

func TestAbsentHaystacks(t *testing.T) {
	s, err := rebar(folder("regex = 'a'\nhaystack = {path = 'absent'}\ncount = 1"))
	if err != nil || !errors.Is(s.Workloads[0].Missing, fs.ErrNotExist) {
		t.Fatalf("got %v, want a workload without its haystack", err)
	}
	s, err = rebar(folder("regex = 'a'\ncount = 1\nhaystack = {path = '" + standIns[0] + "', line-start = 900_000, line-end = 900_005}"))
	if err != nil {
		t.Fatal(err)
	}
	if w := s.Workloads[0]; w.Missing != nil {
		t.Skip(w.Missing)
	} else if !w.Has(StandIn) || w.Want != nil || strings.Count(string(w.Haystack), "\n") != 5 {
		t.Errorf("got %+v, want five lines of Go source and no listed answer", w)
	}
}

func TestCuratedSuite(t *testing.T) {
	dir := os.Getenv("REBAR_SUITE")
	if dir == "" {
		t.Skip("set REBAR_SUITE to a folder with rebar's curated definitions")
	}
	s, err := Rebar(dir)
	if err != nil {
		t.Fatal(err)
	}
	searches := slices.DeleteFunc(s.Workloads, func(w *Workload) bool { return w.Model.Compiles() || w.Has(BeyondRegexp) })
	if len(searches) != 31 {
		t.Errorf("regexp can run %d searches, want 31", len(searches))
	}
}

func TestOwnSuitesAreWellFormed(t *testing.T) {
	sets, err := Sets(Folders{})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range []*Suite{Builtin(""), Scaling(), Interning(), Hostile(), Streams(), sets} {
		seen := map[string]bool{}
		for _, w := range s.Workloads {
			if seen[w.Name] || w.Name != cleanName(w.Name) || w.NeedsUnicodeClasses() && w.Judge == "" || w.Missing == nil && len(w.Haystack) == 0 {
				t.Errorf("%s: %s is repeated, misnamed, beyond regexp or empty", s.Name, w.Name)
			}
			seen[w.Name] = true
			if w.Missing != nil || w.Judge != "" {
				continue
			}
			if _, err := syntax.Parse(w.Patterns[len(w.Patterns)-1], syntax.Perl); err != nil {
				t.Errorf("%s: %v", w.Name, err)
			}
		}
	}
}

func FuzzRebar(f *testing.F) {
	for _, d := range definitions {
		f.Add(d.toml)
	}
	f.Fuzz(func(t *testing.T, toml string) {
		s, err := rebar(folder(toml))
		if err == nil && s.Workloads[0].Invalid == nil && s.Workloads[0].Patterns == nil {
			t.Errorf("accepted a workload without a list of patterns: %s", toml)
		}
	})
}
