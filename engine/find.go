package engine

// This file finds one match. The matcher writes offsets into slots on the
// stack, and a result is allocated only once there is a match to report.

import (
	"io"
	"slices"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/stream"
)

// A slotSpace holds the offsets of a match and of up to 15 groups.
type slotSpace [32]int

// take returns n slots, from the heap if there is no room for them.
func (space *slotSpace) take(n int) []int {
	if n > len(space) {
		return make([]int, n)
	}
	return space[:n]
}

// slots returns the number of offsets in a match with all its groups.
func (re *Regexp) slots() int { return 2 * len(re.names) }

// input describes a search of all of s.
func (re *Regexp) input(s string) plan.Input { return plan.Input{Text: s, Longest: re.longest} }

// find looks for the first match from an offset on, and fills the slots.
func (re *Regexp) find(s string, at int, slots []int) bool {
	first, ok := re.matcher.FirstCandidate(s, at)
	if !ok {
		return false
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, s, at, re.longest)
	return cursor.Find(slots)
}

// Match reports whether the pattern matches anywhere in b.
func (re *Regexp) Match(b []byte) bool { return re.MatchString(view(b)) }

// MatchString reports whether the pattern matches anywhere in s.
func (re *Regexp) MatchString(s string) bool { return re.matcher.Match(s) }

// Find returns the first match in b, or nil if there is none. The result is a
// part of b with no spare capacity.
func (re *Regexp) Find(b []byte) []byte {
	var loc [2]int
	if !re.find(view(b), 0, loc[:]) {
		return nil
	}
	return b[loc[0]:loc[1]:loc[1]]
}

// FindString returns the first match in s, or "" if there is none. To tell
// that from an empty match, use [Regexp.FindStringIndex].
func (re *Regexp) FindString(s string) string {
	var loc [2]int
	if !re.find(s, 0, loc[:]) {
		return ""
	}
	return s[loc[0]:loc[1]]
}

// FindIndex returns the start and end of the first match in b, or nil if
// there is none.
func (re *Regexp) FindIndex(b []byte) (loc []int) { return re.FindStringIndex(view(b)) }

// FindStringIndex is [Regexp.FindIndex] for a string.
func (re *Regexp) FindStringIndex(s string) (loc []int) {
	var found [2]int
	if !re.find(s, 0, found[:]) {
		return nil
	}
	return []int{found[0], found[1]}
}

// FindSubmatch returns the first match in b followed by its groups, or nil if
// there is none. A group that took no part is nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	first, ok := re.matcher.FirstCandidate(view(b), 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, view(b), 0, re.longest)
	var space slotSpace
	loc := re.findGroups(&cursor, &space)
	if loc == nil {
		return nil
	}
	return cutBytes(make([][]byte, len(re.names)), b, loc)
}

// FindStringSubmatch is [Regexp.FindSubmatch] for a string. A group that took
// no part is "".
func (re *Regexp) FindStringSubmatch(s string) []string {
	first, ok := re.matcher.FirstCandidate(s, 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, s, 0, re.longest)
	var space slotSpace
	loc := re.findGroups(&cursor, &space)
	if loc == nil {
		return nil
	}
	return cutStrings(make([]string, len(re.names)), s, loc)
}

// FindSubmatchIndex returns the start and end of the first match in b followed
// by those of its groups, or nil if there is none.
func (re *Regexp) FindSubmatchIndex(b []byte) []int { return re.FindStringSubmatchIndex(view(b)) }

// FindStringSubmatchIndex is [Regexp.FindSubmatchIndex] for a string.
func (re *Regexp) FindStringSubmatchIndex(s string) []int {
	first, ok := re.matcher.FirstCandidate(s, 0)
	if !ok {
		return nil
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, s, 0, re.longest)
	var space slotSpace
	return append([]int(nil), re.findGroups(&cursor, &space)...)
}

// findGroups returns the offsets of the first match and its groups, or nil.
func (re *Regexp) findGroups(cursor *plan.Cursor, space *slotSpace) []int {
	if re.slots() <= len(space) {
		if loc := space[:re.slots()]; cursor.Find(loc) {
			return loc
		}
		return nil
	}
	// Nothing is allocated unless there is a match.
	borrowed := borrowSlots(re.slots())
	defer slotPool.Put(borrowed)
	if !cursor.Find(*borrowed) {
		return nil
	}
	return slices.Clone(*borrowed)
}

// cutBytes fills groups, which is zeroed, with the parts of b at loc.
func cutBytes(groups [][]byte, b []byte, loc []int) [][]byte {
	for i := range groups {
		if start, end := loc[2*i], loc[2*i+1]; start >= 0 {
			groups[i] = b[start:end:end]
		}
	}
	return groups
}

