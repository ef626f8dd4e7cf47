// Package cli is kleene's command line.
package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/cmd/kleene/internal/lesson"
	"github.com/glush/glush/compile/automata"
)

// The exit statuses.
const (
	statusYes = iota
	statusNo
	statusError
)

// An app is one run of the command.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	syntax   string
	alphabet *automata.Class // as --alphabet gives it, or nil

	lesson   lesson.Lesson
	stepsOut io.Writer
	answer   bytes.Buffer // follows the steps, and is printed only on success
	status   int
}

const about = `Kleene answers questions about regular languages.

An operand is a pattern, taken as a language of whole strings, or @FILE: an
automaton as a table, JSON, DOT or a system of equations, or a file from JFLAP.
@- reads standard input. Put -- before a pattern that begins with a hyphen.
Patterns cannot have lookaround or backreferences.

The exit status is 0 for yes, 1 for no and 2 for an error.`

const examples = `  kleene equiv '\d+(\.\d+)?' '\d+\.?\d*'
  kleene overlap '/users/\w+' '/\w+/new'
  kleene build --syntax textbook --to minimal --steps '(a+b)*bab'
  kleene regex --method departure @table.txt`

// Run runs kleene with the given arguments and returns its exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	k := &app{stdin: stdin, stdout: stdout, stderr: stderr, stepsOut: stdout}
	root := &cobra.Command{
		Use:                "kleene",
		Long:               about,
		Version:            version(),
		Example:            examples,
		SilenceErrors:      true,
		SilenceUsage:       true,
		PersistentPreRunE:  k.checkFlags,
		PersistentPostRunE: func(*cobra.Command, []string) error { return k.flush() },
	}
	flags := root.PersistentFlags()
	flags.StringVarP(&k.syntax, "syntax", "s", goSyntax, "the syntax of patterns: go, boolean or textbook")
	flags.String("alphabet", "", "the `letters` of words (default: all of Unicode; for textbook and files, the letters used)")
	flags.IntVar(&k.lesson.MaxStates, "max-states", automata.DefaultMaxStates, "the most states in an automaton, and letters in an expression")
	flags.BoolVar(&k.lesson.Show, "steps", false, "show the work")
	root.AddCommand(k.equiv(), k.subset(), k.overlap(), k.collisions(), k.accepts(), k.words(), k.info(), k.build(), k.op(), k.regex())
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help, and put -- before an operand that begins with a hyphen", err, cmd.CommandPath())
	})
	root.SetVersionTemplate("kleene {{.Version}}\n")
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.Execute()
	if err == nil {
		return k.status
	}
	if _, ok := errors.AsType[*automata.LimitError](err); ok {
		err = fmt.Errorf("%w; --max-states raises the limit", err)
	}
	k.note("%v", err)
	return statusError
}

func (k *app) checkFlags(cmd *cobra.Command, _ []string) error {
	if !slices.Contains([]string{goSyntax, booleanSyntax, textbookSyntax}, k.syntax) {
		return fmt.Errorf("--syntax is go, boolean or textbook, not %q", k.syntax)
	}
	if k.lesson.MaxStates < 1 {
		return fmt.Errorf("--max-states must be at least 1, not %d", k.lesson.MaxStates)
	}
	k.lesson.Textbook = k.syntax == textbookSyntax
	if flag := cmd.Flag("alphabet"); flag.Changed {
		alphabet, err := parseAlphabet(flag.Value.String())
		if err != nil {
			return err
		}
		k.alphabet = &alphabet
		if isDoubtfulAlphabet(flag.Value.String()) {
			k.note("--alphabet is read character by character, as %s; write ab, a,b or [a-z], without ε",
				strings.Join(format.Labels(alphabet, alphabet), " "))
		}
	}
	return nil
}

// version returns the module's version as the Go command recorded it, and the platform.
func version() string {
	module := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok {
		module = cmp.Or(info.Main.Version, module)
	}
	return fmt.Sprintf("%s (%s, %s/%s)", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// say adds a line to the answer.
func (k *app) say(format string, args ...any) { fmt.Fprintf(&k.answer, format+"\n", args...) }

// note prints a line on standard error, where a failure cannot be reported.
func (k *app) note(format string, args ...any) {
	_, _ = fmt.Fprintf(k.stderr, "kleene: "+format+"\n", args...)
}

// flush prints the steps and the answer so far.
func (k *app) flush() error {
	steps, err := k.lesson.Text()
	if err != nil {
		return err
	}
	k.lesson.Reset()
	if steps != "" {
		if _, err := io.WriteString(k.stepsOut, steps); err != nil {
			return err
		}
	}
	_, err = k.answer.WriteTo(k.stdout)
	return err
}

// command returns a command that takes from least to most arguments.
func command(use, short string, least, most int, run func(args []string) error) *cobra.Command {
	return &cobra.Command{
		Use:   use,
		Short: short,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < least || len(args) > most {
				return fmt.Errorf("wrong number of arguments (%d); usage: kleene %s", len(args), use)
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error { return run(args) },
	}
}

// choose returns the choice with the given name, or an error that lists the names.
func choose[T any](what, name string, choices map[string]T) (T, error) {
	choice, ok := choices[name]
	if !ok {
		return choice, fmt.Errorf("%s is one of %s, not %q", what, strings.Join(slices.Sorted(maps.Keys(choices)), ", "), name)
	}
	return choice, nil
}
