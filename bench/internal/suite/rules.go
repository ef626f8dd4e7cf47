// The workloads that real programs' rule lists make: scanners, parsers,
// tokenizers and lexers. Each is timed on text that its patterns have not seen.

package suite

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/rules"
	"github.com/glush/glush/bench/internal/sample"
)

// Folders names the outside data that suites read. Either may be empty.
type Folders struct {
	Rebar string
	Rules rules.Dir
}

// ErrNoRebar is the error of a workload that needs a file of rebar's, without its folder.
var ErrNoRebar = errors.New("it needs rebar's suite: name its folder with --suite")

// List reads a real list of rules: noseyparker, less the rules that regexp
// refuses, or one of the rules folder.
func (f Folders) List(name string) ([]string, error) {
	if name != "noseyparker" {
		return f.Rules.Patterns(name + ".jsonl")
	}
	if f.Rebar == "" {
		return nil, ErrNoRebar
	}
	data, err := readPatterns(os.DirFS(f.Rebar), "wild/noseyparker.txt")
	if err != nil {
		return nil, fmt.Errorf("suite %s: %w", f.Rebar, err)
	}
	list, err := accepted(lines(data))
	if err != nil {
		return nil, fmt.Errorf("suite %s: noseyparker.txt: %w", f.Rebar, err)
	}
	return list, nil
}

// addUnseen appends a workload whose first fifth of lines is the warm-up.
func (s *Suite) addUnseen(name string, model protocol.Model, text []byte, patterns ...string) *Workload {
	return s.add(name, model.After(max(1, bytes.Count(text, []byte("\n"))/5)), text, patterns...)
}

// needs records the first reason why the workload lacks its text or its patterns.
func (w *Workload) needs(errs ...error) *Workload {
	for _, err := range errs {
		if w.Missing == nil {
			w.Missing = err
		}
	}
	return w
}

// Sets runs lists of rules as a secret scanner, a user-agent parser and a lexer do.
func Sets(f Folders) (*Suite, error) {
	s := &Suite{Name: "sets"}
	source, sourceErr := s.Text("source")
	source = asciiLines(source) // RE2 and Hyperscan read it as bytes.

	// The loop would take minutes over the whole text, so it has a workload of its
	// own, and RE2 supplies the answer to the long one.
	addScanner := func(name string, list []string, err error) {
		w := s.addUnseen("scan/"+name, protocol.Rules, source, list...).needs(sourceErr, err)
		w.Weigh, w.Judge, w.Engines = true, engines.RE2, []string{engines.Glush, engines.NoAlloc, engines.RE2, engines.Hyperscan}
		size := protocol.PieceSize * min(16, 1+2000/(1+len(list)))
		w = s.add("loop/"+name, protocol.Rules, head(source[len(source)/2:], size), list...).needs(sourceErr, err)
		w.Engines = []string{engines.Regexp}
		w = s.add("build/"+name, protocol.CompileRules, head(source, 100), list...).needs(sourceErr, err)
		w.Engines = []string{engines.Regexp, engines.Glush, engines.RE2}
		if len(list) <= 100 { // Hyperscan takes many seconds over more.
			w.Engines = append(w.Engines, engines.Hyperscan)
		}
	}
	for _, name := range []string{"noseyparker", "secrets"} {
		list, err := f.List(name)
		if name == "noseyparker" && f.Rebar != "" && err != nil {
			return nil, err
		}
		addScanner(name, list, err)
	}
	generated := rulesOver(sample.Vocabulary(source, 10_000))
	for n := 10; n <= len(generated); n *= 10 {
		addScanner(fmt.Sprintf("generated/%d", n), generated[:n], nil)
	}

	browsers, err := f.List("browsers")
	agents, agentsErr := f.Rules.Lines("agents.txt")
	w := s.add("first/browsers", protocol.FirstRule.After(2000), []byte(strings.Join(agents, "\n")), browsers...).needs(err, agentsErr)
	w.Weigh, w.Engines = true, []string{engines.Regexp, engines.Glush}

	s.addLexers(f.Rules, protocol.Lex, "go", "python", "javascript")
	return s, nil
}

