package format

// JFLAP's files are XML. Version 7 (.jff) names its kind in a <type> element
// and marks each state as initial or final. Version 8 (.jflap) nests
// <structure type="..."> elements, one for each part of the five-tuple.
// In both a transition reads a string, which becomes a chain of edges.

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

// A jflapState is a state of either version, or version 8's reference to one.
type jflapState struct {
	ID7     string    `xml:"id,attr"`
	Name7   string    `xml:"name,attr"`
	ID8     string    `xml:"id"`
	Name8   string    `xml:"name"`
	Text    string    `xml:",chardata"` // version 7 refers to a state by its bare id
	Initial *struct{} `xml:"initial"`
	Final   *struct{} `xml:"final"`
	line    int
}

func (s jflapState) id() string { return strings.TrimSpace(cmp.Or(s.ID7, s.ID8, s.Text)) }

type jflapTransition struct {
	From  jflapState `xml:"from"`
	To    jflapState `xml:"to"`
	Read7 *string    `xml:"read"`
	Read8 *string    `xml:"input"`
	line  int
}

type jflapReader struct {
	*xml.Decoder
	draft
	kind        string   // "fa" or "re"
	structures  []string // the types of the open <structure> elements
	names       nameSet
	marks       []jflapState // version 8's initial and final states
	transitions []jflapTransition
}

// jflapKinds maps the kinds of both versions that can be read to version 7's.
var jflapKinds = map[string]string{"fa": "fa", "fsa": "fa", "re": "re", "regex": "re"}

func parseJFLAP(text string, given *automata.Class) (*File, error) {
	r := jflapReader{Decoder: xml.NewDecoder(strings.NewReader(text)), draft: draft{given: given}, names: nameSet{}}
	r.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := r.Token()
		line, _ := r.InputPos()
		if errors.Is(err, io.EOF) {
			return r.file()
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = r.element(token, line)
		case xml.EndElement:
			if token.Name.Local == "structure" {
				r.structures = r.structures[:len(r.structures)-1]
			}
		}
		if bad, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, errorAt(bad.Line, "bad XML: %s", bad.Msg)
		}
		if err != nil {
			return nil, &lineError{line, err}
		}
	}
}

func (r *jflapReader) element(start xml.StartElement, line int) error {
	var within string
	if n := len(r.structures); n > 0 {
		within = r.structures[n-1]
	}
	switch start.Name.Local {
	case "structure":
		return r.structure(start)
	case "state":
		return r.state(start, within, line)
	case "transition", "fsa_trans":
		t := jflapTransition{line: line}
		err := r.DecodeElement(&t, &start)
		r.transitions = append(r.transitions, t)
		return err
	case "type", "expression", "exp", "symbol":
		var text string
		if err := r.DecodeElement(&text, &start); err != nil {
			return err
		}
		return r.textElement(start.Name.Local, text, line)
	}
	return nil
}

// structure takes the kind from the first structure that is not the editor's wrapping.
func (r *jflapReader) structure(start xml.StartElement) error {
	var kind string
	if i := slices.IndexFunc(start.Attr, func(a xml.Attr) bool { return a.Name.Local == "type" }); i >= 0 {
		kind = start.Attr[i].Value
	}
	r.structures = append(r.structures, kind)
	isWrapping := kind == "" || kind == "editor_panel" || strings.HasSuffix(kind, "_graph")
	if isWrapping || r.kind != "" && jflapKinds[kind] == "" {
		return nil
	}
	if r.kind != "" {
		return errors.New("the file holds a second JFLAP structure")
	}
	return r.setKind(kind)
}

func (r *jflapReader) setKind(kind string) error {
	r.kind = jflapKinds[kind]
	if r.kind == "" {
		return fmt.Errorf("the JFLAP file has the type %q; only a finite automaton or a regular expression can be read", kind)
	}
	return nil
}

func (r *jflapReader) textElement(name, text string, line int) error {
	switch {
	case name == "type":
		return r.setKind(strings.TrimSpace(text))
	case name != "symbol":
		return r.expression(strings.TrimSpace(text), line)
	case utf8.RuneCountInString(text) != 1:
		return fmt.Errorf("the alphabet has the symbol %q, and a letter must be one character", text)
	}
	r.Alphabet = r.Alphabet.Union(automata.ClassOf(text))
	return nil
}

func (r *jflapReader) state(start xml.StartElement, within string, line int) error {
	s := jflapState{line: line}
	if err := r.DecodeElement(&s, &start); err != nil {
		return err
	}
	switch within {
	case "start_state":
		s.Initial = &struct{}{}
		r.marks = append(r.marks, s)
	case "final_states":
		s.Final = &struct{}{}
		r.marks = append(r.marks, s)
	case "", "state_set":
		name := r.names.unique(cmp.Or(s.Name7, s.Name8, "q"+s.id()), len(r.States))
		return r.add(s.id(), automata.State{Name: name, Initial: s.Initial != nil, Final: s.Final != nil})
	}
	return nil // elsewhere, version 8 only says where to draw a state
}

