package compile

// A boolean pattern is parsed by regexp/syntax, like any other, so that flags,
// classes, errors and limits are exactly Go's. First its operators are
// disguised as named groups, which that parser neither merges nor factors:
//
//	A&B&C   becomes   (?P<and>A(?P<sep>)B(?P<sep>)C)
//	~(A)    becomes   (?P<not>(A))
//
// The user's own names get a leading underscore to keep them apart. Then the
// disguises are taken off the tree.

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

const (
	errBareTilde syntax.ErrorCode = `~ needs an operand in parentheses; write \~ for a tilde`
	errNoOperand syntax.ErrorCode = `& needs an operand on each side; write \& for an ampersand`
	errLazy      syntax.ErrorCode = "lazy repeat has no meaning in a boolean pattern, whose matches are the longest"
)

// ParseBoolean reads a pattern in Go's syntax with two more operators: A&B
// matches what both A and B match, and ~(A) any text that A does not, newlines
// included. | binds loosest, then &, then concatenation; a repeat after ~(A)
// repeats the complement. \& and \~ are literal, as are & and ~ in brackets.
//
// Assertions inside an operand see the text around it. Groups inside an
// operand do not capture and get no number. Lazy repeats are refused, as is
// the flag [POSIX]. An error in the pattern is a [*syntax.Error].
func ParseBoolean(pattern string, flags Flags) (*Pattern, error) {
	if flags&POSIX != 0 {
		return nil, errors.New("compile: a boolean pattern is in Go's syntax and cannot have the POSIX flag")
	}
	// With & and ~ as literals, the pattern must be valid already. That words
	// errors in the user's own text, and lets disguise trust what it scans.
	if _, err := Parse(pattern, flags&IgnoreCase); err != nil {
		return nil, err
	}
	disguised, err := disguise(pattern)
	if err != nil {
		return nil, err
	}
	p, err := Parse(disguised, flags)
	if err != nil {
		if e, ok := errors.AsType[*syntax.Error](err); ok {
			e.Expr = pattern // only a limit can have failed, and it quotes the whole
		}
		return nil, err
	}
	u := unmasker{pattern: pattern, names: []string{""}}
	if err := u.unmask(p.parsed, false); err != nil {
		return nil, err
	}
	tree := convert(p.parsed)
	restoreOperators(tree)
	return NewPattern(tree, u.names), nil
}

// An alternative is the one being scanned in an open group.
type alternative struct {
	start      int      // the piece reserved for opening an intersection
	intersects bool     // it has an &
	flags      []string // its items like (?i), which last to the end of the group
	negated    bool     // the group follows a ~
}

// disguise rewrites the operators of a pattern that is valid in Go's syntax.
func disguise(pattern string) (string, error) {
	pieces := []string{""}
	open := []alternative{{}}
	finish := func(b *alternative) {
		if b.intersects {
			pieces[b.start] = "(?P<and>"
			pieces = append(append(pieces, ")"), b.flags...)
		}
	}
	for rest := pattern; rest != ""; {
		b := &open[len(open)-1]
		negated := rest[0] == '~'
		if negated {
			if !strings.HasPrefix(rest, "~(") || setsFlags(nextToken(rest[1:])) {
				return "", &syntax.Error{Code: errBareTilde, Expr: rest}
			}
			pieces, rest = append(pieces, "(?P<not>"), rest[1:]
		}
		token := nextToken(rest)
		rest = rest[len(token):]
		switch {
		case setsFlags(token):
			b.flags = append(b.flags, token)
			pieces = append(pieces, token)
		case token[0] == '(':
			pieces = append(pieces, strings.Replace(token, "<", "<_", 1), "")
			open = append(open, alternative{start: len(pieces) - 1, negated: negated})
		case token == ")":
			finish(b)
			pieces = append(pieces, ")")
			if b.negated {
				pieces = append(pieces, ")")
			}
			open = open[:len(open)-1]
		case token == "|":
			finish(b)
			pieces = append(pieces, "|", "")
			*b = alternative{start: len(pieces) - 1, negated: b.negated}
		case token == "&":
			b.intersects = true
			pieces = append(pieces, "(?P<sep>)")
		case strings.HasPrefix(token, `\Q`) && !strings.HasSuffix(token, `\E`):
			pieces = append(pieces, token, `\E`)
		default:
			pieces = append(pieces, token)
		}
	}
	finish(&open[0])
	return strings.Join(pieces, ""), nil
}

func setsFlags(token string) bool { return token[0] == '(' && token[len(token)-1] == ')' }

// nextToken returns the quotation, escape, bracketed class, opening of a group
// or single byte at the front of a valid pattern.
func nextToken(s string) string {
	switch {
	case strings.HasPrefix(s, `\Q`):
		if end := strings.Index(s, `\E`); end >= 0 {
			return s[:end+2]
		}
		return s
	case strings.HasPrefix(s, "(?"):
		return s[:strings.IndexAny(s, ":>)")+1]
	case s[0] == '[':
		return s[:bracketsLen(s)]
	default:
		return s[:charLen(s)]
	}
}

