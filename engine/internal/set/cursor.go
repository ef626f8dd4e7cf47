package set

// A cursor merges the matches of many rules in the order of their starts.
//
// Each confirmed hit is a candidate, queued by the least start that it allows. The
// first in the queue is refuted, or moves to the start of its rule's next match, or,
// being there already, is reported. It stays until the search has passed its hit. So
// a rule is searched only near its hits, and each match has a candidate to report it.

import (
	"math"
	"unicode/utf8"

	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/prefilter/multi"
	"github.com/glush/glush/engine/internal/stream"
)

// A Cursor steps through the matches in one text. It is for one goroutine.
type Cursor struct {
	set     *Set
	overlap bool // each rule has its own matches, with groups, whatever others cover
	layout  *layout
	text    string
	place       // of all rules, without overlap
	rule    int // of the last match
	taken   []int

	scanner
	scanned  int // up to here
	minStart int // every candidate before this offset is in the queue
	queue    queue
	sources  sparseMap[source]
	slots    []int // holds those of the sources
	groups   []*group

	direct    stream.Cursor // if set, it has taken over
	union     stream.Cursor // kept from text to text
	discarded int           // bytes of matches that other rules' have cut off
}

// A place is where a sequence of matches has got to.
type place struct {
	at      int  // no more matches begin before this offset
	touches bool // a match ends there, so an empty one does not count
}

// A source is the search for one rule or group.
type source struct {
	place  // with overlap
	cursor plan.Cursor
	group  *group // nil for a rule with keys, or with overlap
	slots  []int  // of its next match, or nil before the first search
	rule   int32  // of that match
	spent  int
	alone  bool // it has one whole candidate, and its hits are ignored
}

// Scan returns a cursor before the first match in a text, to be released after use.
func (s *Set) Scan(text string, overlap bool) *Cursor {
	c, ok := s.cursors.Get().(*Cursor)
	if !ok {
		c = &Cursor{set: s, taken: make([]int, s.maxSlots)}
	}
	c.overlap = overlap
	c.Reset(text, 0)
	return c
}

// Release closes the cursor and lets another search use it.
func (c *Cursor) Release() {
	c.Close()
	c.set.cursors.Put(c)
}

// Reset puts a new or closed cursor before the first match from an offset on.
func (c *Cursor) Reset(text string, at int) {
	l := c.set.layoutFor(text)
	c.layout, c.text, c.place, c.scanned, c.minStart, c.discarded = l, text, place{at: at}, at, at, 0
	if l.keyed == 0 {
		c.scanned, c.minStart = len(text), math.MaxInt
	}
	switch {
	case c.overlap:
		c.queueRules()
	case c.set.Union(len(text)-at) != nil:
		c.useUnion()
	default:
		for _, g := range l.groups {
			c.groups = g.appendLeaves(c.groups)
		}
		for _, g := range c.groups {
			// On a short text, asking first costs less than opening a source in vain.
			if len(text) > shortText || g.matcherIn(c.set).Match(text) {
				c.queueWhole(g.rules[0]).group = g
			}
		}
	}
}

// queueRules queues those of the rules without keys that may match.
func (c *Cursor) queueRules() {
	t := c.set.newCollector()
	for _, g := range c.layout.groups {
		t.group(c.layout, g, c.text, allRules)
	}
	for rule := range members(t.found) {
		c.queueWhole(int32(rule))
	}
	c.set.collectors.Put(t)
}

func (c *Cursor) queueWhole(rule int32) *source {
	c.queue.push(candidate{hit: len(c.text), hi: multi.Unknown, source: rule, whole: true})
	s := c.source(rule)
	s.alone = true
	return s
}

func (c *Cursor) source(rule int32) *source { return c.sources.of(rule, len(c.set.rules)) }

// useUnion leaves the rest of the text to one automaton of all the rules.
func (c *Cursor) useUnion() {
	switch s := c.set; {
	case c.union != nil:
	case s.mixed && !s.unionMatcher().Automata().Program().Relaxed():
		c.union = stream.NewTrackingCursor(s.Search())
	default:
		c.union = stream.ForMatcher(s.unionMatcher(), s.longest).Cursor
	}
	c.direct = c.union
	c.direct.Reset(c.text, c.at)
}

// Close ends the search, and lets go of the text.
func (c *Cursor) Close() {
	if len(c.groups) > 0 && isTimeToCheck(len(c.text)) {
		for _, g := range c.groups {
			if m := g.matcher.Load(); m != nil && m.Thrashes() {
				g.split()
			}
		}
	}
	if c.direct != nil {
		c.direct.Close()
	}
	c.sources.reset()
	c.text, c.direct, c.queue, c.groups, c.slots = "", nil, c.queue[:0], c.groups[:0], c.slots[:0]
}

// Pattern returns the rule of the last match.
func (c *Cursor) Pattern() int { return c.rule }

// Next finds the next match, and fills slots with its bounds. With overlap it
// also gives the groups, and slots must have room for those of any rule.
func (c *Cursor) Next(slots []int) bool {
	for c.direct == nil {
		switch {
		case len(c.queue) > 0 && c.queue[0].lo < c.minStart:
			if c.step(slots) {
				return true
			}
		case c.minStart == math.MaxInt:
			return false
		default:
			c.scanChunk()
		}
	}
	for c.direct.Next(slots[:2]) {
		if slots[1] > c.at || !c.touches {
			c.rule = c.direct.Pattern()
			return true
		}
	}
	return false
}

