package compile

// An Op says what kind of expression an [Expr] is.
type Op uint8

// The kinds of expression.
const (
	OpNothing    Op = iota // matches no text
	OpEmpty                // matches the empty text
	OpLiteral              // matches Runes in order, in any case if Fold is set
	OpClass                // matches one rune of the sorted lo, hi pairs in Runes
	OpAssert               // matches the empty text where Look holds
	OpConcat               // matches each of Sub in turn
	OpUnion                // matches one of Sub, preferring the earliest
	OpStar                 // matches Sub[0] any number of times
	OpPlus                 // matches Sub[0] at least once
	OpOptional             // matches Sub[0] at most once
	OpGroup                // matches Sub[0] and captures it as number Group
	OpIntersect            // matches what all of Sub match
	OpComplement           // matches what Sub[0] does not

	// Only the flag [Perl] gives the next four. The operand of a lookaround has
	// no OpKeep, and without [Backtracking] no OpGroup.

	OpLookahead   // matches the empty text where a match of Sub[0] begins, or with Negate none does
	OpLookbehind  // matches the empty text where a match of Sub[0] ends, or with Negate none does
	OpKeep        // matches the empty text, and makes the reported match begin there
	OpSearchStart // matches the empty text at the offset where the search began

	// Only the flag [Backtracking] gives the next two, which no automaton can run.

	OpBackref // matches the text that number Group last captured, in any case if Fold is set
	OpAtomic  // matches Sub[0] in its most preferred way only

	opMachine // matches what machine accepts
)

// An Expr is an expression tree, the form that every syntax is parsed into.
// Subtrees may be shared, as the copies in a counted repeat are, so change a
// tree by building a new one.
type Expr struct {
	Op     Op
	Lazy   bool // a repeat prefers fewer rounds
	Fold   bool // a literal or a backreference ignores case
	Negate bool // a lookaround holds where its operand does not match
	Look   Look
	Group  int
	Runes  []rune
	Sub    []*Expr

	machine *machine
}

// A machine is an explicit automaton standing in a tree, in the place of an
// intersection or a complement. State 0 is the initial state.
type machine struct {
	accept []Look // for each state, where a match may end in it
	edges  []edge // sorted by from
}

// An edge reads one rune of a class, provided that look holds just before it.
type edge struct {
	from, to int
	look     Look
	runes    []rune // sorted lo, hi pairs
}
