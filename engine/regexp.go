package engine

// This file makes a Regexp and answers questions about its pattern.

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

// A Regexp is a compiled pattern. Any number of goroutines may use it at
// once, provided that none calls [Regexp.Longest] or [Regexp.UnmarshalText]
// meanwhile. It may be copied by value, and the copies share one cache.
type Regexp struct {
	matcher *plan.Matcher
	prefix  *literalPrefix // nil if Go's parser alone does not give the pattern's meaning
	expr    string
	names   []string // of the whole match and each group
	longest bool
	bytes   bool // each byte is a character
	tree    bool // there is no source text
	plain   bool // expr means the same without the options, as far as regexp cares
}

// Compile parses a pattern in Go's syntax. Its matches are leftmost-first, as
// in Perl and Python. An error is a [*regexp/syntax.Error].
func Compile(expr string) (*Regexp, error) {
	return CompileWith(expr, Options{})
}

// CompilePOSIX parses a pattern in the syntax of egrep. Its matches are
// leftmost-longest. Where the longest match can be divided among the groups
// in several ways, the division is the one a backtracking matcher would reach
// first, as in package regexp, and not the one that POSIX prescribes.
func CompilePOSIX(expr string) (*Regexp, error) {
	return CompileWith(expr, Options{Syntax: POSIXSyntax})
}

// MustCompile is [Compile] for patterns known to be valid: it panics on an error.
func MustCompile(str string) *Regexp {
	re, err := Compile(str)
	if err != nil {
		panic(complaint("Compile", str, err))
	}
	return re
}

// MustCompilePOSIX is [CompilePOSIX] for patterns known to be valid: it panics
// on an error.
func MustCompilePOSIX(str string) *Regexp {
	re, err := CompilePOSIX(str)
	if err != nil {
		panic(complaint("CompilePOSIX", str, err))
	}
	return re
}

// complaint words a panic as regexp does, for programs that recover and look.
func complaint(function, expr string, err error) string {
	quoted := "`" + expr + "`"
	if !strconv.CanBackquote(expr) {
		quoted = strconv.Quote(expr)
	}
	return "regexp: " + function + "(" + quoted + "): " + err.Error()
}

// CompileWith parses a pattern as the options say.
func CompileWith(expr string, o Options) (*Regexp, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	p, err := o.parse(expr)
	if err != nil {
		return nil, err
	}
	if o.Syntax == BooleanSyntax {
		re := newRegexp(plan.New(o.config(), p), p, o)
		re.expr = expr
		return re, nil
	}
	// What the copies of a Regexp share is allocated at once.
	shared := new(struct {
		matcher plan.Matcher
		prefix  literalPrefix
	})
	shared.matcher.Init(o.config(), p, expr, o.flags())
	re := newRegexp(&shared.matcher, p, o)
	re.setSource(expr, o, &shared.prefix)
	return re, nil
}

// setSource records what the pattern was compiled from. It may keep the zero prefix.
func (re *Regexp) setSource(expr string, o Options, prefix *literalPrefix) {
	re.expr = expr
	if o.Syntax != BooleanSyntax && !o.Unicode && !o.Bytes {
		re.prefix, prefix.flags = prefix, o.flags()
		re.plain = !o.IgnoreCase && o.Syntax != PerlSyntax
	}
}

// CompileTree makes a Regexp of a pattern that is already parsed, which is
// how a syntax of the caller's own gets here: see [compile.NewPattern]. The
// tree must not change afterwards.
//
// Matches are leftmost-longest if the options say so or the tree has an
// intersection or a complement. Options.Unicode decides only what
// [compile.Word] means. Options.IgnoreCase is refused, because folding case is
// the parser's work. The result has no source text.
func CompileTree(p *compile.Pattern, o Options) (*Regexp, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	if o.IgnoreCase {
		return nil, errors.New("engine: Options.IgnoreCase cannot apply to a tree: fold case when parsing")
	}
	lowered, err := compile.Lower(p, o.Unicode, o.MaxStates)
	if err != nil {
		return nil, err
	}
	o.Longest = o.Longest || lowered != p
	re := newRegexp(plan.New(o.config(), lowered), lowered, o)
	re.tree = true
	return re, nil
}

func newRegexp(m *plan.Matcher, p *compile.Pattern, o Options) *Regexp {
	return &Regexp{matcher: m, names: p.Names(), longest: o.longest(), bytes: o.Bytes}
}

// Match compiles the pattern and reports whether it matches anywhere in b.
// To search more than once, keep the result of [Compile].
func Match(pattern string, b []byte) (matched bool, err error) {
	return MatchString(pattern, view(b))
}

// MatchString is [Match] for a string.
func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchString(s), err
}

// MatchReader is [Match] for the text that r gives.
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchReader(r), err
}

// QuoteMeta returns a pattern in Go's syntax that matches exactly the text s.
// For [BooleanSyntax], also put a backslash before each & and ~.
func QuoteMeta(s string) string {
	const operators = `$()*+.?[\]^{|}`
	i := strings.IndexAny(s, operators)
	if i < 0 {
		return s
	}
	quoted := append(make([]byte, 0, 2*len(s)-i), s[:i]...)
	for _, c := range []byte(s[i:]) {
		if strings.IndexByte(operators, c) >= 0 {
			quoted = append(quoted, '\\')
		}
		quoted = append(quoted, c)
	}
	return view(quoted)
}

// String returns the text that the pattern was compiled from.
func (re *Regexp) String() string { return re.expr }

// Copy returns a Regexp on which [Regexp.Longest] can be called without
// affecting re.
//
// Deprecated: Goroutines do not need a copy each, and an assignment
// makes one just as well.
func (re *Regexp) Copy() *Regexp { return new(*re) }

// Longest makes later searches leftmost-longest: of the matches that start
// earliest they take the longest. It must not run at the same time as any
// other method of re.
func (re *Regexp) Longest() { re.longest = true }

// NumSubexp returns the number of capturing groups.
func (re *Regexp) NumSubexp() int { return max(len(re.names)-1, 0) }

// SubexpNames returns the names of the groups by number. Entry 0, for the
// whole match, is "", as is that of a group without a name. The caller must
// not change the slice.
func (re *Regexp) SubexpNames() []string { return re.names }

// SubexpIndex returns the number of the first group with the given name, or
// -1 if there is none.
func (re *Regexp) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.names, name)
}

// AppendText appends the pattern's source text to b, as
// [encoding.TextAppender] asks. As in package regexp, the text does not record
// [CompilePOSIX] or [Regexp.Longest]. It is an error if the pattern came from
// [CompileTree] or needs [BooleanSyntax], [PerlSyntax], IgnoreCase, Unicode or
// Bytes, since it would be read back as another pattern.
func (re *Regexp) AppendText(b []byte) ([]byte, error) {
	if re.matcher != nil && !re.plain {
		return b, errors.New("engine: cannot marshal a pattern that depends on its options: store its String and the options")
	}
	return append(b, re.expr...), nil
}

// MarshalText is [Regexp.AppendText] into a new slice, as
// [encoding.TextMarshaler] asks.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// UnmarshalText replaces re, which may be a zero Regexp, with the result of
// [Compile], as [encoding.TextUnmarshaler] asks. On an error re is unchanged.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err == nil {
		*re = *compiled
	}
	return err
}

func view(b []byte) string { return scan.View(b) }
