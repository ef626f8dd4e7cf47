package engine

// This file yields successive matches one at a time. Each iterator searches
// hardly further than its loop goes, and starts afresh whenever it is ranged over.

import (
	"iter"

	"github.com/glush/glush/engine/internal/plan"
)

// All returns an iterator over the successive matches in b, each as
// [Regexp.Find] gives it. With this and the other iterators, the loop may keep
// what it is given, and must not change b.
func (re *Regexp) All(b []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		re.eachBounds(view(b), func(start, end int) bool { return yield(b[start:end:end]) })
	}
}

// AllString is [Regexp.All] for a string.
func (re *Regexp) AllString(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		re.eachBounds(s, func(start, end int) bool { return yield(s[start:end]) })
	}
}

// AllIndex is [Regexp.All] with each match as [Regexp.FindIndex] gives it.
func (re *Regexp) AllIndex(b []byte) iter.Seq[[]int] { return re.allOffsets(view(b), 2) }

// AllStringIndex is [Regexp.AllIndex] for a string.
func (re *Regexp) AllStringIndex(s string) iter.Seq[[]int] { return re.allOffsets(s, 2) }

// AllSubmatchIndex is [Regexp.All] with each match as
// [Regexp.FindSubmatchIndex] gives it.
func (re *Regexp) AllSubmatchIndex(b []byte) iter.Seq[[]int] {
	return re.allOffsets(view(b), re.slots())
}

// AllStringSubmatchIndex is [Regexp.AllSubmatchIndex] for a string.
func (re *Regexp) AllStringSubmatchIndex(s string) iter.Seq[[]int] {
	return re.allOffsets(s, re.slots())
}

func (re *Regexp) allOffsets(s string, slots int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var blocks slab[int]
		if slots == 2 {
			re.eachBounds(s, func(start, end int) bool { return yield(append(blocks.cut(2)[:0], start, end)) })
			return
		}
		var space slotSpace
		loc := space.take(slots)
		cursor := re.matcher.Scan(re.input(s))
		for cursor.Next(loc) && yield(append(blocks.cut(slots)[:0], loc...)) {
		}
	}
}

// AllSubmatch is [Regexp.All] with each match as [Regexp.FindSubmatch] gives it.
func (re *Regexp) AllSubmatch(b []byte) iter.Seq[[][]byte] {
	return func(yield func([][]byte) bool) {
		var blocks slab[[]byte]
		var space slotSpace
		loc := space.take(re.slots())
		cursor := re.matcher.Scan(re.input(view(b)))
		for cursor.Next(loc) && yield(cutBytes(blocks.cut(len(re.names)), b, loc)) {
		}
	}
}

// AllStringSubmatch is [Regexp.AllSubmatch] for a string.
func (re *Regexp) AllStringSubmatch(s string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		var blocks slab[string]
		var space slotSpace
		loc := space.take(re.slots())
		cursor := re.matcher.Scan(re.input(s))
		for cursor.Next(loc) && yield(cutStrings(blocks.cut(len(re.names)), s, loc)) {
		}
	}
}

// SplitSeq returns an iterator over the pieces that [Regexp.Split] gives when
// there is no limit.
func (re *Regexp) SplitSeq(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		var last [2]int
		more := true
		re.eachBounds(s, func(start, end int) bool {
			more = end == 0 || yield(s[last[1]:start])
			last = [2]int{start, end}
			return more
		})
		if more && (last[0] < len(s) || s == "" && re.keepsEmptyText()) {
			yield(s[last[1]:])
		}
	}
}

// Lines returns an iterator over the lines of b in which a match ends, each as
// its start and its end, the '\n' left out. After such a line the search goes
// on from the start of the next.
//
// For a pattern that cannot match '\n' these are the lines that grep prints,
// and this is the fastest way to find them, since it never has to work out
// where a match starts. The text is searched as a whole: write (?m) for ^ and
// $ to hold at each line.
func (re *Regexp) Lines(b []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		cursor := re.matcher.Scan(plan.Input{Text: view(b), Earliest: true})
		for {
			start, end, ok := cursor.NextLine()
			if !ok || !yield(start, end) {
				return
			}
		}
	}
}

// eachBounds yields the start and end of each successive match in s. While
// matches come quickly it looks ahead of the loop, by one batch.
func (re *Regexp) eachBounds(s string, yield func(start, end int) bool) {
	var batch slotSpace
	var cursor plan.Cursor
	cursor.Start(re.matcher, re.input(s))
	for room := 1; ; {
		found := cursor.NextBatch(batch[:2*room], 2, 2)
		for i := range found {
			if !yield(batch[2*i], batch[2*i+1]) {
				return
			}
		}
		if found < room {
			return
		}
		room = 1
		if cursor.InDenseText() {
			room = len(batch) / 2
		}
	}
}
