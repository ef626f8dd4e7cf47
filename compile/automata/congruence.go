package automata

// Bisimulation up to congruence (Bonchi and Pous) decides equivalence and
// inclusion without visiting every pair of subsets. The language of a subset is
// the union of the languages of its states. So if X behaves as Y, and X' as Y',
// then X∪X' behaves as Y∪Y', and that pair need not be explored.
//
// The search is breadth first, and a pair is skipped only on the strength of
// pairs that are no deeper. A word that tells the skipped pair apart also tells
// one of those apart, so the witness is still a shortest one.

import (
	"cmp"
	"math"
	"slices"
	"unicode"
)

// A congruence holds the explored pairs as Horn rules over the states of both
// automata: a set that has all of a rule's premise accepts its conclusion too.
type congruence struct {
	m *meter
	// A rule waits on one state of its premise, and is looked at only when that
	// state joins the set. If it cannot fire then, it waits on a missing state.
	waiting [][]*rule
	member  []bool // all false between calls
	set     []int32
}

type rule struct{ premise, conclusion []int32 }

func (c *congruence) add(premise, conclusion []int32) {
	// Both automata are trim, so a pair with one side empty leads to a witness.
	// Its rule would save nothing, and leaving a rule out is always sound.
	if len(premise) > 0 {
		c.waiting[premise[0]] = append(c.waiting[premise[0]], &rule{premise, conclusion})
		c.m.spend(20)
	}
}

// implies reports whether the rules derive every state of goal from premise.
func (c *congruence) implies(premise, goal []int32) bool {
	c.insert(premise)
	for i := 0; i < len(c.set); i++ { //nolint:intrange // the set grows
		q := c.set[i]
		fired := c.waiting[q][:0]
		for _, r := range c.waiting[q] {
			if missing, ok := c.missing(r.premise); ok {
				c.waiting[missing] = append(c.waiting[missing], r)
			} else {
				fired = append(fired, r)
				c.insert(r.conclusion)
			}
		}
		c.waiting[q] = fired
	}
	_, incomplete := c.missing(goal)
	for _, q := range c.set {
		c.member[q] = false
	}
	c.set = c.set[:0]
	return !incomplete
}

func (c *congruence) insert(states []int32) {
	c.m.spend(len(states))
	for _, q := range states {
		if !c.member[q] {
			c.member[q] = true
			c.set = append(c.set, q)
		}
	}
}

// missing returns one of states that is not in the set, if there is one.
func (c *congruence) missing(states []int32) (int32, bool) {
	for i, q := range states {
		if !c.member[q] {
			c.m.spend(4 + i)
			return q, true
		}
	}
	c.m.spend(len(states))
	return 0, false
}

// A move is a letter and the pair of subsets that it leads to.
type move struct {
	letter rune
	to     pair
}

// moves returns the moves from p in the order of their letters.
func (s *search) moves(p pair, printableOnly bool) []move {
	var moves []move
	for class, targets := range s.successors(p) {
		if letter := s.letters[class]; !printableOnly || unicode.IsPrint(letter) {
			moves = append(moves, move{letter, targets})
		}
	}
	slices.SortFunc(moves, func(x, y move) int { return cmp.Compare(x.letter, y.letter) })
	return moves
}

// A visit is a pair of subsets with the way that led to it.
type visit struct {
	move
	parent      *visit
	left, right []int32 // the states, with those of b numbered after those of a
}

func (s *search) visit(parent *visit, by move) *visit {
	v := &visit{move: by, parent: parent, left: s.left.statesOf(by.to.left), right: s.right.statesOf(by.to.right)}
	for i := range v.right {
		v.right[i] += int32(s.a.Len())
	}
	s.m.spend(40 + 4*(len(v.left)+len(v.right))) // this also bounds the memory of a search
	return v
}

func (v *visit) word() []rune {
	var word []rune
	for ; v.parent != nil; v = v.parent {
		word = append(word, v.letter)
	}
	slices.Reverse(word)
	return word
}

// shortest returns a shortest word of at most maxLength letters that answers
// the question from the given pair.
func (s *search) shortest(from pair, maxLength int, printableOnly bool) (word []rune, found bool) {
	states := s.a.Len() + s.b.Len()
	known := congruence{m: s.m, waiting: make([][]*rule, states), member: make([]bool, states)}
	s.m.spend(states)
	for _, group := range s.alike {
		for i := 1; i < len(group); i++ {
			known.add(group[:1], group[i:i+1])
			known.add(group[i:i+1], group[:1])
		}
	}
	seen := map[pair]bool{from: true}
	layer := []*visit{s.visit(nil, move{to: from})}
	for length := 0; length <= maxLength && len(layer) > 0; length++ {
		if i := slices.IndexFunc(layer, func(v *visit) bool { return s.answers(v.to) }); i >= 0 {
			return layer[i].word(), true
		}
		// Small subsets go first, because large ones are often their unions.
		slices.SortStableFunc(layer, func(x, y *visit) int { return len(x.left) + len(x.right) - len(y.left) - len(y.right) })
		var next []*visit
		for _, v := range layer {
			if !s.m.ok() {
				return nil, false
			}
			if !s.learn(&known, v) {
				continue
			}
			for _, by := range s.moves(v.to, printableOnly) {
				if !seen[by.to] {
					seen[by.to] = true
					next = append(next, s.visit(v, by))
				}
			}
			s.m.states(len(seen))
		}
		layer = next
	}
	return nil, false
}

// learn adds the rules of v, and reports whether any did not follow from the
// known ones. For inclusion, only the right side has to cover the left.
func (s *search) learn(known *congruence, v *visit) bool {
	isNew := !known.implies(v.right, v.left) || !s.leftAccepts && !known.implies(v.left, v.right)
	if isNew {
		known.add(v.right, v.left)
		if !s.leftAccepts {
			known.add(v.left, v.right)
		}
	}
	return isNew
}

// upToCongruence answers a question of equivalence or inclusion, unless m runs
// out first. A witness is a shortest one, and first says that it is also the one
// that [Equivalent] promises among those.
func (s *search) upToCongruence(m *meter) (witness string, found, first bool) {
	m.try(m.limit, func(m *meter) { s.alike = s.bisimilar(m) })
	start := s.begin(m, leanSubsets, leanSubsets)
	fallback, found := s.shortest(start, math.MaxInt, false)
	if !found {
		return "", false, false
	}
	word, printable := s.shortest(start, len(fallback), true)
	if !printable {
		return string(fallback), true, false
	}
	// Each letter in turn is lowered to the least that some ending still follows.
	at := start
	for i := 0; i < len(word) && m.ok(); i++ {
		for _, by := range s.moves(at, true) {
			ending, ok := word[i+1:], true
			if by.letter != word[i] {
				ending, ok = s.shortest(by.to, len(ending), true)
			}
			if ok {
				word[i], at = by.letter, by.to
				copy(word[i+1:], ending)
				break
			}
		}
	}
	return string(word), true, m.ok()
}
