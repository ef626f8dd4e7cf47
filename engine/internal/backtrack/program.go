// Package backtrack searches depth first, straight from the expression tree. It
// needs no alphabet and no tables, so it is ready in a fraction of the time that
// parsing takes, and it serves a pattern until the automata have been paid for.
// It also finds the groups of patterns whose DFA would be too large.
//
// It keeps a record of where it has been only for a window of text, and only
// once it has made many choices, so by itself it could take exponential time. Every search therefore has a budget of steps and a limit on
// its depth, and gives up when it reaches either. Its caller keeps the budgets
// linear in the text, and goes on with an automaton.
package backtrack

import (
	"math/bits"
	"slices"
	"unicode/utf8"
)

// A Program is a tree flattened into instructions. It is immutable.
type Program struct {
	MinLen    int32 // no match has fewer bytes
	Positions int32 // characters and classes, with counted repeats written out

	first      inst // a copy of insts[start], which spares a load
	start      int32
	leadingRun int32 // the unbounded run that every match begins with, or 0
	insts      []inst
	ranges     [][]rune // of the classes that have some runes beyond ASCII but not all
	literals   string   // the text of all literals

	wideLeads uint64 // if not 0, the leadsOf the class that every match begins with
	prefix    string // every match begins with this
	required  string // and holds this other literal; either may be empty

	hasLookaround bool
	rawBytes      bool // each byte is a rune
	unicodeWords  bool
}

// MostRanges returns the number of ranges in the largest class that goes beyond ASCII.
func (p *Program) MostRanges() (most int) {
	for _, pairs := range p.ranges {
		most = max(most, len(pairs)/2)
	}
	return most
}

type op uint8

const (
	opFail      op = iota
	opMatch        // the end of the pattern
	opLiteral      // literals[arg:arg+max]
	opFold         // the same, in any case
	opClass        // a rune of first; if it has only some wide ones, of ranges[arg]
	opRun          // min to max runes of the class at insts[arg], most first
	opFixedRun     // the same, where giving a rune back cannot help
	opLazyRun      // the same, fewest first
	opFork         // next, or else arg
	opAssert       // the compile.Look in arg
	opMark         // the group boundary in slot arg, which every match passes
	opVisit        // fails if fork number arg has been visited here, else notes that it has
	opLeave        // only notes it
	opEnter        // only tests it
	opMarkMaybe    // one that has to be undone on failure
	opAhead        // a lookahead for the instructions from arg on
	opAheadEnd     // the last of those
	opBehind       // a lookbehind likewise, which tries at most max starts
	opBehindEnd
)

// An inst is followed by insts[next]. Instruction 0 fails.
type inst struct {
	first    [2]uint64 // the ASCII bytes at which it may succeed
	flags    flags
	op       op
	min, max uint16 // a max of 0 is no limit
	next     int32
	arg      int32
}

type flags uint8

const (
	someWide flags = 1 << iota // it may succeed at a byte beyond ASCII
	atEnd                      // it may succeed at the end of the text
	floating                   // it may succeed after the start of the text
	allWide                    // a class has every rune beyond ASCII
	final                      // it cannot fail
	negated                    // a lookaround holds where its operand does not match

	anywhere = someWide | atEnd | floating
)

// has reports whether the instruction may succeed at the byte.
func (in *inst) has(b byte) bool {
	if b >= utf8.RuneSelf {
		return in.flags&someWide != 0
	}
	return in.first[b>>6&1]>>(b&63)&1 != 0
}

// admits reports whether the instruction may succeed at offset i.
func (in *inst) admits(text string, i int) bool {
	if uint(i) >= uint(len(text)) {
		return in.flags&atEnd != 0
	}
	return in.has(text[i])
}

// AtStart reports whether every match begins where the text does.
func (p *Program) AtStart() bool { return p.first.flags&floating == 0 }

// MayBeginAt reports false if the byte at the offset shows that no match begins there.
func (p *Program) MayBeginAt(text string, at int) bool { return p.first.admits(text, at) }

// Prefix returns text that every match begins with, which may be empty.
func (p *Program) Prefix() string { return p.prefix }

// FirstBytes returns how many ASCII bytes may begin a match.
func (p *Program) FirstBytes() int {
	return bits.OnesCount64(p.first.first[0]) + bits.OnesCount64(p.first.first[1])
}

func inRanges(pairs []rune, r rune) bool {
	i, exact := slices.BinarySearch(pairs, r)
	return exact || i%2 == 1
}
