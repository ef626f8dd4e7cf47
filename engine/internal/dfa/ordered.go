package dfa

import (
	"encoding/binary"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

// ordered keeps threads in order of preference, and drops all that come after
// one that accepts. A thread is the junction that follows its position, so
// positions with the same future count once.
//
// A subset is: the pattern that has just accepted, how many of the threads
// began when the DFA was last idle (the leaders), and the threads. When a
// leader accepts, the start of the match is known without a backward pass.
type ordered struct {
	prog    *compile.Program
	classes *scan.Classes
	walker  *compile.Walker
	members []int32

	// Only for a program with many first positions.
	openers map[opening][]int32
	room    int     // how many more positions openers may hold
	listed  nfa.Set // empty between steps
}

// An opening is where threads begin: a place, and the class that follows it.
type opening struct {
	place compile.Look
	class int32
}

const anyClass = -1

const (
	patternAt = headerLen
	leadersAt = patternAt + 4
	threadsAt = leadersAt + 4
)

func newOrdered(prog *compile.Program, classes *scan.Classes) *ordered {
	return &ordered{prog: prog, classes: classes, walker: prog.NewWalker(), members: make([]int32, 0, 16), room: openersEach * prog.Positions()}
}

func (o *ordered) step(dst []byte, key string, class int32) ([]byte, entry) {
	seed, before := header(key)
	kind := o.classes.Kinds[class]
	members, led := o.follow(key, seed, opening{compile.Between(before, kind), class})
	if seed != scan.Search {
		seed = scan.Unseeded
	}

	var flags entry
	var pattern, leaders uint32
	last := compile.Nowhere
	dst = append(dst, make([]byte, threadsAt)...)
	for rank, pos := range members {
		if k := int(pos) - o.prog.Positions(); k >= 0 {
			seed, pattern, flags = scan.Unseeded, uint32(k), special|accepts
			if rank < led {
				flags |= exact
			}
			break
		}
		if next := o.prog.Follow(pos); next != last && o.prog.Reads(pos, class) {
			dst, last = binary.LittleEndian.AppendUint32(dst, uint32(next)), next
			if rank < led {
				leaders++
			}
		}
	}
	appendHeader(dst[:0], seed, kind)
	if len(dst) == threadsAt && pattern == 0 {
		return dst[:headerLen], flags
	}
	binary.LittleEndian.PutUint32(dst[patternAt:], pattern)
	binary.LittleEndian.PutUint32(dst[leadersAt:], leaders)
	return dst, flags
}

// follow lists the positions that can come next, of which the first led follow
// leaders. It may leave out some that do not read the class.
func (o *ordered) follow(key string, seed scan.Seed, at opening) (members []int32, led int) {
	o.walker.Reset()
	members = o.members[:0]
	for i := threadsAt; i < len(key); i += 4 {
		members = o.walk(members, compile.Junction(uint32At(key, i)), at)
		if uint32(i-threadsAt)/4 < uint32At(key, leadersAt) {
			led = len(members)
		}
	}
	if seed != scan.Unseeded {
		members = o.appendFirst(members, at)
		if len(key) == headerLen {
			led = len(members)
		}
	}
	o.members = members
	return members, led
}

// walk appends the positions of a junction. The class decides a lookahead of one
// rune, and any other lookaround is passed.
func (o *ordered) walk(members []int32, j compile.Junction, at opening) []int32 {
	return o.walker.WalkIf(members, j, at.place, func(k int32, _ compile.Junction) bool {
		l := &o.prog.Lookarounds()[k]
		return !l.OneRune || l.HoldsBefore(at.class)
	})
}

// In a list of words, walking first is most of what a miss costs. So beyond
// manyFirst positions those that read each class are kept, up to openersEach
// entries for each position of the program.
const (
	manyFirst   = 32
	openersEach = 4
)

// appendFirst appends the first positions that are not among the members yet.
func (o *ordered) appendFirst(members []int32, at opening) []int32 {
	openers, known := o.openersAt(at)
	if !known {
		n := len(members)
		members = o.walk(members, o.prog.First(), at)
		if len(members)-n > manyFirst && o.room > 0 && !o.prog.Relaxed() {
			o.walker.Reset()
			o.keep(opening{at.place, anyClass}, o.walker.Walk(nil, o.prog.First(), at.place))
		}
		return members
	}
	older := members
	for _, pos := range older {
		o.listed.Add(pos)
	}
	for _, pos := range openers {
		if !o.listed.Has(pos) {
			members = append(members, pos)
		}
	}
	for _, pos := range older {
		o.listed[pos>>6] = 0
	}
	return members
}

// openersAt returns the first positions that read the class or accept, or failing
// room for those, all that are first at the place.
func (o *ordered) openersAt(at opening) (openers []int32, known bool) {
	openers, known = o.openers[at]
	if known {
		return openers, true
	}
	all, known := o.openers[opening{at.place, anyClass}]
	if !known || o.room <= 0 {
		return all, known
	}
	for _, pos := range all {
		if int(pos) >= o.prog.Positions() || o.prog.Reads(pos, at.class) {
			openers = append(openers, pos)
		}
	}
	o.keep(at, openers)
	return openers, true
}

func (o *ordered) keep(at opening, openers []int32) {
	if o.openers == nil {
		o.openers, o.listed = map[opening][]int32{}, make(nfa.Set, (o.prog.Positions()+o.prog.Patterns())/64+1)
	}
	const entryOverhead = 8 // in positions
	o.openers[at], o.room = openers, o.room-cap(openers)-entryOverhead
}

func (o *ordered) pattern(key string) int32 {
	if len(key) == headerLen {
		return 0
	}
	return int32(uint32At(key, patternAt))
}
