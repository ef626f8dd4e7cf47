package format

// A system of linear equations is an automaton with a state for each unknown.
// A right side is parsed as a textbook expression in which each unknown is one
// more letter, and its automaton is set in after the unknown's state.
// An arrival system (X = Xa + ε) is a departure system (X = aX + ε) read backward.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

const (
	// Unknown i is parsed as the letter firstUnknown+i, from a block of rare ideographs.
	firstUnknown   = 0x20000
	maxUnknowns    = 10_000
	maxUnknownName = 40 // characters
	maxTermStates  = 10_000
	maxSystemSize  = 1_000_000 // nodes of the trees, and edges
)

// A System says that a file held equations.
type System struct {
	// Unknowns is how many of the states are unknowns. They come first, and the
	// others spell out the coefficients.
	Unknowns int
	// Depths says, for each of the others, how many subexpressions enclose it.
	Depths []int
	// Method is the one whose equations are the file's.
	Method automata.Method
}

type equation struct {
	line  int
	name  string
	start int // of the right side, in characters
	text  []rune
	tree  *compile.Expr
}

type systemReader struct {
	draft
	equations    []equation
	used         []bool        // the unknowns that some right side has
	initials     map[rune]bool // the first letters of their names
	anyLetter    []rune        // the ranges of the alphabet, once a term needs them
	nodes, edges int           // so far, for the limit on size
}

func isComment(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//")
}

// isSystem reports whether text begins with an equation. A table can have the
// letter = in its header, but it also has an arrow outside the comments.
func isSystem(text string) bool {
	begun := false
	for line := range strings.Lines(text) {
		if isComment(line) {
			continue
		}
		isEquation := strings.Contains(line, "=") && !strings.HasPrefix(strings.ToLower(line), "sep=")
		if !begun && !isEquation || slices.ContainsFunc(arrows, func(arrow string) bool { return strings.Contains(line, arrow) }) {
			return false
		}
		begun = true
	}
	return begun
}

func parseSystem(text string, given *automata.Class) (*File, error) {
	r := systemReader{draft: draft{given: given}, initials: map[rune]bool{}}
	for i, line := range strings.Split(text, "\n") {
		if isComment(line) {
			continue
		}
		if err := r.declare(line, i+1); err != nil {
			return nil, &lineError{i + 1, err}
		}
	}
	r.used = make([]bool, len(r.equations))
	for i := range r.equations {
		if err := r.parse(&r.equations[i]); err != nil {
			return nil, &lineError{r.equations[i].line, err}
		}
	}
	method, err := r.direction()
	if err != nil {
		return nil, err
	}
	// L names the language unless it is an unknown like the others.
	language, named := r.numbers["L"]
	if !named || r.used[language] {
		if method == automata.Arrival {
			return nil, errorAt(r.equations[0].line, "an arrival system needs an equation for the language, such as L = %s, and no L on a right side", r.equations[0].name)
		}
		language = 0
	}
	r.States[language].Initial = true
	r.System = &System{Unknowns: len(r.equations), Method: method}
	for q, e := range r.equations {
		if method == automata.Arrival {
			e.tree = mirror(e.tree)
		}
		if err := r.setIn(q, e.tree); err != nil {
			return nil, &lineError{e.line, err}
		}
	}
	r.dropLanguage(language)
	if method == automata.Arrival {
		r.States = reversed(r.States)
	}
	return &r.File, nil
}

func (r *systemReader) declare(line string, number int) error {
	left, _, ok := strings.Cut(line, "=")
	name := strings.TrimSpace(left)
	first, _ := utf8.DecodeRuneInString(name)
	switch {
	case !ok:
		return errors.New("the line has no =; each line is an equation, such as X = aX + b")
	case !unicode.IsLetter(first) || strings.ContainsAny(name, " \t+*|") || utf8.RuneCountInString(name) > maxUnknownName:
		return fmt.Errorf("%.50q cannot name an unknown, which is one word that begins with a letter", name)
	case len(r.equations) == maxUnknowns:
		return fmt.Errorf("there are more than %d equations", maxUnknowns)
	case strings.Count(line, "=") > 1+strings.Count(line, `\=`):
		return errors.New(`the line has a second =; write one equation on each line, and the letter as \=`)
	}
	r.initials[first] = true
	r.equations = append(r.equations, equation{line: number, name: name, start: utf8.RuneCountInString(left) + 1, text: []rune(line)})
	return r.add(name, automata.State{Name: name})
}

