package compile

import (
	"slices"
	"unicode"

	"github.com/glush/glush/compile/internal/runeset"
)

// classOf returns the runes that a class or a literal of one rune matches.
func classOf(e *Expr) runeset.Set {
	if e.Op == OpClass {
		return e.Runes
	}
	set := runeset.Set{e.Runes[0], e.Runes[0]}
	if e.Fold {
		return set.Folded(unicode.MaxRune)
	}
	return set
}

func isOneRune(e *Expr) bool { return e.Op == OpClass || e.Op == OpLiteral && len(e.Runes) == 1 }

// maxFactorDepth bounds the height that factoring adds to a tree.
const maxFactorDepth = 100

// union joins branches as regexp/syntax does, to save positions: neighbours
// that begin alike share their beginning, and neighbours of one rune become a
// class. Both keep the order of preference. It overwrites branches.
func (s *slab) union(branches []*Expr, depth int) *Expr {
	factored := branches[:0]
	for len(branches) > 0 {
		n, length := sharedPrefix(branches)
		e := branches[0]
		if n > 1 && depth < maxFactorDepth {
			prefix := head(e)
			prefix = s.leaf(prefix.Op, prefix.Runes[:length], prefix.Fold)
			for i, branch := range branches[:n] {
				branches[i] = s.trimPrefix(branch, length)
			}
			e = prefix
			if tail := s.union(branches[:n], depth+1); tail.Op != OpEmpty {
				e = s.apply(OpConcat, prefix, tail)
			}
		} else if n > 1 {
			e = s.apply(OpUnion, branches[:n]...)
		}
		if e.Op != OpEmpty || len(factored) == 0 || factored[len(factored)-1].Op != OpEmpty {
			factored = append(factored, e)
		}
		branches = branches[n:]
	}
	return s.join(OpUnion, s.mergeClasses(factored)...)
}

func head(e *Expr) *Expr {
	if e.Op == OpConcat {
		return e.Sub[0]
	}
	return e
}

// sharedPrefix counts the branches that begin like the first, and returns how
// much of the Runes of their heads they share: all of a class, or some of a literal.
func sharedPrefix(branches []*Expr) (n, length int) {
	first := head(branches[0])
	length = len(first.Runes)
	for n = 1; n < len(branches); n++ {
		e, same := head(branches[n]), 0
		for same < min(length, len(e.Runes)) && e.Runes[same] == first.Runes[same] {
			same++
		}
		if same == 0 || e.Op != first.Op || e.Fold != first.Fold || e.Op == OpClass && same < max(length, len(e.Runes)) {
			break
		}
		length = same
	}
	return n, length
}

func (s *slab) trimPrefix(e *Expr, length int) *Expr {
	h := head(e)
	switch {
	case length < len(h.Runes) && h == e:
		return s.leaf(OpLiteral, h.Runes[length:], h.Fold)
	case length < len(h.Runes):
		e = s.apply(OpConcat, e.Sub...)
		e.Sub[0] = s.trimPrefix(h, length)
		return e
	case h == e:
		return emptyExpr
	}
	return s.join(OpConcat, e.Sub[1:]...)
}

func (s *slab) mergeClasses(branches []*Expr) []*Expr {
	merged := branches[:0]
	for len(branches) > 0 {
		e, n := branches[0], slices.IndexFunc(branches, func(e *Expr) bool { return !isOneRune(e) })
		if n < 0 {
			n = len(branches)
		}
		if n > 1 {
			var pairs []rune
			for _, branch := range branches[:n] {
				pairs = append(pairs, classOf(branch)...)
			}
			e = s.leaf(OpClass, runeset.New(pairs...), false)
		}
		merged, branches = append(merged, e), branches[max(n, 1):]
	}
	return merged
}
