package compile

import (
	"errors"
	"slices"
)

// A formSet tells which of the forms that may not stand everywhere a subtree has.
type formSet uint8

const (
	hasGroup formSet = 1 << iota
	hasKeep
	hasLookaround
	hasSearchStart        // outside any lookaround
	hasInnerSearchStart   // inside one
	hasEarlierSearchStart // inside a lookbehind that reads runes
)

// under returns the forms of e, given those of its operands, or an error if e
// cannot have such operands.
func (f formSet) under(e *Expr) (formSet, error) {
	switch e.Op {
	case OpBackref:
		return 0, formError("a backreference is not supported: matching runs in linear time")
	case OpAtomic:
		return 0, formError("an atomic group is not supported: matching runs in linear time")
	case OpGroup:
		return f | hasGroup, nil
	case OpKeep:
		return hasKeep, nil
	case OpSearchStart:
		return hasSearchStart, nil
	case OpIntersect, OpComplement:
		if f&^hasGroup != 0 {
			return 0, formError(`a lookaround, \K or \G is not supported inside an intersection or a complement`)
		}
	case OpLookahead, OpLookbehind:
		return f.underLookaround(e)
	}
	return f, nil
}

func (f formSet) underLookaround(e *Expr) (formSet, error) {
	switch {
	case f&(hasGroup|hasKeep) != 0:
		return 0, formError(`a capturing group or \K is not supported inside a lookaround, which only tells whether it matches`)
	case f&hasInnerSearchStart != 0 || f&hasSearchStart != 0 && e.Sub[0].MaxLen() < 0:
		// What is learned about such a lookaround is lost when the next search moves \G.
		culprit := hasInnerSearchStart
		if f&culprit == 0 {
			culprit = hasSearchStart
		}
		return 0, searchStartError{form: culprit, reason: "inside a lookaround that is nested or of unbounded length" + notLinear}
	case f&hasSearchStart != 0 && e.Op == OpLookbehind && e.Sub[0].MaxLen() > 0:
		return hasLookaround | hasInnerSearchStart | hasEarlierSearchStart, nil
	case f&hasSearchStart != 0:
		return hasLookaround | hasInnerSearchStart, nil
	}
	return hasLookaround, nil
}

// inPattern returns an error if a whole pattern cannot have these forms.
func (f formSet) inPattern(tree *Expr) error {
	if f&hasEarlierSearchStart != 0 && tree.MaxLen() < 0 {
		// Likewise, a thread that has failed in one search might succeed in the next.
		return searchStartError{form: hasEarlierSearchStart, reason: "inside a lookbehind in a pattern of unbounded length" + notLinear}
	}
	return nil
}

// A formError refuses a form that a program cannot hold.
type formError string

func (e formError) Error() string { return "compile: " + string(e) }

func (formError) Unwrap() error { return errors.ErrUnsupported }

const notLinear = ", it would keep all matches from being found in linear time"

// A searchStartError refuses a \G for its place.
type searchStartError struct {
	form   formSet // that it gives to the subtree which cannot have it
	expr   *Expr
	reason string
}

func (e searchStartError) Error() string { return `compile: \G is not supported: ` + e.reason }

func (searchStartError) Unwrap() error { return errors.ErrUnsupported }

// locate completes an error about the operands of e with the \G that has caused it.
func (l *lowerer) locate(err error, e *Expr) error {
	misplaced, ok := errors.AsType[searchStartError](err)
	if !ok {
		return err
	}
	for form := misplaced.form; e.Op != OpSearchStart; {
		i := slices.IndexFunc(e.Sub, func(sub *Expr) bool { return l.done[sub].forms&form != 0 })
		if i < 0 {
			form = hasSearchStart // e is the lookaround just around it
		} else {
			e = e.Sub[i]
		}
	}
	misplaced.expr = e
	return misplaced
}
