// Package plan is the planner: the only place that picks among the matchers.
//
// A [Cursor] takes an [Input] to a [Result]. Before each step it calls choose,
// in choose.go, and runs the strategy that this returns. Each strategy has a
// file named for it, and cost.go has every constant that the choice depends on.
package plan

import (
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// A Config says how to read text and which matchers may run.
type Config struct {
	Unicode bool // word characters are those of all scripts
	Bytes   bool // each byte is a rune

	NoPrefilter, NoDFA, NoNFA bool

	// For tests, Eager builds everything at once, however little text has been
	// seen and however poor the prefilter, and Force is chosen wherever it applies.
	Eager bool
	Force Strategy

	Budget int          // bytes for all caches; 0 means DefaultBudget
	Shared *scan.Budget // if set, it takes the place of Budget
}

// A Matcher searches for one pattern, or for the first of several. It is safe
// for concurrent use.
type Matcher struct {
	automata Lazy[Automata]
	words    Lazy[wordList]
	cfg      Config
	patterns []*compile.Pattern
	one      [1]*compile.Pattern // backs patterns if there is only one
}

// New returns a matcher for patterns that have no boolean operators left.
func New(cfg Config, patterns ...*compile.Pattern) *Matcher {
	m := &Matcher{cfg: cfg}
	m.patterns = append(m.one[:0], patterns...)
	return m
}

// Automata returns the matcher's automata, which it builds at first need.
func (m *Matcher) Automata() (a *Automata) {
	a = m.automata.Load()
	if a == nil {
		a = m.build()
	}
	return
}

// build is kept out of line so that Automata is small enough to be inlined.
//
//go:noinline
func (m *Matcher) build() *Automata {
	return m.automata.Get(func() *Automata { return newAutomata(m.cfg, m.patterns) })
}

// Match reports whether the text holds a match.
func (m *Matcher) Match(text string) bool {
	var c Cursor
	c.Start(m, Input{Text: text, Earliest: true})
	return c.Search(nil).Found()
}

// Find makes one search, and fills slots as [Cursor.Next] does.
func (m *Matcher) Find(in Input, slots []int) bool {
	var c Cursor
	c.Start(m, in)
	return c.fill(c.Search(slots), slots)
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
