package capture

// This file computes transitions. A state is known by its key: a header, and
// then its threads in order of preference, after any that are known to fail.

import (
	"encoding/binary"
	"math"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/lookaround"
	"github.com/glush/glush/engine/internal/scan"
)

type header struct {
	mode   mode
	kind   compile.Kind // of the last rune
	phase  phase
	past   lookaround.Past
	failed int // how many of the threads are known to fail
}

type phase uint8

const (
	unmatched phase = iota
	matched         // some thread has accepted, and wins if the others die
	ahead           // the failed threads have read the next rune already
)

const headerLen, threadLen = 8, 4

func appendHeader(key []byte, h header) []byte {
	return binary.LittleEndian.AppendUint32(append(key, byte(h.mode), byte(h.kind), byte(h.phase), byte(h.past)), uint32(h.failed))
}

func headerOf(key string) header {
	return header{mode(key[0]), compile.Kind(key[1]), phase(key[2]), lookaround.Past(key[3]), int(uint32At(key, 4))}
}

func uint32At(key string, i int) uint32 { return binary.LittleEndian.Uint32([]byte(key[i : i+4])) }

// A thread is the junction that follows its position, so positions with the same
// future count once.
type thread uint32

// later marks, in a search for the longest match, a thread that began after the one before it.
const later thread = 1 << 31

func (t thread) junction() compile.Junction { return compile.Junction(t &^ later) }

func appendThread(key []byte, t thread) []byte {
	return binary.LittleEndian.AppendUint32(key, uint32(t))
}

func threadsOf(key string) int { return (len(key) - headerLen) / threadLen }

func threadAt(key string, k int) thread { return thread(uint32At(key, headerLen+k*threadLen)) }

// An edge tells how a thread came to be. A transition's action is an index in a
// list of edges, at which those of its threads begin. If it accepts, the edge of
// the acceptance comes just before, after one whose parent is the pattern.
type edge struct {
	parent int32 // the thread that it comes from, not counting failed ones, or newThread
	a, b   int32 // slots that it sets, or noSlot
	more   int32 // if not 0, the distance back to an edge with further slots
}

const (
	newThread = -1
	noSlot    = 1 // the end of the match, which is written last
)

// A stepper computes transitions, for one goroutine.
type stepper struct {
	prog    *compile.Program
	classes *scan.Classes
	walker  *compile.Walker
	decider *lookaround.Decider // nil if the program has no lookaround
	upTo    []int32             // the table's LongestUpTo
	members []int32

	next    []byte // the key that step has made
	edges   []edge // step appends to these
	threads []edge // those of the new threads, with more as an index in edges plus 1

	// The threads of one step may each pass most of the program's group boundaries.
	// So they share edges, which keeps a step linear in the program.
	shared map[compile.Junction]int32
}

// step makes the key of the state that the class leads to from the given one, and
// appends the transition's edges. It returns the entry, without a row.
func (s *stepper) step(key string, class int32, o *lookaround.Oracle, at int) entry {
	from, count := headerOf(key), threadsOf(key)
	to := header{mode: from.mode, kind: s.classes.Kinds[class], phase: from.phase & matched}
	place := compile.Between(from.kind, to.kind)
	if s.decider != nil {
		s.decider.Begin(at, from.kind, from.past, class)
		to.past = s.decider.PastOf(o, class)
	}
	s.walker.Reset()
	clear(s.shared)
	s.next, s.threads = appendHeader(s.next[:0], to), s.threads[:0]
	s.stepFailed(key, place, class, o)
	to.failed = threadsOf(scan.View(s.next))

	var e entry
	var acceptance [2]edge
	var flag thread
	for k := from.failed; k < count+int(from.mode&searching); k++ {
		parent, t := int32(newThread), thread(s.prog.First())|later
		if k < count {
			parent, t = int32(k-from.failed), threadAt(key, k)
		}
		if e != 0 && (from.mode&longest == 0 || t&later != 0) {
			break
		}
		if from.mode&longest != 0 {
			flag |= t & later
		}
		last := compile.Nowhere
		s.walkFrom(t.junction(), place, o)
		for _, pos := range s.members {
			if pattern := pos - int32(s.prog.Positions()); pattern >= 0 {
				if e == 0 {
					e, acceptance = accepts, [2]edge{{parent: pattern}, s.edgeTo(pos, parent)}
				}
				if from.mode&longest == 0 {
					break
				}
			} else if e != 0 && s.upTo != nil && pos >= s.upTo[acceptance[0].parent] {
				break
			} else if next := s.prog.Follow(pos); next != last && s.prog.Reads(pos, class) {
				s.next, s.threads = appendThread(s.next, thread(next)|flag), append(s.threads, s.edgeTo(pos, parent))
				last, flag = next, 0
			}
		}
	}
	if e != 0 {
		to.mode, to.phase = to.mode&^searching, matched
		s.appendEdges(acceptance[:])
	}
	appendHeader(s.next[:0], to)
	return e | s.finish(to)
}

