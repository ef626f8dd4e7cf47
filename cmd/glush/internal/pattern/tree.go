package pattern

// This file builds trees and fits them to a search of many lines at once. A
// tree that cannot read a newline, and whose anchors hold at each line's ends,
// finds in a block exactly what it would find in each of the block's lines.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

func assert(look compile.Look) *compile.Expr {
	return &compile.Expr{Op: compile.OpAssert, Look: look}
}

func concat(parts []*compile.Expr) *compile.Expr {
	return join(compile.OpConcat, compile.OpEmpty, parts)
}

func union(parts []*compile.Expr) *compile.Expr {
	return join(compile.OpUnion, compile.OpNothing, parts)
}

func join(op, identity compile.Op, parts []*compile.Expr) *compile.Expr {
	switch len(parts) {
	case 0:
		return &compile.Expr{Op: identity}
	case 1:
		return parts[0]
	}
	return &compile.Expr{Op: op, Sub: parts}
}

// literal returns the tree for runes in order. Bytes above ASCII have no case.
func (o *Options) literal(runes []rune) *compile.Expr {
	var parts []*compile.Expr
	for _, r := range runes {
		fold := o.IgnoreCase && r <= o.foldLimit()
		if len(parts) == 0 || parts[len(parts)-1].Fold != fold {
			parts = append(parts, &compile.Expr{Op: compile.OpLiteral, Fold: fold})
		}
		last := parts[len(parts)-1]
		last.Runes = append(last.Runes, r)
	}
	return concat(parts)
}

// bounded adds the assertions of -x or -w around a tree.
func (o *Options) bounded(tree *compile.Expr) *compile.Expr {
	switch {
	case o.WholeLines && (o.Multiline || o.Syntax == Ripgrep):
		return concat([]*compile.Expr{assert(compile.BeginLine), tree, assert(compile.EndLine)})
	case o.WholeLines:
		return concat([]*compile.Expr{assert(compile.BeginText), tree, assert(compile.EndText)})
	case o.WholeWords:
		return concat([]*compile.Expr{assert(^compile.AfterWord), tree, assert(^compile.BeforeWord)})
	}
	return tree
}

// rewrite returns the tree with each node replaced by change(node), children
// first. Shared subtrees stay shared, and the old tree is left as it was.
func rewrite(tree *compile.Expr, change func(*compile.Expr) *compile.Expr) *compile.Expr {
	done := map[*compile.Expr]*compile.Expr{}
	var visit func(*compile.Expr) *compile.Expr
	visit = func(old *compile.Expr) *compile.Expr {
		if old.Op == compile.OpLiteral {
			return change(old)
		}
		if e := done[old]; e != nil {
			return e
		}
		e := *old
		e.Sub = slices.Clone(old.Sub)
		for i, sub := range e.Sub {
			e.Sub[i] = visit(sub)
		}
		done[old] = change(&e)
		return done[old]
	}
	return visit(tree)
}

// renumber shifts the groups of a tree. It drops those that neither the caller nor a backreference wants.
func (o *Options) renumber(tree *compile.Expr, by int) *compile.Expr {
	var referenced map[int]bool
	if hasOp(tree, compile.OpBackref) {
		referenced = map[int]bool{}
		rewrite(tree, func(e *compile.Expr) *compile.Expr {
			referenced[e.Group] = referenced[e.Group] || e.Op == compile.OpBackref
			return e
		})
	}
	return rewrite(tree, func(e *compile.Expr) *compile.Expr {
		switch {
		case e.Op == compile.OpGroup && !o.Groups && !referenced[e.Group]:
			return e.Sub[0]
		case e.Op == compile.OpGroup || e.Op == compile.OpBackref:
			e.Group += by
		}
		return e
	})
}

// looksAtWords reports whether a tree has an assertion other than the anchors.
func looksAtWords(e *compile.Expr) bool {
	if e.Op == compile.OpAssert {
		return !slices.Contains([]compile.Look{compile.BeginText, compile.EndText, compile.BeginLine, compile.EndLine}, e.Look)
	}
	return slices.ContainsFunc(e.Sub, looksAtWords)
}

// matchesEverywhere reports whether a tree matches the empty text without an assertion.
func matchesEverywhere(e *compile.Expr) bool {
	switch e.Op {
	case compile.OpEmpty, compile.OpStar, compile.OpOptional:
		return true
	case compile.OpLiteral:
		return len(e.Runes) == 0
	case compile.OpConcat:
		return !slices.ContainsFunc(e.Sub, func(sub *compile.Expr) bool { return !matchesEverywhere(sub) })
	case compile.OpUnion, compile.OpPlus, compile.OpGroup:
		return slices.ContainsFunc(e.Sub, matchesEverywhere)
	}
	return false
}

