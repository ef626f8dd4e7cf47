package cli

// The way back to an expression. A file's automaton is solved as it stands. A
// pattern has two good automata, Glushkov's and the minimal one, and either can
// give a far shorter expression than the other, so both are tried.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

var methods = map[string]automata.Method{
	"eliminate": automata.Eliminate,
	"departure": automata.Departure,
	"arrival":   automata.Arrival,
}

// maxTextbookClass is the most letters that an edge is spelt out into.
const maxTextbookClass = 256

func (k *app) regex() *cobra.Command {
	var name, order string
	var cmd *cobra.Command
	cmd = command("regex A", "Print an expression for A", 1, 1, func(args []string) error {
		method, err := choose("--method", name, methods)
		if err != nil {
			return err
		}
		o, err := k.operand(args[0])
		if err != nil {
			return err
		}
		if o.system != nil && !cmd.Flags().Changed("method") {
			method = o.system.Method
		}
		text, err := k.expression(o, method, order)
		if err != nil {
			return err
		}
		text = k.unescapeListed(text)
		if strings.HasPrefix(text, "@") || strings.HasPrefix(text, "-") {
			text = `\` + text // so that it can be an operand
		}
		if _, err := k.parse(text); err != nil {
			k.note("the expression is too large or too deep for the parser of its syntax to read")
		}
		k.say("%s", text)
		return nil
	})
	cmd.Flags().StringVarP(&name, "method", "m", "eliminate", "eliminate, departure or arrival; equations are solved as they are written")
	cmd.Flags().StringVar(&order, "order", "", "the `states` or unknowns to remove first, in order and with commas between them")
	return cmd
}

// unescapeListed drops the backslashes that --alphabet makes needless.
func (k *app) unescapeListed(text string) string {
	pairs := []string{`\\`, `\\`}
	for _, r := range "λΛØ" {
		if k.inAlphabet(r) {
			pairs = append(pairs, `\`+string(r), string(r))
		}
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func (k *app) expression(o *operand, method automata.Method, order string) (string, error) {
	a, err := k.classic(o)
	if err != nil {
		return "", err
	}
	if err := k.checkWritable(a); err != nil {
		return "", err
	}
	rank, err := ranks(a, order, o.system)
	if err != nil {
		return "", err
	}
	text, err := k.solve(a, method, rank)
	// An order names the states of Glushkov's automaton, so no other is tried.
	if minimal := smallMinimal(o, a.Len()); minimal != nil && order == "" {
		if other, otherErr := k.solve(minimal, method, nil); otherErr == nil && (err != nil || len(other) <= len(text)) {
			k.lesson.Say("Start from the minimal automaton (see build --to minimal --steps), as Glushkov's gives nothing shorter.\n")
			a, text, err = minimal, other, nil
		}
	}
	if err == nil && k.lesson.Show {
		_, err = k.lesson.Expression(a, method, rank, o.system)
	}
	return text, err
}

// ranks puts the states that order names before the others. Earlier still come
// those that only spell out the coefficients of a system, the innermost first.
func ranks(a *automata.Automaton, order string, system *format.System) ([]int, error) {
	names, rank := format.Names(a), make([]int, a.Len())
	var chosen []string
	if order != "" {
		chosen = format.ParseNames(order)
	}
	if system != nil {
		names = names[:system.Unknowns]
		for i, depth := range system.Depths {
			rank[system.Unknowns+i] = -len(chosen) - 1 - depth
		}
	}
	for i, name := range chosen {
		q := slices.Index(names, name)
		switch {
		case q < 0:
			return nil, fmt.Errorf("--order: there is no state %q; the states are %.200s", name, strings.Join(names, ", "))
		case rank[q] != 0:
			return nil, fmt.Errorf("--order has %s twice", name)
		}
		rank[q] = i - len(chosen)
	}
	return rank, nil
}

func (k *app) solve(a *automata.Automaton, method automata.Method, rank []int) (string, error) {
	e, err := a.ExpressionInOrder(method, rank, nil)
	switch {
	case err != nil:
		return "", err
	case k.syntax == textbookSyntax:
		return e.Textbook(), nil
	}
	return e.String(), nil
}

// smallMinimal returns the minimal automaton of a pattern whose own has the
// given number of states, or nil if it is too much larger to be of use.
func smallMinimal(o *operand, states int) *automata.Automaton {
	if o.tree == nil {
		return nil
	}
	small := *o
	small.options.MaxStates = min(o.options.MaxStates, 10*states+10_000)
	a, err := small.compact()
	if err == nil {
		a, err = a.Minimize()
	}
	if err != nil || a.Len() > 2*states {
		return nil
	}
	return a
}

// checkWritable refuses a large class in the syntax that has no classes.
func (k *app) checkWritable(a *automata.Automaton) error {
	for q := 0; q < a.Len() && k.syntax == textbookSyntax; q++ {
		for _, e := range a.State(q).Edges {
			if e.On.Len() > maxTextbookClass {
				return fmt.Errorf("an edge reads any of %d letters, and the textbook syntax has no classes; use --syntax go", e.On.Len())
			}
		}
	}
	return nil
}
