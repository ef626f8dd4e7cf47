package cli

// The commands that describe one language.

import (
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/cmd/kleene/internal/lesson"
	"github.com/glush/glush/compile/automata"
)

func (k *app) accepts() *cobra.Command {
	return command("accepts A WORD...", "Does A accept every one of the words?", 2, math.MaxInt, func(args []string) error {
		a, err := k.language(args[0])
		if err != nil {
			return err
		}
		for _, word := range args[1:] {
			if slices.Contains([]string{"ε", "ϵ", "λ", "Λ"}, word) && !a.Alphabet().Contains([]rune(word)[0]) {
				word = ""
			}
			k.lesson.Run(a, word)
			if a.Accepts(word) {
				k.say("%q: accepted", word)
				continue
			}
			k.status = statusNo
			if foreign := automata.ClassOf(word).Minus(a.Alphabet()); foreign.Len() > 0 {
				k.say("%q: rejected, as %v is not in the alphabet", word, foreign)
			} else {
				k.say("%q: rejected", word)
			}
		}
		return nil
	})
}

const (
	defaultWords       = 20
	defaultCountLength = 10
	flushBytes         = 4096
)

func (k *app) words() *cobra.Command {
	var limit, maxLength int
	var count bool
	var cmd *cobra.Command
	cmd = command("words A", "List the words of A, shortest first, or count them by length", 1, 1, func(args []string) error {
		if limit < 0 || maxLength < 0 {
			return errors.New("--limit and --max-length cannot be negative")
		}
		a, err := k.language(args[0])
		if err != nil {
			return err
		}
		bounded := cmd.Flags().Changed("max-length")
		switch {
		case count && bounded:
			return k.countWords(a, maxLength)
		case count:
			return k.countWords(a, defaultCountLength)
		case bounded:
			return k.listWords(a, limit, maxLength)
		}
		return k.listWords(a, limit, math.MaxInt)
	})
	cmd.Flags().IntVarP(&limit, "limit", "n", defaultWords, "the most words to list; 0 for no limit")
	cmd.Flags().IntVar(&maxLength, "max-length", 0, "the most letters in a word (default: any number; with --count, 10)")
	cmd.Flags().BoolVar(&count, "count", false, "print each length and how many words have it")
	return cmd
}

func (k *app) listWords(a *automata.Automaton, limit, maxLength int) error {
	listed := 0
	for word, err := range a.Words() {
		if err != nil {
			return err
		}
		if utf8.RuneCountInString(word) > maxLength {
			break
		}
		if listed == limit && limit > 0 {
			err := k.flush()
			k.note("there are more words; --limit lists them")
			return err
		}
		k.say("%q", word)
		listed++
		if k.answer.Len() > flushBytes {
			if err := k.flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (k *app) countWords(a *automata.Automaton, maxLength int) error {
	counts, err := a.Counts(maxLength)
	for length, n := range counts {
		k.say("%d\t%v", length, n)
	}
	return err
}

func (k *app) info() *cobra.Command {
	return command("info A", "Show the positions of A, its first, last and follow sets, and whether it is local", 1, 1, func(args []string) error {
		o, err := k.operand(args[0])
		if err != nil {
			return err
		}
		k.lesson.Show = true // the positions are this command's answer
		a, err := k.classic(o)
		if err != nil {
			return err
		}
		if _, err := k.lesson.Text(); err != nil {
			k.lesson.Reset()
			k.say("positions:   too many to show\n")
		}
		empty, shortest, err := a.IsEmpty()
		if err != nil {
			return err
		}
		finite, err := a.IsFinite()
		if err != nil {
			return err
		}
		k.say("alphabet:       %s", letterSet(a.Alphabet(), a))
		k.say("states:         %d", a.Len())
		k.say("deterministic:  %s", lesson.YesNo(a.IsDeterministic()))
		k.say("empty:          %s", lesson.YesNo(empty))
		k.say("finite:         %s", lesson.YesNo(finite))
		if !empty {
			k.say("shortest word:  %s", quoteWitness(shortest))
		}
		return k.locality(a)
	})
}

func (k *app) locality(a *automata.Automaton) error {
	l, err := a.Locality()
	if err != nil {
		return err
	}
	k.say("first letters:  %s", letterSet(l.First, a))
	k.say("last letters:   %s", letterSet(l.Last, a))
	k.say("factors:        %s", factorSet(l.Factors, a))
	k.say("forbidden:      %s", factorSet(l.Forbidden, a))
	if l.Local {
		k.say("local:          yes")
	} else {
		k.say("local:          no, as %s obeys these sets and is not in the language", quoteWitness(l.Witness))
	}
	return nil
}

func letterSet(c automata.Class, a *automata.Automaton) string {
	if automata.NewClass(0, unicode.MaxRune).Minus(c).Len() == 0 {
		return "all of Unicode"
	}
	return "{" + strings.Join(format.Labels(c, a.Alphabet()), ", ") + "}"
}

// factorSet lists factors. Where they are classes, those that end alike are joined.
func factorSet(factors []automata.Factor, a *automata.Automaton) string {
	var members []string
	if len(format.Split(a.Alphabet(), a.Alphabet())) == 1 {
		factors = joinFactors(factors)
	}
	for _, f := range factors {
		seconds := format.Labels(f.Second, a.Alphabet())
		for _, first := range format.Labels(f.First, a.Alphabet()) {
			for _, second := range seconds {
				members = append(members, first+second)
			}
		}
	}
	return "{" + strings.Join(members, ", ") + "}"
}

func joinFactors(factors []automata.Factor) []automata.Factor {
	var joined []automata.Factor
	index := map[string]int{}
	for _, f := range factors {
		second := f.Second.String()
		if i, ok := index[second]; ok {
			joined[i].First = joined[i].First.Union(f.First)
		} else {
			index[second], joined = len(joined), append(joined, f)
		}
	}
	return joined
}
