package pattern

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isLowerCase reports whether smart case ignores case: the patterns have a
// literal character, and none that is a capital. The letters of operators, as
// in \W, \p{Lu} and (?P<Name>, do not count.
func (o *Options) isLowerCase(sources []Source) bool {
	literal := false
	for _, s := range sources {
		for rest := s.Text; rest != ""; {
			r, n := utf8.DecodeRuneInString(rest)
			if o.Syntax != Fixed && !o.Literal {
				r, n = firstLiteral(rest)
			}
			if r >= 0 && unicode.IsUpper(r) {
				return false
			}
			literal, rest = literal || r >= 0 && r != '\n', rest[n:]
		}
	}
	return literal
}

// firstLiteral returns the character for which the start of a pattern stands, or -1 for an operator, and its length.
func firstLiteral(text string) (rune, int) {
	through := func(ends string) int { return max(strings.IndexAny(text, ends)+1, 2) }
	begins := func(prefix string) bool { return strings.HasPrefix(text, prefix) }
	switch {
	case begins("(?<=") || begins("(?<!"):
		return -1, 4
	case begins("(?"):
		return -1, min(through(":)>=!"), len(text))
	case begins("[:") && strings.Contains(text, ":]"):
		return -1, through("]")
	case begins("{") && strings.HasPrefix(strings.TrimLeft(text[1:], "0123456789, "), "}"):
		return -1, through("}")
	case begins(`\`) && len(text) > 1:
		return escapedLiteral(text)
	case strings.Contains(`.*+?()[]|^$`, text[:1]):
		return -1, 1
	}
	return utf8.DecodeRuneInString(text)
}

func escapedLiteral(text string) (rune, int) {
	letter := text[1]
	argument, n := "", 2
	if i := strings.IndexByte("pPxuU", letter); i >= 0 {
		n = min(2+[]int{1, 1, 2, 4, 8}[i], len(text))
		argument = text[2:n]
	}
	if end := strings.IndexByte(text, '}'); end > 0 && strings.HasPrefix(text[2:], "{") && (argument != "" || letter == 'b') {
		argument, n = text[3:end], end+1
	}
	if code, err := strconv.ParseUint(argument, 16, 31); err == nil && letter|0x20 != 'p' {
		return rune(code), n
	}
	if letter == '<' || letter == '>' || letter < utf8.RuneSelf && unicode.IsLetter(rune(letter)) && !strings.Contains("afnrtv", text[1:2]) {
		return -1, n
	}
	return '\\', n // some character that has no case
}
