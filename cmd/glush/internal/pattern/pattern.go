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

// The syntaxes. Go has Perl's additions. All but Go and Ripgrep take the longest match.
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
	if errors.Is(err, compile.ErrNeedsBytes) {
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
	m := &Matcher{nullData: opt.NullData, bytes: opt.Bytes, offsets: opt.Offsets}
	var err error
	m.main, m.names, err = opt.compile(q.Any, m)
	if err != nil {
		return nil, err
	}
	m.shown = m.main
	if opt.Offsets && len(q.And) > 0 {
		m.shown, m.names, err = opt.compile(slices.Concat(q.Any, q.And), m)
		if err != nil {
			return nil, err
		}
	}
	opt.Offsets, opt.Groups = false, false
	if m.searchStart && m.offsets {
		// In a search for lines, \G has to hold at the start of each.
		m.main, _, err = opt.compile(q.Any, m)
		if err != nil {
			return nil, err
		}
	}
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

// A list is the patterns of some sources, parsed.
type list struct {
	texts        []string
	trees        map[int]*compile.Expr // by index in texts, of the patterns that are not plain words
	backtracking []int                 // the indexes of those that the engine cannot match
	names        []string
	needsTree    bool // even plain words cannot go into a word list
}

// compile compiles the union of the sources, and names its groups.
// It notes in m what they ask of the text.
func (o *Options) compile(sources []Source, m *Matcher) (*finder, []string, error) {
	l := &list{trees: map[int]*compile.Expr{}, names: []string{""}}
	for _, source := range sources {
		if err := o.read(source, l, m); err != nil {
			return nil, nil, err
		}
	}
	if l.backtracking != nil {
		f, err := o.compileParts(l, m)
		return f, l.names, err
	}
	re, err := o.compileRange(l, 0, len(l.texts), m)
	return &finder{Regexp: re, framed: o.frame(l, m)}, l.names, err
}

// read adds the patterns of a source to a list.
func (o *Options) read(source Source, l *list, m *Matcher) error {
	if !isASCII(source.Text) {
		m.unicode = true
		l.needsTree = l.needsTree || o.Bytes && o.IgnoreCase // a word list would ignore the case of bytes
	}
	l.needsTree = l.needsTree || strings.Contains(source.Text, "\ufffd") || source.Single && strings.Contains(source.Text, "\n")
	l.needsTree = l.needsTree || o.Multiline && o.NullData && strings.Contains(source.Text, "\x00")
	l.texts = slices.Grow(l.texts, strings.Count(source.Text, "\n")+1)
	line := 0
	for text := range source.patterns() {
		line++
		if word, ok := o.plainWord(text); ok {
			l.texts = append(l.texts, word)
			if m.unicode {
				m.mark.noteText(word)
			}
			continue
		}
		tree, groups, err := o.parse(text)
		if err != nil {
			if source.File != "" {
				err = fmt.Errorf("%s:%d: %w", source.File, line, err)
			}
			return err
		}
		tree = o.renumber(tree, len(l.names)-1)
		m.unicode = m.unicode || needsUnicode(tree)
		m.mark.noteTree(tree)
		m.namesNUL = m.namesNUL || o.Syntax == Ripgrep && asksFor(tree, 0)
		m.searchStart = m.searchStart || hasOp(tree, compile.OpSearchStart)
		if needsBacktracking(tree) {
			l.backtracking = append(l.backtracking, len(l.texts))
		}
		l.trees[len(l.texts)] = tree
		l.texts = append(l.texts, text)
		if o.Groups {
			l.names = append(l.names, groups...)
		}
	}
	return nil
}

// fit adapts a tree to the options and to a search of many lines, and notes in m what it asks of the text.
func (o *Options) fit(tree *compile.Expr, m *Matcher) *compile.Expr {
	tree = o.confine(o.bounded(tree), &m.cr)
	if o.ValidOnly && !o.Bytes {
		tree = m.withoutInvalid(tree)
	}
	m.spans = m.spans || o.Multiline && seesLineEnds(tree, o.terminator())
	return tree
}

// compileRange gives the union of some patterns of a list to the engine.
func (o *Options) compileRange(l *list, from, to int, m *Matcher) (*engine.Regexp, error) {
	var p *compile.Pattern
	wordEdges := o.WholeWords && !o.WholeLines
	if len(l.trees) == 0 && !l.needsTree && (!o.Multiline || !o.WholeLines) {
		p = o.wordList(l.texts[from:to], &m.cr)
		m.splitsRunes = o.Syntax == Ripgrep && !o.Bytes && !o.WholeWords && !o.WholeLines && slices.Contains(l.texts, "")
	} else {
		tree := o.fit(o.union(l, from, to), m)
		p, wordEdges = compile.NewPattern(tree, l.names), looksAtWords(tree)
		m.splitsRunes = o.Syntax == Ripgrep && !o.Bytes && matchesEverywhere(tree)
	}
	return engine.CompileTree(p, engine.Options{
		Longest:     o.Offsets && o.longest(),
		Unicode:     !o.Bytes && wordEdges, // its tables take time to build
		Bytes:       o.Bytes,
		MaxStates:   o.MaxStates,
		CacheBudget: minCache + min(to-from, (maxCache-minCache)/cachePerPattern)*cachePerPattern,
	})
}

// widen turns each byte into the rune of the same number, as the engine does with the text.
func widen(s string) string {
	wide := make([]byte, 0, 2*len(s))
	for i := range len(s) {
		wide = utf8.AppendRune(wide, rune(s[i]))
	}
	return string(wide)
}
