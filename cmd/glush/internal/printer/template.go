package printer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A Template is the text that --replace puts in the place of each match.
type Template struct{ pieces []piece }

// A piece is some text and then the first of groups that took part in the match.
type piece struct {
	text   string
	groups []int
}

const nameCharacters = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// ParseTemplate reads a template in which $1, $name, ${1} and ${name} stand for
// groups and $$ for a dollar sign. Names holds the groups' names by number.
// With lenient, as for ripgrep, a group that does not exist is empty, and a
// dollar sign that no name follows is itself.
func ParseTemplate(text string, names []string, lenient bool) (*Template, error) {
	t := new(Template)
	for {
		before, rest, found := strings.Cut(text, "$")
		if !found {
			t.pieces = append(t.pieces, piece{text: text})
			return t, nil
		}
		text = strings.TrimLeft(rest, nameCharacters)
		name := rest[:len(rest)-len(text)]
		if strings.HasPrefix(rest, "{") && (!lenient || isBracedName(rest)) {
			name, text, found = strings.Cut(rest[1:], "}")
			if !found {
				return nil, errors.New("--replace: ${ has no closing brace; write $$ for a dollar sign")
			}
		} else if name == "" {
			t.pieces = append(t.pieces, piece{text: before + "$"})
			text = strings.TrimPrefix(text, "$")
			continue
		}
		var groups []int
		for i, n := range names {
			if name == strconv.Itoa(i) || name == n && n != "" {
				groups = append(groups, i)
			}
		}
		if groups == nil && !lenient {
			return nil, fmt.Errorf("--replace: the pattern has no group %q; write ${1}x for group 1 and then x, and $$ for a dollar sign", name)
		}
		t.pieces = append(t.pieces, piece{before, groups})
	}
}

func isBracedName(text string) bool {
	rest := strings.TrimLeft(text[1:], nameCharacters)
	return len(rest) < len(text)-1 && strings.HasPrefix(rest, "}")
}

// expand appends the replacement for the match at loc in line.
func (t *Template) expand(dst, line []byte, loc []int) []byte {
	for _, p := range t.pieces {
		dst = append(dst, p.text...)
		for _, g := range p.groups {
			if loc[2*g] >= 0 {
				dst = append(dst, line[loc[2*g]:loc[2*g+1]]...)
				break
			}
		}
	}
	return dst
}