// stepFailed takes the failed threads over a rune. The walker then passes over
// whatever they can reach, since that must fail for any other thread too.
func (s *stepper) stepFailed(key string, place compile.Look, class int32, o *lookaround.Oracle) {
	from := headerOf(key)
	if from.phase == ahead {
		s.next = append(s.next, key[headerLen:][:from.failed*threadLen]...)
		return
	}
	for k := range from.failed {
		s.walkFrom(threadAt(key, k).junction(), place, o)
		for _, pos := range s.members {
			if int(pos) < s.prog.Positions() && s.prog.Reads(pos, class) {
				s.next = appendThread(s.next, thread(s.prog.Follow(pos)))
			}
		}
	}
}

// finish appends the new threads' edges if they say anything, and returns the
// entry's action and the flags that they decide.
func (s *stepper) finish(to header) entry {
	e := entry(len(s.edges)) << 32
	switch {
	case len(s.threads) == 0 && to.mode&searching != 0:
		e |= idle
	case len(s.threads) == 0:
		e |= dead
	}
	for k, t := range s.threads {
		if t != (edge{parent: int32(k), a: noSlot, b: noSlot}) {
			s.appendEdges(s.threads)
			return e | logged
		}
	}
	return e
}

func (s *stepper) appendEdges(edges []edge) {
	for _, e := range edges {
		if e.more != 0 {
			e.more = int32(len(s.edges)) + 1 - e.more
		}
		s.edges = append(s.edges, e)
	}
}

// edgeTo returns the edge to a position that the walker has just listed.
func (s *stepper) edgeTo(pos, parent int32) edge {
	e, n, previous := edge{parent: parent, a: noSlot, b: noSlot}, 0, -1
	for j, slot := range s.walker.Boundaries(pos) {
		n++
		if n <= 2 {
			e.a, e.b = slot, e.a
			continue
		}
		at, known := s.shared[j]
		if !known {
			if s.shared == nil {
				s.shared = map[compile.Junction]int32{}
			}
			at = int32(len(s.edges))
			s.shared[j], s.edges = at, append(s.edges, edge{a: slot, b: noSlot})
		}
		if previous < 0 {
			e.more = at + 1
		} else {
			s.edges[previous].more = int32(previous) - at
		}
		if known {
			break
		}
		previous = int(at)
	}
	return e
}

// direct returns the group boundaries of the last step in the form that an entry
// holds, if whichever thread wins must pass them and the step says nothing else.
func (s *stepper) direct() (marks entry, ok bool) {
	first := edge{a: noSlot, b: noSlot}
	if len(s.threads) > 0 {
		first.a, first.b = s.threads[0].a, s.threads[0].b
	}
	to := headerOf(scan.View(s.next))
	if first.a != noSlot && (to.phase == matched || to.mode&searching != 0 || max(first.a, first.b) > math.MaxUint8) {
		return 0, false
	}
	for k, t := range s.threads {
		first.parent = int32(k)
		if t != first {
			return 0, false
		}
	}
	return entry(first.a)<<48 | entry(first.b)<<56, true
}
