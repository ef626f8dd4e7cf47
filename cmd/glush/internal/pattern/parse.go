package pattern

// Package compile has the parsers. This file picks one, and adds to its errors
// what a user of the command can do.

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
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
	flags := compile.Locale
	if o.IgnoreCase {
		flags |= compile.IgnoreCase
	}
	if !o.Bytes {
		flags |= compile.Unicode
	}
	p, err := parsers[o.Syntax](text, flags)
	if err != nil {
		return nil, nil, reword(err, text)
	}
	if prefix := o.multilinePrefix(); prefix != "" { // only now, so that an error quotes what was written
		p, err = parsers[o.Syntax](prefix+text, flags)
	}
	if err != nil {
		return nil, nil, err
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

func reword(err error, text string) error {
	var bad *syntax.Error
	if !errors.As(err, &bad) {
		return err
	}
	place := text[max(strings.Index(text, bad.Expr), 0):]
	switch bad.Code {
	case syntax.ErrInvalidEscape:
		if len(bad.Expr) > 1 && strings.Contains("123456789gk", bad.Expr[1:2]) {
			return unsupported("backreference", bad.Expr[:2])
		}
		if bad.Expr == `\K` {
			return unsupported("lookbehind", `\K`)
		}
	case syntax.ErrInvalidPerlOp, syntax.ErrInvalidNamedCapture:
		if strings.HasPrefix(place, "(?P=") {
			return unsupported("backreference", "(?P=")
		}
		if err := refuseLookaround(place); err != nil {
			return err
		}
	}
	return fmt.Errorf("%s: `%s`%s", bad.Code, bad.Expr, wayOut(bad.Code))
}

// wayOut returns what to add to an error. Those of boolean operators need nothing.
func wayOut(code syntax.ErrorCode) string {
	switch code {
	case syntax.ErrInvalidEscape, syntax.ErrInvalidPerlOp, syntax.ErrInvalidRepeatOp:
		return " (the syntax is Go's, not Perl's; -F searches for plain text)"
	case syntax.ErrInvalidRepeatSize:
		return " (counts go up to 1000, and with -E to 32767)"
	case syntax.ErrInvalidCharRange, syntax.ErrMissingBracket, syntax.ErrMissingParen, syntax.ErrUnexpectedParen,
		syntax.ErrMissingRepeatArgument, syntax.ErrTrailingBackslash:
		return " (-F searches for plain text)"
	}
	return ""
}

// refuseLookaround returns an error if text begins with a lookaround.
func refuseLookaround(text string) error {
	for _, l := range [...]struct{ opening, name string }{
		{"(?=", "lookahead"}, {"(?!", "negative lookahead"},
		{"(?<=", "lookbehind"}, {"(?<!", "negative lookbehind"},
	} {
		if strings.HasPrefix(text, l.opening) {
			return fmt.Errorf("%w; see --and, --not and --replace", unsupported(l.name, l.opening))
		}
	}
	return nil
}

func unsupported(feature, spelling string) error {
	return fmt.Errorf("%s %s is not supported: matching runs in linear time", feature, spelling)
}
