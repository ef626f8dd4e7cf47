package words

import (
	"slices"
	"unicode"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/ahocorasick"
)

// minFactored is the fewest alternatives that are worth factoring. The first
// positions of fewer fit in one word of the NFA.
const minFactored = 64

// LeftFactor returns a tree with the same matches, groups and order of preference,
// in which the alternatives of each long union share their common beginnings.
func LeftFactor(tree *compile.Expr) *compile.Expr {
	var f factorer
	return f.visit(tree)
}

type factorer struct {
	done     map[*compile.Expr]*compile.Expr // the copies in a counted repeat are one union
	latest   map[rune]int                    // by key: the number of the last branch that began with such a rune
	branches int                             // numbered so far, in all unions
}

func (f *factorer) visit(e *compile.Expr) *compile.Expr {
	switch {
	case e.Op == compile.OpUnion && len(e.Sub) >= minFactored:
		if f.done == nil {
			f.done, f.latest = map[*compile.Expr]*compile.Expr{}, map[rune]int{}
		}
		if f.done[e] == nil {
			f.done[e] = f.factor([]suffix{{rest: []*compile.Expr{e}}})
		}
		return f.done[e]
	case e.Op < compile.OpConcat || e.Op > compile.OpGroup:
		return e
	}
	result := e
	for i, sub := range e.Sub {
		if factored := f.visit(sub); factored != sub {
			if result == e {
				result = new(*e)
				result.Sub = slices.Clone(e.Sub)
			}
			result.Sub[i] = factored
		}
	}
	return result
}

// A suffix is what is left of an alternative: the runes of a literal, and then the rest.
type suffix struct {
	runes []rune
	fold  bool
	rest  []*compile.Expr
}

// open moves a leading literal into runes, looking inside concatenations.
func (s *suffix) open() {
	for len(s.runes) == 0 && len(s.rest) > 0 {
		switch e := s.rest[0]; {
		case e.Op == compile.OpLiteral:
			s.runes, s.fold, s.rest = e.Runes, e.Fold, s.rest[1:]
		case e.Op == compile.OpConcat && len(s.rest) == 1:
			s.rest = e.Sub
		case e.Op == compile.OpConcat:
			s.rest = slices.Concat(e.Sub, s.rest[1:])
		default:
			return
		}
	}
}

// key returns the first rune, or if that ignores case, the complement of its least case.
func (s *suffix) key() rune {
	if r := s.runes[0]; !s.fold || unicode.SimpleFold(r) == r {
		return r
	}
	return ^ahocorasick.Fold(s.runes[0])
}

// beginsLike reports whether both begin with the same rune, class or assertion.
func (s *suffix) beginsLike(t *suffix) bool {
	if len(s.runes) > 0 && len(t.runes) > 0 {
		return s.key() == t.key()
	}
	if len(s.runes)+len(t.runes) > 0 || len(s.rest) == 0 || len(t.rest) == 0 {
		return false
	}
	a, b := s.rest[0], t.rest[0]
	return a.Op == b.Op && (a.Op == compile.OpClass && slices.Equal(a.Runes, b.Runes) || a.Op == compile.OpAssert && a.Look == b.Look)
}

// shift takes off the first rune, class or assertion.
func (s *suffix) shift() {
	if len(s.runes) > 0 {
		s.runes = s.runes[1:]
	} else {
		s.rest = s.rest[1:]
	}
}

// factor returns the union of the suffixes.
func (f *factorer) factor(all []suffix) *compile.Expr {
	branches := f.divide(nil, all, f.branches, new(f.branches))
	choice := &compile.Expr{Op: compile.OpUnion, Sub: make([]*compile.Expr, len(branches))}
	for i, branch := range branches {
		choice.Sub[i] = f.join(branch)
	}
	if len(branches) == 1 {
		return choice.Sub[0]
	}
	return choice
}

// divide adds each suffix to the last branch that begins like it, unless a later
// branch may match the same text and so has to be preferred. Branches are numbered
// from base+1, and barrier is the last that does not begin with a rune.
func (f *factorer) divide(branches [][]suffix, all []suffix, base int, barrier *int) [][]suffix {
	for _, s := range all {
		s.open()
		if len(s.runes) == 0 && len(s.rest) == 1 && s.rest[0].Op == compile.OpUnion {
			for i := range s.rest[0].Sub {
				branches = f.divide(branches, []suffix{{rest: s.rest[0].Sub[i : i+1]}}, base, barrier)
			}
			continue
		}
		like := f.branches
		if len(s.runes) > 0 {
			like = f.lastOverlapping(&s)
		}
		if like > base && like >= *barrier && s.beginsLike(&branches[like-base-1][0]) {
			branches[like-base-1] = append(branches[like-base-1], s)
			continue
		}
		branches = append(branches, []suffix{s})
		f.branches++
		if len(s.runes) > 0 {
			f.latest[s.key()] = f.branches
		} else {
			*barrier = f.branches
		}
	}
	return branches
}

// lastOverlapping returns the last branch that began with a rune which may match the
// same text as the first rune of s.
func (f *factorer) lastOverlapping(s *suffix) int {
	r := s.runes[0]
	last := max(f.latest[r], f.latest[^ahocorasick.Fold(r)])
	for other := unicode.SimpleFold(r); s.fold && other != r; other = unicode.SimpleFold(other) {
		last = max(last, f.latest[other])
	}
	return last
}

// join returns the tree for suffixes that begin alike.
func (f *factorer) join(branch []suffix) *compile.Expr {
	var parts []*compile.Expr
	first := &branch[0]
	for alike := len(branch) > 1; alike; {
		if len(first.runes) > 0 {
			parts = append(parts, &compile.Expr{Op: compile.OpLiteral, Runes: first.runes[:1], Fold: first.fold})
		} else {
			parts = append(parts, first.rest[0])
		}
		for i := range branch {
			branch[i].shift()
			branch[i].open()
			alike = alike && first.beginsLike(&branch[i])
		}
	}
	if len(branch) > 1 {
		return &compile.Expr{Op: compile.OpConcat, Sub: append(parts, f.factor(branch))}
	}
	if len(first.runes) > 0 {
		parts = append(parts, &compile.Expr{Op: compile.OpLiteral, Runes: first.runes, Fold: first.fold})
	}
	for _, e := range first.rest {
		parts = append(parts, f.visit(e))
	}
	switch len(parts) {
	case 0:
		return &compile.Expr{Op: compile.OpEmpty}
	case 1:
		return parts[0]
	}
	return &compile.Expr{Op: compile.OpConcat, Sub: parts}
}
