package flags

// This file reads a command line as GNU's getopt does, or as ripgrep does. The
// libraries for flags know neither abbreviations nor -NUM, and the usual one
// links package net, which with cgo slows every start.

import (
	"fmt"
	"slices"
	"strings"
)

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
	p := parser{options: options, rest: args, exact: name == Ripgrep}
	if err := p.parse(); err != nil {
		return err
	}
	for _, s := range p.settings {
		if err := s.set(s.value); err != nil {
			return err
		}
	}
	c.Operands = append(c.Operands, p.operands...)
	return nil
}

// SplitConfig returns the arguments in a configuration file: one on each line
// that is neither blank nor a comment.
func SplitConfig(text string) []string {
	var args []string
	for line := range strings.Lines(text) {
		if arg := strings.TrimSpace(strings.TrimPrefix(line, "\ufeff")); arg != "" && arg[0] != '#' {
			args = append(args, arg)
		}
	}
	return args
}

// A parser sorts arguments into options and operands.
type parser struct {
	options  optionList
	exact    bool // as for ripgrep: no abbreviations and no -NUM, and -A=1 is -A1
	rest     []string
	settings []setting
	operands []string
}

// A setting is one use of an option.
type setting struct {
	*option
	value string
}

func (p *parser) parse() error {
	for len(p.rest) > 0 {
		arg := p.rest[0]
		p.rest = p.rest[1:]
		var err error
		switch {
		case arg == "--":
			p.operands, p.rest = append(p.operands, p.rest...), nil
		case strings.HasPrefix(arg, "--"):
			err = p.long(arg[2:])
		case len(arg) > 1 && arg[0] == '-':
			err = p.cluster(arg[1:])
		default:
			p.operands = append(p.operands, arg)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// add notes an option. One that needs a value and has none attached takes the next argument.
func (p *parser) add(o *option, written, value string, attached bool) error {
	switch {
	case attached && o.arg == "":
		return fmt.Errorf("option %s takes no value", written)
	case !attached && o.arg != "" && o.implied == "":
		if len(p.rest) == 0 {
			return fmt.Errorf("option %s needs a value: %s", written, o.arg)
		}
		value, p.rest = p.rest[0], p.rest[1:]
	case !attached:
		value = o.implied
	}
	p.note(o, value)
	return nil
}

func (p *parser) note(o *option, value string) { p.settings = append(p.settings, setting{o, value}) }

// long reads a long option, whose name may be cut short if that leaves no doubt.
func (p *parser) long(arg string) error {
	name, value, attached := strings.Cut(arg, "=")
	var found optionList
	for _, o := range p.options {
		if slices.Contains(o.longs(), name) {
			found = optionList{o}
			break
		}
		if name != "" && !p.exact && (strings.HasPrefix(o.long, name) || strings.HasPrefix(o.alias, name)) {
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
		return p.add(found[0], "--"+name, value, attached)
	}
	var names []string
	for _, o := range found {
		names = append(names, "--"+o.long)
	}
	return fmt.Errorf("option --%s is ambiguous: it could be %s", name, strings.Join(names, ", "))
}

// cluster reads short options that share a dash, as in -rn3A2.
func (p *parser) cluster(letters string) error {
	for letters != "" {
		if rest := strings.TrimLeft(letters, "0123456789"); rest != letters && !p.exact {
			p.note(p.withLetter("C"), letters[:len(letters)-len(rest)])
			letters = rest
			continue
		}
		letter := letters[:1]
		o := p.withLetter(letter)
		if o == nil {
			return fmt.Errorf("unknown option -%c; put -e before a pattern that begins with a dash", []rune(letters)[0])
		}
		letters = letters[1:]
		if o.arg == "" {
			p.note(o, "")
			continue
		}
		value := letters
		if p.exact {
			value = strings.TrimPrefix(value, "=")
		}
		return p.add(o, "-"+letter, value, letters != "")
	}
	return nil
}

// withLetter returns the option that has a short name, or nil.
func (p *parser) withLetter(letter string) *option {
	for _, o := range p.options {
		if strings.Contains(o.short, letter) {
			return o
		}
	}
	return nil
}
