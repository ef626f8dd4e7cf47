package plan

// What package set needs in order to merge the matches of several cursors, and to lex.

import (
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/capture"
	"github.com/glush/glush/engine/internal/dfa"
	"github.com/glush/glush/engine/internal/prefilter/words"
	"github.com/glush/glush/engine/internal/scan"
)

// SearchFrom returns the first match from an offset on, be it an empty one just
// after another. It fills slots and moves past the match.
func (c *Cursor) SearchFrom(at int, slots []int) Result {
	if at < c.At {
		in, m, reread := c.Input, c.matcher, c.reread
		in.At, *c = at, Cursor{reread: reread, learned: c.learned}
		c.Start(m, in)
	} else if at > c.At {
		c.At, c.linear, c.failed = at, false, capture.Failed{}
	}
	r := c.Search(slots)
	if c.fill(r, slots) {
		c.Advance(r)
	}
	return r
}

// Winner returns the preferred match that begins at an offset, with every lookaround
// taken to hold, if the ordered DFA can tell. It spares a lexer's step all set-up.
func (m *Matcher) Winner(text string, at int) (end int, pattern int32, known bool) {
	a := m.automata.Load()
	if a == nil || a.NoDFA || a.Force != Impossible {
		return -1, 0, false
	}
	a.touch()
	d := a.ordered.Load()
	if d == nil {
		d = a.orderedDFA()
	}
	start, end, pattern := d.FindCached(text, at, scan.Anchored)
	if end >= 0 || start > len(text) {
		return end, pattern, true
	}
	p := scan.Pass{From: at, Until: len(text), Seed: scan.Anchored, Accelerate: !a.NoPrefilter}
	known = d.Forward(text, &p)
	return p.End, p.Pattern, known
}

// NeverFirst lists the ASCII bytes at which no match begins.
func (a *Automata) NeverFirst() *[utf8.RuneSelf]bool {
	var never [utf8.RuneSelf]bool
	for b := range never {
		never[b] = true
	}
	for _, pos := range a.prog.NewWalker().Walk(nil, a.prog.First(), compile.Always) {
		if int(pos) >= a.prog.Positions() {
			clear(never[:])
			break
		}
		for pairs := a.prog.Runes(pos); len(pairs) > 0 && pairs[0] < utf8.RuneSelf; pairs = pairs[2:] {
			clear(never[pairs[0]:min(pairs[1]+1, utf8.RuneSelf)])
		}
	}
	return &never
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
