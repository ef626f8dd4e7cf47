package engine

import "fmt"

// An Explanation tells how a pattern runs and what its cache holds. It is
// meant for people: the wording and the figures may change between releases.
type Explanation struct {
	Positions   int    // characters and classes in the pattern, with counted repeats written out
	Classes     int    // sets of characters that the pattern can tell apart
	Matcher     string // the automata that decide matches
	Prefilter   string // what is looked for in order to skip text
	States      int    // DFA states in the cache now
	CacheBytes  int    // the memory that they take
	CacheBudget int    // the most that they may take
	Flushes     int    // how often the cache has filled and been emptied
}

// Explain tells how the pattern runs. The figures for the cache reflect the
// searches made so far, by all goroutines and all copies of re.
func (re *Regexp) Explain() Explanation {
	r := re.matcher.Report()
	return Explanation{
		Positions: r.Positions, Classes: r.Classes, Matcher: r.Matcher, Prefilter: r.Prefilter,
		States: r.States, CacheBytes: r.CacheBytes, CacheBudget: r.CacheBudget, Flushes: r.Flushes,
	}
}

// String returns the explanation as a few lines of "name: value", with no
// newline after the last.
func (e Explanation) String() string {
	return fmt.Sprintf(`positions: %d
classes:   %d
matcher:   %s
prefilter: %s
cache:     %d states in %d of %d bytes
flushes:   %d`, e.Positions, e.Classes, e.Matcher, e.Prefilter, e.States, e.CacheBytes, e.CacheBudget, e.Flushes)
}
