package stream

// A tracker finds successive matches in one forward pass that never steps back.
//
// Its threads are in order of preference, and those that began at one offset form
// a cohort. When a thread accepts, the threads below it are dropped, and the match
// waits in a queue while those above it run on. The search for the next match
// begins at once, below them all. Should one of them accept after all, its match
// takes the place of all that begin at its start or later. So a later search needs
// no thread that an earlier one has: that either fails or makes the search void.
// This bounds the threads by the program, however far each search overshoots.

import (
	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

type tracker struct {
	automaton
	state   *state
	at      int64   // the offset of the next rune, or beyond the text once its end is read
	starts  []int64 // of each cohort, ascending
	queue   []Match // ascending; those before head have been reported
	head    int
	lastEnd int64 // of the last match reported, or -1
}

func (t *tracker) init(a *plan.Automata, search Search, budget int) {
	t.automaton = automaton{
		prog: a.Program(), classes: a.Classes, budget: budget,
		longest: search.Longest, longestUpTo: search.LongestUpTo,
	}
	t.lastEnd = -1
	t.restart("", 0, 0)
}

// restart forgets all that is undecided, and begins a search at an offset.
func (t *tracker) restart(text string, base, at int64) {
	t.state = t.idle(t.classes.KindBefore(text, int(at-base)))
	t.at, t.starts, t.queue, t.head = at, t.starts[:0], t.queue[:0], 0
}

// undecided returns the least offset at which a match may still begin, once all
// that are decided have been reported.
func (t *tracker) undecided() int64 {
	if len(t.starts) > 0 {
		return t.starts[0]
	}
	return t.at
}

// decided reports whether no thread could replace the first match in the queue.
func (t *tracker) decided() bool {
	return t.head < len(t.queue) && (len(t.starts) == 0 || t.queue[t.head].Start < t.starts[0])
}

// next returns the next match, if the text decides one. The text begins at the
// offset base, and ends the stream if atEOF is set.
func (t *tracker) next(text string, base int64, atEOF bool) (m Match, ok bool) {
	if !t.decided() && t.at <= base+int64(len(text)) && (text != "" || atEOF) {
		t.run(text, base, atEOF)
	}
	if !t.decided() {
		return m, false
	}
	m = t.queue[t.head]
	t.head, t.lastEnd = t.head+1, m.End
	if 2*t.head >= len(t.queue) {
		t.queue, t.head = append(t.queue[:0], t.queue[t.head:]...), 0
	}
	return m, true
}

// run reads until a match is decided or the text ends.
func (t *tracker) run(text string, base int64, atEOF bool) {
	for i := int(t.at - base); i < len(text); {
		class, width := t.classes.Byte[text[i]], 1
		if class == scan.Multibyte {
			class, width = t.classes.At(text, i)
		}
		if e := t.state.edges[class]; e.effect == noEffect {
			t.state, i = e.to, i+width
			continue
		}
		t.at = base + int64(i)
		t.step(class, width)
		if t.decided() {
			return
		}
		i += width
	}
	t.at = base + int64(len(text))
	if atEOF {
		t.step(compile.NoRune, 1)
	} else if pattern := t.state.certain; pattern >= 0 {
		t.accept(0, pattern)
		t.state, t.starts = t.idle(t.state.before), t.starts[:0]
	}
}

func (t *tracker) step(class int32, width int) {
	e := t.edge(t.state, class)
	t.state = e.to
	if e.effect == noEffect {
		t.at += int64(width)
		return
	}
	for _, a := range e.effect.accepts {
		t.accept(a.cohort, a.pattern)
	}
	t.starts = append(t.starts, t.at)
	for i, cohort := range e.effect.survivors {
		t.starts[i] = t.starts[cohort]
	}
	t.starts, t.at = t.starts[:len(e.effect.survivors)], t.at+int64(width)
}

// accept queues the match of a cohort that ends here. The cohort after the last
// is the one that begins here, and its match does not count just after another.
func (t *tracker) accept(cohort, pattern int32) {
	m := Match{int(pattern), t.at, t.at}
	n := len(t.queue)
	if int(cohort) < len(t.starts) {
		m.Start = t.starts[cohort]
		for n > t.head && t.queue[n-1].Start >= m.Start {
			n--
		}
	} else if t.lastEnd == t.at || n > t.head && t.queue[n-1].End == t.at {
		return
	}
	t.queue = append(t.queue[:n], m)
}
