package format

// The JSON format has a version. A reader of every earlier version is kept, and
// a later version is refused by its number.

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/glush/glush/compile/automata"
)

const jsonVersion = 1

type jsonState struct {
	Name    string     `json:"name"`
	Initial bool       `json:"initial"`
	Final   bool       `json:"final"`
	Edges   []jsonEdge `json:"edges"`
}

type jsonEdge struct {
	On string `json:"on"`
	To string `json:"to"`
}

// WriteJSON writes a in the current version, one state on each line.
func WriteJSON(w io.Writer, a *automata.Automaton) error {
	alphabet, err := json.Marshal(Label(a.Alphabet()))
	if err != nil {
		return err
	}
	before := fmt.Sprintf("{\n  \"version\": %d,\n  \"alphabet\": %s,\n  \"states\": [", jsonVersion, alphabet)
	names, labels := Names(a), labelCache{}
	for q := range a.Len() {
		s := a.State(q)
		state := jsonState{s.Name, s.Initial, s.Final, []jsonEdge{}}
		for _, e := range s.Edges {
			on := epsilon
			if !e.Epsilon {
				on = labels.label(e.On)
			}
			state.Edges = append(state.Edges, jsonEdge{on, names[e.To]})
		}
		line, err := json.Marshal(state)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "%s\n    %s", before, line); err != nil {
			return err
		}
		before = ","
	}
	_, err = io.WriteString(w, "\n  ]\n}\n")
	return err
}

func parseJSON(text string) (*File, error) {
	var head struct{ Version int }
	if err := json.Unmarshal([]byte(text), &head); err != nil {
		line := 1
		if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
			line = lineAt(text, max(int(bad.Offset)-1, 0))
		}
		return nil, &lineError{line, plainJSONError(err)}
	}
	switch head.Version {
	case jsonVersion:
		r := jsonReader{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
		r.DisallowUnknownFields()
		return r.file()
	case 0:
		return nil, errorAt(1, `the JSON has no "version"; it is not an automaton that kleene wrote`)
	}
	return nil, errorAt(1, "the JSON has format version %d, and this kleene reads version %d; use a newer kleene", head.Version, jsonVersion)
}

// plainJSONError words an error without the names of Go's types.
func plainJSONError(err error) error {
	if bad, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s cannot be a JSON %s", strings.ToLower(strings.TrimSpace("the value "+bad.Field)), bad.Value)
	}
	return err
}

// A jsonReader walks valid JSON by tokens, to know the line of each state.
type jsonReader struct {
	*json.Decoder
	text         string
	offset, line int // of the value that was last looked at

	alphabet *automata.Class
	states   []jsonState
	lines    []int
}

// advance moves line on to the next value.
func (r *jsonReader) advance() {
	next := len(r.text) - len(strings.TrimLeft(r.text[r.InputOffset():], " \t\n,:"))
	r.line += strings.Count(r.text[r.offset:next], "\n")
	r.offset = next
}

func (r *jsonReader) file() (*File, error) {
	_, err := r.Token() // {
	for seen := map[json.Token]bool{}; err == nil && r.More(); {
		var key json.Token
		key, err = r.Token()
		r.advance()
		if err == nil && seen[key] {
			err = fmt.Errorf("%q is there twice", key)
		}
		seen[key] = true
		if err == nil {
			err = r.field(key)
		}
	}
	if err != nil {
		return nil, &lineError{r.line, plainJSONError(err)}
	}
	return r.automaton()
}

func (r *jsonReader) field(key json.Token) error {
	switch key {
	case "version":
		return r.Decode(new(int))
	case "alphabet":
		var text string
		if err := r.Decode(&text); err != nil {
			return err
		}
		label, err := parseLabel(text)
		r.alphabet = &label.On
		return err
	case "states":
		if open, err := r.Token(); err != nil || open != json.Delim('[') {
			return errors.New(`"states" is not an array`)
		}
		for r.More() {
			r.advance()
			var s jsonState
			if err := r.Decode(&s); err != nil {
				return err
			}
			r.states, r.lines = append(r.states, s), append(r.lines, r.line)
		}
		_, err := r.Token() // ]
		return err
	}
	return fmt.Errorf("unknown field %q", key)
}

func (r *jsonReader) automaton() (*File, error) {
	var d draft
	if r.alphabet != nil {
		d.Alphabet = *r.alphabet
	}
	for q, s := range r.states {
		if err := d.add(s.Name, automata.State{Name: s.Name, Initial: s.Initial, Final: s.Final}); err != nil {
			return nil, &lineError{r.lines[q], err}
		}
	}
	labels := map[string]automata.Edge{}
	for q, s := range r.states {
		for _, e := range s.Edges {
			label, ok := labels[e.On]
			if !ok {
				var err error
				label, err = parseLabel(e.On)
				if err != nil {
					return nil, &lineError{r.lines[q], err}
				}
				if r.alphabet != nil && label.On.Minus(*r.alphabet).Len() > 0 {
					return nil, errorAt(r.lines[q], "%s is not in the alphabet", e.On)
				}
				labels[e.On], d.Alphabet = label, d.Alphabet.Union(label.On)
			}
			if err := d.link(q, label, e.To); err != nil {
				return nil, &lineError{r.lines[q], err}
			}
		}
	}
	return d.finish(1, `give one "initial": true`)
}
