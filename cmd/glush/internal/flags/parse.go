package flags

// Package pflag parses the command line. It differs from GNU's getopt in a
// few spellings, so each option is first rewritten as --name=value.

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// Set, String and Type make an option a [pflag.Value].
func (o *option) Set(value string) error { return o.set(value) }
func (o *option) String() string         { return "" }
func (o *option) Type() string           { return o.arg }

type optionList []*option

// options lists the options of a name, with each inverse as an option of its own.
func (c *Config) options(name Name) optionList {
	var all optionList
	for _, s := range name.sections(c) {
		for i := range s.options {
			o := &s.options[i]
			all = append(all, o)
			if o.inverse != "" {
				inverse := action("", o.inverse, o.unset, "undo --"+o.long).borrowed()
				all = append(all, &inverse)
			}
		}
	}
	return all
}

// Parse reads the arguments of a configuration file, if there is one, and then
// those that follow the program's name.
func Parse(name Name, configured, args []string) (*Config, error) {
	c := &Config{MaxCount: -1, Before: -1, After: -1, Context: -1, Separator: new("--"), Label: "(standard input)"}
	c.Ignore.NoDot = true
	if name == Ripgrep {
		c.Label, c.Ignore.NoDot = "<stdin>", false
	}
	options := c.options(name)
	if err := c.apply(name, options, configured); err != nil {
		return nil, err
	}
	// Two syntaxes conflict only if they are given in the same place.
	syntax := c.Syntax
	c.Syntax.Given = false
	if err := c.apply(name, options, args); err != nil {
		return nil, err
	}
	if !c.Syntax.Given {
		c.Syntax = syntax
	}
	return c, nil
}

func (c *Config) apply(name Name, options optionList, args []string) error {
	s := speller{options: options, rest: args, exact: name == Ripgrep, set: pflag.NewFlagSet(string(name), pflag.ContinueOnError)}
	args, err := s.spellOut()
	if err != nil {
		return err
	}
	s.set.SetOutput(io.Discard)
	err = s.set.ParseAll(args, func(f *pflag.Flag, value string) error { return f.Value.Set(value) })
	c.Operands = append(c.Operands, s.set.Args()...)
	return err
}

// SplitConfig returns the arguments in a configuration file: one on each line
// that is neither blank nor a comment.
func SplitConfig(text string) []string {
	var args []string
	for line := range strings.Lines(text) {
		if arg := strings.TrimSpace(line); arg != "" && arg[0] != '#' {
			args = append(args, arg)
		}
	}
	return args
}

// A speller rewrites the options of a command line.
type speller struct {
	options optionList
	exact   bool           // as for ripgrep: no abbreviations and no -NUM, and -A=1 is -A1
	set     *pflag.FlagSet // learns of each option that is used
	rest    []string
	out     []string
}

func (s *speller) spellOut() ([]string, error) {
	for len(s.rest) > 0 && s.rest[0] != "--" {
		arg := s.rest[0]
		s.rest = s.rest[1:]
		var err error
		switch {
		case strings.HasPrefix(arg, "--"):
			err = s.long(arg[2:])
		case len(arg) > 1 && arg[0] == '-':
			err = s.cluster(arg[1:])
		default:
			s.out = append(s.out, arg)
		}
		if err != nil {
			return nil, err
		}
	}
	return append(s.out, s.rest...), nil
}

// add writes an option out. One that needs a value and has none attached takes the next argument.
func (s *speller) add(o *option, written, value string, attached bool) error {
	switch {
	case attached && o.arg == "":
		return fmt.Errorf("option %s takes no value", written)
	case !attached && o.arg != "" && o.implied == "":
		if len(s.rest) == 0 {
			return fmt.Errorf("option %s needs a value: %s", written, o.arg)
		}
		value, s.rest = s.rest[0], s.rest[1:]
	case !attached:
		value = o.implied
	}
	s.write(o, value)
	return nil
}

func (s *speller) write(o *option, value string) {
	if s.set.Lookup(o.long) == nil {
		s.set.Var(o, o.long, o.help)
	}
	s.out = append(s.out, "--"+o.long+"="+value)
}

// long reads a long option, whose name may be cut short if that leaves no doubt.
func (s *speller) long(arg string) error {
	name, value, attached := strings.Cut(arg, "=")
	var found optionList
	for _, o := range s.options {
		if slices.Contains(o.longs(), name) {
			found = optionList{o}
			break
		}
		if name != "" && !s.exact && (strings.HasPrefix(o.long, name) || strings.HasPrefix(o.alias, name)) {
			found = append(found, o)
		}
	}
	oldest := fromRipgrep
	for _, o := range found {
		oldest = min(oldest, o.age)
	}
	found = slices.DeleteFunc(found, func(o *option) bool { return o.age != oldest })
	switch {
	case len(found) == 0 && strings.ContainsAny(name, " \t"):
		return fmt.Errorf("unknown option --%s: join an option and its value with =", name)
	case len(found) == 0:
		return fmt.Errorf("unknown option --%s", name)
	case len(found) == 1:
		return s.add(found[0], "--"+name, value, attached)
	}
	var names []string
	for _, o := range found {
		names = append(names, "--"+o.long)
	}
	return fmt.Errorf("option --%s is ambiguous: it could be %s", name, strings.Join(names, ", "))
}

// cluster reads short options that share a dash, as in -rn3A2.
func (s *speller) cluster(letters string) error {
	for letters != "" {
		if rest := strings.TrimLeft(letters, "0123456789"); rest != letters && !s.exact {
			s.write(s.withLetter("C"), letters[:len(letters)-len(rest)])
			letters = rest
			continue
		}
		letter := letters[:1]
		o := s.withLetter(letter)
		if o == nil {
			return fmt.Errorf("unknown option -%c; put -e before a pattern that begins with a dash", []rune(letters)[0])
		}
		letters = letters[1:]
		if o.arg == "" {
			s.write(o, "")
			continue
		}
		value := letters
		if s.exact {
			value = strings.TrimPrefix(value, "=")
		}
		return s.add(o, "-"+letter, value, letters != "")
	}
	return nil
}

// withLetter returns the option that has a short name, or nil.
func (s *speller) withLetter(letter string) *option {
	for _, o := range s.options {
		if strings.Contains(o.short, letter) {
			return o
		}
	}
	return nil
}
