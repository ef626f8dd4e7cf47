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
	fairCost          = 0.15  // near a search for a few literals; more of them would be no quicker
	goodSharedCost    = 1e-4  // goodCost when only candidates cost
	sharedLiteralCost = 1e-5  // of one more literal in a shared search; it only serves to prefer few
)

// literalLimits are tried in turn: more literals are more exact, but dearer.
var literalLimits = [...]int{32, 256, math.MaxInt}

// Bounds on the work of choosing, which keep it linear in the program.
const (
	spareLiterals   = 8        // beyond two for each position; more would only unroll loops
	workPerPosition = 16       // steps of threads
	spareWork       = 256      // steps of threads beyond those
	unionWork       = 16       // steps charged for a thread in a union, which seldom pays outside a script's letters
	spareThreads    = 3        // room for the other forms of a position, to save an allocation
	fewEncodings    = 16       // that are searched in turn sooner than hashed
	maxCutPositions = 100_000  // the rarest cut takes 150 bytes for each, and as deep a stack
	maxSample       = 16 << 10 // bytes
	maxSampleCount  = 256      // occurrences, which give a rate to within a few percent
)

// The estimate of how often literals occur.
const (
	wideSet     = 240     // bytes in a set that rules out next to nothing
	commonSet   = 0.25    // share of a text's bytes in a set that rules out little
	rarityReach = 64      // junctions entered before a follow set counts as anything
	rareEnough  = 1e-6    // occurrences per byte, below which a longer literal is no better
	rateScale   = 1 << 30 // turns a rate into a capacity
	correlation = 2       // how much likelier a pattern's next letter is there than anywhere, in English
)
