package rules

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func folder(t *testing.T, name, text string) Dir {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return Dir(dir)
}

func TestPatterns(t *testing.T) {
	got, err := folder(t, "a.jsonl", "\ufeff\"a\\\\d\"\r\n\r\n\"b\"").Patterns("a.jsonl")
	if err != nil || !slices.Equal(got, []string{`a\d`, "b"}) {
		t.Errorf("got %q, %v", got, err)
	}
	for text, want := range map[string]string{"\"a\"\nb\n": "a.jsonl:2:", " \n": "is empty"} {
		if _, err := folder(t, "a.jsonl", text).Patterns("a.jsonl"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
	if _, err := Dir("").Patterns("a.jsonl"); !errors.Is(err, ErrNoFolder) {
		t.Errorf("without a folder, got %v", err)
	}
}

func TestRootRules(t *testing.T) {
	dir := folder(t, "lexers.jsonl", `{"lexer":"c","state":"root","flags":"ms","pattern":"a"}
{"lexer":"c","state":"root","pattern":""}
{"lexer":"c","state":"string","pattern":"b"}
{"lexer":"d","state":"root","pattern":"c"}
{"lexer":"c","state":"root","pattern":"d"}`)
	if got, err := dir.RootRules("c"); err != nil || !slices.Equal(got, []string{"(?ms)a", "d"}) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := dir.RootRules("e"); err == nil {
		t.Error("an absent lexer gave no error")
	}
}
