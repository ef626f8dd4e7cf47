package plan

// The cost model. None of these constants affects an answer.

// DefaultBudget is the cache budget, in bytes, when none is given.
const DefaultBudget = 16 << 20

// What is built when, in bytes that searches have been offered.
const (
	callBytes = 16 // a call costs as much as reading this many
	// A new DFA misses on nearly every byte, and a miss costs 50 steps of the NFA.
	dfaAfter = 512
	// By then the DFA has spent a tenth of what choosing a prefilter takes.
	filterAfter, filterAfterEach = 4096, 64 // and for each position
)

// The choice of a prefilter.
const (
	// Literals that cost more nanoseconds a byte than this are not tried. One DFA walk
	// takes 1.2, and as much again for every slowPositions.
	maxLiteralCost, slowPositions = 0.9, 1000
	// The estimate for candidates is discounted, since a back-off stops the literals
	// if it comes true. That doubles the speed of [0-9]+ on source code.
	candidateDiscount = 0.4
	maxLiterals       = 1 << 30
)

// A list of plain texts is searched for without a program from so many words, or
// runes in all. The DFA for a smaller one stays in the processor's caches.
const minWords, minWordsSize = 256, 2048

// Back-off, in the time that the DFA takes for one byte.
const (
	maxGain, maxLoss     = 2048, 256 // the running total stays between these
	firstPause, maxPause = 2048, 1 << 20

	candidateCost      = 6  // of any candidate, over what the automaton would do anyway
	blockCost          = 24 // of a marked block: a backward pass, and reading the match twice
	falseCandidateCost = 32 // of entering and leaving the automaton for nothing
)

// Lengths of text, in bytes.
const (
	// An interleaved scan is wasted if the first match is nearer than this.
	interleaveAfter = 192
	// A backward pass this long has cost as much as a literal search of 10 KiB.
	nearEnd = 256
	// Up to this length, computing liveness is cheaper than narrowing its range first.
	shortLiveness = 32
	// The longest text that is read backward on the chance that it matches.
	shortLine = 1024
)

const (
	// Liveness costs as much as reading the text this many times.
	rereadFactor = 4
	// The one-pass walk costs a fifth of one by liveness. It is given up after
	// failing this many times in a row.
	maxOnePassFailures = 32
)
