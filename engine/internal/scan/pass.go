// Package scan holds what the matchers have in common: the reading of text as
// classes, and the description of one pass over it.
package scan

// A Seed says where the threads of a pass begin.
type Seed uint8

// The seeds. The last three begin in the middle of a match, with no knowledge of
// how it got there, so they find a superset of the real matches.
const (
	Unseeded         Seed = iota // no new threads
	Anchored                     // the first positions, at the first offset only
	Search                       // the first positions, at every offset
	Anywhere                     // every position, at the first offset
	AnywhereOrSearch             // the same, and then as Search
	BeforeCut                    // the positions before a prefilter's cut; further cuts follow

	Seeds = BeforeCut + 3 // how many seeds there are
)

// A Pass is one forward run of an automaton: what is asked, and what it found.
// The automaton is idle at an offset when it is searching and has no thread.
type Pass struct {
	From       int  // where to begin
	Until      int  // stop when idle at or after this offset
	Seed       Seed // Anchored or Search
	Earliest   bool // stop at the first acceptance
	Accelerate bool // looping states may be given vector searches

	End     int   // the last acceptance, or -1
	Start   int   // no match found begins before this
	Exact   bool  // the match that ends at End begins at Start
	Pattern int32 // which pattern accepted at End, in an ordered pass
	Reached int   // where the pass stopped
}
