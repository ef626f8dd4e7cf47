// Package format reads and writes automata: as tables, JSON, JFLAP's files, DOT,
// TikZ and systems of equations.
package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	encoding "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

// maxFileSize is in bytes. It holds the JSON of a million states with a few edges each.
const maxFileSize = 256 << 20

// A File is an automaton or an expression, as a file describes it.
type File struct {
	States   []automata.State
	Tree     *compile.Expr // set in place of States for an expression
	System   *System       // set if States come from equations
	Alphabet automata.Class
	Warnings []string // each begins with its line
}

// Strays returns the names of the states that are not initial and that no edge
// enters. Such a state may be a slip, or a row that is no state at all.
func (f *File) Strays() []string {
	entered := make([]bool, len(f.States))
	for _, s := range f.States {
		for _, e := range s.Edges {
			entered[e.To] = true
		}
	}
	var names []string
	for q, s := range f.States {
		if !entered[q] && !s.Initial {
			names = append(names, s.Name)
		}
	}
	return names
}

// A lineError is a fault at a line of a file.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return fmt.Sprintf("%d: %v", e.line, e.cause) }
func (e *lineError) Unwrap() error { return e.cause }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Errorf(format, args...)}
}

// lineAt returns the number of the line that holds text[offset].
func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// Read reads a file in any format, which it tells by the content. Alphabet is
// the one that the user gave, or nil. An error begins with name and the line.
func Read(name string, r io.Reader, alphabet *automata.Class) (*File, error) {
	text, err := ReadText(name, r)
	if err != nil {
		return nil, err
	}
	f, err := parse(text, alphabet)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", name, err)
	}
	return f, nil
}

// parse looks past the first character, which may be the first letter of a table.
func parse(text string, alphabet *automata.Class) (*File, error) {
	text = dropFences(text)
	start := strings.TrimSpace(text) + " "
	switch {
	case start[0] == '{' && strings.HasPrefix(strings.TrimSpace(start[1:]), `"`):
		return parseJSON(text)
	case start[0] == '<' && (start[1] == '?' || start[1] == '!' || unicode.IsLetter(rune(start[1]))):
		return parseJFLAP(text, alphabet)
	case isDOT(text):
		return parseDOTOrTable(text, alphabet)
	case isSystem(text):
		return parseSystem(text, alphabet)
	}
	return parseTable(text, alphabet)
}

// parseDOTOrTable allows for a table whose header is such as "graph a {".
func parseDOTOrTable(text string, alphabet *automata.Class) (*File, error) {
	f, err := parseDOT(text, alphabet)
	if err == nil {
		return f, nil
	}
	if table, tableErr := parseTable(text, alphabet); tableErr == nil {
		return table, nil
	}
	return nil, err
}

// dropFences empties the lines that open and close a block of code in Markdown.
func dropFences(text string) string {
	if !strings.Contains(text, "```") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if strings.HasPrefix(line, "```") {
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}

// ReadText reads UTF-8, or UTF-16 with a byte-order mark, and ends every line with \n.
func ReadText(name string, r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxFileSize {
		return "", fmt.Errorf("%s: larger than %d MiB", name, maxFileSize>>20)
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	data, _, err = transform.Bytes(encoding.BOMOverride(transform.Nop), data)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	for i, r := range text {
		if r == 0 || r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") {
			return "", fmt.Errorf("%s:%d: the byte %#02x is not UTF-8 text; save the file as UTF-8", name, lineAt(text, i), text[i])
		}
	}
	return text, nil
}

// A draft is a file being read, whose edges name states that may come later.
type draft struct {
	File
	numbers map[string]int
	given   *automata.Class // --alphabet, or nil
}

// add adds a state that edges will call by key.
func (d *draft) add(key string, s automata.State) error {
	if _, ok := d.numbers[key]; ok {
		return fmt.Errorf("state %q is defined twice", key)
	}
	switch {
	case key == "":
		return errors.New("a state has no name")
	case strings.ContainsFunc(s.Name, func(r rune) bool { return !unicode.IsGraphic(r) }):
		return fmt.Errorf("the name %+q has an invisible character", s.Name)
	case d.numbers == nil:
		d.numbers = map[string]int{}
	}
	d.numbers[key] = len(d.States)
	d.States = append(d.States, s)
	return nil
}

func (d *draft) number(key string) (int, error) {
	q, ok := d.numbers[key]
	if !ok {
		return 0, fmt.Errorf("there is no state %q", key)
	}
	return q, nil
}

// link gives state from the edge e, leading to the state with the given key.
func (d *draft) link(from int, e automata.Edge, key string) (err error) {
	e.To, err = d.number(key)
	d.States[from].Edges = append(d.States[from].Edges, e)
	return err
}

// finish returns the file. Line is where to report that no state is initial.
func (d *draft) finish(line int, how string) (*File, error) {
	for _, s := range d.States {
		if s.Initial {
			return &d.File, nil
		}
	}
	return nil, errorAt(line, "no state is initial; %s", how)
}