// cutStrings fills groups, which is zeroed, with the parts of s at loc.
func cutStrings(groups []string, s string, loc []int) []string {
	for i := range groups {
		if start, end := loc[2*i], loc[2*i+1]; start >= 0 {
			groups[i] = s[start:end]
		}
	}
	return groups
}

// FindAt reports whether a match starts at or after offset at, and puts the
// first such match in loc. It does not allocate.
//
// Unlike a search of b[at:], it lets ^ and \b see the text before the offset.
// An offset inside a character stands for that character's end, and one
// outside 0 to len(b) finds nothing.
//
// Loc gets as many pairs of offsets as it has room for, laid out as by
// [Regexp.FindSubmatchIndex], and -1 in whatever is left over. Groups that it
// has no room for cost nothing. Without a match its contents are unspecified.
//
// A loop over FindAt may read the same text again at each call. To visit all
// matches in linear time, use an iterator such as [Regexp.AllIndex].
func (re *Regexp) FindAt(b []byte, at int, loc []int) bool {
	return re.FindStringAt(view(b), at, loc)
}

// FindStringAt is [Regexp.FindAt] for a string.
func (re *Regexp) FindStringAt(s string, at int, loc []int) bool {
	if at < 0 || at > len(s) {
		return false
	}
	if at < len(s) && !utf8.RuneStart(s[at]) && !re.bytes {
		at = nextBoundary(s, at)
	}
	first, ok := re.matcher.FirstCandidate(s, at)
	if !ok {
		return false
	}
	var cursor plan.Cursor
	cursor.Open(re.matcher, first, s, at, re.longest)
	return re.findInto(&cursor, loc)
}

// MatchAt reports whether a match starts exactly at offset at, and puts it in loc
// as [Regexp.FindAt] does. This is a lexer's step: it allocates nothing, and reads
// only as far as it must to decide the match.
//
// Unlike a search of b[at:], it lets ^ and \b see the text before the offset. No
// match starts inside a character, or outside 0 to len(b).
func (re *Regexp) MatchAt(b []byte, at int, loc []int) bool {
	return re.MatchStringAt(view(b), at, loc)
}

// MatchStringAt is [Regexp.MatchAt] for a string.
func (re *Regexp) MatchStringAt(s string, at int, loc []int) bool {
	if at < 0 || at > len(s) || !re.matcher.MayBeginAt(s, at) || !re.bytes && nextBoundary(s, at) != at {
		return false
	}
	var cursor plan.Cursor
	cursor.Start(re.matcher, plan.Input{Text: s, At: at, Anchored: true, Longest: re.longest})
	return re.findInto(&cursor, loc)
}

// findInto makes a search whose match goes to a slice of the caller's, of any length.
func (re *Regexp) findInto(cursor *plan.Cursor, loc []int) bool {
	var unwanted [2]int
	n := min(len(loc)&^1, re.slots())
	slots := loc[:n]
	if n == 0 {
		slots = unwanted[:]
	}
	if !cursor.Find(slots) {
		return false
	}
	for i := n; i < len(loc); i++ {
		loc[i] = -1
	}
	return true
}

// nextBoundary returns the first offset from at on that is not inside a rune.
func nextBoundary(s string, at int) int {
	if at == len(s) || utf8.RuneStart(s[at]) {
		return at
	}
	for i := at - 1; i >= max(0, at-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(s[i]) {
			_, size := utf8.DecodeRuneInString(s[i:])
			return max(at, i+size)
		}
	}
	return at
}

// MatchReader reports whether the pattern matches anywhere in the text that r
// gives. Like the other Reader methods, it takes any error for the end of the
// text, and may read on past the match.
func (re *Regexp) MatchReader(r io.RuneReader) bool {
	return stream.MatchReader(re.matcher, re.reader(r))
}

// FindReaderIndex is [Regexp.FindIndex] for the text that r gives.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) { return re.findReader(r, 2) }

// FindReaderSubmatchIndex is [Regexp.FindSubmatchIndex] for the text that r gives.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.findReader(r, re.slots())
}

func (re *Regexp) findReader(r io.RuneReader, slots int) []int {
	var space slotSpace
	loc := space.take(slots)
	if !stream.FindReader(re.matcher, re.reader(r), re.longest, loc) {
		return nil
	}
	return append([]int(nil), loc...)
}

// reader returns a reader of the characters that the pattern expects.
func (re *Regexp) reader(r io.RuneReader) io.RuneReader {
	if r == nil {
		return noText{} // as in regexp
	}
	if b, ok := r.(io.ByteReader); ok && re.bytes {
		return byteRunes{b}
	}
	return r
}

type noText struct{}

func (noText) ReadRune() (rune, int, error) { return 0, 0, io.EOF }

// byteRunes reads each byte as one character.
type byteRunes struct{ io.ByteReader }

func (r byteRunes) ReadRune() (rune, int, error) {
	b, err := r.ReadByte()
	return rune(b), 1, err
}
