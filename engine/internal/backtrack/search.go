package backtrack

import (
	"math"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/scan"
)

// A Search is what is asked of [Program.Find], and what it found.
type Search struct {
	Text     string
	Anchored bool // the match must begin at Start
	Longest  bool
	Any      bool // any match will do, and neither its end nor its groups are wanted

	// Steps is the budget, of about 3 ns a step. Find subtracts what it takes,
	// and leaves it negative if it gives up.
	Steps int

	// Start is the offset to search from. Find moves it to the start of the match,
	// or if it gives up, to an offset before which none begins.
	Start int
	End   int

	*Program
	goal    goal
	visited [maxVisits]int // by fork: 1 more than the offset of its visit, or 0
	choices int            // that may still be made without being noted
	memo    *memo
	cleared bool // the slots have been set to -1
	behind  int  // where the operand of the innermost lookbehind has to end
}

// A goal says what a search does at the end of the pattern.
type goal uint8

const (
	firstEnd   goal = iota // it stops
	longestEnd             // it notes the end, and goes on to look for a later one
	thisEnd                // it stops if that is End
)

const (
	maxDepth     = 1024 // calls of try, of some 250 bytes each
	longText     = 256  // bytes beyond which a search for any match takes the shortest runs first
	callSteps    = 3    // that a call of try takes, with the branch that it mispredicts
	literalBytes = 64   // that a comparison reads in one step
	foldBytes    = 2    // and one that ignores case
)

// Find looks for the leftmost match, and sets the slots from the third on.
func (p *Program) Find(s *Search, slots []int) bool {
	s.Program, s.choices = p, freeChoices
	if p.hasLookaround {
		s.choices = math.MaxInt / 2 // an operand that has matched may be asked again
	}
	found := s.find(slots)
	s.dropMemo()
	return found
}

func (s *Search) find(slots []int) bool {
	text, first := s.Text, &s.first
	if s.Anchored || s.AtStart() {
		s.Steps--
		return first.admits(text, s.Start) && s.attempt(slots)
	}
	// The prefix is looked for first, and the other literal once an attempt has failed.
	last, required := len(text)-int(s.MinLen), -1
	useLiterals := s.prefix == ""
	for s.Start <= last && s.Steps >= 0 {
		if useLiterals && required < s.Start && s.required != "" {
			required = s.index(s.required)
			if required < 0 {
				return false
			}
		}
		if !first.admits(text, s.Start) || useLiterals && s.prefix != "" || s.wideLeads != 0 {
			if !s.skip(first) {
				return false
			}
		}
		if s.attempt(slots) {
			return true
		}
		if s.Steps < 0 || s.Start == len(text) {
			break
		}
		s.advance()
		useLiterals = true
		if s.choices >= 0 {
			s.choices += freeChoicesEach
		}
	}
	return false
}

// advance moves the start on after a failure. If the pattern begins with an
// unbounded run, any start inside that run would only try the same ends again.
func (s *Search) advance() {
	if s.leadingRun != 0 {
		class := &s.insts[s.insts[s.leadingRun].arg]
		if end, _ := s.span(class, s.Text, s.Start, len(s.Text)); end > s.Start {
			s.Steps, s.Start = s.Steps-(end-s.Start)/runBytes, end
			return
		}
	}
	width := 1
	if s.Text[s.Start] >= utf8.RuneSelf {
		_, width = s.decode(s.Text, s.Start)
	}
	s.Start += width
}

// attempt looks for a match at Start.
func (s *Search) attempt(slots []int) bool {
	if s.Longest {
		s.goal, s.End = longestEnd, -1
		s.try(s.start, s.Start, 0, nil)
		if s.End < 0 || s.Steps < 0 || len(slots) <= 2 {
			return s.End >= 0 && s.Steps >= 0
		}
		s.goal = thisEnd
		s.dropMemo()
	}
	if len(slots) > 2 && !s.cleared {
		for i := range slots {
			slots[i] = -1
		}
		s.cleared = true
	}
	return s.try(s.start, s.Start, 0, slots) && s.Steps >= 0
}

