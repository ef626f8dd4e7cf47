package cli

// The commands that compare languages.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

// A comparison is a question about two languages, and the words for its answers.
type comparison struct {
	decide      func(a, b *automata.Automaton) (yes bool, witness string, err error)
	yes, no     string
	witnessWhen bool // the answer that has a witness
}

func (k *app) equiv() *cobra.Command {
	return k.compare("equiv A B", "Do A and B accept the same words?",
		comparison{automata.Equivalent, "equivalent", "not equivalent", false})
}

func (k *app) subset() *cobra.Command {
	return k.compare("subset A B", "Does B accept every word that A accepts?",
		comparison{automata.Subset, "subset", "not a subset", false})
}

func (k *app) overlap() *cobra.Command {
	return k.compare("overlap A B", "Do A and B accept a word in common?",
		comparison{automata.Overlap, "overlap", "no overlap", true})
}

func (k *app) compare(use, short string, c comparison) *cobra.Command {
	return command(use, short, 2, 2, func(args []string) error {
		operands, err := k.operands(args...)
		if err != nil {
			return err
		}
		var sides [2]*automata.Automaton
		for i, o := range operands {
			sides[i], err = k.start(o)
			if err != nil {
				return err
			}
			if k.lesson.Show {
				sides[i], err = k.lesson.Minimize(sides[i])
				if err != nil {
					return err
				}
				k.lesson.Table("The minimal automaton of "+o.text+":", sides[i])
			}
		}
		yes, witness, err := c.decide(sides[0], sides[1])
		if err != nil {
			return err
		}
		verdict := c.yes
		if !yes {
			verdict, k.status = c.no, statusNo
		}
		switch {
		case yes != c.witnessWhen:
			k.say("%s", verdict)
		case yes:
			k.say("%s: %s is accepted by both", verdict, quoteWitness(witness))
		case sides[0].Accepts(witness):
			k.say("%s: %s is accepted only by the first, %s", verdict, quoteWitness(witness), args[0])
		default:
			k.say("%s: %s is accepted only by the second, %s", verdict, quoteWitness(witness), args[1])
		}
		return nil
	})
}

func (k *app) collisions() *cobra.Command {
	return command("collisions FILE", "List the pairs that overlap in a file of patterns, one on each line", 1, 1, func(args []string) error {
		if k.lesson.Show {
			return errors.New("collisions has no steps to show; use overlap --steps on one pair")
		}
		name := strings.TrimPrefix(args[0], "@")
		rules, err := k.readRules(name)
		if err != nil {
			return err
		}
		k.status = statusNo
		for i, x := range rules {
			for _, y := range rules[i+1:] {
				overlap, witness, err := automata.Overlap(x.automaton, y.automaton)
				if err != nil {
					return errors.Join(k.flush(), fmt.Errorf("%s: lines %d and %d: %w", title(name), x.line, y.line, err))
				}
				if overlap {
					k.say("lines %d and %d: %s is accepted by both %s and %s", x.line, y.line, quoteWitness(witness), x.text, y.text)
					k.status = statusYes
				}
			}
			if err := k.flush(); err != nil {
				return err
			}
		}
		if k.status == statusNo {
			k.say("no collisions")
		}
		return nil
	})
}

// A rule is a line of a list of patterns.
type rule struct {
	line      int
	text      string
	automaton *automata.Automaton
}

func (k *app) readRules(name string) ([]rule, error) {
	text, err := readFile(k, name, format.ReadText)
	if err != nil {
		return nil, err
	}
	var rules []rule
	var operands []*operand
	for i, line := range strings.Split(text, "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		o, err := k.pattern(fmt.Sprintf("%s:%d: ", title(name), i+1), line)
		if err != nil {
			return nil, err
		}
		rules, operands = append(rules, rule{line: i + 1, text: line}), append(operands, o)
	}
	if err := k.setAlphabet(operands); err != nil {
		return nil, err
	}
	for i, o := range operands {
		rules[i].automaton, err = o.compact()
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", title(name), rules[i].line, err)
		}
	}
	return rules, nil
}
