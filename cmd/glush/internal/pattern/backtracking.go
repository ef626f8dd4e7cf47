package pattern

// No automaton matches a backreference, an atomic group that the parser could
// not rewrite, or a group that captures inside a lookaround. For a pattern with
// one, the engine searches for a wider pattern, and package backtrack confirms
// the lines that it finds. The other patterns of a list stay with the engine.

import (
	"math"
	"slices"

	"github.com/glush/glush/cmd/glush/internal/backtrack"
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine"
)

// A finder is a compiled list of patterns.
type finder struct {
	*engine.Regexp        // exact if there are no parts, and otherwise wider
	parts          []part // in order of preference
	longest        bool
	framed         *framed // another form of Regexp, or nil
}

// A part is one pattern that needs backtracking, or a run of those that do not.
type part struct {
	program *backtrack.Program
	re      *engine.Regexp
}

// contains reports whether the test holds for some node of a tree.
func contains(e *compile.Expr, test func(*compile.Expr) bool) bool {
	return test(e) || slices.ContainsFunc(e.Sub, func(sub *compile.Expr) bool { return contains(sub, test) })
}

func hasOp(tree *compile.Expr, op compile.Op) bool {
	return contains(tree, func(e *compile.Expr) bool { return e.Op == op })
}

func needsBacktracking(e *compile.Expr) bool {
	switch e.Op {
	case compile.OpBackref, compile.OpAtomic:
		return true
	case compile.OpLookahead, compile.OpLookbehind:
		return contains(e, func(e *compile.Expr) bool {
			return e.Op == compile.OpBackref || e.Op == compile.OpAtomic || e.Op == compile.OpGroup
		})
	}
	return slices.ContainsFunc(e.Sub, needsBacktracking)
}

// maxCopy is the size, in nodes and runes, of the largest group that wider copies for a backreference.
const maxCopy = 64

func isSmall(tree *compile.Expr) bool {
	size := 0
	return !contains(tree, func(e *compile.Expr) bool {
		size++
		if e.Op == compile.OpLiteral {
			size += len(e.Runes)
		}
		return size > maxCopy
	})
}

// wider returns a tree for the engine that matches in every line in which the
// given one does. A backreference becomes its group without assertions, since
// they saw other neighbours, or else any text.
func wider(tree *compile.Expr) *compile.Expr {
	runes := everyRune
	if !seesLineEnds(tree, '\n') {
		runes = runes.without('\n')
	}
	anything := compile.Repeat(runes.expr(), 0, -1, false)
	copies := map[int]*compile.Expr{}
	return rewrite(tree, func(e *compile.Expr) *compile.Expr {
		switch e.Op {
		case compile.OpLookahead, compile.OpLookbehind, compile.OpKeep, compile.OpSearchStart:
			return concat(nil)
		case compile.OpGroup:
			if isSmall(e) {
				copies[e.Group] = withoutAssertions(e.Sub[0])
			}
			return e.Sub[0]
		case compile.OpAtomic:
			return e.Sub[0]
		case compile.OpBackref:
			if e.Fold || copies[e.Group] == nil {
				return anything
			}
			return copies[e.Group]
		}
		return e
	})
}

func withoutAssertions(tree *compile.Expr) *compile.Expr {
	return rewrite(tree, func(e *compile.Expr) *compile.Expr {
		if e.Op == compile.OpAssert {
			return concat(nil)
		}
		return e
	})
}

// compileParts compiles a list that has patterns for the backtracker.
func (o *Options) compileParts(l *list, m *Matcher) (*finder, error) {
	f := &finder{longest: o.Offsets && o.longest()}
	word, _, err := (&Options{Bytes: o.Bytes}).parse(`\w`) // so that \b means what it does in the engine
	if err != nil {
		return nil, err
	}
	opt := backtrack.Options{Longest: f.longest, Bytes: o.Bytes, Word: word.Runes}
	from := 0
	for _, i := range append(slices.Clip(l.backtracking), len(l.texts)) {
		if from < i {
			re, err := o.compileRange(l, from, i, m)
			if err != nil {
				return nil, err
			}
			f.parts = append(f.parts, part{re: re})
		}
		if i < len(l.texts) {
			f.parts = append(f.parts, part{program: backtrack.Compile(o.fit(l.trees[i], m), opt)})
			l.trees[i] = wider(l.trees[i])
		}
		from = i + 1
	}
	f.Regexp, err = o.compileRange(l, 0, len(l.texts), m)
	return f, err
}

// Backtracks reports whether some pattern needs the backtracker, so that a search can pass its limits.
func (m *Matcher) Backtracks() bool {
	return m.main.parts != nil || slices.ContainsFunc(m.filters, func(f filter) bool { return f.parts != nil })
}

// Err returns the first limit that the backtracker has passed, and an offset
// in the line at fault: within the block given to Lines, or else within the
// text given to Search.
func (c *Cursor) Err() (offset int, err error) { return c.errOffset, c.err }

// ClearErr makes the cursor fit for another block.
func (c *Cursor) ClearErr() { c.err = nil }

// withinLimits reports whether the backtracker is within its limits, and
// otherwise records its error for a line at an offset.
func (c *Cursor) withinLimits(offset int) bool {
	start, err := c.machine.Err()
	if err != nil && c.err == nil {
		c.errOffset, c.err = offset+start, err
	}
	return err == nil
}

// confirms reports whether f matches in the machine's line, given that its Regexp does.
func (c *Cursor) confirms(f *finder, line []byte) bool {
	return f.parts == nil || slices.ContainsFunc(f.parts, func(p part) bool {
		if p.re != nil {
			return p.re.Match(line)
		}
		return c.machine.Find(p.program, 0, nil)
	})
}

// confirmLine reports whether the query selects a line that the main Regexp
// has matched. If its matches will be printed, it also finds them all, so that
// a limit is passed now and not in the middle of the output.
func (c *Cursor) confirmLine(line []byte, offset int) bool {
	c.machine.Reset(line)
	selected := c.confirms(c.m.main, line) && !slices.ContainsFunc(c.m.filters, func(f filter) bool {
		return (f.Match(line) && c.confirms(f.finder, line)) != f.wanted
	})
	if !c.withinLimits(offset) {
		return false
	}
	if selected && c.m.offsets && c.m.shown.parts != nil {
		c.aim(line)
		for c.Next() != nil { //nolint:revive // only the steps matter
		}
		if c.err != nil {
			c.errOffset = offset // Next knows only the line
		}
	}
	return selected && c.err == nil
}

// noMatch is the start of a part's next match once it has none.
const noMatch = math.MaxInt

// findInParts sets c.loc to the best match of any part from an offset on. Each
// part's match is kept until the search passes it, so no part reads the line
// again for each match of another.
func (c *Cursor) findInParts(at int) bool {
	f := c.m.shown
	var best []int
	for i, p := range f.parts {
		loc := c.ahead[i*len(c.loc):][:len(c.loc)]
		if loc[0] < at && !c.findPart(p, at, loc) {
			loc[0] = noMatch
		}
		if loc[0] != noMatch && (best == nil || loc[0] < best[0] || f.longest && loc[0] == best[0] && loc[1] > best[1]) {
			best = loc
		}
	}
	copy(c.loc, best)
	if best != nil {
		best[0] = -1
	}
	return c.withinLimits(0) && best != nil
}

func (c *Cursor) findPart(p part, at int, loc []int) bool {
	if p.re != nil {
		return p.re.FindAt(c.line, at, loc)
	}
	return c.machine.Find(p.program, at, loc)
}
