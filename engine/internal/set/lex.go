package set

// A lexer's step. The union's DFA finds the rule that wins and where its match ends,
// and that rule's own matcher runs only if more is needed.

import (
	"slices"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
)

// A need says when a rule that has won must be run again by itself.
type need uint8

const (
	never need = iota
	forGroups
	always
)

func needOf(r Rule, longest bool) need {
	switch {
	case r.Longest && !longest || r.Perl && hasOp(r.Pattern.Tree(), compile.OpLookahead, compile.OpLookbehind, compile.OpKeep, compile.OpSearchStart):
		return always
	case len(r.Pattern.Names()) > 1:
		return forGroups
	}
	return never
}

func hasOp(e *compile.Expr, ops ...compile.Op) bool {
	return slices.Contains(ops, e.Op) || slices.ContainsFunc(e.Sub, func(sub *compile.Expr) bool { return hasOp(sub, ops...) })
}

// RulesOut reports true only if no match begins at the offset, which may be any.
func (s *Set) RulesOut(text string, at int) bool {
	never := s.neverFirst.Load()
	return never != nil && uint(at) < uint(len(text)) && text[at] < utf8.RuneSelf && never[text[at]]
}

// MatchAt returns the rule that wins at an offset and fills loc, or returns -1.
func (s *Set) MatchAt(text string, at int, loc []int) int {
	if s.neverFirst.Load() == nil {
		s.neverFirst.Store(s.unionMatcher().Automata().NeverFirst())
	}
	if s.longest {
		return s.matchUnionAt(text, at, loc)
	}
	end, rule, known := s.union.Load().Winner(text, at)
	switch {
	case !known:
	case end < 0:
		return -1
	case len(loc) >= 2 && (s.needs[rule] == never || s.needs[rule] == forGroups && len(loc) < 4):
		loc[0], loc[1] = at, end
		unset(loc[2:])
		return int(rule)
	case s.find(int(rule), plan.Input{Text: text, At: at, Anchored: true}, loc):
		return int(rule)
	}
	return s.matchUnionAt(text, at, loc)
}

// matchUnionAt is MatchAt by an exact search of the union.
func (s *Set) matchUnionAt(text string, at int, loc []int) int {
	in := plan.Input{Text: text, At: at, Anchored: true, Longest: s.longest}
	var bounds [2]int
	r := s.unionMatcher().Search(in, usable(loc, s.maxSlots, &bounds))
	rule := int(r.Pattern)
	switch {
	case !r.Found():
		return -1
	case s.mixed && s.rules[rule].Longest:
		s.find(rule, in, loc)
	default:
		unset(loc[min(len(loc)&^1, s.slots(rule)):])
	}
	return rule
}

// find searches for one rule, and fills all of loc if there is a match.
func (l *list) find(rule int, in plan.Input, loc []int) bool {
	var bounds [2]int
	n := l.slots(rule)
	in.Longest = l.rules[rule].Longest
	found := l.Matcher(rule).Find(in, usable(loc, n, &bounds))
	if found {
		unset(loc[min(len(loc)&^1, n):])
	}
	return found
}

// usable returns the part of loc that n slots fit in, or spare if there is none.
func usable(loc []int, n int, spare *[2]int) []int {
	if len(loc) < 2 {
		return spare[:]
	}
	return loc[:min(len(loc)&^1, n)]
}

var unsetSlots = slices.Repeat([]int{-1}, 64)

// unset fills slots with -1. Callers size theirs for the rule with most groups, so
// this is often most of them, and copying is several times faster than a loop.
func unset(slots []int) {
	for len(slots) > 0 {
		slots = slots[copy(slots, unsetSlots):]
	}
}
