// Package protocol is rebar's runner protocol, from both ends.
//
// A runner is a program that reads one task from standard input, as items
// "key:length:value\n", and prints "nanoseconds,answer" for each timed run.
// The work that we add to rebar's goes under new model names and needs no new
// keys in a peer, so a runner written for rebar refuses it cleanly.
package protocol

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Model names the timed work and what its answer is.
type Model string

// Rebar's models.
const (
	Count         Model = "count"          // find all matches: their number
	CountSpans    Model = "count-spans"    // find all matches: the sum of their lengths
	CountCaptures Model = "count-captures" // find all submatches: the groups that took part
	Grep          Model = "grep"           // split into lines and test each: the lines that match
	GrepCaptures  Model = "grep-captures"  // CountCaptures on each line: the sum
	Compile       Model = "compile"        // compile, then Count
	RegexRedux    Model = "regex-redux"    // rewrite DNA with the model's own patterns: the result's length
)

// Our models. The last four take a number, written as in "parallel@2".
const (
	MatchStrings Model = "match-strings" // Grep on lines that are split beforehand
	Replace      Model = "replace"       // replace each match by ReplaceTemplate: the result's length
	Split        Model = "split"         // split at the matches: the number of parts
	Rules        Model = "rules"         // which patterns match each piece: the sum of their numbers, from 1
	CompileRules Model = "compile-rules" // compile, then Rules
	FirstRule    Model = "first-rule"    // the first pattern that matches each line: the sum of their numbers and groups
	Lex          Model = "lex"           // cut into tokens, by the first pattern that matches at each offset: the sum of their numbers
	LexLoop      Model = "lex-loop"      // Lex, trying the patterns one by one
	Parallel     Model = "parallel"      // MatchStrings on N goroutines at once: the sum
	Stream       Model = "stream"        // Count on N copies of the haystack, through a reader that holds one
	StreamWhole  Model = "stream-whole"  // Count on N copies of the haystack, through a reader that holds them all
	Unstreamed   Model = "unstreamed"    // Count on N copies of the haystack, held in memory
)

const (
	ReplaceTemplate = "<${1}>"
	PieceSize       = 4 << 10 // bytes in each piece of the haystack that Rules tests
	maxFactor       = 1 << 16 // keeps a mistyped model from starting a billion goroutines
)

// Times returns the model with its number.
func (m Model) Times(n int) Model { return m + "@" + Model(strconv.Itoa(n)) }

// Factor undoes Times. A model without a valid number is returned whole, with 1.
func (m Model) Factor() (Model, int) {
	base, digits, _ := strings.Cut(string(m), "@")
	numbered := slices.Contains([]Model{Parallel, Stream, StreamWhole, Unstreamed}, Model(base))
	if n, err := strconv.Atoi(digits); numbered && err == nil && 0 < n && n <= maxFactor {
		return Model(base), n
	}
	return m, 1
}

const afterMark = "-after@"

// After returns the model that does m's work on the first n lines of the haystack
// as a warm-up, and is timed once on the rest: text that the engine has not seen.
func (m Model) After(n int) Model { return m + afterMark + Model(strconv.Itoa(n)) }

// cutAfter undoes After. Any other model is returned whole, with 0.
func (m Model) cutAfter() (Model, int) {
	base, digits, _ := strings.Cut(string(m), afterMark)
	if n, err := strconv.Atoi(digits); err == nil && n > 0 && !Model(base).Compiles() && !strings.Contains(base, "@") {
		return Model(base), n
	}
	return m, 0
}

// Compiles reports whether compiling is part of the timed work.
func (m Model) Compiles() bool { return m == Compile || m == CompileRules }

// CountsCopies reports whether the work is Count on copies of the haystack.
func (m Model) CountsCopies() bool {
	base, _ := m.Factor()
	return base == Stream || base == StreamWhole || base == Unstreamed
}

// Captures reports whether the work finds submatches.
func (m Model) Captures() bool { return m == CountCaptures || m == GrepCaptures }

// A Task is what a runner is asked to do.
type Task struct {
	Name       string
	Model      Model
	Patterns   []string
	IgnoreCase bool
	Unicode    bool // the text is UTF-8 and not bytes, and \w \d \s \b cover all scripts
	Haystack   []byte

	// LikeRegexp has glush read UTF-8 even without Unicode, as regexp always does,
	// so that the two do the same work. Only built-in runners are sent this key.
	LikeRegexp bool

	Warmup, Timed Limit
}

