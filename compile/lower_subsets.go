package compile

// The subset construction, for all the operands of an intersection at once, so
// that it never explores in one operand what another has ruled out.
//
// Assertions are decided on the way. A state knows the kind of the rune before
// it, and a transition that of the rune after. Only the two ends depend on text
// outside the match: there is an initial state for each kind that can come
// before, and a state accepts for some of the kinds that can come after. So
// complementing is, as ever, a matter of negating acceptance.

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
)

// A dfa is a complete deterministic automaton. Its letters are the classes of
// an alphabet, class c being letter c-1.
type dfa struct {
	alphabet *Alphabet
	letters  int
	start    [Kinds]int32 // by the kind before the match
	next     []int32      // by state*letters + letter
	accept   []Look       // by state; depends only on the kind after the match
}

func (d *dfa) row(state int32) []int32 { return d.next[int(state)*d.letters:][:d.letters] }

// cellWork is the cost of one transition, with its inverse in minimal.
const cellWork = 4

type determinizer struct {
	*lowerer
	dfa
	prog    *Program
	walker  *Walker
	ends    []int32   // by operand: the position after its last
	readers [][]int32 // by the program's set of runes: its letters, once needed

	// A state's key is the kind before it and then its junctions in order.
	states map[string]int32
	keys   []string

	targets   []target // by letter
	positions []int32
	moves     []move
}

// A move is a position: the set of runes that it reads, and then its operand
// and the junction that follows it, packed so as to sort in that order.
type move struct {
	rank uint64 // operand<<32 | junction
	set  int32
}

// A target is the state that one letter leads to, while it is put together.
type target struct {
	key      []byte
	last     uint64 // the rank of the last move added
	operands int    // how many have a junction in it
}

func (l *lowerer) determinize(operands []lowered) (*dfa, error) {
	d := determinizer{lowerer: l, states: map[string]int32{}}
	trees := make([]*Expr, len(operands))
	end := 0
	for i, operand := range operands {
		end += operand.positions
		trees[i], d.ends = operand.expr, append(d.ends, int32(end))
	}
	d.prog = NewProgram(l.unicodeWords, trees...)
	d.walker, d.alphabet = d.prog.NewWalker(), d.prog.Alphabet()
	d.letters = d.alphabet.Classes() - 1
	d.readers, d.targets = make([][]int32, len(d.prog.sets)), make([]target, d.letters)
	l.work -= int64(len(d.alphabet.classOf)) * int64(1+len(d.prog.sets)/8)

	for before := range Kind(Kinds) {
		key := []byte{byte(before)}
		if len(d.prog.looks) == 0 {
			key[0] = byte(Other)
		}
		d.start[before] = d.intern(binary.LittleEndian.AppendUint32(key, uint32(d.prog.First())))
	}
	for len(d.accept) < len(d.keys) {
		if err := d.expand(d.keys[len(d.accept)]); err != nil {
			return nil, err
		}
		if len(d.keys) > l.maxStates {
			return nil, fmt.Errorf("%w: its automaton has more than %d states; simplify the operands of & and ~, or raise the limit",
				ErrTooManyStates, l.maxStates)
		}
	}
	return new(d.dfa), nil
}

func (d *determinizer) intern(key []byte) int32 {
	state, ok := d.states[string(key)]
	if !ok {
		state = int32(len(d.keys))
		d.keys = append(d.keys, string(key))
		d.states[d.keys[state]] = state
	}
	return state
}

// expand appends a state's acceptance and transitions.
func (d *determinizer) expand(key string) error {
	before := Kind(key[0])
	for letter := range d.targets {
		t := &d.targets[letter]
		*t = target{key: append(t.key[:0], byte(d.kind(int32(letter))))}
	}
	var accept, handled Look
	for after := range Kind(Kinds) {
		place := Between(before, after)
		if handled&place != 0 {
			continue
		}
		places := d.prog.Alike(place)
		handled |= places
		if d.walk(key[1:], place) {
			for k := range Kind(Kinds) {
				if places&Between(before, k) != 0 {
					accept |= beforeKind(k)
				}
			}
		}
		if err := d.distribute(before, places); err != nil {
			return err
		}
	}
	d.accept = append(d.accept, accept)
	for _, t := range d.targets {
		if t.operands < len(d.ends) {
			t.key = append(t.key[:0], byte(Other)) // the one state in which an operand has failed
		}
		d.next = append(d.next, d.intern(t.key))
	}
	return d.spend(cellWork * d.letters)
}

// beforeKind and afterKind are the places with kind k on one side of them.
func beforeKind(k Kind) Look { return 0x1111 << k }
func afterKind(k Kind) Look  { return 0xf << (Kinds * k) }

func (d *determinizer) kind(letter int32) Kind { return d.alphabet.Kind(letter + 1) }

// walk lists the moves from the junctions at a place, and reports whether
// every operand accepts there.
func (d *determinizer) walk(junctions string, place Look) bool {
	d.walker.Reset()
	d.positions, d.moves = d.positions[:0], d.moves[:0]
	for ; junctions != ""; junctions = junctions[4:] {
		j := Junction(binary.LittleEndian.Uint32([]byte(junctions[:4])))
		d.positions = d.walker.Walk(d.positions, j, place)
	}
	accepting := 0
	for _, pos := range d.positions {
		if int(pos) >= d.prog.Positions() {
			accepting++
		} else if j := d.prog.Follow(pos); j != Nowhere {
			operand, _ := slices.BinarySearch(d.ends, pos+1)
			d.moves = append(d.moves, move{uint64(operand)<<32 | uint64(j), d.prog.setOf[pos]})
		}
	}
	slices.SortFunc(d.moves, func(a, b move) int { return cmp.Compare(a.rank, b.rank) })
	d.work -= int64(d.walker.Steps() + len(d.moves)*bits.Len(uint(len(d.moves)))/2)
	return accepting == len(d.ends)
}

// distribute adds each move to the targets of those of its letters that are
// read at one of the places.
func (d *determinizer) distribute(before Kind, places Look) error {
	for _, m := range d.moves {
		letters := d.lettersOf(m.set)
		if err := d.spend(len(letters)); err != nil {
			return err
		}
		for _, letter := range letters {
			t := &d.targets[letter]
			if t.last == m.rank || places&Between(before, d.kind(letter)) == 0 {
				continue
			}
			if t.operands == 0 || t.last>>32 != m.rank>>32 {
				t.operands++
			}
			t.key, t.last = binary.LittleEndian.AppendUint32(t.key, uint32(m.rank)), m.rank
		}
	}
	return nil
}

func (d *determinizer) lettersOf(set int32) []int32 {
	if d.readers[set] == nil {
		letters := []int32{}
		for letter, r := range d.alphabet.sample[1:] {
			if d.prog.sets[set].has(r) {
				letters = append(letters, int32(letter))
			}
		}
		d.readers[set] = letters
		d.work -= int64(d.letters)
	}
	return d.readers[set]
}
