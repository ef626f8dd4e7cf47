package set

// The rules of a group share one automaton, and so one pass over the text. But
// their states multiply, and one rule such as a.{40}b can spoil the DFA for
// all. So a group whose cache fills up splits in two, until the awkward rules
// are alone, each with its own prefilter and its small NFA.

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
)

// A layout says how the rules of a set are run with one filter.
type layout struct {
	*filter
	keyed       int      // how many of the rules have keys
	groups      []*group // of the others
	size        int      // of all the rules
	looksAround bool     // some rule does
	small       bool     // size is at most smallUnionSize, and no rule looks around
	oneGroup    bool     // no rule has a key or an anchor
	needsUnion  bool     // some rule has \K or \G, so only the union knows where matches begin

	// A lexer's rules are mostly without keys, and match everywhere. One small
	// automaton then finds their successive matches fastest, while it fits its cache.
	byUnion atomic.Bool
}

const (
	// maxUnionSize is the most positions for which a lexer's union is tried, and
	// that one rule may bring to a group.
	maxUnionSize = 4096
	// Up to this size the union is tried for any rules, since its own prefilter serves well.
	smallUnionSize = 512

	// The rules of a new group run one by one, until they have read so many bytes
	// between them, and so many for each position. A call counts as callBytes.
	groupCost, groupCostEach = 8000, 500
	callBytes                = 16
)

func (s *Set) newLayout(f *filter) *layout {
	l := &layout{filter: f}
	var anchored, floating []int32
	for i, facts := range f.facts {
		rule := int32(i)
		if s.off.Has(rule) {
			continue
		}
		l.size, l.looksAround = l.size+facts.Size, l.looksAround || facts.LooksAround
		l.needsUnion = l.needsUnion || facts.Opaque && hasOp(s.rules[i].Pattern.Tree(), compile.OpKeep, compile.OpSearchStart)
		switch {
		case facts.Keyed:
			l.keyed++
		case facts.Opaque || facts.Size > maxUnionSize || s.mixed && s.rules[i].Longest:
			l.addGroup(s, []int32{rule})
		case facts.Anchored:
			anchored = append(anchored, rule)
		default:
			floating = append(floating, rule)
		}
	}
	l.small, l.oneGroup = l.size <= smallUnionSize && !l.looksAround, l.keyed == 0 && len(anchored) == 0
	fits := l.size <= smallUnionSize || len(floating) > 0 && l.size <= maxUnionSize
	l.byUnion.Store(fits && !s.mixed && !s.cfg.Eager)
	l.addGroup(s, anchored)
	l.addGroup(s, floating)
	return l
}

// Union returns the matcher of all the rules if that is the best way to their
// successive matches in a text of n bytes, and otherwise nil.
func (s *Set) Union(n int) *plan.Matcher {
	l := s.layout(true)
	if !l.needsUnion && !l.byUnion.Load() {
		return nil
	}
	m := s.unionMatcher()
	if !l.needsUnion && isTimeToCheck(n) && m.Thrashes() {
		l.byUnion.Store(false)
		return nil
	}
	return m
}

// isTimeToCheck reports whether a search of n bytes should look at a cache, which takes
// its lock. It decides at random, since goroutines would contend for a count.
func isTimeToCheck(n int) bool {
	const checkEvery = 4096 // bytes
	return int(rand.Uint32()%checkEvery)-callBytes < n
}

func (l *layout) addGroup(s *Set, rules []int32) {
	if len(rules) == 0 {
		return
	}
	g := &group{rules: rules}
	if !s.cfg.Eager {
		g.credit.Store(groupCost)
		for _, i := range rules {
			g.credit.Add(groupCostEach * int64(l.facts[i].Size))
		}
	}
	l.groups = append(l.groups, g)
}

type group struct {
	rules   []int32      // ascending
	credit  atomic.Int64 // bytes that its rules may still read one by one
	matcher plan.Lazy[plan.Matcher]
	halves  atomic.Pointer[[2]group]
}

func (g *group) matcherIn(s *Set) *plan.Matcher {
	if len(g.rules) == 1 {
		return s.Matcher(int(g.rules[0]))
	}
	return g.matcher.Get(func() *plan.Matcher {
		patterns := make([]*compile.Pattern, len(g.rules))
		for k, i := range g.rules {
			patterns[k] = s.rules[i].Pattern
		}
		return plan.New(s.cfg, patterns...)
	})
}

// charge counts against the group a search of n bytes, and reports whether its rules
// should share an automaton.
func (g *group) charge(n int) bool {
	return len(g.rules) > 1 && (g.credit.Load() <= 0 || g.credit.Add(-int64(len(g.rules))*(int64(n)+callBytes)) <= 0)
}

func (g *group) split() {
	half := len(g.rules) / 2
	g.halves.CompareAndSwap(nil, &[2]group{{rules: g.rules[:half]}, {rules: g.rules[half:]}})
	g.matcher.Store(nil)
}

// appendLeaves appends the groups that g has split into, or g.
func (g *group) appendLeaves(dst []*group) []*group {
	if halves := g.halves.Load(); halves != nil {
		return halves[1].appendLeaves(halves[0].appendLeaves(dst))
	}
	return append(dst, g)
}
