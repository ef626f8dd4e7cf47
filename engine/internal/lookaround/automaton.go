package lookaround

// The automaton of a lookaround is a lazy DFA that needs no order among its
// threads. All goroutines share it: readers follow pointers and take no lock.

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

type automaton struct {
	all      *Automata
	body     *compile.Program
	backward bool
	floating bool // a thread begins at every offset, and no answer is final
	starts   [compile.Kinds]atomic.Pointer[state]

	mu    sync.Mutex
	cache *cache // nil until the first question
}

// A state is a set of threads, or else a question that a transition depends on.
type state struct {
	// By class, except that the edge of the text comes last: column 0, where bytes
	// that need decoding look, stays nil. A question has the columns no and yes.
	next []atomic.Pointer[state]

	plain    bool  // it is neither a question nor final
	asks     bool  // it is a question
	accepted bool  // a match ended before the rune that led here
	question int32 // the lookaround to ask about
	key      string
}

// The final states, which an automaton that is not floating ends in.
var matched, failed = new(state), new(state)

// A cache holds the states, and what it takes to compute more.
type cache struct {
	prog    *compile.Program // the body, in the automaton's direction
	walker  *compile.Walker
	decider *Decider // nil if the body has no lookaround
	states  map[string]*state
	share   scan.Share
	bytes   int64

	members []int32
	threads []compile.Junction
	key     []byte
}

// A key is the kind of the last rune, whether it has accepted, and the junction of each thread.
const headerLen, threadLen = 2, 4

const (
	stateBytes   = 112 // that a state takes besides its key and its columns
	columnBytes  = 8
	minimumCache = 4 // the states that a cache holds whatever its budget
)

// start returns the state in which to begin after a rune of the kind.
func (a *automaton) start(kind compile.Kind) *state {
	if s := a.starts[kind].Load(); s != nil {
		return s
	}
	return a.newStart(kind)
}

func (a *automaton) newStart(kind compile.Kind) *state {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.cache == nil {
		a.cache = a.newCache()
	}
	s := a.intern(kind, false, append(a.cache.threads[:0], a.cache.prog.First()))
	a.starts[kind].Store(s)
	return s
}

func (a *automaton) newCache() *cache {
	c := &cache{prog: a.body, states: map[string]*state{}, share: scan.Share{Budget: a.all.budget}}
	if a.backward {
		c.prog = a.body.Reverse()
	}
	c.walker = c.prog.NewWalker()
	if c.prog.Relaxed() {
		c.decider = newDecider(c.prog, a.backward)
	}
	return c
}

// next returns the state that the class leads to from s, at the given offset.
func (a *automaton) next(o *Oracle, s *state, class int32, at int) *state {
	to := s.column(class).Load()
	for to != nil && to.asks {
		to = to.branch(o.Holds(to.question, at)).Load()
	}
	if to == nil {
		return a.miss(o, s, class, at)
	}
	return to
}

func (s *state) column(class int32) *atomic.Pointer[state] {
	if class == compile.NoRune {
		return &s.next[len(s.next)-1]
	}
	return &s.next[class]
}

func (s *state) branch(holds bool) *atomic.Pointer[state] {
	if holds {
		return &s.next[1]
	}
	return &s.next[0]
}

// miss computes a transition and stores it under the questions that it took.
// Those take the locks of inner lookarounds only, so there is no deadlock.
func (a *automaton) miss(o *Oracle, s *state, class int32, at int) *state {
	a.mu.Lock()
	defer a.mu.Unlock()
	to, cell := a.step(o, s, class, at), s.column(class)
	if d := a.cache.decider; d != nil {
		for _, answer := range d.Asked {
			if cell.Load() == nil {
				a.reserve(2 * columnBytes)
				cell.Store(&state{next: make([]atomic.Pointer[state], 2), asks: true, question: answer.Lookaround})
			}
			cell = cell.Load().branch(answer.Holds)
		}
	}
	cell.Store(to)
	return to
}

func (a *automaton) step(o *Oracle, s *state, class int32, at int) *state {
	c, before, after := a.cache, compile.Kind(s.key[0]), a.all.classes.Kinds[class]
	if c.decider != nil {
		c.decider.Begin(at, before, 0, class)
	}
	holds := func(k int32, next compile.Junction) bool { return c.decider.Holds(o, k, next) }
	c.walker.Reset()
	c.members = c.members[:0]
	for rest := s.key[headerLen:]; rest != ""; rest = rest[threadLen:] {
		j := compile.Junction(binary.LittleEndian.Uint32([]byte(rest[:threadLen])))
		c.members = c.walker.WalkIf(c.members, j, compile.Between(before, after), holds)
	}
	accepted := false
	c.threads = c.threads[:0]
	for _, pos := range c.members {
		if int(pos) >= c.prog.Positions() {
			accepted = true
		} else if c.prog.Reads(pos, class) {
			c.threads = append(c.threads, c.prog.Follow(pos))
		}
	}
	switch {
	case a.floating:
		c.threads = append(c.threads, c.prog.First())
	case accepted || c.mustAccept(after):
		return matched
	case len(c.threads) == 0:
		return failed
	}
	slices.Sort(c.threads)
	return a.intern(after, accepted, slices.Compact(c.threads))
}

// mustAccept reports whether the threads accept whatever comes after a rune of the kind.
func (c *cache) mustAccept(kind compile.Kind) bool {
	never := func(int32, compile.Junction) bool { return false }
	for after := range compile.Kind(compile.Kinds) {
		c.walker.Reset()
		c.members = c.members[:0]
		for _, j := range c.threads {
			c.members = c.walker.WalkIf(c.members, j, compile.Between(kind, after), never)
		}
		if !slices.Contains(c.members, int32(c.prog.Positions())) {
			return false
		}
	}
	return true
}

func (a *automaton) intern(kind compile.Kind, accepted bool, threads []compile.Junction) *state {
	c := a.cache
	c.key = append(c.key[:0], byte(kind), 0)
	if accepted {
		c.key[1] = 1
	}
	for _, j := range threads {
		c.key = binary.LittleEndian.AppendUint32(c.key, uint32(j))
	}
	s := c.states[string(c.key)]
	if s == nil {
		columns := len(a.all.classes.Kinds) + 1
		a.reserve(len(c.key) + columns*columnBytes)
		s = &state{next: make([]atomic.Pointer[state], columns), plain: true, accepted: accepted, key: string(c.key)}
		c.states[s.key] = s
	}
	return s
}

// reserve makes room for a state, by forgetting all others if need be. The garbage
// collector keeps those for readers who are still in them.
func (a *automaton) reserve(bytes int) {
	c, size := a.cache, int64(stateBytes+bytes)
	c.bytes += size
	if c.share.Reserve(c.bytes) {
		return
	}
	if c.bytes > minimumCache*size {
		clear(c.states)
		c.bytes = size
		for kind := range a.starts {
			a.starts[kind].Store(nil)
		}
	}
	c.share.Force(c.bytes)
}
