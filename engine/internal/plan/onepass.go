package plan

// The groups of a match come from a walk along its one path. The one-pass walk
// takes the preferred move at each rune. Where that fails, a second walk takes the
// first move that is live.

import (
	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/scan"
)

// searchOnePass looks for a match at the start of the text, with no pass to find
// its bounds first.
func (c *Cursor) searchOnePass(slots []int) (r Result, done bool) {
	a, text := c.automata, c.Text
	var found bool
	switch {
	case !a.atEnd:
		found = a.captureTable().Walk(text, 0, capture.Open, nil, slots)
	case a.onePassFailures.Load() >= maxOnePassFailures && len(text) <= shortLine:
		found = a.walkLive(text, 0, len(text), slots)
		if !found {
			a.onePassFailures.Store(0)
			return noMatch, true
		}
	default:
		found = a.walkOnePass(text, 0, len(text), slots)
	}
	c.onePassFailed = !found
	return Result{End: slots[1], hasGroups: true}, found
}

// submatch fills the slots for a match whose bounds are known.
func (a *Automata) submatch(text string, start, end int, slots []int) {
	if a.onePassFailures.Load() >= maxOnePassFailures {
		a.walkLive(text, start, end, slots)
	} else if !a.walkOnePass(text, start, end, slots) {
		a.onePassFailures.Add(1)
		a.walkLive(text, start, end, slots)
	}
}

func (a *Automata) walkOnePass(text string, start, end int, slots []int) bool {
	ok := a.captureTable().Walk(text, start, end, nil, slots)
	if ok && a.onePassFailures.Load() > 0 {
		a.onePassFailures.Store(0)
	}
	return ok
}

func (a *Automata) walkLive(text string, start, end int, slots []int) bool {
	l := a.newLiveness()
	l.aim(text, end, scan.Anchored)
	ok := a.captureTable().Walk(text, start, end, l, slots)
	l.release()
	return ok
}
