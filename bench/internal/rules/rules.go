// Package rules reads the rule lists of real programs from a folder.
//
// A ".jsonl" file has one pattern on each line, as a JSON string, except that
// lexers.jsonl has objects. docs/glushbench.md lists the files.
package rules

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/glush/glush/bench/internal/textfile"
)

// ErrNoFolder is the error of reading from the zero Dir.
var ErrNoFolder = errors.New("it needs rule lists: name their folder with --rules")

// A Dir is the path of the folder, or empty if the user has named none.
type Dir string

// Check reports a named folder that cannot be read.
func (d Dir) Check() error {
	if d == "" {
		return nil
	}
	if _, err := os.ReadDir(string(d)); err != nil {
		return fmt.Errorf("the folder of rule lists: %w", err)
	}
	return nil
}

// Lines returns the lines of a file, without their ends.
func (d Dir) Lines(name string) (lines []string, err error) {
	if d == "" {
		return nil, ErrNoFolder
	}
	path := filepath.Join(string(d), name)
	data, err := textfile.Decode(os.ReadFile(path))
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(data)) {
		lines = append(lines, strings.TrimRight(line, "\r\n"))
	}
	if strings.TrimSpace(string(data)) == "" {
		return nil, fmt.Errorf("%s is empty", path)
	}
	return lines, nil
}

// Patterns returns the patterns of a list.
func (d Dir) Patterns(name string) ([]string, error) { return decode[string](d, name) }

type lexerRule struct{ Lexer, State, Flags, Pattern string }

// RootRules returns the rules of a lexer's first state, in order, each with its
// flags in front. Rules without a pattern only include another state, and are left out.
func (d Dir) RootRules(lexer string) (patterns []string, err error) {
	const name = "lexers.jsonl"
	all, err := decode[lexerRule](d, name)
	if err != nil {
		return nil, err
	}
	for _, r := range all {
		if r.Lexer != lexer || r.State != "root" || r.Pattern == "" {
			continue
		}
		if r.Flags != "" {
			r.Pattern = "(?" + r.Flags + ")" + r.Pattern
		}
		patterns = append(patterns, r.Pattern)
	}
	if patterns == nil {
		return nil, fmt.Errorf("%s has no root rules for %s", filepath.Join(string(d), name), lexer)
	}
	return patterns, nil
}

func decode[T string | lexerRule](d Dir, name string) (values []T, err error) {
	lines, err := d.Lines(name)
	for i, line := range lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		var value T
		if err := json.Unmarshal([]byte(line), &value); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", filepath.Join(string(d), name), i+1, err)
		}
		values = append(values, value)
	}
	return values, err
}
