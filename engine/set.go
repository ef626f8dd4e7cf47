package engine

// This file runs many patterns over a text at once.

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sync/atomic"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/set"
)

// A Set is a list of patterns, its rules, that are searched for together, each
// known by its index. Any number of goroutines may use it at once. All its
// patterns share one cache budget.
type Set struct {
	rules   *set.Set
	sources []Rule
	options Options
	regexps []atomic.Pointer[Regexp] // made at first need
}

// A Rule is a pattern of a set, with options that add to those of the set.
// Options.Unicode and Options.Bytes say how the text is read, so no rule has its own.
type Rule struct {
	Pattern    string
	Syntax     Syntax // if it is not GoSyntax, it takes the place of the set's
	IgnoreCase bool

	// Longest makes the rule take the longest of its own matches at a start, as
	// POSIXSyntax and BooleanSyntax do. Only the set's options make the longest
	// match win between rules.
	Longest bool
}

func (r Rule) within(o Options) Options {
	o.Longest = o.longest() || r.Longest
	o.Syntax, o.IgnoreCase = cmp.Or(r.Syntax, o.Syntax), o.IgnoreCase || r.IgnoreCase
	return o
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
	rules := make([]Rule, len(patterns))
	for i, expr := range patterns {
		rules[i].Pattern = expr
	}
	return compileRules(rules, o)
}

// CompileRules is [CompileSetWith] for patterns that have options of their own.
func CompileRules(rules []Rule, o Options) (*Set, error) { return compileRules(slices.Clone(rules), o) }

func compileRules(rules []Rule, o Options) (*Set, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	parsed := make([]set.Rule, len(rules))
	for i, r := range rules {
		own := r.within(o)
		if err := own.check(); err != nil {
			return nil, &SetError{i, err}
		}
		p, err := own.parse(r.Pattern)
		if err != nil {
			return nil, &SetError{i, err}
		}
		parsed[i] = set.Rule{Pattern: p, Longest: own.longest(), Perl: own.Syntax == PerlSyntax}
	}
	return &Set{
		rules: set.New(o.config(), parsed, o.longest()), sources: rules, options: o,
		regexps: make([]atomic.Pointer[Regexp], len(rules)),
	}, nil
}

// Len returns the number of patterns, with any that [Set.Only] has left out.
func (s *Set) Len() int { return len(s.sources) }

// Regexp returns pattern i by itself. It shares its automata with the set, and
// each call returns the same one. It panics if there is no such pattern.
func (s *Set) Regexp(i int) *Regexp {
	p := &s.regexps[i]
	if p.Load() == nil {
		o := s.sources[i].within(s.options)
		re := newRegexp(s.rules.Matcher(i), s.rules.Pattern(i), o)
		re.setSource(s.sources[i].Pattern, o, new(literalPrefix))
		p.CompareAndSwap(nil, re)
	}
	return p.Load()
}

// Only returns a set in which no pattern matches but the given ones, and those only
// if they do in s. They keep their indexes. It shares the prefilter and each pattern's
// automata with s, so it is cheap to make; keep it all the same, since it builds its
// own automata for patterns that run together. It panics if there is no such pattern.
func (s *Set) Only(patterns ...int) *Set {
	for _, i := range patterns {
		if i < 0 || i >= s.Len() {
			panic(fmt.Sprintf("engine: Set.Only: no pattern %d in a set of %d", i, s.Len()))
		}
	}
	subset := *s
	subset.rules = s.rules.Only(patterns)
	return &subset
}

// Prepare builds now what the first searches would: the prefilter, each pattern's
// matcher and the automata that patterns share, but for the union of a large set, which
// only [Set.MatchAt] and streams need. Caches still fill as text is read. It affects
// speed and never answers.
func (s *Set) Prepare() { s.rules.Prepare() }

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

// First returns the lowest index of a pattern that matches anywhere in b, or -1.
// It writes that pattern's leftmost match and groups into loc, as [Regexp.FindAt] does.
func (s *Set) First(b []byte, loc []int) int { return s.rules.First(view(b), loc) }

// FirstString is [Set.First] for a string.
func (s *Set) FirstString(text string, loc []int) int { return s.rules.First(text, loc) }

// MatchAt returns the lowest index of a pattern that has a match beginning exactly
// at the offset, or -1. If the set's matches are leftmost-longest, the longest wins
// first. It writes the match and its groups into loc, as [Regexp.FindAt] does.
// Assertions see all of b. No match begins outside b or inside a rune.
func (s *Set) MatchAt(b []byte, at int, loc []int) int { return s.MatchStringAt(view(b), at, loc) }

// MatchStringAt is [Set.MatchAt] for a string.
func (s *Set) MatchStringAt(text string, at int, loc []int) int {
	if s.rules.RulesOut(text, at) || at < 0 || at > len(text) {
		return -1
	}
	if at < len(text) && !utf8.RuneStart(text[at]) && !s.options.Bytes && nextBoundary(text, at) != at {
		return -1
	}
	return s.rules.MatchAt(text, at, loc)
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
		union := s.rules.Union(len(text))
		if union == nil {
			s.mergeAll(text, yield)
			return
		}
		var loc [2]int
		first, ok := union.FirstCandidate(text, 0)
		if !ok {
			return
		}
		var cursor plan.Cursor
		cursor.Open(union, first, text, 0, s.options.longest())
		for cursor.Next(loc[:]) && yield(SetMatch{cursor.Pattern(), loc[0], loc[1]}) {
		}
	}
}

func (s *Set) mergeAll(text string, yield func(SetMatch) bool) {
	cursor := s.rules.Scan(text, false)
	defer cursor.Release()
	for loc := cursor.Take(); loc != nil && yield(SetMatch{cursor.Pattern(), loc[0], loc[1]}); {
		loc = cursor.Take()
	}
}

// Scan returns an iterator over every pattern's own matches in b, which may overlap
// those of other patterns. It gives a pattern's index, and a match as that pattern's
// [Regexp.AllSubmatchIndex] does. They come in the order of their starts, and then of
// the patterns. The loop may keep what it is given, and must not change b.
func (s *Set) Scan(b []byte) iter.Seq2[int, []int] { return s.ScanString(view(b)) }

// ScanString is [Set.Scan] for a string.
func (s *Set) ScanString(text string) iter.Seq2[int, []int] {
	return func(yield func(int, []int) bool) {
		var blocks slab[int]
		cursor := s.rules.Scan(text, true)
		defer cursor.Release()
		for loc := cursor.Take(); loc != nil && yield(cursor.Pattern(), append(blocks.cut(len(loc))[:0], loc...)); {
			loc = cursor.Take()
		}
	}
}
