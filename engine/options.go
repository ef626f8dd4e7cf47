package engine

// This file turns Options into what the parsers and the matcher take.

import (
	"errors"
	"fmt"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/plan"
	"github.com/glush/glush/engine/internal/scan"
)

// Options say how a pattern is read and run. The zero value gives [Compile].
type Options struct {
	// Syntax is the language that the pattern is written in.
	Syntax Syntax

	// Longest asks for leftmost-longest matches, as [Regexp.Longest] does.
	Longest bool

	// IgnoreCase reads the pattern as if it began with (?i).
	IgnoreCase bool

	// Unicode makes \w, \d, \s, \b and their negations cover all scripts,
	// where otherwise they know only ASCII.
	Unicode bool

	// Bytes reads each byte of the text as one character, U+0000 to U+00FF,
	// so that \xff matches the byte 0xFF. The pattern is still UTF-8.
	Bytes bool

	// CacheBudget bounds, in bytes, the automaton states kept between
	// searches. It affects speed and never answers. Zero means the default,
	// which [Regexp.Explain] reports.
	CacheBudget int

	// MaxStates bounds the automaton built for an intersection or a
	// complement; compiling fails beyond it. Zero means
	// [compile.DefaultMaxStates].
	MaxStates int

	// Disable turns layers of the matcher off, for measuring and testing.
	// It affects speed and never answers.
	Disable Layer

	// For tests: see plan.Config.
	eager bool
	force plan.Strategy
	price int32
}

// SetCacheLimit bounds, in bytes, the automaton states that all patterns and sets
// in the process keep between them, and returns the limit that held before. That is
// 256 MiB at first. A negative number changes nothing. If the caches hold more than
// the new limit, they are emptied.
//
// Like Options.CacheBudget, the limit affects speed and never answers. A pattern in
// use keeps a few states beyond it, and one that has gone unused for some garbage
// collections keeps none.
func SetCacheLimit(bytes int) (previous int) {
	if bytes < 0 {
		return scan.Process.Limit()
	}
	return plan.SetProcessLimit(bytes)
}

// A Syntax is a language of patterns.
type Syntax uint8

const (
	// GoSyntax is the syntax of [Compile].
	GoSyntax Syntax = iota

	// POSIXSyntax is the syntax of [CompilePOSIX]. Matches are leftmost-longest.
	POSIXSyntax

	// BooleanSyntax is Go's with A&B for intersection and ~(A) for
	// complement: see [compile.ParseBoolean]. Matches are leftmost-longest.
	BooleanSyntax

	// PerlSyntax is Go's with lookaround, \K, \G and other forms that Go refuses:
	// see [compile.Perl]. Matches are leftmost-first, and take linear time. The
	// error for a form that needs backtracking wraps [errors.ErrUnsupported].
	PerlSyntax
)

// A Layer is a set of parts of the matcher, for [Options].Disable.
type Layer uint8

// The layers. At least one of DFA and NFA has to stay on.
const (
	Prefilter Layer = 1 << iota // skips text in which no match can lie
	DFA                         // caches transitions; without it the NFA does all the work
	NFA                         // relieves the DFA; without it a full cache is always flushed
)

func (o Options) check() error {
	switch {
	case o.Syntax > PerlSyntax:
		return fmt.Errorf("engine: Options.Syntax is %d: want GoSyntax, POSIXSyntax, BooleanSyntax or PerlSyntax", o.Syntax)
	case o.CacheBudget < 0:
		return fmt.Errorf("engine: Options.CacheBudget is %d: want a number of bytes, or 0 for the default", o.CacheBudget)
	case o.MaxStates < 0:
		return fmt.Errorf("engine: Options.MaxStates is %d: want a number of states, or 0 for the default", o.MaxStates)
	case o.Disable&^(Prefilter|DFA|NFA) != 0:
		return fmt.Errorf("engine: Options.Disable is %#x: want a union of Prefilter, DFA and NFA", o.Disable)
	case o.Disable&(DFA|NFA) == DFA|NFA:
		return errors.New("engine: Options.Disable has both DFA and NFA: one of them has to run")
	}
	return nil
}

// parse returns the pattern in a form that the matcher can run.
func (o Options) parse(expr string) (*compile.Pattern, error) {
	parse := compile.Parse
	if o.Syntax == BooleanSyntax {
		parse = compile.ParseBoolean
	}
	p, err := parse(expr, o.flags())
	if err != nil {
		return nil, err
	}
	return compile.Lower(p, o.Unicode, o.MaxStates)
}

func (o Options) flags() compile.Flags {
	var flags compile.Flags
	if o.Syntax == POSIXSyntax {
		flags |= compile.POSIX
	}
	if o.Syntax == PerlSyntax {
		flags |= compile.Perl
	}
	if o.IgnoreCase {
		flags |= compile.IgnoreCase
	}
	if o.Unicode {
		flags |= compile.Unicode
	}
	return flags
}

func (o Options) longest() bool {
	return o.Longest || o.Syntax == POSIXSyntax || o.Syntax == BooleanSyntax
}

func (o Options) config() plan.Config {
	return plan.Config{
		Unicode:     o.Unicode,
		Bytes:       o.Bytes,
		Budget:      o.CacheBudget,
		NoPrefilter: o.Disable&Prefilter != 0,
		NoDFA:       o.Disable&DFA != 0,
		NoNFA:       o.Disable&NFA != 0,
		Eager:       o.eager,
		Force:       o.force,
		Price:       o.price,
	}
}
