package cli

import (
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// TestManual runs each command in the manual and compares what it prints.
func TestManual(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/kleene.md")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	blocks := regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r", ""), -1)
	if len(blocks) == 0 {
		t.Fatal("the manual has no examples")
	}
	argument := regexp.MustCompile(`'[^']*'|\S+`)
	for _, block := range blocks {
		for _, example := range strings.Split(block[1], "\n$ ")[1:] {
			command, want, _ := strings.Cut(example+"\n", "\n")
			args := argument.FindAllString(command, -1)
			for i := range args {
				args[i] = strings.Trim(args[i], "'")
			}
			switch {
			case args[0] == "cat":
				if err := os.WriteFile(args[1], []byte(want), 0o600); err != nil {
					t.Fatal(err)
				}
			case testing.Short() && strings.Contains(want, "too large"), runtime.GOARCH == "wasm" && strings.Contains(command, ".png"):
			default:
				if r := run("", args[1:]...); r.stdout+r.stderr != want {
					t.Errorf("%s prints\n%s%sand the manual has\n%s", command, r.stdout, r.stderr, want)
				}
			}
		}
	}
}
