// Package pattern turns the patterns of a command line, in any of grep's
// syntaxes, into a [Matcher] that finds lines in blocks of text.
package pattern

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine"
)

// A Syntax is a way of writing patterns.
type Syntax uint8

// The syntaxes. All but Go and Ripgrep take the longest match.
const (
	Go Syntax = iota
	Boolean
	Basic
	Extended
	Fixed
	Ripgrep
)

// The cache of the engine's DFA, in bytes, grows with a list: 6,000 words
// flushed 16 MB four times in 250 MB of source code.
const (
	minCache        = 16 << 20
	cachePerPattern = 8 << 10
	maxCache        = 256 << 20
)

// Options say how patterns are read and matched.
type Options struct {
	Syntax     Syntax
	IgnoreCase bool
	WholeWords bool
	WholeLines bool
	NullData   bool // lines end in NUL, and a newline is an ordinary character
	CRLF       bool // a carriage return before a newline belongs to the line's end
	Bytes      bool // characters are bytes; words, classes and case are ASCII's
	ValidOnly  bool // no class matches a byte that is not UTF-8
	Offsets    bool // the caller will ask where in a line the matches are
	Groups     bool // and where their groups are
	MaxStates  int  // limit for boolean operators; 0 means the engine's default

	SmartCase  bool // ignore case unless a pattern has a capital
	Literal    bool // patterns are plain text, and the syntax only says which match is taken
	Multiline  bool // a match may span lines
	DotAll     bool // with Multiline, a dot matches a newline
	StrictCRLF bool // with CRLF, as for ripgrep: within a line no class holds CR, and a newline is never CRLF

	unicodeOnBytes bool // Bytes is set only because some part of a pattern needs it
	endTakesCR     bool // $ passes over a CR, which the matcher leaves in place as some pattern names it
}

func (o *Options) longest() bool { return o.Syntax != Go && o.Syntax != Ripgrep }

// ordered reports whether the order of the patterns can show in the results.
func (o *Options) ordered() bool { return o.Offsets && (o.Groups || !o.longest()) }

// A Source is a list of patterns, one on each line of Text.
type Source struct {
	File string // for messages; empty for a pattern on the command line
	Text string // without a final newline

	// Single makes Text one pattern, whatever newlines it has.
	Single bool
}

func (s Source) patterns() iter.Seq[string] {
	if s.Single {
		return slices.Values([]string{s.Text})
	}
	return strings.SplitSeq(s.Text, "\n")
}

// A Query selects the lines that match Any, each of And, and none of Not.
type Query struct {
	Any, And, Not []Source
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Compile builds the matcher for a query. A pattern that is not UTF-8 can
// only be meant as bytes, so it turns on opt.Bytes.
func Compile(q Query, opt Options) (*Matcher, error) {
	sources := slices.Concat(q.Any, q.And, q.Not)
	if slices.ContainsFunc(sources, func(s Source) bool { return !utf8.ValidString(s.Text) }) {
		if opt.Syntax == Ripgrep {
			return nil, errors.New(`a pattern is not UTF-8: write its bytes as in (?-u:\xE9)`)
		}
		opt.Bytes = true
	}
	opt.CRLF = opt.CRLF && !opt.NullData
	opt.IgnoreCase = opt.IgnoreCase || opt.SmartCase && opt.isLowerCase(sources)
	m, err := newMatcher(q, opt)
	if errors.Is(err, errNeedsBytes) {
		opt.Bytes, opt.unicodeOnBytes = true, true
		m, err = newMatcher(q, opt)
	}
	if err == nil && opt.CRLF && (m.cr.named || m.spans) && m.cr.hides {
		opt.endTakesCR = true
		m, err = newMatcher(q, opt)
	}
	if errors.Is(err, compile.ErrTooManyStates) {
		err = fmt.Errorf("%w with --max-states", err)
	}
	return m, err
}

func newMatcher(q Query, opt Options) (*Matcher, error) {
	m := &Matcher{nullData: opt.NullData, bytes: opt.Bytes}
	var err error
	if m.main, m.names, err = opt.compile(q.Any, m); err != nil {
		return nil, err
	}
	m.shown = m.main
	if opt.Offsets && len(q.And) > 0 {
		if m.shown, m.names, err = opt.compile(slices.Concat(q.Any, q.And), m); err != nil {
			return nil, err
		}
	}
	opt.Offsets, opt.Groups = false, false
	for i, source := range slices.Concat(q.And, q.Not) {
		f, _, err := opt.compile([]Source{source}, m)
		if err != nil {
			return nil, err
		}
		m.filters = append(m.filters, filter{f, i < len(q.And)})
	}
	m.crlf = opt.CRLF && !m.cr.named && !m.spans
	m.trimsCR = opt.endTakesCR && !m.cr.named
	return m, nil
}

// compile compiles the union of the sources, and names its groups.
// It notes in m what they ask of the text.
func (o *Options) compile(sources []Source, m *Matcher) (*engine.Regexp, []string, error) {
	var list []string
	trees := map[int]*compile.Expr{} // by index in list, of the patterns that are not plain words
	plain := true
	names := []string{""}
	for _, source := range sources {
		line := 0
		if !isASCII(source.Text) {
			m.unicode = true
			plain = plain && (!o.Bytes || !o.IgnoreCase) // a word list would ignore the case of bytes
		}
		plain = plain && !strings.Contains(source.Text, "\ufffd") && (!source.Single || !strings.Contains(source.Text, "\n"))
		list = slices.Grow(list, strings.Count(source.Text, "\n")+1)
		for text := range source.patterns() {
			line++
			if word, ok := o.plainWord(text); ok {
				list = append(list, word)
				continue
			}
			tree, groups, err := o.parse(text)
			if err != nil {
				if source.File != "" {
					err = fmt.Errorf("%s:%d: %w", source.File, line, err)
				}
				return nil, nil, err
			}
			m.unicode = m.unicode || needsUnicode(tree)
			trees[len(list)] = o.renumber(tree, len(names)-1)
			list, plain = append(list, text), false
			if o.Groups {
				names = append(names, groups...)
			}
		}
	}
	var p *compile.Pattern
	wordEdges := o.WholeWords && !o.WholeLines
	if plain && (!o.Multiline || !o.WholeLines) {
		p = o.wordList(list, &m.cr)
		m.splitsRunes = o.Syntax == Ripgrep && !o.Bytes && !o.WholeWords && !o.WholeLines && slices.Contains(list, "")
	} else {
		tree := o.confine(o.bounded(o.union(list, trees)), &m.cr)
		if o.ValidOnly && !o.Bytes {
			tree = m.withoutInvalid(tree)
		}
		m.spans = m.spans || o.Multiline && seesLineEnds(tree)
		p, wordEdges = compile.NewPattern(tree, names), looksAtWords(tree)
		m.splitsRunes = o.Syntax == Ripgrep && !o.Bytes && matchesEverywhere(tree)
	}
	re, err := engine.CompileTree(p, engine.Options{
		Longest:     o.Offsets && o.longest(),
		Unicode:     !o.Bytes && wordEdges, // its tables take time to build
		Bytes:       o.Bytes,
		MaxStates:   o.MaxStates,
		CacheBudget: minCache + min(len(list), (maxCache-minCache)/cachePerPattern)*cachePerPattern,
	})
	return re, names, err
}

// widen turns each byte into the rune of the same number, as the engine does with the text.
func widen(s string) string {
	wide := make([]byte, 0, 2*len(s))
	for i := range len(s) {
		wide = utf8.AppendRune(wide, rune(s[i]))
	}
	return string(wide)
}
