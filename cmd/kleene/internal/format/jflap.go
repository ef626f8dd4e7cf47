package format

// JFLAP's .jff is XML with a list of states and a list of transitions. A
// transition reads a string, which becomes a chain of edges through new states.

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/glush/glush/compile/automata"
)

type jflapState struct {
	ID      string    `xml:"id,attr"`
	Name    string    `xml:"name,attr"`
	Initial *struct{} `xml:"initial"`
	Final   *struct{} `xml:"final"`
}

type jflapTransition struct {
	From string `xml:"from"`
	To   string `xml:"to"`
	Read string `xml:"read"`
	line int
}

type jflapReader struct {
	*xml.Decoder
	draft
	kind        string
	names       map[string]bool
	transitions []jflapTransition
}

func parseJFLAP(text string) (*File, error) {
	r := jflapReader{Decoder: xml.NewDecoder(strings.NewReader(text)), names: map[string]bool{}}
	r.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := r.Token()
		line, _ := r.InputPos()
		if errors.Is(err, io.EOF) {
			break
		}
		if start, ok := token.(xml.StartElement); ok {
			err = r.element(start, line)
		}
		if bad, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, errorAt(bad.Line, "bad XML: %s", bad.Msg)
		}
		if err != nil {
			return nil, &lineError{line, err}
		}
	}
	if r.kind == "" {
		return nil, errorAt(1, "the XML has no <type>; it is not a JFLAP file")
	}
	for _, t := range r.transitions {
		if err := r.transition(t); err != nil {
			return nil, &lineError{t.line, err}
		}
	}
	return r.finish(1, "mark one as initial in JFLAP")
}

func (r *jflapReader) element(start xml.StartElement, line int) error {
	switch start.Name.Local {
	case "type":
		if err := r.DecodeElement(&r.kind, &start); err != nil {
			return err
		}
		if kind := strings.TrimSpace(r.kind); kind != "fa" {
			return fmt.Errorf(`the JFLAP file has the type %q; only a finite automaton, "fa", can be read`, kind)
		}
	case "state":
		var s jflapState
		if err := r.DecodeElement(&s, &start); err != nil {
			return err
		}
		id := strings.TrimSpace(s.ID)
		return r.add(id, automata.State{Name: r.unique(cmp.Or(s.Name, "q"+id)), Initial: s.Initial != nil, Final: s.Final != nil})
	case "transition":
		t := jflapTransition{line: line}
		err := r.DecodeElement(&t, &start)
		r.transitions = append(r.transitions, t)
		return err
	}
	return nil
}

// unique returns a name that no state has yet; JFLAP lets states share one.
func (r *jflapReader) unique(name string) string {
	for r.names[name] {
		name = fmt.Sprintf("%s_%d", name, len(r.States))
	}
	r.names[name] = true
	return name
}

func (r *jflapReader) transition(t jflapTransition) error {
	from, err := r.number(strings.TrimSpace(t.From))
	if err != nil {
		return err
	}
	var reads []automata.Class
	switch letters := []rune(t.Read); {
	case len(letters) == 5 && letters[0] == '[' && letters[2] == '-' && letters[4] == ']' && letters[1] <= letters[3]:
		reads = append(reads, automata.NewClass(letters[1], letters[3]))
	case len(letters) > 1 && strings.ContainsAny(t.Read, ",[ \t\n"):
		return fmt.Errorf("a transition reads %q, which may be one string or a choice of letters; make a transition for each letter", t.Read)
	case t.Read == "λ" || t.Read == epsilon:
		return fmt.Errorf("a transition reads %s, which JFLAP takes for a letter; for the empty word, leave its label empty", t.Read)
	default:
		for _, letter := range letters {
			reads = append(reads, automata.NewClass(letter))
		}
	}
	last := automata.Edge{Epsilon: true}
	for i, c := range reads {
		if i > 0 {
			last.To = len(r.States)
			r.States[from].Edges = append(r.States[from].Edges, last)
			r.States = append(r.States, automata.State{Name: r.unique(fmt.Sprintf("m%d", last.To))})
			from = last.To
		}
		last, r.Alphabet = automata.Edge{On: c}, r.Alphabet.Union(c)
	}
	return r.link(from, last, strings.TrimSpace(t.To))
}
