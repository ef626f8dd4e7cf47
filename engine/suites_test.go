package engine

// This file runs the outside suites that come with the Go toolchain: RE2's,
// and Glenn Fowler's from AT&T. It leaves out only what regexp leaves out.

import (
	"bufio"
	"compress/bzip2"
	"flag"
	"io"
	"os"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

var exhaustive = flag.Bool("exhaustive", false, "run RE2's exhaustive suite, which takes minutes")

func suiteLines(t *testing.T, name string, each func(line string)) {
	file, err := os.Open(inRegexp(t, "testdata/"+name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	var r io.Reader = file
	if strings.HasSuffix(name, ".bz2") {
		r = bzip2.NewReader(r)
	}
	lines := bufio.NewScanner(r)
	for lines.Scan() {
		each(lines.Text())
	}
	if err := lines.Err(); err != nil {
		t.Fatal(err)
	}
}

func unquote(t *testing.T, quoted string) string {
	s, err := strconv.Unquote(quoted)
	if err != nil {
		t.Fatalf("%s: %v", quoted, err)
	}
	return s
}

// offsets reads numbers, where ? stands for -1.
func offsets(t *testing.T, fields []string) (loc []int) {
	for _, field := range fields {
		n, err := strconv.Atoi(strings.Replace(field, "?", "-1", 1))
		if err != nil {
			t.Fatal(err)
		}
		loc = append(loc, n)
	}
	return loc
}

func TestRE2Search(t *testing.T) { runRE2(t, "re2-search.txt", len(configurations)) }

func TestRE2Exhaustive(t *testing.T) {
	if !*exhaustive {
		t.Skip("needs -exhaustive")
	}
	runRE2(t, "re2-exhaustive.txt.bz2", 2)
}

// runRE2 runs a log of RE2's in the first few configurations. The log lists
// "strings" and then "regexps". Each regexp has a line for each string, with
// four results: anchored and not, leftmost-first, and then the same for longest.
func runRE2(t *testing.T, name string, configs int) {
	var (
		texts, pending  []string
		pattern         string
		compiled        [4][]variant
		inTexts         bool
		passed, skipped int
	)
	suiteLines(t, name, func(line string) {
		switch {
		case line == "strings":
			texts, inTexts = nil, true
		case line == "regexps":
			inTexts = false
		case line[0] == '"' && inTexts:
			texts = append(texts, unquote(t, line))
		case line[0] == '"':
			pattern, pending, compiled = unquote(t, line), texts, [4][]variant{}
			if _, err := Compile(pattern); err != nil && strings.HasSuffix(err.Error(), "`\\C`") {
				return // Go has no \C
			}
			for i, p := range []string{`\A(?:` + pattern + `)\z`, pattern} {
				compiled[i] = variants(t, p, Options{})[:configs]
				for _, v := range compiled[i] {
					longest := *v.Regexp
					longest.Longest()
					compiled[2+i] = append(compiled[2+i], variant{&longest, v.name + " and Longest"})
				}
			}
		case line[0] == '-' || '0' <= line[0] && line[0] <= '9':
			text := pending[0]
			pending = pending[1:]
			// RE2 finds \B between the bytes of a rune.
			wide := strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
			if compiled[0] == nil || wide && strings.Contains(pattern, `\B`) {
				skipped++
				return
			}
			for i, result := range strings.Split(line, ";") {
				want := re2Offsets(t, result)
				for _, v := range compiled[i] {
					if got := v.FindStringSubmatchIndex(text); !slices.Equal(got, want) || v.MatchString(text) != (want != nil) {
						t.Fatalf("%s on %q: got %v and %t, want %v", v.name, text, got, v.MatchString(text), want)
					}
				}
			}
			passed++
		}
	})
	report(t, passed, skipped)
}

func re2Offsets(t *testing.T, result string) (loc []int) {
	if result == "-" {
		return nil
	}
	for pair := range strings.FieldsSeq(result) {
		if pair == "-" {
			pair = "?-?"
		}
		loc = append(loc, offsets(t, strings.Split(pair, "-"))...)
	}
	return loc
}

func report(t *testing.T, passed, skipped int) {
	t.Logf("%d cases passed, %d skipped", passed, skipped)
	if passed == 0 {
		t.Error("the suite has no cases")
	}
}

// Each line of an AT&T suite has flags, a pattern, a text and a result.
func TestATT(t *testing.T) {
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat"} {
		t.Run(name, func(t *testing.T) {
			var pattern string
			passed, skipped := 0, 0
			suiteLines(t, name, func(line string) {
				fields := strings.FieldsFunc(line, func(r rune) bool { return r == '\t' })
				if len(fields) < 4 || line[0] == '#' {
					return
				}
				flags := fields[0][strings.LastIndexByte(fields[0], ':')+1:]
				for i := 1; i <= 2; i++ {
					if fields[i] == "NULL" {
						fields[i] = ""
					} else if strings.Contains(flags, "$") {
						fields[i] = unquote(t, `"`+fields[i]+`"`)
					}
				}
				if fields[1] != "SAME" {
					pattern = fields[1]
				}
				switch {
				case strings.Contains(flags, "E"):
					runATT(t, pattern, strings.Contains(flags, "i"), fields[2], fields[3])
				case strings.Contains(flags, "L"):
					runATT(t, QuoteMeta(pattern), strings.Contains(flags, "i"), fields[2], fields[3])
				default: // only for basic regular expressions
					skipped++
					return
				}
				passed++
			})
			report(t, passed, skipped)
		})
	}
}

func runATT(t *testing.T, pattern string, ignoreCase bool, text, result string) {
	o := Options{Syntax: POSIXSyntax, IgnoreCase: ignoreCase}
	if result[0] != '(' && result != "NOMATCH" {
		if _, err := CompileWith(pattern, o); err == nil {
			t.Errorf("%#q compiles, want the error %s", pattern, result)
		}
		return
	}
	if strings.Contains(text, "\n") && strings.Contains(pattern, "[^") {
		// The suite expects [^a] to match a newline, which takes a parser flag
		// that CompilePOSIX does not set. So hand the pattern over in Go's syntax.
		tree, err := syntax.Parse(pattern, syntax.POSIX|syntax.ClassNL)
		if err != nil {
			t.Fatal(err)
		}
		pattern, o = tree.String(), Options{Longest: true, IgnoreCase: ignoreCase}
	}
	var want []int
	if result != "NOMATCH" {
		want = offsets(t, strings.FieldsFunc(result, func(r rune) bool { return strings.ContainsRune("(,)", r) }))
	}
	for _, v := range variants(t, pattern, o) {
		// A result may leave out the last groups.
		got := v.FindStringSubmatchIndex(text)
		if matched := want != nil; v.MatchString(text) != matched || (got != nil) != matched || !slices.Equal(got[:min(len(got), len(want))], want) {
			t.Errorf("%s on %q: got %v and %t, want %v", v.name, text, got, v.MatchString(text), want)
		}
	}
}