func (r *jflapReader) file() (*File, error) {
	switch {
	case r.kind == "":
		return nil, errorAt(1, `the XML has no <type> and no <structure type="...">; it is not a JFLAP file`)
	case r.kind == "re" && r.Tree == nil:
		return nil, errorAt(1, "the JFLAP file has no expression")
	case r.kind == "re" && len(r.States) == 0:
		return &r.File, nil
	case r.Tree != nil:
		return nil, errorAt(1, "the JFLAP file mixes an automaton and an expression")
	}
	for _, s := range r.marks {
		if s.id() == "" && s.Initial != nil {
			continue // how version 8 says that no state is initial
		}
		q, err := r.number(s.id())
		if err != nil {
			return nil, &lineError{s.line, err}
		}
		r.States[q].Initial = r.States[q].Initial || s.Initial != nil
		r.States[q].Final = r.States[q].Final || s.Final != nil
	}
	for _, t := range r.transitions {
		if err := r.transition(t); err != nil {
			return nil, &lineError{t.line, err}
		}
	}
	return r.finish(1, "mark one as initial in JFLAP")
}

func (r *jflapReader) transition(t jflapTransition) error {
	from, err := r.number(t.From.id())
	if err != nil {
		return err
	}
	reads, err := r.reads(t)
	if err != nil {
		return err
	}
	last := automata.Edge{Epsilon: true}
	for i, c := range reads {
		if i > 0 {
			last.To = len(r.States)
			r.States[from].Edges = append(r.States[from].Edges, last)
			r.States = append(r.States, automata.State{Name: r.names.unique(fmt.Sprintf("m%d", last.To), last.To)})
			from = last.To
		}
		last, r.Alphabet = automata.Edge{On: c}, r.Alphabet.Union(c)
	}
	return r.link(from, last, t.To.id())
}

// reads returns the class of each letter that t reads in turn.
func (r *jflapReader) reads(t jflapTransition) ([]automata.Class, error) {
	text := *cmp.Or(t.Read7, t.Read8, new(""))
	letters := []rune(text)
	isRange := len(letters) == 5 && letters[0] == '[' && letters[2] == '-' && letters[4] == ']' && letters[1] <= letters[3]
	switch {
	case isRange && t.Read7 != nil:
		return []automata.Class{automata.NewClass(letters[1], letters[3])}, nil
	case len(letters) > 1 && strings.ContainsAny(text, ",[ \t\n"):
		return nil, fmt.Errorf("a transition reads %q, which may be one string or a choice of letters; make a transition for each letter", text)
	case (text == "λ" || text == epsilon) && !r.lists(letters[0]):
		return nil, fmt.Errorf("a transition reads %s, which JFLAP takes for a letter; for the empty word, leave its label empty", text)
	case text == sigma:
		return []automata.Class{r.sigma(t.line)}, nil
	}
	reads := make([]automata.Class, len(letters))
	for i, letter := range letters {
		reads[i] = automata.NewClass(letter)
		r.checkLetter(string(letter), t.line)
	}
	return reads, nil
}

// expression rewrites JFLAP's expression in the textbook syntax. Its only
// operators are +, * and parentheses. The empty word is typed as ! and shown as
// λ or ε, and JFLAP's own conversions write ø for the empty language.
func (r *jflapReader) expression(text string, line int) error {
	if r.Tree != nil {
		return errors.New("the file holds a second expression")
	}
	if text == "" {
		return errors.New("the expression is empty; the empty word is ! in JFLAP")
	}
	var textbook strings.Builder
	for _, c := range text {
		switch {
		case strings.ContainsRune("+*()", c):
			textbook.WriteRune(c)
		case strings.ContainsRune("!λε", c) && !r.lists(c):
			textbook.WriteString(epsilon)
		case strings.ContainsRune("øØ∅", c) && !r.lists(c):
			textbook.WriteString("∅")
		case c < utf8.RuneSelf && (unicode.IsLetter(c) || unicode.IsDigit(c)):
			textbook.WriteRune(c)
		default:
			if (LooksLikeOperator(c) || unicode.IsSpace(c)) && !r.lists(c) {
				r.warn(line, "%q is a letter in JFLAP's expressions, whose only operators are + and *", c)
			}
			fmt.Fprintf(&textbook, `\x{%X}`, c)
		}
	}
	p, letters, err := compile.ParseTextbook(textbook.String())
	if err != nil {
		return fmt.Errorf("in %.80s: %w", textbook.String(), err)
	}
	r.Tree, r.Alphabet = p.Tree(), r.Alphabet.Union(automata.ClassOf(string(letters)))
	return nil
}
