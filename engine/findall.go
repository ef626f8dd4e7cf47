package engine

// This file collects successive matches.

import "github.com/glush/glush/engine/internal/plan"

// FindAll returns the first n successive matches in b, or all of them if n is
// negative. It returns nil if there are none.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	first, ok := re.matcher.FirstCandidate(view(b), 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, view(b), 0, re.longest)
	var found matchBuffer
	found.gather(&cursor, n, 2, 2)
	all := makeList[[]byte](found.count)
	for i, loc := range found.each {
		all[i] = b[loc[0]:loc[1]:loc[1]]
	}
	return all
}

// FindAllString is [Regexp.FindAll] for a string.
func (re *Regexp) FindAllString(s string, n int) []string {
	first, ok := re.matcher.FirstCandidate(s, 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, s, 0, re.longest)
	var found matchBuffer
	found.gather(&cursor, n, 2, 2)
	all := makeList[string](found.count)
	for i, loc := range found.each {
		all[i] = s[loc[0]:loc[1]]
	}
	return all
}

// FindAllIndex is [Regexp.FindAll] with each match as [Regexp.FindIndex] gives it.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int { return re.findAllOffsets(view(b), n, 2) }

// FindAllStringIndex is [Regexp.FindAllIndex] for a string.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int { return re.findAllOffsets(s, n, 2) }

// FindAllSubmatchIndex is [Regexp.FindAll] with each match as
// [Regexp.FindSubmatchIndex] gives it.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.findAllOffsets(view(b), n, re.slots())
}

// FindAllStringSubmatchIndex is [Regexp.FindAllSubmatchIndex] for a string.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.findAllOffsets(s, n, re.slots())
}

func (re *Regexp) findAllOffsets(s string, n, slots int) [][]int {
	first, ok := re.matcher.FirstCandidate(s, 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, s, 0, re.longest)
	var found matchBuffer
	found.gather(&cursor, n, slots, offsetsCapacity(re.slots()))
	if found.count == 0 {
		return nil
	}
	return found.offsets()
}

// FindAllSubmatch is [Regexp.FindAll] with each match as [Regexp.FindSubmatch]
// gives it.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	first, ok := re.matcher.FirstCandidate(view(b), 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, view(b), 0, re.longest)
	var found matchBuffer
	found.gather(&cursor, n, re.slots(), re.slots())
	all, blocks := makeList[[][]byte](found.count), slab[[]byte]{wanted: found.count}
	for i, loc := range found.each {
		all[i] = cutBytes(blocks.cut(len(re.names)), b, loc)
	}
	return all
}

// FindAllStringSubmatch is [Regexp.FindAllSubmatch] for a string.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	first, ok := re.matcher.FirstCandidate(s, 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, s, 0, re.longest)
	var found matchBuffer
	found.gather(&cursor, n, re.slots(), re.slots())
	all, blocks := makeList[[]string](found.count), slab[string]{wanted: found.count}
	for i, loc := range found.each {
		all[i] = cutStrings(blocks.cut(len(re.names)), s, loc)
	}
	return all
}

// Count returns the number of successive matches in b. It does not allocate.
func (re *Regexp) Count(b []byte) int { return re.CountString(view(b)) }

// CountString is [Regexp.Count] for a string.
func (re *Regexp) CountString(s string) int {
	var batch [4 * len(slotSpace{})]int
	var cursor plan.Cursor
	cursor.Start(re.matcher, re.input(s))
	for n := 0; ; {
		found := cursor.NextBatch(batch[:], 2, 2)
		n += found
		if found < len(batch)/2 {
			return n
		}
	}
}

// Split returns the pieces of s between successive matches. An empty match at
// either end of s does not cut off an empty piece.
//
// If n is positive there are at most n pieces, the last being all the rest of
// s. If n is negative there is no limit, and if it is zero the result is nil.
func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	if s == "" && re.keepsEmptyText() {
		return []string{""}
	}
	// The matches come first because their number is the capacity that regexp
	// starts from.
	var cuts matchBuffer
	var cursor plan.Cursor
	cursor.Start(re.matcher, re.input(s))
	cuts.gather(&cursor, n, 2, 2)
	pieces := make([]string, 0, cuts.count)
	var last [2]int
	for _, cut := range cuts.each {
		if len(pieces) == n-1 {
			break
		}
		if cut[1] > 0 {
			pieces = append(pieces, s[last[1]:cut[0]])
		}
		last = [2]int(cut)
	}
	if last[0] < len(s) {
		pieces = append(pieces, s[last[1]:])
	}
	return pieces
}

// keepsEmptyText reports whether the empty text splits into one piece. Only
// the empty pattern splits it into none.
func (re *Regexp) keepsEmptyText() bool { return re.expr != "" || re.tree }