// try reports whether the instructions from pc on match at offset i. It calls
// itself only where a choice has two ways that may succeed.
func (s *Search) try(pc int32, i, depth int, slots []int) bool {
	text, insts := s.Text, s.insts
	if depth > maxDepth {
		s.Steps = -1
	}
	for s.Steps -= callSteps; s.Steps >= 0; s.Steps-- {
		in := &insts[pc]
		if opRun <= in.op && in.op <= opFork {
			s.choices--
			switch {
			case s.choices >= 0:
			case in.op != opFork && in.max == 0:
				return s.unbounded(in, i, depth+1, slots)
			case s.seen(pc, i):
				return false
			}
		}
		pc = in.next
		switch in.op {
		case opLiteral:
			if !in.admits(text, i) || len(text)-i < int(in.max) {
				return false
			}
			s.Steps -= int(in.max) / literalBytes
			if in.max > 1 && text[i:i+int(in.max)] != s.literal(in) {
				return false
			}
			i += int(in.max)
		case opFold:
			end, ok := s.fold(s.literal(in), i)
			s.Steps -= (end - i) / foldBytes
			if !ok {
				return false
			}
			i = end
		case opClass:
			switch {
			case !in.admits(text, i):
				return false
			case text[i] < utf8.RuneSelf:
				i++
			default:
				width := s.wideAt(in, text, i)
				if width == 0 {
					return false
				}
				i += width
			}
		case opRun, opFixedRun:
			// A fixed run with a maximum may be possessive, and must then take all that it can.
			if s.Any && len(text)-i > longText && (in.op == opRun || in.max == 0) {
				return s.lazy(in, i, depth+1, slots)
			}
			lo, hi := s.longest(in, i)
			if lo < 0 {
				return false
			}
			if in.op == opRun && lo < hi {
				return s.greedy(pc, lo, hi, depth+1, slots)
			}
			i = hi
		case opLazyRun:
			return s.lazy(in, i, depth+1, slots)
		case opFork:
			switch {
			case s.Any && in.flags&final != 0:
				return s.accept(i)
			case !insts[pc].admits(text, i):
				pc = in.arg
			case !insts[in.arg].admits(text, i):
			case s.try(pc, i, depth+1, slots):
				return true
			default:
				pc = in.arg
			}
		case opAssert:
			if !s.holds(compile.Look(in.arg), i) {
				return false
			}
		case opMark, opMarkMaybe:
			if int(in.arg) >= len(slots) {
				break
			}
			old := slots[in.arg]
			slots[in.arg] = i
			if in.op == opMarkMaybe {
				if s.try(pc, i, depth+1, slots) {
					return true
				}
				slots[in.arg] = old
				return false
			}
		case opAhead, opBehind:
			if !s.looks(in, i, depth+1) {
				return false
			}
		case opAheadEnd:
			return true
		case opBehindEnd:
			return i == s.behind
		case opVisit, opLeave:
			return s.visit(in, i, depth, slots)
		case opEnter:
			if s.visited[in.arg] == i+1 {
				return false
			}
		case opMatch:
			return s.accept(i)
		default:
			return false
		}
	}
	return false
}

func (s *Search) accept(i int) bool {
	switch s.goal {
	case longestEnd:
		s.End = max(s.End, i)
		return i == len(s.Text)
	case thisEnd:
		return i == s.End
	}
	s.End = i
	return true
}

// fold reports whether the literal occurs at offset i in any case, and how far it agrees.
func (s *Search) fold(literal string, i int) (end int, ok bool) {
	for _, want := range literal {
		if i == len(s.Text) {
			return i, false
		}
		r, width := rune(s.Text[i]), 1
		if r|want < utf8.RuneSelf {
			if lower := r | 0x20; r != want && (lower != want|0x20 || lower < 'a' || lower > 'z') {
				return i, false
			}
			i++
			continue
		}
		if r >= utf8.RuneSelf {
			r, width = s.decode(s.Text, i)
		}
		for f := want; f != r; {
			s.Steps -= foldSteps
			f = unicode.SimpleFold(f)
			if f == want {
				return i, false
			}
		}
		i += width
	}
	return i, true
}

// foldSteps is the cost of looking up another case of a rune.
const foldSteps = 6

// holds reports whether the assertion is true at offset i. If that depends on
// Unicode's word characters, which only the automata have, the search gives up.
func (s *Search) holds(look compile.Look, i int) bool {
	place, beyondASCII := scan.PlaceAt(s.Text, i)
	if beyondASCII && s.unicodeWords {
		s.Steps = -1
	}
	return look&place != 0
}
