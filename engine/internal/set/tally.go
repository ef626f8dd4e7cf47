package set

import (
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/prefilter/multi"
)

// A tally finds which rules match a text. It sorts them into those that do, those
// that their own matchers must decide, and the rest.
type tally struct {
	*Set
	scanner
	found    nfa.Set // the rules that match or may
	doubtful nfa.Set // those of them that only may
	count    int     // of the rules that have keys and are in found
	matched  bool    // some rule surely does
	local    nfa.Set // by rule within a group
	spent    ledger[int]
}

// What a tally is for.
type goal uint8

const (
	allRules  goal = iota
	anyRule        // it stops at the first rule that surely matches
	firstRule      // on a short text it leaves hits in doubt, since few of them will matter
)

// shortText is the most bytes on which searching a window saves little.
const shortText = 512

func (s *Set) newTally() *tally {
	t, ok := s.tallies.Get().(*tally)
	if !ok {
		t = &tally{Set: s, found: s.newRuleSet(), doubtful: s.newRuleSet(), local: s.newRuleSet()}
	}
	clear(t.found)
	clear(t.doubtful)
	t.count, t.matched = 0, false
	return t
}

func (s *Set) tally(text string, goal goal) *tally {
	t, l := s.newTally(), s.layoutFor(text)
	for at := 0; at < len(text) && t.count < l.keyed && !t.done(goal); at += l.Chunk {
		for _, h := range t.scan(l, text, at) {
			if !t.found.Has(h.Rule) && !t.off.Has(h.Rule) && !t.done(goal) {
				t.hit(l, text, h, goal)
			}
		}
	}
	t.spent.reset()
	for _, g := range l.groups {
		t.group(l, g, text, goal)
	}
	return t
}

func (t *tally) done(goal goal) bool { return goal == anyRule && t.matched }

func (t *tally) add(rule int32, sure bool) {
	t.found.Add(rule)
	t.count++
	t.matched = t.matched || sure
	if !sure {
		t.doubtful.Add(rule)
	}
}

func (t *tally) hit(l *layout, text string, h multi.Hit, goal goal) {
	w, ok := l.Confirm(text, h)
	switch facts := &l.facts[h.Rule]; {
	case !ok:
	case facts.Exact && w.Bounded():
		t.add(h.Rule, true)
		return
	case !w.Bounded() || facts.LooksAround || goal == firstRule && len(text) <= shortText:
		t.add(h.Rule, false)
		return
	default:
		if end := t.searchWindow(h.Rule, text, w.Lo, w.Hi); end >= 0 {
			t.add(h.Rule, end <= w.Hi)
			return
		}
		w.Cost += windowCost + w.Hi - w.Lo
	}
	if w.Cost > freeCost {
		spent := t.spent.of(h.Rule, len(t.rules))
		*spent += w.Cost
		if tooDear(*spent, text) {
			t.add(h.Rule, false)
		}
	}
}

func (t *tally) group(l *layout, g *group, text string, goal goal) {
	switch halves := g.halves.Load(); {
	case t.done(goal):
	case halves != nil:
		t.group(l, &halves[0], text, goal)
		t.group(l, &halves[1], text, goal)
	case !g.isPaid(len(text)):
		for _, rule := range g.rules {
			t.add(rule, false)
		}
	case !t.collect(l, g, text, goal):
		g.split()
		t.group(l, g, text, goal)
	}
}

// collect reports false if the group is too much for its cache.
func (t *tally) collect(l *layout, g *group, text string, goal goal) bool {
	found := t.local[:(len(g.rules)+63)/64]
	clear(found)
	wanted := len(g.rules)
	if goal == anyRule && !l.looksAround {
		wanted = 1
	}
	if !g.matcherIn(t.Set).Automata().Collect(text, found, wanted) {
		return false
	}
	for k := range members(found) {
		t.add(g.rules[k], !l.facts[g.rules[k]].LooksAround)
	}
	return true
}

// matches decides a rule that is in found.
func (t *tally) matches(rule int, text string) bool {
	return !t.doubtful.Has(int32(rule)) || t.Matcher(rule).Match(text)
}

// Match reports whether any rule matches.
func (s *Set) Match(text string) bool {
	t := s.tally(text, anyRule)
	defer s.tallies.Put(t)
	if t.matched {
		return true
	}
	for rule := range members(t.found) {
		if t.matches(rule, text) {
			return true
		}
	}
	return false
}

// AppendMatches appends the indexes of the rules that match, ascending.
func (s *Set) AppendMatches(dst []int, text string) []int {
	t := s.tally(text, allRules)
	for rule := range members(t.found) {
		if t.matches(rule, text) {
			dst = append(dst, rule)
		}
	}
	s.tallies.Put(t)
	return dst
}

// First returns the first rule that matches and fills loc, or returns -1.
func (s *Set) First(text string, loc []int) int {
	t := s.tally(text, firstRule)
	defer s.tallies.Put(t)
	for rule := range members(t.found) {
		if s.find(rule, plan.Input{Text: text}, loc) {
			return rule
		}
	}
	return -1
}
