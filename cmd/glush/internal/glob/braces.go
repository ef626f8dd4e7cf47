package glob

import (
	"errors"
	"fmt"
)

// maxExpansions bounds the patterns that one with braces stands for, and maxNesting the depth of its braces.
const (
	maxExpansions = 4096
	maxNesting    = 100
)

// ExpandBraces returns the patterns for which one with alternatives, such as
// *.{c,h}, stands. As in ripgrep, an empty alternative counts only if all are
// empty. With strict, a [ that is not closed is an error.
func ExpandBraces(pattern string, strict bool) ([]string, error) {
	e := expander{rest: pattern, strict: strict}
	patterns, err := e.sequence(0)
	if err == nil && e.rest != "" {
		err = errors.New("a } has no {; write [}] for the character")
	}
	return patterns, err
}

type expander struct {
	rest   string
	strict bool
}

// sequence reads up to a closing brace, or inside braces to a comma.
func (e *expander) sequence(depth int) ([]string, error) {
	patterns := []string{""}
	for {
		text, err := e.plain(depth)
		if err != nil {
			return nil, err
		}
		for i := range patterns {
			patterns[i] += text
		}
		if e.rest == "" || e.rest[0] != '{' {
			return patterns, nil
		}
		tails, err := e.alternatives(depth + 1)
		if err != nil {
			return nil, err
		}
		if len(patterns)*len(tails) > maxExpansions {
			return nil, fmt.Errorf("its braces make more than %d patterns", maxExpansions)
		}
		var longer []string
		for _, head := range patterns {
			for _, tail := range tails {
				longer = append(longer, head+tail)
			}
		}
		patterns = longer
	}
}

// alternatives reads a pair of braces.
func (e *expander) alternatives(depth int) ([]string, error) {
	if depth > maxNesting {
		return nil, fmt.Errorf("its braces are more than %d deep", maxNesting)
	}
	var all []string
	for e.rest != "" && e.rest[0] != '}' {
		e.rest = e.rest[1:]
		patterns, err := e.sequence(depth)
		if err != nil {
			return nil, err
		}
		if patterns[0] != "" {
			all = append(all, patterns...)
		}
	}
	if e.rest == "" {
		return nil, errors.New("a { is not closed; write [{] for the character")
	}
	e.rest = e.rest[1:]
	if all == nil {
		all = []string{""}
	}
	return all, nil
}

// plain reads the text before the next brace or comma that is an operator.
func (e *expander) plain(depth int) (string, error) {
	text, i := e.rest, 0
	for i < len(text) && text[i] != '{' && text[i] != '}' && (text[i] != ',' || depth == 0) {
		c := text[i]
		i++
		switch c {
		case '\\':
			if i == len(text) {
				return "", errors.New("it ends in a backslash")
			}
			i++
		case '[':
			rest, _, closed := Ripgrep.bracket(text[i:], 0)
			if closed {
				i = len(text) - len(rest)
			} else if e.strict {
				return "", errors.New(`a [ is not closed; write \[ for the character`)
			}
		}
	}
	e.rest = text[i:]
	return text[:i], nil
}
