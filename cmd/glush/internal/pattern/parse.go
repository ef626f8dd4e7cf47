package pattern

// Package compile has the parsers. This file picks one, and adds to its errors
// what a user of the command can do.

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"unicode"

	"github.com/glush/glush/compile"
)

var parsers = map[Syntax]func(string, compile.Flags) (*compile.Pattern, error){
	Go: compile.Parse, Boolean: compile.ParseBoolean, Basic: compile.ParseBasic, Extended: compile.ParseExtended,
}

// parse returns the tree of a pattern and the names of its groups.
func (o *Options) parse(text string) (tree *compile.Expr, groups []string, err error) {
	if o.Syntax == Ripgrep {
		return o.parseRipgrep(text)
	}
	if o.Bytes {
		text = widen(text)
	}
	flags := compile.Locale | compile.Backtracking
	if o.Syntax == Go {
		flags |= compile.Perl
	}
	if o.IgnoreCase {
		flags |= compile.IgnoreCase
	}
	if !o.Bytes {
		flags |= compile.Unicode
	}
	p, err := parsers[o.Syntax](text, flags)
	if err != nil {
		return nil, nil, o.reword(err, text)
	}
	if prefix := o.multilinePrefix(); prefix != "" { // only now, so that an error quotes what was written
		p, err = parsers[o.Syntax](prefix+text, flags)
	}
	if err != nil {
		return nil, nil, err
	}
	return p.Tree(), p.Names()[1:], nil
}

func (o *Options) parseRipgrep(text string) (tree *compile.Expr, groups []string, err error) {
	var flags compile.Flags
	if o.IgnoreCase {
		flags |= compile.IgnoreCase
	}
	if !o.Bytes || o.unicodeOnBytes {
		flags |= compile.Unicode
	}
	p, err := compile.ParseRust(text, flags, compile.RustOptions{Lines: true, DotAll: o.Multiline && o.DotAll, CRLF: o.StrictCRLF, Bytes: o.Bytes})
	switch {
	case errors.Is(err, errors.ErrUnsupported):
		return nil, nil, fmt.Errorf("%w: give -P", err)
	case err != nil:
		return nil, nil, fmt.Errorf("%w (-F searches for plain text)", err)
	}
	return p.Tree(), p.Names()[1:], nil
}

// foldLimit returns the highest rune that has a case.
func (o *Options) foldLimit() rune {
	if o.Bytes {
		return unicode.MaxASCII
	}
	return unicode.MaxRune
}

func (o *Options) reword(err error, text string) error {
	bad, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		if o.Syntax == Extended && errors.Is(err, errors.ErrUnsupported) {
			return fmt.Errorf("%w; use -P", err)
		}
		return err
	}
	wayOut := ""
	switch bad.Code {
	case syntax.ErrInvalidRepeatSize:
		wayOut = " (counts go up to 65535)"
		if o.Syntax == Boolean {
			wayOut = " (counts go up to 1000)"
		}
	case syntax.ErrInvalidCharRange, syntax.ErrMissingBracket, syntax.ErrMissingParen, syntax.ErrUnexpectedParen,
		syntax.ErrMissingRepeatArgument, syntax.ErrTrailingBackslash,
		syntax.ErrInvalidEscape, syntax.ErrInvalidPerlOp, syntax.ErrInvalidRepeatOp, syntax.ErrInvalidNamedCapture:
		wayOut = " (-F searches for plain text)"
		if o.Syntax == Boolean && isPerl(text) {
			wayOut = " (the boolean syntax is Go's, not Perl's; -P has this, and --and and --not combine patterns)"
		}
	}
	return fmt.Errorf("%s: `%s`%s", bad.Code, bad.Expr, wayOut)
}

func isPerl(text string) bool {
	_, err := compile.Parse(text, compile.Perl|compile.Backtracking)
	return err == nil
}
