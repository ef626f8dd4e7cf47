// Package plan is the planner: the only place that picks among the matchers.
//
// A [Cursor] takes an [Input] to a [Result]. Before each step it calls choose,
// in choose.go, and runs the strategy that this returns. Each strategy has a
// file named for it, and cost.go has every constant that the choice depends on.
//
// A [Matcher] begins with only a backtracker, and builds its [Automata] once the
// time spent without them is a few times what they cost.
package plan

import (
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/backtrack"
	"github.com/glush/glush/engine/internal/scan"
)

// A Config says how to read text and which matchers may run.
type Config struct {
	Unicode bool // word characters are those of all scripts
	Bytes   bool // each byte is a rune

	NoPrefilter, NoDFA, NoNFA bool

	// For tests. Eager builds everything at once, however poor the prefilter.
	// Force is chosen wherever it applies. Price, if not 0, is that of the automata.
	Eager bool
	Force Strategy
	Price int32

	Budget int          // bytes for all caches; 0 means DefaultBudget
	Shared *scan.Budget // if set, they are also part of this

	// LongestUpTo, if set, lets single patterns of a relaxed program take their own
	// longest match: see [capture.Table].
	LongestUpTo func() []int32
}

// A Matcher searches for one pattern, or for the first of several. It is safe
// for concurrent use.
type Matcher struct {
	// The automata's filter, if they serve the pattern and have been used since the
	// last sweep. That is all that most searches have to load.
	ready atomic.Pointer[filter]

	automata atomic.Pointer[Automata] // nil until paid for, and after a release
	words    atomic.Pointer[wordList] // nil unless the pattern is known to be one
	credit   atomic.Int64             // steps that the backtracker may take before the automata are due

	backtracker    backtrack.Program
	hasBacktracker bool
	atStart        bool // the backtracker's AtStart

	// A parsed pattern is larger than its backtracker, so where that exists only
	// the source is kept, to be parsed again for the automata.
	flags    compile.Flags
	source   string
	patterns []*compile.Pattern // nil if source gives the pattern

	cfg      Config
	mu       sync.Mutex // guards building and releases
	releases uint8
}

// New returns a matcher for patterns that have no boolean operators left.
func New(cfg Config, patterns ...*compile.Pattern) *Matcher {
	m := &Matcher{cfg: cfg, patterns: patterns}
	if len(patterns) == 1 && patterns[0].WordList() == nil {
		m.initBacktracker(patterns[0])
	}
	return m
}

// Init readies a zero matcher for the pattern that [compile.Parse] made of the source.
func (m *Matcher) Init(cfg Config, p *compile.Pattern, source string, flags compile.Flags) {
	m.cfg, m.source, m.flags = cfg, source, flags
	if len(source) <= maxSource {
		m.initBacktracker(p)
	}
	if !m.hasBacktracker {
		m.patterns = []*compile.Pattern{p}
	}
}

func (m *Matcher) initBacktracker(p *compile.Pattern) {
	if cfg := &m.cfg; cfg.NoDFA || cfg.NoNFA || cfg.Force == Tagged || cfg.Force == Linear || cfg.LongestUpTo != nil {
		return
	}
	p.Lend(func(tree *compile.Expr) {
		few := m.source != "" && len(m.source) < maxAlternatives || alternatives(tree) <= maxAlternatives
		m.hasBacktracker = few && m.backtracker.Init(tree, m.cfg.Bytes, m.cfg.Unicode)
	})
	m.atStart = m.hasBacktracker && m.backtracker.AtStart()
	m.credit.Store(m.price())
}

// price returns the steps that the backtracker takes before the automata are built.
func (m *Matcher) price() int64 {
	switch {
	case !m.hasBacktracker || m.cfg.Eager:
		return 0
	case m.cfg.Price != 0:
		return int64(m.cfg.Price)
	}
	return automataPrice + automataPriceEach*int64(m.backtracker.Positions) + rangePrice*int64(m.backtracker.MostRanges())
}

// parsed returns the matcher's patterns.
func (m *Matcher) parsed() []*compile.Pattern {
	if m.patterns != nil {
		return m.patterns
	}
	p, _ := compile.Parse(m.source, m.flags) // it was parsed before
	return []*compile.Pattern{p}
}

