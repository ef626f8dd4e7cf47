package words

// A search skips by a filter for the words' first bytes, and runs Aho-Corasick
// from each candidate until the automaton has nothing in hand, unless the filter
// can name the words there. It takes linear time.

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/ahocorasick"
)

// Asking the filter costs as much as the automaton takes for denseGap bytes. After
// denseRun candidates that are nearer, the automaton reads on alone for a
// pause of so many bytes.
const denseGap, denseRun, pauseBytes = 32, 8, 1024

// A Pace is what the searches of one text have learned about the filter. It begins as zero.
type Pace struct {
	near   int // recent candidates that were near
	resume int // the offset at which the filter is asked again
}

// A Searcher finds the words of a list. It is safe for concurrent use.
type Searcher struct {
	trie    func() *ahocorasick.Automaton // built at the first candidate that needs it
	only    string                        // the word, if there is one and bytes can be compared with it
	words   int
	longest int // bytes in any occurrence, at most
	decode  bool

	atStart, atEnd bool // of the text, are all occurrences

	filter    atomic.Pointer[filter] // nil until it is paid for
	newFilter func() *filter
	credit    atomic.Int64 // bytes that may be searched before the filter is due
}

// filterPrice is the bytes of text, for each byte of the list, that the automaton
// searches alone. It has then spent a quarter of what building the filter takes.
const filterPrice = 4

// NewSearcher returns a searcher for the list's words. It leaves testing the
// assertions to the query. With eager it builds its filter at the first search.
func NewSearcher(l *List, eager bool) *Searcher {
	s := &Searcher{
		words: len(l.Words), decode: l.Fold && !l.RawBytes,
		atStart: l.Before&^compile.BeginText == 0, atEnd: l.After&^compile.EndText == 0,
	}
	words, fold, empty, size := l.Words, l.Fold, false, int64(0)
	for _, w := range words {
		s.longest, empty, size = max(s.longest, len(w)), empty || w == "", size+int64(len(w))
		s.decode = s.decode || !l.RawBytes && (w == "" || strings.Contains(w, "\uFFFD"))
	}
	if s.decode {
		s.longest *= utf8.UTFMax
	}
	if len(words) == 1 && !s.decode && !fold {
		s.only = words[0]
	}
	s.trie = sync.OnceValue(func() *ahocorasick.Automaton {
		return ahocorasick.New(words, ahocorasick.Options{Decode: s.decode, Fold: fold})
	})
	s.newFilter = sync.OnceValue(func() *filter {
		if empty || s.atStart || s.atEnd {
			return new(filter)
		}
		return newFilter(words, fold, s.decode)
	})
	if s.only == "" && !eager {
		s.credit.Store(filterPrice * size)
	}
	return s
}

// filterFor returns the filter for a search of n bytes, or nil if it is not due yet.
func (s *Searcher) filterFor(n int) *filter {
	f := s.filter.Load()
	if f == nil && s.credit.Add(-int64(n)) <= 0 {
		f = s.newFilter()
		s.filter.Store(f)
	}
	return f
}

// Find returns the occurrence in text[from:] that q asks for, or an end of -1.
func (s *Searcher) Find(text string, from int, q ahocorasick.Query, pace *Pace) (start, end int) {
	f := s.filterFor(len(text) - from)
	switch {
	case s.atStart:
		return s.FindAt(text, from, q)
	case s.atEnd:
		return s.trie().Find(text, s.align(text, from, len(text)-s.longest), len(text), q)
	case f == nil || f.starts == nil:
		return s.trie().Find(text, from, len(text), q)
	}
	for start = from; start <= len(text); {
		last := pace.resume
		if start >= last {
			last = f.starts.Index(text, start)
			if last < 0 {
				break
			}
			if s.isOnlyAt(text, last, q) {
				return last, last + len(s.only)
			}
			pace.note(last-start, last)
			earliest := f.earliestStart(text, last)
			if f.lengths != nil && earliest == last && !q.Earliest {
				if end := f.wordEnd(text, last, &q); end >= 0 {
					return last, end
				}
				start = last + 1
				continue
			}
			start = s.align(text, start, earliest)
		}
		start, end = s.trie().Find(text, start, last, q)
		if end >= 0 {
			return start, end
		}
	}
	return -1, -1
}

// FindAt is Find for an occurrence that begins at the offset.
func (s *Searcher) FindAt(text string, at int, q ahocorasick.Query) (start, end int) {
	startsAt := q.StartsAt
	q.StartsAt = func(start int) bool { return start == at && (startsAt == nil || startsAt(start)) }
	return s.trie().Find(text[:at+min(len(text)-at, s.longest+utf8.UTFMax)], at, at, q)
}

// note takes in a candidate at an offset, found after a gap.
func (p *Pace) note(gap, at int) {
	switch {
	case gap >= denseGap:
		p.near /= 2
	case p.near < denseRun:
		p.near++
	default:
		p.resume = max(at, at+pauseBytes)
	}
}

// isOnlyAt reports whether the list's one word occurs at the offset.
func (s *Searcher) isOnlyAt(text string, at int, q ahocorasick.Query) bool {
	return s.only != "" && strings.HasPrefix(text[at:], s.only) &&
		(q.StartsAt == nil || q.StartsAt(at)) && (q.EndsAt == nil || q.EndsAt(at+len(s.only)))
}

// align returns where the rune that holds the byte at i may begin, from floor on.
func (s *Searcher) align(text string, floor, i int) int {
	for k := i; s.decode && k < len(text) && k >= max(floor, i-utf8.UTFMax+1); k-- {
		if k == floor || utf8.RuneStart(text[k]) {
			return k
		}
	}
	return max(floor, i)
}

// Describe says what decides matches, and what is looked for in order to skip text.
func (s *Searcher) Describe() (matcher, prefilter string) {
	matcher, prefilter = "comparison with one literal", "none"
	if s.only == "" {
		matcher = fmt.Sprintf("Aho-Corasick for %d words, with %d nodes", s.words, s.trie().Nodes())
	}
	if f := s.newFilter(); f.starts != nil {
		prefilter = fmt.Sprintf("prefix (%v)", f.starts)
	}
	return matcher, prefilter
}
