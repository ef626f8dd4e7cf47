package plan

// A pattern that is a long list of plain texts, or one long text, needs no
// Glushkov program: package words finds its matches in linear time.

import (
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/ahocorasick"
	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/prefilter/words"
)

// A wordList is a pattern that the strategy Words serves.
type wordList struct {
	*words.Searcher
	groups        []int // that hold the whole match
	before, after compile.Look
	ends          *Automata // of one rune between those assertions: it tells what kinds runes are
}

// alternatives counts the branches of the unions in a tree, outside its repeats.
func alternatives(e *compile.Expr) (n int) {
	switch e.Op {
	case compile.OpUnion:
		n = len(e.Sub)
		if n == 2 && e.Sub[1].Op == compile.OpLookahead {
			return 0 // a round of a possessive repeat
		}
	case compile.OpConcat, compile.OpGroup:
	default:
		return 0
	}
	for i, sub := range e.Sub {
		if i == 0 || sub != e.Sub[i-1] {
			n += alternatives(sub)
		}
	}
	return n
}

// newWordList returns nil unless the pattern is a list that is long enough.
func newWordList(cfg Config, p *compile.Pattern) *wordList {
	forced := cfg.Force == Words
	if cfg.NoPrefilter || cfg.Force != Impossible && !forced {
		return nil
	}
	var list words.List
	var ok bool
	if given := p.WordList(); given != nil {
		if forced || len(given.Words) >= minWords {
			list, ok = words.FromList(given, cfg.Bytes)
		}
	}
	if !ok {
		tree := p.Tree()
		size := words.Size(tree)
		if size < 0 || size <= literal.MaxLen && !forced {
			return nil
		}
		list, ok = words.FromTree(tree, size, cfg.Bytes)
		ok = ok && (forced || size >= minWordsSize || len(list.Words) >= minWords || len(list.Words) == 1 && !list.Fold)
	}
	if !ok {
		return nil
	}
	if runes, rate := list.Estimate(); runes <= maxDenseRunes && rate > denseWordRate && !forced {
		return nil
	}
	ends := &compile.Expr{Op: compile.OpConcat, Sub: []*compile.Expr{
		{Op: compile.OpAssert, Look: list.Before},
		{Op: compile.OpClass, Runes: []rune{0, unicode.MaxRune}},
		{Op: compile.OpAssert, Look: list.After},
	}}
	return &wordList{
		Searcher: words.NewSearcher(&list, forced || cfg.Eager), groups: list.Groups, before: list.Before, after: list.After,
		ends: newAutomata(cfg, []*compile.Pattern{compile.NewPattern(ends, nil)}),
	}
}

// searchWords finds the next word at whose ends the assertions hold.
func (c *Cursor) searchWords(slots []int) Result {
	w, text := c.words, c.Text
	q := ahocorasick.Query{Longest: c.Longest, Earliest: c.Earliest}
	if w.before != compile.Always {
		q.StartsAt = func(at int) bool { return w.holds(w.before, text, at) }
	}
	if w.after != compile.Always {
		q.EndsAt = func(at int) bool { return w.holds(w.after, text, at) }
	}
	var start, end int
	if c.Anchored {
		start, end = w.FindAt(text, c.At, q)
	} else {
		start, end = w.Find(text, c.At, q, &c.pace)
	}
	if end < 0 {
		return noMatch
	}
	for i := 2; i < len(slots); i++ {
		slots[i] = -1
	}
	for _, g := range w.groups {
		if 2*g < len(slots) {
			slots[2*g], slots[2*g+1] = start, end
		}
	}
	return Result{Start: start, End: end, hasGroups: true}
}

func (w *wordList) holds(look compile.Look, text string, at int) bool {
	c := w.ends.Classes
	if at > 0 && at < len(text) && text[at-1]|text[at] < utf8.RuneSelf {
		return look&compile.Between(c.Kinds[c.Byte[text[at-1]]], c.Kinds[c.Byte[text[at]]]) != 0
	}
	return look&compile.Between(c.KindBefore(text, at), c.KindAt(text, at)) != 0
}

func (w *wordList) report() Report {
	r := Report{CacheBudget: w.ends.budget.Limit()}
	r.Matcher, r.Prefilter = w.Describe()
	return r
}
