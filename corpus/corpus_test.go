package corpus

import (
	"bytes"
	"errors"
	"io/fs"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestTexts(t *testing.T) {
	holds := map[string]string{
		"english": "Refraction", "source": "package net", "logs": `"GET /`, "dna": "acgt", "russian": "человек", "chinese": "自由",
		"python": "def __init__", "javascript": "function",
	}
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			text, err := Load(name)
			if errors.Is(err, fs.ErrNotExist) {
				t.Skip(err)
			} else if err != nil {
				t.Fatal(err)
			}
			if n := len(text.Data); n < 1<<19 && name != "javascript" || n > 4<<20 {
				t.Errorf("%d bytes, want between 0.5 and 4 MiB", n)
			}
			if !utf8.Valid(text.Data) || !bytes.Contains(text.Data, []byte(holds[name])) {
				t.Errorf("want valid UTF-8 that holds %q", holds[name])
			}
		})
	}
}

// Saved results are only comparable while the generated texts stay the same.
func TestGeneratedTextsAreFixed(t *testing.T) {
	for name, want := range map[string]string{"logs": "58141a0775674ebf", "dna": "d9fc68aa636238c5"} {
		text, err := Load(name)
		if got := text.Checksum(); err != nil || !strings.HasPrefix(got, want) {
			t.Errorf("%s: checksum %s, error %v; want %s...", name, got, err, want)
		}
	}
}

func TestAbsentTexts(t *testing.T) {
	defer func(dir string) { fortuneDir = dir }(fortuneDir)
	fortuneDir = t.TempDir()
	if _, err := Load("russian"); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "fortunes-ru") {
		t.Errorf("got %v, want an error that names the package", err)
	}
	if _, err := Load("klingon"); err == nil || !strings.Contains(err.Error(), "english") {
		t.Errorf("got %v, want an error that lists the texts", err)
	}
}

func TestStripColours(t *testing.T) {
	if got := string(stripColours([]byte("a\x1b[33;1mmb\x1b[m12\x1b["))); got != "amb12" {
		t.Errorf("got %q", got)
	}
}

func TestPatternsComeFromLiteralCalls(t *testing.T) {
	const source = "package p\nvar a, b = regexp.MustCompile(`a+`), lazyregexp.New(\"\\\\d\")\n" +
		"func f() { regexp.Compile(`(`); regexp.Compile(x + `y`); other.Compile(`z`); regexp.QuoteMeta(`q`) }"
	if got := strings.Join(compiledIn([]byte(source)), " "); got != `a+ \d` {
		t.Errorf("got %s", got)
	}
}
