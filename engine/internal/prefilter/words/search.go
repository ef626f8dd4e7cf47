package words

// A search skips by a filter for the words' first bytes, and runs Aho-Corasick
// from each candidate until the automaton has nothing in hand. It takes linear time.

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/prefilter/ahocorasick"
	"github.com/glush/glush/engine/internal/prefilter/literal"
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

	filter *literal.Finder // nil if none pays
	// The filter knows each rune in one length of encoding. The other forms, such
	// as the Kelvin sign for k, are candidates themselves, and this finds them.
	otherForms *literal.Finder
}

// NewSearcher returns a searcher for the list's words. It leaves testing the
// assertions to the query.
func NewSearcher(l *List) *Searcher {
	s := &Searcher{
		words: len(l.Words), decode: l.Fold && !l.RawBytes,
		atStart: l.Before&^compile.BeginText == 0, atEnd: l.After&^compile.EndText == 0,
	}
	words, fold, empty := l.Words, l.Fold, false
	for _, w := range words {
		s.longest, empty = max(s.longest, len(w)), empty || w == ""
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
	if !empty && !s.atStart && !s.atEnd {
		s.buildFilter(words, fold)
	}
	return s
}

// Find returns the occurrence in text[from:] that q asks for, or an end of -1.
func (s *Searcher) Find(text string, from int, q ahocorasick.Query, pace *Pace) (start, end int) {
	switch {
	case s.atStart:
		return s.trie().Find(text[:min(len(text), from+s.longest+utf8.UTFMax)], from, from, q)
	case s.atEnd:
		return s.trie().Find(text, s.align(text, from, len(text)-s.longest), len(text), q)
	case s.filter == nil:
		return s.trie().Find(text, from, len(text), q)
	}
	for start = from; start <= len(text); {
		last := pace.resume
		if start >= last {
			last = s.filter.Index(text, start)
			if last < 0 {
				break
			}
			if s.isOnlyAt(text, last, q) {
				return last, last + len(s.only)
			}
			pace.note(last-start, last)
			start = s.earliestStart(text, start, last)
		}
		start, end = s.trie().Find(text, start, last, q)
		if end >= 0 {
			return start, end
		}
	}
	return -1, -1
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

// earliestStart returns an offset before which no word begins, given the first candidate from floor on.
func (s *Searcher) earliestStart(text string, floor, candidate int) int {
	if s.otherForms != nil && s.otherForms.Index(text[:min(len(text), candidate+literal.MaxLen+utf8.UTFMax)], candidate) >= 0 {
		candidate -= literal.MaxLen
	}
	return s.align(text, floor, candidate)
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

func (s *Searcher) buildFilter(words []string, fold bool) {
	var others []literal.Literal
	forms := map[rune]literal.Literal{}
	formOf := func(r rune) literal.Literal {
		if forms[r] == nil {
			usual, more := encodings(r, fold)
			forms[r], others = usual, append(others, more...)
		}
		return forms[r]
	}
	if s.decode {
		// Every rune is met here, so that the other forms are known before they are counted.
		formOf('k')
		formOf('s')
		for _, w := range words {
			for _, r := range w {
				if r >= utf8.RuneSelf {
					formOf(r)
				}
			}
		}
	}
	space := make(literal.Literal, 0, literal.MaxLen+utf8.UTFMax)
	s.filter = literal.NewFilter(len(words)+len(others), func(i int) literal.Literal {
		if i >= len(words) {
			return others[i-len(words)]
		}
		lit := space
		for w := words[i]; w != "" && len(lit) < literal.MaxLen; {
			if s.decode && w[0] >= utf8.RuneSelf {
				r, size := utf8.DecodeRuneInString(w)
				lit, w = append(lit, forms[r]...), w[size:]
				continue
			}
			lit = append(lit, literal.ByteSet{})
			lit[len(lit)-1].Add(w[0])
			if lower := w[0] | 0x20; fold && 'a' <= lower && lower <= 'z' {
				lit[len(lit)-1].Add(w[0] ^ 0x20)
			}
			w = w[1:]
		}
		return lit[:min(len(lit), literal.MaxLen)]
	})
	if len(others) > 0 {
		s.otherForms = literal.New(others)
	}
}

// encodings returns the bytes of those cases of r that are the shortest in UTF-8,
// and a literal for each other way in which a text may have r.
func encodings(r rune, fold bool) (usual literal.Literal, others []literal.Literal) {
	all := []rune{r}
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		all = append(all, other)
	}
	usual = make(literal.Literal, utf8.RuneLen(slices.Min(all)))
	for _, r := range all {
		form := usual
		if utf8.RuneLen(r) != len(usual) {
			form = make(literal.Literal, utf8.RuneLen(r))
			others = append(others, form)
		}
		for k, c := range []byte(string(r)) {
			form[k].Add(c)
		}
	}
	if r == utf8.RuneError {
		invalid := literal.Literal{{}}
		invalid[0].AddRange(utf8.RuneSelf, 0xff)
		others = append(others, invalid)
	}
	return usual, others
}

// Describe says what decides matches, and what is looked for in order to skip text.
func (s *Searcher) Describe() (matcher, prefilter string) {
	matcher, prefilter = "comparison with one literal", "none"
	if s.only == "" {
		matcher = fmt.Sprintf("Aho-Corasick for %d words, with %d nodes", s.words, s.trie().Nodes())
	}
	if s.filter != nil {
		prefilter = fmt.Sprintf("prefix (%v)", s.filter)
	}
	return matcher, prefilter
}
