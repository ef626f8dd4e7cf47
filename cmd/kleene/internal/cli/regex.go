package cli

// The way back to an expression. A file's automaton is solved as it stands. A
// pattern has two good automata, Glushkov's and the minimal one, and either can
// give a far shorter expression than the other, so both are tried.

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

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
	var name string
	cmd := command("regex A", "Print an expression for A", 1, 1, func(args []string) error {
		method, err := choose("--method", name, methods)
		if err != nil {
			return err
		}
		o, err := k.operand(args[0])
		if err != nil {
			return err
		}
		a, err := k.classic(o)
		if err != nil {
			return err
		}
		if err := k.checkWritable(a); err != nil {
			return err
		}
		text, err := k.solve(a, method)
		if minimal := smallMinimal(o, a.Len()); minimal != nil {
			if other, otherErr := k.solve(minimal, method); otherErr == nil && (err != nil || len(other) <= len(text)) {
				if k.steps {
					k.lesson.Say("Start from the minimal automaton (see build --to minimal --steps), as Glushkov's gives nothing shorter.\n")
				}
				a, text, err = minimal, other, nil
			}
		}
		if err == nil && k.steps {
			_, err = k.lesson.Expression(a, method)
		}
		if strings.HasPrefix(text, "@") || strings.HasPrefix(text, "-") {
			text = `\` + text // so that it can be an operand
		}
		if err != nil {
			return err
		}
		if _, err := k.pattern(text); err != nil {
			k.note("the expression is too large or too deep for the parser of its syntax to read")
		}
		k.say("%s", text)
		return nil
	})
	cmd.Flags().StringVarP(&name, "method", "m", "eliminate", "eliminate, departure or arrival")
	return cmd
}

func (k *app) solve(a *automata.Automaton, method automata.Method) (string, error) {
	e, err := a.Expression(method, nil)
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
