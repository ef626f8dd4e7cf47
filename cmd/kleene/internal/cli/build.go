package cli

// The commands that give an automaton. Both convert it as --to says and write
// it as --format says.

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/cmd/kleene/internal/picture"
	"github.com/glush/glush/compile/automata"
)

type (
	unary  = func(a *automata.Automaton) (*automata.Automaton, error)
	binary = func(a, b *automata.Automaton) (*automata.Automaton, error)
	writer = func(io.Writer, *automata.Automaton) error
)

var writers = map[string]writer{
	"table": format.WriteTable,
	"json":  format.WriteJSON,
	"dot":   format.WriteDOT,
	"svg":   picture.WriteSVG,
	"png":   picture.WritePNG,
}

// An output holds the flags that say what to write and where.
type output struct{ to, format, path string }

func (o *output) addFlags(cmd *cobra.Command, kinds string) {
	cmd.Flags().StringVar(&o.to, "to", "", "the `kind` of automaton: "+kinds)
	cmd.Flags().StringVarP(&o.format, "format", "f", "", "table, json, dot, svg or png (default: by the extension of --output, or else table)")
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to this `file` instead of standard output")
}

func (k *app) conversions() map[string]unary {
	return map[string]unary{"nfa": k.nfa, "dfa": k.dfa, "minimal": k.minimal, "complete": k.complete}
}

func unchanged(a *automata.Automaton) (*automata.Automaton, error) { return a, nil }

func (k *app) nfa(a *automata.Automaton) (*automata.Automaton, error) {
	if k.steps {
		k.lesson.Closures(a)
	}
	a, err := a.RemoveEpsilon()
	if err != nil {
		return nil, err
	}
	return a.Trim()
}

func (k *app) dfa(a *automata.Automaton) (*automata.Automaton, error) {
	if k.steps {
		return k.lesson.Determinize(a)
	}
	return a.Determinize()
}

func (k *app) minimal(a *automata.Automaton) (*automata.Automaton, error) {
	if k.steps {
		return k.lesson.Minimize(a)
	}
	return a.Minimize()
}

func (k *app) complete(a *automata.Automaton) (*automata.Automaton, error) {
	a, err := k.minimal(a)
	if err != nil {
		return nil, err
	}
	complete, err := a.Complete()
	if err == nil && k.steps && complete.Len() > a.Len() {
		k.lesson.Say("Add state %d as the sink.\n", a.Len())
	}
	return complete, err
}

const thompsonRules = `Thompson's construction goes from left to right, and adds each part after the last state so far:
  a letter         an edge to a new state
  a concatenation  the first part, then the second
  a union          an ε-edge to a new state before each part, and one from each to a new last state
  a star           the same around one part, with an ε-edge back to its start and one past it`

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
				if k.steps {
					k.lesson.Say("%s\n", thompsonRules)
				}
				return o.compact()
			case out.to == "minimal" || out.to == "complete" || out.to == "dfa" && k.steps:
				return k.start(o)
			}
			return k.classic(o)
		})
	})
	out.addFlags(cmd, "glushkov, thompson, nfa, dfa, minimal or complete (default: glushkov, or a file as it is)")
	return cmd
}

// An operation has one of its two functions set.
type operation struct {
	one  unary
	two  binary
	rule string // for --steps, unless the function shows its own
}

