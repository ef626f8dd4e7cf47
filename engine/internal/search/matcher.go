// Package search is the planner: the only place that picks among the matchers.
//
// Nothing is built before it is needed, and nothing dear before the pattern has
// seen enough text to pay for it: first the NFA answers, then the DFA, and then
// the prefilters join in. docs/architecture.md has the choices in one table.
package search

import (
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// DefaultBudget is the cache budget, in bytes, when none is given.
const DefaultBudget = 16 << 20

// A Config says how to read text and which matchers may run.
type Config struct {
	Unicode bool // word characters are those of all scripts
	Bytes   bool // each byte is a rune

	NoPrefilter, NoDFA, NoNFA bool

	// Eager is for tests: every layer is used at once, however little text has
	// been seen and however poor the prefilter.
	Eager bool

	Budget int // bytes for all caches; 0 means DefaultBudget
}

func (c Config) newBudget() *scan.Budget {
	if c.Budget == 0 {
		return &scan.Budget{Limit: DefaultBudget}
	}
	return &scan.Budget{Limit: int64(c.Budget)}
}

// A Matcher searches for one pattern, or for the first of several. It is safe
// for concurrent use.
type Matcher struct {
	built    lazy[machine]
	cfg      Config
	budget   *scan.Budget // nil unless it is shared with a set
	patterns []*compile.Pattern
	one      [1]*compile.Pattern // backs patterns, usually
}

// New returns a matcher for patterns that have no boolean operators left.
func New(cfg Config, patterns ...*compile.Pattern) *Matcher {
	m := &Matcher{cfg: cfg}
	m.patterns = append(m.one[:0], patterns...)
	return m
}

func (m *Matcher) machine() (built *machine) {
	if built = m.built.Load(); built == nil {
		built = m.build()
	}
	return
}

// build is kept out of line so that machine is small enough to be inlined.
//
//go:noinline
func (m *Matcher) build() *machine {
	return m.built.get(func() *machine {
		if m.budget != nil {
			return newMachine(m.cfg, m.budget, m.patterns)
		}
		return newMachine(m.cfg, m.cfg.newBudget(), m.patterns)
	})
}

// Match reports whether the text holds a match.
func (m *Matcher) Match(text string) bool {
	built := m.machine()
	return len(text) >= built.minLen && built.match(text)
}

// Find looks for the leftmost match that begins at or after the offset at, and
// fills slots with its bounds and those of as many groups as fit.
func (m *Matcher) Find(text string, at int, longest bool, slots []int) bool {
	lead := m.Sift(text, at)
	return !lead.RuledOut() && lead.Find(text, longest, slots)
}

// Scan returns a cursor before the first match in the text.
func (m *Matcher) Scan(text string, longest bool) (c Cursor) {
	c.Start(m.Sift(text, 0), text, longest)
	return c
}

// A lazy holds a part that is built at first need.
type lazy[T any] struct {
	atomic.Pointer[T]
	mu sync.Mutex
}

func (l *lazy[T]) get(build func() *T) *T {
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
