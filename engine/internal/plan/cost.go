package plan

// The cost model. None of these constants affects an answer.

// DefaultBudget is the cache budget, in bytes, when none is given.
const DefaultBudget = 16 << 20

// Prices, in steps of the backtracker, which take about 3 ns. Each is about three
// times the cost of the build and of the misses in a new cache. The second of each
// pair is for every position of the pattern.
const (
	automataPrice, automataPriceEach = 8000, 500 // the program, the prefilter and a DFA
	taggedPrice, taggedPriceEach     = 4000, 250

	rangePrice = 100 // for each range of the largest class, which the alphabet has to sort out

	callSteps = 4 // what a call costs besides
	maxSteps  = 1 << 30
)

// A pattern without a backtracker has automata from its first call. It gets its
// prefilter once it has been offered so many bytes, with each call counted as callBytes.
const (
	filterAfter, filterAfterEach = 4096, 4 // and for each position
	callBytes                    = 16
)

// A pattern with more bytes or alternatives than these gets no backtracker, which on a
// long list spends more time on 10 kB of text than the search for the list takes to build.
const maxSource, maxAlternatives = 64 << 10, 1024

// The backtracker's budget where it stands in for an automaton. The tagged DFA
// takes about as long to do the same without its table.
const (
	spareSteps, stepsPerByte = 1024, 16 // and one more a byte for each position,
	maxStepsPerByte          = 256      // up to so many
	likelyMatch              = 256      // bytes, where the length is not known
)

// Once it has given up it is passed over so many times, which leaves it a small
// share of the time on texts that it does not suit.
const backtrackPause = 8

// Automata are released once unused for this many garbage collections. That
// doubles with each release, so that a pattern in rare but steady use keeps them.
const releaseAfter, maxDoublings = 3, 6

// The choice of a prefilter.
const (
	// Literals that cost more nanoseconds a byte than this are not tried. One DFA walk
	// takes 1.2, and as much again for every slowPositions.
	maxLiteralCost, slowPositions = 0.9, 1000
	// The estimate for candidates is discounted, since a back-off stops the literals
	// if it comes true. That doubles the speed of [0-9]+ on source code.
	candidateDiscount = 0.4
	// Only so many lookarounds are tried for literals, since each try is linear in the pattern.
	maxLookarounds = 8
	// The literals of a lookaround inside a match count as this many times dearer, since
	// the tagged DFA reads from the earliest start that the relaxed pattern allows.
	innerLookaroundBias = 3
	// With no more first bytes than this, finding one where a search begins suggests a match.
	maxFirstBytes = 12
	maxLiterals   = 1 << 30
)

// A list of plain texts is searched for without a program from so many words, or
// runes in all. The DFA for a smaller one stays in the processor's caches.
const minWords, minWordsSize = 256, 2048

// The DFA is also quicker where more words than this occur in a byte of text, as
// long as the list has few enough runes for its states to be cached.
const denseWordRate, maxDenseRunes = 0.01, 32 << 10

// Choosing the literals again, by a sample of the text.
const (
	learnPrice, learnPriceEach = 32 << 10, 512 // in bytes that the DFA could have read meanwhile
	maxChanges                 = 12            // the price doubles this often
	pauseForecast              = 4             // times its own length that a pause counts, since others follow it
	minSample                  = 1024          // bytes
)

// Beyond so many positions a miss of the unordered DFA, which costs a step of the
// whole NFA, is dearer than one of the ordered DFA, which costs only its threads.
const widePositions = 4000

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
	// A pass ends after so many, if it can, so that the DFA gets another turn after it has declined.
	longPass = 16 << 10
	// A backward pass this long has cost as much as a literal search of 10 KiB.
	nearEnd = 256
	// Up to this length, backtracking over a stretch is cheaper than narrowing it first.
	shortMatch = 32
	// Any search reads a little beyond its match. Only more counts as reading again.
	freeOvershoot = 8
)

// Matches that lie close together.
const (
	// Dense takes over after so many matches in a row, each ending within nearMatch
	// bytes of the last. At that distance a restart costs as much as the bytes.
	denseAfter, nearMatch = 8, 32
	// A batch is worth its set-up from so many matches, and so many bytes of text.
	minBatch, minBatchText = 2, 4
	// Dense goes on after this many matches that it cannot decide, and one for each that it can.
	spareStops = 2
	// For a class repeated at least this often, the literal search passes over more text.
	maxRunMin = 4
	// Tagged is given up for a text after so many wrong starts in a row. One costs half a search.
	maxWrongStarts = 4
)