func isUnknown(r rune) bool { return firstUnknown <= r && r < firstUnknown+maxUnknowns }

// parse reads the right side of e. Spaces fill what it replaces, so that an
// error has the column of the file.
func (r *systemReader) parse(e *equation) error {
	text := append(slices.Repeat([]rune{' '}, e.start), e.text[e.start:]...)
	for i := e.start; i < len(text); i++ {
		q, length := r.unknownAt(text[i:])
		switch c := text[i]; {
		case length > 0:
			copy(text[i:], append([]rune{firstUnknown + rune(q)}, slices.Repeat([]rune{' '}, length-1)...))
			r.used[q] = true
		case c == '\\':
			i += escapeLength(text[i:]) - 1
		case r.lists(c) || strings.ContainsRune("ΣΛØ", c):
		case c == '#':
			r.warn(e.line, `# is read as a letter, and so is what follows it; a comment needs a line of its own, and the letter is \#`)
		case unicode.IsUpper(c) || r.initials[c]:
			return fmt.Errorf("column %d: %c looks like an unknown that has no equation; if it is a letter, list it in --alphabet", i+1, c)
		}
	}
	p, letters, err := compile.ParseTextbookOver(string(text), r.lists)
	if err != nil {
		return err
	}
	for _, letter := range letters {
		if !isUnknown(letter) {
			r.Alphabet = r.Alphabet.Union(automata.NewClass(letter))
		} else if q := int(letter - firstUnknown); q >= len(r.used) || !r.used[q] || slices.Contains(e.text, letter) {
			return fmt.Errorf("%U cannot be a letter of an equation", letter)
		}
	}
	for _, warning := range NotationWarnings(string(text), letters, r.lists) {
		r.warn(e.line, "%s", warning)
	}
	e.tree = p.Tree()
	r.nodes += countNodes(e.tree)
	if r.nodes > maxSystemSize {
		return fmt.Errorf("the system has more than %d letters and operators, with powers written out", maxSystemSize)
	}
	return nil
}

func countNodes(e *compile.Expr) int {
	n := 1
	for _, sub := range e.Sub {
		n += countNodes(sub)
	}
	return n
}

// escapeLength returns the characters of the escape at the start of text.
func escapeLength(text []rune) int {
	if len(text) > 2 && text[1] == 'x' {
		return max(slices.Index(text, '}')+1, 2)
	}
	return 2
}

// unknownAt returns the unknown with the longest name that begins text.
func (r *systemReader) unknownAt(text []rune) (q, length int) {
	if !unicode.IsLetter(text[0]) {
		return 0, 0
	}
	for length = min(len(text), maxUnknownName); length > 0; length-- {
		if q, ok := r.numbers[string(text[:length])]; ok {
			return q, length
		}
	}
	return 0, 0
}

// direction tells a departure system from an arrival system. One that is both,
// as no unknown has a coefficient, is a departure system.
func (r *systemReader) direction() (automata.Method, error) {
	departure, arrival := true, true
	for _, e := range r.equations {
		atEnd, _ := unknownsEnd(e.tree)
		atStart, _ := unknownsEnd(mirror(e.tree))
		departure, arrival = departure && atEnd, arrival && atStart
		if !departure && !arrival {
			return 0, errorAt(e.line, "the system is not linear: a term has at most one unknown, at its end (aX) in every equation or at its start (Xa) in every one")
		}
	}
	if departure {
		return automata.Departure, nil
	}
	return automata.Arrival, nil
}

// unknownsEnd reports whether nothing follows an unknown in e, and whether e has any.
func unknownsEnd(e *compile.Expr) (linear, has bool) {
	if e.Op == compile.OpLiteral {
		return true, isUnknown(e.Runes[0])
	}
	for i, sub := range e.Sub {
		subLinear, subHas := unknownsEnd(sub)
		isLast := e.Op == compile.OpUnion || e.Op == compile.OpOptional || e.Op == compile.OpConcat && i == len(e.Sub)-1
		if !subLinear || subHas && !isLast {
			return false, true
		}
		has = has || subHas
	}
	return true, has
}

// mirror returns the tree of the reversed words. A textbook literal is one letter.
func mirror(e *compile.Expr) *compile.Expr {
	m := &compile.Expr{Op: e.Op, Runes: e.Runes}
	for _, sub := range slices.Backward(e.Sub) {
		m.Sub = append(m.Sub, mirror(sub))
	}
	return m
}