func (k *app) operations() map[string]operation {
	all := map[string]operation{
		"union":         {two: automata.Union, rule: "Set the two side by side, and number the states of the second after those of the first."},
		"intersection":  {two: automata.Intersect},
		"difference":    {two: automata.Difference},
		"concatenation": {two: automata.Concat, rule: "Add ε-edges from the final states of the first, through a new state, to the initial states of the second."},
		"complement":    {one: (*automata.Automaton).Complement},
		"star":          {one: (*automata.Automaton).Star, rule: "Add a state 0, initial and final, with ε-edges to the old initial states and from the old final ones."},
		"reversal":      {one: (*automata.Automaton).Reverse, rule: "Turn each edge round, and swap the initial states with the final ones."},
		"complete":      {one: (*automata.Automaton).Complete},
		"trim":          {one: (*automata.Automaton).Trim, rule: "Keep the states that lie on a path from an initial state to a final one."},
		"local":         {one: localAutomaton, rule: "Make a start state and a state for each letter, with an edge for each first letter and each factor."},
	}
	if k.steps {
		all["intersection"] = operation{two: k.lesson.Intersect}
		all["difference"] = operation{two: k.lesson.Difference}
		all["complement"] = operation{one: k.lesson.Complement}
		all["complete"] = operation{one: k.lesson.Complete}
	}
	return all
}

var shortOperations = map[string]string{"intersect": "intersection", "concat": "concatenation", "reverse": "reversal"}

func localAutomaton(a *automata.Automaton) (*automata.Automaton, error) {
	l, err := a.Locality()
	if err != nil {
		return nil, err
	}
	return l.Automaton, nil
}

func (k *app) op() *cobra.Command {
	var out output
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
		}
		return k.emit(out, k.conversions(), func() (*automata.Automaton, error) {
			a, err := k.apply(op, args[1:])
			if err == nil && k.steps && out.to != "" {
				k.lesson.Table("The result of "+name+":", a)
			}
			return a, err
		})
	})
	cmd.Long = cmd.Short + `.

Of two operands: union, intersection (intersect), difference, concatenation (concat).
Of one: complement, star, reversal (reverse), complete, trim, local.`
	out.addFlags(cmd, "nfa, dfa, minimal or complete (default: as the operation builds it)")
	return cmd
}

func (k *app) apply(op operation, args []string) (*automata.Automaton, error) {
	operands, err := k.operands(args...)
	if err != nil {
		return nil, err
	}
	sides := make([]*automata.Automaton, len(operands))
	for i, o := range operands {
		if sides[i], err = k.classic(o); err != nil {
			return nil, err
		}
		if k.steps {
			k.lesson.Table("The automaton of "+o.text+":", sides[i])
		}
	}
	if k.steps && op.rule != "" {
		k.lesson.Say("%s\n", op.rule)
	}
	if op.one != nil {
		return op.one(sides[0])
	}
	return op.two(sides[0], sides[1])
}

// emit checks the flags, and only then makes the automaton, converts it and writes it.
func (k *app) emit(out output, kinds map[string]unary, construct func() (*automata.Automaton, error)) error {
	convert, err := choose("--to", out.to, kinds)
	if out.to == "" {
		convert = unchanged
	} else if err != nil {
		return err
	}
	write, err := k.writer(out)
	if err != nil {
		return err
	}
	a, err := construct()
	if err != nil {
		return err
	}
	if a, err = convert(a); err != nil {
		return err
	}
	if err := k.flush(); err != nil {
		return err
	}
	if out.path == "" {
		w := bufio.NewWriter(k.stdout)
		return errors.Join(write(w, a), w.Flush())
	}
	var content bytes.Buffer // so that a failure leaves an old file as it was
	if err := write(&content, a); err != nil {
		return err
	}
	return os.WriteFile(out.path, content.Bytes(), 0o666)
}

// writer picks the format. Steps move to standard error if they would spoil it.
func (k *app) writer(out output) (writer, error) {
	name := out.format
	if name == "" {
		if name = strings.ToLower(strings.TrimPrefix(filepath.Ext(out.path), ".")); writers[name] == nil {
			name = "table"
		}
	}
	if name != "table" && out.path == "" {
		k.stepsOut = k.stderr
		if f, ok := k.stdout.(*os.File); ok && name == "png" && term.IsTerminal(int(f.Fd())) {
			return nil, errors.New("a PNG is not for a terminal; name a file with --output")
		}
	}
	return choose("--format", name, writers)
}
