package glob

import (
	"path"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		pattern, name string
		shell, git    bool
	}{
		{"*.go", "a/b.go", true, true},
		{"?", "é", true, false},
		{"[a", "[a", true, false},
		{"[]a]", "]", true, true},
		{"[!a-c]", "b", false, false},
		{"[[:digit:]x]y", "7y", true, true},
		{`\*`, "a", false, false},
		{"\xe9", "\xe8", false, false},
		{strings.Repeat("*a", 50) + "*b?", strings.Repeat("a", 500), false, false},
	} {
		if shell, git := New(c.pattern, Shell).Match(c.name), New(c.pattern, Git).Match(c.name); shell != c.shell || git != c.git {
			t.Errorf("%+v: got %v, %v", c, shell, git)
		}
	}
}

func FuzzMatch(f *testing.F) {
	f.Add(`a*[^b-d]?\*`, "axyzé*")
	f.Add("*a*b", "aab")
	f.Fuzz(func(t *testing.T, pattern, name string) {
		got := New(pattern, Shell).Match(name)
		for _, part := range Git.SplitPath(pattern) {
			New(part, Git).Match(name)
		}
		// Package path knows neither [!a] nor classes, treats slashes apart, and lets * split a rune.
		want, err := path.Match(pattern, name)
		if err != nil || strings.ContainsAny(pattern, "!:") || strings.Contains(name, "/") ||
			!utf8.ValidString(pattern) || strings.Contains(pattern, "*") && utf8.RuneCountInString(name) != len(name) || !utf8.ValidString(name) {
			t.Skip()
		}
		if got != want {
			t.Errorf("%q on %q: got %v", pattern, name, got)
		}
	})
}

func FuzzSignatureNeverRejectsAMatch(f *testing.F) {
	f.Add(`a*b[c-e]f\*g?.go`, "axbdf*gh.go")
	f.Add("[a", "[a")
	f.Fuzz(func(t *testing.T, pattern, name string) {
		for _, d := range []Dialect{Git, Ripgrep} {
			if g := New(pattern, d); g.Match(name) && g.Signature()&^SignatureOf(name) != 0 {
				t.Errorf("%q matches %q, which lacks its signature", pattern, name)
			}
		}
	})
}

func FuzzExpandBraces(f *testing.F) {
	f.Add(`a{b,c{d,},[,}]}\{`)
	f.Add("{a")
	f.Fuzz(func(t *testing.T, pattern string) {
		patterns, err := ExpandBraces(pattern, true)
		if err == nil && (len(patterns) == 0 || len(patterns) > maxExpansions) {
			t.Errorf("%q gives %d patterns", pattern, len(patterns))
		}
		for _, p := range patterns {
			if again, err := ExpandBraces(p, true); err != nil || len(again) != 1 || again[0] != p {
				t.Errorf("%q gives %q, which gives %q, %v", pattern, p, again, err)
			}
		}
	})
}
