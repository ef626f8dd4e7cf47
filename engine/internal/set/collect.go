package set

import (
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/prefilter/multi"
)

// A collector finds which rules match a text. It sorts them into those that do, those
// that their own matchers must decide, and the rest.
type collector struct {
	*Set
	scanner
	found    nfa.Set // the rules that match or may
	doubtful nfa.Set // those of them that only may
	count    int     // of the rules that have keys and are in found
	matched  bool    // some rule surely does
	local    nfa.Set // by rule within a group
	spent    sparseMap[int]
}

// What a collector is for.
type goal uint8

const (
	allRules  goal = iota
	anyRule        // it stops at the first rule that surely matches
	firstRule      // on a short text it leaves hits in doubt, since few of them will matter
)

// shortText is the most bytes on which searching a window saves little.
const shortText = 512

func (s *Set) newCollector() *collector {
	c, ok := s.collectors.Get().(*collector)
	if !ok {
		c = &collector{Set: s, found: s.newRuleSet(), doubtful: s.newRuleSet(), local: s.newRuleSet()}
	}
	clear(c.found)
	clear(c.doubtful)
	c.count, c.matched = 0, false
	return c
}

func (s *Set) collect(text string, goal goal) *collector {
	c, l := s.newCollector(), s.layoutFor(text)
	for at := 0; at < len(text) && c.count < l.keyed && !c.done(goal); at += l.Chunk {
		for _, h := range c.scan(l, text, at) {
			if !c.found.Has(h.Rule) && !c.off.Has(h.Rule) && !c.done(goal) {
				c.hit(l, text, h, goal)
			}
		}
	}
	c.spent.reset()
	for _, g := range l.groups {
		c.group(l, g, text, goal)
	}
	return c
}

func (c *collector) done(goal goal) bool { return goal == anyRule && c.matched }

func (c *collector) add(rule int32, sure bool) {
	c.found.Add(rule)
	c.count++
	c.matched = c.matched || sure
	if !sure {
		c.doubtful.Add(rule)
	}
}

func (c *collector) hit(l *layout, text string, h multi.Hit, goal goal) {
	w, ok := l.Confirm(text, h)
	switch facts := &l.facts[h.Rule]; {
	case !ok:
	case facts.Exact && w.Bounded():
		c.add(h.Rule, true)
		return
	case !w.Bounded() || facts.LooksAround || goal == firstRule && len(text) <= shortText:
		c.add(h.Rule, false)
		return
	default:
		if end := c.searchWindow(h.Rule, text, w.Lo, w.Hi); end >= 0 {
			c.add(h.Rule, end <= w.Hi)
			return
		}
		w.Cost += windowCost + w.Hi - w.Lo
	}
	if w.Cost > freeCost {
		spent := c.spent.of(h.Rule, len(c.rules))
		*spent += w.Cost
		if tooCostly(*spent, text) {
			c.add(h.Rule, false)
		}
	}
}

func (c *collector) group(l *layout, g *group, text string, goal goal) {
	switch halves := g.halves.Load(); {
	case c.done(goal):
	case halves != nil:
		c.group(l, &halves[0], text, goal)
		c.group(l, &halves[1], text, goal)
	case !g.charge(len(text)):
		for _, rule := range g.rules {
			c.add(rule, false)
		}
	case !c.runGroup(l, g, text, goal):
		g.split()
		c.group(l, g, text, goal)
	}
}

// runGroup reports false if the group is too much for its cache.
func (c *collector) runGroup(l *layout, g *group, text string, goal goal) bool {
	found := c.local[:(len(g.rules)+63)/64]
	clear(found)
	wanted := len(g.rules)
	if goal == anyRule && !l.looksAround {
		wanted = 1
	}
	if !g.matcherIn(c.Set).Automata().Collect(text, found, wanted) {
		return false
	}
	for k := range members(found) {
		c.add(g.rules[k], !l.facts[g.rules[k]].LooksAround)
	}
	return true
}

// matches decides a rule that is in found.
func (c *collector) matches(rule int, text string) bool {
	return !c.doubtful.Has(int32(rule)) || c.Matcher(rule).Match(text)
}

// smallUnion returns the matcher of all the rules if the set is small and the text
// short, and otherwise nil. It then tells whether any rule matches in less time than
// it takes to set up a collector.
func (s *Set) smallUnion(text string) *plan.Matcher {
	if len(text) > shortText || !s.layout(true).small {
		return nil
	}
	return s.Union(len(text))
}

// matchesNone reports true only if no rule matches. It does not try if one group
// has all the rules, since that answers as quickly.
func (s *Set) matchesNone(text string) bool {
	if s.layout(true).oneGroup {
		return false
	}
	m := s.smallUnion(text)
	return m != nil && !m.Match(text)
}

// Match reports whether any rule matches.
func (s *Set) Match(text string) bool {
	if m := s.smallUnion(text); m != nil {
		return m.Match(text)
	}
	c := s.collect(text, anyRule)
	defer s.collectors.Put(c)
	if c.matched {
		return true
	}
	for rule := range members(c.found) {
		if c.matches(rule, text) {
			return true
		}
	}
	return false
}

// AppendMatches appends the indexes of the rules that match, ascending.
func (s *Set) AppendMatches(dst []int, text string) []int {
	if s.matchesNone(text) {
		return dst
	}
	c := s.collect(text, allRules)
	for rule := range members(c.found) {
		if c.matches(rule, text) {
			dst = append(dst, rule)
		}
	}
	s.collectors.Put(c)
	return dst
}

// First returns the first rule that matches and fills loc, or returns -1.
func (s *Set) First(text string, loc []int) int {
	c := s.collect(text, firstRule)
	defer s.collectors.Put(c)
	for rule := range members(c.found) {
		if s.find(rule, plan.Input{Text: text}, loc) {
			return rule
		}
	}
	return -1
}
