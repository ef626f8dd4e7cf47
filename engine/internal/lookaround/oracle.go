// Package lookaround tells whether a lookaround holds at an offset.
//
// When asked, it runs the lookaround's automaton from that offset until the
// answer is known: forward for a lookahead, backward for a lookbehind. Doing so
// at every offset could take quadratic time, so it counts the bytes that it
// reads. Once a lookaround has cost as much as the whole text, one pass in the
// other direction marks every offset at which it holds, and each later question
// costs a look at one bit. A nested lookaround is asked in the same way by the
// automaton around it.
//
// So each lookaround reads a text a bounded number of times, and a search that
// asks little, as a lexer's does, pays nothing for the rest of the text.
package lookaround

import (
	"sync/atomic"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

const (
	// A question that reads no more bytes than this, and asks no other, is not
	// counted: marks would not answer it faster.
	freeBytes = 16
	// Marks take this many bytes' reading to set up, besides the text itself.
	markingCost = 256
)

// Automata decide the lookarounds of one program. They are safe for concurrent use.
type Automata struct {
	classes *scan.Classes
	budget  *scan.Budget
	tests   []test
	leading []int32  // those with which every match begins
	product *product // of some of them, or nil
}

// A test is a lookaround with its two automata.
type test struct {
	compile.Lookaround
	direct  automaton               // from an offset outward
	marking automaton               // over the whole text, the other way
	reach   atomic.Pointer[nfa.NFA] // of a lookbehind, for Context
	bit     int32                   // in the product's masks, or 0
}

// New returns the automata for a program. Their states are made as texts need them.
func New(prog *compile.Program, classes *scan.Classes, budget *scan.Budget) *Automata {
	a := &Automata{classes: classes, budget: budget, tests: make([]test, len(prog.Lookarounds()))}
	for k, l := range prog.Lookarounds() {
		t := &a.tests[k]
		t.Lookaround = l
		t.direct = automaton{all: a, body: l.Body, backward: l.Behind}
		t.marking = automaton{all: a, body: l.Body, backward: !l.Behind, floating: true}
	}
	a.leading, _, _ = prog.Guards()
	a.join()
	return a
}

// An Oracle answers questions about one text. It is for one goroutine.
type Oracle struct {
	*Automata
	Text   string
	Origin int  // where \G holds
	Eager  bool // for tests: mark the text at the first question

	// If Open is set, more text may follow. Answers that depend on it are
	// arbitrary, and [Oracle.Undecided] tells of the first.
	Open       bool
	doubts     int // how often the end of the text has mattered
	firstDoubt int // the offset of the question for which it first did

	mask   int32 // the last answer of the product
	maskAt int   // 1 more than its offset, or 0

	Learned
}

// Learned is what one oracle passes on to the next for the same text.
type Learned struct {
	spent   int       // bytes read for all lookarounds, until there are records
	records *[]record // by lookaround
}

// A record is what an oracle knows of one lookaround.
type record struct {
	spent int
	marks []uint64 // by offset: the body matches there
	maybe []uint64 // in an open text: it does, or more text may make it
}

// Holds reports whether lookaround k holds at an offset, which is not inside a rune.
func (o *Oracle) Holds(k int32, at int) bool {
	t := &o.tests[k]
	if t.Body == nil {
		return at == o.Origin
	}
	var matches bool
	doubts := o.doubts
	if o.records != nil && (*o.records)[k].marks != nil {
		r := &(*o.records)[k]
		matches = has(r.marks, at)
		if o.Open && !matches && has(r.maybe, at) {
			o.doubts++
		}
	} else {
		var read int
		if t.bit != 0 && o.product != nil && len(o.Text)-at <= maxProductText && !o.Open {
			matches, read = o.matchesTogether(t, at)
		} else {
			matches, read = t.direct.matchesFrom(o, at)
		}
		if read > freeBytes || t.Body.Relaxed() || o.Eager {
			o.charge(k, read+1)
		}
	}
	if doubts == 0 {
		o.firstDoubt = at // a question that is nested in this one has returned already
	}
	return matches != t.Negate
}

// AllHold reports whether each of the lookarounds holds at an offset.
func (o *Oracle) AllHold(lookarounds []int32, at int) bool {
	for _, k := range lookarounds {
		if !o.Holds(k, at) {
			return false
		}
	}
	return true
}

// LeadingHold reports whether the lookarounds with which every match begins hold at an offset.
func (o *Oracle) LeadingHold(at int) bool {
	p := o.product
	if p == nil || len(o.Text)-at > maxProductText || !p.ready(o) {
		return o.AllHold(o.leading, at)
	}
	mask, _ := p.run(o, at)
	return mask == p.positive && o.AllHold(p.others, at)
}

func has(marks []uint64, at int) bool { return marks[uint(at)/64]>>(uint(at)%64)&1 != 0 }

// charge counts bytes read for a lookaround, and marks the text when that pays.
func (o *Oracle) charge(k int32, read int) {
	price := len(o.Text) + markingCost
	if o.Eager {
		price = 0
	}
	if o.records == nil {
		o.spent += read
		if o.spent <= price {
			return
		}
		o.records = new(make([]record, len(o.tests)))
	}
	r, t := &(*o.records)[k], &o.tests[k]
	r.spent += read
	// Marks that depend on \G would not outlast the search. Such a body has a bounded length.
	if r.spent > price && !t.SeesSearchStart {
		doubts := o.doubts
		r.marks = t.marking.mark(o, false)
		if o.Open {
			r.maybe = t.marking.mark(o, true)
		}
		o.doubts = doubts
	}
}
