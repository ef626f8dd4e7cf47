package literal

import "github.com/glush/glush/engine/internal/prefilter/simd"

// Times in nanoseconds, read from this package's benchmarks on a Zen 5.
const (
	missCost     = 6               // a mispredicted branch and the start of the work behind it
	verifyCost   = 20              // leaving a filter and walking the tree
	headCost     = 4               // looking up a start in the table of literals' first bytes
	restartCost  = 20              // starting a pass afresh, as each does after an occurrence
	passCost     = 0.01            // per byte, for interleaving one more pass
	trieCost     = 8               // per byte, for Aho-Corasick on a trie that outgrows the caches
	shapeCost    = 1.5             // per byte, for filtering by shapes
	uncachedCost = 1.0 / (1 << 20) // more for a lookup, for each byte of a table, as it outgrows the caches
)

// costs gives the times of an instruction set, in nanoseconds per byte.
type costs struct {
	level           simd.Level
	loop            float32 // the loop around the probes
	compare, lookup float32 // one probe
	nibble          float32 // one lookup by the low nibble, if the level has those
	run             float32
	sample          float32 // one q-gram, not one byte
	minPrimary      int     // fewer primary probes save nothing

	text *evidence // if set, it takes the place of the model of text
}

// AVX2's sample was measured on a Zen 3, where the other figures are higher.
// NEON is taken to be AVX2 at half the width; it has not been measured.
var levelCosts = [...]costs{
	simd.Plain:  {simd.Plain, 0.02, 0.1, 0.2, 0, 0.3, 0.7, 1, nil},
	simd.NEON:   {simd.NEON, 0.02, 0.012, 0.025, 0, 0.05, 0.7, 2, nil},
	simd.AVX2:   {simd.AVX2, 0.008, 0.006, 0.012, 0.006, 0.028, 0.7, 2, nil},
	simd.AVX512: {simd.AVX512, 0.004, 0.0035, 0.0045, 0, 0.018, 0.4, 2, nil},
}

// How many probes a filter gets.
const (
	minProbes       = 6    // however rare the first look, since the model can be wrong (for DNA, say)
	coverProbes     = 8    // sets; a literal this short is probed in full, which spares its verification
	minCommon       = 4    // offsets at which several literals must agree to be probed as one
	tolerableRate   = 1e-4 // candidates per byte, above which further probes are added
	pessimism       = 3    // times the model's rate: a primary probe too many costs less than one too few
	secondaryFactor = 2    // times the cost of a primary probe, for one that has to be fetched
)

// maxVerified is the most literals for which NewFilter builds a decision tree, at
// a microsecond and 100 bytes each. It rejects a candidate ten times sooner than a caller.
const maxVerified = 16 << 10

// When probes are chosen anew by the text.
const (
	denseMisses      = 8    // false candidates in a row that make a search look for other probes
	denseGap         = 128  // bytes between them on average, at most; each costs as much as scanning 300
	missesPerLiteral = 512  // false candidates that have cost as much as choosing does
	learnSample      = 1024 // bytes counted
	missWeight       = 0.01 // on the frequency of a set that the latest false candidate fails
)

// How literals are shared among passes.
const (
	literalsPerPass    = 32    // that a pass of probes takes, while there are passes to spare
	maxProbePasses     = 4     // passes; one q-gram filter is quicker than more
	saturatingLiterals = 1024  // so many fill every bucket, and each pass would verify every start
	fewShapes          = 6     // that are looked up sooner than told apart
	shapeHeadFactor    = 4     // times the usual room in the Bloom filter, which is the only one that shapes have
	rateSample         = 8     // literals of each window whose rate is worked out, at least
	maxRestartRate     = 0.002 // occurrences per byte; higher estimates are mostly too high
)
