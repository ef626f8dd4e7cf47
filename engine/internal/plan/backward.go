package plan

import "github.com/glush/glush/engine/internal/scan"

// searchBackward serves a pattern whose matches all end where the text does,
// with one backward pass from there. If that does not end soon, the first
// required literal bounds it.
func (c *Cursor) searchBackward() Result {
	a, text, floor := c.automata, c.Text, c.At
	if c.filter.finder != nil && len(text)-floor > nearEnd {
		near := a.Classes.Align(text, floor, len(text)-nearEnd)
		if start, reached := a.backwardPass(text, near, len(text), scan.Anchored); reached > near {
			return matchToEnd(text, start)
		}
		candidate := c.nextCandidate()
		if candidate < 0 {
			return noMatch
		}
		floor = a.restart(text, floor, candidate, c.filter.cut)
	}
	return matchToEnd(text, a.FirstStart(text, floor, len(text), scan.Anchored))
}

func matchToEnd(text string, start int) Result {
	if start < 0 {
		return noMatch
	}
	return Result{Start: start, End: len(text)}
}
