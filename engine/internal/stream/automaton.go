package stream

// The tracker's steps are cached as a lazy DFA. A state is the cohorts without
// their starts, and an edge says which of them accept and which survive.

import (
	"encoding/binary"
	"slices"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

// cacheBytes bounds the states of one stream. A full cache is flushed.
func cacheBytes(a *plan.Automata) int {
	const least, each = 2 << 20, 64 // bytes, and for each position
	return max(least, each*min(a.Program().Positions(), plan.DefaultBudget/each))
}

// What the parts of the cache take, in bytes.
const (
	stateBytes  = 160
	edgeBytes   = 16
	effectBytes = 64
	threadBytes = 8 // in the state and in its key
)

type automaton struct {
	prog        *compile.Program
	classes     *scan.Classes
	longest     bool
	longestUpTo []int32

	states       map[string]*state
	idles        [compile.Kinds]*state
	openers      map[opening]moves
	used, budget int

	walker  *compile.Walker
	members []int32
	taken   []bool // by junction; all false between steps
	key     []byte
}

type state struct {
	edges   []edge             // by class
	threads []compile.Junction // with Nowhere after each cohort
	before  compile.Kind

	// The pattern with which the first cohort accepts here and ends, whatever comes
	// next, or -1. This is what reports a match without waiting for another rune.
	certain int32
}

type edge struct {
	to     *state
	effect *effect // nil if the edge is not known yet
}

type effect struct {
	accepts   []acceptance
	survivors []int32 // the cohorts that have threads after the step
}

type acceptance struct{ cohort, pattern int32 }

// noEffect marks an edge on which every cohort survives, and none begins or accepts.
var noEffect = new(effect)

// An opening is where threads begin: a place, and the class that follows it.
type opening struct {
	place compile.Look
	class int32
}

// moves are what a cohort does at a place.
type moves struct {
	readers []int32 // positions, in order of preference
	pattern int32   // that accepts, or -1
}

// idle returns the state without threads.
func (a *automaton) idle(before compile.Kind) *state {
	if a.idles[before] == nil {
		a.idles[before] = a.intern(nil, before)
	}
	return a.idles[before]
}

func (a *automaton) intern(threads []compile.Junction, before compile.Kind) *state {
	a.key = append(a.key[:0], byte(before))
	for _, j := range threads {
		a.key = binary.LittleEndian.AppendUint32(a.key, uint32(j))
	}
	if s := a.states[string(a.key)]; s != nil {
		return s
	}
	if a.states == nil || a.used > a.budget {
		a.states, a.openers, a.idles, a.used = map[string]*state{}, map[opening]moves{}, [compile.Kinds]*state{}, 0
	}
	s := &state{edges: make([]edge, len(a.classes.Kinds)), threads: threads, before: before}
	s.certain = a.certain(s)
	a.states[string(a.key)] = s
	a.used += stateBytes + edgeBytes*len(s.edges) + threadBytes*len(threads)
	return s
}

func (a *automaton) certain(s *state) (pattern int32) {
	if a.walker == nil {
		a.walker = a.prog.NewWalker()
	}
	first := []compile.Junction{a.prog.First()}
	if len(s.threads) > 0 {
		first = s.threads[:slices.Index(s.threads, compile.Nowhere)]
	}
	pattern = -1
	for kind := range compile.Kind(compile.Kinds) {
		if !slices.Contains(a.classes.Kinds, kind) {
			continue
		}
		a.walker.Reset()
		m := a.moves(first, compile.Between(s.before, kind))
		if m.pattern < 0 || len(m.readers) > 0 || pattern >= 0 && m.pattern != pattern {
			return -1
		}
		pattern = m.pattern
	}
	return pattern
}

// moves leaves out what has been listed since the walker was reset. Its result is
// valid until the next call.
func (a *automaton) moves(cohort []compile.Junction, place compile.Look) moves {
	a.members = a.members[:0]
	for _, j := range cohort {
		a.members = a.walker.Walk(a.members, j, place)
	}
	m := moves{a.members[:0], -1}
	for _, pos := range a.members {
		pattern := pos - int32(a.prog.Positions())
		switch {
		case pattern >= 0 && m.pattern < 0:
			m.pattern = pattern
		case pattern < 0 && (m.pattern < 0 || a.longest || a.longestUpTo != nil && pos < a.longestUpTo[m.pattern]):
			m.readers = append(m.readers, pos)
		}
	}
	return m
}

// opener returns the moves of the cohort that begins at an opening. They are
// kept because, for many patterns, finding them is most of what a step costs.
func (a *automaton) opener(at opening) moves {
	m, ok := a.openers[at]
	if !ok {
		a.walker.Reset()
		m = a.moves([]compile.Junction{a.prog.First()}, at.place)
		m.readers = slices.Clone(slices.DeleteFunc(m.readers, func(pos int32) bool { return !a.prog.Reads(pos, at.class) }))
		a.openers[at] = m
		a.used += effectBytes + threadBytes*len(m.readers)
	}
	return m
}

func (a *automaton) edge(s *state, class int32) edge {
	if s.edges[class].effect == nil {
		s.edges[class] = a.newEdge(s, class)
	}
	return s.edges[class]
}

func (a *automaton) newEdge(s *state, class int32) edge {
	kind := a.classes.Kinds[class]
	place := compile.Between(s.before, kind)
	next := successor{automaton: a, class: class}
	a.walker.Reset()
	cohort := int32(0)
	for rest := s.threads; len(rest) > 0; cohort++ {
		n := slices.Index(rest, compile.Nowhere)
		if len(next.accepts) == 0 {
			next.add(cohort, a.moves(rest[:n], place))
		}
		rest = rest[n+1:]
	}
	older := len(next.survivors)
	next.add(cohort, a.opener(opening{place, class}))
	for _, j := range next.threads {
		a.taken[j] = false
	}
	e := edge{a.intern(next.threads, kind), noEffect}
	if len(next.accepts) > 0 || older != int(cohort) || len(next.survivors) > older {
		e.effect = &effect{next.accepts, next.survivors}
		a.used += effectBytes + threadBytes*len(next.survivors)
	}
	return e
}

// A successor is a state being built, with the effect of the edge to it.
type successor struct {
	*automaton
	effect
	class   int32
	threads []compile.Junction
}

func (s *successor) add(cohort int32, m moves) {
	if m.pattern >= 0 {
		s.accepts = append(s.accepts, acceptance{cohort, m.pattern})
	}
	before := len(s.threads)
	for _, pos := range m.readers {
		j := s.prog.Follow(pos)
		if j == compile.Nowhere || !s.prog.Reads(pos, s.class) {
			continue
		}
		if int(j) >= len(s.taken) {
			s.taken = append(s.taken, make([]bool, int(j)+1-len(s.taken))...)
		}
		if !s.taken[j] {
			s.taken[j], s.threads = true, append(s.threads, j)
		}
	}
	if len(s.threads) > before {
		s.threads, s.survivors = append(s.threads, compile.Nowhere), append(s.survivors, cohort)
	}
}
