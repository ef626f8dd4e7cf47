package compile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile/internal/runeset"
)

// A scanner is what the parsers of Go's, POSIX's and Rust's syntaxes share. The
// first error ends the input, so their loops stop without testing for it.
type scanner struct {
	slab
	pattern   string
	rest      string // what is still to be read
	flags     Flags
	err       error
	irregular bool                   // the tree has an operator that NewProgram does not take
	named     map[string]runeset.Set // the classes of the locale that have been built
}

func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
	s.rest = ""
}

func (s *scanner) at(text string) bool { return strings.HasPrefix(s.rest, text) }

// accept reads text if that comes next.
func (s *scanner) accept(text string) (ok bool) {
	s.rest, ok = strings.CutPrefix(s.rest, text)
	return ok
}

// since returns what has been read since the input was start.
func (s *scanner) since(start string) string { return start[:len(start)-len(s.rest)] }

// digits reads at most n digits. It returns their value, which stops growing
// above any rune or count, or -1 if there are none.
func (s *scanner) digits(base, n int) int {
	value := -1
	for ; n > 0 && s.rest != "" && s.rest[0] < utf8.RuneSelf; n-- {
		digit := strings.IndexRune("0123456789abcdef"[:base], unicode.ToLower(rune(s.rest[0])))
		if digit < 0 {
			break
		}
		value, s.rest = min(max(value, 0)*base+digit, unicode.MaxRune+1), s.rest[1:]
	}
	return value
}

// atRange reports whether a hyphen comes next that does not end the brackets.
func (s *scanner) atRange() bool { return len(s.rest) > 1 && s.rest[0] == '-' && s.rest[1] != ']' }

// namedClass returns the class [:name:], or nil if there is none.
func (s *scanner) namedClass(name string) runeset.Set {
	if s.flags&(Locale|Unicode) != Locale|Unicode {
		return runeset.ASCII[name]
	}
	if s.named == nil {
		s.named = map[string]runeset.Set{}
	}
	if s.named[name] == nil {
		s.named[name] = runeset.Named(name)
	}
	return s.named[name]
}
