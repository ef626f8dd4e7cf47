// Package set searches for many rules at once.
//
// One pass of a prefilter finds and confirms the keys of all rules, and a rule's
// own matcher runs only where that leaves a doubt. The rules that have no key are
// run in groups (group.go). No automaton holds two rules that have keys, so their
// states never multiply, and an awkward one costs only where its own keys occur.
// A rule whose hits cost as much as reading the text is left to its own matcher, so
// none costs more than a few times what it would alone.
//
// A collector (collect.go) finds which rules match, and a Cursor (cursor.go) where.
package set

import (
	"cmp"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/prefilter/multi"
	"github.com/glush/glush/engine/internal/scan"
)

// A Rule is a pattern that has no boolean operators left.
type Rule struct {
	Pattern *compile.Pattern
	Longest bool // of its own matches at one start it takes the longest
	Perl    bool // it may have lookarounds, \K or \G
}

// A list is what a set and its subsets share.
type list struct {
	cfg      plan.Config
	rules    []Rule
	longest  bool // of different rules' matches at one start the longest wins
	mixed    bool // that is not so, yet some rule is Longest
	maxSlots int
	needs    []need // by rule
	matchers []atomic.Pointer[plan.Matcher]
	filters  [2]plan.Lazy[filter] // narrow, and for every text

	// Each rule's cache is small, but they are many, so they have half of the
	// budget to themselves and cannot starve the union and the groups.
	ruleBudget *scan.Budget
}

type filter struct {
	*multi.Filter
	facts []multi.Facts // by rule
}

// A Set searches for some or all of a list of rules. It is safe for concurrent use.
type Set struct {
	*list
	off nfa.Set // the rules that are left out

	union       plan.Lazy[plan.Matcher]
	neverFirst  atomic.Pointer[[utf8.RuneSelf]bool] // of the union
	longestUpTo plan.Lazy[[]int32]
	reaches     plan.Lazy[reach]
	layouts     [2]plan.Lazy[layout] // by filter

	collectors, cursors sync.Pool
}

// New returns a set of the rules, all of which must be Longest if the set is.
func New(cfg plan.Config, rules []Rule, longest bool) *Set {
	half := cmp.Or(cfg.Budget, plan.DefaultBudget) / 2
	cfg.Shared = scan.NewBudget(half, scan.Process)
	l := &list{
		cfg: cfg, rules: rules, longest: longest, maxSlots: 2, needs: make([]need, len(rules)),
		matchers: make([]atomic.Pointer[plan.Matcher], len(rules)), ruleBudget: scan.NewBudget(half, scan.Process),
	}
	for i, r := range rules {
		l.mixed = l.mixed || r.Longest && !longest
		l.needs[i] = needOf(r, longest)
		l.maxSlots = max(l.maxSlots, l.slots(i))
	}
	return &Set{list: l, off: l.newRuleSet()}
}

func (l *list) newRuleSet() nfa.Set { return make(nfa.Set, (len(l.rules)+63)/64) }

func (l *list) slots(rule int) int { return 2 * len(l.rules[rule].Pattern.Names()) }

// members calls yield with the rules in a set, in order, until that returns false.
func members(set nfa.Set) func(yield func(rule int) bool) {
	return func(yield func(int) bool) {
		for w, word := range set {
			for ; word != 0; word &= word - 1 {
				if !yield(64*w + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Only returns a set that has those of the rules that s has.
func (s *Set) Only(rules []int) *Set {
	off := s.newRuleSet()
	for _, i := range rules {
		off.Add(int32(i))
	}
	for w := range off {
		off[w] = ^off[w] | s.off[w]
	}
	return &Set{list: s.list, off: off}
}

// Pattern returns a rule's pattern.
func (s *Set) Pattern(rule int) *compile.Pattern { return s.rules[rule].Pattern }

// Matcher returns the matcher of one rule.
func (l *list) Matcher(rule int) *plan.Matcher {
	p := &l.matchers[rule]
	if p.Load() == nil {
		cfg := l.cfg
		cfg.Shared = l.ruleBudget
		p.CompareAndSwap(nil, plan.New(cfg, l.rules[rule].Pattern))
	}
	return p.Load()
}

var nothing = compile.NewPattern(&compile.Expr{Op: compile.OpNothing}, nil)

// patterns has an entry for every rule, so that a union numbers them alike.
func (s *Set) patterns() []*compile.Pattern {
	patterns := slices.Repeat([]*compile.Pattern{nothing}, max(len(s.rules), 1))
	for i, r := range s.rules {
		if !s.off.Has(int32(i)) {
			patterns[i] = r.Pattern
		}
	}
	return patterns
}

// unionMatcher returns the matcher of all the rules together.
func (s *Set) unionMatcher() *plan.Matcher {
	if m := s.union.Load(); m != nil {
		return m
	}
	return s.union.Get(func() *plan.Matcher {
		cfg := s.cfg
		if s.mixed {
			cfg.LongestUpTo = func() []int32 { return *s.longestUpTo.Get(s.countPositions) }
		}
		return plan.New(cfg, s.patterns()...)
	})
}

func (l *list) filter(narrow bool) *filter {
	return l.filters[index(narrow)].Get(func() *filter {
		b := multi.NewBuilder(multi.Options{RawBytes: l.cfg.Bytes, Unicode: l.cfg.Unicode, Narrow: narrow}, len(l.rules))
		b.NoKeys, b.Eager = l.cfg.NoPrefilter, l.cfg.Eager
		facts := make([]multi.Facts, len(l.rules))
		for i, r := range l.rules {
			r.Pattern.Lend(func(tree *compile.Expr) { facts[i] = b.Add(i, tree) })
		}
		return &filter{b.Finish(), facts}
	})
}

func index(narrow bool) int {
	if narrow {
		return 0
	}
	return 1
}

// layoutFor returns how the rules are run on a text.
func (s *Set) layoutFor(text string) *layout {
	l := s.layout(true)
	if !l.Serves(text) {
		l = s.layout(false)
	}
	return l
}

func (s *Set) layout(narrow bool) *layout {
	lazy := &s.layouts[index(narrow)]
	if l := lazy.Load(); l != nil {
		return l
	}
	return lazy.Get(func() *layout { return s.newLayout(s.filter(narrow)) })
}

// Prepare builds what searches would otherwise build as they go, but for the
// automata of single rules and the states in caches.
func (s *Set) Prepare() {
	l := s.layout(true)
	l.Prepare()
	for _, g := range l.groups {
		if len(g.rules) > 1 {
			g.credit.Store(0)
			g.matcherIn(s).Automata()
		}
	}
	for i := range s.rules {
		if !s.off.Has(int32(i)) {
			s.Matcher(i)
		}
	}
	if l.size <= maxUnionSize {
		s.unionMatcher().Automata()
	}
}
