package set

import (
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
	"github.com/glush/glush/engine/internal/stream"
)

// Search returns what a stream of the set looks for.
func (s *Set) Search() stream.Search {
	search := stream.Search{Matcher: s.unionMatcher(), Cursor: &Cursor{set: s}, Longest: s.longest}
	if search.Matcher.Automata().Program().Positions() > maxUnionSize || s.cfg.Eager {
		search.MinStart = s.reaches.Get(s.newReach).minStart
	}
	if s.mixed {
		search.LongestUpTo = *s.longestUpTo.Get(s.countPositions)
	}
	return search
}

func (s *Set) countPositions() *[]int32 {
	upTo, positions := make([]int32, len(s.rules)), 0
	for i, p := range s.patterns() {
		positions += plan.Positions(s.cfg, p)
		if s.rules[i].Longest {
			upTo[i] = int32(positions)
		}
	}
	return &upTo
}

// A reach tells how far before the end of a text an unfinished match may begin.
// Short rules need no automaton for that, and so do not slow down that of the others.
type reach struct {
	runes int           // the most that a short rule matches
	long  *plan.Matcher // of the other rules, or nil
}

// maxShort is the most runes that a short rule matches.
const maxShort = 24

func (s *Set) newReach() *reach {
	var r reach
	var long []*compile.Pattern
	for _, p := range s.patterns() {
		if n := p.Tree().MaxLen(); n < 0 || n > maxShort {
			long = append(long, p)
		} else {
			r.runes = max(r.runes, n)
		}
	}
	if long != nil {
		r.long = plan.New(s.cfg, long...)
	}
	return &r
}

// minStart returns an offset from at on before which no unfinished match begins.
func (r *reach) minStart(text string, at int) int {
	i := len(text)
	for n := 0; n < r.runes && i > at; n++ {
		_, width := utf8.DecodeLastRuneInString(text[at:i])
		i -= width
	}
	if r.long == nil {
		return i
	}
	return min(i, r.long.Automata().FirstStart(text, at, len(text), scan.Anywhere))
}
