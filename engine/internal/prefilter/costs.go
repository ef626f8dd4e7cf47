package prefilter

import "math"

// The nanoseconds that the automaton takes to deal with a candidate.
const (
	prefixCandidateCost = 20
	innerCandidateCost  = 40   // it also has to run backward
	wholeCandidateCost  = 8    // it does not run at all
	slowPositions       = 2000 // positions that add as much again, as the DFA outgrows its cache
)

// Factors on a cost. People search for what occurs, so candidates are commoner
// than any model says, and those that are cheap to deal with are preferred.
const innerBias, wholeBias = 1.1, 0.7

// Costs in nanoseconds for each byte searched.
const (
	goodCost          = 0.025 // near a search for one rare byte; no better literals are sought
	goodSharedCost    = 1e-4  // the same when only candidates cost
	sharedLiteralCost = 1e-5  // of one more literal in a shared search; it only serves to prefer few
)

// literalLimits are tried in turn: more literals are more exact, but dearer.
var literalLimits = [...]int{1, 8, fewLiterals, 256, math.MaxInt}

// Bounds on the work of choosing, which keep it linear in the program.
const (
	fewLiterals     = 32      // so quickly found that they are tried however good one is
	spareLiterals   = 8       // beyond two for each position; more would only unroll loops
	workPerPosition = 16      // steps of threads
	spareWork       = 1 << 11 // steps of threads beyond those
	wideSet         = 240     // bytes in a set that rules out next to nothing
	maxCutPositions = 100_000 // the rarest cut takes 150 bytes for each, and as deep a stack
)

// The estimate of how often the literals from each position occur.
const (
	rarityDepth = 8       // runes looked ahead
	rarityReach = 64      // junctions entered before a follow set counts as anything
	rareEnough  = 1e-6    // occurrences per byte, below which the earlier cut is the better
	rateScale   = 1 << 30 // turns a rate into a capacity
	correlation = 2       // how much likelier a pattern's next letter is there than anywhere, in English
)
