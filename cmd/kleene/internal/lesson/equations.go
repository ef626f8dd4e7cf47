package lesson

// The steps back to an expression are the same for every method, and are told
// as edges for state elimination and as equations for Arden's lemma.

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

// Expression shows each state removed, or each use of Arden's lemma, in the
// order that rank gives. If a comes from equations, system describes them.
func (l *Lesson) Expression(a *automata.Automaton, method automata.Method, rank []int, system *format.System) (*automata.Expression, error) {
	if !l.shows(a) {
		return nil, l.err
	}
	t := narrator{Lesson: l, names: format.Names(a), arrival: method == automata.Arrival, edges: map[[2]int]*automata.Expression{}}
	step := t.elimination
	if method != automata.Eliminate {
		t.ownUnknowns = system != nil && system.Method == method
		step = t.arden
	}
	if system == nil {
		l.Table("The automaton:", a)
	} else {
		step = skipSteps(a.Len()-system.Unknowns, step)
	}
	return a.ExpressionInOrder(method, rank, step)
}

// skipSteps hides the first n removals, and shows the system that they leave as
// the first step. It puts a file's coefficients back together.
func skipSteps(n int, show func(automata.Step)) func(automata.Step) {
	system := map[int]automata.Equation{}
	return func(s automata.Step) {
		if n < 0 {
			show(s)
			return
		}
		delete(system, s.Solved.State)
		for _, e := range s.Rewritten {
			system[e.State] = e
		}
		if n == 0 {
			first := automata.Step{Solved: automata.Equation{State: automata.Outside}}
			for _, q := range slices.Sorted(maps.Keys(system)) {
				first.Rewritten = append(first.Rewritten, system[q])
			}
			show(first)
		}
		n--
	}
}

// A narrator words the steps of one solution.
type narrator struct {
	*Lesson
	names       []string
	ownUnknowns bool // the names are the user's unknowns, and need no X( )
	arrival     bool
	edges       map[[2]int]*automata.Expression // as last shown, by their two ends
}

func (t narrator) expression(e *automata.Expression) string {
	switch {
	case t.err != nil: // nothing more is shown, and e may be long
		return ""
	case t.Textbook:
		return e.Textbook()
	case e.String() == "(?:)":
		return "ε"
	}
	return e.String()
}

func (t narrator) name(q int, outside string) string {
	if q == automata.Outside {
		return outside
	}
	return t.names[q]
}

func (t narrator) elimination(s automata.Step) {
	q := s.Solved.State
	switch {
	case q == automata.Outside:
		t.Say("Add a new initial state (start) and a new final state (end):")
	case s.Loop != nil:
		t.Say("Remove state %s, which has the loop %s:", t.names[q], t.expression(s.Loop))
	default:
		t.Say("Remove state %s:", t.names[q])
	}
	for _, from := range s.Rewritten {
		for _, to := range from.Terms {
			changed := slices.ContainsFunc(s.Solved.Terms, func(x automata.Term) bool { return x.State == to.State })
			if !changed && q != automata.Outside {
				continue
			}
			text := t.expression(to.Expression)
			if q != automata.Outside {
				if detour := t.detour(from.State, q, to.State); strings.ReplaceAll(detour, "·", "") != text && detour != "("+text+")" {
					text = detour + "  =  " + text
				}
			}
			t.Say("  %s -> %s:  %s", t.name(from.State, "(start)"), t.name(to.State, "(end)"), text)
			t.edges[[2]int{from.State, to.State}] = to.Expression
		}
	}
	t.Say("")
}

// detour writes the edge from p to r, and the way through q, before they are simplified.
func (t narrator) detour(p, q, r int) string {
	var factors []string
	for i, ends := range [][2]int{{p, q}, {q, q}, {q, r}} {
		if t.edges[ends] == nil {
			continue
		}
		switch text := t.expression(t.edges[ends]); {
		case text == "ε":
		case i != 1:
			factors = append(factors, t.operand(text))
		case utf8.RuneCountInString(text) == 1:
			factors = append(factors, text+"*")
		default:
			factors = append(factors, "("+text+")*")
		}
	}
	way := cmp.Or(strings.Join(factors, "·"), "ε")
	if old := t.edges[[2]int{p, r}]; old != nil {
		return t.expression(old) + " " + string(t.or()) + " " + way
	}
	return way
}

func (t narrator) arden(s automata.Step) {
	q := s.Solved.State
	switch {
	case q == automata.Outside && t.ownUnknowns:
		t.Say("The system:")
	case q == automata.Outside && t.arrival:
		t.Say("The arrival system, where X(q) is the words that lead from an initial state to q:")
	case q == automata.Outside:
		t.Say("The departure system, where X(q) is the words that lead from q to a final state:")
	case s.Loop != nil:
		lemma := "X = AX + B gives X = A*B"
		if t.arrival {
			lemma = "X = XA + B gives X = BA*"
		}
		t.Say("Arden's lemma on %s, where %s, with A = %s:", t.unknown(q), lemma, t.expression(s.Loop))
		t.equation(s.Solved)
		fallthrough
	default:
		t.Say("Substitute %s:", t.unknown(q))
	}
	for _, e := range s.Rewritten {
		t.equation(e)
	}
	t.Say("")
}

func (t narrator) unknown(q int) string {
	switch {
	case q == automata.Outside && t.ownUnknowns:
		return fresh("L", t.names)[0]
	case q == automata.Outside:
		return "L"
	case t.ownUnknowns:
		return t.names[q]
	}
	return "X(" + t.names[q] + ")"
}

func (t narrator) equation(e automata.Equation) {
	var terms []string
	for _, term := range e.Terms {
		text := t.expression(term.Expression)
		switch {
		case term.State == automata.Outside:
		case text == "ε":
			text = t.unknown(term.State)
		case t.arrival:
			text = t.unknown(term.State) + " " + t.operand(text)
		default:
			text = t.operand(text) + " " + t.unknown(term.State)
		}
		terms = append(terms, text)
	}
	if terms == nil {
		terms = []string{"∅"}
	}
	t.Say("  %s = %s", t.unknown(e.State), strings.Join(terms, " "+string(t.or())+" "))
}

func (t narrator) or() byte {
	if t.Textbook {
		return '+'
	}
	return '|'
}

// operand puts parentheses around the text of an expression if it is a union.
func (t narrator) operand(text string) string {
	depth, inClass := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' || c == '^' && t.Textbook:
			i++
		case inClass || c == '[':
			inClass = c != ']'
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == t.or() && depth == 0:
			return "(" + text + ")"
		}
	}
	return text
}
