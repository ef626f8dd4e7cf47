package flags

// This file has the kinds of option from which define.go builds its table.

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// An option is one flag.
type option struct {
	short   string // its letters
	long    string
	alias   string   // a second long name
	arg     string   // what its value is called; "" if it takes none
	implied string   // the value if none is attached; "" if one is required
	choices []string // for completion
	age     age
	help    string
	set     func(value string) error
	inverse string // the long name that undoes it, if any
	unset   func()
}

// An age ranks the options that an abbreviation could stand for. The oldest
// wins, so that a new option never takes an abbreviation from another.
type age uint8

const (
	fromGNU age = iota
	fromGlush
	fromRipgrep
)

type section struct {
	title   string
	options []option
}

func toggle[T any](short, long string, field *T, value T, help string) option {
	return option{short: short, long: long, help: help, set: func(string) error { *field = value; return nil }}
}

func valued(short, long, arg string, set func(string), help string) option {
	return option{short: short, long: long, arg: arg, help: help, set: func(v string) error { set(v); return nil }}
}

func (o option) or(alias string) option {
	o.alias = alias
	return o
}

func (o option) added() option {
	o.age = fromGlush
	return o
}

// undoneBy names the option that has the opposite effect.
func (o option) undoneBy(inverse string, unset func()) option {
	o.inverse, o.unset = inverse, unset
	return o
}

// assign returns a function that stores a value.
func assign[T any](field *T, value T) func() { return func() { *field = value } }

// appendTo returns a function that adds a value to a list.
func appendTo(list *[]string) func(string) { return func(v string) { *list = append(*list, v) } }

// onOff defines an option that sets a field, and its inverse.
func onOff(short, long, inverse string, field *bool, help string) option {
	return toggle(short, long, field, true, help).undoneBy(inverse, assign(field, false))
}

// action defines an option without a value.
func action(short, long string, do func(), help string) option {
	return option{short: short, long: long, help: help, set: func(string) error { do(); return nil }}
}

// after makes an option do something else first.
func (o option) after(do func()) option {
	set := o.set
	o.set = func(v string) error { do(); return set(v) }
	return o
}

// borrowed marks an option as taken from ripgrep.
func (o option) borrowed() option {
	o.age = fromRipgrep
	return o
}

func allBorrowed(options ...option) []option {
	for i := range options {
		options[i].age = fromRipgrep
	}
	return options
}

func (o option) suggesting(values ...string) option {
	o.choices = values
	return o
}

// longs returns the long names.
func (o *option) longs() []string {
	if o.alias == "" {
		return []string{o.long}
	}
	return []string{o.long, o.alias}
}

// number defines an option whose value is at least least. Large values saturate, as in GNU grep.
func number(short, long string, field *int, least int, help string) option {
	return option{short: short, long: long, arg: "NUM", help: help, set: func(v string) error {
		n, err := parseNumber(v)
		if err != nil || n < int64(least) {
			return fmt.Errorf("invalid value %q for --%s: it must be a whole number, at least %d", v, long, least)
		}
		*field = int(min(n, math.MaxInt32))
		return nil
	}}
}

func parseNumber(v string) (int64, error) {
	n, err := strconv.ParseInt(strings.TrimLeft(v, " \t"), 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		err = nil
	}
	return n, err
}

// size defines an option whose value is a number of bytes, or of KiB, MiB or GiB.
func size(long string, set func(int64), help string) option {
	return option{long: long, arg: "SIZE", help: help, set: func(v string) error {
		digits, shift := v, 0
		for i, unit := range []string{"K", "M", "G"} {
			if rest, ok := strings.CutSuffix(v, unit); ok {
				digits, shift = rest, 10*(i+1)
			}
		}
		n, err := strconv.ParseInt(digits, 10, 64)
		if err != nil || n < 0 || n > math.MaxInt64>>shift {
			return fmt.Errorf("invalid value %q for --%s: it must be a whole number, which K, M or G may follow", v, long)
		}
		set(n << shift)
		return nil
	}}
}

// unescape reads the \t, \n, \r, \0, \\ and \xFF in a separator. Any other backslash is itself.
func unescape(text string) string {
	var out []byte
	for text != "" {
		c, n := text[0], 1
		if c == '\\' && len(text) > 1 {
			if i := strings.IndexByte(`tnr0\`, text[1]); i >= 0 {
				c, n = "\t\n\r\x00\\"[i], 2
			} else if text[1] == 'x' && len(text) >= 4 {
				if code, err := strconv.ParseUint(text[2:4], 16, 8); err == nil {
					c, n = byte(code), 4
				}
			}
		}
		out, text = append(out, c), text[n:]
	}
	return string(out)
}

// choice defines an option whose value is one of choices, or a prefix of only one.
func choice(short, long, arg string, choices []string, set func(i int) error, help string) option {
	return option{short: short, long: long, arg: arg, choices: choices, help: help, set: func(v string) error {
		begins := func(c string) bool { return strings.HasPrefix(c, v) }
		i := slices.IndexFunc(choices, begins)
		if i < 0 || slices.ContainsFunc(choices[i+1:], begins) {
			return fmt.Errorf("invalid value %q for --%s: it must be one of %s", v, long, strings.Join(choices, ", "))
		}
		return set(i)
	}}
}

// pick returns a setter for choice that stores the value in the same place.
func pick[T any](field *T, values ...T) func(int) error {
	return func(i int) error { *field = values[i]; return nil }
}