// bracketsLen returns the length of the class in brackets at the front of s.
// It has to follow ranges, since in [A-[:x:] the second bracket is a member.
func bracketsLen(s string) int {
	first := len(s) - len(strings.TrimPrefix(s[1:], "^"))
	i := first
	for s[i] != ']' || i == first {
		if strings.HasPrefix(s[i:], "[:") {
			if end := strings.Index(s[i+2:], ":]"); end >= 0 {
				i += end + 4
				continue
			}
		}
		class := s[i] == '\\' && strings.IndexByte("dDsSwWpP", s[i+1]) >= 0
		i += charLen(s[i:])
		if !class && s[i] == '-' && s[i+1] != ']' {
			i += 1 + charLen(s[i+1:])
		}
	}
	return i + 1
}

// charLen returns the length of the character or escape at the front of s.
func charLen(s string) int {
	if s[0] != '\\' {
		_, size := utf8.DecodeRuneInString(s)
		return size
	}
	switch c := s[1]; {
	case (c == 'x' || c == 'p' || c == 'P') && s[2] == '{':
		return strings.IndexByte(s, '}') + 1
	case c == 'x':
		return len(`\x00`)
	case c == 'p' || c == 'P':
		return len(`\pL`)
	case '0' <= c && c <= '7':
		digits := s[1:min(len(s), len(`\000`))]
		return 1 + len(digits) - len(strings.TrimLeft(digits, "01234567"))
	}
	return 2
}

// The operators pass through convert as groups with these numbers.
const (
	intersectGroup = -1 - iota
	complementGroup
)

// An unmasker finds the operators in a parsed tree and numbers the groups that
// are left.
type unmasker struct {
	pattern string
	names   []string
}

func (u *unmasker) unmask(re *syntax.Regexp, inOperand bool) error {
	if name := lazyRepeat(re); name != "" {
		return &syntax.Error{Code: errLazy, Expr: name}
	}
	if re.Op == syntax.OpCapture {
		switch {
		case re.Name == "and":
			re.Cap, re.Sub, inOperand = intersectGroup, operands(re.Sub[0]), true
			if re.Sub == nil {
				return &syntax.Error{Code: errNoOperand, Expr: u.pattern}
			}
		case re.Name == "sep": // operands has not taken it, so it is under a repeat
			return &syntax.Error{Code: errNoOperand, Expr: u.pattern}
		case re.Name == "not":
			re.Cap, inOperand = complementGroup, true
		case inOperand:
			*re = *re.Sub[0]
			return u.unmask(re, true)
		default:
			re.Cap = len(u.names)
			u.names = append(u.names, strings.TrimPrefix(re.Name, "_"))
		}
	}
	for _, sub := range re.Sub {
		if err := u.unmask(sub, inOperand); err != nil {
			return err
		}
	}
	return nil
}

// operands cuts the body of an intersection at its separators. It returns nil
// if an operand is missing.
func operands(body *syntax.Regexp) []*syntax.Regexp {
	if body.Op != syntax.OpConcat {
		return nil
	}
	var all []*syntax.Regexp
	start := 0
	for i := range len(body.Sub) + 1 {
		if i < len(body.Sub) && (body.Sub[i].Op != syntax.OpCapture || body.Sub[i].Name != "sep") {
			continue
		}
		switch i - start {
		case 0:
			return nil
		case 1:
			all = append(all, body.Sub[start])
		default:
			all = append(all, &syntax.Regexp{Op: syntax.OpConcat, Sub: body.Sub[start:i]})
		}
		start = i + 1
	}
	return all
}

// lazyRepeat returns the operator of re if that is a lazy repeat, or else "".
func lazyRepeat(re *syntax.Regexp) string {
	switch {
	case re.Flags&syntax.NonGreedy == 0:
		return ""
	case re.Op == syntax.OpStar:
		return "*?"
	case re.Op == syntax.OpPlus:
		return "+?"
	case re.Op == syntax.OpQuest:
		return "??"
	case re.Op != syntax.OpRepeat:
		return ""
	case re.Max < 0:
		return fmt.Sprintf("{%d,}?", re.Min)
	case re.Max == re.Min:
		return fmt.Sprintf("{%d}?", re.Min)
	}
	return fmt.Sprintf("{%d,%d}?", re.Min, re.Max)
}

// restoreOperators changes in place a tree that nobody else has seen yet.
func restoreOperators(e *Expr) {
	switch e.Group {
	case intersectGroup:
		e.Op, e.Group = OpIntersect, 0
	case complementGroup:
		e.Op, e.Group = OpComplement, 0
	}
	for _, sub := range e.Sub {
		restoreOperators(sub)
	}
}
