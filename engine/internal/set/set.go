// Package set tells which of many rules match. One pass of one finder looks for the
// literals of all rules at once, and at a hit only that literal's rule runs, and
// only nearby. The rules that have no rare literal are run in groups.
//
// No automaton holds two rules that have literals, so their states never
// multiply, and an awkward one costs only where its own literals occur.
package set

import (
	"cmp"
	"math/bits"
	"sync"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/prefilter"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

// A Set is safe for concurrent use.
type Set struct {
	// Union finds the matches of all rules together, as a lexer does.
	Union *plan.Matcher

	cfg      plan.Config
	patterns []*compile.Pattern

	// Each rule's cache is small, but they are many, so they have half of the
	// budget to themselves and cannot starve the union and the groups.
	ruleBudget *scan.Budget

	built   plan.Lazy[ruleBook]
	tallies sync.Pool
}

type ruleBook struct {
	finder   *literal.Finder // nil if no rule has literals
	ruleOf   []int32         // by literal
	rules    []rule
	filtered int // how many rules have literals
	groups   []*group
}

// A rule is one that has literals.
type rule struct {
	automata plan.Lazy[plan.Automata] // built at its first hit
	before   []int32
}

// New returns a set of patterns that have no boolean operators left.
func New(cfg plan.Config, patterns []*compile.Pattern) *Set {
	half := cmp.Or(cfg.Budget, plan.DefaultBudget) / 2
	cfg.Shared = scan.NewBudget(half, scan.Process)
	return &Set{Union: plan.New(cfg, patterns...), cfg: cfg, patterns: patterns, ruleBudget: scan.NewBudget(half, scan.Process)}
}

const (
	// maxRuleCost is the estimate, in nanoseconds a byte, above which a rule's
	// hits cost more than a place in a group: about one hit in 500 bytes.
	maxRuleCost = 0.06
	// maxRuleLiterals is the most literals that one rule adds to the finder.
	maxRuleLiterals = 256
	// maxLiterals is the most that all rules add.
	maxLiterals = 100_000
)

func (s *Set) newRuleBook() *ruleBook {
	cfg, patterns := s.cfg, s.patterns
	book := &ruleBook{rules: make([]rule, len(patterns))}
	var literals []literal.Literal
	var anchored, floating []int32
	for i, p := range patterns {
		prog := compile.NewProgram(cfg.Unicode, p.Tree())
		if prog.Requires(compile.BeginText) {
			anchored = append(anchored, int32(i))
			continue
		}
		var f prefilter.Required
		// The rules still to come are each sure of one literal.
		room := min(maxRuleLiterals, 2*(maxLiterals-len(literals))/(len(patterns)-i+1))
		if !cfg.NoPrefilter && room > 0 {
			f, _ = prefilter.Choose(prog, prefilter.Limits{Literals: room, RawBytes: cfg.Bytes, Shared: true})
		}
		if f.Literals == nil || f.Cost > maxRuleCost && !cfg.Eager {
			floating = append(floating, int32(i))
			continue
		}
		literals, book.rules[i].before = append(literals, f.Literals...), f.Before
		book.filtered++
		for range f.Literals {
			book.ruleOf = append(book.ruleOf, int32(i))
		}
	}
	if len(literals) > 0 {
		book.finder = literal.New(literals)
	}
	for _, rules := range [][]int32{anchored, floating} {
		if len(rules) > 0 {
			book.groups = append(book.groups, &group{rules: rules})
		}
	}
	return book
}

// A tally is the scratch space of one search.
type tally struct {
	found   nfa.Set // by rule
	count   int     // of rules found
	first   bool    // stop at the first rule found
	resume  []int   // by rule: no match of it begins before this offset
	touched []int32 // the rules whose resume is not 0
	hits    []int32
	local   nfa.Set // by rule within a group
}

func (t *tally) add(rule int32) {
	t.found.Add(rule)
	t.count++
}

func (t *tally) done() bool { return t.first && t.count > 0 }

// Match reports whether any rule matches.
func (s *Set) Match(text string) bool {
	t := s.search(text, true)
	found := t.count > 0
	s.tallies.Put(t)
	return found
}

// AppendMatches appends the indexes of the rules that match, ascending.
func (s *Set) AppendMatches(dst []int, text string) []int {
	t := s.search(text, false)
	for w, word := range t.found {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, 64*w+bits.TrailingZeros64(word))
		}
	}
	s.tallies.Put(t)
	return dst
}

func (s *Set) search(text string, first bool) *tally {
	book := s.built.Get(s.newRuleBook)
	t, ok := s.tallies.Get().(*tally)
	if !ok {
		words := (len(book.rules) + 63) / 64
		t = &tally{found: make(nfa.Set, words), local: make(nfa.Set, words), resume: make([]int, len(book.rules))}
	}
	clear(t.found)
	t.count, t.first = 0, first
	if book.finder != nil {
		s.searchLiterals(book, text, t)
	}
	for _, g := range book.groups {
		g.search(s, text, t)
	}
	return t
}

func (s *Set) searchLiterals(book *ruleBook, text string, t *tally) {
	for at := book.finder.Index(text, 0); at >= 0; at = book.finder.Index(text, at+1) {
		t.hits = book.finder.AppendAt(t.hits[:0], text, at)
		for _, hit := range t.hits {
			if i := book.ruleOf[hit]; !t.found.Has(i) && at >= t.resume[i] {
				s.verify(&book.rules[i], i, text, at, t)
			}
		}
		if t.done() || t.count == book.filtered {
			break
		}
	}
	for _, i := range t.touched {
		t.resume[i] = 0
	}
	t.touched = t.touched[:0]
}

// verify runs rule i around a hit of one of its literals.
func (s *Set) verify(r *rule, i int32, text string, hit int, t *tally) {
	m := r.automata.Get(func() *plan.Automata {
		cfg := s.cfg
		cfg.Shared = s.ruleBudget
		m := plan.New(cfg, s.patterns[i]).Automata()
		return m
	})
	p := scan.Pass{Seed: scan.Search, Until: hit + 1, Earliest: true, Accelerate: true}
	p.From = m.FirstStart(text, t.resume[i], m.Classes.Align(text, t.resume[i], hit), scan.Anywhere)
	m.AnyEnd(text, &p)
	if p.End >= 0 {
		t.add(i)
		return
	}
	if t.resume[i] == 0 {
		t.touched = append(t.touched, i)
	}
	t.resume[i] = p.Reached
}
