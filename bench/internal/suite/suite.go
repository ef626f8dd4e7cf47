// Package suite defines workloads: our own, and any folder in rebar's format.
package suite

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/sample"
	"github.com/glush/glush/corpus"
)

// Tags put a workload in the groups that reports take means over.
const (
	Long          = "long"           // one search of a long text
	Short         = "short"          // many searches of short strings
	NoLiteral     = "no-literal"     // the pattern holds no literal
	FoldedLiteral = "folded-literal" // the pattern is one case-insensitive literal
	StandIn       = "stand-in"       // Go source stands in for an absent haystack
	BeyondRegexp  = "beyond-regexp"  // the suite says that regexp cannot run it
)

// A Workload is a task with what is needed to judge its result.
type Workload struct {
	protocol.Task
	Tags    []string
	Want    *int64   // the right answer, or nil for whatever the judge answers
	Judge   string   // a peer's name, or empty for regexp
	Engines []string // those that it is meant for, or nil for all
	Weigh   bool     // measure memory too
	Missing error    // why there is no haystack, or no list of rules
	Invalid error    // what is wrong with its definition
}

// Has reports whether the workload has the tag.
func (w *Workload) Has(tag string) bool { return slices.Contains(w.Tags, tag) }

// A Suite is a list of workloads, and the corpus texts that they use.
type Suite struct {
	Name      string
	Workloads []*Workload
	sample.Sources
}

// Only keeps the workloads whose names satisfy keep.
func (s *Suite) Only(keep func(name string) bool) {
	s.Workloads = slices.DeleteFunc(s.Workloads, func(w *Workload) bool { return !keep(w.Name) })
}

// Own is the suite of a user's patterns on a user's file.
func Own(patterns []string, path string, model protocol.Model) (*Suite, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for _, p := range patterns {
		if _, err := syntax.Parse(p, syntax.Perl); err != nil {
			return nil, err
		}
	}
	w := &Workload{Task: protocol.Task{
		Name: "own/" + cleanName(string(model)), Model: model, Patterns: patterns, Haystack: data,
	}}
	// Peers read bytes unless they are asked for Unicode, which would also
	// change the meaning of \w. The right answer is regexp's either way.
	w.Unicode = !isASCII(data) || !isASCII([]byte(w.Alternation()))
	w.Unicode = w.Unicode && !w.NeedsUnicodeClasses()
	if _, err := protocol.NewJob(&protocol.Task{Model: model}); err != nil {
		return nil, err
	}
	s := &Suite{Name: "own", Workloads: []*Workload{w}}
	s.Texts = []corpus.Text{{Name: "own", Source: path, Data: data}}
	return s, nil
}

// add appends a workload.
func (s *Suite) add(name string, model protocol.Model, haystack []byte, patterns ...string) *Workload {
	w := &Workload{Task: protocol.Task{Name: name, Model: model, Patterns: patterns, Haystack: haystack}}
	w.Weigh = model.Compiles()
	s.Workloads = append(s.Workloads, w)
	return w
}

// addOn appends a workload on the first size bytes of a corpus text.
func (s *Suite) addOn(name string, model protocol.Model, text string, size int, patterns ...string) *Workload {
	data, err := s.Text(text)
	w := s.add(name, model, head(data, size), patterns...)
	w.Missing = err
	w.Unicode = text == "russian" || text == "chinese"
	return w
}

func (w *Workload) tag(tags ...string) *Workload {
	w.Tags = append(w.Tags, tags...)
	return w
}

// cleanName replaces what Go's benchmark format would read as a separator.
func cleanName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '=' || unicode.IsSpace(r) || !unicode.IsPrint(r) {
			return '_'
		}
		return r
	}, name)
}

// accepted returns the patterns that regexp's parser accepts.
func accepted(patterns []string) ([]string, error) {
	var first error
	patterns = slices.DeleteFunc(slices.Clone(patterns), func(p string) bool {
		_, err := syntax.Parse(p, syntax.Perl)
		if first == nil {
			first = err
		}
		return err != nil
	})
	if len(patterns) == 0 {
		return nil, fmt.Errorf("regexp accepts none of the patterns: %w", cmp.Or(first, errors.New("the file is empty")))
	}
	return patterns, nil
}
