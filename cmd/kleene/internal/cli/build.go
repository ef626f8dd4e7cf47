package cli

// The commands that give an automaton.

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/glush/glush/compile/automata"
)

type (
	unary  = func(a *automata.Automaton) (*automata.Automaton, error)
	binary = func(a, b *automata.Automaton) (*automata.Automaton, error)
)

func (k *app) conversions() map[string]unary {
	return map[string]unary{"nfa": k.nfa, "dfa": k.lesson.Determinize, "minimal": k.lesson.Minimize, "complete": k.complete}
}

func unchanged(a *automata.Automaton) (*automata.Automaton, error) { return a, nil }

func (k *app) nfa(a *automata.Automaton) (*automata.Automaton, error) {
	k.lesson.Closures(a)
	a, err := a.RemoveEpsilon()
	if err != nil {
		return nil, err
	}
	return a.Trim()
}

func (k *app) complete(a *automata.Automaton) (*automata.Automaton, error) {
	a, err := k.lesson.Minimize(a)
	if err != nil {
		return nil, err
	}
	complete, err := a.Complete()
	if err == nil && complete.Len() > a.Len() {
		k.lesson.Say("Add state %s as the sink.\n", complete.State(a.Len()).Name)
	}
	return complete, err
}

func (k *app) build() *cobra.Command {
	var out output
	cmd := command("build A", "Write an automaton of A", 1, 1, func(args []string) error {
		o, err := k.operand(args[0])
		if err != nil {
			return err
		}
		kinds := k.conversions()
		kinds["glushkov"], kinds["thompson"] = unchanged, unchanged
		return k.emit(out, kinds, func() (*automata.Automaton, error) {
			switch {
			case o.tree == nil && (out.to == "glushkov" || out.to == "thompson"):
				return nil, fmt.Errorf("--to %s needs a pattern, and %s is an automaton; kleene regex gives its pattern", out.to, o.text)
			case out.to == "thompson":
				return k.lesson.Thompson(o.tree, o.options)
			case out.to == "minimal" || out.to == "complete" || out.to == "dfa" && k.lesson.Show:
				return k.start(o)
			}
			return k.classic(o)
		})
	})
	k.addOutputFlags(cmd, &out, "glushkov, thompson, nfa, dfa, minimal or complete (default: glushkov, or a file as it is)")
	return cmd
}

// An operation has one of its two functions set.
type operation struct {
	one     unary
	two     binary
	product binary // for --product, if the operation can be built as one
}

func (k *app) operations() map[string]operation {
	l := &k.lesson
	return map[string]operation{
		"union":         {two: l.Union, product: l.ProductUnion},
		"intersection":  {two: l.Intersect, product: l.Intersect},
		"difference":    {two: l.Difference, product: l.Difference},
		"concatenation": {two: l.Concat},
		"complement":    {one: l.Complement},
		"star":          {one: l.Star},
		"reversal":      {one: l.Reverse},
		"complete":      {one: l.Complete},
		"trim":          {one: l.Trim},
		"local":         {one: l.Local},
	}
}

var shortOperations = map[string]string{"intersect": "intersection", "concat": "concatenation", "reverse": "reversal"}

func (k *app) op() *cobra.Command {
	var out output
	var product bool
	cmd := command("op NAME A [B]", "Write the automaton that an operation gives", 2, 3, func(args []string) error {
		name := args[0]
		if long, ok := shortOperations[name]; ok {
			name = long
		}
		op, err := choose("the operation", name, k.operations())
		switch {
		case err != nil:
			return err
		case op.one != nil && len(args) != 2:
			return fmt.Errorf("%s takes one operand", name)
		case op.two != nil && len(args) != 3:
			return fmt.Errorf("%s takes two operands", name)
		case product && op.product == nil:
			return fmt.Errorf("--product is for union, intersection and difference, not %s", name)
		case product:
			op.two = op.product
		}
		return k.emit(out, k.conversions(), func() (*automata.Automaton, error) {
			a, err := k.apply(op, args[1:])
			if err == nil && out.to != "" {
				k.lesson.Table("The result of "+name+":", a)
			}
			return a, err
		})
	})
	cmd.Long = cmd.Short + `.

Of two operands: union, intersection (intersect), difference, concatenation (concat).
Of one: complement, star, reversal (reverse), complete, trim, local.`
	k.addOutputFlags(cmd, &out, "nfa, dfa, minimal or complete (default: as the operation builds it)")
	cmd.Flags().BoolVar(&product, "product", false, "build a union as a product of complete automata, not side by side")
	return cmd
}

func (k *app) apply(op operation, args []string) (*automata.Automaton, error) {
	operands, err := k.operands(args...)
	if err != nil {
		return nil, err
	}
	sides := make([]*automata.Automaton, len(operands))
	for i, o := range operands {
		sides[i], err = k.classic(o)
		if err != nil {
			return nil, err
		}
		k.lesson.Table("The automaton of "+o.text+":", sides[i])
	}
	if op.one != nil {
		return op.one(sides[0])
	}
	return op.two(sides[0], sides[1])
}
