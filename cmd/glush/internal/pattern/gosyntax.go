package pattern

// Package compile parses Go's syntax. This file fits the text to the locale
// beforehand, and afterwards names the features of Perl that Go leaves out.

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/compile"
)

// parseGo returns the tree of a Go or boolean pattern and the names of its groups.
func parseGo(text string, opt *Options) (*compile.Expr, []string, error) {
	var flags compile.Flags
	if opt.IgnoreCase {
		flags |= compile.IgnoreCase
	}
	if !opt.Bytes {
		flags |= compile.Unicode
	}
	parse := compile.Parse
	if opt.Syntax == Boolean {
		parse = compile.ParseBoolean
	}
	// The first parse words any error in the user's own text.
	p, err := parse(text, flags)
	if err != nil {
		return nil, nil, reword(err, text)
	}
	if local := localize(text, opt.Bytes); local != text {
		if p, err = parse(local, flags); err != nil {
			return nil, nil, reword(err, text)
		}
	}
	return p.Tree(), p.Names()[1:], nil
}

// localize rewrites a valid pattern. For Unicode it widens classes such as
// [:alpha:], which Go keeps to ASCII. For bytes it shields those above ASCII
// from case folding, which would take them for Latin-1.
func localize(text string, bytes bool) string {
	var out strings.Builder
	inBrackets, quoted := false, false
	for text != "" {
		r, n := utf8.DecodeRuneInString(text)
		with := ""
		switch {
		case bytes && r >= utf8.RuneSelf && quoted:
			with = fmt.Sprintf(`\E(?-i:%c)\Q`, r)
		case bytes && r >= utf8.RuneSelf && !inBrackets:
			with = fmt.Sprintf(`(?-i:%c)`, r)
		case quoted:
			if strings.HasPrefix(text, `\E`) {
				n, quoted = 2, false
			}
		case r == '\\':
			n, quoted = min(2, len(text)), strings.HasPrefix(text, `\Q`)
		case inBrackets && strings.HasPrefix(text, "[:"):
			if name, _, ok := strings.Cut(text[2:], ":]"); ok {
				n = len(name) + len("[::]")
				if !bytes {
					with = spellClass(name)
				}
			}
		case inBrackets:
			inBrackets = r != ']'
		case r == '[':
			inBrackets = true
			n = len(text) - len(strings.TrimPrefix(strings.TrimPrefix(text[1:], "^"), "]"))
		}
		if with == "" {
			with = text[:n]
		}
		out.WriteString(with)
		text = text[n:]
	}
	return out.String()
}

// spellClass writes out the ranges of [:name:] or [:^name:], if POSIX has it.
func spellClass(name string) string {
	name, negated := strings.CutPrefix(name, "^")
	set := namedClass(name, false)
	if name == "word" {
		set = wordClass(false)
	}
	if set != nil && negated {
		set = set.negated()
	}
	var out []byte
	for i := 0; i < len(set); i += 2 {
		out = fmt.Appendf(out, `\x{%x}-\x{%x}`, set[i], set[i+1])
	}
	return string(out)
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
		return fmt.Sprintf(" (counts go up to 1000, and with -E to %d)", maxRepeat)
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