// needsUnicode reports whether some part of a tree matches only characters beyond ASCII.
// A class that has U+FFFD does not count, as it also takes any byte that is not UTF-8.
func needsUnicode(e *compile.Expr) bool {
	switch e.Op {
	case compile.OpLiteral:
		return slices.ContainsFunc(e.Runes, func(r rune) bool { return r >= utf8.RuneSelf })
	case compile.OpLookahead, compile.OpLookbehind:
		return !e.Negate && needsUnicode(e.Sub[0])
	case compile.OpClass:
		return len(e.Runes) > 0 && e.Runes[0] >= utf8.RuneSelf && !runeSet(e.Runes).has(utf8.RuneError)
	}
	return slices.ContainsFunc(e.Sub, needsUnicode)
}

// crUse says what a carriage return before a newline can do to a pattern.
type crUse struct {
	named bool // the pattern asks for one, so it is text like any other
	adds  bool // it can make a line match
	hides bool // it can keep a line from matching

	newline bool // the pattern asks for the newline itself, which no line holds
}

// note adds what one node does with a CR.
func (cr *crUse) note(e *compile.Expr) {
	switch e.Op {
	case compile.OpLiteral:
		cr.named = cr.named || slices.Contains(e.Runes, '\r')
	case compile.OpClass:
		set := runeSet(e.Runes)
		// A class such as \s, or a negated one, holds CR only in passing.
		cr.named = cr.named || set.has('\r') && !set.has('\f') && !set.has(unicode.MaxRune)
		cr.adds = cr.adds || set.has('\r')
	case compile.OpAssert:
		cr.adds = true
		cr.hides = cr.hides || e.Look == compile.EndText || e.Look == compile.EndLine
	case compile.OpComplement:
		cr.adds = true
	case compile.OpLookahead, compile.OpLookbehind, compile.OpAtomic:
		if e.Negate || e.Op == compile.OpAtomic { // the operand's reading a CR can make these fail
			cr.adds, cr.hides = true, true
		}
	}
}

// asksFor reports whether a tree asks to read r and nothing else. A lookaround such as that of \Z only tests for it.
func asksFor(e *compile.Expr, r rune) bool {
	switch e.Op {
	case compile.OpLiteral:
		return slices.Contains(e.Runes, r)
	case compile.OpClass:
		return slices.Equal(e.Runes, []rune{r, r})
	case compile.OpLookahead, compile.OpLookbehind:
		return false
	}
	return slices.ContainsFunc(e.Sub, func(sub *compile.Expr) bool { return asksFor(sub, r) })
}

// confine keeps a tree within lines, unless a match may span them, and notes in cr how it meets CRLF.
func (o *Options) confine(tree *compile.Expr, cr *crUse) *compile.Expr {
	lines := !o.NullData && !o.Multiline
	cr.newline = cr.newline || lines && asksFor(tree, '\n')
	return rewrite(tree, func(e *compile.Expr) *compile.Expr {
		cr.note(e)
		if o.Multiline {
			e = o.spanning(e)
		}
		switch e.Op {
		case compile.OpLiteral:
			if lines && slices.Contains(e.Runes, '\n') {
				return union(nil)
			}
		case compile.OpClass:
			set := runeSet(e.Runes)
			if lines {
				set = set.without('\n')
			}
			if lines && o.StrictCRLF {
				set = set.without('\r')
			}
			return set.expr()
		case compile.OpAssert:
			atEnd := e.Look == compile.EndText && !o.Multiline || e.Look == compile.EndLine
			switch {
			case lines && e.Look == compile.BeginText:
				return assert(compile.BeginLine)
			case atEnd && o.endTakesCR:
				return concat([]*compile.Expr{optionalCR(), assert(compile.EndLine)})
			case atEnd && lines:
				return assert(compile.EndLine)
			}
		case compile.OpSearchStart:
			if !o.Offsets && o.NullData {
				return assert(compile.BeginText)
			} else if !o.Offsets {
				return assert(compile.BeginLine)
			}
		case compile.OpComplement:
			if lines {
				inLine := compile.Repeat(everyRune.without('\n').expr(), 0, -1, false)
				return &compile.Expr{Op: compile.OpIntersect, Sub: []*compile.Expr{e, inLine}}
			}
		}
		return e
	})
}
