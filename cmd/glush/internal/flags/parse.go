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

func (c *Config) options() optionList {
	var all optionList
	for _, s := range c.sections() {
		for i := range s.options {
			all = append(all, &s.options[i])
		}
	}
	return all
}

// Parse reads the arguments that follow the program's name.
func Parse(args []string) (*Config, error) {
	c := &Config{MaxCount: -1, Before: -1, After: -1, Context: -1, Separator: new("--"), Label: "(standard input)"}
	options := c.options()
	args, err := options.spellOut(args)
	if err != nil {
		return nil, err
	}
	set := pflag.NewFlagSet("glush", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	for _, o := range options {
		set.Var(o, o.long, o.help)
	}
	if err := set.ParseAll(args, func(f *pflag.Flag, value string) error { return f.Value.Set(value) }); err != nil {
		return nil, err
	}
	c.Operands = set.Args()
	return c, nil
}

// A speller rewrites the options of a command line.
type speller struct {
	options optionList
	rest    []string
	out     []string
}

func (l optionList) spellOut(args []string) ([]string, error) {
	s := speller{options: l, rest: args}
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
	s.out = append(s.out, "--"+o.long+"="+value)
	return nil
}

// long reads a long option, whose name may be cut short if that leaves no doubt.
// What is short for one of GNU grep's options is never taken for one of glush's own.
func (s *speller) long(arg string) error {
	name, value, attached := strings.Cut(arg, "=")
	var found optionList
	for _, o := range s.options {
		if slices.Contains(o.longs(), name) {
			found = optionList{o}
			break
		}
		if name != "" && (strings.HasPrefix(o.long, name) || strings.HasPrefix(o.alias, name)) {
			found = append(found, o)
		}
	}
	if slices.ContainsFunc(found, func(o *option) bool { return !o.own }) {
		found = slices.DeleteFunc(found, func(o *option) bool { return o.own })
	}
	switch len(found) {
	case 0:
		return fmt.Errorf("unknown option --%s", name)
	case 1:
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
		if rest := strings.TrimLeft(letters, "0123456789"); rest != letters {
			s.out = append(s.out, "--context="+letters[:len(letters)-len(rest)])
			letters = rest
			continue
		}
		letter := letters[:1]
		i := slices.IndexFunc(s.options, func(o *option) bool { return strings.Contains(o.short, letter) })
		if i < 0 {
			return fmt.Errorf("unknown option -%c; put -e before a pattern that begins with a dash", []rune(letters)[0])
		}
		o := s.options[i]
		if letters = letters[1:]; o.arg != "" {
			return s.add(o, "-"+letter, letters, letters != "")
		}
		s.out = append(s.out, "--"+o.long+"=")
	}
	return nil
}
