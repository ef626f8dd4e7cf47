// Package glob matches names against shell wildcards: * ? [a-z] [!a-z]
// [[:alpha:]] and the backslash.
//
// A star first takes nothing, and one more character each time the rest
// fails. Only the latest star is ever retried, so a match costs at most the
// product of the two lengths.
package glob

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Dialect is one program's reading of wildcards.
type Dialect uint8

// The dialects. In all, a slash is a character like any other.
const (
	Shell   Dialect = iota // characters are runes, and an unclosed [ is itself
	Git                    // characters are bytes, and an unclosed [ matches nothing
	Ripgrep                // characters are bytes, an unclosed [ is itself, and brackets know no classes or escapes
)

// A Glob is a wildcard pattern.
type Glob struct {
	dialect Dialect
	pattern string
	suffix  string // plain text that ends every match, which rejects most names at once
}

// New prepares a pattern. Every string is one.
func New(pattern string, d Dialect) Glob {
	return Glob{d, pattern, pattern[strings.LastIndexAny(pattern, `*?[]\`)+1:]}
}

// Match reports whether the whole name matches.
func (g Glob) Match(name string) bool {
	if !strings.HasSuffix(name, g.suffix) {
		return false
	}
	pattern := g.pattern
	var starred bool
	var afterStar, retry string
	for name != "" {
		if strings.HasPrefix(pattern, "*") {
			pattern = pattern[1:]
			starred, afterStar, retry = true, pattern, name
			continue
		}
		r, rest := g.dialect.next(name)
		if after, ok := g.dialect.matchOne(pattern, r); ok {
			pattern, name = after, rest
			continue
		}
		if !starred {
			return false
		}
		_, retry = g.dialect.next(retry)
		pattern, name = afterStar, retry
	}
	return strings.Trim(pattern, "*") == ""
}

// next splits off the first character. Bytes that are not UTF-8 stay distinct.
func (d Dialect) next(s string) (rune, string) {
	if s[0] < utf8.RuneSelf {
		return rune(s[0]), s[1:]
	}
	if r, n := utf8.DecodeRuneInString(s); d == Shell && n > 1 {
		return r, s[n:]
	}
	return unicode.MaxRune + rune(s[0]), s[1:]
}

// matchOne matches r against the first item of a pattern, and returns the rest.
func (d Dialect) matchOne(pattern string, r rune) (rest string, ok bool) {
	if pattern == "" {
		return "", false
	}
	want, rest := d.next(pattern)
	switch {
	case want == '?':
		return rest, true
	case want == '[':
		if after, ok, closed := d.bracket(rest, r); closed || d == Git {
			return after, ok
		}
	case want == '\\' && rest != "":
		want, rest = d.next(rest)
	case want == '\\':
		return "", d == Shell && r == want
	}
	return rest, r == want
}

// bracket matches r against a bracket expression, given from after its [.
func (d Dialect) bracket(s string, r rune) (rest string, ok, closed bool) {
	negated := s != "" && (s[0] == '!' || s[0] == '^')
	if negated {
		s = s[1:]
	}
	faulty := false // for git, an unknown class keeps the whole expression from matching
	for first := true; s != ""; first = false {
		if s[0] == ']' && !first {
			return s[1:], ok != negated && (!faulty || d == Shell), true
		}
		if strings.HasPrefix(s, "[:") && d != Ripgrep {
			if name, after, found := strings.Cut(s[2:], "]"); found && strings.HasSuffix(name, ":") {
				in, known := inClass(name[:len(name)-1], r)
				ok, faulty, s = ok || in, faulty || !known, after
				continue
			}
		}
		var lo, hi rune
		lo, s = d.member(s)
		hi = lo
		if len(s) > 1 && s[0] == '-' && s[1] != ']' {
			hi, s = d.member(s[1:])
		}
		ok = ok || lo <= r && r <= hi || d == Git && r == lo
	}
	return "", false, false
}

func (d Dialect) member(s string) (rune, string) {
	if s[0] == '\\' && len(s) > 1 && d != Ripgrep {
		s = s[1:]
	}
	return d.next(s)
}

func inClass(name string, r rune) (in, known bool) {
	digit := '0' <= r && r <= '9'
	switch name {
	case "alnum":
		return digit || unicode.IsLetter(r), true
	case "alpha":
		return unicode.IsLetter(r), true
	case "blank":
		return r == ' ' || r == '\t', true
	case "cntrl":
		return unicode.IsControl(r), true
	case "digit":
		return digit, true
	case "graph":
		return r != ' ' && unicode.IsPrint(r), true
	case "lower":
		return unicode.IsLower(r), true
	case "print":
		return unicode.IsPrint(r), true
	case "punct":
		return unicode.IsPunct(r) || unicode.IsSymbol(r), true
	case "space":
		return unicode.IsSpace(r), true
	case "upper":
		return unicode.IsUpper(r), true
	case "xdigit":
		return digit || 'a' <= r|0x20 && r|0x20 <= 'f', true
	}
	return false, false
}

// SplitPath cuts a pattern at the slashes that are outside brackets.
func (d Dialect) SplitPath(pattern string) []string {
	var parts []string
	start := 0
	for i := 0; i < len(pattern); i++ {
		switch pattern[i] {
		case '/':
			parts, start = append(parts, pattern[start:i]), i+1
		case '\\':
			i++
			if i < len(pattern) && pattern[i] == '/' {
				parts, start = append(parts, pattern[start:i-1]), i+1
			}
		case '[':
			if rest, _, closed := d.bracket(pattern[i+1:], 0); closed {
				i = len(pattern) - len(rest) - 1
			}
		}
	}
	return append(parts, pattern[start:])
}