func (s *Suite) addLexers(dir rules.Dir, model protocol.Model, languages ...string) {
	for _, language := range languages {
		patterns, err := dir.RootRules(language)
		text, textErr := s.Text(strings.Replace(language, "go", "source", 1))
		w := s.addUnseen("lex/"+language, model, head(text, 512*kib), patterns...).needs(err, textErr)
		w.Unicode, w.Judge, w.Engines = true, engines.Regexp2, []string{engines.Glush, engines.Regexp2}
	}
}

// Lookaround holds the patterns that regexp refuses, so regexp2 supplies the answers.
func Lookaround(f Folders) (*Suite, error) {
	s := &Suite{Name: "lookaround"}
	english, englishErr := s.Text("english")
	source, sourceErr := s.Text("source")
	tokenizers, err := f.List("tokenizers")
	names := []string{"cl100k", "o200k", "p50k"}
	if err == nil && len(tokenizers) != len(names) {
		err = fmt.Errorf("tokenizers.jsonl has %d patterns, want those of %s", len(tokenizers), strings.Join(names, ", "))
	}
	if err != nil {
		tokenizers = make([]string, len(names))
	}
	for i, name := range names {
		s.addUnseen("tokenize/"+name+"/prose", protocol.Count, english, tokenizers[i]).needs(err, englishErr).Unicode = true
		s.addUnseen("tokenize/"+name+"/code", protocol.Count, head(source, 512*kib), tokenizers[i]).needs(err, sourceErr).Unicode = true
	}
	s.addLexers(f.Rules, protocol.LexLoop, "python", "javascript")

	prose := sprinkle(asciiLines(english), "$12", "$4500", "US$", "1704", "foobar", "food", "foo")
	s.addUnseen("search/price", protocol.CountSpans, prose, `(?<=\$)\d+`).needs(englishErr)
	s.addUnseen("search/not-followed", protocol.Count, prose, `foo(?!bar)`).needs(englishErr)
	s.addUnseen("short/password", protocol.MatchStrings, passwords(), `^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$`)
	for _, w := range s.Workloads {
		w.Judge = engines.Regexp2
	}
	return s, nil
}

// Groups lose their names, since PCRE2 refuses one of over 32 characters.
var groupName = regexp.MustCompile(`\(\?P<\w+>`)

// addGrok appends the two patterns of a log parser, each on its own lines.
func (s *Suite) addGrok(dir rules.Dir) {
	patterns, err := dir.Patterns("grok.jsonl")
	all, linesErr := dir.Lines("grok-lines.txt")
	names := []string{"apache", "syslog"}
	if err == nil && len(patterns) != len(names) {
		err = fmt.Errorf("grok.jsonl has %d patterns, want those of %s", len(patterns), strings.Join(names, ", "))
	}
	if err != nil {
		patterns = make([]string, len(names))
	}
	for i, name := range names {
		var text []byte
		for n := i; n < len(all); n += len(names) {
			text = append(text, all[n]+"\n"...)
		}
		s.add("submatch/grok-"+name, protocol.GrepCaptures, text, groupName.ReplaceAllString(patterns[i], "(")).needs(err, linesErr)
	}
}

func asciiLines(text []byte) []byte {
	return bytes.Join(slices.DeleteFunc(slices.Collect(bytes.Lines(text)), func(line []byte) bool { return !isASCII(line) }), nil)
}

// sprinkle puts one of the words in front of every fourth line, on average.
func sprinkle(text []byte, words ...string) (out []byte) {
	rng := sample.Rand(7)
	for line := range bytes.Lines(text) {
		if rng.IntN(4) == 0 {
			out = append(out, words[rng.IntN(len(words))]+" "...)
		}
		out = append(out, line...)
	}
	return out
}

// passwords returns lines of 6 to 20 characters, about a third of them with all four kinds.
func passwords() (text []byte) {
	rng := sample.Rand(8)
	for range 20_000 {
		text = append(text, sample.Text(rng, "abcdefghijklmnopqrstuvwxyzABCDEF0123!#-", 6+rng.IntN(15))...)
		text = append(text, '\n')
	}
	return text
}
