package plan

// What package set needs in order to merge the matches of several cursors.

import (
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/prefilter/words"
)

// SearchFrom returns the first match from an offset on, be it an empty one just
// after another. It fills slots and moves past the match.
func (c *Cursor) SearchFrom(at int, slots []int) Result {
	if at < c.At {
		in, m, reread := c.Input, c.matcher, c.reread
		in.At, *c = at, Cursor{reread: reread, learned: c.learned}
		c.Start(m, in)
	} else if at > c.At {
		c.At, c.failed = at, nil
	}
	r := c.Search(slots)
	if c.fill(r, slots) {
		c.Advance(r)
	}
	return r
}

// Overshoots reports whether the cursor's searches have read the text again beyond
// their matches. They then stay linear only if each begins where the last ended.
func (c *Cursor) Overshoots() bool { return c.reread > len(c.Text) }

// Thrashes reports whether one of the matcher's DFAs has outgrown its cache.
func (m *Matcher) Thrashes() bool {
	a := m.automata.Load()
	if a == nil {
		return false
	}
	for _, d := range [...]*dfa.DFA{a.ordered.Load(), a.unordered.Load(), a.reversed.Load()} {
		if d != nil && d.Outgrown() {
			return true
		}
	}
	return false
}

// Positions returns how many positions a pattern adds to a matcher's program.
func Positions(cfg Config, p *compile.Pattern) int {
	return compile.NewProgram(cfg.Unicode, words.LeftFactor(p.Tree())).Positions()
}