// Take is Next into the cursor's own slots. It returns those that it has filled,
// which are valid until the next call, or nil.
func (c *Cursor) Take() []int {
	switch {
	case !c.Next(c.taken):
		return nil
	case c.overlap:
		return c.taken[:c.set.slots(c.rule)]
	}
	return c.taken[:2]
}

func (c *Cursor) scanChunk() {
	from, l := c.scanned, c.layout
	for _, h := range c.scan(l, c.text, from) {
		if s := c.sources.peek(h.Rule); h.At >= c.at && !c.set.off.Has(h.Rule) && (s == nil || !s.alone) {
			c.hit(h)
		}
	}
	c.scanned += min(l.Chunk, len(c.text)-from)
	if c.scanned < len(c.text) {
		c.minStart = l.MinStart(c.text, c.minStart, from, c.scanned)
	} else {
		c.minStart = math.MaxInt
	}
}

func (c *Cursor) hit(h multi.Hit) {
	w, ok := c.layout.Confirm(c.text, h)
	facts := &c.layout.facts[h.Rule]
	next := candidate{lo: max(w.Lo, c.minStart), hit: h.At, hi: w.Hi, rule: h.Rule, source: h.Rule}
	if ok && facts.Exact && w.Bounded() && (!c.overlap || c.set.slots(int(h.Rule)) == 2) {
		next.lo, next.rank, next.exact = w.Lo, c.rank(w.Lo, w.Hi), true
	} else if w.Cost > freeCost {
		c.charge(h.Rule, w.Cost)
	}
	if facts.LooksAround {
		next.hi = multi.Unknown
	}
	if ok {
		c.queue.push(next)
	}
}

func (c *Cursor) charge(rule int32, cost int) {
	s := c.source(rule)
	s.spent += cost
	if tooCostly(s.spent, c.text) && !s.alone {
		c.queueWhole(rule)
	}
}

// rank orders the matches that begin at one offset.
func (c *Cursor) rank(start, end int) int {
	if c.set.longest && !c.overlap {
		return math.MaxInt - (end - start)
	}
	return 1
}

// step moves the first candidate on, and reports whether it has filled the slots.
func (c *Cursor) step(slots []int) bool {
	first, p := &c.queue[0], &c.place
	if c.overlap {
		p = &c.source(first.source).place
	}
	if first.exact || first.hit < p.at {
		counts := first.exact && first.lo >= p.at
		if counts {
			c.rule, slots[0], slots[1], *p = int(first.rule), first.lo, first.hi, place{first.hi, true}
		}
		c.queue.pop()
		return counts
	}
	s := c.source(first.source)
	switch {
	case s.alone && !first.whole:
		c.queue.pop()
	case s.slots == nil || s.slots[0] < p.at:
		c.search(s, max(first.lo, p.at))
	case s.slots[0] > first.hit:
		c.queue.pop()
	case first.rank == 0 || first.lo != s.slots[0]:
		first.lo, first.rank, first.rule = s.slots[0], c.rank(s.slots[0], s.slots[1]), s.rule
		c.queue.sink()
	default:
		c.rule = int(s.rule)
		copy(slots, s.slots)
		counts := c.advance(p, slots[0], slots[1])
		if c.overlap && s.cursor.At == slots[1] {
			// The rule's own cursor skips no rune after a match that \K or \G may follow up.
			*p, s.slots[0] = place{slots[1], true}, -1
		}
		return counts
	}
	return false
}

// advance moves past a match, and reports whether it counts.
func (c *Cursor) advance(p *place, start, end int) bool {
	counts := end > p.at || !p.touches
	*p = place{end, true}
	if start == end {
		width := 1
		if !c.set.cfg.Bytes {
			_, width = utf8.DecodeRuneInString(c.text[end:])
		}
		*p = place{at: end + max(width, 1)}
	}
	return counts
}

// search finds the source's next match, unless the first candidate's window has none.
func (c *Cursor) search(s *source, at int) {
	first := c.queue[0]
	if first.hi != multi.Unknown {
		if c.set.searchWindow(first.source, c.text, at, first.hi) < 0 {
			c.queue.pop()
			c.charge(first.source, windowCost+first.hi-at)
			return
		}
	}
	if s.slots == nil {
		c.open(s, int(first.source), at)
	} else if c.overlap && s.cursor.Overshoots() {
		at = s.cursor.At
	}
	c.discarded += max(s.cursor.At-at, 0)
	r := s.cursor.SearchFrom(at, s.slots)
	s.rule = first.source
	if !r.Found() {
		s.slots[0] = math.MaxInt
	} else if s.group != nil {
		s.rule = s.group.rules[r.Pattern]
	}
	if !first.whole {
		c.charge(first.source, windowCost+max(first.hi-at, 0))
	}
	// Searches that others cut off or move on could take quadratic time, and the union cannot.
	if !c.overlap && (tooCostly(c.discarded/2, c.text) || s.cursor.Overshoots()) {
		c.useUnion()
	}
}

func (c *Cursor) open(s *source, rule, at int) {
	var m *plan.Matcher
	if s.group != nil {
		m = s.group.matcherIn(c.set)
	} else {
		m = c.set.Matcher(rule)
	}
	s.cursor.Start(m, plan.Input{Text: c.text, At: at, Longest: c.set.rules[rule].Longest})
	n := 2
	if c.overlap {
		n = c.set.slots(rule)
	}
	c.slots = append(c.slots, make([]int, n)...)
	s.slots = c.slots[len(c.slots)-n:]
}
