package engine

// This file runs many patterns over a text at once.

import (
	"fmt"
	"iter"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/set"
)

// A Set is a list of patterns that are searched for together, each known by its
// index. Any number of goroutines may use it at once. All its patterns share
// one cache budget.
type Set struct {
	rules   *set.Set
	len     int
	longest bool
}

// A SetError says which pattern of a set is at fault.
type SetError struct {
	Pattern int   // its index
	Err     error // what compiling it alone would return
}

func (e *SetError) Error() string { return fmt.Sprintf("pattern %d: %v", e.Pattern, e.Err) }

func (e *SetError) Unwrap() error { return e.Err }

// CompileSet parses patterns in Go's syntax. An error is a [*SetError] for the
// first that is bad. A set of no patterns matches nothing.
func CompileSet(patterns []string) (*Set, error) {
	return CompileSetWith(patterns, Options{})
}

// CompileSetWith is [CompileSet] with options, which hold for every pattern.
func CompileSetWith(patterns []string, o Options) (*Set, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	parsed := make([]*compile.Pattern, len(patterns))
	for i, expr := range patterns {
		p, err := o.parse(expr)
		if err != nil {
			return nil, &SetError{i, err}
		}
		parsed[i] = p
	}
	if len(parsed) == 0 {
		parsed = append(parsed, compile.NewPattern(&compile.Expr{Op: compile.OpNothing}, nil))
	}
	return &Set{rules: set.New(o.config(), parsed), len: len(patterns), longest: o.longest()}, nil
}

// Len returns the number of patterns.
func (s *Set) Len() int { return s.len }

// Match reports whether any pattern matches anywhere in b.
func (s *Set) Match(b []byte) bool { return s.rules.Match(view(b)) }

// MatchString is [Set.Match] for a string.
func (s *Set) MatchString(text string) bool { return s.rules.Match(text) }

// Matches returns the indexes of all the patterns that match anywhere in b,
// ascending, or nil if none does. Their matches may overlap.
func (s *Set) Matches(b []byte) []int { return s.rules.AppendMatches(nil, view(b)) }

// MatchesString is [Set.Matches] for a string.
func (s *Set) MatchesString(text string) []int { return s.rules.AppendMatches(nil, text) }

// AppendMatches appends to dst what [Set.Matches] returns. If dst has room,
// it does not allocate.
func (s *Set) AppendMatches(dst []int, b []byte) []int { return s.rules.AppendMatches(dst, view(b)) }

// AppendMatchesString is [Set.AppendMatches] for a string.
func (s *Set) AppendMatchesString(dst []int, text string) []int {
	return s.rules.AppendMatches(dst, text)
}

// A SetMatch is a match of one pattern of a set.
type SetMatch struct {
	Pattern    int // its index
	Start, End int // byte offsets
}

// All returns an iterator over the successive matches in b, which do not
// overlap. Each is the leftmost match of any pattern, and of those that begin
// there, the earliest pattern's. If matches are leftmost-longest the longest
// wins first, as in most lexers. Empty matches count as in [Regexp.FindAll].
func (s *Set) All(b []byte) iter.Seq[SetMatch] { return s.AllString(view(b)) }

// AllString is [Set.All] for a string.
func (s *Set) AllString(text string) iter.Seq[SetMatch] {
	return func(yield func(SetMatch) bool) {
		var loc [2]int
		cursor := s.rules.Union.Scan(plan.Input{Text: text, Longest: s.longest})
		for cursor.Next(loc[:]) && yield(SetMatch{cursor.Pattern(), loc[0], loc[1]}) {
		}
	}
}