// A Limit ends a series of runs, at whichever bound is reached first.
type Limit struct {
	Runs int64
	Time time.Duration
}

// Encode writes the task as a runner reads it.
func (t *Task) Encode(w io.Writer) error {
	b := bufio.NewWriter(w)
	item := func(key, value string) { _, _ = fmt.Fprintf(b, "%s:%d:%s\n", key, len(value), value) } // Flush reports
	number := func(key string, n int64) { item(key, strconv.FormatInt(n, 10)) }
	item("name", t.Name)
	item("model", string(t.Model))
	for _, p := range t.Patterns {
		item("pattern", p)
	}
	item("case-insensitive", strconv.FormatBool(t.IgnoreCase))
	item("unicode", strconv.FormatBool(t.Unicode))
	if t.LikeRegexp {
		item("like-regexp", "true")
	}
	item("haystack", string(t.Haystack))
	number("max-iters", t.Timed.Runs)
	number("max-warmup-iters", t.Warmup.Runs)
	number("max-time", int64(t.Timed.Time))
	number("max-warmup-time", int64(t.Warmup.Time))
	return b.Flush()
}

// Decode parses a task. Its haystack is a part of data.
func Decode(data []byte) (*Task, error) {
	t := new(Task)
	for len(data) > 0 {
		key, rest, _ := bytes.Cut(data, []byte(":"))
		digits, rest, _ := bytes.Cut(rest, []byte(":"))
		n, err := strconv.Atoi(string(digits))
		if err != nil || n < 0 || n >= len(rest) || rest[n] != '\n' {
			return nil, fmt.Errorf("item %.40q: want key:length:value and a newline", data)
		}
		if err := t.set(string(key), rest[:n:n]); err != nil {
			return nil, fmt.Errorf("item %.40q: %w", key, err)
		}
		data = rest[n+1:]
	}
	if t.Model == "" {
		return nil, errors.New("a task needs a model")
	}
	return t, nil
}

func (t *Task) set(key string, value []byte) (err error) {
	number := func() int64 {
		var n uint64
		n, err = strconv.ParseUint(string(value), 10, 63)
		return int64(n)
	}
	switch key {
	case "name":
		t.Name = string(value)
	case "model":
		t.Model = Model(value)
	case "pattern":
		t.Patterns = append(t.Patterns, string(value))
	case "case-insensitive":
		t.IgnoreCase, err = strconv.ParseBool(string(value))
	case "unicode":
		t.Unicode, err = strconv.ParseBool(string(value))
	case "like-regexp":
		t.LikeRegexp, err = strconv.ParseBool(string(value))
	case "haystack":
		t.Haystack = value
	case "max-iters":
		t.Timed.Runs = number()
	case "max-warmup-iters":
		t.Warmup.Runs = number()
	case "max-time":
		t.Timed.Time = time.Duration(number())
	case "max-warmup-time":
		t.Warmup.Time = time.Duration(number())
	default:
		return errors.New("unknown key")
	}
	return err
}

// Alternation joins the patterns into one that prefers the earlier ones.
// With no patterns, it matches nothing.
func (t *Task) Alternation() string {
	switch len(t.Patterns) {
	case 0:
		return `[^\s\S]`
	case 1:
		return t.Patterns[0]
	}
	return "(?:" + strings.Join(t.Patterns, ")|(?:") + ")"
}

// TimedBytes returns the length of the text that one timed run searches.
func (t *Task) TimedBytes() int64 {
	_, copies := t.Model.Factor()
	return int64(len(t.Haystack)-t.warmUpBytes()) * int64(copies)
}

func (t *Task) warmUpBytes() (size int) {
	_, n := t.Model.cutAfter()
	for line := range bytes.Lines(t.Haystack) {
		if n == 0 {
			break
		}
		size, n = size+len(line), n-1
	}
	return size
}

// NeedsUnicodeClasses reports whether the task's meaning depends on an engine
// having Unicode-aware \w, \d, \s or \b.
func (t *Task) NeedsUnicodeClasses() bool {
	if !t.Unicode {
		return false
	}
	for _, p := range t.Patterns {
		for i := 0; i+1 < len(p); i++ {
			if p[i] == '\\' {
				if i++; strings.IndexByte("wWdDsSbB", p[i]) >= 0 {
					return true
				}
			}
		}
	}
	return false
}