// Automata returns the matcher's automata, and builds them if there are none.
func (m *Matcher) Automata() *Automata {
	a := m.automata.Load()
	if a == nil {
		a, _ = m.build(true)
	}
	a.touch()
	return a
}

// build returns the matcher's word list, if the pattern is one. It returns the
// automata too, if the pattern is not or they are needed anyway.
func (m *Matcher) build(needAutomata bool) (*Automata, *wordList) {
	m.mu.Lock()
	defer m.mu.Unlock()
	a, w := m.automata.Load(), m.words.Load()
	if a != nil || w != nil && !needAutomata {
		return a, w
	}
	patterns := m.parsed()
	if w == nil && len(patterns) == 1 {
		if patterns[0].WordList() == nil {
			patterns = []*compile.Pattern{compile.NewPattern(patterns[0].Tree(), nil)} // converts it once
		}
		w = newWordList(m.cfg, patterns[0])
		m.words.Store(w)
	}
	if w == nil || needAutomata {
		a = newAutomata(m.cfg, patterns)
		if m.hasBacktracker {
			a.adopt(&m.backtracker)
		}
		m.automata.Store(a)
		m.register(a)
	}
	return a, w
}

// RulesOut reports whether the text's length or first byte shows that no match
// begins at or after the offset. It spares its callers any set-up.
func (m *Matcher) RulesOut(text string, at int) bool {
	return len(text)-at < int(m.backtracker.MinLen) || m.atStart && (at > 0 || !m.backtracker.MayBeginAt(text, 0))
}

// MayBeginAt reports false if the byte at the offset shows that no match begins there.
func (m *Matcher) MayBeginAt(text string, at int) bool {
	return !m.hasBacktracker || m.backtracker.MayBeginAt(text, at)
}

// Match reports whether the text holds a match.
func (m *Matcher) Match(text string) bool {
	// Most calls are on short texts, and take less time than setting up a cursor.
	// So the first step that choose picks for them is taken here.
	var first Candidate
	if f := m.ready.Load(); f != nil && f.matchesCached {
		a, from := f.automata, 0
		if len(text) < a.minLen {
			return false
		}
		if f.finder != nil && (!f.narrow || !m.backtracker.MayBeginAt(text, 0)) {
			first = Candidate{f, f.finder.Index(text, 0)}
			if first.at < 0 || f.whole {
				return first.at >= 0
			}
			from = f.earliestStart(text, 0, first.at)
		}
		if d := a.unordered.Load(); d != nil {
			if end, known := d.MatchCached(text, from, a.seed()); known {
				return end >= 0
			}
		}
	}
	return !m.RulesOut(text, 0) && !m.lacksLiteral(text) && m.matchByCursor(first, text)
}

func (m *Matcher) matchByCursor(first Candidate, text string) bool {
	var c Cursor
	c.Earliest = true
	c.Open(m, first, text, 0, false)
	return c.Search(nil).Found()
}

// Find makes one search, and fills slots as [Cursor.Next] does.
func (m *Matcher) Find(in Input, slots []int) bool {
	if m.RulesOut(in.Text, in.At) {
		return false
	}
	var c Cursor
	c.Start(m, in)
	return c.Find(slots)
}

// Search is Find, and returns the match.
func (m *Matcher) Search(in Input, slots []int) Result {
	if m.RulesOut(in.Text, in.At) {
		return noMatch
	}
	var c Cursor
	c.Start(m, in)
	r := c.Search(slots)
	c.fill(r, slots)
	return r
}

// Scan returns a cursor before the first match of the input.
func (m *Matcher) Scan(in Input) (c Cursor) {
	c.Start(m, in)
	return c
}

// A Lazy holds a T that is built at first need, once.
type Lazy[T any] struct {
	atomic.Pointer[T]
	mu sync.Mutex
}

// Get returns the T, and calls build if there is none yet.
func (l *Lazy[T]) Get(build func() *T) *T {
	if part := l.Load(); part != nil {
		return part
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	part := l.Load()
	if part == nil {
		part = build()
		l.Store(part)
	}
	return part
}
